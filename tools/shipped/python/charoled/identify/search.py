# SPDX-License-Identifier: GPL-2.0
"""Which candidates are tried, and in what order.

The first rounds look for any readable picture, with settings that suit every module. Then come
the controller and the way that the glass is wired, and last those settings are taken away again.
"""
from collections.abc import Iterator
from itertools import permutations

from ..check.trials import SLOW_EXEC_US
from ..errors import Error
from . import owner
from .candidates import (BACKPACK, GPIO, I2C, SPI, US2066, WS0010, Candidate, Catalogue, Model,
                         Module, Size, model_of)
from .stage import Stage

SLOW = {"exec_us": str(SLOW_EXEC_US)}
CONVERTER = {"converter": "1"}
# What a module of each controller may need, the least first. The last suits all.
NEEDS: dict[str, list[dict[str, str]]] = {
    WS0010: [{}, SLOW], US2066: [{}, CONVERTER, SLOW, CONVERTER | SLOW]}
SEGMENTS: list[dict[str, str]] = [{}, {"seg_wiring": "sequential"}]
SCANS: list[dict[str, str]] = [{}, {"scan": "mirrored"}, {"scan": "flipped"}, {"scan": "turned"}]
GENERIC_SIZE = Size(16, 2)
US2066_COLUMNS = 20
DATA_WIRES = ("d4", "d5", "d6", "d7")


class Search:
    def __init__(self, module: Module, catalogue: Catalogue, stage: Stage) -> None:
        self._module = module
        self._catalogue = catalogue
        self._stage = stage
        self._asked_model = model_of(catalogue.panel_asked(module.asked)) if module.asked else ""
        self._overlay = module.places[0].overlay
        asked = catalogue.models.get(self._asked_model)
        self._controllers = [US2066, WS0010] if asked and asked.controller == US2066 else [
            WS0010, US2066]
        if self._overlay == I2C:
            self._controllers = [US2066]
        elif module.size.columns > US2066_COLUMNS:
            self._controllers = [WS0010]

    def run(self) -> Candidate:
        place, controller = self._find_place()
        # On parallel wires, either controller can show text that was meant for the other.
        if self._overlay in (GPIO, BACKPACK) and US2066 in self._controllers:
            inverts = self._stage.shows_inverted(
                place.plus(self._generic(US2066) | NEEDS[US2066][-1]))
            controller = US2066 if inverts else WS0010
        *less, most = NEEDS[controller]
        glasses = [place.plus(glass) for glass in self._glasses(controller)]
        tries = [glass.plus(most) for glass in glasses]
        right = self._stage.pick(tries, exactly=True)
        if not right:
            raise Error("the module answers, but no picture was right; check its size, switch its "
                        "supply off and on, and start again")
        glass = glasses[tries.index(right)]
        return self._stage.pick([*map(glass.plus, less), right], exactly=True) or right

    def _generic(self, controller: str) -> dict[str, str]:
        size = self._module.size
        return {"model": controller} | ({} if size == GENERIC_SIZE else {
            "display_width": str(size.columns), "display_height": str(size.rows)})

    def _glasses(self, controller: str) -> list[dict[str, str]]:
        """A listed module also has its maker's drive values, which no picture can tell apart.

        So one is chosen only if config.txt names it, or if nothing else is right.
        """
        listed = [name for name, model in self._catalogue.models.items()
                  if model == Model(controller, self._module.size) and name != controller]
        glasses = [self._generic(controller)]
        if self._asked_model in listed:
            listed.remove(self._asked_model)
            glasses.insert(0, {"model": self._asked_model})
        if controller == US2066:
            glasses = [glass | wiring | scan
                       for glass in glasses for wiring in SEGMENTS for scan in SCANS]
        return glasses + [{"model": name} for name in listed]

    def _rounds(self) -> Iterator[list[tuple[Candidate, str, dict[str, str]]]]:
        """Each try as its place, its controller, and how its glass is wired."""
        kinds = [(controller, wiring) for controller in self._controllers
                 for wiring in (SEGMENTS if controller == US2066 else [{}])]
        places = self._module.places
        yield [(place, *kind) for place in places for kind in kinds]
        if self._overlay == GPIO:
            print("\nThe four data wires may be in another order.")
            orders = self._other_orders(places[0])
            for kind in kinds:
                yield [(place, *kind) for place in orders]
        elif self._overlay == SPI and "exact" not in places[0].parameters:
            if owner.agrees('\nSome modules need "exact", which switches SPI0 off. '
                            "Is the module all that is on SPI0?"):
                yield [(places[0].plus({"exact": "true"}), WS0010, {})]
        # Small glass may lie wholly outside a picture that is scanned the wrong way.
        if US2066 in self._controllers:
            yield [(place, US2066, wiring | scan)
                   for place in places for wiring in SEGMENTS for scan in SCANS if scan]

    def _other_orders(self, place: Candidate) -> list[Candidate]:
        """Backwards first, and then by how many wires have moved."""
        lines = self._catalogue.lines(place)
        given = tuple(lines[wire] for wire in DATA_WIRES)
        moves = [{f"pin_{wire}": str(line) for wire, line in zip(DATA_WIRES, order)
                  if line != lines[wire]}
                 for order in sorted(permutations(given), key=lambda order: (
                     order != given[::-1], sum(a != b for a, b in zip(order, given))))]
        return [place.plus(moved) for moved in moves if moved]

    def _find_place(self) -> tuple[Candidate, str]:
        for guesses in self._rounds():
            tries = [place.plus(self._generic(controller) | wiring | NEEDS[controller][-1])
                     for place, controller, wiring in guesses]
            if found := self._stage.pick(tries, exactly=False):
                place, controller, _ = guesses[tries.index(found)]
                return place, controller
            if not self._stage.was_reached:
                raise Error('no module answered; check the wires and the supply, and see what '
                            '"charoled check" and "dmesg" say')
        raise Error("no try could be read; check the supply, the module's jumpers, that R/W is "
                    "at ground, and that the data wires are on its pins 11 to 14")
