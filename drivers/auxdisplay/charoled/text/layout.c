// SPDX-License-Identifier: GPL-2.0
/* Lays a text out in rows, and lets its older part give way where the newest has no room. */

#include <linux/string.h>

#include "text.h"

/* The older part of a text gives way at this size too, so that no text grows for ever. */
#define MAX_OLDER_CELLS	2048

static void go_to_next_row(struct charoled_layout *layout)
{
	if (layout->y < layout->rows)
		layout->y++;
	else
		layout->overflowed = true;
	layout->x = 0;
	layout->word_ended = false;
	layout->line_is_cut = false;
}

/* Goes on in the next row, and takes an unfinished word along if there is one. */
static void wrap_to_next_row(struct charoled_layout *layout)
{
	u16 *row = &layout->cells[layout->y * layout->columns];
	bool moves_word = !layout->word_ended && layout->y + 1 < layout->rows;

	go_to_next_row(layout);
	if (moves_word)
		layout->x = charoled_take_last_word(row, layout->columns, row + layout->columns);
}

static void place_cell(struct charoled_layout *layout, bool wrap, u16 cell)
{
	if (layout->x == layout->columns) {
		layout->word_ended |= cell == ' ';
		layout->line_is_cut |= cell != ' ' && !wrap;
		if (cell == ' ' || !wrap)
			return;
		wrap_to_next_row(layout);
	}

	if (layout->y < layout->rows)
		layout->cells[layout->y * layout->columns + layout->x++] = cell;
	else
		layout->overflowed = true;
}

/* Fills @cells, which has @rows as wide as those of @screen. */
struct charoled_layout charoled_lay_out(const struct charoled_text *text,
					const struct charoled_screen *screen, u16 *cells, int rows)
{
	struct charoled_layout layout = { cells, screen->columns, rows };
	int count = charoled_text_shown(text, screen);

	memset16(cells, ' ', rows * screen->columns);
	for (int i = 0; i < count; i++)
		if (text->cells[i] == CHAROLED_LINE_END)
			go_to_next_row(&layout);
		else
			place_cell(&layout, screen->style->wrap, text->cells[i]);

	return layout;
}

/* Removes the cells from index @first up to the newest part. */
static void drop_older(struct charoled_text *text, u16 first)
{
	int dropped = text->newest - first;

	memmove(text->cells + first, text->cells + text->newest,
		(text->count - text->newest) * sizeof(*text->cells));
	text->line = text->line > text->newest ? text->line - dropped : first;
	text->count -= dropped;
	text->newest = first;
}

/* Returns whether older cells had to go, for the newest part to be seen. */
static bool make_room(struct charoled_text *text, const struct charoled_layout *layout)
{
	if (!text->newest || text->newest == text->count)
		return false;

	if (layout->overflowed || text->newest > MAX_OLDER_CELLS)
		drop_older(text, 0);
	else if (layout->line_is_cut && text->line < text->newest && !text->after_form_feed)
		drop_older(text, text->line);
	else
		return false;

	return true;
}

/*
 * Makes @screen show @text and nothing else. Returns a bit for each row that
 * is blank only because its line may be yet to come: a shell writes each apart.
 */
u8 charoled_text_to_screen(struct charoled_text *text, struct charoled_screen *screen)
{
	u16 cells[CHAROLED_MAX_CELLS];
	struct charoled_layout layout = charoled_lay_out(text, screen, cells, screen->rows);

	if (make_room(text, &layout))
		layout = charoled_lay_out(text, screen, cells, screen->rows);

	for (int y = 0; y < screen->rows; y++) {
		charoled_screen_clear_row(screen, y);
		memcpy(screen->cells[y], &cells[y * screen->columns],
		       screen->columns * sizeof(*cells));
	}

	return text->line_ended || !text->count ? CHAROLED_ALL_ROWS << layout.y : 0;
}
