# SPDX-License-Identifier: GPL-2.0
"""Whose turn it is. Times are those of time.monotonic(), which does not jump."""

from collections.abc import Callable

from .pages import Sheet


class Turns:
    """Each sheet of each page in its order. A page with no sheets is passed over."""

    def __init__(self, pages: tuple[str, ...]) -> None:
        self._pages = pages
        self._page = self._sheet = 0
        self._since: float | None = None
        self.until = 0.0  # the end of this turn

    def restart(self) -> None:
        """Something else has had the panel, so the sheet gets its whole time again."""
        self._since = None

    def current(self, now: float, sheets_of: Callable[[str], list[Sheet]],
                seconds_for: Callable[[Sheet], float]) -> tuple[str, Sheet]:
        if self._since is not None and now >= self.until:
            self._sheet += 1
            self._since = None

        # The page that has run out may be the only one, so it is asked a second time.
        for _ in range(len(self._pages) + 1):
            name = self._pages[self._page]
            sheets = sheets_of(name)
            if self._sheet < len(sheets):
                self._since = now if self._since is None else self._since
                self.until = self._since + seconds_for(sheets[self._sheet])
                return name, sheets[self._sheet]
            self._page, self._sheet = (self._page + 1) % len(self._pages), 0
            self._since = None
        return '', []
