// SPDX-License-Identifier: GPL-2.0
/*
 * Draws LCDd's widgets as Unicode. The kernel finds each character in the
 * module's font or draws it, so only shapes that it lacks need dots here.
 */
#include <string.h>
#include <sys/param.h>

#include "picture.h"

enum glyph {
	LEFT_STROKE,
	RIGHT_STROKE,
	TOP_STROKE,
	BOTTOM_STROKE,
	BOTH_STROKES,
	COLON_DOT,
	OPEN_HEART,
	GREY_BOX,
};

/* The upright strokes stand inwards, as clients leave no space between big digits. */
const uint8_t picture_glyphs[GLYPH_COUNT][CELL_HEIGHT] = {
	[LEFT_STROKE]	= { 0x03, 0x07, 0x07, 0x07, 0x07, 0x07, 0x07, 0x03 },
	[RIGHT_STROKE]	= { 0x18, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x1c, 0x18 },
	[TOP_STROKE]	= { 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 },
	[BOTTOM_STROKE]	= { 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f },
	[BOTH_STROKES]	= { 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f },
	[COLON_DOT]	= { 0x00, 0x00, 0x00, 0x0e, 0x0e, 0x00, 0x00, 0x00 },
	[OPEN_HEART]	= { 0x00, 0x0a, 0x15, 0x11, 0x0a, 0x04, 0x00, 0x00 },
	[GREY_BOX]	= { 0x00, 0x1f, 0x11, 0x15, 0x11, 0x1f, 0x00, 0x00 },
};

/* By LCDd's numbers. Those of two cells are as wide in its own ASCII, so clients leave room. */
static const struct {
	int number;
	char16_t cells[2];
} icons[] = {
	{ 0x100, u"█" },		/* BLOCK_FILLED */
	{ 0x108, { OPEN_HEART } },	/* HEART_OPEN */
	{ 0x109, u"♥" },		/* HEART_FILLED */
	{ 0x110, u"↑" },		/* ARROW_UP */
	{ 0x111, u"↓" },		/* ARROW_DOWN */
	{ 0x112, u"←" },		/* ARROW_LEFT */
	{ 0x113, u"→" },		/* ARROW_RIGHT */
	{ 0x120, u"□" },		/* CHECKBOX_OFF */
	{ 0x121, u"✓" },		/* CHECKBOX_ON */
	{ 0x122, { GREY_BOX } },	/* CHECKBOX_GRAY */
	{ 0x128, u"▶" },		/* SELECTOR_AT_LEFT */
	{ 0x129, u"◀" },		/* SELECTOR_AT_RIGHT */
	{ 0x130, u"…" },		/* ELLIPSIS */
	{ 0x200, u"■" },		/* STOP */
	{ 0x201, u"⏸" },		/* PAUSE */
	{ 0x202, u"▶" },		/* PLAY */
	{ 0x203, u"◀" },		/* PLAYR */
	{ 0x204, u"▶▶" },		/* FF */
	{ 0x205, u"◀◀" },		/* FR */
	{ 0x206, u"▶|" },		/* NEXT */
	{ 0x207, u"|◀" },		/* PREV */
	{ 0x208, u"●" },		/* REC */
};

static bool is_on_panel(const struct picture *picture, int x, int y)
{
	return x >= 0 && x < picture->columns && y >= 0 && y < picture->rows;
}

static void put(struct picture *picture, int x, int y, char16_t cell)
{
	if (is_on_panel(picture, x, y))
		picture->cells[y][x] = cell;
}

void picture_clear(struct picture *picture)
{
	for (int y = 0; y < MAX_ROWS; y++)
		for (int x = 0; x < MAX_COLUMNS; x++)
			picture->cells[y][x] = ' ';
	picture->cursor = CURSOR_NONE;
}

void picture_character(struct picture *picture, int x, int y, char16_t character)
{
	put(picture, x, y, character);
}

/*
 * A client gives a bar's length in dots, and LCDd rounds that down to
 * thousandths of the room. Rounding to the nearest gives the same dots back.
 */
static int bar_dots(int room, int promille)
{
	return (room * MIN(MAX(promille, 0), 1000) + 500) / 1000;
}

void picture_bar_right(struct picture *picture, int x, int y, int cells, int promille)
{
	int dots = bar_dots(MIN(MAX(cells, 0), MAX_COLUMNS) * CELL_WIDTH, promille);

	for (; dots > 0; dots -= CELL_WIDTH)
		put(picture, x++, y, u"▏▍▌▊█"[MIN(dots, CELL_WIDTH) - 1]);
}

void picture_bar_up(struct picture *picture, int x, int y, int cells, int promille)
{
	int dots = bar_dots(MIN(MAX(cells, 0), MAX_ROWS) * CELL_HEIGHT, promille);

	for (; dots > 0; dots -= CELL_HEIGHT)
		put(picture, x, y--, u"▁▂▃▄▅▆▇█"[MIN(dots, CELL_HEIGHT) - 1]);
}

/* Returns whether there is such an icon. */
bool picture_icon(struct picture *picture, int x, int y, int icon)
{
	for (size_t i = 0; i < sizeof(icons) / sizeof(*icons); i++) {
		if (icons[i].number != icon)
			continue;

		put(picture, x, y, icons[i].cells[0]);
		if (icons[i].cells[1])
			put(picture, x + 1, y, icons[i].cells[1]);
		return true;
	}

	return false;
}

/* The last row of a big digit's upper half */
static int middle_row(const struct picture *picture)
{
	return (picture->rows - 1) / 2;
}

/*
 * Three cells wide and as high as the panel, from seven segments. They have
 * their usual names: a to f clockwise from the top, and g in the middle.
 */
void picture_big_digit(struct picture *picture, int x, int digit)
{
	static const char *const segments[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg",
		"acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
	};
	const char *lit = segments[digit];

	if (picture->rows == 1) {
		put(picture, x + 1, 0, '0' + digit);
		return;
	}

	for (int y = 0; y < picture->rows; y++) {
		bool upper = y <= middle_row(picture);
		bool top = y == 0 && strchr(lit, 'a');
		bool bottom = (y == middle_row(picture) && strchr(lit, 'g')) ||
			      (y == picture->rows - 1 && strchr(lit, 'd'));

		put(picture, x, y, strchr(lit, upper ? 'f' : 'e') ? LEFT_STROKE : ' ');
		put(picture, x + 1, y, top && bottom ? BOTH_STROKES :
				       top ? TOP_STROKE : bottom ? BOTTOM_STROKE : ' ');
		put(picture, x + 2, y, strchr(lit, upper ? 'b' : 'c') ? RIGHT_STROKE : ' ');
	}
}

void picture_big_colon(struct picture *picture, int x)
{
	put(picture, x, middle_row(picture), picture->rows == 1 ? ':' : COLON_DOT);
	put(picture, x, middle_row(picture) + 1, COLON_DOT);
}

void picture_cursor(struct picture *picture, int x, int y, enum cursor_shape shape)
{
	picture->cursor = is_on_panel(picture, x, y) ? shape : CURSOR_NONE;
	picture->cursor_x = x;
	picture->cursor_y = y;
}
