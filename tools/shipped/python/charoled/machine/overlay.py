# SPDX-License-Identifier: GPL-2.0
"""One of our compiled overlays, and what the Pi's firmware makes of it."""
import copy
from pathlib import Path
from typing import NamedTuple

from ..errors import Error
from . import parameters
from .devicetree import Node, read_blob, to_strings
from .files import encode, read_bytes


class Merged(NamedTuple):
    """What an overlay adds to a board, by the paths that the nodes have there."""

    nodes: dict[str, Node]
    panel: str
    # The aliases and labels that it aims at and the board lacks. Such a path begins "&NAME".
    missing: list[str]

    @property
    def panel_node(self) -> Node:
        return self.nodes[self.panel]


def _lay_over(target: Node, source: Node) -> None:
    target.properties.update(item for item in source.properties.items() if item[0] != "phandle")
    for child in source.children:
        _lay_over(target.find(child.name) or Node(child.name, target), child)


class Overlay:
    def __init__(self, file: Path) -> None:
        """With no parameter set. Raises ValueError if it is missing, damaged or not ours."""
        self.name = file.stem
        self.blob = read_bytes(file)
        self._root = read_blob(self.blob)
        self._by_phandle = self._root.by_phandle()
        self._overrides = self._root.properties_at("__overrides__")
        label = self._root.path_of("__symbols__", "panel")
        panel = self._root.find(label)
        if not label or not panel:
            raise ValueError(f"{file} has no panel")
        self._panel = panel
        # The parameters that have been set, with their values
        self.given: dict[str, str] = {}

    @property
    def parameters(self) -> list[str]:
        return list(self._overrides)

    def table(self, parameter: str) -> dict[str, str | None]:
        """The first lookup table of a parameter, which says what it takes. It may have none."""
        pairs = parameters.declarations(self._overrides.get(parameter, b""))
        return next(filter(None, (parameters.table_of(text) for _, text in pairs)), {})

    def mentions(self, name: str) -> bool:
        """It has that property somewhere, or a parameter sets it."""
        return encode(name) in self.blob

    def set(self, parameter: str, value: str = "true") -> None:
        """Raises KeyError for a parameter that it lacks, and Refused for such a value."""
        for phandle, declaration in parameters.declarations(self._overrides[parameter]):
            if phandle in self._by_phandle:
                parameters.set_property(self._by_phandle[phandle], declaration, value)
            else:
                parameters.switch_fragments(self._root, declaration, value)
        self.given[parameter] = value

    def merge(self, board: Node) -> Merged:
        """Neither the board nor the overlay is changed. Phandles keep the overlay's numbers."""
        root, panel = copy.deepcopy((self._root, self._panel))
        own = root.by_phandle()
        nodes: dict[str, Node] = {}
        missing, panel_path = [], "/"
        active = [(fragment, body) for fragment in root.children
                  for body in fragment.children if body.name == parameters.ON]
        # Fragments that aim at a node of the overlay itself go first, in their order.
        for fragment, body in active:
            if target := own.get(fragment.cell("target")):
                _lay_over(target, body)
        for fragment, body in active:
            if fragment.cell("target") in own:
                continue
            place = self._board_path(fragment, board)
            if place.startswith("&"):
                missing.append(place[1:])
            for node in list(body.walk())[1:]:
                path = place + node.path.removeprefix(body.path)
                nodes.setdefault(path, Node(node.name)).properties.update(node.properties)
                if node is panel:
                    panel_path = path
        return Merged(nodes, panel_path, missing)

    def _board_path(self, fragment: Node, board: Node) -> str:
        name, names = fragment.string("target-path"), "aliases"
        if name.startswith("/"):
            return name.rstrip("/")
        if not name:
            names = "__symbols__"
            name = next((label for label, uses in self._root.properties_at("__fixups__").items()
                         if f"{fragment.path}:target:0" in to_strings(uses)), "")
        return board.path_of(names, name) or f"&{name}"


def load_installed(folder: Path, name: str) -> Overlay:
    """One of charoled's own copies, without which a command cannot go on."""
    file = folder / f"{name}.dtbo"
    try:
        return Overlay(file)
    except ValueError:
        raise Error(f"{file} is missing or damaged; install charoled again") from None
