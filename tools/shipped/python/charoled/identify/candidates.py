# SPDX-License-Identifier: GPL-2.0
"""Lines for config.txt, and what our overlays make of them."""
from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..machine import pins
from ..machine.boot import MAX_LINE
from ..machine.devicetree import Node, without_vendor
from ..machine.overlay import Merged, Overlay, load_installed

GPIO, I2C, BACKPACK, SPI = "charoled-gpio", "charoled-i2c", "charoled-backpack", "charoled-spi"
WS0010, US2066 = "ws0010", "us2066"
# They do not decide whether a picture shows, so the result keeps them untried.
PREFERENCES = ("charlcd", "node", "refresh_mode")
CONTROLLERS_PREFERENCES = ("font_table", "graphic", "dim", "rotate")


class Size(NamedTuple):
    columns: int
    rows: int


class Model(NamedTuple):
    controller: str
    size: Size


class Candidate(NamedTuple):
    overlay: str
    parameters: dict[str, str]

    def plus(self, more: dict[str, str]) -> Candidate:
        return Candidate(self.overlay, self.parameters | more)

    def words(self) -> list[str]:
        return [name if value == "true" else f"{name}={value}"
                for name, value in self.parameters.items()]

    def config_lines(self) -> list[str]:
        lines = [f"dtoverlay={self.overlay}"]
        for word in self.words():
            if len(f"{lines[-1]},{word}") <= MAX_LINE:
                lines[-1] += f",{word}"
            else:
                lines.append(f"dtparam={word}")
        return lines


class Module(NamedTuple):
    """What the owner has told of it."""

    # Each way in which it may be connected, the likeliest first
    places: list[Candidate]
    size: Size
    # Its line in config.txt, if it has one
    asked: Overlay | None


def size_of(panel: Node) -> Size:
    return Size(panel.cell("display-width-chars"), panel.cell("display-height-chars"))


def model_of(panel: Node) -> str:
    return without_vendor(panel.string("compatible"))


class Catalogue:
    def __init__(self, folder: Path, tree: Node) -> None:
        self._folder = folder
        self._tree = tree

    def load(self, name: str) -> Overlay:
        return load_installed(self._folder, name)

    def merge(self, candidate: Candidate) -> Merged:
        overlay = self.load(candidate.overlay)
        for name, value in candidate.parameters.items():
            overlay.set(name, value)
        return overlay.merge(self._tree)

    def panel(self, candidate: Candidate) -> Node:
        return self.merge(candidate).panel_node

    def panel_asked(self, asked: Overlay) -> Node:
        return asked.merge(self._tree).panel_node

    def lines(self, candidate: Candidate) -> dict[str, int]:
        """The GPIO of each signal, by its name in the pin_ parameters."""
        merged = self.merge(candidate)
        found = {wire.signal: wire.pin.line for wire in pins.wires_of(merged.panel_node, {})}
        return found | {path: node.cells("gpio")[1] for path, node in merged.nodes.items()
                        if node.cells("gpio")}

    @cached_property
    def models(self) -> dict[str, Model]:
        """Every listed module. The overlay for I2C has exactly those with a US2066."""
        us2066 = self.load(I2C).table("model")
        return {name: Model(US2066 if name in us2066 else WS0010,
                            size_of(self.panel(Candidate(SPI, {"model": name}))))
                for name in self.load(SPI).table("model")}

    def with_preferences(self, found: Candidate, asked: Overlay) -> Candidate:
        before = self.models.get(model_of(self.panel_asked(asked)))
        now = self.models[found.parameters["model"]]
        same = before and before.controller == now.controller
        kept = PREFERENCES + (CONTROLLERS_PREFERENCES if same else ())
        known = self.load(found.overlay).parameters
        return found.plus({name: value for name, value in asked.given.items()
                           if name in kept and name in known})
