# SPDX-License-Identifier: GPL-2.0
"""Each page as rows, for any size of panel. A sheet is as many rows as show at once."""

import time

from ..digits import big
from ..text import Row, bar, cut, width
from .machine import Facts
from .players import Playing

Size = tuple[int, int]  # columns and rows
Sheet = list[Row]

SYMBOLS = {'play': '▶ ', 'pause': '⏸ '}
WIDE = 32  # columns from which two rows have room for what four rows show
NARROW = 12  # columns below which a row holds only one thing
LEAST_ARTIST = 6  # cells, below which a name cannot be read as it scrolls
MOVE_CELLS = 3


def row_width(row: Row) -> int:
    return width(row.left) + width(row.middle) + width(row.right)


def split(rows: list[Row], size: Size) -> list[Sheet]:
    """As many sheets as the rows need, but none that is blank."""
    sheets = [rows[first:first + size[1]] for first in range(0, len(rows), size[1])]
    return [sheet for sheet in sheets if any(map(row_width, sheet))]


def as_time(seconds: float) -> str:
    hours, rest = divmod(int(seconds), 3600)
    minutes, rest = divmod(rest, 60)
    return f'{hours}:{minutes:02}:{rest:02}' if hours else f'{minutes}:{rest:02}'


def playing(song: Playing, now: float, size: Size) -> Sheet:
    if song.state not in SYMBOLS:
        return []
    columns, rows = size
    position = song.position(now)
    elapsed = '' if position is None else f' {as_time(position)}'
    share = position / song.duration if position and song.duration else 0
    title = Row(SYMBOLS[song.state], song.title)

    if rows >= 4:
        return [title, Row(middle=song.artist), Row(middle=song.album),
                Row(middle=bar(share, columns - len(elapsed)), right=elapsed)]
    if columns >= WIDE:
        progress = f' {bar(share, columns // 4)}' if song.duration and elapsed else ''
        names = ' - '.join(filter(None, [song.artist, song.album]))
        return [title, Row(middle=names, right=progress + elapsed)]
    if columns - len(elapsed) < min(width(song.artist), LEAST_ARTIST):
        elapsed = ''
    return [title, Row(middle=song.artist, right=elapsed)][:rows]


def volume(level: int, beneath: Sheet, size: Size) -> Sheet:
    """The song, with the volume in place of its last row."""
    columns, rows = size
    if columns < NARROW:
        return [Row('Vol', right=str(level)), Row(bar(level / 100, columns))][:rows]
    return [*(beneath + [Row()] * rows)[:rows - 1],
            Row('Vol ', bar(level / 100, columns - 8), f'{level:4}')]


def swing(wall: float, room: int) -> int:
    """A column that moves by one each minute, from 0 to room and back."""
    return room - abs(int(wall // 60) % (2 * room) - room) if room > 0 else 0


def clock(wall: float, time_format: str, size: Size) -> Sheet:
    columns, rows = size
    text = time.strftime(time_format, time.localtime(wall))
    # The blank before a single digit of the hour is as wide as a digit.
    lines = big('  ' + text if text.startswith(' ') else text, rows)
    if width(lines[0]) > columns:
        lines = [text]
    indent = ' ' * swing(wall, columns - width(lines[0]))
    return [Row(middle=indent + line) for line in lines]


def degrees(facts: Facts) -> str:
    return '' if facts.celsius is None else f' {facts.celsius}°C'


def address(facts: Facts, size: Size) -> Sheet:
    columns, rows = size
    right = degrees(facts) if columns >= NARROW else ''
    name = cut(facts.name, columns - len(right)) if columns >= NARROW else facts.name
    return [Row(middle=name, right=right), Row(middle=facts.address or 'no network')][-rows:]


def system(facts: Facts, size: Size) -> list[Sheet]:
    days, seconds = divmod(int(facts.up_seconds), 24 * 3600)
    hours, minutes = divmod(seconds // 60, 60)
    up = f'{days}d {hours}h' if days else f'{hours}h {minutes:02}m'
    name, where = address(facts, (size[0], 2))
    if size[0] >= WIDE:
        return split([Row(middle=facts.name, right=f' Up {up} {degrees(facts)}'.rstrip()),
                      Row(middle=where.middle, right=f' Load {facts.load:.2f}')], size)
    if size[0] < NARROW:
        load = f'{facts.load:.1f}' if facts.load < 9.95 else f'{facts.load:.0f}'
        return split([name, where, Row('Load', right=f' {load}'),
                      Row(middle=degrees(facts).lstrip())], size)
    return split([name, where, Row('Load', right=f' {facts.load:.2f}'),
                  Row('Up', right=f' {up}')], size)


def text(lines: list[str], size: Size) -> list[Sheet]:
    return split([Row(middle=line) for line in lines], size)


def centred(line: str, size: Size) -> Sheet:
    indent = ' ' * ((size[0] - width(line)) // 2) if line else ''
    return [Row()] * ((size[1] - 1) // 2) + [Row(middle=indent + line)]


def moved(sheet: Sheet, wall: float, size: Size) -> Sheet:
    """The sheet a little to one side, as dots that are always lit wear out first.

    A row that fills the panel has nowhere to go, and a longer one scrolls anyway.
    """
    spares = [size[0] - row_width(row) for row in sheet]
    room = min([MOVE_CELLS, *(spare for spare in spares if spare > 0)])
    indent = ' ' * swing(wall, room)
    return [Row(middle=indent + row.left + row.middle + ' ' * (spare - room) + row.right)
            if spare > 0 else row for row, spare in zip(sheet, spares)]
