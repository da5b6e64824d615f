// SPDX-License-Identifier: GPL-2.0
/* The console's renderer: turns the screen, as it is at this moment, into a frame. */

#include <linux/jhash.h>
#include <linux/math64.h>
#include <linux/sysfs.h>

#include "private.h"

#define BLINK_MS	410	/* as fast as the chip's own block blinks */

/*
 * A program that clears and then prints often does so in several writes. So a
 * row that would only go blank waits for its new text: for longer than the
 * 10 ms that a shell on a slow board takes, but not for ever if others write.
 */
#define BLANK_WAIT_MS		12
#define BLANK_WAIT_LIMIT_MS	200

/* Brings the grid up to date, and returns a hash of all that is to be seen. */
static u32 update_grid(struct charoled_console *console, const struct charoled_paint *paint)
{
	const struct charoled_settings *settings = charoled_settings(console->oled);
	const struct charoled_screen *screen = &console->screen;
	struct charoled_blanking *blanking = &console->blanking;
	ktime_t since = blanking->since ?: paint->now;
	u32 hash = screen->modes;

	if (paint->last ||
	    paint->now >= min(blanking->until, ktime_add_ms(since, BLANK_WAIT_LIMIT_MS)))
		blanking->rows = 0;
	blanking->rows = charoled_screen_to_grid(screen, &console->grid, blanking->rows);
	blanking->since = blanking->rows ? since : 0;

	if (settings->source == CHAROLED_SOURCE_GRAPHIC)
		return jhash(&settings->dots, sizeof(settings->dots), 0);

	if (screen->modes & CHAROLED_CURSOR_MODES)
		hash = jhash_2words(screen->cursor_x, screen->cursor_y, hash);

	return jhash(&console->grid, sizeof(console->grid), hash);
}

/*
 * When the waiting rows go blank. A writer may be waiting for the bus, so their
 * time starts only after this frame is painted, with a run that follows at once.
 */
static ktime_t blanking_due(struct charoled_blanking *blanking, ktime_t now)
{
	if (!blanking->rows)
		return KTIME_MAX;

	if (blanking->until == KTIME_MAX && blanking->painted)
		blanking->until = ktime_add_ms(now, BLANK_WAIT_MS);
	blanking->painted = true;

	return blanking->until == KTIME_MAX ? now : blanking->until;
}

/* Returns when the panel goes idle, which may be past. */
static ktime_t update_idling(struct charoled_console *console, const struct charoled_paint *paint)
{
	struct charoled_idling *idling = &console->idling;
	bool changed = update_grid(console, paint) != idling->picture_hash, idle;
	ktime_t idle_at = KTIME_MAX;

	if (paint->woken || (changed && !idling->only_settings_wake))
		idling->active_at = paint->now;
	if (idling->timeout_s)
		idle_at = ktime_add(idling->active_at, ktime_set(idling->timeout_s, 0));

	idle = paint->on && paint->now >= idle_at;
	if (idle != idling->idle && idling->attribute)
		sysfs_notify_dirent(idling->attribute);
	idling->idle = idle;

	return idle_at;
}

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

/* Returns when a blinking block that the driver draws next changes, or KTIME_MAX. */
static ktime_t render_text(struct charoled_console *console, const struct charoled_paint *paint)
{
	const struct charoled_settings *settings = charoled_settings(console->oled);
	const struct charoled_config *config = charoled_config(console->oled);
	struct charoled_frame *frame = paint->frame;
	u64 beat = div_u64(ktime_to_ms(paint->now), BLINK_MS);
	bool blinks;

	render_cursor(frame, &console->screen);
	blinks = frame->show & CHAROLED_MODE_BLINK;

	frame->setup.graphic = settings->source == CHAROLED_SOURCE_DRAWN || config->gapless;
	if (frame->setup.graphic) {
		charoled_font_to_dots(frame, &console->grid, charoled_rom_in_use(console),
				      config->gapless ? config->dot_columns : 0, beat & 1);
		return blinks ? ms_to_ktime((beat + 1) * BLINK_MS) : KTIME_MAX;
	}

	charoled_frame_set_lines(frame, config, console->screen.modes);
	charoled_review_font_table(console, frame->setup.tall);
	frame->setup.font_table = settings->font_table;
	charoled_font_to_codes(frame, &console->history, &console->grid,
			       charoled_rom_in_use(console));

	return KTIME_MAX;
}

/* Neither a scroll step nor the same text again keeps the panel lit: both would burn in. */
ktime_t charoled_console_render(struct charoled *oled, const struct charoled_paint *paint)
{
	struct charoled_console *console = charoled_renderer_data(oled);
	struct charoled_settings *settings = charoled_settings(oled);
	bool shows_text = settings->source != CHAROLED_SOURCE_GRAPHIC, lit;
	ktime_t next;

	/* A probe that fails early ends with a run too. */
	if (!console->oled)
		return KTIME_MAX;

	settings->restart |= console->screen.was_reset;
	console->screen.was_reset = false;
	charoled_free_stale_lines(console);

	next = update_idling(console, paint);
	lit = paint->on && !console->idling.idle;
	if (lit && shows_text)
		next = min(next, charoled_tickers_run(&console->screen, paint->now));
	console->idling.picture_hash = update_grid(console, paint);
	if (shows_text)
		next = min(next, render_text(console, paint));

	if (!lit) {
		paint->frame->show = 0;
		next = KTIME_MAX;
	}

	return min(next, blanking_due(&console->blanking, paint->now));
}
