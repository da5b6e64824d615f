# SPDX-License-Identifier: GPL-2.0
"""The pins and buses that a script makes only to hand them to its display.

Making one for real would take the pin from the driver, or fail because the driver has it.
So an object of those classes is set up at its first use, and the display never uses one.
Where the package is missing, a stand-in gets the script as far as that first use.
"""
import sys
from types import ModuleType
from typing import Any, NoReturn

BOARD, BCM = 10, 11

# Module: its classes that take hold of a pin or a bus when they are made.
CLASSES = {
    'RPi': (),
    'RPi.GPIO': (),
    'pigpio': (),
    'board': (),
    'digitalio': ('DigitalInOut',),
    'pwmio': ('PWMOut',),
    'busio': ('I2C', 'SPI'),
    'Adafruit_GPIO': (),
    'Adafruit_GPIO.MCP230xx': ('MCP23008', 'MCP23017'),
    'Adafruit_GPIO.PCF8574': ('PCF8574',),
}

# Calls that touch no pin, as long as none has been set up.
_HARMLESS = ('setmode', 'getmode', 'setwarnings', 'cleanup', 'deinit', 'stop')
_PENDING = '_charoled_arguments'


def _do_nothing(*arguments: object, **named: object) -> None:
    pass


def choose_numbering(mode: int) -> None:
    """Set RPi.GPIO's numbering as a library does, as scripts count on it for their buttons."""
    gpio = sys.modules.get('RPi.GPIO')
    if gpio and gpio.getmode() is None:
        gpio.setmode(mode)


def _deferred(real: Any) -> type:
    """Return a subclass of real that runs its __init__ when it is first used."""
    def state(self: object) -> dict[str, Any]:
        variables: dict[str, Any] = object.__getattribute__(self, '__dict__')
        return variables

    def set_up(self: object) -> None:
        if pending := state(self).pop(_PENDING, None):
            real.__init__(self, *pending[0], **pending[1])

    def remember(self: object, *arguments: object, **named: object) -> None:
        state(self)[_PENDING] = arguments, named

    def get(self: object, name: str) -> Any:
        if name == 'deinit' and _PENDING in state(self):
            return _do_nothing
        if name != '__class__':
            set_up(self)
        return real.__getattribute__(self, name)

    def put(self: object, name: str, value: object) -> None:
        set_up(self)
        real.__setattr__(self, name, value)

    def delete(self: object) -> None:
        if _PENDING not in state(self) and hasattr(real, '__del__'):
            real.__del__(self)

    return type(real.__name__, (real,), {
        '__module__': real.__module__, '__init__': remember, '__getattribute__': get,
        '__setattr__': put, '__del__': delete})


def defer_classes(module_name: str, module: ModuleType) -> None:
    for name in CLASSES[module_name]:
        if isinstance(real := getattr(module, name, None), type):
            setattr(module, name, _deferred(real))


class _Placeholder:
    """A pin, a constant, a class or an object of a missing module. It can only be passed on."""

    def __init__(self, name: str, reason: str) -> None:
        vars(self).update(_name=name, _reason=reason)

    def __repr__(self) -> str:
        return str(self._name)

    def __call__(self, *arguments: object, **named: object) -> '_Placeholder':
        # Classes have capitals, but for pigpio's. Anything else would act on a pin.
        last = self._name.rpartition('.')[2]
        if self._name.startswith('RPi.') or not (last[0].isupper() or last == 'pi'):
            self._refuse(self._name)
        return _Placeholder(f'{self._name}()', self._reason)

    def __getattr__(self, name: str) -> Any:
        if name.startswith('__'):
            raise AttributeError(name)
        if name in _HARMLESS:
            return _do_nothing
        if self._name.endswith('()'):
            self._refuse(f'{self._name}.{name}')
        return _Placeholder(f'{self._name}.{name}', self._reason)

    def __setattr__(self, name: str, value: object) -> None:
        self._refuse(f'{self._name}.{name}')

    def _refuse(self, use: str) -> NoReturn:
        raise ImportError(f'the script uses {use} for more than the display, '
                          f'which needs the real package: {self._reason}')


def make_stand_in(module: ModuleType, error: Exception) -> None:
    """Fill an empty module, in place of the one whose import has failed with error."""
    if module.__name__ == 'RPi.GPIO':
        vars(module).update(BOARD=BOARD, BCM=BCM)
    if module.__name__ != 'RPi':
        vars(module).update(__getattr__=_Placeholder(module.__name__, str(error)).__getattr__)
