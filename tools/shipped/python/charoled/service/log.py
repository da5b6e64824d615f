# SPDX-License-Identifier: GPL-2.0
"""The log, in which a trouble that lasts takes one line."""

import sys


class Log:
    def __init__(self, program: str = 'charoled') -> None:
        self._program = program
        self._troubles: set[str] = set()

    def say(self, message: object) -> None:
        """One line, whatever the message holds. Any thread may call this."""
        line = ''.join(char if char.isprintable() else ' ' for char in str(message))
        sys.stderr.write(f'{self._program}: {line}\n')

    def trouble(self, subject: str, message: object) -> None:
        """Says nothing more about that subject until it is mended."""
        if subject not in self._troubles:
            self._troubles.add(subject)
            self.say(message)

    def mended(self, subject: str) -> None:
        self._troubles.discard(subject)
