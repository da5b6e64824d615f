# SPDX-License-Identifier: GPL-2.0
"""Answering a script's imports of LCD libraries with our classes, in this process alone."""
import importlib
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType

from . import adafruit, instructions, lcddriver, pins, rplcd


def _names(module: ModuleType, *prefixes: str) -> dict[str, object]:
    return {name: value for name, value in vars(module).items() if name.startswith(prefixes)}


_BITS = _names(instructions, 'LCD_')
_RPLCD_MODES = _names(rplcd, 'Alignment', 'CursorMode', 'ShiftMode')
_RPLCD_CONTEXTS = _names(rplcd, 'cursor', 'cleared')
_CHARACTER_LCD = _names(adafruit, 'Character_LCD')
_LCDDRIVER = _BITS | _names(lcddriver, 'lcd', 'Lcd', 'CustomCharacters', 'Rs')

# Module: what is in it.
LIBRARIES: dict[str, dict[str, object]] = {
    'RPLCD': {'CharLCD': rplcd.CharLCD, '__version__': '1.4.0'} | _RPLCD_MODES | _RPLCD_CONTEXTS,
    'RPLCD.common': _BITS | _RPLCD_MODES,
    'RPLCD.contextmanagers': _RPLCD_CONTEXTS,
    'RPLCD.lcd': _names(rplcd, 'BaseCharLCD', 'LCDConfig'),
    'RPLCD.gpio': {'CharLCD': rplcd.CharLCD},
    'RPLCD.i2c': {'CharLCD': rplcd.I2CCharLCD},
    'RPLCD.lgpio': {'CharLCD': rplcd.LgpioCharLCD},
    'RPLCD.pigpio': {'CharLCD': rplcd.PigpioCharLCD},
    'Adafruit_CharLCD':
        _BITS | _names(adafruit, 'Adafruit_', 'SELECT', 'RIGHT', 'DOWN', 'UP', 'LEFT'),
    'adafruit_character_lcd': {},
    'adafruit_character_lcd.character_lcd': _CHARACTER_LCD,
    'adafruit_character_lcd.character_lcd_i2c': _CHARACTER_LCD,
    'adafruit_character_lcd.character_lcd_rgb_i2c': _CHARACTER_LCD,
    'adafruit_character_lcd.character_lcd_spi': _CHARACTER_LCD,
    'drivers': _LCDDRIVER,
    'drivers.i2c_dev': _LCDDRIVER,
    'lcddriver': _LCDDRIVER,
    'I2C_LCD_driver': _LCDDRIVER,
    'RPi_I2C_driver': _LCDDRIVER,
    'rpi_lcd': {'LCD': lcddriver.LCD},
}


def _library(name: str) -> dict[str, object] | None:
    """Look a module up, also as a copy inside the script's own package, as lib.lcddriver."""
    while name and name not in LIBRARIES:
        name = name.partition('.')[2]
    return LIBRARIES.get(name)


def _is_other_drivers(name: str, path: Sequence[str] | None) -> bool:
    """Any project may have a "drivers". Of a package, only i2c_dev is the display's."""
    if name.rpartition('.')[2] != 'drivers':
        return False
    spec = PathFinder.find_spec(name, path)
    if spec is None:
        return '.' in name
    return (spec.submodule_search_locations is not None or spec.origin is None
            or b'lcd_display_string' not in Path(spec.origin).read_bytes())


class _Importer(MetaPathFinder, Loader):
    def __init__(self) -> None:
        self._importing_for_real: set[str] = set()

    def find_spec(self, name: str, path: Sequence[str] | None,
                  target: ModuleType | None = None) -> ModuleSpec | None:
        if name in self._importing_for_real:
            return None
        if name in pins.CLASSES or not (_library(name) is None or _is_other_drivers(name, path)):
            return ModuleSpec(name, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in pins.CLASSES:
            self._import_pins(module)
        else:
            vars(module).update(_library(module.__name__) or {})

    def _import_pins(self, module: ModuleType) -> None:
        """Put the real module in its place if that can be had, and else make it a stand-in."""
        name = module.__name__
        # One real package must not be built on the stand-in for another.
        needed_by_real = bool(self._importing_for_real)
        self._importing_for_real.add(name)
        del sys.modules[name]
        try:
            pins.defer_classes(name, importlib.import_module(name))
        # On a board that they do not know, these packages raise more than ImportError.
        except (ImportError, RuntimeError, OSError) as error:
            if needed_by_real:
                raise
            pins.make_stand_in(module, error)
            sys.modules[name] = module
        finally:
            self._importing_for_real.remove(name)


def install() -> None:
    # First in line, so that it also wins over a copy that lies beside the script.
    sys.meta_path.insert(0, _Importer())
