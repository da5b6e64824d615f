# SPDX-License-Identifier: GPL-2.0
"""The service's life: it sleeps until there is news or a page is due, and then draws."""

import contextlib
import errno
import os
import select
import signal
import time
from collections.abc import Callable

from ..errors import Error
from . import machine, pages
from .commands import Command
from .display import Display
from .log import Log
from .options import Options
from .players import Players, Playing
from .schedule import Schedule

RETRY_SECONDS = 1
# Nothing tells of a new panel, of another program's text or of a clock that was set.
LOOK_SECONDS, LOOK_SECONDS_ALONE = 5, 60
JUMP_SECONDS = 30
STOP_SIGNALS = {signal.SIGTERM, signal.SIGINT}


class Service:
    """reload gives the options anew at SIGHUP, or None to keep them. Without it, SIGHUP stops."""

    def __init__(self, options: Options, log: Log,
                 reload: Callable[[], Options | None] | None = None) -> None:
        self._options, self._log, self._reload = options, log, reload
        self._schedule = Schedule(options, log)
        self._display: Display | None = None
        self._players: Players | None = None
        self._signals: set[int] = set()
        self._clock_offset = time.time() - time.monotonic()
        self._alarm, self._bell = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)

    def run(self) -> None:
        """Returns when it is told to stop. Only a service that runs alone raises Error."""
        stops = STOP_SIGNALS if self._reload else STOP_SIGNALS | {signal.SIGHUP}
        # A signal may come to any thread, and this wakes the one that handles it.
        signal.set_wakeup_fd(self._bell, warn_on_full_buffer=False)
        for number in *STOP_SIGNALS, signal.SIGHUP:
            signal.signal(number, lambda caught, _: self._signals.add(caught))
        try:
            self._start_players()
            while not self._signals & stops:
                if self._reload and signal.SIGHUP in self._signals:
                    self._signals.discard(signal.SIGHUP)
                    self._configure(self._reload())
                self._sleep_until(self._step())
        finally:
            last_word = self._options.last_word
            self._leave_panel(last_word if last_word and machine.is_shutting_down() else '')
            if self._players:
                self._players.stop()

    def _wake(self) -> None:
        with contextlib.suppress(BlockingIOError):
            os.write(self._bell, b'.')

    def _sleep_until(self, due: float) -> None:
        if select.select([self._alarm], [], [], max(due - time.monotonic(), 0))[0]:
            os.read(self._alarm, 4096)

    def _step(self) -> float:
        """Returns when the next is due."""
        song = self._players.current() if self._players else Playing()
        time.tzset()
        now, wall = time.monotonic(), time.time()
        jump, self._clock_offset = wall - now - self._clock_offset, wall - now
        if abs(jump) > JUMP_SECONDS and not self._options.alone:
            self._log.say(f'the clock has jumped by {jump:+.0f} seconds')
        self._schedule.advance(now, wall, song)
        try:
            return self._draw(now)
        except Error as error:
            if self._options.alone:
                raise
            self._log.trouble('panel', f'{error}; waiting')
            return now + RETRY_SECONDS

    def _draw(self, now: float) -> float:
        schedule, display = self._schedule, self._open_panel()
        if not self._options.alone:
            display.adjust(self._options, dim=schedule.is_night())
        display.show(schedule.sheet(display), now)
        display.cover(schedule.cover(display))
        self._log.mended('panel')
        due = min(schedule.due, now + (LOOK_SECONDS_ALONE if self._options.alone else LOOK_SECONDS))
        return min(due, display.guest_until) if display.guest_until > now else due

    def _open_panel(self) -> Display:
        if self._display and not self._display.is_there():
            path = self._display.path
            self._leave_panel()
            raise Error(f'{path}: the panel has gone', errno.ENODEV)
        if not self._display:
            self._display = Display(self._options.panel, self._log)
            self._schedule.commands = {
                each.name: Command(each, self._display.size, self._wake, self._log)
                for each in self._options.commands}
        return self._display

    def _leave_panel(self, last_word: str = '') -> None:
        """Whatever stayed on the glass would be wrong soon, and burn in."""
        display, self._display = self._display, None
        if display:
            display.cover(None)
        if display and display.is_there():
            if not self._options.alone:
                display.adjust(self._options, dim=False)
            with contextlib.suppress(Error):
                rows = pages.centred(last_word, display.size)
                display.write(display.filled(rows), may_darken=False)
        for command in self._schedule.commands.values():
            command.stop()
        self._schedule.commands = {}

    def _start_players(self) -> None:
        if self._players:
            self._players.stop()
        self._players = None
        if 'playing' in self._options.pages:
            self._players = Players(self._options.player_options, self._wake, self._log.say)
            self._players.start()

    def _configure(self, options: Options | None) -> None:
        if options is None:
            return
        self._leave_panel()
        before, self._options = self._options, options
        self._schedule.configure(options)
        if (before.player_options != options.player_options
                or ('playing' in before.pages) != ('playing' in options.pages)):
            self._start_players()
