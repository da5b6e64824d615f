# SPDX-License-Identifier: GPL-2.0
"""Why the running tree has no panel at all. Each answer is a problem and its advice."""
from ..machine.boot import Boot, has_line
from ..machine.installation import Installation
from ..machine.running import Machine
from .advice import config_to_edit
from .config import Barred, Request

EXAMPLE_OVERLAY = "charoled-orangepi-zero3.dts"
PANEL_LINE = r"\s*dtoverlay=charoled"


def without_line(machine: Machine, boot: Boot, barred: Barred | None) -> tuple[str, ...]:
    edit = config_to_edit(boot)
    if barred:
        return (f"The overlay's line stands below {barred.section}, which this Pi skips.",
                "Put a line [all] above it, and reboot.", f"See {barred.where}.")
    if has_line(boot.owners_file, r"#.*[^#\s]dtoverlay=charoled"):
        return ("The overlay's line is glued to the end of a comment.",
                f"Give it a line of its own in {edit}, and reboot.")
    if has_line(boot.custom_config, PANEL_LINE):
        return ("The overlay's line has not reached config.txt yet.",
                'Run "sudo dpkg-reconfigure raspi-firmware", and reboot.')
    if has_line(machine.root / "boot/config.txt", PANEL_LINE):
        return ("The overlay is named in /boot/config.txt, which this Pi does not read.",
                f"Move the line to {edit}, and reboot.")
    return ("No charoled overlay is named in config.txt.",
            "Add a line such as dtoverlay=charoled-gpio,model=weh001602a",
            f"to {edit}, and reboot.")


def with_lines(requests: list[Request], installation: Installation) -> tuple[str, ...]:
    advice = (installation.ask_installer("tree_advice") or "").splitlines()
    for request in requests if advice else ():
        name = request.overlay.name
        if installation.ask_installer("overlay_fits", name.removeprefix("charoled-")) is None:
            return (f"The firmware cannot apply {name} to this kernel's device tree.", *advice)
    return ("config.txt names the overlay, but it is not applied.",
            "Reboot. If you have: put the line below [all], and see", '"sudo vclog --msg".')


def without_config(machine: Machine, installation: Installation) -> tuple[str, ...]:
    if machine.is_pi:
        return ("The device tree has no panel, and there is no config.txt under /boot.",
                "Mount the boot partition, and run this again.")
    if not machine.tree_folder.is_dir():
        return ("This machine has no device tree, so it cannot have a panel.",
                "Run this on the board that the panel is wired to.")
    return ("The device tree has no panel, and this board has no Raspberry Pi's config.txt.",
            "It needs an overlay of its own. Put your pins and model in a copy, panel.dts, of",
            str(installation.examples / EXAMPLE_OVERLAY),
            'Add it with "sudo armbian-add-overlay panel.dts", and reboot.'
            if (machine.root / "boot/armbianEnv.txt").exists()
            else 'Compile it with "dtc -@", and have your boot loader apply it.')
