# SPDX-License-Identifier: GPL-2.0
"""charoled clear"""

from .. import Panel
from . import UsageError
from .options import parse_verb

USAGE = 'Usage: charoled clear\n\nBlanks the screen.'


def main(panel: str | None, arguments: list[str]) -> int:
    if parse_verb(arguments, USAGE, [])[1]:
        raise UsageError('clear takes no arguments; for one row: charoled show --row N ""')
    with Panel(panel) as screen:
        screen.clear()
        screen.leave_graphics()
        screen.flush()
    return 0
