# SPDX-License-Identifier: GPL-2.0
"""charoled identify: finds the line for config.txt by trying candidates on the running Pi."""
import os

from ..check.advice import config_to_edit
from ..check.config import ConfigCheck
from ..check.findings import Findings
from ..cli import UsageError
from ..cli.options import parse_verb
from ..errors import Error
from ..machine.boot import Boot
from ..machine.installation import Installation
from ..machine.overlay import Overlay
from ..machine.running import Machine
from . import dtoverlay, interview, owner
from .aside import set_aside
from .candidates import Candidate, Catalogue
from .reach import Reach
from .search import Search
from .stage import Stage

USAGE = """\
Usage: sudo charoled identify [--seconds N]

Finds the line for config.txt for a dark or unknown module. It asks how the
module is connected, tries one candidate after another, each of which shows its
own number, and asks which number you could read. It changes no file.

  -s, --seconds N    show each number for so long, instead of 2 seconds"""


def _seconds(panel: str | None, arguments: list[str]) -> int:
    options, others = parse_verb(arguments, USAGE, ["--seconds="], {"-s": "--seconds"})
    if others:
        raise UsageError(f'there is no option "{others[0]}"; try "charoled identify --help"')
    if panel is not None:
        raise UsageError("identify asks which module you mean; leave out -d")
    seconds = options.get("--seconds", "2")
    if seconds not in map(str, range(1, 61)):
        raise UsageError("--seconds takes a whole number from 1 to 60")
    return int(seconds)


def _print_result(found: Candidate, asked: Overlay | None, catalogue: Catalogue,
                  boot: Boot | None) -> None:
    if asked:
        found = catalogue.with_preferences(found, asked)
        if "read_back" in asked.given:
            print("read_back was not tried, and is left out.")
    print(f"\nPut this in {config_to_edit(boot) if boot else 'config.txt'}, in place of any "
          "lines for this\nmodule, and reboot:\n", *found.config_lines(), sep="\n")


def main(panel: str | None, arguments: list[str]) -> int:
    seconds = _seconds(panel, arguments)
    if os.geteuid() != 0:
        raise Error('trying overlays needs root; run "sudo charoled identify"')
    dtoverlay.check_usable()
    machine, installation = Machine(), Installation()
    with owner.endings_held_back(), installation.overlays() as overlays:
        catalogue = Catalogue(overlays, machine.tree)
        wishes = machine.boot and ConfigCheck(machine.boot, machine.tree, overlays, installation,
                                              Findings()).run()
        module = interview.ask([request.overlay for request in wishes.requests] if wishes else [],
                               catalogue)
        reach = Reach(machine, catalogue, module)
        if not owner.agrees(f"\nThis will write to {reach.describe()}.\n"
                            "Is nothing but the module there?"):
            raise Error("nothing was tried; start again, and name only what goes to the module")
        with set_aside(machine, reach.in_the_way):
            found = Search(module, catalogue, Stage(catalogue, module.size, seconds)).run()
        _print_result(found, module.asked, catalogue, machine.boot)
    return 0
