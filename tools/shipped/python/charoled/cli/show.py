# SPDX-License-Identifier: GPL-2.0
"""charoled show"""

from .. import Panel
from .options import parse_verb

USAGE = 'Usage: charoled show [LINE]...'


def main(panel: str | None, arguments: list[str]) -> int:
    _, lines = parse_verb(arguments, USAGE, [])
    with Panel(panel) as screen:
        screen.show(*lines)
        screen.flush()
    return 0
