# SPDX-License-Identifier: GPL-2.0
"""Signals that end a command, which must first undo what it has changed."""
import signal
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def exiting_on(endings: set[signal.Signals]) -> Iterator[None]:
    """Each signal that is not ignored raises SystemExit, and leaves all of them blocked."""
    def leave(number: int, _frame: object) -> None:
        # An impatient second Ctrl-C must not leave the undoing half done.
        signal.pthread_sigmask(signal.SIG_BLOCK, endings)
        raise SystemExit(128 + number)

    earlier = {number: signal.signal(number, leave) for number in endings
               if signal.getsignal(number) != signal.SIG_IGN}
    try:
        yield
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)
