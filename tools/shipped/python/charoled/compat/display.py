# SPDX-License-Identifier: GPL-2.0
"""An HD44780 as its libraries see it, kept in memory and painted on a panel.

Scripts rely on more than the glass: text that waits beyond the edge for a shift, a first
row that runs on into the third, raw instructions. So the chip's memory is modelled here,
and the driver is sent the cells that are in sight.
"""
import threading
import time
import weakref
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..panel import GLYPH_ROWS, Panel, glyph_escape
from ..text import GLYPHS
from . import instructions as bits
from .characters import from_code
from .notice import say_once

LINE_LENGTH = 40
SECOND_LINE = 0x40
THIRD_ROW = 20
# About what a character takes behind an I2C backpack.
SECONDS_PER_CELL = 0.0005
# More than the largest screen, so that no pause comes between a clear and its new text
MOST_CELLS_AHEAD = 100

# The panel that the classes open; None is the first. "charoled -d PANEL run" sets it.
chosen_panel: str | None = None


def _go_to(place: tuple[int, int]) -> str:
    return f'\x1b[{place[1] + 1};{place[0] + 1}H'


class Display:
    """The chip. Change it inside "with display.changing():", which paints at its end.

    size is the columns and rows that the script believes in, if it says. third_row is how
    far into the first line of memory its library takes the third row to start.
    """

    def __init__(self, size: tuple[int, int] | None = None, third_row: int = THIRD_ROW) -> None:
        self._panel = Panel(chosen_panel)
        # The libraries stay usable after their close(), and most have none.
        weakref.finalize(self, self._panel.close).atexit = False
        columns, rows = self._panel.size
        if size:
            if size[0] > columns or size[1] > rows:
                say_once(f'the script is for {size[0]}x{size[1]} characters, '
                         f'and this panel shows the first {columns}x{rows}')
            rows = min(rows, size[1])
        if rows > 2:
            columns = min(columns, third_row)
        self._places = [(x, y) for y in range(rows) for x in range(columns)]
        self._third_row = third_row
        self._line_length = max(LINE_LENGTH, 2 * third_row)
        self._lock = threading.RLock()

        self.on = True
        self.backlight = True
        self.underline = False
        self.blink = False
        self.left_to_right = True
        self.autoscroll = False

        # Both lines, one after the other, as the address counter runs through them.
        self._memory = [' '] * (2 * self._line_length)
        self._index = 0
        self._shift = 0
        self._glyphs = bytearray(GLYPHS * GLYPH_ROWS)
        self._glyph_address: int | None = None

        self._written: set[int] = set()
        self._written_glyphs: set[int] = set()
        self._painted: dict[tuple[int, int], str] = {}
        self._cleared = True
        self._bus_free_at = 0.0
        self._panel.write('\x1b[LD')
        self._paint()

    @contextmanager
    def changing(self) -> Iterator['Display']:
        with self._lock:
            try:
                yield self
            finally:
                self._paint()

    def clear(self) -> None:
        self._keep_pace(0)
        self._memory = [' '] * len(self._memory)
        self._cleared = True
        self.home()

    def home(self) -> None:
        self._shift = 0
        self.move(0, 0)

    def move(self, column: int, row: int) -> None:
        start = row % 2 * self._line_length + row // 2 * self._third_row
        self._index = (start + column) % len(self._memory)
        self._glyph_address = None

    def shift(self, cells_right: int) -> None:
        self._shift -= cells_right

    def put(self, cells: Iterable[str]) -> None:
        """Write at the cursor. A cell is a character from the module "characters"."""
        step = 1 if self.left_to_right else -1
        for cell in cells:
            self._memory[self._index] = cell
            self._written.add(self._index)
            self._index = (self._index + step) % len(self._memory)
            if self.autoscroll:
                self.shift(-step)

    def define(self, glyph: int, rows: Iterable[int]) -> None:
        """Set the dots of a glyph, and leave the cursor where it is."""
        for row, dots in zip(range(GLYPH_ROWS), rows):
            self._set_dots(glyph % GLYPHS * GLYPH_ROWS + row, dots)

    def set_backlight(self, level: float) -> None:
        """Scripts put the backlight out to have a dark display, so that is what it does."""
        self.backlight = bool(level)
        if not level:
            say_once('an OLED has no backlight: the panel is dark while the script has it off')

    def set_colour(self, levels: Iterable[float]) -> None:
        distinct = set(levels)
        if len(distinct) > 1:
            say_once('an OLED has one colour: that of the backlight is ignored')
        self.set_backlight(any(distinct))

    def send(self, byte: int, is_data: bool) -> None:
        """Take a byte as the chip would from its bus."""
        if not is_data:
            self._obey(byte & 0xff)
        elif self._glyph_address is None:
            self.put(from_code(byte))
        else:
            self._set_dots(self._glyph_address, byte)
            self._glyph_address = (self._glyph_address + 1) % len(self._glyphs)

    def _set_dots(self, address: int, dots: int) -> None:
        self._glyphs[address] = dots & 0x1f
        self._written_glyphs.add(address // GLYPH_ROWS)

    def _obey(self, byte: int) -> None:
        # The highest bit that is set names the instruction.
        instruction = 1 << byte.bit_length() >> 1
        argument = byte - instruction
        if instruction == bits.LCD_SETDDRAMADDR:
            self.move(argument % SECOND_LINE, argument // SECOND_LINE)
        elif instruction == bits.LCD_SETCGRAMADDR:
            self._glyph_address = argument
        elif instruction == bits.LCD_FUNCTIONSET:
            # The bus width and the lines are the driver's affair.
            if argument & 0x03 and not argument & bits.LCD_8BITMODE:
                say_once('an instruction that chooses a font table is ignored; '
                         'use "charoled set font_table=auto"')
        elif instruction == bits.LCD_CURSORSHIFT:
            self._obey_shift(argument)
        elif instruction == bits.LCD_DISPLAYCONTROL:
            self.on = bool(argument & bits.LCD_DISPLAYON)
            self.underline = bool(argument & bits.LCD_CURSORON)
            self.blink = bool(argument & bits.LCD_BLINKON)
        elif instruction == bits.LCD_ENTRYMODESET:
            self.left_to_right = bool(argument & bits.LCD_ENTRYLEFT)
            self.autoscroll = bool(argument & bits.LCD_ENTRYSHIFTINCREMENT)
        elif instruction == bits.LCD_RETURNHOME:
            self.home()
        elif instruction == bits.LCD_CLEARDISPLAY:
            self.clear()
            self.left_to_right = True

    def _obey_shift(self, argument: int) -> None:
        step = 1 if argument & bits.LCD_MOVERIGHT else -1
        if argument & 0x03 == 0x03:
            # A WS0010 takes this for its mode and power, which are the driver's affair.
            if argument & bits.LCD_DISPLAYMOVE:
                say_once("an instruction that chooses the WS0010's graphic mode is ignored")
        elif argument & bits.LCD_DISPLAYMOVE:
            self.shift(step)
        else:
            self._index = (self._index + step) % len(self._memory)

    def _index_at(self, x: int, y: int) -> int:
        offset = y // 2 * self._third_row + x + self._shift
        return y % 2 * self._line_length + offset % self._line_length

    def _paint(self) -> None:
        """Send what has changed or was written, in one write, and leave other cells alone.

        A dark display is painted as spaces. Were it switched off instead, it would stay
        dark for every other program once the script had ended.
        """
        lit = self.on and self.backlight
        output = ['\f'] if self._cleared else []
        if self._cleared:
            self._painted = dict.fromkeys(self._places, ' ')
        for glyph in self._written_glyphs:
            output.append(glyph_escape(glyph, self._glyphs[glyph * GLYPH_ROWS:][:GLYPH_ROWS].hex()))

        cursor = None
        for place in self._places:
            index = self._index_at(*place)
            cell = self._memory[index] if lit else ' '
            if lit and index == self._index:
                cursor = place
            written = index in self._written or (cell < ' ' and self._written_glyphs)
            if cell == self._painted[place] and not written:
                continue
            if cell < ' ':
                # The code of a glyph that nobody has defined would leave the old character.
                output.append(_go_to(place) + ' ')
            output.append(_go_to(place) + cell)
            self._painted[place] = cell

        output.append(_go_to(cursor) if cursor else '')
        output.append('\x1b[LC' if cursor and self.underline else '\x1b[Lc')
        output.append('\x1b[LB' if cursor and self.blink else '\x1b[Lb')
        self._bus_free_at = (max(self._bus_free_at, time.monotonic())
                             + len(self._written) * SECONDS_PER_CELL)
        self._cleared = False
        self._written.clear()
        self._written_glyphs.clear()
        self._panel.write(''.join(output))
        self._keep_pace(MOST_CELLS_AHEAD)

    def _keep_pace(self, cells_ahead: int) -> None:
        """Wait for an imagined bus, if the script is further ahead of it than so many cells.

        The driver never makes a writer wait, but many a loop has no sleep, and would take
        a whole core.
        """
        seconds = self._bus_free_at - time.monotonic()
        if seconds > cells_ahead * SECONDS_PER_CELL:
            time.sleep(seconds)


class Switch:
    """A property of a library's class that stands for one of the modes of its Display."""

    def __init__(self, mode: str) -> None:
        self._mode = mode

    def __get__(self, lcd: 'Client | None', owner: type | None = None) -> bool:
        return lcd is not None and bool(getattr(lcd._display, self._mode))

    def __set__(self, lcd: 'Client', value: object) -> None:
        lcd._set_mode(self._mode, value)


class Client:
    """What the libraries' classes have in common."""

    _display: Display

    def clear(self) -> None:
        with self._display.changing() as display:
            display.clear()

    def home(self) -> None:
        with self._display.changing() as display:
            display.home()

    def _set_mode(self, mode: str, value: object) -> None:
        with self._display.changing() as display:
            setattr(display, mode, bool(value))

    def _set_backlight(self, level: float) -> None:
        with self._display.changing() as display:
            display.set_backlight(level)

    def _shift(self, cells_right: int) -> None:
        with self._display.changing() as display:
            display.shift(cells_right)

    def _define(self, glyph: int, rows: Iterable[int]) -> None:
        with self._display.changing() as display:
            display.define(glyph, rows)

    def _send(self, byte: int, is_data: object) -> None:
        with self._display.changing() as display:
            display.send(byte, bool(is_data))
