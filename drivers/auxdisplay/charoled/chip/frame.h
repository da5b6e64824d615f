/* SPDX-License-Identifier: GPL-2.0 */
/* The wanted picture in the chip's terms: character codes and registers. */
#ifndef CHAROLED_FRAME_H
#define CHAROLED_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#define CHAROLED_MAX_ROWS	4
#define CHAROLED_MAX_COLUMNS	40
#define CHAROLED_MAX_CELLS	80
#define CHAROLED_SLOTS		8	/* glyphs in CGRAM */
#define CHAROLED_GLYPH_ROWS	8
#define CHAROLED_GLYPH_COLUMNS	5
#define CHAROLED_GLYPH_DOTS	GENMASK(CHAROLED_GLYPH_COLUMNS - 1, 0)

/* What is lit: the text, the underline cursor and the blinking block */
#define CHAROLED_MODE_DISPLAY	BIT(0)
#define CHAROLED_MODE_CURSOR	BIT(1)
#define CHAROLED_MODE_BLINK	BIT(2)
#define CHAROLED_CURSOR_MODES	(CHAROLED_MODE_CURSOR | CHAROLED_MODE_BLINK)

/* Further modes of an HD44780, which programs switch by escapes */
#define CHAROLED_MODE_TWO_LINES	BIT(3)
#define CHAROLED_MODE_TALL	BIT(4)

/* The cells of a row, shown or shifted out of sight, as an HD44780 has them */
#define CHAROLED_RING		40

/* Codes below this show a slot of CGRAM. */
#define CHAROLED_FIRST_ROM_CODE	0x10

#define CHAROLED_DOT_COLUMNS	100
#define CHAROLED_DOT_PAGES	2
#define CHAROLED_PAGE_ROWS	8

/* The width of a cell on glass that has no gaps of its own */
#define CHAROLED_GAPLESS_PITCH	(CHAROLED_GLYPH_COLUMNS + 1)

/* A picture for graphic mode. Each byte is a column of a page, bit 0 at the top. */
struct charoled_dots {
	u8 columns[CHAROLED_DOT_PAGES][CHAROLED_DOT_COLUMNS];
};

/**
 * struct charoled_setup - registers that may change only in the dark
 * @font_table: index into the controller's font tables
 * @one_line: scan only the first line
 * @tall: the 5x10 font, in which a glyph takes two slots
 * @graphic: graphic mode, whose RAM may be the same as that of the text
 * @rotate: turn the picture by 180 degrees
 * @dimmed: leave the DC-DC converter off; stopping it may spoil the RAM
 */
struct charoled_setup {
	u8 font_table;
	bool one_line;
	bool tall;
	bool graphic;
	bool rotate;
	bool dimmed;
};

/* The brightness of a chip that has no control but its DC-DC converter */
enum charoled_converter_brightness {
	CHAROLED_BRIGHTNESS_DARK,
	CHAROLED_BRIGHTNESS_CONVERTER_OFF,
	CHAROLED_BRIGHTNESS_CONVERTER_ON,
};

enum charoled_fade {
	CHAROLED_FADE_OFF,
	CHAROLED_FADE_OUT,
	CHAROLED_FADE_PULSE,
};

/**
 * struct charoled_look - registers that may change at any time
 * @brightness: 0 is dark
 * @invert: light the dots that are not set
 * @double_height: draw the first rows twice as high
 * @fade: an enum charoled_fade
 */
struct charoled_look {
	u8 brightness;
	u8 invert;
	u8 double_height;
	u8 fade;
};

/**
 * struct charoled_frame - what the panel is to hold
 * @setup: its registers
 * @look: more of them
 * @show: CHAROLED_MODE_DISPLAY, _CURSOR and _BLINK; 0 is dark
 * @cursor_x: column of the cursor, if @show has one
 * @cursor_y: row of the cursor, if @show has one
 * @slots: one bit for each slot that @codes shows
 * @drawn: those of @slots that the driver has drawn; the rest are the user's
 * @codes: a ROM code or a slot number for each cell of the glass
 * @glyphs: the dots of each slot in @slots
 * @dots: the picture in graphic mode, instead of all from @cursor_x on
 */
struct charoled_frame {
	struct charoled_setup setup;
	struct charoled_look look;
	u8 show;
	u8 cursor_x;
	u8 cursor_y;
	u8 slots;
	u8 drawn;
	u8 codes[CHAROLED_MAX_ROWS][CHAROLED_MAX_COLUMNS];
	u8 glyphs[CHAROLED_SLOTS][CHAROLED_GLYPH_ROWS];
	struct charoled_dots dots;
};

/* The modes in which all of so many @rows are lit */
static inline u8 charoled_lit_modes(int rows)
{
	return CHAROLED_MODE_DISPLAY | (rows > 1 ? CHAROLED_MODE_TWO_LINES : 0);
}

/* Rows 1 and 3 make up the second line, which one-line mode leaves dark. */
static inline bool charoled_row_is_scanned(u8 modes, int y)
{
	return y % 2 == 0 || modes & CHAROLED_MODE_TWO_LINES;
}

#endif /* CHAROLED_FRAME_H */
