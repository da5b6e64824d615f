/* SPDX-License-Identifier: GPL-2.0 */
/* One frame of LCDd's, as Unicode cells. Columns and rows count from 0. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

#define MAX_COLUMNS	40
#define MAX_ROWS	4
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* A cell below GLYPH_COUNT shows those dots of picture_glyphs. */
#define GLYPH_COUNT	8
extern const uint8_t picture_glyphs[GLYPH_COUNT][CELL_HEIGHT];

enum cursor_shape {
	CURSOR_NONE,
	CURSOR_UNDERLINE,
	CURSOR_BLOCK,
};

struct picture {
	int columns, rows;
	char16_t cells[MAX_ROWS][MAX_COLUMNS];
	enum cursor_shape cursor;
	int cursor_x, cursor_y;
};

/* These take any position, and drop what is off the panel. */
void picture_clear(struct picture *picture);
void picture_character(struct picture *picture, int x, int y, char16_t character);
void picture_bar_right(struct picture *picture, int x, int y, int cells, int promille);
void picture_bar_up(struct picture *picture, int x, int y, int cells, int promille);
bool picture_icon(struct picture *picture, int x, int y, int icon);
void picture_big_digit(struct picture *picture, int x, int digit);
void picture_big_colon(struct picture *picture, int x);
void picture_cursor(struct picture *picture, int x, int y, enum cursor_shape shape);

#endif
