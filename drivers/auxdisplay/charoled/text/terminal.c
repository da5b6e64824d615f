// SPDX-License-Identifier: GPL-2.0
/* The operations of the terminal on the wanted picture, for both of its devices. */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "terminal.h"

/* How far the cursor can go: four-row modules have no cells to spare. */
static int line_length(const struct charoled_screen *screen)
{
	return screen->rows > 2 ? screen->columns : CHAROLED_RING;
}

static void place_cursor(struct charoled_terminal *term, int column)
{
	struct charoled_screen *screen = term->screen;

	screen->cursor_x = min(column, line_length(screen) - 1);
	screen->cursor_y = term->row;
}

static void stop_typing(struct charoled_terminal *term)
{
	term->typing = (struct charoled_typing) { };
}

void charoled_terminal_move(struct charoled_terminal *term, int column, int row)
{
	stop_typing(term);
	term->below &= row == term->row;
	term->column = column;
	term->row = row;
	place_cursor(term, column);
}

/* Like a move, but to the start of the same row it is a carriage return. */
void charoled_terminal_goto(struct charoled_terminal *term, int column, int row)
{
	struct charoled_typing before = term->typing;
	bool after_cr = (before.after_text || before.after_cr) && !column && row == term->row;

	if (!before.after_cr) {
		before.end_column = term->column;
		before.end_x = term->screen->cursor_x;
	}
	charoled_terminal_move(term, column, row);
	term->typing.after_cr = after_cr;
	term->typing.end_column = before.end_column;
	term->typing.end_x = before.end_x;
}

/*
 * Puts @value under the cursor and moves on, without wrapping. Returns the cell,
 * or NULL if it is off the glass. @covered, unless NULL, gets what was there.
 */
u16 *charoled_terminal_put(struct charoled_terminal *term, u16 value, u16 *covered)
{
	struct charoled_screen *screen = term->screen;
	u16 *cell;

	term->typing.after_text = true;
	term->typing.after_cr = false;
	if (term->column >= screen->columns)
		return NULL;

	cell = charoled_screen_cell(screen, screen->cursor_x, screen->cursor_y);
	if (cell && covered)
		*covered = *cell;
	charoled_screen_put(screen, screen->cursor_x++, screen->cursor_y, value);

	/* The cursor rests on the last cell of a full row. */
	if (++term->column == screen->columns)
		place_cursor(term, screen->columns - 1);

	return cell;
}

/* Below the last row comes the first, or with wrapping a row that is yet to be made. */
static void next_row(struct charoled_terminal *term)
{
	bool below = term->screen->wrap && term->row == term->screen->rows - 1;

	charoled_terminal_move(term, 0, below ? term->row + 1 :
						(term->row + 1) % term->screen->rows);
	term->below = below;
}

/* Scrolls only once there is something for the new row, so the last line stays in sight. */
static void make_row(struct charoled_terminal *term)
{
	struct charoled_screen *screen = term->screen;

	if (!term->below)
		return;

	if (screen->wrap)
		charoled_screen_scroll_up(screen);
	charoled_terminal_move(term, term->column, screen->wrap ? screen->rows - 1 : 0);
}

/* Goes on in the next row, and takes an unfinished word along if there is one. */
static void wrap_line(struct charoled_terminal *term)
{
	struct charoled_screen *screen = term->screen;
	u16 word[CHAROLED_MAX_COLUMNS];
	int length = 0;

	if (!term->typing.word_ended && term->row < screen->rows)
		length = charoled_take_last_word(screen->cells[term->row], screen->columns, word);
	next_row(term);
	make_row(term);
	for (int i = 0; i < length; i++)
		charoled_terminal_put(term, word[i], NULL);
}

static u16 *print_cell(struct charoled_terminal *term, u16 value)
{
	make_row(term);
	if (term->screen->wrap && term->column == term->screen->columns) {
		if (value == ' ')
			term->typing.word_ended = true;
		else
			wrap_line(term);
	}

	return charoled_terminal_put(term, value, NULL);
}

