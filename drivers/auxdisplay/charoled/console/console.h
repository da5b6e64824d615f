/* SPDX-License-Identifier: GPL-2.0 */
/* What the files that take and give text share. */
#ifndef CHAROLED_USER_H
#define CHAROLED_USER_H

#include "../core/charoled.h"

/* A write that follows the last one sooner than this belongs to the same text. */
#define CHAROLED_PAUSE_MS	10

/* All rows in UTF-8, each with its newline */
#define CHAROLED_SCREEN_BYTES	(CHAROLED_MAX_CELLS * CHAROLED_MAX_SEQUENCE + CHAROLED_MAX_ROWS)

size_t charoled_print_screen(const struct charoled *oled, char buf[CHAROLED_SCREEN_BYTES]);

/**
 * struct charoled_write - one write to the attribute text, or to a row
 * @y: the row
 * @bytes: what is written
 * @count: its length, never 0
 * @pause_ms: since the previous write to that attribute returned, if this one
 *	comes after it in the same file; else S64_MAX
 * @refusal: why that previous write was refused, or 0
 */
struct charoled_write {
	int y;
	const char *bytes;
	size_t count;
	s64 pause_ms;
	int refusal;
};

/* Each is called with the lock, and returns 0 or why it refuses the write. */
int charoled_write_page(struct charoled *oled, const struct charoled_write *write);
int charoled_write_row(struct charoled *oled, const struct charoled_write *write);

#endif /* CHAROLED_USER_H */
