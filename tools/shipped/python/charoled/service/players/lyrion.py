# SPDX-License-Identifier: GPL-2.0
"""A player of Lyrion Music Server, once Logitech's, through the server's command line."""
import glob
from collections.abc import Mapping
from urllib.parse import quote, unquote_to_bytes

from .choice import Report
from .link import Link
from .source import QUIET_S, Absent, Junk, Source, Trouble
from .tags import decode, record

MAX_LINE = 1 << 16
MAX_PLAYERS = 100
SLACK_S = 0.5


class Lyrion(Source):
    name, label = "lyrion", "Lyrion"

    def is_asked_for(self) -> bool:
        return super().is_asked_for() or bool(self.options.lyrion_player)

    def follow(self) -> None:
        with Link(self, self.options.lyrion) as link:
            player = quote(self._find_player(link), safe="")
            # With "subscribe:0" the answer comes again at each change, and only then.
            question = f"{player} status - 1 tags:aldNu subscribe:0\n".encode()
            link.send(question)
            while True:
                words = link.line(MAX_LINE).split()
                if words[1:2] != [b"status"]:
                    raise Junk("Lyrion sends what makes no sense; waiting")
                status = dict(reversed(_pairs(words[2:])))
                if status.get("player_connected") != "1":
                    raise Trouble("Lyrion's player has gone; waiting")
                self._tell(status)
                if not link.wait(QUIET_S):
                    link.send(question)

    def _find_player(self, link: Link) -> str:
        link.send(b"players 0 %d\n" % MAX_PLAYERS)
        words = link.line(MAX_LINE).split()
        if words[:1] != [b"players"]:
            raise Junk(f"what answers at {self.options.lyrion} lists no players as Lyrion does")
        players: list[dict[str, str]] = []
        for key, value in _pairs(words):
            if key == "playerid":
                players.append({})
            if players:
                players[-1].setdefault(key, value)
        wanted = self.options.lyrion_player.casefold()
        own = {link.socket.getsockname()[0], *_mac_addresses()}
        for player in players:
            mac, host = player["playerid"].casefold(), player.get("ip", "").rpartition(":")[0]
            fits = wanted in (mac, player.get("name", "").casefold()) if wanted else (
                mac in own or host in own)
            if fits and player.get("connected") == "1":
                return player["playerid"]
        which = f'"{self.options.lyrion_player}"' if wanted else "on this machine"
        raise Absent(f"Lyrion has no player {which}; waiting")

    def _tell(self, status: Mapping[str, str]) -> None:
        volume = status.get("mixer volume", "")
        self.report(Report(record("Lyrion", {
            "state": "stop" if status.get("power") == "0" else status.get("mode"),
            "title": status.get("title") or status.get("current_title"),
            "artist": status.get("artist"),
            "album": status.get("album"),
            "station": status.get("remote_title"),
            "address": status.get("url"),
            "elapsed": status.get("time"),
            "duration": status.get("duration"),
            "volume": 0 if volume.startswith("-") else volume,  # negative while muted
        }), slack_s=SLACK_S))


def _pairs(words: list[bytes]) -> list[tuple[str, str]]:
    parts = (decode(unquote_to_bytes(word)).partition(":") for word in words)
    return [(key, value) for key, _, value in parts]


def _mac_addresses() -> set[str]:
    addresses = set()
    for path in glob.glob("/sys/class/net/*/address"):
        try:
            with open(path, encoding="ascii") as file:
                addresses.add(file.read().strip())
        except OSError:  # an interface that has just gone
            continue
    return addresses - {"", "00:00:00:00:00:00"}
