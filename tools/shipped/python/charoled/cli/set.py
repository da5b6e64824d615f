# SPDX-License-Identifier: GPL-2.0
"""charoled set"""

from contextlib import suppress

from .. import Error, config, saved
from ..settings import Settings
from . import UsageError, warn
from .options import parse_verb

USAGE = """\
Usage: charoled set [--save] NAME=VALUE...

Changes settings. If one is refused, all stay as they were.

  --save        also keep them for every boot, in /etc/charoled.conf; needs sudo
  --restore     instead, apply that file now, and name each wrong line in it
  --list        instead, print what each setting of this panel takes"""


def assignments(words: list[str]) -> dict[str, str]:
    wrong = next((word for word in words if '=' not in word[1:]), None if words else '')
    if wrong is not None:
        raise UsageError('give NAME=VALUE without spaces, as in font_table=auto'
                         + (f', not {wrong!r}' if wrong else '; --list prints them'))
    return {config.as_key(name): value for name, _, value in (w.partition('=') for w in words)}


def change(settings: Settings, values: dict[str, str], save: bool) -> None:
    """Only the driver knows all that it refuses, so this tries, and takes back."""
    before = {name: settings[name] for name in values}
    tried = []
    try:
        for name, value in values.items():
            tried.append(name)
            settings[name] = value
        if save:
            saved.save(settings.panel_name, {name: settings[name] for name in values})
    except Error:
        for name in reversed(tried):
            with suppress(Error):
                if settings[name] != before[name]:
                    settings[name] = before[name]
        raise


def main(panel: str | None, arguments: list[str]) -> int:
    options, words = parse_verb(arguments, USAGE, ['--save', '--restore', '--list'])
    if not options.keys() - {'--save'}:
        values = assignments(words)
        change(Settings(panel), values, '--save' in options)
        return 0
    if words or len(options) > 1:
        raise UsageError('--restore and --list each stand alone')

    settings = Settings(panel)
    if '--list' in options:
        for name in settings.writable():
            print(f'{name}=' + ('|'.join(settings.choices(name)) or f'<{settings.allowed(name)}>'))
        return 0

    file = config.read()
    problems = saved.file_problems(file) + saved.apply(
        file, settings, file.entries(settings.panel_name).values())
    for problem in problems:
        warn(problem)
    return 1 if problems else 0
