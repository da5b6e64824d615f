# SPDX-License-Identifier: GPL-2.0
"""What the check has found so far, and the report made of it."""
import re
from pathlib import Path

from ..machine.files import read_text
from ..machine.running import Machine

OS_RELEASE = Path("/etc/os-release")
REPORTED_LOG_LINES = 10


class Findings:
    def __init__(self) -> None:
        self.problems: list[str] = []
        # For the report alone
        self.facts: list[str] = []

    def remark(self, what: str, *advice: str) -> None:
        print(f"* {what}", *advice, sep="\n    ")

    def problem(self, what: str, *advice: str) -> None:
        """A remark that fails the check, and goes in the report."""
        self.problems.append(what)
        self.remark(what, *advice)

    def report(self, machine: Machine, version: str) -> None:
        system = re.search(r"""(?m)^PRETTY_NAME=["']?(.*?)["']?$""", read_text(OS_RELEASE))
        print("\n--- Report: send this in, with what is printed on the module ---")
        print(f"charoled {version}, Linux {machine.release}, {system[1] if system else 'unknown'}")
        print(f"board: {machine.tree.string('model') or 'unknown'}")
        for fact in self.facts:
            print(fact)
        for problem in self.problems:
            print(f"problem: {problem}")
        for line in machine.logged("charoled|pcf857x|already requested")[-REPORTED_LOG_LINES:]:
            print(f"log: {line}")
