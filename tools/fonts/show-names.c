// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: show-names TABLE...
 *
 * Does with each line of standard input what the driver does with a write to the
 * attribute text of a 20x4 panel, under wrap=1 and font_table=auto. It starts in
 * the first TABLE. A name that is longer than the glass takes several screens.
 *
 * For each line it prints the table, and a sign for each cell: ? for a question
 * mark that was not typed, # for a drawn glyph, and a dot for any other.
 */
#include <err.h>
#include <stdio.h>

#include "screen.h"
#include "text.h"

#define COLUMNS		20
#define ROWS		4
#define MAX_SCREENS	4

static struct charoled_grid grid = { .columns = COLUMNS, .rows = ROWS };
static struct charoled_history history;
static struct charoled_frame frame;

/* Shows the grid, and returns the table that is then in use. */
static int show(const char *const *tables, int count, int table, char *signs)
{
	struct charoled_picture picture = { .grid = &grid };

	table = charoled_best_table(&picture, tables, count, table);
	charoled_font_to_codes(&frame, &history, &grid, charoled_find_rom(tables[table]));

	for (int i = 0; i < ROWS * COLUMNS; i++) {
		u8 code = frame.codes[i / COLUMNS][i % COLUMNS];

		if (code < CHAROLED_SLOTS)
			signs[i] = '#';
		else
			signs[i] = code == '?' && grid.cells[i] != '?' ? '?' : '.';
	}

	return table;
}

int main(int argc, const char *const *argv)
{
	const struct charoled_style style = { .wrap = true };
	struct charoled_screen screen;
	char name[1024];
	int table = 0;

	if (argc < 2)
		errx(2, "usage: show-names TABLE...");

	charoled_screen_init(&screen, &style, COLUMNS, ROWS);
	while (fgets(name, sizeof(name), stdin)) {
		char signs[MAX_SCREENS * ROWS * COLUMNS + 1] = "";
		u16 cells[MAX_SCREENS * ROWS * COLUMNS];
		u16 unbroken[CHAROLED_CELLS_FOR(sizeof(name))];
		struct charoled_layout layout;
		struct charoled_text text;

		charoled_text_start(&text, unbroken, ARRAY_SIZE(unbroken), false);
		if (charoled_text_read(&text, &screen, name, strcspn(name, "\n")))
			errx(1, "not UTF-8: %s", name);
		layout = charoled_lay_out(&text, &screen, cells, MAX_SCREENS * ROWS);
		if (layout.overflowed)
			errx(1, "too long: %s", name);

		for (int y = 0; y <= layout.y; y += ROWS) {
			memcpy(grid.cells, &cells[y * COLUMNS], sizeof(grid.cells));
			table = show(argv + 1, argc - 1, table, &signs[y * COLUMNS]);
		}
		printf("%s %s\n", argv[1 + table], signs);
	}

	return 0;
}
