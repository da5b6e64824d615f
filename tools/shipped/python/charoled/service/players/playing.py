# SPDX-License-Identifier: GPL-2.0
"""The record of what a player is doing."""
from dataclasses import dataclass
from typing import Literal

State = Literal["play", "pause", "stop"]


@dataclass(frozen=True)
class Playing:
    """Each text is one line of at most 200 characters, with no control character.

    A text that is not known is empty, and a number that is not known is None. A song with no
    title tag has its station, file name or host as the title. A radio station is the artist
    where the stream names none.
    """

    state: State = "stop"
    title: str = ""
    artist: str = ""
    album: str = ""
    title_sort: str = ""
    artist_sort: str = ""
    album_sort: str = ""
    elapsed: float | None = None  # seconds into the song, as of elapsed_at
    elapsed_at: float = 0.0  # by time.monotonic()
    duration: float | None = None  # seconds, above 0; None for a stream
    volume: int | None = None  # 0 to 100, and 0 if muted. Compare it only within one player
    player: str = ""  # as "MPD" or "Mopidy"; empty if there is none

    def position(self, now: float) -> float | None:
        """Returns the seconds into the song at the time.monotonic() given."""
        if self.elapsed is None:
            return None
        seconds = self.elapsed + (max(now - self.elapsed_at, 0) if self.state == "play" else 0)
        return min(seconds, self.duration or seconds)
