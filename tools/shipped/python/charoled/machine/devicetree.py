# SPDX-License-Identifier: GPL-2.0
"""Device trees: the running one, and compiled ones. An owner's machine may lack fdtget."""
from __future__ import annotations

import os
import struct
from collections.abc import Iterator
from pathlib import Path

from .files import decode, read_bytes

MAGIC = 0xD00DFEED
BEGIN_NODE, END_NODE, PROPERTY, PADDING, END = 1, 2, 3, 4, 9
CELL = 4


def to_cells(value: bytes) -> list[int]:
    return list(struct.unpack_from(f">{len(value) // CELL}I", value))


def to_strings(value: bytes) -> list[str]:
    return decode(value).removesuffix("\0").split("\0") if value else []


def without_vendor(name: str) -> str:
    return name.rpartition(",")[2]


class Node:
    def __init__(self, name: str = "", parent: Node | None = None) -> None:
        self.name = name
        self.parent = parent
        self.properties: dict[str, bytes] = {}
        self.children: list[Node] = []
        if parent:
            parent.children.append(self)

    @property
    def path(self) -> str:
        """As in "/soc/gpio". That of the root is empty."""
        return f"{self.parent.path}/{self.name}" if self.parent else ""

    def walk(self) -> Iterator[Node]:
        """This node and all below it, each before its children."""
        yield self
        for child in self.children:
            yield from child.walk()

    def lineage(self) -> Iterator[Node]:
        """This node and all above it."""
        yield self
        if self.parent:
            yield from self.parent.lineage()

    def find(self, path: str) -> Node | None:
        name, _, rest = path.lstrip("/").partition("/")
        if not name:
            return self
        return next((child.find(rest) for child in self.children if child.name == name), None)

    def properties_at(self, path: str) -> dict[str, bytes]:
        node = self.find(path)
        return node.properties if node else {}

    def path_of(self, names: str, name: str) -> str:
        """What a name stands for among the "aliases" or the "__symbols__". Empty if nothing."""
        return next(iter(to_strings(self.properties_at(names).get(name, b""))), "")

    def cells(self, name: str) -> list[int]:
        return to_cells(self.properties.get(name, b""))

    def cell(self, name: str, default: int = 0) -> int:
        return next(iter(self.cells(name)), default)

    def strings(self, name: str) -> list[str]:
        return to_strings(self.properties.get(name, b""))

    def string(self, name: str) -> str:
        return next(iter(self.strings(name)), "")

    def plain_properties(self) -> dict[str, bytes]:
        """By their names without a vendor's prefix, which older overlays lack.

        If the node has both forms, the one with the prefix counts, as for the driver.
        """
        names = sorted(self.properties, key=lambda name: "," in name)
        return {without_vendor(name): self.properties[name] for name in names}

    def is_enabled(self) -> bool:
        return all(node.string("status") in ("", "ok", "okay") for node in self.lineage())

    def by_phandle(self) -> dict[int, Node]:
        return {node.cell("phandle"): node for node in self.walk() if node.cell("phandle")}


def read_folder(folder: Path, node: Node | None = None) -> Node:
    """A tree as sysfs shows it. It is empty if there is no such folder."""
    node = node or Node()
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError:
        return node
    for entry in entries:
        if entry.is_dir(follow_symlinks=False):
            read_folder(Path(entry), Node(entry.name, node))
        else:
            node.properties[entry.name] = read_bytes(Path(entry))
    return node


def read_blob(blob: bytes) -> Node:
    """A compiled tree. Raises ValueError if it is damaged."""
    try:
        return _parse(blob)
    except struct.error as error:
        raise ValueError("the tree is cut short") from error


def _parse(blob: bytes) -> Node:
    def text_at(offset: int) -> bytes:
        return blob[offset:blob.index(b"\0", offset)]

    magic, size, at, names = struct.unpack_from(">4I", blob)
    if magic != MAGIC or size > len(blob):
        raise ValueError("this is not a whole device tree")
    root, open_nodes = None, list[Node]()
    while True:
        (token,) = struct.unpack_from(">I", blob, at)
        at += CELL
        if token == BEGIN_NODE:
            name = text_at(at)
            open_nodes.append(Node(decode(name), open_nodes[-1] if open_nodes else None))
            root = root or open_nodes[0]
            at += len(name) + 1
        elif token == PROPERTY and open_nodes:
            length, name_at = struct.unpack_from(">2I", blob, at)
            at += 2 * CELL
            open_nodes[-1].properties[decode(text_at(names + name_at))] = blob[at:at + length]
            at += length
        elif token == END_NODE and open_nodes:
            open_nodes.pop()
        elif token == END and root:
            return root
        elif token != PADDING:
            raise ValueError(f"token {token} is out of place")
        at += -at % CELL
