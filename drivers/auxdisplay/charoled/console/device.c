// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/charoledN: the terminal of a panel, for any number of openers.
 *
 * An open file keeps its struct charoled in memory, but not its panel bound.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "../core/charoled.h"
#include "console.h"

/* So many bytes take effect as one. */
#define ATOMIC_WRITE	4096

/* The inode's cdev holds a reference to the class device, and so to the panel's memory. */
static struct charoled *panel_of(struct file *file)
{
	return container_of(file_inode(file)->i_cdev, struct charoled, cdev);
}

/* Returns whether the panel is still bound. If so, its lock is held. */
static bool lock_if_bound(struct charoled *oled)
{
	mutex_lock(&oled->lock);
	if (!oled->unbound)
		return true;

	mutex_unlock(&oled->lock);

	return false;
}

static void unlock_after_write(struct charoled *oled)
{
	charoled_changed_expect_more(oled, CHAROLED_ALL_ROWS);
	mutex_unlock(&oled->lock);
	charoled_lcd_follow_cursor(oled);
}

static int charoled_device_open(struct inode *inode, struct file *file)
{
	struct charoled_stream *stream = kzalloc(sizeof(*stream), GFP_KERNEL);

	if (!stream)
		return -ENOMEM;

	stream->decoder.order = CHAROLED_MARK_POSSIBLE;
	file->private_data = stream;

	return 0;
}

static int charoled_device_release(struct inode *inode, struct file *file)
{
	struct charoled_stream *stream = file->private_data;
	struct charoled *oled = panel_of(file);

	if (stream->decoder.length && lock_if_bound(oled)) {
		charoled_terminal_end_stream(&oled->wanted.term, stream);
		unlock_after_write(oled);
	}
	kfree(stream);

	return 0;
}

static int write_piece(struct file *file, struct iov_iter *from, u8 *bytes, size_t count)
{
	struct charoled *oled = panel_of(file);

	/* Before the lock is taken, as a page fault can take any time. */
	if (!copy_from_iter_full(bytes, count, from))
		return -EFAULT;
	if (!lock_if_bound(oled))
		return -ENODEV;

	charoled_terminal_write(&oled->wanted.term, file->private_data, bytes, count);
	unlock_after_write(oled);

	return 0;
}

static ssize_t charoled_device_write(struct kiocb *iocb, struct iov_iter *from)
{
	u8 *bytes = kmalloc(min_t(size_t, iov_iter_count(from), ATOMIC_WRITE), GFP_KERNEL);
	ssize_t done = 0;
	int ret = 0;

	if (!bytes)
		return -ENOMEM;

	while (iov_iter_count(from) && !(done && fatal_signal_pending(current))) {
		size_t count = min_t(size_t, iov_iter_count(from), ATOMIC_WRITE);

		ret = write_piece(iocb->ki_filp, from, bytes, count);
		if (ret)
			break;
		done += count;
		cond_resched();
	}
	kfree(bytes);

	return done ?: ret;
}

static ssize_t charoled_device_read(struct file *file, char __user *buf, size_t count,
				    loff_t *offset)
{
	struct charoled *oled = panel_of(file);
	char text[CHAROLED_SCREEN_BYTES];
	size_t length;

	if (!lock_if_bound(oled))
		return -ENODEV;

	length = charoled_print_screen(oled, text);
	mutex_unlock(&oled->lock);

	return simple_read_from_buffer(buf, count, offset, text, length);
}

static int charoled_device_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct charoled *oled = panel_of(file);

	if (!lock_if_bound(oled))
		return -ENODEV;

	charoled_changed_expect_more(oled, 0);

	return charoled_unlock_and_sync(oled);
}

static long charoled_device_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct charoled *oled = panel_of(file);
	const struct winsize size = {
		.ws_row = oled->panel.chip.config.rows,
		.ws_col = oled->panel.chip.config.columns,
	};

	if (READ_ONCE(oled->unbound))
		return -ENODEV;
	if (command != TIOCGWINSZ)
		return -ENOTTY;

	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

/* The position is for reading alone: a write goes where the cursor is. */
const struct file_operations charoled_device_fops = {
	.owner = THIS_MODULE,
	.open = charoled_device_open,
	.release = charoled_device_release,
	.write_iter = charoled_device_write,
	.read = charoled_device_read,
	.llseek = default_llseek,
	.fsync = charoled_device_fsync,
	.unlocked_ioctl = charoled_device_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
