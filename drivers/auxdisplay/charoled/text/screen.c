// SPDX-License-Identifier: GPL-2.0
/* The cells of a screen, and which of them are in sight. */

#include <linux/string.h>

#include "screen.h"

void charoled_screen_init(struct charoled_screen *screen, const struct charoled_style *style,
			  u8 columns, u8 rows)
{
	memset(screen, 0, sizeof(*screen));
	screen->style = style;
	screen->columns = columns;
	screen->rows = rows;
	screen->modes = charoled_lit_modes(rows);
	charoled_screen_clear(screen);
}

void charoled_screen_clear_row(struct charoled_screen *screen, int y)
{
	memset16(screen->cells[y], ' ', CHAROLED_RING);
	screen->shift[y] = 0;
	screen->scrolling &= ~BIT(y);
}

void charoled_screen_clear(struct charoled_screen *screen)
{
	for (int y = 0; y < screen->rows; y++)
		charoled_screen_clear_row(screen, y);
	screen->cursor_x = 0;
	screen->cursor_y = 0;
}

void charoled_screen_save_row(const struct charoled_screen *screen, int y,
			      struct charoled_row *row)
{
	memcpy(row->cells, screen->cells[y], sizeof(row->cells));
	row->shift = screen->shift[y];
	row->scrolling = screen->scrolling & BIT(y);
}

void charoled_screen_restore_row(struct charoled_screen *screen, int y,
				 const struct charoled_row *row)
{
	charoled_screen_clear_row(screen, y);
	memcpy(screen->cells[y], row->cells, sizeof(row->cells));
	screen->shift[y] = row->shift;
	screen->scrolling |= row->scrolling << y;
}

/* Takes any position, and returns NULL for one that is off the glass. */
u16 *charoled_screen_cell(struct charoled_screen *screen, int x, int y)
{
	if (x < 0 || x >= screen->columns || y < 0 || y >= screen->rows)
		return NULL;

	return &screen->cells[y][x];
}

void charoled_screen_put(struct charoled_screen *screen, int x, int y, u16 cell)
{
	u16 *place = charoled_screen_cell(screen, x, y);

	if (!place)
		return;

	*place = cell;
	screen->scrolling &= ~BIT(y);
}

void charoled_screen_shift(struct charoled_screen *screen, bool left)
{
	int step = left ? 1 : CHAROLED_RING - 1;

	screen->scrolling = 0;
	for (int y = 0; y < screen->rows; y++)
		screen->shift[y] = (screen->shift[y] + step) % CHAROLED_RING;
}

void charoled_screen_scroll_up(struct charoled_screen *screen)
{
	memmove(screen->cells[0], screen->cells[1], (screen->rows - 1) * sizeof(screen->cells[0]));
	memset16(screen->cells[screen->rows - 1], ' ', CHAROLED_RING);
	screen->scrolling = 0;
}

/*
 * Moves what follows the last space of a full @row to @word, and returns its
 * length. A row that holds only that one word keeps it.
 */
int charoled_take_last_word(u16 *row, int columns, u16 *word)
{
	int start = columns, indent = 0;

	while (start && row[start - 1] != ' ')
		start--;
	while (indent < start && row[indent] == ' ')
		indent++;
	if (indent == start)
		return 0;

	memcpy(word, row + start, (columns - start) * sizeof(*row));
	memset16(row + start, ' ', columns - start);

	return columns - start;
}

/* The cell that column @x of row @y shows. */
u16 charoled_screen_shown(const struct charoled_screen *screen, int x, int y)
{
	if (!charoled_row_is_scanned(screen->modes, y))
		return ' ';

	return screen->cells[y][(x + screen->shift[y]) % CHAROLED_RING];
}

static bool is_blank(const u16 *cells, int count)
{
	while (count && cells[count - 1] == ' ')
		count--;

	return !count;
}

/*
 * Brings @grid up to date. But a row that has a bit in @may_wait and would only
 * go blank keeps its old text. Returns the bits of those that do.
 */
u8 charoled_screen_to_grid(const struct charoled_screen *screen, struct charoled_grid *grid,
			   u8 may_wait)
{
	int columns = screen->columns;
	u8 waiting = 0;

	grid->columns = columns;
	grid->rows = screen->rows;
	grid->defined = screen->defined;
	memcpy(grid->glyphs, screen->glyphs, sizeof(grid->glyphs));

	for (int y = 0; y < screen->rows; y++) {
		u16 row[CHAROLED_MAX_COLUMNS], *old = &grid->cells[y * columns];

		for (int x = 0; x < columns; x++)
			row[x] = charoled_screen_shown(screen, x, y);

		if (may_wait & BIT(y) && is_blank(row, columns) && !is_blank(old, columns))
			waiting |= BIT(y);
		else
			memcpy(old, row, columns * sizeof(*row));
	}

	return waiting;
}

/* The column that shows the cursor, or -1 if it is off the glass. */
int charoled_screen_cursor_column(const struct charoled_screen *screen)
{
	int x = screen->cursor_x, y = screen->cursor_y;

	if (x < 0 || x >= CHAROLED_RING || y >= screen->rows ||
	    !charoled_row_is_scanned(screen->modes, y))
		return -1;

	x = (x + CHAROLED_RING - screen->shift[y]) % CHAROLED_RING;

	return x < screen->columns ? x : -1;
}
