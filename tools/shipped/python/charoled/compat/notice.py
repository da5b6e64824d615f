# SPDX-License-Identifier: GPL-2.0
"""Telling the owner about something in a script that this panel cannot do."""
import functools
import sys


@functools.cache
def say_once(message: str) -> None:
    """Print a line, but not again: scripts ask for the same thing in a loop."""
    print(f'charoled: {message}', file=sys.stderr)
