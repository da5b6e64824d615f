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
from collections.abc import Callable

from .options import Options
from .playing import Playing, State

__all__ = ["Options", "Players", "Playing", "State"]


class Players:
    """Follows each player in a thread of its own, so that none can hold up another.

    Those threads call wake() when current() has changed, but not as a song's time passes, and
    log() with one line for the owner when something goes wrong. Neither may block.
    """

    def __init__(self, options: Options, wake: Callable[[], object],
                 log: Callable[[str], object]) -> None:
        self._options, self._wake, self._log = options, wake, log
        self._current = Playing()

    def start(self) -> None:
        """Returns at once, and raises nothing because of a player. Call it only once."""

    def current(self) -> Playing:
        """Returns the record of the player that started last of those that play.

        If none plays, it is that of the last one to have played, paused or stopped as it is.
        With no player at all it is Playing(). This never waits for a player.
        """
        return self._current

    def stop(self) -> None:
        """Returns within a second, even if a player hangs. No callback comes after it."""
