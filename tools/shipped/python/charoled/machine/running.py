# SPDX-License-Identifier: GPL-2.0
"""The running system: its device tree, its devices, and the kernel's log."""
import os
import re
import subprocess
from functools import cached_property
from pathlib import Path

from .boot import Boot
from .devicetree import Node, read_folder
from .files import decode

BUSES = ("platform", "spi", "i2c")


def output_of(*command: str) -> str | None:
    """What a command prints, or None if it is missing or fails."""
    # A user's PATH lacks the folders of modinfo.
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    try:
        return decode(subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                                     env={**os.environ, "PATH": path}, check=True).stdout)
    except (OSError, subprocess.CalledProcessError):
        return None


def is_bound(device: Path | None) -> bool:
    return device is not None and (device / "driver").exists()


class Machine:
    """Each part is read once, when it is first asked for."""

    def __init__(self, root: Path | None = None) -> None:
        """The boot folder, the tree and the headers are under `root`, or $CHAROLED_ROOT."""
        self.root = root or Path(os.environ.get("CHAROLED_ROOT") or "/")
        self.tree_folder = self.root / "sys/firmware/devicetree/base"
        self.release = os.uname().release

    @cached_property
    def boot(self) -> Boot | None:
        return Boot.find(self.root)

    @cached_property
    def tree(self) -> Node:
        return read_folder(self.tree_folder)

    @property
    def is_pi(self) -> bool:
        return any(name.startswith("raspberrypi,") for name in self.tree.strings("compatible"))

    def device_of(self, node: Node) -> Path | None:
        """Its folder in sysfs, as /sys/bus/BUS/devices/NAME, if its bus offers it."""
        return self._devices.get(f"{self.tree_folder.resolve()}{node.path}")

    def logged(self, pattern: str) -> list[str]:
        """The lines of the kernel's log that match."""
        return list(filter(re.compile(pattern).search, self._log))

    @cached_property
    def _devices(self) -> dict[str, Path]:
        found: dict[str, Path] = {}
        for bus in BUSES:
            for link in sorted(Path("/sys/bus", bus, "devices").glob("*/of_node")):
                found.setdefault(str(link.resolve()), link.parent)
        return found

    @cached_property
    def _log(self) -> list[str]:
        log = output_of("dmesg", "-t") or output_of("journalctl", "-kbq", "-o", "cat")
        return (log or "").split("\n")
