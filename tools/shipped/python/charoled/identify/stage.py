# SPDX-License-Identifier: GPL-2.0
"""Putting candidates on the glass, each with its own number."""
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..check.changes import Changes
from ..machine.running import output_of
from . import dtoverlay, owner
from .aside import find_panel
from .candidates import BACKPACK, Candidate, Catalogue, Size

# The kernel refuses an overlay whose nodes the firmware has made already, so the tries get other
# names. Each is as long as the old one, which keeps the compiled overlay whole.
RENAMED = {b"auxdisplay": b"trialpanel", b"display@": b"attempt@",
           b"charoled-vdd@": b"identify-vdd@", b"charoled-vcc@": b"identify-vcc@"}
TRIAL_NODES = ("trialpanel", "attempt@")
BIND_SECONDS = 2
ANY_NUMBER = "##"


def picture(number: str, size: Size) -> list[str]:
    """Glass that is wired otherwise shows only a part, so the number stands all over it.

    Each row ends with a letter of its own, so that a wrong size shows.
    """
    word, room = f"Try {number} ", size.columns - 1
    row = (word * max(room // len(word), 1)).ljust(room, "-")[:room]
    return [row + letter for letter in "ABCD"[:size.rows]]


class Stage:
    def __init__(self, catalogue: Catalogue, size: Size, seconds: int) -> None:
        self._catalogue = catalogue
        self._size = size
        self._seconds = seconds
        # No number is used twice, since one may linger in the module's memory.
        self._number = 9
        # The driver has taken at least one candidate.
        self.was_reached = False

    @contextmanager
    def _showing(self, candidate: Candidate, rows: list[str]) -> Iterator[Changes | None]:
        """None if the driver refuses it, as when nothing answers at its address."""
        blob = self._catalogue.load(candidate.overlay).blob
        for old, new in RENAMED.items():
            blob = blob.replace(old, new)
        # udev finds this one driver by the node's name, which has just changed.
        if candidate.overlay == BACKPACK:
            output_of("modprobe", BACKPACK)
        # Programs that wait for /dev/lcd are not to find it.
        with dtoverlay.applied(dtoverlay.TRIAL, blob, [*candidate.words(), "charlcd=off"]):
            panel = find_panel(lambda node: node.name.startswith(TRIAL_NODES), BIND_SECONDS)
            changes = Changes(panel) if panel else None
            if changes:
                changes.show_rows(rows)
            reached = changes is not None and not changes.refused
            self.was_reached |= reached
            yield changes if reached else None

    def shows_inverted(self, candidate: Candidate) -> bool:
        with self._showing(candidate, ["Bright?"]) as changes:
            if not changes:
                return False
            changes.set("invert", 1)
            return owner.agrees("\nIs the glass bright now, with dark marks on it?")

    def pick(self, candidates: Iterable[Candidate], exactly: bool) -> Candidate | None:
        """The one whose number the owner types, during the round or after it."""
        numbered = {str(number): candidate
                    for number, candidate in enumerate(candidates, self._number + 1)}
        if not numbered:
            return None
        self._number += len(numbered)
        print(f"\nWatch the module, for up to {len(numbered)} tries. As soon as "
              + ("it shows exactly this, the\nright way round" if exactly else
                 "you can read this, even\nmirrored or upside down")
              + f", type the number that stands for {ANY_NUMBER}, and Enter.")
        print(*(f"    |{row}|" for row in picture(ANY_NUMBER, self._size)), sep="\n", flush=True)
        while True:
            shown: dict[str, Candidate] = {}
            answer = self._play(numbered, shown)
            if not answer and shown:
                choices = {key: key for key in (*shown, "none", "again")}
                answer = owner.choose("\nWhich number was it? Or type none, or again:", "", choices)
            if answer != "again":
                return shown.get(answer)

    def _play(self, numbered: dict[str, Candidate], shown: dict[str, Candidate]) -> str:
        """A number in `shown`, or nothing if the owner has typed none by the end."""
        for number, candidate in numbered.items():
            with self._showing(candidate, picture(number, self._size)) as changes:
                if not changes:
                    continue
                shown[number] = candidate
                # The number is not printed: it must come from the glass.
                print("*", end="", flush=True)
                while answer := owner.listen(self._seconds):
                    if answer in shown:
                        return answer
                    print("That number has not been tried. Type the one after Try, or wait.")
        return ""
