# SPDX-License-Identifier: GPL-2.0
"""Makes a sound record of whatever a player sends, of whatever type and size."""
import codecs
import re
import time
from collections.abc import Mapping
from urllib.parse import unquote

from .playing import Playing, State

MAX_TAG = 200  # characters; a row takes 1024 bytes
MAX_LINE = 4096  # bytes that are kept of a line
MAX_SECONDS = 1e8
_NOT_TEXT = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_STATES: dict[str, State] = {"play": "play", "playing": "play", "pause": "pause", "paused": "pause"}


def decode(data: bytes) -> str:
    """Reads UTF-8, or else the Windows-1252 of some radio stations."""
    try:
        # A line that was cut may end within a character.
        return codecs.getincrementaldecoder("utf-8")().decode(
            data[:MAX_LINE], final=len(data) < MAX_LINE).removeprefix("\ufeff")
    except UnicodeDecodeError:
        return data[:MAX_LINE].decode("cp1252", "replace")


def pair(line: bytes) -> tuple[str, str]:
    """Splits key=value."""
    key, _, value = decode(line).partition("=")
    return key.strip().lower(), value.strip()


def text(value: object) -> str:
    """Returns one line with no control character. A list, as of artists, is joined."""
    if isinstance(value, list):
        value = ", ".join(text(each) for each in value[:20] if each and isinstance(each, str))
    elif type(value) is int and abs(value) < 10**18:  # a title such as 1999, in JSON
        value = str(value)
    if not isinstance(value, str):
        return ""
    return _NOT_TEXT.sub(" ", value[:MAX_LINE]).strip()[:MAX_TAG].rstrip()


def number(value: object, unit: float = 1) -> float | None:
    """Returns so many units, or None for what is negative, huge or no number."""
    if isinstance(value, str) and re.fullmatch(r"[0-9]{1,18}(\.[0-9]{1,30})?", value):
        value = float(value)
    if isinstance(value, bool) or not isinstance(value, (int, float)):
        return None
    return value * unit if 0 <= value < MAX_SECONDS / unit else None


def state_of(word: object) -> State:
    return _STATES.get(text(word).lower(), "stop")


def mapping(value: object) -> Mapping[str, object]:
    return value if isinstance(value, dict) else {}


def _name_from(address: object) -> str:
    """Returns a file's name, or a stream's host, but never the password or query of either."""
    if not isinstance(address, str):
        return ""
    url = re.match(r"\w+://(?:[^/?#]*@)?([^/?#]*)([^?#]*)", address[:MAX_LINE])
    if not url:
        return text(address[-MAX_LINE:].rpartition("/")[2])
    return text(unquote(url[2].rpartition("/")[2]) or re.sub(r":\d*$", "", url[1]))


def record(player: str, tags: Mapping[str, object]) -> Playing:
    """The keys are Playing's, with times in seconds, and also "station" and "address"."""
    state = state_of(tags.get("state"))
    volume = number(tags.get("volume"))
    percent = None if volume is None else round(min(volume, 100))
    if state == "stop":
        return Playing(volume=percent, player=player)
    station = text(tags.get("station"))
    title = text(tags.get("title")) or station or _name_from(tags.get("address")) or player
    return Playing(
        state=state,
        title=title,
        artist=text(tags.get("artist")) or (station if station != title else ""),
        album=text(tags.get("album")),
        title_sort=text(tags.get("title_sort")),
        artist_sort=text(tags.get("artist_sort")),
        album_sort=text(tags.get("album_sort")),
        elapsed=number(tags.get("elapsed")),
        elapsed_at=time.monotonic(),
        duration=number(tags.get("duration")) or None,
        volume=percent,
        player=player)
