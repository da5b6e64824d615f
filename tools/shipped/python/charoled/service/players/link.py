# SPDX-License-Identifier: GPL-2.0
"""A connection to a player, on which no answer may take too long or too much memory."""
import os
import select
import socket
import time

from .options import Address
from .source import ANSWER_S, Absent, Junk, Source, Trouble
from .tags import MAX_LINE

CHUNK = 1 << 15
MAX_ANSWER = 64 << 20  # bytes that are read of one answer; far fewer are kept


class Link:
    def __init__(self, source: Source, address: Address) -> None:
        self._source = source
        self._buffer = bytearray()
        try:
            self.socket = self._connect(address)
        except OSError as error:
            where = address if address.port and not address.is_local() else address.host
            raise Absent(f"no {source.label} at {where}: {error.strerror or error}; waiting")
        self.expect()

    def __enter__(self) -> "Link":
        return self

    def __exit__(self, *exception: object) -> None:
        self.socket.close()

    def _connect(self, address: Address) -> socket.socket:
        if not address.port:
            return self._connect_to(socket.AF_UNIX, address.host)
        # With a name in bytes, Python does not load its tables for foreign domain names.
        *others, last = socket.getaddrinfo(address.host.encode(), address.port,
                                           type=socket.SOCK_STREAM)
        for place in others:
            try:
                return self._connect_to(place[0], place[4])
            except OSError:
                continue
        return self._connect_to(last[0], last[4])

    def _connect_to(self, family: int, place: str | tuple[object, ...]) -> socket.socket:
        new = socket.socket(family, socket.SOCK_STREAM | socket.SOCK_NONBLOCK)
        try:
            try:
                new.connect(place)
            except BlockingIOError:
                if not self._source.wait([new.fileno()], ANSWER_S, select.POLLOUT):
                    raise TimeoutError("no answer") from None
                if error := new.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR):
                    raise OSError(error, os.strerror(error)) from None
        except BaseException:
            new.close()
            raise
        return new

    def expect(self) -> None:
        """Starts the time and the count of bytes that the next answer may take."""
        self._deadline, self._allowance = time.monotonic() + ANSWER_S, MAX_ANSWER

    def wait(self, seconds: float | None) -> bool:
        """Returns whether the player has begun to say something in that time."""
        ready = self._source.wait([self.socket.fileno()], 0 if self._buffer else seconds)
        self.expect()
        return ready or bool(self._buffer)

    def send(self, data: bytes) -> None:
        self.expect()
        while data:
            self._await(select.POLLOUT)
            try:
                data = data[self.socket.send(data, socket.MSG_NOSIGNAL):]
            except ConnectionError:
                raise self.gone() from None

    def line(self, keep: int = MAX_LINE) -> bytes:
        """Returns the start of the next line, without its LF."""
        kept = b""
        while (end := self._buffer.find(b"\n")) < 0:
            kept += self._take(len(self._buffer))[:keep - len(kept)]
            if not self._fill():
                raise self.gone()
        return kept + self._take(end + 1)[:-1][:keep - len(kept)]

    def exactly(self, size: int) -> bytes:
        while len(self._buffer) < size:
            if not self._fill():
                raise self.gone()
        return self._take(size)

    def skip(self, size: int) -> None:
        for start in range(0, size, CHUNK):
            self._allowance = MAX_ANSWER
            self.exactly(min(CHUNK, size - start))

    def rest(self, keep: int) -> bytes:
        """Returns the start of all that comes until the player closes the connection."""
        while self._fill():
            del self._buffer[keep:]
        return self._take(keep)

    def gone(self) -> Trouble:
        return Trouble(f"{self._source.label} has gone; waiting")

    def too_much(self) -> Trouble:
        return Junk(f"{self._source.label} sends too much; waiting")

    def _take(self, size: int) -> bytes:
        data = bytes(self._buffer[:size])
        del self._buffer[:size]
        return data

    def _await(self, event: int) -> None:
        left_s = self._deadline - time.monotonic()
        if left_s <= 0 or not self._source.wait([self.socket.fileno()], left_s, event):
            raise Trouble(f"{self._source.label} does not answer; waiting")

    def _fill(self) -> bool:
        self._await(select.POLLIN)
        try:
            data = self.socket.recv(CHUNK)
        except ConnectionError:
            raise self.gone() from None
        self._allowance -= len(data)
        if self._allowance < 0:
            raise self.too_much()
        self._buffer += data
        return bool(data)
