# SPDX-License-Identifier: GPL-2.0
"""MPD, and whatever else speaks its protocol."""
import importlib
import sys
from collections.abc import Mapping
from typing import Any, cast

from .choice import Report, Role
from .link import Link
from .source import QUIET_S, Source, Trouble
from .tags import decode, record, text

MAX_LINES = 500  # that are kept of one answer


class _Stream:
    """Stands for the socket of python3-mpd, and for the files that it makes of that.

    On its own socket the library would read a line of any length, fail at one that is not
    UTF-8, and have no way to call off "idle".
    """

    def __init__(self, link: Link) -> None:
        self._link = link
        self._lines = 0

    def write(self, command: str) -> None:
        self._lines = 0
        self._link.send(command.encode())
        if command.startswith("idle") and not self._link.wait(QUIET_S):
            self._link.send(b"noidle\n")

    def readline(self) -> bytes:
        while True:
            line = self._link.line()
            self._lines += 1
            if self._lines <= MAX_LINES or line == b"OK" or line.startswith(b"ACK "):
                return decode(line).encode() + b"\n"
            if self._lines > 100 * MAX_LINES:
                raise self._link.too_much()

    def makefile(self, *arguments: object, **options: object) -> "_Stream":
        return self

    def _leave_to_link(self, *arguments: object) -> None:
        pass

    flush = close = settimeout = _leave_to_link


class Mpd(Source):
    name, label, library = "mpd", "MPD", "mpd"

    def follow(self) -> None:
        with Link(self, self.options.mpd) as link:
            # Where Twisted is installed, the library would load all of it.
            sys.modules.setdefault("mpd.twisted", cast(Any, None))
            library = importlib.import_module("mpd")
            client = library.MPDClient()
            client._connect_unix = lambda path: _Stream(link)
            try:
                client.connect("/")
                if self.options.mpd_password:
                    client.password(self.options.mpd_password)
                while True:
                    self._tell(client.currentsong(), client.status())
                    client.idle("player", "mixer", "playlist")  # the last for tags that are added
            except library.CommandError as error:
                raise Trouble(f"MPD says: {text(str(error))[:100]}; waiting") from None

    def _tell(self, song: Mapping[str, object], status: Mapping[str, object]) -> None:
        artist = "artist" if "artist" in song else "albumartist"
        # Before 0.20, and in Mopidy, only "time" has the duration.
        elapsed, _, duration = text(status.get("time")).partition(":")
        playing = record("MPD", {
            "state": status.get("state"),
            "title": song.get("title"),
            "artist": song.get(artist),
            "album": song.get("album"),
            "title_sort": song.get("titlesort"),
            "artist_sort": song.get(artist + "sort"),
            "album_sort": song.get("albumsort"),
            "station": song.get("name"),
            "address": song.get("file"),
            "elapsed": status.get("elapsed", elapsed),
            "duration": status.get("duration", duration),
            "volume": status.get("volume"),
        })
        # What stands in for the station's name, so that moOde's can take its place
        station = text(song.get("name")) or ("" if text(song.get("title")) else playing.title)
        role = Role.MPD if self.options.mpd.is_local() else Role.PLAYER
        self.report(Report(playing, role, text(song.get("file")), station))
