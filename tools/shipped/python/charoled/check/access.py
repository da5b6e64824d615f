# SPDX-License-Identifier: GPL-2.0
"""The device files of the working panels, and who may write to them."""
import grp
import os
import pwd
import stat
from pathlib import Path

from ..machine.boot import has_line
from ..machine.installation import Installation
from ..machine.running import Machine
from .advice import setup_command
from .findings import Findings
from .sysfs import PanelFiles

LCD = Path("/dev/lcd")
UDEV_TRIGGER = "sudo udevadm trigger -c add -s misc -s charoled -s backlight"


def _user() -> pwd.struct_passwd | None:
    """Who runs this, also under sudo. None for root, and for a user without a name."""
    try:
        user = (pwd.getpwuid(os.geteuid()) if os.geteuid()
                else pwd.getpwnam(os.environ.get("SUDO_USER", "")))
    except KeyError:
        return None
    return user if user.pw_uid else None


def _group_name(number: int) -> str:
    try:
        return grp.getgrgid(number).gr_name
    except KeyError:
        return str(number)


class AccessCheck:
    def __init__(self, machine: Machine, installation: Installation, findings: Findings) -> None:
        self._machine = machine
        self._installation = installation
        self._findings = findings

    def run(self, panels: list[PanelFiles]) -> None:
        for panel in panels:
            self._check_own_device(panel)
        if not self._tell_plain_file(LCD):
            self._check_lcd(panels)
        files = [*(panel / "row0" for panel in panels), *(panel.device_file for panel in panels)]
        if user := _user():
            for file in *files, LCD:
                if self._tell_no_permission(user, file):
                    break

    def _udev_problem(self, what: str) -> None:
        """Something that our udev rule would have mended."""
        rules = [rule for folder in ("usr/lib", "lib") for rule in
                 (self._machine.root / folder / "udev/rules.d").glob("*-charoled.rules")]
        if self._installation.clone and not rules:
            self._findings.problem(f"{what}: the udev rule is not installed.",
                                   f'Run "{setup_command(self._installation)}", and reboot.')
        else:
            self._findings.problem(f"{what}: the udev rule has not run.",
                                   "Reboot, or run:", UDEV_TRIGGER)

    def _tell_plain_file(self, file: Path) -> bool:
        """A write as root makes one where the device is missing, and it swallows all later text."""
        if file.is_file():
            self._findings.problem(
                f"{file} is a plain file, which a program made before the panel was there.",
                f'Run "sudo rm {file}", and reboot.')
        return file.is_file()

    def _check_own_device(self, panel: PanelFiles) -> None:
        file = panel.device_file
        if not (panel / "dev").exists():
            self._findings.remark(
                f"There is no {file}, as the driver from before an upgrade still runs.", "Reboot.")
        elif not self._tell_plain_file(file) and not file.is_char_device():
            self._findings.problem(f"{file} is missing.",
                                   "Reboot. A container must be given that device.")

    def _check_lcd(self, panels: list[PanelFiles]) -> None:
        """The device of the kernel's charlcd core, or a link that the first panel asks for."""
        first = PanelFiles("charoled0")
        taken = f"{LCD} belongs to another display"
        if has_line(first / "uevent", "CHAROLED_LCD_LINK=1$"):
            if LCD.is_char_device() and not LCD.is_symlink():
                self._findings.remark(f"{taken}.", f"Write to {first.device_file}.")
            elif os.path.realpath(LCD) != str(first.device_file):
                self._udev_problem(f"{LCD} is not a link to {first.device_file}")
        elif not LCD.exists():
            self._findings.remark(f"There is no {LCD}.",
                                  f"Write to {panels[0].device_file}, or reboot.")
        elif len(panels) == 1 and self._machine.logged(taken):
            self._findings.remark(f"{taken}.", f"Write to {panels[0].device_file}.")

    def _tell_no_permission(self, user: pwd.struct_passwd, file: Path) -> bool:
        is_root = os.geteuid() == 0
        if not file.exists() or not is_root and os.access(file, os.W_OK):
            return False
        status = file.stat()
        group = _group_name(status.st_gid)
        if status.st_mode & stat.S_IWOTH:
            return False
        if status.st_gid == 0 or not status.st_mode & stat.S_IWGRP:
            self._udev_problem(f"Only root may write to {file}")
        elif status.st_gid not in os.getgrouplist(user.pw_name, user.pw_gid):
            self._findings.problem(
                f"You may not write to {file}, as you are not in the {group} group.",
                f'Run "sudo adduser {user.pw_name} {group}", and log in again.')
        elif not is_root:
            self._findings.problem(f"You joined the {group} group after you logged in.",
                                   "Log in again.")
        else:
            return False
        return True
