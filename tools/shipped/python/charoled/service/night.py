# SPDX-License-Identifier: GPL-2.0
"""Dimming a panel for the night, and giving it back the brightness of the day."""

import contextlib
import os

from ..settings import Settings

NIGHT_SHARE = 8  # the night has one part in so many of the day's brightness


class Dimmer:
    """While the panel is dim, a note in systemd's runtime folder holds the day's brightness.

    The unit puts that back if the service is killed, or the next start would dim it further.
    """

    def __init__(self, settings: Settings) -> None:
        folder = os.environ.get('RUNTIME_DIRECTORY')
        self._settings = settings
        self._note = f'{folder}/{settings.panel_name}' if folder else os.devnull
        self._day = self._night = 0
        self.can_dim = 'brightness' in settings

    def dim(self, level: int | None) -> None:
        """Once a night, so that a level which the owner sets meanwhile stays."""
        if not self.can_dim or self._night:
            return
        day = int(self._settings['brightness'])
        night = min(day, level or max(day // NIGHT_SHARE, 1))
        if night != day:
            self._write_note(f'{day}\n')
            self._settings['brightness'] = night
        self._day, self._night = day, night

    def undim(self) -> None:
        if not self._night:
            return
        if int(self._settings['brightness']) == self._night != self._day:
            self._settings['brightness'] = self._day
        self._night = 0
        self._write_note('')

    def _write_note(self, text: str) -> None:
        with contextlib.suppress(OSError), open(self._note, 'w', encoding='ascii') as file:
            file.write(text)
