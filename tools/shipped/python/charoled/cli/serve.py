# SPDX-License-Identifier: GPL-2.0
"""charoled serve"""

from dataclasses import replace

from .. import Error, config
from ..device import device_path
from ..service.log import Log
from ..service.loop import Service
from ..service.options import DISPLAY_KEYS, Options, Reader, convert, only
from . import UsageError
from .options import parse_verb

USAGE = '''Usage: charoled serve [--check | --only PAGE] [KEY=VALUE]...

Shows what is playing, a clock and more, as /etc/charoled.conf says. To have that from
every boot on: sudo systemctl enable --now charoled

  --check      name each wrong line of that file, and end
  --only PAGE  show playing, clock, system or address, without the file, day and night
  KEY=VALUE    instead of that key of [display], as night=off'''


def read_options() -> tuple[Options, list[str]]:
    """What is right in the file, and a message for each line that is not."""
    try:
        reader = Reader(config.read())
    except Error as error:
        return Options(), [str(error)]
    return reader.options(), reader.problems


def main(panel: str | None, arguments: list[str]) -> int:
    flags, words = parse_verb(arguments, USAGE, ['--check', '--only='])
    log = Log()
    try:
        given = {key: convert(DISPLAY_KEYS, key, value)
                 for key, _, value in (word.partition('=') for word in words)}
        options, problems = (only(flags['--only']), []) if '--only' in flags else read_options()
    except ValueError as error:
        raise UsageError(str(error)) from None
    if panel is not None:
        given['panel'] = device_path(panel)

    def reload() -> Options | None:
        new, wrong = read_options()
        for problem in wrong:
            log.say(f'{problem}; keeping the old configuration')
        return None if wrong else replace(new, **given)

    for problem in problems:
        log.say(problem)
    if '--check' in flags:
        return 1 if problems else 0
    Service(replace(options, **given), log, None if options.alone else reload).run()
    return 0
