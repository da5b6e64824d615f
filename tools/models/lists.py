#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Make every list of modules from the rows of the driver's chip/model-table.h.

lists.py           rewrite the lists in the binding, the overlays and the manual
lists.py --check   change nothing; name each file that is out of date, and fail
"""

import re
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
TABLE = 'drivers/auxdisplay/charoled/chip/model-table.h'
BINDINGS = 'Documentation/devicetree/bindings/auxdisplay'

# What follows a module's compatible. It also names the controller's schema.
FALLBACKS = {'WS0010': 'winstar,ws0010', 'US2066': 'wisechip,us2066'}
CONTROLLER_COMPATIBLES = {*FALLBACKS.values(), 'solomon,ssd1311'}
FIRST_FRAGMENT = 200  # above those of the other files in dts/

MAX_NAME = 19  # what struct i2c_device_id holds
DEFAULT_COLUMNS, DEFAULT_ROWS = 16, 2  # the size in dts/charoled.dtsi
GAPLESS_HEIGHT = 16
README_WIDTH, README_INDENT = 80, ' ' * 32

ROW = re.compile(r'''
    (?P<controller>WS0010|US2066)_MODULE\("(?P<name>[a-z0-9-]+)",[ ]"(?P<vendor>[a-z0-9-]+)",
    \s*(?P<columns>[1-9][0-9]*),\s*(?P<rows>[1-9][0-9]*),\s*[0-9]+,
    (?P<members>[^"]*)
    SOLD_AS\("(?P<sold_as>[^"\n]+)",\s*"(?P<buses>[PSI](?:[ ][PSI])*)"\)\)''', re.VERBOSE)
ROW_FORM = ('CHIP_MODULE("name", "vendor", columns, rows, microseconds, [members,] '
            'SOLD_AS("Maker and part", "P S I"))')
COMMENT_OR_DIRECTIVE = re.compile(r'/\*.*?\*/|//[^\n]*|^#[^\n]*', re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Module:
    controller: str
    name: str
    vendor: str
    columns: int
    rows: int
    gapless_width: int  # 0 for glass with gaps
    sold_as: str
    buses: str

    @property
    def compatible(self) -> str:
        return f'{self.vendor},{self.name}'

    @property
    def has_fallback(self) -> bool:
        return self.compatible not in CONTROLLER_COMPATIBLES


def read(path: str) -> str:
    try:
        return (TOP / path).read_text(encoding='utf-8-sig')
    except (OSError, UnicodeDecodeError) as error:
        sys.exit(f'cannot read {path}: {error}')


def parse_row(row: re.Match[str]) -> Module:
    width = re.search(r'\.gapless_width\s*=\s*([0-9]+)', row['members'])
    return Module(row['controller'], row['name'], row['vendor'], int(row['columns']),
                  int(row['rows']), int(width[1]) if width else 0, row['sold_as'], row['buses'])


def fault_of(module: Module, earlier: list[Module]) -> str:
    if len(module.name) > MAX_NAME:
        return f'the name {module.name} has more than {MAX_NAME} characters'
    if any(other.name == module.name for other in earlier):
        return f'there is a {module.name} already'
    if module.controller == 'WS0010' and 'I' in module.buses:
        return 'a WS0010 has no I2C'
    return ''


def read_table() -> list[Module]:
    """Anything that is not a row is an error, so that no module is left out in silence."""
    # The newlines stay, for the line numbers of errors.
    rest = COMMENT_OR_DIRECTIVE.sub(lambda found: '\n' * found[0].count('\n'), read(TABLE))
    last_line = rest.count('\n') + 1
    modules: list[Module] = []

    while rest := rest.lstrip():
        line = last_line - rest.count('\n')
        row = ROW.match(rest)
        if not row:
            sys.exit(f'{TABLE}:{line}: a row must be {ROW_FORM}')
        module = parse_row(row)
        if fault := fault_of(module, modules):
            sys.exit(f'{TABLE}:{line}: {fault}')
        modules.append(module)
        rest = rest[row.end():]

    for controller in 'WS0010', 'US2066':
        if not any(module.name == controller.lower() for module in modules):
            sys.exit(f'{TABLE}: there is no {controller.lower()}, which is a default of model=')
    return modules


def with_lists(path: str, *lists: tuple[str, str, str]) -> str:
    """The file's text, with each list put between the two patterns that come before it."""
    text = read(path)
    for before, after, lines in lists:
        place = re.search(f'{before}(?P<old>(?s:.*?))^(?={after})', text, re.MULTILINE)
        if not place:
            sys.exit(f'{path}: a list must stand between /{before}/ and /{after}/')
        text = text[:place.start('old')] + lines + text[place.end('old'):]
    return text


def size_lookup(sizes: dict[str, int], default: int) -> str:
    return ''.join(f'{name}={size},' for name, size in sizes.items()
                   if size != default) + f'={default}'


def fragment(number: int, label: str, applied: bool, body: str) -> str:
    return f'''\tfragment@{number} {{
\t\ttarget = <&panel>;
\t\t{label}: {"__overlay__" if applied else "__dormant__"} {{
{body}\t\t}};
\t}};

'''


