/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the console share. No other part may include this. */
#ifndef CHAROLED_CONSOLE_PRIVATE_H
#define CHAROLED_CONSOLE_PRIVATE_H

#include <linux/cdev.h>

#include "../text/terminal.h"
#include "../text/text.h"
#include "../text/ticker.h"
#include "console.h"

/* A write that follows the last one sooner than this belongs to the same text. */
#define CHAROLED_PAUSE_MS	10

/* All rows in UTF-8, each with its newline */
#define CHAROLED_SCREEN_BYTES	(CHAROLED_MAX_CELLS * CHAROLED_MAX_SEQUENCE + CHAROLED_MAX_ROWS)

/**
 * struct charoled_last_write - the last write to the attribute text, or to a row
 * @file: its file, only to compare with
 * @end: the offset after it
 * @returned_at: when it returned, or KTIME_MAX while it waits for the bus
 * @refusal: why it was refused, or 0
 * @failed_hash: of its bytes, if they were taken but the bus failed; else 0
 */
struct charoled_last_write {
	const struct file *file;
	loff_t end;
	ktime_t returned_at;
	int refusal;
	u32 failed_hash;
};

/**
 * struct charoled_blanking - rows that keep their old text while new text may be coming
 * @rows: one bit for each row that is not to go blank just yet
 * @since: when the first of them began to wait, or 0
 * @painted: the change that made them wait has been given to the panel
 * @until: when they stop waiting; KTIME_MAX until the panel has that change
 */
struct charoled_blanking {
	u8 rows;
	ktime_t since;
	bool painted;
	ktime_t until;
};

/**
 * struct charoled_idling - going dark when the picture stands still
 * @timeout_s: after so long; 0 for never
 * @only_settings_wake: a new picture does not count as a change
 * @picture_hash: of the picture as last rendered, to tell when it changes
 * @active_at: when it last did
 * @idle: the panel is dark for this reason alone
 * @attribute: the sysfs node that reports that, or NULL until it has been read
 */
struct charoled_idling {
	u32 timeout_s;
	u8 only_settings_wake;
	u32 picture_hash;
	ktime_t active_at;
	bool idle;
	struct kernfs_node *attribute;
};

/**
 * struct charoled_console - the renderer's data of one panel, guarded by its lock
 * @oled: the panel
 * @cdev: /dev/charoledN. An open file keeps this struct, but not the panel bound
 * @unbound: the panel is gone, and only open files are left
 * @text_group: the attribute text, and as many rows as there are
 * @groups: that, and the console's settings
 * @style: the settings of the screen
 * @screen: the text that the user wants
 * @last_writes: to each row, and then to the attribute text
 * @lines: the rows' lines that have not ended, or NULL
 * @page: what has been written to the attribute text, or NULL
 * @blanking: which rows are about to go blank
 * @idling: whether the panel is to go dark
 * @grid: the text as last rendered
 * @history: the glyphs that were drawn for it, so that unchanged cells keep theirs
 * @named_under: the font table under which the log has named a better one, or -1
 */
struct charoled_console {
	struct charoled *oled;
	struct cdev cdev;
	bool unbound;
	struct attribute_group text_group;
	const struct attribute_group *groups[3];
	struct charoled_style style;
	struct charoled_screen screen;
	struct charoled_last_write last_writes[CHAROLED_MAX_ROWS + 1];
	struct charoled_line *lines[CHAROLED_MAX_ROWS];
	struct charoled_page *page;
	struct charoled_blanking blanking;
	struct charoled_idling idling;
	struct charoled_grid grid;
	struct charoled_history history;
	int named_under;
};

static inline struct charoled_console *charoled_console_of(struct device *class_dev)
{
	return charoled_renderer_data(dev_get_drvdata(class_dev));
}

static inline const struct charoled_map *charoled_rom_in_use(const struct charoled_console *console)
{
	const char *const *tables = charoled_controller(console->oled)->font_tables;

	return charoled_find_rom(tables[charoled_settings(console->oled)->font_table]);
}

/* Says that text may be about to come for the @rows that have a bit. Commit after this. */
static inline void charoled_expect_text(struct charoled_console *console, u8 rows)
{
	console->blanking.rows = rows;
	console->blanking.painted = false;
	console->blanking.until = KTIME_MAX;
}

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
int charoled_write_page(struct charoled_console *console, const struct charoled_write *write);
int charoled_write_row(struct charoled_console *console, const struct charoled_write *write);
void charoled_free_stale_lines(struct charoled_console *console);
void charoled_sysfs_texts_free(struct charoled_console *console);

size_t charoled_print_screen(const struct charoled_console *console,
			     char buf[CHAROLED_SCREEN_BYTES]);
void charoled_text_group_init(struct attribute_group *group, int rows);
void charoled_review_font_table(struct charoled_console *console, bool tall);

extern const struct file_operations charoled_device_fops;

#ifdef CONFIG_CHAROLED_LCD
void charoled_lcd_follow_cursor(struct charoled_console *console);
#else
static inline void charoled_lcd_follow_cursor(struct charoled_console *console) { }
#endif

#endif /* CHAROLED_CONSOLE_PRIVATE_H */
