// SPDX-License-Identifier: GPL-2.0
/* /dev/charoledN: the terminal of a panel, for any number of openers. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "private.h"

/* So many bytes take effect as one. */
#define ATOMIC_WRITE	4096

/* The inode's cdev holds a reference to the class device, and so to the panel's memory. */
static struct charoled_console *console_of(struct file *file)
{
	return container_of(file_inode(file)->i_cdev, struct charoled_console, cdev);
}

/* Returns whether the panel is still bound. If so, its lock is held. */
static bool lock_if_bound(struct charoled_console *console)
{
	charoled_lock(console->oled);
	if (!console->unbound)
		return true;

	charoled_unlock(console->oled);

	return false;
}

static void unlock_after_write(struct charoled_console *console)
{
	charoled_expect_text(console, CHAROLED_ALL_ROWS);
	charoled_commit(console->oled, CHAROLED_CHANGE_PICTURE);
	charoled_unlock(console->oled);
	charoled_lcd_follow_cursor(console);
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
	struct charoled_console *console = console_of(file);

	if (stream->decoder.length && lock_if_bound(console)) {
		charoled_terminal_end_stream(&console->screen, stream);
		unlock_after_write(console);
	}
	kfree(stream);

	return 0;
}

static int write_piece(struct file *file, struct iov_iter *from, u8 *bytes, size_t count)
{
	struct charoled_console *console = console_of(file);

	/* Before the lock is taken, as a page fault can take any time. */
	if (!copy_from_iter_full(bytes, count, from))
		return -EFAULT;
	if (!lock_if_bound(console))
		return -ENODEV;

	charoled_terminal_write(&console->screen, file->private_data, bytes, count);
	unlock_after_write(console);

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
	struct charoled_console *console = console_of(file);
	char text[CHAROLED_SCREEN_BYTES];
	size_t length;

	if (!lock_if_bound(console))
		return -ENODEV;

	length = charoled_print_screen(console, text);
	charoled_unlock(console->oled);

	return simple_read_from_buffer(buf, count, offset, text, length);
}

static int charoled_device_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct charoled_console *console = console_of(file);
	int ret;

	if (!lock_if_bound(console))
		return -ENODEV;

	charoled_expect_text(console, 0);
	ret = charoled_commit_and_wait(console->oled, CHAROLED_CHANGE_PICTURE);
	charoled_unlock(console->oled);

	return ret;
}

static long charoled_device_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct charoled_console *console = console_of(file);
	const struct winsize size = {
		.ws_row = console->screen.rows,
		.ws_col = console->screen.columns,
	};

	if (READ_ONCE(console->unbound))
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
