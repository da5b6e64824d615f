# SPDX-License-Identifier: GPL-2.0
"""The package's one exception, and what to tell an owner about an error of the system."""

import errno

CURES = {
    errno.EACCES: 'no permission; run "sudo adduser $USER video" and log in again',
    errno.EPERM: 'not permitted; a container needs the device passed to it',
    errno.EROFS: 'read-only here; change settings outside the container',
    errno.ENODEV: 'the panel has gone; "charoled check" says why',
    errno.ENXIO: 'the panel does not answer; check its wires, or run "charoled check"',
}
CURES[errno.EIO] = CURES[errno.EREMOTEIO] = CURES[errno.ETIMEDOUT] = CURES[errno.ENXIO]


class Error(Exception):
    """Its text is one line that names the cure.

    errno tells the kinds apart: ENOENT for no panel, ENODEV for one that has gone,
    EINVAL for a bad value, EBUSY for a ninth cover, or whatever the system gave.
    """

    def __init__(self, message: str, errno: int | None = None) -> None:
        super().__init__(message)
        self.errno = errno


def explain(error: OSError, path: str) -> Error:
    """The Error for a failure with one of the panel's files."""
    return Error(f'{path}: {CURES.get(error.errno or 0, error.strerror)}', error.errno)