def chosen_fragments(modules: list[Module], default: str) -> tuple[str, str]:
    """The fragments that only some models get, and the declarations that choose them."""
    choices = [(f'if_{controller.lower()}',
                [module.name for module in modules if module.controller == controller], '')
               for controller in FALLBACKS]
    choices += [('is_' + module.name.replace('-', '_'), [module.name],
                 f'\t\t\tcompatible = "{module.compatible}", "{FALLBACKS[module.controller]}";\n')
                for module in modules if module.has_fallback]
    fragments = declarations = ''
    for number, (label, names, body) in enumerate(choices, FIRST_FRAGMENT):
        fragments += fragment(number, label, default in names, body)
        table = ''.join(f'{name}=__overlay__,' for name in names)
        declarations += f',\n\t\t\t<&{label}>, "name{{{table}=__dormant__}}"'
    return fragments, declarations


def model_parameter(modules: list[Module], default: str, scope: str) -> str:
    """A Raspberry Pi reads PROPERTY{A=B,=C} as: B for the value A, and C for any other."""
    compatibles = ','.join(f"{module.name}='{module.compatible}'" for module in modules)
    widths = size_lookup({module.name: module.columns for module in modules}, DEFAULT_COLUMNS)
    heights = size_lookup({module.name: module.rows for module in modules}, DEFAULT_ROWS)
    fragments, declarations = chosen_fragments(modules, default)
    return f'''// SPDX-License-Identifier: GPL-2.0
/*
 * The "model" parameter, for {scope}.
 * "make models" writes this file from the driver's chip/model-table.h.
 *
 * Its first table refuses an unknown model, and sets a single compatible. Not every
 * firmware can set a list of strings, so a module's compatible with its fallback is
 * a fragment, which the parameter applies by renaming it.
 */

/ {{
{fragments}\t__overrides__ {{
\t\tmodel = <&panel>, "compatible{{{compatibles}}}",
\t\t\t<&model_size>, "display-width-chars:0{{{widths}}}",
\t\t\t<&model_size>, "display-height-chars:0{{{heights}}}"{declarations};
\t}};
}};
'''


def readme_list(overlay: str, modules: list[Module], default: str) -> tuple[str, str, str]:
    names = [module.name + (' (default)' if module.name == default else '') for module in modules]
    lines = textwrap.fill(f'The module: {", ".join(names[:-1])} or {names[-1]}', README_WIDTH,
                          initial_indent='Params: model'.ljust(len(README_INDENT)),
                          subsequent_indent=README_INDENT, break_on_hyphens=False)
    return rf'^Load: +dtoverlay={overlay},.*\n', r' {8}\S', lines + '\n'


def binding(controller: str, modules: list[Module]) -> dict[str, str]:
    path = f'{BINDINGS}/{FALLBACKS[controller]}.yaml'
    lines = sorted(f'{" " * 14}- {module.compatible}\n' for module in modules
                   if module.has_fallback)
    return {path: with_lists(path, (r'- items:\n +- enum:\n', ' +- const:', ''.join(lines)))}


def manual_table(modules: list[Module]) -> tuple[str, str, str]:
    rows = [['Model', 'Module', 'Chip', 'Size', 'Buses']]
    for module in modules:
        dots = f', {module.gapless_width}x{GAPLESS_HEIGHT} dots' if module.gapless_width else ''
        rows.append([f'``{module.name}``', module.sold_as + dots, module.controller,
                     f'{module.columns}x{module.rows}', module.buses])
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ['=' * width for width in widths]
    lines = [' '.join(map(str.ljust, row, widths)).rstrip() + '\n'
             for row in (rule, rows[0], rule, *rows[1:], rule)]
    return r'^\.\. "make models" writes this table.*\n\n', r'\n', ''.join(lines)


def wanted_files(modules: list[Module]) -> dict[str, str]:
    ws0010 = [module for module in modules if module.controller == 'WS0010']
    us2066 = [module for module in modules if module.controller == 'US2066']
    return {
        'dts/charoled-models.dtsi':
            model_parameter(modules, 'ws0010', 'the buses that every controller has'),
        'dts/charoled-i2c-models.dtsi':
            model_parameter(us2066, 'us2066', 'I2C, which only the US2066 has'),
        'dts/README': with_lists('dts/README',
                                 readme_list('charoled-gpio', modules, 'ws0010'),
                                 readme_list('charoled-i2c', us2066, 'us2066')),
        **binding('WS0010', ws0010),
        **binding('US2066', us2066),
        'Documentation/models.rst': with_lists('Documentation/models.rst', manual_table(modules)),
    }


def main() -> None:
    if sys.argv[1:] not in ([], ['--check']):
        sys.exit(__doc__)
    # Every text is made before any is written, so that an error changes nothing.
    stale = {path: text for path, text in wanted_files(read_table()).items()
             if not (TOP / path).exists() or read(path) != text}

    if stale and sys.argv[1:]:
        sys.exit('\n'.join(f'{path} is out of date; run "make models"' for path in stale))
    for path, text in stale.items():
        (TOP / path).write_text(text, encoding='utf-8')
        print(f'wrote {path}')


if __name__ == '__main__':
    main()
