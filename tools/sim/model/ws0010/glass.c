// SPDX-License-Identifier: GPL-2.0
/*
 * From the WS0010's RAM to the glass. The chip scans one or two lines; on
 * four-row glass, rows 2 and 3 are the right halves of lines 0 and 1.
 */
#include "ws0010.h"

#define FIRST_ROM_CODE	0x10
#define DOT_MASK	0x1f
#define TALL_HEIGHT	11
#define FULL_CONTRAST	0xff

static bool is_tall(const struct ws0010 *ws)
{
	return (ws->function & (WS_N | WS_F)) == WS_F;
}

static unsigned int place_in_line(const struct model *m, unsigned int row, unsigned int column)
{
	return row / 2 * m->glass.columns + column;
}

/* The line of text, or page of graphics, that a row of the glass shows. */
static unsigned int line_at(const struct ws0010 *ws, unsigned int row)
{
	return ws->function & WS_N ? (row + (ws->lines_swapped || ws->swapped_for_good)) % 2 : 0;
}

static unsigned int address_at(const struct model *m, unsigned int row, unsigned int column)
{
	return line_at(to_ws0010(m), row) * WS_LINE_2 +
	       (place_in_line(m, row, column) + to_ws0010(m)->shift) % ws0010_line_length(m);
}

/* The cursor follows the address counter even while that points into CGRAM. */
static void find_cursor(const struct model *m, struct model_glass *glass)
{
	const struct ws0010 *ws = to_ws0010(m);
	unsigned int row, column;

	for (row = 0; row < glass->rows; row += ws->function & WS_N ? 1 : 2) {
		for (column = 0; column < glass->columns; column++) {
			if (address_at(m, row, column) != ws->address)
				continue;
			glass->cursor = !!(ws->display & WS_C);
			glass->blink = !!(ws->display & WS_B);
			glass->cursor_row = row;
			glass->cursor_column = column;
			return;
		}
	}
}

void ws0010_describe(const struct model *m, struct model_glass *glass)
{
	static const char roms[][sizeof(glass->rom)] = {
		"ws0010-ft00", "ws0010-ft01", "ws0010-ft10", "ws0010-ft11",
	};
	const struct ws0010 *ws = to_ws0010(m);
	bool supplied = has_logic_supply(m) && pin_high(m, MODEL_VCC);

	glass->display_on = has_logic_supply(m) && (ws->display & WS_D);
	glass->powered = supplied && ws->converter;
	glass->lit = supplied && (ws->display & WS_D) &&
		     (ws->converter || m->quirk[WS_UNPOWERED_LIT].index);
	glass->graphic = ws->graphic;
	glass->tall = is_tall(ws);
	glass->font = ws->function & WS_FT;
	memcpy(glass->rom, roms[glass->font], sizeof(glass->rom));
	glass->contrast = FULL_CONTRAST;
	glass->lines = ws->function & WS_N ? 2 : 1;
	glass->glyph_slots = WS_CGRAM_SIZE / MODEL_CELL_HEIGHT >> is_tall(ws);
	if (glass->lit && !ws->graphic && (ws->display & (WS_C | WS_B)))
		find_cursor(m, glass);
}

static void graphic_cell(const struct model *m, unsigned int row, unsigned int column,
			 struct model_cell *cell)
{
	const struct ws0010 *ws = to_ws0010(m);
	const u8 *ram = m->quirk[WS_SEPARATE_RAM].index ? ws->graphic_ram : ws->ram;
	unsigned int left = column * MODEL_CELL_WIDTH, x, y;

	if (row > !!(ws->function & WS_N) || left >= WS_GRAPHIC_WIDTH)
		return;
	cell->kind = MODEL_CELL_GRAPHIC;
	ram += line_at(ws, row) * WS_GRAPHIC_WIDTH + left;
	for (y = 0; y < MODEL_CELL_HEIGHT; y++)
		for (x = 0; x < MODEL_CELL_WIDTH; x++)
			cell->dots[y] = cell->dots[y] << 1 | (ram[x] >> y & 1);
}

/* A 5x10 glyph takes two slots, and its last three lines show in the row below. */
static void cgram_cell(const struct ws0010 *ws, u8 code, bool below, struct model_cell *cell)
{
	unsigned int height = below ? TALL_HEIGHT - MODEL_CELL_HEIGHT : MODEL_CELL_HEIGHT, y;
	unsigned int slot = is_tall(ws) ? (code & 0x06) + below : code & 0x07;

	cell->kind = MODEL_CELL_CGRAM;
	cell->code = slot;
	for (y = 0; y < height; y++)
		cell->dots[y] = ws->ram[WS_DDRAM_SIZE + slot * MODEL_CELL_HEIGHT + y] & DOT_MASK;
}

void ws0010_cell(const struct model *m, unsigned int row, unsigned int column,
		 struct model_cell *cell)
{
	const struct ws0010 *ws = to_ws0010(m);
	bool below = row % 2 && !(ws->function & WS_N);
	u8 code = ws->ram[address_at(m, row, column)];

	if (ws->graphic) {
		graphic_cell(m, row, column, cell);
	} else if (code < FIRST_ROM_CODE && (!below || is_tall(ws))) {
		cgram_cell(ws, code, below, cell);
	} else if (!below) {
		cell->kind = MODEL_CELL_ROM;
		cell->code = code;
	}
}
