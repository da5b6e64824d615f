# SPDX-License-Identifier: GPL-2.0
"""Finding a panel's device and its folder in sysfs, and one open file of that device."""

from __future__ import annotations

import errno
import os
import stat

from .errors import Error, explain

TYPE_CHECKING = False
if TYPE_CHECKING:
    Which = int | str | os.PathLike[str] | None


def device_path(which: Which) -> str:
    """The device for 1, "1", "charoled1" or a path. None is the first panel."""
    name = '0' if which is None else str(which) if isinstance(which, int) else os.fspath(which)
    if '/' in name:
        return name
    number = name.removeprefix('charoled')
    if not (number.isascii() and number.isdigit()):
        raise Error(f'{name!r} names no panel; give a number, charoledN or a path', errno.EINVAL)
    return f'/dev/charoled{int(number)}'


def not_a_panel(path: str) -> Error:
    return Error(f'{path} is not a panel; name one such as /dev/charoled0', errno.ENOTTY)


def no_panel(path: str) -> Error:
    others = sorted(name for name in os.listdir('/dev') if name.startswith('charoled'))
    cure = f'choose {" or ".join(others)}' if others else '"charoled check" says why'
    return Error(f'there is no panel {path}; {cure}', errno.ENOENT)


def sysfs_folder(path: str) -> str | None:
    """The folder of the panel whose device this is, or None if sysfs does not show it.

    It goes by the device's number, as a container may give the device any name.
    """
    try:
        status = os.stat(path)
    except (FileNotFoundError, NotADirectoryError):
        raise no_panel(path) from None
    except OSError as error:
        raise explain(error, path) from None
    if not stat.S_ISCHR(status.st_mode):
        raise not_a_panel(path)

    try:
        link = os.readlink(f'/sys/dev/char/{os.major(status.st_rdev)}:{os.minor(status.st_rdev)}')
    except OSError:
        return None
    *_, kind, name = link.split('/')
    if kind != 'charoled':
        raise not_a_panel(path)
    return f'/sys/class/charoled/{name}'


def peek(folder: str | None, attribute: str) -> str | None:
    """The value of an attribute, or None if it cannot be read."""
    if folder is None:
        return None
    try:
        with open(f'{folder}/{attribute}', 'rb') as file:
            return file.read().decode().strip()
    except OSError:
        return None


class Device:
    """An open /dev/charoledN that takes text, whatever the setting "encoding" is.

    The driver reads a file that starts with a byte-order mark as UTF-16 under every
    encoding but "raw", so that is what gets sent. Under "raw" only ASCII has a meaning.
    """

    def __init__(self, path: str) -> None:
        self.path = path
        self.folder = sysfs_folder(path)
        self.raw = peek(self.folder, 'encoding') == 'raw'
        self._mark = '' if self.raw else '\ufeff'
        try:
            self._file = open(path, 'r+b', buffering=0,
                              opener=lambda name, flags: os.open(name, flags | os.O_NOCTTY))
        except OSError as error:
            raise explain(error, path) from None
        try:
            self.columns, self.rows = os.get_terminal_size(self._file.fileno())
        except OSError:
            self.columns = self.rows = 0
        if not self.rows or self._file.isatty():
            self.close()
            raise not_a_panel(path)

    def fileno(self) -> int:
        if self._file.closed:
            raise Error(f'{self.path} was closed; open it again', errno.EBADF)
        return self._file.fileno()

    def write(self, text: str) -> None:
        data = (self._mark + text).encode('ascii' if self.raw else 'utf-16-le', 'replace')
        try:
            while data:
                data = data[os.write(self.fileno(), data):]
        except OSError as error:
            raise explain(error, self.path) from None
        self._mark = ''

    def read(self) -> str:
        try:
            return os.pread(self.fileno(), 4096, 0).decode(errors='replace')
        except OSError as error:
            raise explain(error, self.path) from None

    def sync(self) -> None:
        try:
            os.fsync(self.fileno())
        except OSError as error:
            raise explain(error, self.path) from None

    def close(self) -> None:
        self._file.close()
