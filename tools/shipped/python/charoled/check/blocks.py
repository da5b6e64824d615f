# SPDX-License-Identifier: GPL-2.0
"""A picture of full and half blocks, which a terminal and a framebuffer can both show."""
from pathlib import Path

from ..machine.files import first_line

# The gaps are runs of zero bytes, which a WS0010 may take for a call to realign.
PATTERNS = ("█ ▀ ", " ▄ █")
CELL_WIDTH, CELL_HEIGHT = 5, 8


def blocks_for(framebuffer: Path) -> tuple[list[str], bytes]:
    """For the framebuffer with that folder in sysfs: the rows of blocks, and their bytes."""
    width, height = map(int, first_line(framebuffer / "virtual_size").split(","))
    stride = int(first_line(framebuffer / "stride"))
    rows = [(PATTERNS[y % 2] * width)[:width // CELL_WIDTH] for y in range(height // CELL_HEIGHT)]
    dots = b""
    for row in rows:
        for y in range(CELL_HEIGHT):
            lit = "█▀" if y < CELL_HEIGHT // 2 else "█▄"
            line = sum(1 << x for x in range(len(row) * CELL_WIDTH) if row[x // CELL_WIDTH] in lit)
            dots += line.to_bytes(stride, "little")
    return rows, dots
