# SPDX-License-Identifier: GPL-2.0
"""The GPIO lines of a panel, and who else wants or has them."""
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .devicetree import Node, to_cells
from .files import read_bytes, read_text

GPIO_USERS = Path("/sys/kernel/debug/gpio")
# Wolfson's codecs have names of their own, and "nr-gpios" is a count.
GPIO_PROPERTY = re.compile(r"(.*-)?(?<!nr-)gpios?|wlf,(reset|ldoena)")
# The panel's supplies, and the parameter that gives each a switch
SUPPLIES = {"vdd-supply": "power", "vcc-supply": "vcc"}


class Pin(NamedTuple):
    # The phandle of its controller
    chip: int
    line: int


class Wire(NamedTuple):
    pin: Pin
    # As in the name of its property: "rs", "enable", "data"
    role: str
    # As in the name of its parameter: "rs", "en", "d4"
    signal: str


def _listed(cells: list[int], nodes: dict[int, Node]) -> Iterator[Pin]:
    """The pins in a property such as cs-gpios, where a lone 0 leaves a place empty."""
    while len(cells) > 1:
        chip, *cells = cells
        if chip:
            yield Pin(chip, cells[0])
            cells = cells[nodes.get(chip, Node()).cell("#gpio-cells", 2):]


def wires_of(panel: Node, nodes: dict[int, Node]) -> list[Wire]:
    """The lines that the driver drives itself. `nodes` is the tree by phandle."""
    wires = []
    for name in sorted(name for name in panel.properties if name.endswith("-gpios")):
        role = name.removesuffix("-gpios")
        pins = list(_listed(panel.cells(name), nodes))
        # The last of four or of eight data lines is D7.
        for bit, pin in enumerate(pins, 8 - len(pins)):
            wires.append(Wire(pin, role, {"data": f"d{bit}", "enable": "en"}.get(role, role)))
    return wires


def switches_of(panel: Node, nodes: dict[int, Node]) -> dict[Node, Wire]:
    """The panel's supplies that a line switches."""
    return {supply: Wire(pin, signal, signal) for name, signal in SUPPLIES.items()
            if (supply := nodes.get(panel.cell(name)))
            for pin in _listed(supply.cells("gpio"), nodes)}


def _in_group(group: Node) -> Iterator[Pin]:
    """Before the Pi 5 a pin group lists numbers; on it, names such as gpio18."""
    chip = next((node for node in group.lineage() if "gpio-controller" in node.properties), None)
    if not chip:
        return
    for part in group.walk():
        named = [int(name[4:]) for name in part.strings("pins")
                 if re.fullmatch("gpio[0-9]+", name)]
        yield from (Pin(chip.cell("phandle"), line) for line in part.cells("brcm,pins") + named)


def _claimed_by(node: Node, nodes: dict[int, Node]) -> Iterator[Pin]:
    if "gpio-hog" in node.properties and node.parent:
        lines = node.cells("gpios")[::node.parent.cell("#gpio-cells") or 2]
        yield from (Pin(node.parent.cell("phandle"), line) for line in lines)
        return
    for name in filter(GPIO_PROPERTY.fullmatch, node.properties):
        yield from _listed(node.cells(name), nodes)
    chip = nodes.get(node.cell("interrupt-parent"), Node())
    if "gpio-controller" in chip.properties and "interrupts" in node.properties:
        yield Pin(chip.cell("phandle"), node.cell("interrupts"))
    # A controller's own groups only say how its pins begin.
    if "gpio-controller" not in node.properties:
        for phandle in node.cells("pinctrl-0"):
            yield from _in_group(nodes.get(phandle, Node()))


def claims(tree: Node) -> dict[Node, set[Pin]]:
    """What each enabled node asks for, whether or not its driver got it."""
    nodes = tree.by_phandle()
    return {node: pins for node in tree.walk()
            if not node.name.startswith("__") and node.is_enabled()
            and (pins := set(_claimed_by(node, nodes)))}


def holders() -> dict[Pin, str]:
    """The user that the kernel has given each line to. Only root can read them."""
    found, chip, base = {}, [], 0
    for line in read_text(GPIO_USERS).split("\n"):
        if line.startswith("gpiochip"):
            parent = re.search("parent: ([^/]+)/([^,]+),", line)
            device = parent and Path("/sys/bus", parent[1], "devices", parent[2])
            chip = to_cells(read_bytes(device / "of_node/phandle")) if device else []
            first = re.search("GPIOs ([0-9]+)-", line)
            base = int(first[1]) if first else 0
        elif chip and (used := re.match(r" *gpio-([0-9]+) *\([^|]*\|(.*[^ ]) *\)", line)):
            found[Pin(chip[0], int(used[1]) - base)] = used[2]
    return found
