# SPDX-License-Identifier: GPL-2.0
"""Options as getopt reads them. Importing argparse or getopt takes as long as Python's start."""

from . import UsageError


def is_option(word: str) -> bool:
    """A temperature such as -5 is none, nor is a rule such as ---."""
    name = word[2:] if word.startswith('--') else word[1:]
    return word.startswith('-') and name[:1].isascii() and name[:1].isalpha()


def parse(words: list[str], command: str, letters: dict[str, str], names: list[str],
          stop_at_word: bool = False) -> tuple[dict[str, str], list[str]]:
    """The options that are given, by their long names, and the other words.

    names has "--row=" for an option that takes a value. letters has the short forms.
    """
    letters = {'-h': '--help', **letters}
    options: dict[str, str] = {}
    others: list[str] = []
    rest = iter(words)
    for word in rest:
        if word == '--':
            others += rest
        elif not is_option(word):
            others += [word, *rest] if stop_at_word else [word]
        else:
            if word.startswith('--'):
                name, given, value = word.partition('=')
            else:
                name, given, value = letters.get(word[:2], word), word[2:], word[2:]
            if name + '=' in names:
                try:
                    options[name] = value if given else next(rest)
                except StopIteration:
                    raise UsageError(f'{word} needs a value; try "{command} --help"') from None
            elif name in names and not given:
                options[name] = ''
            elif word.startswith(('-d', '--device')):
                raise UsageError('put -d PANEL before the verb')
            else:
                raise UsageError(f'there is no option {word}; try "{command} --help", '
                                 'or put -- before a text that starts with a hyphen')
    return options, others


def parse_verb(words: list[str], usage: str, names: list[str],
               letters: dict[str, str] | None = None) -> tuple[dict[str, str], list[str]]:
    """The same, but answers --help with usage, which starts "Usage: charoled VERB"."""
    command = ' '.join(usage.split()[1:3])
    options, others = parse(words, command, letters or {}, [*names, '--help'])
    if '--help' in options:
        print(usage, flush=True)
        raise SystemExit(0)
    return options, others
