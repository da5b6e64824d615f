#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Shows what MPD or moOde is playing on a character OLED.

The kernel does the hard parts: it scrolls what stands between two vertical
tabs in a row, and finds or draws each character.
"""
import argparse
import ctypes
import os
import re
import select
import socket
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

SYMBOLS = {"play": "▶", "pause": "⏸"}
VOLUME_S = 2
RETRY_S = 2
# An MPD on another machine can vanish without a word. So it is asked now and
# then, and given up if it does not answer.
QUIET_S, ANSWER_S = 60, 10
MAX_TAG = 200  # characters; a row takes 1024 bytes
IN_CLOSE_WRITE, IN_MOVED_TO = 0x08, 0x80

Song = dict[str, str]


class NoPlayer(Exception):
    """The player is not there, or refuses."""


def parse(lines: Iterable[bytes], separator: str) -> Song:
    """Takes the first value of each key, without any control character."""
    song: Song = {}
    for line in lines:
        try:
            text = line.decode("utf-8-sig")
        except UnicodeDecodeError:  # as from some radio stations
            text = line.decode("cp1252", "replace")
        key, _, value = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).partition(separator)
        song.setdefault(key.strip().lower(), value.strip())
    return song


def number(song: Song, key: str) -> float | None:
    return float(song[key]) if re.fullmatch(r"\d{1,9}(\.\d+)?", song.get(key, "")) else None


def bar(share: float, cells: int) -> str:
    """A cell is five dots wide."""
    full, rest = divmod(round(min(share, 1) * cells * 5), 5)
    return ("█" * full + ["", "▏", "▍", "▌", "▊"][rest]).ljust(cells)


class Display:
    def __init__(self, panel: str) -> None:
        self.folder = Path("/sys/class/charoled", panel)
        self.columns = int((self.folder / "columns").read_text())
        self.rows = int((self.folder / "rows").read_text())
        self.volume: float | None = None
        self.volume_until = 0.0
        self.shown: list[str] = []

    def song_rows(self, song: Song) -> list[str]:
        if song.get("state") not in SYMBOLS:
            return [""] * self.rows
        file_name = song.get("file", "").split("/")[-1]
        title = song.get("title", "") or song.get("name", "") or file_name
        artist = song.get("artist", "") or song.get("name", "")
        elapsed, duration = number(song, "elapsed"), number(song, "duration")
        clock = "" if elapsed is None else " %d:%02d" % divmod(elapsed, 60)
        rows = [f"{SYMBOLS[song['state']]} \v{title[:MAX_TAG]}\v"]
        if self.rows < 4:
            return [*rows, f"\v{artist[:MAX_TAG]}\v{clock}", ""][:self.rows]
        share = elapsed / duration if elapsed and duration else 0
        return [*rows, artist[:MAX_TAG], song.get("album", "")[:MAX_TAG],
                bar(share, self.columns - len(clock)) + clock]

    def show(self, song: Song) -> float | None:
        """Returns the seconds until the picture is out of date, if it ever is."""
        rows, now, waits = self.song_rows(song), time.monotonic(), []
        volume, elapsed = number(song, "volume"), number(song, "elapsed")
        if volume is not None and self.volume not in (None, volume):
            self.volume_until = now + VOLUME_S
        self.volume = volume
        if volume is not None and now < self.volume_until:
            rows[-1] = f"Vol {bar(volume / 100, self.columns - 8)}{volume:4.0f}"
            waits.append(self.volume_until - now)
        if elapsed is not None and song.get("state") == "play":
            waits.append(max(1 - elapsed % 1, 0.1))
        if rows != self.shown:
            for y, row in enumerate(rows):
                (self.folder / f"row{y}").write_bytes(row.encode() + b"\n")
        self.shown = rows
        return min(waits, default=None)


class Mpd:
    """MPD_HOST and MPD_PORT say where it is, as they do for mpc."""

    def __init__(self) -> None:
        password, _, host = os.environ.get("MPD_HOST", "localhost").rpartition("@")
        try:
            if host.startswith("/"):
                self.socket = socket.socket(socket.AF_UNIX)
                self.socket.connect(host)
            else:
                port = os.environ.get("MPD_PORT", "6600")
                if not port.isdecimal() or int(port) > 65535:
                    sys.exit(f'charoled-player: MPD_PORT must be a port number, not "{port}"')
                self.socket = socket.create_connection((host, int(port)), ANSWER_S)
        except OSError as error:
            raise NoPlayer(f"no MPD at {host}: {error.strerror or error}") from error
        self.socket.settimeout(ANSWER_S)
        self.answers = self.socket.makefile("rb")
        self.ask("")  # its greeting
        if password:
            self.ask('password "%s"\n' % re.sub(r'["\\]', r"\\\g<0>", password))

    def ask(self, command: str, wait_s: float = 0) -> Song:
        """An idle command is called off once it has waited so long."""
        lines: list[bytes] = []
        try:
            self.socket.sendall(command.encode())
            if command.startswith("idle") and not select.select([self.socket], [], [], wait_s)[0]:
                self.socket.sendall(b"noidle\n")
            for line in self.answers:
                if line.startswith(b"OK"):
                    return parse(lines, ":")
                if line.startswith(b"ACK"):
                    raise NoPlayer(f"MPD says: {line.decode(errors='replace').strip()}")
                lines.append(line)
        except OSError:
            pass
        raise NoPlayer("MPD has gone")


def follow_mpd(show: Callable[[Song], float | None]) -> None:
    mpd = Mpd()
    while True:
        wait_s = show(mpd.ask("currentsong\n") | mpd.ask("status\n"))
        mpd.ask("idle player mixer\n", wait_s or QUIET_S)


def follow_file(show: Callable[[Song], float | None], path: Path) -> None:
    """moOde puts a new file in the old one's place, so this watches the folder."""
    libc = ctypes.CDLL(None, use_errno=True)
    events = libc.inotify_init()
    if libc.inotify_add_watch(events, bytes(path.parent), IN_CLOSE_WRITE | IN_MOVED_TO) < 0:
        sys.exit(f"charoled-player: cannot watch {path.parent}: {os.strerror(ctypes.get_errno())}")
    if not path.exists():
        print(f"charoled-player: waiting for {path}; is moOde's metadata file on?", file=sys.stderr)
    while True:
        song = parse(path.read_bytes().splitlines(), "=") if path.exists() else {}
        # For AirPlay, Spotify and the like there is only "file=AirPlay Active".
        if song.get("file", "").endswith(" Active") and song.get("outrate") != "Not playing":
            song.setdefault("state", "play")
        if select.select([events], [], [], show(song))[0]:
            os.read(events, 4096)


def main() -> None:
    parser = argparse.ArgumentParser(description="Shows what MPD or moOde is playing.")
    parser.add_argument("panel", nargs="?", default="charoled0")
    parser.add_argument("--moode", metavar="FILE", nargs="?", type=Path,
                        const=Path("/var/local/www/currentsong.txt"),
                        help="read moOde's file (%(const)s) instead of asking MPD")
    arguments = parser.parse_args()
    display, complaint = Display(arguments.panel), ""
    if arguments.moode:
        follow_file(display.show, arguments.moode)
    while True:
        try:
            follow_mpd(display.show)
        except NoPlayer as error:
            if str(error) != complaint:
                complaint = str(error)
                print(f"charoled-player: {complaint}; waiting", file=sys.stderr)
        display.show({})
        time.sleep(RETRY_S)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"charoled-player: {error}; try charoled-check")
    except KeyboardInterrupt:
        pass
