# SPDX-License-Identifier: GPL-2.0
"""Running a script as "python3 SCRIPT" would, but with our classes for its LCD library."""
import os
import sys
from types import ModuleType

from . import display, imports


def run(panel: str, script: str, *arguments: str) -> None:
    display.chosen_panel = panel
    imports.install()
    sys.argv = [script, *arguments]
    sys.path.insert(0, os.path.dirname(os.path.realpath(script)))
    main = sys.modules['__main__'] = ModuleType('__main__')
    main.__file__ = os.path.abspath(script)
    with open(script, 'rb') as file:
        source = file.read()
    exec(compile(source, main.__file__, 'exec'), vars(main))
