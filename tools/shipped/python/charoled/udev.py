# SPDX-License-Identifier: GPL-2.0
"""python3 -m charoled.udev SUBSYSTEM PANEL: what 60-charoled.rules runs as a panel appears.

The brightness is a device of its own that appears later, so each event applies its share.
What is printed becomes the device's properties. Problems go to the system's log, as udev
keeps a program's errors to itself.
"""

import sys
import syslog

from . import config, saved
from .errors import Error
from .settings import Settings


def restore(subsystem: str, panel: str) -> list[str]:
    file = config.read()
    is_backlight = subsystem == 'backlight'
    entries = [entry for entry in file.entries(panel).values()
               if (entry.key == 'brightness') == is_backlight]
    problems = saved.apply(file, Settings(panel), entries)
    if not is_backlight:
        return saved.file_problems(file) + problems
    if entries and not problems:
        print('CHAROLED_SAVED_BRIGHTNESS=1')
    return problems


def main() -> None:
    try:
        problems = restore(*sys.argv[1:])
    except Error as error:
        problems = [str(error)]
    syslog.openlog('charoled', facility=syslog.LOG_DAEMON)
    for problem in problems:
        syslog.syslog(syslog.LOG_WARNING, problem)


if __name__ == '__main__':
    main()
