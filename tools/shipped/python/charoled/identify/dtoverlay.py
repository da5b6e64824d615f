# SPDX-License-Identifier: GPL-2.0
"""Overlays on the running Pi, through its command dtoverlay."""
import os
import shutil
import struct
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ..errors import Error
from ..machine.devicetree import BEGIN_NODE, CELL, END, END_NODE, MAGIC, PROPERTY
from ..machine.files import decode, encode
from ..machine.running import output_of

# The names of our two overlays in "dtoverlay -l"
TRIAL, ASIDE = "charoled-trial", "charoled-aside"
HEADER = struct.Struct(">10I")
NO_RESERVED_MEMORY = bytes(16)
VERSION, OLDEST_VERSION = 17, 16


def _run(arguments: Sequence[str], cure: str) -> str:
    done = subprocess.run(["dtoverlay", *arguments], stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    said = " ".join(decode(done.stdout).split())
    if done.returncode:
        raise Error(f'dtoverlay failed with "{said}"; {cure}')
    # udev loads the driver, and applies the owner's settings.
    if os.path.exists("/run/udev/control"):
        output_of("udevadm", "settle", "--timeout=10")
    return said


def check_usable() -> None:
    if not shutil.which("dtoverlay"):
        raise Error('there is no dtoverlay; on Raspberry Pi OS run "sudo apt install raspi-utils", '
                    'and elsewhere use "charoled check"')
    loaded = _run(["-l"], 'this needs Raspberry Pi\'s own kernel, so use "charoled check"').split()
    if ours := [name for name in (TRIAL, ASIDE) if name in loaded]:
        cure = " && ".join(f"sudo dtoverlay -r {name}" for name in ours)
        raise Error("another charoled identify is running, or was killed; "
                    f'let it end, or run "{cure}"')


@contextmanager
def applied(name: str, blob: bytes, parameters: Sequence[str] = ()) -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, f"{name}.dtbo")
        file.write_bytes(blob)
        _run([str(file), *parameters], '"dmesg" may say why')
    try:
        yield
    finally:
        _run(["-r", name], "a reboot takes the overlay off")


def switching_off(paths: Sequence[str]) -> bytes:
    """A compiled overlay that disables these nodes. An owner's machine may lack dtc."""
    names = b"target-path\0status\0"

    def padded(data: bytes) -> bytes:
        return data + bytes(-len(data) % CELL)

    def text(name: bytes, value: str) -> bytes:
        data = encode(value) + b"\0"
        return struct.pack(">3I", PROPERTY, len(data), names.index(name)) + padded(data)

    def node(name: str, *content: bytes) -> bytes:
        return b"".join([struct.pack(">I", BEGIN_NODE), padded(encode(name) + b"\0"), *content,
                         struct.pack(">I", END_NODE)])

    tree = node("", *(node(f"fragment@{number}", text(b"target-path", path),
                           node("__overlay__", text(b"status", "disabled")))
                      for number, path in enumerate(paths))) + struct.pack(">I", END)
    tree_at = HEADER.size + len(NO_RESERVED_MEMORY)
    names_at = tree_at + len(tree)
    return HEADER.pack(MAGIC, names_at + len(names), tree_at, names_at, HEADER.size, VERSION,
                       OLDEST_VERSION, 0, len(names), len(tree)) + NO_RESERVED_MEMORY + tree + names
