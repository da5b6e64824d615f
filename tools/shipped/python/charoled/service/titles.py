# SPDX-License-Identifier: GPL-2.0
"""Titles in letters that the panel can draw, and in the order in which they are read.

Programs do the converting. ICU's tables would else stay in the service's memory for good.
"""

import functools
import itertools
import os
import subprocess
import unicodedata
from dataclasses import replace

from .log import Log
from .players import Playing

# A script is the first word of a letter's Unicode name. The driver has a glyph, or a near
# one, for the letters of these, and for three kanji.
ALPHABETS = {'LATIN', 'GREEK', 'CYRILLIC', 'MODIFIER', 'COMBINING', 'VARIATION'}
KANJI = '万円千'
# These need one of the few slots for each letter, except in the font tables that have them.
TABLES = {'HEBREW': {'english-japanese'}, 'KANA': {'english-japanese', 'rom-c'}}
FREE_SLOTS = 6

# Each with the package that has it
ICU = ('icu-devtools', 'uconv', '-f', 'utf-8', '-t', 'utf-8',
       '-x', 'Any-Latin; Latin-ASCII; Any-Title')
KAKASI = ('kakasi', 'kakasi', '-i', 'utf8', '-o', 'utf8', '-Ja', '-Ha', '-Ka', '-ka', '-Ea',
          '-s', '-C', '-rhepburn')
FRIBIDI = ('libfribidi-bin', 'fribidi', '--charset', 'UTF-8', '--nopad', '--nobreak', '--clean')
TIMEOUT_SECONDS = 5


def script(char: str) -> str:
    """That of a letter or of its marks; empty for the alphabets, and for all else."""
    letter = unicodedata.normalize('NFKD', char)[0]
    if unicodedata.category(letter)[0] not in 'LM':
        return ''
    name = unicodedata.name(letter, 'UNKNOWN')
    if 'KATAKANA' in name or 'HIRAGANA' in name:
        return 'KANA'
    word = name.split()[0]
    return '' if word in ALPHABETS else 'CJK' if word == 'IDEOGRAPHIC' else word


def is_drawable(text: str, tables: frozenset[str]) -> bool:
    letters: dict[str, set[str]] = {}
    for char in unicodedata.normalize('NFD', text):
        if script(char) and char not in KANJI and not unicodedata.combining(char):
            letters.setdefault(script(char), set()).add(char)
    return all(name in TABLES and (TABLES[name] & tables or len(chars) <= FREE_SLOTS)
               for name, chars in letters.items())


class Titles:
    def __init__(self, log: Log) -> None:
        self._log = log
        # Enough for one song, which is drawn again each second
        self._convert = functools.lru_cache(maxsize=8)(self._drawable)

    def of(self, song: Playing, tables: frozenset[str], han: str) -> Playing:
        """tables are those that the panel may use, and han is the key of that name."""
        everything = song.title + song.artist + song.album
        if everything.isascii():
            return song
        japanese = han == 'japanese' or han == 'auto' and (
            os.environ.get('LANG', '').startswith('ja') or 'KANA' in map(script, everything))
        return replace(song, title=self._convert(song.title, song.title_sort, tables, japanese),
                       artist=self._convert(song.artist, song.artist_sort, tables, japanese),
                       album=self._convert(song.album, song.album_sort, tables, japanese))

    def _drawable(self, text: str, sort: str, tables: frozenset[str], japanese: bool) -> str:
        if not is_drawable(text, tables):
            text = sort if sort and is_drawable(sort, tables) else self._in_latin(text, japanese)
        if 'HEBREW' not in map(script, text):
            return text
        # The panel draws no vowel points, and they would come loose from their letters.
        text = ''.join(char for char in text
                       if not (script(char) == 'HEBREW' and unicodedata.combining(char)))
        return self._through(FRIBIDI, [text])[0]

    def _in_latin(self, text: str, japanese: bool) -> str:
        """Only the runs of other scripts change, so that é and Cyrillic beside them stay."""
        runs = [''.join(chars) for _, chars in itertools.groupby(
            unicodedata.normalize('NFC', text), lambda char: bool(script(char)))]
        if japanese:
            places = [at for at, run in enumerate(runs) if set(map(script, run)) <= {'CJK', 'KANA'}]
            for at, latin in zip(places, self._through(KAKASI, [runs[at] for at in places])):
                # kakasi writes ? for what it does not know, and ^ after a long vowel.
                runs[at] = runs[at] if '?' in latin else latin.replace('^', '')
        places = [at for at, run in enumerate(runs) if script(run[:1] or ' ')]
        for at, latin in zip(places, self._through(ICU, [runs[at] for at in places])):
            runs[at] = latin

        whole = ''
        for run in runs:
            whole += ' ' + run if whole[-1:].isalnum() and run[:1].isalnum() else run
        return whole

    def _through(self, converter: tuple[str, ...], lines: list[str]) -> list[str]:
        """The lines as they were, if the program fails."""
        package, *command = converter
        if not lines:
            return lines
        try:
            result = subprocess.run(command, input='\n'.join([*lines, '']), capture_output=True,
                                    encoding='utf-8', errors='replace', check=True,
                                    timeout=TIMEOUT_SECONDS).stdout.split('\n')[:-1]
        except FileNotFoundError:
            self._log.trouble(package, f'a title needs {command[0]}: sudo apt install {package}')
            return lines
        except (OSError, subprocess.SubprocessError) as error:
            self._log.trouble(package, f'{command[0]} could not convert a title: {error}')
            return lines
        return [line.strip() for line in result] if len(result) == len(lines) else lines
