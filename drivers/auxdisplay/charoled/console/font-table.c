// SPDX-License-Identifier: GPL-2.0
/* When the driver changes the font table by itself, and when it only names a better one. */

#include <linux/device.h>

#include "../core/charoled.h"

/* Returns whether a change may come now: nothing scrolls, or a row stands at its start. */
static bool add_scrolls(struct charoled_picture *picture, const struct charoled_wanted *wanted)
{
	const struct charoled_screen *screen = &wanted->screen;
	bool at_start = false;

	for (int y = 0; y < screen->rows; y++) {
		struct charoled_scroll *scroll = &picture->scrolls[picture->num_scrolls];

		if (!(screen->scrolling & BIT(y)))
			continue;

		charoled_ticker_describe(&wanted->tickers[y], screen->columns, y,
					 &wanted->scrolling, scroll);
		picture->num_scrolls++;
		at_start |= !wanted->tickers[y].position;
	}

	return at_start || !picture->num_scrolls;
}

static int best_table(const struct charoled *oled, const struct charoled_picture *picture)
{
	const struct charoled_controller *controller = oled->panel.chip.controller;

	return charoled_best_table(picture, controller->font_tables, controller->num_font_tables,
				   oled->wanted.font_table);
}

/* Judging whole scrolls is slow, so that waits until the cells in sight call for it. */
static void name_better_table(struct charoled *oled, struct charoled_picture *picture)
{
	struct charoled_wanted *wanted = &oled->wanted;
	int table = best_table(oled, picture), for_scrolls;

	if (table == wanted->font_table)
		return;

	add_scrolls(picture, wanted);
	for_scrolls = best_table(oled, picture);
	if (for_scrolls != wanted->font_table)
		table = for_scrolls;

	dev_info(oled->dev, "this text would look better with font_table set to %s, or to auto\n",
		 oled->panel.chip.controller->font_tables[table]);
	wanted->better_table_named = true;
}

/* Called with the lock, before the grid is turned into codes; @tall is the 5x10 font. */
void charoled_review_font_table(struct charoled *oled, bool tall)
{
	struct charoled_wanted *wanted = &oled->wanted;
	struct charoled_grid grid = { };
	struct charoled_picture picture = { .grid = &grid, .tall = tall };

	if (oled->panel.chip.config.rom_by_pins)
		return;

	/* Unlike the panel's own grid, this has no old text that is about to go. */
	charoled_screen_to_grid(&wanted->screen, &grid, 0);

	if (!wanted->auto_table) {
		if (!wanted->better_table_named)
			name_better_table(oled, &picture);
	} else if (add_scrolls(&picture, wanted)) {
		WRITE_ONCE(wanted->font_table, best_table(oled, &picture));
	}
}
