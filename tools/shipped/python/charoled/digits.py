# SPDX-License-Identifier: GPL-2.0
"""Digits that are two or four rows high."""

from .text import FIRST_GLYPH, GLYPHS, plain, width

# The strokes that make up a digit, by the signs that stand for them below: eight rows of dots.
SHAPES = {
    '[': '0307070707070703', ']': '181c1c1c1c1c1c18', '^': '1f1f000000000000',
    '_': '0000000000001f1f', '=': '1f1f000000001f1f', ':': '0000000e0e000000',
}
# The upper and the lower half of each sign
HALVES = {
    '0': ('[^]', '[_]'), '1': ('  ]', '  ]'), '2': (' =]', '[_ '), '3': (' =]', ' _]'),
    '4': ('[_]', '  ]'), '5': ('[= ', ' _]'), '6': ('[= ', '[_]'), '7': (' ^]', '  ]'),
    '8': ('[=]', '[_]'), '9': ('[=]', ' _]'), ':': (':', ':'), '-': ('_', ' '),
}
# What each stroke of the two halves becomes in the four rows of a taller sign
QUARTERS = [(0, str.maketrans('=_:', '^  ')), (0, str.maketrans('=^', '_ ')),
            (1, str.maketrans('_', ' ')), (1, str.maketrans(':', ' '))]

# In text a stroke is a character of its own, so a screen knows to define its glyph.
# They take the last slots, and leave the first two to the user.
FIRST_SLOT = GLYPHS - len(SHAPES)
STROKES = {chr(FIRST_GLYPH + GLYPHS + index): (FIRST_SLOT + index, dots)
           for index, dots in enumerate(SHAPES.values())}
AS_STROKES = str.maketrans(''.join(SHAPES), ''.join(STROKES))


def big(text: str, rows: int = 2) -> list[str]:
    """The lines that show a text's digits, colons and minus signs large, for show().

    They are four rows high if there are so many, else two, and a digit is three cells
    wide. Other characters keep their size: a degree sign at the top, the rest at the foot.
    """
    if rows < 2:
        return [plain(text)]

    lines = [''] * (4 if rows >= 4 else 2)
    for char in plain(text):
        if char in HALVES:
            strokes = list(HALVES[char])
            if len(lines) == 4:
                strokes = [strokes[half].translate(table) for half, table in QUARTERS]
            lines = [line + part.translate(AS_STROKES) for line, part in zip(lines, strokes)]
        else:
            lines[0 if char == '°' else -1] += char
            longest = max(map(width, lines))
            lines = [line + ' ' * (longest - width(line)) for line in lines]
    return lines
