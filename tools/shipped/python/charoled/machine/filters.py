# SPDX-License-Identifier: GPL-2.0
"""Which sections of config.txt, such as [pi4], a Pi reads."""
import re
from collections.abc import Iterable
from typing import NamedTuple

# How the board's model goes on after "Raspberry Pi", and the filters that match it
BOARDS = (
    ("Zero 2", "[pi0][pi0w][pi02]"),
    ("Zero W", "[pi0][pi0w]"),
    ("Zero", "[pi0]"),
    ("Model", "[pi1]"),
    ("2 ", "[pi2]"),
    (r"3 .*(Plus|\+)", "[pi3][pi3+]"),
    ("3 ", "[pi3]"),
    ("400", "[pi4][pi400]"),
    ("4 ", "[pi4]"),
    ("500", "[pi5][pi500]"),
    ("5( |$)", "[pi5]"),
    ("Compute Module 3 Plus", "[pi3][pi3+][cm3][cm3+]"),
    ("Compute Module 3", "[pi3][cm3]"),
    ("Compute Module 4S", "[pi4][cm4s]"),
    ("Compute Module 4", "[pi4][cm4]"),
    ("Compute Module 5", "[pi5][cm5]"),
)


class Verdict(NamedTuple):
    # The filter for which this Pi skips the line, if any
    barrier: str = ""
    # False if it depends on what only the firmware saw, such as a monitor or a pin's level
    certain: bool = True


def weigh(filters: Iterable[str], board_model: str) -> Verdict:
    """A model filter replaces an earlier one. Filters of other kinds add up."""
    wanted, certain = "", True
    for section in filters:
        if section == "[none]":
            return Verdict(section)
        if re.match(r"\[(pi|cm)[0-9]", section):
            wanted = section
        else:
            certain = False
    if not wanted:
        return Verdict(certain=certain)
    model = board_model.removeprefix("Raspberry Pi ")
    matching = next((names for start, names in BOARDS if re.match(start, model)), "")
    if matching and wanted not in matching:
        return Verdict(wanted)
    return Verdict(certain=certain and bool(matching))
