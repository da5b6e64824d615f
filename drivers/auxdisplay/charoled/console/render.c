// SPDX-License-Identifier: GPL-2.0
/* Turns all that the user wants into a frame: the same in the chip's terms. */

#include <linux/math64.h>

#include "../core/charoled.h"

#define BLINK_MS	410	/* as fast as the chip's own block blinks */

static void render_cursor(struct charoled_frame *frame, const struct charoled_screen *screen)
{
	int column = charoled_screen_cursor_column(screen);

	frame->show = screen->modes & CHAROLED_MODE_DISPLAY;
	if (frame->show && column >= 0) {
		frame->show |= screen->modes & CHAROLED_CURSOR_MODES;
		frame->cursor_x = column;
		frame->cursor_y = screen->cursor_y;
	}
}

static const struct charoled_map *rom_in_use(const struct charoled *oled)
{
	return charoled_find_rom(oled->panel.chip.controller->font_tables[oled->wanted.font_table]);
}

/* Returns when a blinking block next changes, or KTIME_MAX. */
static ktime_t render_drawn_text(struct charoled *oled, ktime_t now)
{
	const struct charoled_config *config = &oled->panel.chip.config;
	struct charoled_frame *frame = &oled->panel.frame;
	u64 beat = div_u64(ktime_to_ms(now), BLINK_MS);
	bool blinks = frame->show & CHAROLED_MODE_BLINK;

	charoled_font_to_dots(frame, &oled->grid, rom_in_use(oled),
			      config->gapless ? config->dot_columns : 0, beat & 1);

	return blinks ? ms_to_ktime((beat + 1) * BLINK_MS) : KTIME_MAX;
}

static void render_codes(struct charoled *oled)
{
	const struct charoled_screen *screen = &oled->wanted.screen;
	struct charoled_frame *frame = &oled->panel.frame;
	struct charoled_setup *setup = &frame->setup;

	setup->one_line = oled->panel.chip.config.features & CHAROLED_HAS_LINE_MODES &&
			  !(screen->modes & CHAROLED_MODE_TWO_LINES);
	setup->tall = setup->one_line && screen->modes & CHAROLED_MODE_TALL;

	charoled_review_font_table(oled, setup->tall);
	setup->font_table = oled->wanted.font_table;
	charoled_font_to_codes(frame, &oled->history, &oled->grid, rom_in_use(oled));
}

/* Returns when the frame will be out of date by itself, or KTIME_MAX. */
ktime_t charoled_render(struct charoled *oled, bool lit, ktime_t now)
{
	const struct charoled_config *config = &oled->panel.chip.config;
	const struct charoled_wanted *wanted = &oled->wanted;
	struct charoled_frame *frame = &oled->panel.frame;
	ktime_t next = KTIME_MAX;

	if (config->features & CHAROLED_HAS_LOOK)
		frame->look = wanted->look;
	frame->setup = (struct charoled_setup) {
		.font_table = wanted->font_table,
		.one_line = config->dot_pages == 1,
		.graphic = wanted->graphic || wanted->drawn || config->gapless,
		.rotate = wanted->rotate,
		.dimmed = config->dim &&
			  wanted->look.brightness == CHAROLED_BRIGHTNESS_CONVERTER_OFF,
	};

	if (wanted->graphic) {
		frame->dots = wanted->dots;
		frame->show = CHAROLED_MODE_DISPLAY;
	} else {
		render_cursor(frame, &wanted->screen);
		if (frame->setup.graphic)
			next = render_drawn_text(oled, now);
		else
			render_codes(oled);
	}

	if (!lit)
		frame->show = 0;

	return frame->show ? next : KTIME_MAX;
}
