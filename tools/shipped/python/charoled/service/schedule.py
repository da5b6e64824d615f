# SPDX-License-Identifier: GPL-2.0
"""What the panel should show at this moment, and when that may next change."""

import math
import time

from . import pages
from .commands import Command
from .display import Display
from .log import Log
from .machine import Machine
from .options import Options
from .pages import Sheet
from .players import Playing
from .titles import Titles
from .turns import Turns

VOLUME_SECONDS = 2
NETWORK_SECONDS = 300  # after the start, for which a first address is still news
MACHINE_SECONDS = 5
CLOCK_SECONDS = 10  # soon enough to follow a Pi whose clock is set some time after boot


class Schedule:
    """Music comes first, then the address after the start, then the night, then the turns."""

    def __init__(self, options: Options, log: Log) -> None:
        self.commands: dict[str, Command] = {}
        self.configure(options)
        self._machine, self._titles = Machine(), Titles(log)
        self._song = Playing()
        self._now = self._wall = self.due = 0.0
        self._music_until = self._volume_until = 0.0
        self._address_until = time.monotonic() + options.address_seconds
        self._network_until = time.monotonic() + NETWORK_SECONDS if options.address_seconds else 0

    def configure(self, options: Options) -> None:
        self._options, self._turns = options, Turns(options.pages)

    def advance(self, now: float, wall: float, song: Playing) -> None:
        """Takes the time and the news, for the questions below."""
        before, self._song = self._song, song
        self._now, self._wall, self.due = now, wall, math.inf
        if (song.player == before.player and None not in (song.volume, before.volume)
                and song.volume != before.volume):
            self._volume_until = now + VOLUME_SECONDS
        if song.state == 'play' and 'playing' in self._options.pages:
            self._music_until = math.inf
            self._address_until = self._network_until = 0
        elif song.state == 'pause' and not self._options.alone:
            self._music_until = min(self._music_until, now + self._options.page_seconds)
        else:
            self._music_until = 0

    def is_night(self) -> bool:
        local = time.localtime(self._wall)
        return self._options.is_night(local.tm_hour * 60 + local.tm_min)

    def sheet(self, display: Display) -> Sheet:
        options = self._options
        if self._before(self._music_until):
            self._turns.restart()
            return display.filled(self._playing(display))
        if self._wants_address():
            self._turns.restart()
            name, sheet = 'address', self._sheets('address', display)[0]
        elif self.is_night() and (options.night_brightness == 0 or not display.can_dim()):
            self._turns.restart()
            return display.filled([])
        else:
            name, sheet = self._turns.current(
                self._now, lambda page: self._sheets(page, display),
                lambda each: max(options.page_seconds, display.scroll_seconds(each)))
            if sheet and options.pages != ('playing',):
                self._before(self._turns.until)

        if name != 'clock' and not options.alone:
            sheet = pages.moved(sheet, self._wall, display.size)
        # By itself, the address leaves the lower rows of a tall panel to other programs.
        return sheet if options.alone and name == 'address' else display.filled(sheet)

    def cover(self, display: Display) -> Sheet | None:
        if self._song.volume is None or not self._before(self._volume_until):
            return None
        return pages.volume(self._song.volume, self._playing(display), display.size)

    def _before(self, end: float) -> bool:
        """Whether that time is still to come. If so, the panel is due again by then."""
        if self._now < end:
            self.due = min(self.due, end)
        return self._now < end

    def _wants_address(self) -> bool:
        if (self._now < self._network_until
                and self._machine.facts(self._options.sensor, self._now).address):
            self._address_until = self._now + self._options.address_seconds
            self._network_until = 0
        return self._before(self._address_until)

    def _playing(self, display: Display) -> Sheet:
        if self._song.state == 'stop':
            return []
        position = self._song.position(self._now)
        if position is not None and self._song.state == 'play':
            self._before(self._now + 1.001 - position % 1)
        song = self._titles.of(self._song, display.font_tables(), self._options.han)
        return pages.playing(song, self._now, display.size)

    def _sheets(self, page: str, display: Display) -> list[Sheet]:
        if page == 'playing':
            return pages.split(self._playing(display), display.size)
        if page == 'clock':
            step = 1 if any(code in self._options.clock_format
                            for code in ('%S', '%T', '%X', '%r')) else CLOCK_SECONDS
            self._before(self._now + step + 0.001 - self._wall % step)
            return [pages.clock(self._wall, self._options.clock_format, display.size)]
        if page in self.commands:
            return pages.text(self.commands[page].lines, display.size)
        self._before(self._now + MACHINE_SECONDS)
        facts = self._machine.facts(self._options.sensor, self._now)
        if page == 'address':
            return [pages.address(facts, display.size)]
        return pages.system(facts, display.size)
