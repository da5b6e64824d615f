#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Show a PBM picture on a WS0010 whose overlay has the parameter "graphic".

Black dots are lit. The picture starts at the top left; what does not fit is cut.
"""
import argparse
import re
import sys
from pathlib import Path

GAP = rb'(?:\s|#[^\r\n]*[\r\n])'
HEADER = re.compile(rb'P([14])' + GAP + rb'+(\d+)' + GAP + rb'+(\d+)' + GAP)


def read_pbm(data: bytes) -> list[str]:
    """Return each line of the picture as a string of 0 and 1."""
    header = HEADER.match(data)
    if not header:
        raise ValueError('this is not a PBM file (P1 or P4)')
    kind, width, height = map(int, header.groups())
    body = data[header.end():]
    if kind == 1:
        stride = width
        dots = re.sub(GAP, b'', body).decode('latin1')
    else:
        stride = (width + 7) // 8 * 8
        dots = ''.join(f'{byte:08b}' for byte in body)
    dots = dots[:stride * height]
    if not dots or len(dots) < stride * height or set(dots) - {'0', '1'}:
        raise ValueError(f'the file does not hold its {width}x{height} dots')
    return [dots[y * stride:][:width] for y in range(height)]


def show(lines: list[str], panel: Path) -> None:
    if not panel.is_dir():
        raise ValueError(f'there is no panel {panel.name}')
    fb = next(panel.glob('device/graphics/fb*'), None)
    if not fb:
        raise ValueError(f'{panel.name} has no framebuffer; add "graphic" to its overlay line')
    width, height = map(int, (fb / 'virtual_size').read_text().split(','))
    stride = int((fb / 'stride').read_text())
    lines = (lines + ['0'] * height)[:height]
    # The leftmost dot is the lowest bit.
    Path('/dev', fb.name).write_bytes(b''.join(
        int(line[:width][::-1], 2).to_bytes(stride, 'little') for line in lines))
    (panel / 'mode').write_text('graphic')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('file', type=argparse.FileType('rb'), help='or - for standard input')
    parser.add_argument('panel', nargs='?', default='charoled0')
    arguments = parser.parse_args()
    try:
        show(read_pbm(arguments.file.read()), Path('/sys/class/charoled', arguments.panel))
    except (OSError, ValueError) as error:
        sys.exit(f'{parser.prog}: {error}')


if __name__ == '__main__':
    main()
