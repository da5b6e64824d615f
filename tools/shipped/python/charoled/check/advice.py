# SPDX-License-Identifier: GPL-2.0
"""Phrases that several findings share."""
import shlex

from ..machine.boot import Boot
from ..machine.installation import Installation


def setup_command(installation: Installation, what: str = "add") -> str:
    """What puts the "overlays", the "modules" or everything in place."""
    if installation.clone:
        return f"sudo make -C {shlex.quote(str(installation.clone))} install"
    return f"sudo {installation.scripts}/setup {what}"


def config_to_edit(boot: Boot) -> str:
    """The owner's file, and what must follow a change of it."""
    then = " (then: sudo dpkg-reconfigure raspi-firmware)" if boot.is_generated else ""
    return f"{boot.owners_file}{then}"
