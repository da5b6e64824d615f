# SPDX-License-Identifier: GPL-2.0
"""charoled read"""

import sys

from .. import Panel
from . import UsageError
from .options import parse_verb

USAGE = 'Usage: charoled read\n\nPrints the screen in UTF-8, as it is beneath any alert.'


def main(panel: str | None, arguments: list[str]) -> int:
    if parse_verb(arguments, USAGE, [])[1]:
        raise UsageError('read takes no arguments')
    with Panel(panel) as screen:
        text = ''.join(f'{row}\n' for row in screen.read())
    if sys.stdout:
        sys.stdout.buffer.write(text.encode())
    return 0
