# SPDX-License-Identifier: GPL-2.0
"""charoled check, and charoled-check"""

import io
import os
import re
import sys

from ..check.findings import Findings
from ..check.guided import guide
from ..check.picture import show_picture
from ..check.state import describe
from ..check.survey import survey
from ..device import device_path, sysfs_folder
from ..machine.installation import Installation
from ..machine.running import Machine
from . import UsageError
from .options import parse_verb

USAGE = """\
Usage: charoled check [--guided | --seconds N | --no-picture]

Says what is missing for a character OLED, shows a test picture on each panel,
and prints a report to send in. charoled-check is the same.

  -g, --guided       five minutes of pictures and questions, which find the
                     settings that your panel needs
  -s, --seconds N    show the picture for so long, instead of asking about it
  -n, --no-picture   leave the panels alone"""


def parse_options(arguments: list[str]) -> tuple[bool, bool, int | None]:
    """Whether it is guided, whether it shows a picture, and for how long."""
    options, others = parse_verb(arguments, USAGE, ['--guided', '--seconds=', '--no-picture'],
                                 {'-g': '--guided', '-s': '--seconds', '-n': '--no-picture'})
    seconds = options.get('--seconds')
    if others:
        raise UsageError(f'there is no option "{others[0]}"; try --help')
    if seconds is not None and not re.fullmatch('[0-9]{1,5}', seconds):
        raise UsageError('--seconds takes a whole number')
    if '--guided' in options and len(options) > 1:
        raise UsageError('--guided takes neither --seconds nor --no-picture')
    return '--guided' in options, '--no-picture' not in options, int(seconds) if seconds else None


def main(panel: str | None, arguments: list[str]) -> int:
    guided, picture, seconds = parse_options(arguments)
    chosen = None if panel is None else device_path(panel)
    # The pictures are in UTF-8, and config.txt and the answers may be in anything.
    for stream in sys.stdin, sys.stdout:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding='utf-8', errors='replace')

    machine, installation, findings = Machine(), Installation(), Findings()
    with installation.overlays() as overlays:
        panels = survey(machine, overlays, installation, findings)
    if not findings.problems:
        print('Nothing is missing.')
    if guided and not panels:
        print('The guided check needs a working panel.')
    only = sysfs_folder(chosen) if chosen and panels else None
    for files, config in panels.items():
        findings.facts.append(describe(files))
        if only not in (None, str(files.folder)):
            continue
        if guided:
            guide(files, config, installation, findings)
        elif picture and os.access(files / 'row0', os.W_OK):
            show_picture(files, seconds, findings)
    findings.report(machine, installation.version + (' (a clone)' if installation.clone else ''))
    return 1 if findings.problems else 0
