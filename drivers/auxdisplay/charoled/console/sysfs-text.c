// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes text and row0 to row3, and which open file a read or a write
 * belongs to. sysfs tells a driver of neither open nor close, so the files that
 * were used last are remembered, and the oldest makes way for a new one.
 */

#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "private.h"

static void forget_opener(struct charoled_opener *opener)
{
	kfree(opener->text.cells);
	kfree(opener->reading.text);
	*opener = (struct charoled_opener) { };
}

/*
 * A file's address would not do as its name, since a later file can have the same.
 * So it gets a number, in the one member that sysfs has no use for: the position
 * for read-ahead, which an open sets to -1.
 */
static struct charoled_opener *find_opener(struct charoled_console *console, struct file *file,
					   struct charoled_opener *openers, int count)
{
	struct charoled_opener *found = openers;
	u64 now = ++console->accesses;

	if (file->f_ra.prev_pos <= 0)
		file->f_ra.prev_pos = now;

	for (int i = 1; i < count && found->file != file->f_ra.prev_pos; i++)
		if (openers[i].file == file->f_ra.prev_pos || openers[i].used < found->used)
			found = &openers[i];

	if (found->file != file->f_ra.prev_pos)
		forget_opener(found);
	found->file = file->f_ra.prev_pos;
	found->used = now;

	return found;
}

static int row_of(const struct attribute *attr)
{
	return attr->name[0] == 'r' ? attr->name[strlen("row")] - '0' : CHAROLED_ALL_TEXT;
}

static ssize_t charoled_text_show(struct file *file, struct kobject *kobj,
				  struct bin_attribute *attr, char *buf, loff_t offset,
				  size_t count)
{
	struct charoled_console *console = charoled_console_of(kobj_to_dev(kobj));
	struct charoled_opener *reader;
	ssize_t length;

	charoled_lock(console->oled);
	reader = find_opener(console, file, console->readers, ARRAY_SIZE(console->readers));
	length = charoled_read_text(console, &console->shared.screen, row_of(&attr->attr),
				    &reader->reading, buf, offset, count);
	charoled_unlock(console->oled);

	return length;
}

static ssize_t charoled_text_store(struct file *file, struct kobject *kobj,
				   struct bin_attribute *attr, char *buf, loff_t offset,
				   size_t count)
{
	struct charoled_console *console = charoled_console_of(kobj_to_dev(kobj));
	const struct charoled_write write = { row_of(&attr->attr), buf, count, offset };
	struct charoled_opener *writer;
	int ret;

	charoled_lock(console->oled);
	writer = find_opener(console, file, console->writers, ARRAY_SIZE(console->writers));
	ret = charoled_take_write(console, writer, &write);
	/* Nothing follows a row's whole line, so its place is the first to be taken. */
	if (!ret && writer->text.is_row && writer->text.line_ended)
		writer->used = 0;
	charoled_unlock(console->oled);

	return ret ?: count;
}

/* No sizes: sysfs would cut a longer write to them instead of refusing. */
static BIN_ATTR(text, 0644, charoled_text_show, charoled_text_store, 0);
static BIN_ATTR(row0, 0644, charoled_text_show, charoled_text_store, 0);
static BIN_ATTR(row1, 0644, charoled_text_show, charoled_text_store, 0);
static BIN_ATTR(row2, 0644, charoled_text_show, charoled_text_store, 0);
static BIN_ATTR(row3, 0644, charoled_text_show, charoled_text_store, 0);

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

/* Frees what the attributes have kept. They are gone by now. */
void charoled_sysfs_texts_free(struct charoled_console *console)
{
	for (int i = 0; i < ARRAY_SIZE(console->writers); i++)
		forget_opener(&console->writers[i]);
	for (int i = 0; i < ARRAY_SIZE(console->readers); i++)
		forget_opener(&console->readers[i]);
	kfree(console->undo.ticker.cells);
}
