# SPDX-License-Identifier: GPL-2.0
"""What every kind of player is built on: its thread's waits, second tries and complaints."""
import select
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from .choice import Report
from .options import NAMES, Options
from .tags import text

# A player can hang, or vanish with its machine, without a word. So one that has
# been quiet is asked, and given up if it does not answer.
QUIET_S, ANSWER_S = 60, 10
RETRY_S, ABSENT_RETRY_S, JUNK_RETRY_S = 2, 15, 300
# Trouble that comes back sooner than this is the same trouble, and is not logged again.
HEALED_S = 60
MAX_COMPLAINTS = 8


class Trouble(Exception):
    """The player has gone, hangs or refuses. The text is for the owner."""


class Absent(Trouble):
    """There is no such player, which is news only if the owner has asked for it."""


class Junk(Trouble):
    """What answers makes no sense, and may be another program on the player's port."""


class Stopped(BaseException):
    """Ends a source's thread."""


@dataclass(frozen=True)
class Outside:
    """All that a source knows of the rest of the service."""

    options: Options
    publish: Callable[[str, Report | None], None]
    log: Callable[[str], None]
    stop_fd: int  # becomes readable when it is time to end


class Source(ABC):
    """A kind of player. A subclass sets these names, and has follow()."""

    name: str  # as in "use ="
    label: str  # for the log
    library = ""  # the module that it needs, which Debian has as python3-MODULE

    def __init__(self, outside: Outside) -> None:
        self.options = outside.options
        self._outside = outside
        self._players: set[str] = set()
        self._well_since: float | None = None
        self._complaints: dict[str, float] = {}  # and when each last had cause

    @abstractmethod
    def follow(self) -> None:
        """Connects, and reports each change until it raises Trouble. It blocks only in wait()."""

    def is_asked_for(self) -> bool:
        """Whether the owner has named this player, and so would miss it."""
        return self.options.use != NAMES or (
            getattr(self.options, self.name, None) != getattr(Options(), self.name, None))

    def report(self, report: Report, player: str = "") -> None:
        """A source that has several players gives each a name of its own."""
        if self._well_since is None:
            self._well_since = time.monotonic()
        self._players.add(player)
        self._outside.publish(f"{self.label}/{player}", report)

    def forget(self, player: str = "") -> None:
        self._players.discard(player)
        self._outside.publish(f"{self.label}/{player}", None)

    def complain(self, line: str) -> None:
        """Logs a line, unless it has had the same cause lately."""
        now = time.monotonic()
        self._complaints = {said: when for said, when in self._complaints.items()
                            if now - when < 2 * JUNK_RETRY_S}
        if line not in self._complaints:
            if len(self._complaints) >= MAX_COMPLAINTS:
                return
            self._outside.log(text(line))
        self._complaints[line] = now

    def wait(self, fds: Iterable[int], seconds: float | None, event: int = select.POLLIN) -> bool:
        """Returns whether one of the descriptors became ready in that time."""
        poll = select.poll()
        poll.register(self._outside.stop_fd, select.POLLIN)
        for fd in fds:
            poll.register(fd, event)
        ready = dict(poll.poll(None if seconds is None else max(seconds, 0) * 1000))
        if self._outside.stop_fd in ready:
            raise Stopped
        return bool(ready)

    def run(self) -> None:
        try:
            self._keep_following()
        except Stopped:
            pass

    def _keep_following(self) -> None:
        """Tries the more seldom, the longer the player has been away or talked nonsense."""
        away_since, was_there = time.monotonic(), False
        while True:
            trouble, now = self._follow_once(), time.monotonic()
            for player in list(self._players):
                self.forget(player)
            if self._well_since is not None:
                if now - self._well_since > HEALED_S:
                    self._complaints.clear()
                away_since, was_there, self._well_since = now, True, None
            if not isinstance(trouble, Absent) or (self.is_asked_for() and not was_there):
                self.complain(str(trouble))
            if isinstance(trouble, Junk):
                pause_s = min(now - away_since, JUNK_RETRY_S)
            else:
                pause_s = min((now - away_since) / 30, ABSENT_RETRY_S)
            self.wait([], max(pause_s, RETRY_S))

    def _follow_once(self) -> Trouble:
        try:
            self.follow()
        except Trouble as trouble:
            # A copy, because the traceback would keep all that was read in memory.
            return type(trouble)(str(trouble))
        except OSError as error:
            return Trouble(f"cannot follow {self.label}: {error.strerror or error}; waiting")
        except Exception as error:  # a library's parser may raise anything at junk
            return Junk(f"{self.label} sends what makes no sense ({type(error).__name__}); waiting")
        return Trouble(f"{self.label} has gone; waiting")
