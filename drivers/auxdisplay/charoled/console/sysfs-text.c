// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes text and row0 to row3: reading them, and telling which writes
 * belong together. One command of a shell can be many writes, and sysfs has no
 * open or close. So only the offset, which binary attributes see, and the time
 * say where a text ends. sysfs-write.c takes the texts in.
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/jhash.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "private.h"

/* A glyph reads as its number, but 0 as 8, which shows it too. */
static u32 cell_to_char(const struct charoled_console *console, u16 cell)
{
	u8 code = cell;

	if (!CHAROLED_IS_CODE(cell))
		return charoled_cell_char(cell);
	if (code < CHAROLED_FIRST_ROM_CODE)
		return code % CHAROLED_SLOTS ?: CHAROLED_SLOTS;

	return charoled_rom_char(charoled_rom_in_use(console), code);
}

/* Prints a line of UTF-8 without its trailing spaces, and returns its length. */
static size_t print_cells(const struct charoled_console *console, const u16 *cells, size_t count,
			  char *buf)
{
	size_t length = 0;

	for (size_t i = 0; i < count; i++)
		length += charoled_encode(cell_to_char(console, cells[i]), buf + length);
	while (length && buf[length - 1] == ' ')
		length--;
	buf[length++] = '\n';

	return length;
}

static size_t print_row(const struct charoled_console *console, int y, char *buf)
{
	const struct charoled_screen *screen = &console->screen;
	u16 cells[CHAROLED_MAX_COLUMNS];

	for (int x = 0; x < screen->columns; x++)
		cells[x] = charoled_screen_shown(screen, x, y);

	return print_cells(console, cells, screen->columns, buf);
}

/* Called with the lock. Returns the length. */
size_t charoled_print_screen(const struct charoled_console *console,
			     char buf[CHAROLED_SCREEN_BYTES])
{
	size_t length = 0;

	for (int y = 0; y < console->screen.rows; y++)
		length += print_row(console, y, buf + length);

	return length;
}

static ssize_t charoled_text_show(struct file *file, struct kobject *kobj,
				  struct bin_attribute *attr, char *buf,
				  loff_t offset, size_t count)
{
	struct charoled_console *console = charoled_console_of(kobj_to_dev(kobj));
	char text[CHAROLED_SCREEN_BYTES];
	size_t length;

	charoled_lock(console->oled);
	length = charoled_print_screen(console, text);
	charoled_unlock(console->oled);

	return memory_read_from_buffer(buf, count, &offset, text, length);
}

/* The row of an attribute, or for text one more than the last. */
static int row_of(const struct attribute *attr)
{
	return attr->name[0] == 'r' ? attr->name[strlen("row")] - '0' : CHAROLED_MAX_ROWS;
}

static ssize_t charoled_row_show(struct file *file, struct kobject *kobj,
				 struct bin_attribute *attr, char *buf,
				 loff_t offset, size_t count)
{
	struct charoled_console *console = charoled_console_of(kobj_to_dev(kobj));
	int y = row_of(&attr->attr);
	const struct charoled_ticker *ticker = &console->screen.tickers[y];
	char *text = kmalloc(CHAROLED_MAX_ROW_CELLS * CHAROLED_MAX_SEQUENCE + 1, GFP_KERNEL);
	ssize_t length;

	if (!text)
		return -ENOMEM;

	charoled_lock(console->oled);
	if (console->screen.scrolling & BIT(y))
		length = print_cells(console, ticker->cells, ticker->length, text);
	else
		length = print_row(console, y, text);
	charoled_unlock(console->oled);

	length = memory_read_from_buffer(buf, count, &offset, text, length);
	kfree(text);

	return length;
}

static ssize_t charoled_text_store(struct file *file, struct kobject *kobj,
				   struct bin_attribute *attr, char *buf,
				   loff_t offset, size_t count)
{
	struct charoled_console *console = charoled_console_of(kobj_to_dev(kobj));
	struct charoled_write write = { row_of(&attr->attr), buf, count, S64_MAX };
	struct charoled_last_write *last = &console->last_writes[write.y];
	u32 hash = jhash(buf, count, 0) | 1;
	int ret, refusal = 0;
	bool follows;

	charoled_lock(console->oled);
	follows = offset && (offset == last->end || file == last->file);
	if (follows) {
		write.pause_ms = ktime_ms_delta(ktime_get(), last->returned_at);
		write.refusal = last->refusal;
	}

	/* Python writes the same again after an error, but a bus error loses no text. */
	if (!follows || hash != last->failed_hash)
		refusal = write.y == CHAROLED_MAX_ROWS ? charoled_write_page(console, &write) :
							 charoled_write_row(console, &write);
	*last = (struct charoled_last_write) { file, offset + count, KTIME_MAX, refusal };
	ret = charoled_commit_and_wait(console->oled, CHAROLED_CHANGE_PICTURE);

	/* The time on the bus is no pause of the writer's. */
	last->returned_at = ktime_get();
	last->failed_hash = ret && !refusal ? hash : 0;
	charoled_unlock(console->oled);

	if (!refusal && !ret)
		return count;

	/*
	 * After an error, bash still writes the rest of what it has, if only the
	 * final newline. Move the file on, or that would pass for a new text.
	 */
	file->f_pos = offset + count;

	return refusal ?: ret;
}

/* No sizes: sysfs would cut a longer write to them instead of refusing. */
static BIN_ATTR(text, 0644, charoled_text_show, charoled_text_store, 0);
static BIN_ATTR(row0, 0644, charoled_row_show, charoled_text_store, 0);
static BIN_ATTR(row1, 0644, charoled_row_show, charoled_text_store, 0);
static BIN_ATTR(row2, 0644, charoled_row_show, charoled_text_store, 0);
static BIN_ATTR(row3, 0644, charoled_row_show, charoled_text_store, 0);

/* The last row is first, so that a panel with fewer rows can start further on. */
static struct bin_attribute *texts[] = {
	&bin_attr_row3,
	&bin_attr_row2,
	&bin_attr_row1,
	&bin_attr_row0,
	&bin_attr_text,
	NULL
};

void charoled_text_group_init(struct attribute_group *group, int rows)
{
	group->bin_attrs = texts + CHAROLED_MAX_ROWS - rows;
}
