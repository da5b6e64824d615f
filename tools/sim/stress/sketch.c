// SPDX-License-Identifier: GPL-2.0
/*
 * Random screens, the bytes that write them, and the glass that they must give.
 *
 * Letters and digits have their ASCII code in every ROM, and a user's glyph has
 * the dots that it was given. The other characters must look as they did when
 * they were first shown by themselves.
 */
#include "stress.h"

#define FIRST_GLYPH	1
#define FIRST_OTHER	0x80
#define DOTS		0x1f

static const char letters[] = "    0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/* No ROM has all of them, so the driver draws some. The last starts as Latin-1's ä does. */
static const char *const others[] = { "Ж", "€", "ő", "é", "中" };
static struct model_cell other_cells[ARRAY_SIZE(others)];

void script_add(struct script *script, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	script->length += vsnprintf(script->bytes + script->length,
				    sizeof(script->bytes) - script->length, format, arguments);
	va_end(arguments);
}

/* Learns the other characters from a panel whose cursor is at the top left. */
void sketch_start(const char *path)
{
	struct script script = { };

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		script_add(&script, "%s", others[i]);
	put(path, "%s", script.bytes);
	look();
	if (!seen.glass.lit)
		fail("the panel is dark");
	memcpy(other_cells, seen.glass.cell[0], sizeof(other_cells));
}

void sketch_clear(struct sketch *sketch)
{
	memset(sketch->signs, ' ', sizeof(sketch->signs));
}

void sketch_signs(struct sketch *sketch, struct script *script, unsigned int row,
		  unsigned int column, unsigned int count)
{
	for (u8 *sign = &sketch->signs[row][column]; count--; sign++) {
		if (below(8))
			*sign = letters[below(strlen(letters))];
		else if (sketch->has_glyphs && below(2))
			*sign = FIRST_GLYPH + below(SKETCH_GLYPHS);
		else
			*sign = FIRST_OTHER + below(ARRAY_SIZE(others));

		if (*sign < FIRST_OTHER)
			script_add(script, "%c", *sign);
		else
			script_add(script, "%s", others[*sign - FIRST_OTHER]);
	}
}

void sketch_line(struct sketch *sketch, struct script *script, unsigned int row)
{
	memset(sketch->signs[row], ' ', seen.glass.columns);
	sketch_signs(sketch, script, row, 0, below(seen.glass.columns + 1));
	script_add(script, "\n");
}

void sketch_page(struct sketch *sketch, struct script *script)
{
	for (unsigned int row = 0; row < seen.glass.rows; row++)
		sketch_line(sketch, script, row);
}

void sketch_run(struct sketch *sketch, struct script *script)
{
	unsigned int row = below(seen.glass.rows), column = below(seen.glass.columns);

	script_add(script, "\e[Lx%uy%u;", column, row);
	sketch_signs(sketch, script, row, column, 1 + below(seen.glass.columns - column));
}

/* Half of its rows are blank, which makes the runs of zeros that upset a WS0010. */
void sketch_glyph(struct sketch *sketch, struct script *script, unsigned int index)
{
	script_add(script, "\e[LG%u", FIRST_GLYPH + index);
	for (unsigned int y = 0; y < MODEL_CELL_HEIGHT; y++) {
		sketch->glyphs[index][y] = below(2) ? below(DOTS + 1) : 0;
		script_add(script, "%02x", sketch->glyphs[index][y]);
	}
	script_add(script, ";");
}

void sketch_all_glyphs(struct sketch *sketch, struct script *script)
{
	for (unsigned int index = 0; index < SKETCH_GLYPHS; index++)
		sketch_glyph(sketch, script, index);
	sketch->has_glyphs = true;
}

static struct model_cell cell_for(const struct sketch *sketch, u8 sign)
{
	struct model_cell cell = { .kind = MODEL_CELL_ROM, .code = sign };

	if (sign >= FIRST_OTHER)
		return other_cells[sign - FIRST_OTHER];
	if (sign < FIRST_GLYPH + SKETCH_GLYPHS) {
		cell.kind = MODEL_CELL_CGRAM;
		memcpy(cell.dots, sketch->glyphs[sign - FIRST_GLYPH], sizeof(cell.dots));
	}
	return cell;
}

/* Gives @wanted the cells of @sketch. Returns whether the glass was last seen just so. */
bool sketch_is_seen(const struct sketch *sketch, struct model_glass *wanted)
{
	for (unsigned int row = 0; row < wanted->rows; row++) {
		for (unsigned int column = 0; column < wanted->columns; column++) {
			struct model_cell *cell = &wanted->cell[row][column];

			*cell = cell_for(sketch, sketch->signs[row][column]);
			/* The slot is the driver's choice. */
			if (cell->kind == MODEL_CELL_CGRAM)
				cell->code = seen.glass.cell[row][column].code;
		}
	}
	return !memcmp(wanted, &seen.glass, sizeof(*wanted));
}

void sketch_check(const struct sketch *sketch, struct model_glass *wanted, const char *when)
{
	struct sim_state state = { };

	if (sketch_is_seen(sketch, wanted))
		return;
	state.glass = *wanted;
	printf("wanted, with cursor=%u and blink=%u at %u,%u:\n", wanted->cursor, wanted->blink,
	       wanted->cursor_column, wanted->cursor_row);
	print_glass(&state);
	fail("the glass is wrong %s", when);
}
