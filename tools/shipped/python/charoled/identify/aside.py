# SPDX-License-Identifier: GPL-2.0
"""Making room for the tries, and bringing the panel back afterwards.

dtoverlay cannot remove what the firmware has applied, and an unbound device keeps its address.
So an overlay disables the panel's node. When that is taken off, the kernel makes the device anew.
"""
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..check.changes import Changes
from ..check.sysfs import PanelFiles
from ..cli import warn
from ..errors import Error
from ..machine.devicetree import Node
from ..machine.files import first_line, read_bytes
from ..machine.running import Machine
from ..settings import ALLOWED
from . import dtoverlay

POLL_SECONDS = 0.1
RETURN_SECONDS = 5


def find_panel(is_its_node: Callable[[Path], bool], seconds: float = 0) -> PanelFiles | None:
    """Waits so long for the driver to bind."""
    deadline = time.monotonic() + seconds
    while True:
        for folder in Path("/sys/class/charoled").glob("charoled*"):
            if is_its_node((folder / "device/of_node").resolve()):
                return PanelFiles(folder.name)
        if time.monotonic() >= deadline:
            return None
        time.sleep(POLL_SECONDS)


def _framebuffer(panel: PanelFiles) -> Path | None:
    folder = panel.framebuffer()
    return folder and Path("/dev", folder.name)


def _refuse_if_open(panel: PanelFiles) -> None:
    """Its files would be dead after the tries."""
    files = {str(panel.device_file), str(_framebuffer(panel))}
    if "no-charlcd" not in panel.node().properties:
        files.add("/dev/lcd")
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            for link in (process / "fd").iterdir():
                if os.readlink(link) in files:
                    raise Error(f"{first_line(process / 'comm')} (process {process.name}) has "
                                f"{panel.name} open; stop it, or its service, first")


class Keepsake:
    """A panel's settings and picture."""

    def __init__(self, panel: PanelFiles, node: Path) -> None:
        self._name = panel.name
        self._node = node
        self._rows = [read_bytes(panel / f"row{y}") for y in range(panel.rows)]
        framebuffer = _framebuffer(panel)
        self._dots = read_bytes(framebuffer) if framebuffer else b""
        # Any of the others may light the panel, so power_state comes last.
        self._settings = {name: first_line(panel.setting(name))
                          for name in sorted(ALLOWED, key="power_state".__eq__)}

    def restore(self) -> None:
        panel = find_panel(self._node.__eq__, RETURN_SECONDS)
        if not panel:
            warn(f"{self._name} has not come back; reboot")
            return
        changes = Changes(panel)
        # The rows read as UTF-8, and so must be written back in it.
        changes.set("encoding", "utf-8")
        for y, row in enumerate(self._rows):
            changes.put(panel / f"row{y}", row)
        if framebuffer := _framebuffer(panel):
            changes.put(framebuffer, self._dots)
        for name, value in self._settings.items():
            changes.set(name, value)


@contextmanager
def set_aside(machine: Machine, nodes: list[Node]) -> Iterator[None]:
    if not nodes:
        yield
        return
    keepsakes = []
    for node in nodes:
        folder = Path(f"{machine.tree_folder.resolve()}{node.path}")
        if panel := find_panel(folder.__eq__):
            _refuse_if_open(panel)
            keepsakes.append(Keepsake(panel, folder))
    try:
        with dtoverlay.applied(dtoverlay.ASIDE,
                               dtoverlay.switching_off([node.path for node in nodes])):
            yield
    finally:
        for keepsake in keepsakes:
            keepsake.restore()
