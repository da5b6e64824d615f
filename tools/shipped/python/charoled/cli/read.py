# SPDX-License-Identifier: GPL-2.0
"""charoled read"""

import sys

from .. import Panel
from ..text import STAND_INS
from . import UsageError
from .options import parse_verb

USAGE = """\
Usage: charoled read

Prints the screen in UTF-8, as it is beneath any alert. A glyph that a program
has drawn, such as a part of a big digit, is printed as a shaded block."""


def main(panel: str | None, arguments: list[str]) -> int:
    if parse_verb(arguments, USAGE, [])[1]:
        raise UsageError('read takes no arguments')
    with Panel(panel) as screen:
        text = ''.join(f'{row}\n' for row in screen.read())
    if sys.stdout:
        sys.stdout.buffer.write(text.translate(dict.fromkeys(STAND_INS, '▒')).encode())
    return 0