/* @ch is a result of charoled_decode(). */
void charoled_terminal_print(struct charoled_terminal *term, u32 ch)
{
	struct charoled_typing *typing = &term->typing;
	u16 cells[CHAROLED_MAX_CHAR_CELLS];
	u32 last_char = typing->last_char;
	int count;

	/* The charlcd core passes on nothing that is printed so far to the right. */
	if (term->column > term->screen->columns)
		return;

	count = charoled_to_cells(ch, &last_char, typing->previous, cells);
	for (int i = 0; i < count; i++)
		typing->previous = print_cell(term, cells[i]);
	typing->last_char = last_char;
}

/* Blanks the rest of the row, and stays. */
void charoled_terminal_erase_rest(struct charoled_terminal *term)
{
	int column = term->column;

	while (term->column < term->screen->columns)
		charoled_terminal_put(term, ' ', NULL);
	charoled_terminal_move(term, column, term->row);
}

/* Blanks the rest of the row, and goes to the next. CR LF does what LF alone would. */
void charoled_terminal_newline(struct charoled_terminal *term)
{
	if (term->typing.after_cr) {
		term->column = term->typing.end_column;
		term->screen->cursor_x = term->typing.end_x;
	}
	make_row(term);
	charoled_terminal_erase_rest(term);
	next_row(term);
}

void charoled_terminal_step(struct charoled_terminal *term, bool left)
{
	struct charoled_screen *screen = term->screen;

	stop_typing(term);
	if (left && term->column > 0) {
		if (term->column-- < line_length(screen))
			screen->cursor_x--;
	} else if (!left && term->column < screen->columns) {
		if (++term->column < line_length(screen))
			screen->cursor_x++;
	}
}

static void clear_rows(struct charoled_terminal *term, u8 spared)
{
	for (int y = 0; y < term->screen->rows; y++)
		if (!(spared & BIT(y)))
			charoled_screen_clear_row(term->screen, y);
	charoled_terminal_move(term, 0, 0);
}

void charoled_terminal_clear(struct charoled_terminal *term)
{
	clear_rows(term, 0);
}

/* The first use clears the core's greeting, but no row that was set through sysfs. */
void charoled_terminal_begin(struct charoled_terminal *term)
{
	if (!term->in_use)
		clear_rows(term, term->screen->set_by_sysfs);
	term->in_use = true;
}

/* ESC[LI. The core keeps its position, and takes cursor and blink to be on. */
void charoled_terminal_reset(struct charoled_terminal *term)
{
	struct charoled_screen *screen = term->screen;

	stop_typing(term);
	term->was_reset = true;
	charoled_screen_clear(screen);
	screen->defined = 0;
	screen->modes = CHAROLED_MODE_DISPLAY | CHAROLED_MODE_CURSOR |
			CHAROLED_MODE_BLINK;
	if (screen->rows > 1)
		screen->modes |= CHAROLED_MODE_TWO_LINES;
}

/*
 * Reads up to eight rows from pairs of hex digits. Malformed pairs count as
 * they do in hd44780: a bad first digit is 0, and a bad second digit leaves
 * the first to be merged into the next pair.
 */
static void parse_glyph(const char *digits, u8 *rows)
{
	int count = 0, bits = 0;

	while (digits[0] && digits[1] && count < CHAROLED_GLYPH_ROWS) {
		int high = hex_to_bin(digits[0]), low = hex_to_bin(digits[1]);

		digits += 2;
		if (high > 0)
			bits |= high << 4;
		if (low < 0)
			continue;

		rows[count++] = (bits | low) & CHAROLED_GLYPH_DOTS;
		bits = 0;
	}
}

/*
 * ESC[LG. @text is what has followed the G so far: a slot, hex digits and a
 * semicolon. Returns whether the sequence has ended.
 */
bool charoled_terminal_define(struct charoled_terminal *term, const char *text)
{
	struct charoled_screen *screen = term->screen;
	unsigned int slot = text[0] - '0';

	if (!strchr(text, ';'))
		return false;

	if (slot < CHAROLED_SLOTS) {
		parse_glyph(text + 1, screen->glyphs[slot]);
		screen->defined |= BIT(slot);
		charoled_terminal_move(term, term->column, term->row);
	}

	return true;
}
