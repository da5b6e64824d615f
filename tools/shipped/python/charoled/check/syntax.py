# SPDX-License-Identifier: GPL-2.0
"""Mistakes in how config.txt is typed or saved."""
import re
from pathlib import Path

from ..machine.files import read_bytes

BYTE_ORDER_MARK = "\ufeff"


def is_plain_text(file: Path) -> bool:
    """Not UTF-16, and with line ends that Unix or Windows makes."""
    return not re.search(rb"\0|\r[^\r\n]", read_bytes(file))


def mistake_in(line: str) -> tuple[str, str] | None:
    """Why the firmware cannot take a line that is meant for a panel, and the cure."""
    if line.startswith(BYTE_ORDER_MARK):
        return (f'A byte-order mark stands before "{line[1:]}".',
                "Save the file without one, or begin it with an empty line.")
    if glued := re.match(r"([ -~]+)((dtoverlay=|dtparam=|\[all\]).*)", line.partition("#")[0]):
        return f'"{glued[2]}" is glued to "{glued[1]}".', "Each needs a line of its own."
    if not re.match("dtoverlay=(?i:charoled)|dtparam=", line):
        return (f'The firmware does not understand "{line}".',
                "Begin with dtoverlay= or dtparam=, and use no blanks or quotation marks.")
    return None
