# SPDX-License-Identifier: GPL-2.0
"""charoled alert"""

import time

from .. import Panel
from . import UsageError
from .lines import LAYOUT_HELP, LAYOUT_OPTIONS, alignment, enlarge, take_lines
from .options import parse_verb

USAGE = f"""\
Usage: charoled alert [OPTION]... [LINE]...

Shows the lines over whatever is there, which then comes back.

  -t, --time SECONDS  for so long (3); "inf" is until the command is stopped
  --blink       flash the text
{LAYOUT_HELP}"""

DISPLAY_ON, DISPLAY_OFF = '\x1b[LD', '\x1b[Ld'
# Each phase is what to write, and the seconds until the next.
BLINKING = [(DISPLAY_ON, 0.7), (DISPLAY_OFF, 0.3)]
STEADY = [('', 3600.0)]


def duration(word: str) -> float:
    try:
        if float(word) > 0:
            return float(word)
    except ValueError:
        pass
    raise UsageError(f'-t takes seconds above 0, such as 5 or 0.5, not {word!r}')


def main(panel: str | None, arguments: list[str]) -> int:
    options, words = parse_verb(arguments, USAGE, ['--time=', '--blink', *LAYOUT_OPTIONS],
                                {'-t': '--time'})
    seconds, align = duration(options.get('--time', '3')), alignment(options)

    with Panel(panel) as screen:
        lines = take_lines(words, screen.size[1])
        if '--big' in options:
            lines = enlarge(lines, *screen.size)
        with screen.cover() as cover:
            cover.show(*lines, align=align)
            cover.flush()
            end = time.monotonic() + seconds
            while True:
                for escape, length in BLINKING if '--blink' in options else STEADY:
                    left = end - time.monotonic()
                    if left <= 0:
                        return 0
                    cover.write(escape)
                    time.sleep(min(length, left))
