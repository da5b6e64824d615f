# SPDX-License-Identifier: GPL-2.0
"""charoled get"""

from ..config import as_key
from ..settings import Settings
from .options import parse_verb

USAGE = """\
Usage: charoled get [NAME]...

Prints the value of each setting that is named, or NAME=VALUE for all."""


def main(panel: str | None, arguments: list[str]) -> int:
    _, names = parse_verb(arguments, USAGE, [])
    settings = Settings(panel)
    lines = [settings[as_key(name)] for name in names]
    print(*lines or [f'{name}={value}' for name, value in settings.items()], sep='\n')
    return 0
