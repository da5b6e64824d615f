# SPDX-License-Identifier: GPL-2.0
"""The Pi's boot folder, read as its firmware reads it.

The installer and its kernel hooks run without Python, and so install/system.sh has the same
rules. A test holds the two together.
"""
from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .files import read_text

# Debian's raspi-firmware writes config.txt anew for each kernel, with this at its end.
CUSTOM_CONFIG = "etc/default/raspi-firmware-custom"
# The firmware ignores what stands beyond this column.
MAX_LINE = 98


class Line(NamedTuple):
    file: Path
    number: int
    # Those since the last [all], as in ("[pi4]", "[tryboot]")
    filters: tuple[str, ...]
    # Without the blanks around it
    text: str


def has_line(file: Path, pattern: str) -> bool:
    """Some line of the file begins so."""
    return any(re.match(pattern, line) for line in read_text(file).split("\n"))


def forbids_editing(file: Path) -> bool:
    return has_line(file, r"(?i)#.*do not (edit|modify) this file")


def _included(text: str) -> str:
    match = re.fullmatch(r"include[ \t]+/*(.*)", text)
    return match[1] if match else ""


class Boot:
    def __init__(self, folder: Path, root: Path) -> None:
        self.folder = folder
        self.config = folder / "config.txt"
        self.custom_config = root / CUSTOM_CONFIG
        # Of config.txt and what it includes, in order, without comments and empty lines
        self.lines = list(self._read(self.config, [], []))
        # Where a dtoverlay line outlasts an upgrade
        self.owners_file = self._find_owners_file()

    @classmethod
    def find(cls, root: Path) -> Boot | None:
        # On Raspberry Pi OS, /boot/config.txt is only a signpost to the other, also
        # while that is not mounted.
        for folder in root / "boot/firmware", root / "boot":
            config = folder / "config.txt"
            if os.path.exists(config) and not has_line(config, "[^#]*moved to /boot/firmware"):
                return cls(folder, root)
        return None

    @property
    def is_generated(self) -> bool:
        """A change of the owner's file reaches config.txt only by dpkg-reconfigure."""
        return self.owners_file == self.custom_config

    def setting(self, name: str, default: str = "") -> str:
        """Its value for every Pi, whatever stands under a filter."""
        values = [line.text.removeprefix(f"{name}=") for line in self.lines
                  if line.text.startswith(f"{name}=") and not line.filters]
        return values[-1] if values else default

    def overlay_file(self, name: str) -> Path:
        """The copy that an ordinary boot reads. A prefix need not end in a slash."""
        plain = self.setting("overlay_prefix", "overlays/")
        prefixed = self.setting("os_prefix") + plain
        # The firmware heeds os_prefix only where it finds a README among the overlays.
        prefix = prefixed if os.path.exists(f"{self.folder}/{prefixed}README") else plain
        return Path(f"{self.folder}/{prefix}{name}.dtbo")

    def _read(self, file: Path, filters: list[str], reading: list[Path]) -> Iterator[Line]:
        if file in reading:
            return
        for number, raw in enumerate(read_text(file).split("\n"), 1):
            text = raw.lstrip(" \t").rstrip(" \t\r")
            if not text or text.startswith("#"):
                continue
            if section := re.match(r"\[[^]]*\]", text.lower()):
                filters.append(section[0])
                if section[0] == "[all]":
                    filters.clear()
            yield Line(file, number, tuple(filters), text)
            if _included(text) and "[none]" not in filters:
                yield from self._read(self.folder / _included(text), filters, [*reading, file])

    def _find_owners_file(self) -> Path:
        if has_line(self.config, f"#.*/{CUSTOM_CONFIG}"):
            return self.custom_config
        if not forbids_editing(self.config):
            return self.config
        # Volumio replaces its config.txt, which says so, and includes a file for the owner.
        files = [self.folder / _included(line.text) for line in self.lines
                 if _included(line.text) and not line.filters]
        return next((file for file in reversed(files) if not forbids_editing(file)), self.config)
