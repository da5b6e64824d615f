# SPDX-License-Identifier: GPL-2.0
"""Files that may be missing, forbidden, or in any encoding."""
from pathlib import Path


def read_bytes(path: Path) -> bytes:
    """The content, or nothing if it cannot be read."""
    try:
        return path.read_bytes()
    except (OSError, ValueError):
        return b""


def decode(data: bytes) -> str:
    """Text that encode() turns into the same bytes, also if they are not UTF-8."""
    return data.decode("utf-8", "surrogateescape")


def encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def first_line(path: Path) -> str:
    return read_text(path).partition("\n")[0]
