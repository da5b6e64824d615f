# SPDX-License-Identifier: GPL-2.0
"""What config.txt asks for, against the tree that is running."""
import re
from collections.abc import Iterator

from ..machine.devicetree import Node, to_cells, to_strings
from ..machine.overlay import Overlay
from .config import Request, Wishes
from .findings import Findings


def _describe(name: str, value: bytes | None) -> str:
    """A property for the owner. It leaves out phandles, which the firmware numbers anew."""
    if value is None:
        return "not set"
    if name.endswith("-supply") or not value:
        return "on"
    if name == "gpio" or name.endswith("-gpios"):
        return ",".join(map(str, to_cells(value)[1::3]))
    # Only the first compatible counts, as older overlays have no fallback.
    if name == "compatible" or re.fullmatch(rb"[ -~]+\0", value):
        return to_strings(value)[0]
    return ",".join(map(str, to_cells(value))) or value.hex()


def _compare(path: str, node: Node, tree: Node, overlay: Overlay) -> Iterator[str]:
    running_node = tree.find(path)
    if not running_node:
        yield f"{path} is not there"
        return
    wanted, running = node.plain_properties(), running_node.plain_properties()
    # Any other was added by the kernel, or by an overlay of the owner's.
    for name in {*wanted, *filter(overlay.mentions, running)} - {"name", "phandle"}:
        should_be, has = _describe(name, wanted.get(name)), _describe(name, running.get(name))
        if should_be != has:
            yield f"{name} is {has}, and in config.txt {should_be}"


class Expected:
    """The panels that this Pi surely gets at its next boot, by their paths in the tree."""

    def __init__(self, wishes: Wishes, tree: Node, findings: Findings) -> None:
        self._findings = findings
        self.is_complete = not wishes.unclear and all(one.certain for one in wishes.requests)
        # Where config.txt asks for each
        self.asked_at: dict[str, str] = {}
        self._differences: dict[str, list[str]] = {}
        for request in wishes.requests:
            if request.certain:
                self._add(request, tree)

    def _add(self, request: Request, tree: Node) -> None:
        nodes, panel, missing = request.overlay.merge(tree)
        if panel in self.asked_at:
            cure = ("Give the second a name of its own: node=second."
                    if "node" in request.overlay.parameters
                    else "Give the second another cs= or addr=.")
            self._findings.problem(
                f"Two lines describe the panel {panel}, so the firmware mixes them.",
                "If you have one panel, take out one line. If you have two:", cure,
                f"See {self.asked_at[panel]}, and {request.where}.")
            self._differences.pop(panel, None)
            return
        self.asked_at[panel] = request.where
        lacking = [bus for bus in missing if any(path.startswith(f"&{bus}/") for path in nodes)]
        if lacking and tree.find("aliases"):
            self._findings.problem(
                f"This board has no bus {lacking[0]}, so the overlay is dropped.",
                f"See {request.where}.")
        elif lines := [line for path, node in nodes.items()
                       for line in _compare(path, node, tree, request.overlay)]:
            self._differences[panel] = sorted(lines)

    def tell_differences(self) -> None:
        for panel, lines in self._differences.items():
            self._findings.facts += [f"running: {line}" for line in lines]
            self._findings.problem(
                f"config.txt differs from what is running, for the panel {panel}.",
                *lines, 'Reboot. If you have, see "sudo vclog --msg".')

    def tell_unasked(self, running: list[Node]) -> None:
        for node in running:
            if self.is_complete and node.path not in self.asked_at:
                self._findings.remark(
                    f"{node.path} is running, but no line of config.txt names it.",
                    "Unless it comes from an overlay of your own, a reboot removes it.")
