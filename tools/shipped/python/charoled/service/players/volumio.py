# SPDX-License-Identifier: GPL-2.0
"""Volumio, with the Spotify, AirPlay and other services that pass its MPD by.

The state comes from its REST interface. That would post changes only to a listening port, so
word of them comes from Socket.IO instead, as for Volumio's own web page. Debian's client is
too new for Volumio's server (Engine.IO 3), and long polling needs only these few lines.
"""
import json
import re
import time

from .choice import Report, Role
from .link import Link
from .source import ANSWER_S, Junk, Source, Trouble
from .tags import mapping, number, record

SOCKET_IO = "/socket.io/?EIO=3&transport=polling&b64=1"
PING = b"1:2"
MAX_BODY = 1 << 18
ASK_S = 2  # how often a Volumio is asked that will not tell of changes
SLACK_S = 1


class Volumio(Source):
    name, label = "volumio", "Volumio"

    def follow(self) -> None:
        self._read_state()
        hello = self._fetch(SOCKET_IO) or b""
        session = re.search(rb'"sid":"([\w-]{1,64})"', hello)
        interval = re.search(rb'"pingInterval":(\d{4,6})\b', hello)
        if session and interval:
            self._listen(f"{SOCKET_IO}&sid={session[1].decode()}", int(interval[1]) / 1000)
        else:
            while True:
                self.wait([], ASK_S)
                self._read_state()

    def _listen(self, path: str, ping_s: float) -> None:
        """Returns when the server has ended the session."""
        self._read_state()  # which may have changed before the session began
        ping_at = time.monotonic() + ping_s
        while True:
            with self._request(path) as poll:
                if not poll.wait(ping_at - time.monotonic()) or time.monotonic() > ping_at:
                    ping_at = time.monotonic() + ping_s
                    self._fetch(path, PING)
                    if not poll.wait(ANSWER_S):
                        raise Trouble("Volumio does not answer; waiting")
                news = _body(poll)
            if news is None:
                return
            if b'"pushState"' in news or len(news) == MAX_BODY:
                self._read_state()

    def _read_state(self) -> None:
        body = self._fetch("/api/v1/getState") or b""
        try:
            state = mapping(json.loads(body.decode(errors="replace")))
        except (ValueError, RecursionError):
            state = {}
        if "status" not in state and "volatile" not in state:
            raise Junk(f"what answers at {self.options.volumio} gives no state as Volumio does")
        playing = record("Volumio", {
            "state": state.get("status"),
            "title": state.get("title"),
            "artist": state.get("artist"),
            "album": state.get("album"),
            "address": state.get("uri"),
            "elapsed": number(state.get("seek"), 1e-3),
            "duration": state.get("duration"),
            "volume": 0 if state.get("mute") is True else state.get("volume"),
        })
        role = Role.BEFORE_MPD if self.options.volumio.is_local() else Role.PLAYER
        self.report(Report(playing, role, slack_s=SLACK_S))

    def _request(self, path: str, data: bytes = b"") -> Link:
        """HTTP/1.0 has no chunks to undo, and http.client would load megabytes for TLS."""
        lines = [f"{'POST' if data else 'GET'} {path} HTTP/1.0", f"Host: {self.options.volumio}"]
        if data:
            lines += ["Content-Type: text/plain;charset=UTF-8", f"Content-Length: {len(data)}"]
        link = Link(self, self.options.volumio)
        try:
            link.send("\r\n".join([*lines, "", ""]).encode() + data)
        except BaseException:
            link.socket.close()
            raise
        return link

    def _fetch(self, path: str, data: bytes = b"") -> bytes | None:
        with self._request(path, data) as link:
            return _body(link)


def _body(link: Link) -> bytes | None:
    """Returns the start of an answer's body, or None if the answer is not a success."""
    if not re.match(rb"HTTP/1\.[01] 200\b", link.line()):
        return None
    for _ in range(100):
        if not link.line().strip():
            return link.rest(MAX_BODY)
    raise link.too_much()
