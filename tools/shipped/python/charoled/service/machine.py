# SPDX-License-Identifier: GPL-2.0
"""What the pages tell about this machine."""

import os
import subprocess
import time
from dataclasses import dataclass

FRESH_SECONDS = 4


def output(*command: str) -> str:
    """What a quick program prints, whatever its status; nothing if it cannot be had."""
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, timeout=2,
                              encoding='utf-8', errors='replace').stdout
    except (OSError, subprocess.TimeoutExpired):
        return ''


def address() -> str:
    """The first one, but one that the machine gave itself for want of DHCP comes last."""
    return min(output('hostname', '-I').split(), default='',
               key=lambda each: each.startswith('169.254.'))


def celsius(sensor: str) -> int | None:
    try:
        with open(sensor, 'rb') as file:
            milli = int(file.read(16))
    except (OSError, ValueError):
        return None
    return int((milli + (500 if milli > 0 else -500)) / 1000)


def is_shutting_down() -> bool:
    return output('systemctl', 'is-system-running').strip() == 'stopping'


@dataclass(frozen=True)
class Facts:
    name: str
    address: str
    celsius: int | None
    load: float
    up_seconds: float


class Machine:
    """Asking for the address starts a program, so the facts are kept for a moment."""

    def __init__(self) -> None:
        self._facts: Facts | None = None
        self._stale_at = 0.0

    def facts(self, sensor: str, now: float) -> Facts:
        if self._facts is None or now >= self._stale_at:
            self._facts = Facts(os.uname().nodename.partition('.')[0], address(), celsius(sensor),
                                os.getloadavg()[0], time.clock_gettime(time.CLOCK_BOOTTIME))
            self._stale_at = now + FRESH_SECONDS
        return self._facts
