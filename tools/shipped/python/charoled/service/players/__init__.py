# SPDX-License-Identifier: GPL-2.0
"""Finds the music players of this machine, and tells what is playing.

    options = Options()
    for key, value in section.items():       # [players] of /etc/charoled.conf
        options = options.with_key(key, value)
    players = Players(options, wake=event.set, log=print)
    players.start()
    while event.wait():
        event.clear()
        draw(players.current())              # a Playing
    players.stop()

Options are immutable and compare by value, so a reload need replace the Players only if they
differ. The socket for hooks needs a folder /run/charoled that the service may write to and
everybody may enter, and the players need AF_UNIX, AF_INET and AF_INET6.
"""
import importlib.util
import os
import threading
import time
from collections.abc import Callable

from .bluez import Bluez
from .choice import Choice, Report
from .hooks import Hooks
from .lyrion import Lyrion
from .moode import Moode
from .mpd import Mpd
from .mpris import SessionMpris, SystemMpris
from .options import Options
from .playing import Playing, State
from .source import Outside, Source
from .volumio import Volumio

__all__ = ["Options", "Players", "Playing", "State"]

SOURCES: tuple[type[Source], ...] = (
    Mpd, Moode, Volumio, Lyrion, SystemMpris, SessionMpris, Bluez, Hooks)
STOP_S = 0.9


class Players:
    """Follows each player in a thread of its own, so that none can hold up another.

    Those threads call wake() when current() has changed, but not as a song's time passes, and
    log() with one line for the owner when something goes wrong. Neither may block.
    """

    def __init__(self, options: Options, wake: Callable[[], object],
                 log: Callable[[str], object]) -> None:
        self._options, self._wake, self._log = options, wake, log
        self._current = Playing()
        self._choice = Choice()
        self._lock = threading.Lock()
        self._threads: list[threading.Thread] = []
        self._stop_pipe: tuple[int, int] | None = None  # while it runs

    def start(self) -> None:
        """Returns at once, and raises nothing because of a player. Call it only once."""
        self._stop_pipe = os.pipe()
        outside = Outside(self._options, self._publish, self._say, self._stop_pipe[0])
        lacking: dict[str, list[str]] = {}
        for kind in SOURCES:
            if kind.name not in self._options.use:
                continue
            if kind.library and not importlib.util.find_spec(kind.library):
                lacking.setdefault(kind.library, []).append(kind.name)
                continue
            thread = threading.Thread(target=kind(outside).run, name=kind.name, daemon=True)
            self._threads.append(thread)
            thread.start()
        for library, names in lacking.items():
            self._say(f"cannot follow {' or '.join(dict.fromkeys(names))} "
                      f"without the package python3-{library}")

    def current(self) -> Playing:
        """Returns the record of the player that started last of those that play.

        If none plays, it is that of the last one to have played, paused or stopped as it is.
        With no player at all it is Playing(). This never waits for a player.
        """
        return self._current

    def stop(self) -> None:
        """Returns within a second, even if a player hangs. No callback comes after it."""
        with self._lock:
            pipe, self._stop_pipe = self._stop_pipe, None
        if not pipe:
            return
        os.write(pipe[1], b"\n")
        os.close(pipe[1])
        deadline = time.monotonic() + STOP_S
        for thread in self._threads:
            thread.join(max(deadline - time.monotonic(), 0))
        # One that is still looking up a host's name will need the descriptor to learn of its end.
        if not any(thread.is_alive() for thread in self._threads):
            os.close(pipe[0])

    def _publish(self, key: str, report: Report | None) -> None:
        with self._lock:
            if report:
                self._choice.put(key, report)
            else:
                self._choice.remove(key)
            best = self._choice.best()
            if best != self._current and self._stop_pipe:
                self._current = best
                self._wake()

    def _say(self, line: str) -> None:
        with self._lock:
            if self._stop_pipe:
                self._log(line)
