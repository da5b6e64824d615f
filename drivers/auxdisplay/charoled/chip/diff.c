// SPDX-License-Identifier: GPL-2.0
/* Makes the RAM of the panel equal to a frame, with the fewest bytes. */

#include <linux/string.h>

#include "panel.h"

/* A wanted value for an address that the glass does not show. */
#define ANY	(-1)

void charoled_forget_held(struct charoled_held *held)
{
	memset(held, 0xff, sizeof(*held));
}

static bool differs(s16 want, s16 held)
{
	return want != ANY && want != held;
}

/*
 * Sends the values of @want that differ from @held, in runs. A run takes in
 * unchanged values where that is cheaper than starting another.
 */
static void send_runs(struct charoled_chip *chip, enum charoled_ram ram,
		      const s16 *want, s16 *held, int size)
{
	/* Dots take a page as well as an address. */
	int run_cost = chip->run_cost + (ram >= CHAROLED_RAM_DOTS);
	u8 run[CHAROLED_RAM_SIZE];

	while (size && !differs(want[size - 1], held[size - 1]))
		size--;

	for (int start = 0; start < size; start++) {
		int last = start;

		if (!differs(want[start], held[start]))
			continue;

		for (int i = start + 1; i < size && want[i] != ANY; i++) {
			if (i - last > run_cost)
				break;
			if (want[i] != held[i])
				last = i;
		}

		for (int i = start; i <= last; i++) {
			run[i - start] = want[i];
			held[i] = want[i];
		}
		chip->link.bus->more_follows = last + 1 < size;
		chip->controller->write(chip, ram, start, run, last - start + 1);
		start = last;
	}
}

static void update_glyphs(struct charoled_chip *chip, struct charoled_held *held,
			  const struct charoled_frame *frame)
{
	s16 want[ARRAY_SIZE(held->glyphs)];

	for (int i = 0; i < ARRAY_SIZE(want); i++) {
		int slot = i / CHAROLED_GLYPH_ROWS, row = i % CHAROLED_GLYPH_ROWS;

		want[i] = frame->slots & BIT(slot) ? frame->glyphs[slot][row] : ANY;
	}
	send_runs(chip, CHAROLED_RAM_GLYPHS, want, held->glyphs, ARRAY_SIZE(want));
}

static void lay_out_cells(const struct charoled_chip *chip,
			  const struct charoled_frame *frame, s16 *want)
{
	for (int i = 0; i < CHAROLED_RAM_SIZE; i++)
		want[i] = ANY;

	for (int y = 0; y < chip->config.rows; y++) {
		int address = chip->controller->row_address(chip, y);

		for (int x = 0; address >= 0 && x < chip->config.columns; x++)
			want[address + x] = frame->codes[y][x];
	}
}

/* The slots whose dots must change for @frame. */
static u8 changing_slots(const struct charoled_held *held, const struct charoled_frame *frame)
{
	u8 slots = 0;

	for (int i = 0; i < ARRAY_SIZE(held->glyphs); i++) {
		int slot = i / CHAROLED_GLYPH_ROWS;

		if (held->glyphs[i] != frame->glyphs[slot][i % CHAROLED_GLYPH_ROWS])
			slots |= BIT(slot);
	}

	return slots & frame->slots;
}

static bool shows_slot(int code, u8 slots)
{
	return code >= 0 && code < CHAROLED_SLOTS && slots & BIT(code);
}

/*
 * A slot that passes to another character must first leave the glass. Its
 * cells get their new code, or a space if that code's glyph is still to come.
 * Only a user's glyph that is redefined changes in place.
 */
static void vacate_slots(struct charoled_chip *chip, struct charoled_held *held,
			 const struct charoled_frame *frame, s16 *want)
{
	u8 changing = changing_slots(held, frame);
	u8 passing = changing & (held->drawn | frame->drawn);

	lay_out_cells(chip, frame, want);
	for (int i = 0; i < CHAROLED_RAM_SIZE; i++) {
		if (!shows_slot(held->cells[i], passing))
			want[i] = ANY;
		else if (shows_slot(want[i], changing))
			want[i] = ' ';
	}
	send_runs(chip, CHAROLED_RAM_CELLS, want, held->cells, CHAROLED_RAM_SIZE);
	held->drawn = frame->drawn;
}

static void update_text(struct charoled_chip *chip, struct charoled_held *held,
			const struct charoled_frame *frame)
{
	s16 want[CHAROLED_RAM_SIZE];

	vacate_slots(chip, held, frame, want);
	update_glyphs(chip, held, frame);
	lay_out_cells(chip, frame, want);
	send_runs(chip, CHAROLED_RAM_CELLS, want, held->cells, ARRAY_SIZE(want));
}

static void update_dots(struct charoled_chip *chip, struct charoled_held *held,
			const struct charoled_frame *frame)
{
	s16 want[CHAROLED_DOT_COLUMNS];

	for (int page = 0; page < chip->config.dot_pages; page++) {
		for (int x = 0; x < chip->config.dot_columns; x++)
			want[x] = frame->dots.columns[page][x];
		send_runs(chip, CHAROLED_RAM_DOTS + page, want, held->dots[page],
			  chip->config.dot_columns);
	}
}

static void update_show(struct charoled_chip *chip, struct charoled_held *held,
			u8 show)
{
	if (held->show != show)
		chip->controller->show(chip, show);
	held->show = show;
}

/* The chip must have been started with the setup of @frame. */
void charoled_send_differences(struct charoled_chip *chip, struct charoled_held *held,
			       const struct charoled_frame *frame)
{
	const struct charoled_controller *controller = chip->controller;

	/* Switch off before the RAM changes and on after it, so that no half state shows. */
	if (held->show >= 0)
		update_show(chip, held, held->show & frame->show);

	if (frame->setup.graphic)
		update_dots(chip, held, frame);
	else
		update_text(chip, held, frame);

	if (frame->show & CHAROLED_CURSOR_MODES)
		controller->write(chip, CHAROLED_RAM_CELLS,
				  controller->row_address(chip, frame->cursor_y) +
				  frame->cursor_x, NULL, 0);

	update_show(chip, held, frame->show);
}
