# SPDX-License-Identifier: GPL-2.0
"""What the Pi's firmware does for one parameter of an overlay.

A parameter is a property of the overlay's node __overrides__. It lists pairs of
a node's phandle and a declaration, of which our overlays use these kinds:

    NAME, NAME:OFFSET   the value goes into a string, or into a cell
    NAME?, NAME!        the property is there if the value is true, or false
    ...=VALUE           with this value in place of the owner's
    ...{A=B,C,=D}       with B for A, C for itself, and D for any other
    +N -N =N !N         fragment N is on, off, as the value, or the opposite
    name                the node is renamed, which can also switch a fragment
"""
import re
from collections.abc import Iterator

from .devicetree import CELL, Node
from .files import decode, encode

ON, OFF = "__overlay__", "__dormant__"
WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "down": 1, "up": 2,
         "n": 0, "no": 0, "off": 0, "false": 0}
# As in C, 010 is eight and 08 is no number.
NUMBER = re.compile(r"\s*([-+]?)(?:0[xX]([0-9a-fA-F]+)|(0[0-7]*)|([1-9][0-9]*))", re.ASCII)
DECLARATION = re.compile(r"([^:?!={]*)(?::([0-9]+)|([?!]))?(?:=(.*)|\{(.*)\})?", re.DOTALL)
TABLE_ENTRY = re.compile(r"([^=,]*)(?:=(?:'([^']*)'|([^,]*)))?,")


class Refused(ValueError):
    """The firmware skips this value. `choices` is empty if a number was due."""

    def __init__(self, value: str, choices: list[str]) -> None:
        super().__init__(value)
        self.choices = choices


def declarations(parameter: bytes) -> Iterator[tuple[int, str]]:
    while parameter:
        text, _, rest = parameter[CELL:].partition(b"\0")
        yield int.from_bytes(parameter[:CELL], "big"), decode(text)
        parameter = rest


def table_of(declaration: str) -> dict[str, str | None]:
    """A lookup table. None stands for the value itself, and the empty key for any other."""
    match = DECLARATION.fullmatch(declaration)
    if not match or match[5] is None:
        return {}
    return {entry[1]: entry[3] if entry[2] is None else entry[2]
            for entry in TABLE_ENTRY.finditer(match[5] + ",")}


def to_number(value: str) -> int:
    if value in WORDS:
        return WORDS[value]
    match = NUMBER.fullmatch(value or "0")
    if not match:
        raise Refused(value, [])
    sign, hexadecimal, octal, decimal = match.groups()
    digits, base = (hexadecimal, 16) if hexadecimal else (octal, 8) if octal else (decimal, 10)
    return int(sign + digits, base) & 0xFFFFFFFF


def switch_fragments(root: Node, declaration: str, value: str) -> None:
    try:
        is_true = to_number(value) != 0
    except Refused:
        is_true = True
    for sign, number in re.findall(r"([-+=!])([0-9]+)", declaration):
        fragment = root.find(f"fragment@{number}")
        for body in fragment.children if fragment else []:
            body.name = ON if {"+": True, "-": False, "=": is_true, "!": not is_true}[sign] else OFF


def set_property(node: Node, declaration: str, value: str) -> None:
    match = DECLARATION.fullmatch(declaration)
    if not match:
        raise Refused(value, [])
    name, offset, flag, fixed, _ = match.groups()
    if fixed is not None:
        value = fixed
    elif table := table_of(declaration):
        value = _look_up(table, value)
    if offset:
        _set_cell(node, name, int(offset), to_number(value))
    elif flag and (to_number(value) != 0) == (flag == "?"):
        node.properties[name] = b""
    elif flag:
        node.properties.pop(name, None)
    elif name == "name":
        node.name = value
    else:
        node.properties[name] = encode(value) + b"\0"


def _look_up(table: dict[str, str | None], value: str) -> str:
    key = value if value in table else ""
    if key not in table:
        raise Refused(value, list(table))
    result = table[key]
    return value if result is None else result


def _set_cell(node: Node, name: str, offset: int, number: int) -> None:
    # "reg" also is the address in the node's name.
    if name == "reg":
        if "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{number:x}"
        if name not in node.properties:
            return
    old = node.properties.get(name, b"").ljust(offset, b"\0")
    node.properties[name] = old[:offset] + number.to_bytes(CELL, "big") + old[offset + CELL:]
