/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows about characters. */
#ifndef CHAROLED_UNICODE_H
#define CHAROLED_UNICODE_H

#include "../chip/frame.h"

#define CHAROLED_REPLACEMENT	0xfffd
#define CHAROLED_MAX_CHAR_CELLS	4	/* that one character takes */

/*
 * A cell is a Unicode character of the basic plane. The range of the surrogates,
 * which are no characters, holds the chip's own codes and then the emoji.
 */
#define CHAROLED_CODE(code)	(0xd800 | (code))
#define CHAROLED_IS_CODE(cell)	((cell) >> 8 == 0xd8)

static inline bool charoled_is_user_glyph(u32 cell)
{
	return CHAROLED_IS_CODE(cell) && (u8)cell < CHAROLED_FIRST_ROM_CODE;
}

/* @count characters from @first on have @value, which grows by @step for each. */
struct charoled_range {
	u16 first;
	u16 value;
	u8 count;
	u8 step;
};

/* @ch has @value. */
struct charoled_single {
	u16 ch;
	u16 value;
};

/* @whole is @base with @mark. */
struct charoled_pair {
	u16 whole;
	u16 base;
	u16 mark;
};

/* @whole is written as these characters of Latin-1; any further ones are 0. */
struct charoled_spelling {
	u16 whole;
	u8 parts[CHAROLED_MAX_CHAR_CELLS];
};

/* The dots of @ch: columns from the left, bit 0 at the top. */
struct charoled_glyph {
	u16 ch;
	u8 columns[CHAROLED_GLYPH_COLUMNS];
} __packed;

/* Rows of one kind, sorted by their first member. */
struct charoled_table {
	const void *rows;
	size_t count;
};

/* From characters to values. Most have no neighbour to share a range with. */
struct charoled_map {
	struct charoled_table ranges;
	struct charoled_table singles;
};

/* A font table of a chip: its name in sysfs, and the code of each character */
struct charoled_rom {
	const char *name;
	struct charoled_map codes;
};

extern const struct charoled_table charoled_roms;	/* of those */
extern const struct charoled_map charoled_nearest;
extern const struct charoled_map charoled_plane_1;	/* from U+10000 on, to cells */
extern const struct charoled_table charoled_accented;	/* pairs in one cell */
extern const struct charoled_table charoled_voiced;	/* pairs in two cells */
extern const struct charoled_table charoled_spelled;	/* spellings */
extern const struct charoled_table charoled_glyphs;

const struct charoled_map *charoled_find_rom(const char *name);
int charoled_rom_code(const struct charoled_map *rom, u16 ch);
u16 charoled_rom_char(const struct charoled_map *rom, u8 code);
u16 charoled_nearest_char(u16 ch);
const struct charoled_glyph *charoled_find_glyph(u16 ch);
const struct charoled_glyph *charoled_nearest_glyph(u16 ch);
int charoled_to_cells(u32 ch, u32 *last, u16 *previous, u16 cells[CHAROLED_MAX_CHAR_CELLS]);
u32 charoled_cell_char(u16 cell);

#endif /* CHAROLED_UNICODE_H */
