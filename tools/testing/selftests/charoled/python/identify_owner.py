# SPDX-License-Identifier: GPL-2.0
"""An owner for charoled identify. It knows where its wires go, and what the glass shows."""

import os
import re
import signal
import subprocess
from pathlib import Path

# The questions about the wires, by a word of each
TOPICS = {'connected': 'How is it connected', 'pins': 'Which is yours', 'rw': 'Does R/W',
          'bus': 'Which I2C bus', 'cs': 'Which chip select', 'chip': 'Which chip is on',
          'addresses': 'At which addresses', 'consent': 'Is nothing but', 'alone': 'all that is on',
          'safe': 'run on 3.3 V'}
PROMPT = re.compile(r'(\*|(\]|\(y/n\)|again:|numbers:|connected\?|mcp23008\?) )$')


def lines_in_use():
    text = Path('/sys/kernel/debug/gpio').read_text()
    base = int(re.search(r'GPIOs (\d+)-', text)[1])
    return {int(line) - base for line in re.findall(r'gpio-(\d+) ', text)}


def addresses_in_use():
    return {device.name for device in Path('/sys/bus/i2c/devices').glob('[0-9]*-*')}


def default_signals():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Owner:
    """An answer may be a list, for a question that comes again. Enter is the default."""

    def __init__(self, glass, patient=False, **answers):
        self.glass = glass
        # It types a number only when it is asked for one.
        self.patient = patient
        self.answers = {'consent': 'y', 'alone': 'y', 'safe': 'y', **answers}
        self.said = ''
        self.tries = 0
        self.noted = None
        # What was in use at the tries, and how often the module had been read by then
        self.lines, self.addresses, self.reads = set(), set(), set()

    def number_seen(self):
        cells, stats = self.glass.cells(), self.glass.stats()
        backwards = [row[::-1] for row in cells] if stats['mirrored'] else cells
        found = re.search(r'Try (\d+) ', '\n'.join(backwards))
        request = self.said.rpartition('Watch the module')[2]
        if not found or 'exactly' not in request:
            return found and found[1]
        wanted = [row.replace('##', found[1]) for row in re.findall(r'\|(.*)\|', request)]
        upright = not (stats['mirrored'] or stats['flipped'] or stats['inverted'])
        return found[1] if upright and cells == wanted else None

    def answer(self, question):
        if question.endswith('*'):
            self.tries += 1
            self.lines |= lines_in_use()
            self.addresses |= addresses_in_use()
            self.noted = self.noted or self.number_seen()
            self.reads.add(self.glass.stats()['reads'])
            if self.patient or not self.noted:
                return None
        if question.endswith(('*', 'again: ')):
            number, self.noted = self.noted, None
            return number or 'none'
        if 'glass bright' in question:
            dots = ''.join(self.glass.dots())
            return 'y' if dots.count('#') > dots.count('.') else 'n'
        if 'How many characters' in question:
            cells = self.glass.cells()
            return f'{len(cells[0])}x{len(cells)}'
        topic, = (topic for topic, words in TOPICS.items() if words in question)
        answer = self.answers.get(topic, '')
        return answer.pop(0) if isinstance(answer, list) else answer

    def run(self, stop_at=None, stop=None):
        """Calls stop(process) in place of an answer, once what was said matches stop_at."""
        process = subprocess.Popen(['charoled', 'identify'], bufsize=0, preexec_fn=default_signals,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, start_new_session=True)
        question = ''
        while not process.stdout.closed and (text := os.read(process.stdout.fileno(), 4096)):
            question += text.decode()
            self.said += text.decode()
            if not PROMPT.search(question):
                continue
            if stop_at and re.search(stop_at, self.said, re.DOTALL):
                stop_at = None
                stop(process)
            elif (answer := self.answer(question)) is not None:
                process.stdin.write(f'{answer}\n'.encode())
            question = ''
        self.errors = process.stderr.read().decode()
        self.status = process.wait()
        print(self.said, self.errors)
        assert not stop_at, 'that question never came'
        return self

    def config_lines(self):
        assert (self.status, self.errors) == (0, '')
        return self.said.rpartition('reboot:\n\n')[2].splitlines()
