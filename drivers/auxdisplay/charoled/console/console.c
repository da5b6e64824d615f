// SPDX-License-Identifier: GPL-2.0
/* The life of a panel's console, and its settings. */

#include <linux/fs.h>
#include <linux/module.h>

#include "../user/attribute.h"
#include "private.h"

#define DEFAULT_SCROLL_STEP_MS	300
#define DEFAULT_SCROLL_PAUSE_MS	1500
#define HOUR_MS			(3600 * MSEC_PER_SEC)

static dev_t charoled_first_devt;

static CHAROLED_CHOICE(encoding, struct charoled_console, style.encoding, 0,
		       "utf-8", "latin1", "raw", "auto");
static CHAROLED_CHOICE(wrap, struct charoled_console, style.wrap, 0, "0", "1");
static CHAROLED_CHOICE(scroll_mode, struct charoled_console, style.bounce, 0, "loop", "bounce");
/* The glass shows 100 pictures a second at best. */
static CHAROLED_PERIOD(scroll_step_ms, struct charoled_console, style.step_ms, 10, HOUR_MS);
static CHAROLED_PERIOD(scroll_pause_ms, struct charoled_console, style.pause_ms, 1, HOUR_MS);
static CHAROLED_PERIOD(idle_timeout_s, struct charoled_console, idling.timeout_s, 1, S32_MAX);
static CHAROLED_CHOICE(idle_wake, struct charoled_console, idling.only_settings_wake, 0,
		       "change", "setting");

/* Whoever polls reads first. The worker needs its own reference, as it outlives the directory. */
static ssize_t idle_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct charoled_console *console = charoled_console_of(dev);
	struct charoled_idling *idling = &console->idling;
	bool idle;

	charoled_lock(console->oled);
	idling->attribute = idling->attribute ?: sysfs_get_dirent(dev->kobj.sd, attr->attr.name);
	idle = idling->idle;
	charoled_unlock(console->oled);

	return sysfs_emit(buf, "%d\n", idle);
}
static DEVICE_ATTR_RO(idle);

static ssize_t blank_reason_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct charoled_console *console = charoled_console_of(dev);
	const struct charoled_settings *settings = charoled_settings(console->oled);
	const struct charoled_screen *screen;
	int length = 0;
	bool covered;

	charoled_lock(console->oled);
	screen = &charoled_top_view(console)->screen;
	covered = screen != &console->shared.screen;

	if (settings->power_state != CHAROLED_POWER_ON)
		length += sysfs_emit_at(buf, length, "power_state ");
	if (!settings->look.brightness)
		length += sysfs_emit_at(buf, length, "brightness ");
	if (!covered && ktime_get() >= charoled_idle_at(&console->idling))
		length += sysfs_emit_at(buf, length, "idle ");
	if ((covered || settings->source != CHAROLED_SOURCE_GRAPHIC) &&
	    ~screen->modes & charoled_lit_modes(screen->rows))
		length += sysfs_emit_at(buf, length, "escape ");
	if (charoled_bus_fails(console->oled))
		length += sysfs_emit_at(buf, length, "bus-error ");
	charoled_unlock(console->oled);

	if (!length)
		return sysfs_emit(buf, "none\n");

	buf[length - 1] = '\n';

	return length;
}
static DEVICE_ATTR_RO(blank_reason);

static struct attribute *settings[] = {
	&setting_encoding.attr.attr,
	&setting_wrap.attr.attr,
	&setting_scroll_mode.attr.attr,
	&setting_scroll_step_ms.attr.attr,
	&setting_scroll_pause_ms.attr.attr,
	&setting_idle_timeout_s.attr.attr,
	&setting_idle_wake.attr.attr,
	&dev_attr_idle.attr,
	&dev_attr_blank_reason.attr,
	NULL
};

static const struct attribute_group settings_group = { .attrs = settings };

static int charoled_link_uevent(const struct device *dev, struct kobj_uevent_env *env)
{
	return add_uevent_var(env, "CHAROLED_LCD_LINK=1");
}

/* Has udev make /dev/lcd a link to the panel's device, which must not be registered yet. */
void charoled_console_ask_for_link(struct charoled *oled)
{
	static const struct device_type linked = { .uevent = charoled_link_uevent };

	charoled_class_device(oled)->type = &linked;
}

size_t charoled_console_size(void)
{
	return sizeof(struct charoled_console);
}

/* The attributes are gone by now, but /dev/charoledN may still be open. */
static void charoled_console_remove(void *data)
{
	struct charoled_console *console = data;
	struct charoled_file *file, *next;

	cdev_del(&console->cdev);

	charoled_lock(console->oled);
	WRITE_ONCE(console->unbound, true);
	sysfs_put(console->idling.attribute);
	console->idling.attribute = NULL;
	charoled_sysfs_texts_free(console);
	list_for_each_entry_safe(file, next, &console->files, node)
		charoled_modes_end(console, file);
	charoled_tickers_free(&console->shared.screen);
	charoled_unlock(console->oled);
}

/* The device and the attributes appear when the panel is registered. */
int devm_charoled_console_add(struct charoled *oled)
{
	struct charoled_console *console = charoled_renderer_data(oled);
	const struct charoled_config *config = charoled_config(oled);
	struct device *dev = charoled_class_device(oled);

	console->oled = oled;
	INIT_LIST_HEAD(&console->files);
	INIT_LIST_HEAD(&console->covers);
	INIT_LIST_HEAD(&console->writers);
	INIT_LIST_HEAD(&console->readers);
	console->greeting_until = ktime_add_ms(ktime_get(), CHAROLED_GREETING_MS);
	console->style.step_ms = DEFAULT_SCROLL_STEP_MS;
	console->style.pause_ms = DEFAULT_SCROLL_PAUSE_MS;
	charoled_view_init(&console->shared, &console->style, config->columns, config->rows);

	charoled_text_group_init(&console->text_group, config->rows);
	console->groups[0] = &settings_group;
	console->groups[1] = &console->text_group;
	dev->groups = console->groups;
	dev->devt = charoled_first_devt + dev->id;

	cdev_init(&console->cdev, &charoled_device_fops);
	console->cdev.owner = THIS_MODULE;
	cdev_set_parent(&console->cdev, &dev->kobj);

	return cdev_add(&console->cdev, dev->devt, 1) ?:
	       devm_add_action_or_reset(dev->parent, charoled_console_remove, console);
}

int __init charoled_consoles_init(unsigned int count)
{
	return alloc_chrdev_region(&charoled_first_devt, 0, count, "charoled");
}

void charoled_consoles_exit(unsigned int count)
{
	unregister_chrdev_region(charoled_first_devt, count);
}
