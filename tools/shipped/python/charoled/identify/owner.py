# SPDX-License-Identifier: GPL-2.0
"""Waiting for the owner, which is the only time at which a signal can end the command.

So no Ctrl-C falls between a change to the system and the note of how to undo it, or into the
undoing. Programs that are started meanwhile inherit the mask, and finish their work too.
"""
import os
import select
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from ..check.endings import exiting_on
from ..errors import Error

ENDINGS = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT}
STDIN = 0
Answer = TypeVar("Answer")


@contextmanager
def endings_held_back() -> Iterator[None]:
    signal.pthread_sigmask(signal.SIG_BLOCK, ENDINGS)
    with exiting_on(ENDINGS):
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, ENDINGS)


def listen(seconds: float | None = None) -> str | None:
    """The next line in small letters, or None if none is begun in that time."""
    line = b""
    signal.pthread_sigmask(signal.SIG_UNBLOCK, ENDINGS)
    try:
        if not select.select([STDIN], [], [], seconds)[0]:
            return None
        # Byte by byte, since select() cannot see what waits in a buffer.
        while not line.endswith(b"\n") and (byte := os.read(STDIN, 1)):
            line += byte
    finally:
        signal.pthread_sigmask(signal.SIG_BLOCK, ENDINGS)
    # A terminal has echoed the Enter.
    if not line or not os.isatty(STDIN):
        print()
    if not line:
        raise Error("the input ended; run this in a terminal, where you can see the module")
    return line.decode(errors="replace").strip().lower()


def ask(question: str, default: str, parse: Callable[[str], Answer]) -> Answer:
    """Until `parse` takes the answer. It refuses one with a ValueError that says what to type."""
    while True:
        print(f"{question} [{default}]" if default else question, end=" ", flush=True)
        try:
            return parse(listen() or default)
        except ValueError as refusal:
            print(refusal)


def choose(question: str, default: str, choices: dict[str, Answer]) -> Answer:
    def parse(answer: str) -> Answer:
        if answer not in choices:
            raise ValueError(f"Type one of {', '.join(choices)}. Ctrl-C stops.")
        return choices[answer]

    return ask(question, default, parse)


def agrees(question: str) -> bool:
    return choose(f"{question} (y/n)", "", {"y": True, "yes": True, "n": False, "no": False})
