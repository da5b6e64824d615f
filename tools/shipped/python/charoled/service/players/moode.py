# SPDX-License-Identifier: GPL-2.0
"""moOde, from its metadata file and the files that its renderers keep beside that."""
import json
import os
import re
import struct
from collections.abc import Iterator, Mapping
from typing import BinaryIO

from .choice import Report, Role
from .link import MAX_ANSWER
from .source import Absent, Source
from .tags import MAX_LINE, mapping, number, pair, record, text

RENDERER_FILES = {"AirPlay": "aplmeta", "Spotify": "spotmeta", "Deezer": "deezmeta"}
# What moOde writes where it knows nothing
RADIO = "Radio station"
UNKNOWN = ("Unknown artist", "Unknown album", "Unknown station", "AirPlay Source")
ENTITIES = (("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&"))  # & last, lest it form another
MAX_LINES, MAX_RENDERER_FILE = 200, 1 << 16
# Its time is in whole seconds, and is a moment old when it is written.
SLACK_S = 2

IN_ATTRIB, IN_CLOSE_WRITE, IN_MOVED_FROM, IN_MOVED_TO = 0x04, 0x08, 0x40, 0x80
IN_DELETE, IN_DELETE_SELF, IN_MOVE_SELF = 0x200, 0x400, 0x800
EVENT = struct.Struct("iIII")


class Moode(Source):
    name, label = "moode", "moOde"

    def follow(self) -> None:
        folder, name = os.path.split(self.options.moode)
        folder = folder or "."
        if not os.path.isdir(folder):
            raise Absent(f"no moOde: there is no folder {folder}; waiting")
        names = {name} | {stem + end for stem in RENDERER_FILES.values()
                          for end in (".txt", ".json")}
        events = _watch(folder)
        try:
            changed = names
            while "" not in changed:  # which is the folder itself
                if changed & names:
                    self._read(folder)
                self.wait([events], None)
                changed = set(_names(os.read(events, 4096)))
        finally:
            os.close(events)
        raise Absent(f"no moOde: {folder} has changed; waiting")

    def _read(self, folder: str) -> None:
        try:
            with _open(self.options.moode) as file:
                pairs = [pair(line) for line in _lines(file)]
        except OSError as error:
            self.forget()
            if isinstance(error, FileNotFoundError):
                self.complain(f"waiting for {self.options.moode}; is moOde's metadata file on?")
            else:
                self.complain(f"cannot read {self.options.moode}: {error.strerror}")
            return
        # A renderer's tag may hold an LF, so only its first and last lines are surely moOde's.
        song = dict(reversed(pairs))
        if re.fullmatch(r"[^/]+ Active", song.get("file", "")):
            self.report(_renderer(folder, song, dict(pairs).get("outrate") != "Not playing"))
        else:
            self.report(_song(song))


def _plain(tag: str) -> str:
    for entity, character in ENTITIES:
        tag = tag.replace(entity, character)
    return "" if tag in UNKNOWN else tag


def _song(song: Mapping[str, str]) -> Report:
    title, artist, album = (_plain(song.get(key, "")) for key in ("title", "artist", "album"))
    station = ""
    if artist == RADIO:
        title, artist, album, station = "" if title == RADIO else title, "", "", album
    playing = record("moOde", {
        "state": song.get("state"),
        "title": title,
        "artist": artist,
        "album": album,
        "station": station,
        "address": song.get("file"),
        "elapsed": song.get("elapsed"),
        "duration": song.get("duration"),
        "volume": 0 if song.get("mute") == "1" else song.get("volume"),
    })
    return Report(playing, Role.AFTER_MPD, text(song.get("file")), text(station), SLACK_S)


def _renderer(folder: str, song: Mapping[str, str], sounds: bool) -> Report:
    name = text(song["file"].removesuffix(" Active"))
    tags: Mapping[str, object] = song
    if name in RENDERER_FILES:
        tags = _renderer_tags(os.path.join(folder, RENDERER_FILES[name])) or song
    artist, album = tags.get("artist"), tags.get("album")
    return Report(record(name, {
        "state": "play" if sounds else "stop",
        "title": text(tags.get("title")) or song["file"],
        "artist": "" if (name, artist) == ("AirPlay", "Status") else artist,
        "album": "" if album in UNKNOWN else album,
        "duration": None if tags is song else number(tags.get("duration"), 1e-3),
    }), Role.HEARSAY)


def _renderer_tags(stem: str) -> Mapping[str, object]:
    """moOde 10.2 went from .txt to .json, and an upgrade may leave both."""
    try:
        path = max(filter(os.path.exists, (stem + ".json", stem + ".txt")), key=os.path.getmtime)
        with _open(path) as file:
            content = (file.read(MAX_RENDERER_FILE) or b"").decode(errors="replace")
        if path.endswith(".json"):
            return mapping(json.loads(content, strict=False))
        title, artists, album, duration, *_ = content.split("~~~")
    except (OSError, ValueError, RecursionError):  # the metadata file's tags must do
        return {}
    return {"title": title, "artist": artists.split("\n"), "album": album, "duration": duration}


def _open(path: str) -> BinaryIO:
    """Does not wait, should it be a pipe."""
    return open(path, "rb", opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK))


def _lines(file: BinaryIO) -> Iterator[bytes]:
    """Yields the start of each line. Only an LF ends one."""
    count, at_start = 0, True
    for _ in range(MAX_ANSWER // MAX_LINE):
        part = file.readline(MAX_LINE)
        if not part or count == MAX_LINES:
            return
        if at_start:
            count += 1
            yield part
        at_start = part.endswith(b"\n")


def _watch(folder: str) -> int:
    """moOde puts a new file in the old one's place, so this watches the folder."""
    import ctypes  # here, so that only a machine with moOde spends the memory

    libc = ctypes.CDLL(None, use_errno=True)
    events: int = libc.inotify_init1(os.O_CLOEXEC)
    mask = (IN_ATTRIB | IN_CLOSE_WRITE | IN_MOVED_FROM | IN_MOVED_TO | IN_DELETE
            | IN_DELETE_SELF | IN_MOVE_SELF)
    if events >= 0 and libc.inotify_add_watch(events, os.fsencode(folder), mask) >= 0:
        return events
    error = ctypes.get_errno()
    if events >= 0:
        os.close(events)
    raise OSError(error, f"{folder}: {os.strerror(error)}")


def _names(events: bytes) -> Iterator[str]:
    while events:
        end = EVENT.size + EVENT.unpack_from(events)[3]
        yield os.fsdecode(events[EVENT.size:end].rstrip(b"\0"))
        events = events[end:]
