# SPDX-License-Identifier: GPL-2.0
"""The owner's commands, whose output makes pages."""

import contextlib
import os
import re
import select
import signal
import subprocess
import threading
import time
from collections.abc import Callable

from ..text import plain
from .log import Log
from .options import CommandOptions
from .pages import Size

MAX_BYTES = 16384
MAX_LINES = 100
MAX_REASON = 200
LOOK_SECONDS = 0.2  # how soon it is seen that the shell has ended, or that it should
ESCAPE = re.compile(r'\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\a\x1b\n]*\a?|[ -/]*[0-~])')


def as_lines(output: bytes) -> list[str]:
    """Without colours and other escapes. Of a progress report only the last state counts."""
    try:
        text = output.decode('utf-16' if output[:2] in (b'\xff\xfe', b'\xfe\xff') else 'utf-8-sig')
    except UnicodeDecodeError as error:
        is_cut = len(output) >= MAX_BYTES and error.end == len(error.object)
        text = output.decode('utf-8' if is_cut else 'cp1252', 'ignore')
    lines = [plain(line.rstrip('\r').rpartition('\r')[2]).rstrip()
             for line in ESCAPE.sub('', text).split('\n')]
    return '\n'.join(lines).strip('\n').split('\n')[:MAX_LINES]


class Command:
    """Runs in a thread of its own, so that a slow one holds up nothing else."""

    def __init__(self, options: CommandOptions, size: Size, wake: Callable[[], object],
                 log: Log) -> None:
        self.lines: list[str] = []
        self._options, self._size, self._wake, self._log = options, size, wake, log
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._repeat, daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(1)

    def _repeat(self) -> None:
        subject = f'page {self._options.name}'
        while not self._stopping.is_set():
            started = time.monotonic()
            try:
                output, trouble = self._run()
            except OSError as error:
                output, trouble = b'', f'cannot be started: {error.strerror}'
            if not trouble:
                self._log.mended(subject)
            elif not self._stopping.is_set():
                self._log.trouble(subject, f'the command of [{subject}] {trouble}')
            self.lines = as_lines(output)
            self._wake()
            self._stopping.wait(max(started + self._options.every_seconds - time.monotonic(), 0.5))

    def _run(self) -> tuple[bytes, str]:
        """What it printed, even if it failed, and what went wrong."""
        environment = {**os.environ, 'COLUMNS': str(self._size[0]), 'LINES': str(self._size[1])}
        with subprocess.Popen(['/bin/sh', '-c', self._options.command.encode()], env=environment,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, start_new_session=True) as shell:
            try:
                output, errors, trouble = self._read(shell)
            finally:
                # Whatever it left running goes too, or there would be more with every run.
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(shell.pid, signal.SIGKILL)
        if shell.returncode and not trouble:
            reason = as_lines(errors)[-1][:MAX_REASON]
            trouble = f'ended with status {shell.returncode}' + (f': {reason}' if reason else '')
        return output, trouble

    def _read(self, shell: 'subprocess.Popen[bytes]') -> tuple[bytes, bytes, str]:
        assert shell.stdout and shell.stderr
        output, errors = shell.stdout.fileno(), shell.stderr.fileno()
        data, pipes, trouble = {output: b'', errors: b''}, [output, errors], ''
        deadline = time.monotonic() + self._options.timeout_seconds
        while not trouble and not self._stopping.is_set():
            ended = shell.poll() is not None
            # A shell that has closed both pipes is most likely about to end.
            wait = 0 if ended else LOOK_SECONDS if pipes else LOOK_SECONDS / 10
            ready = select.select(pipes, [], [], wait)[0]
            for pipe in ready:
                more = os.read(pipe, MAX_BYTES)
                data[pipe] += more
                if not more:
                    pipes.remove(pipe)
            if ended and not ready:
                break
            if max(map(len, data.values())) > MAX_BYTES:
                trouble = f'printed more than {MAX_BYTES} bytes, and was ended'
            elif time.monotonic() >= deadline:
                trouble = (f'did not end within {self._options.timeout_seconds} seconds, and was '
                           'ended; timeout_seconds gives it longer')
        return data[output][:MAX_BYTES], data[errors], trouble
