// SPDX-License-Identifier: GPL-2.0
/* The debugfs files behind the panel command: "attach", and panelN/ for each. */
#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "sim.h"

static int state_show(struct seq_file *file, void *unused)
{
	struct sim_panel *panel = file->private;
	struct sim_state *state __free(kfree) = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return -ENOMEM;
	scoped_guard(spinlock_irqsave, &sim_lock) {
		state->now_ns = sim_now();
		state->i2c_transfers = panel->i2c.transfers;
		state->i2c_bytes = panel->i2c.bytes;
		state->stats = *model_stats(panel->model);
		state->stats.refused += panel->backpack.refused;
		state->glass = *model_glass(panel->model);
	}
	seq_write(file, state, sizeof(*state));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int violations_show(struct seq_file *file, void *unused)
{
	char *text;
	size_t size = seq_get_buf(file, &text);

	sim_panel_collect(file->private, text, size);
	seq_commit(file, strlen(text));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

static int faults_show(struct seq_file *file, void *unused)
{
	struct sim_panel *panel = file->private;
	const struct model_help *help;

	for (unsigned int i = 0; (help = model_fault_help(panel->model, i)); i++)
		seq_printf(file, "  %s %s\n      %s\n", help->name, help->values ?: "", help->text);
	seq_puts(file, "  spi-fail MS [AFTER]\n"
		       "      after so many more, all SPI transfers fail for so long; 0 ends it\n");
	if (panel->setup.backpack)
		seq_puts(file, "  expander-reset\n      the supply of the backpack alone dips\n");
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(faults);

static ssize_t wait_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	unsigned int quiet_ms;

	return kstrtouint_from_user(from, size, 0, &quiet_ms) ?:
	       sim_panel_wait(file->private_data, quiet_ms) ?: (ssize_t)size;
}

DEFINE_WRITE_ATTRIBUTE(wait);

/* Like model_inject(), with the faults of the board and the backpack. */
static int inject(struct sim_panel *panel, const char *fault)
{
	size_t name_size = str_has_prefix(fault, "spi-fail ");
	unsigned long flags;
	int err;

	spin_lock_irqsave(&sim_lock, flags);
	if (name_size)
		err = strcmp(panel->setup.bus, "spi") ? -EOPNOTSUPP :
							sim_spi_fail(fault + name_size);
	else if (panel->setup.backpack)
		err = sim_backpack_inject(panel, fault);
	else
		err = model_inject(panel->model, fault, sim_now());
	spin_unlock_irqrestore(&sim_lock, flags);
	return err;
}

static ssize_t inject_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	char *fault __free(kfree) = memdup_user_nul(from, size);

	return PTR_ERR_OR_ZERO(fault) ?: inject(file->private_data, strim(fault)) ?: (ssize_t)size;
}

DEFINE_WRITE_ATTRIBUTE(inject);

static ssize_t pins_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	struct sim_panel *panel = file->private_data;
	struct sim_step step;

	if (size != sizeof(step))
		return -EINVAL;
	if (copy_from_user(&step, from, size))
		return -EFAULT;
	if (step.pin > MODEL_PINS || step.level > MODEL_UNDRIVEN)
		return -EINVAL;
	ndelay(step.wait_ns);
	if (step.pin == MODEL_PINS)
		return size;
	if (panel->setup.line[step.pin] >= SIM_LINES)
		return -ENOTCONN;
	sim_line_drive(panel->setup.line[step.pin], step.level);
	return size;
}

DEFINE_WRITE_ATTRIBUTE(pins);

static struct sim_setup *copy_setup(const char __user *from, size_t size)
{
	if (size < sizeof(struct sim_setup))
		return ERR_PTR(-EINVAL);
	return memdup_user(from, sizeof(struct sim_setup));
}

static ssize_t replace_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	struct sim_setup *setup __free(kfree) = copy_setup(from, size);

	return PTR_ERR_OR_ZERO(setup) ?: sim_panel_replace(file->private_data, setup) ?:
	       (ssize_t)sizeof(*setup);
}

DEFINE_WRITE_ATTRIBUTE(replace);

static ssize_t attach_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	static atomic_t panels;
	struct sim_setup *setup __free(kfree) = copy_setup(from, size);
	struct sim_panel *panel;
	struct dentry *folder;
	char name[16];

	if (IS_ERR(setup))
		return PTR_ERR(setup);
	panel = sim_panel_attach(setup);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	snprintf(name, sizeof(name), "panel%d", atomic_fetch_inc(&panels));
	folder = debugfs_create_dir(name, file->private_data);
	debugfs_create_file("state", 0444, folder, panel, &state_fops);
	debugfs_create_file("violations", 0400, folder, panel, &violations_fops);
	debugfs_create_file("faults", 0444, folder, panel, &faults_fops);
	debugfs_create_file("wait", 0200, folder, panel, &wait_fops);
	debugfs_create_file("inject", 0200, folder, panel, &inject_fops);
	debugfs_create_file("pins", 0200, folder, panel, &pins_fops);
	debugfs_create_file("replace", 0200, folder, panel, &replace_fops);
	return sizeof(*setup);
}

DEFINE_WRITE_ATTRIBUTE(attach);

void sim_panel_files_init(struct dentry *root)
{
	debugfs_create_file("attach", 0200, root, root, &attach_fops);
}
