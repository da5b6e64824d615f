// SPDX-License-Identifier: GPL-2.0
/* The settings in /sys/class/charoled/charoledN. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/charoled.h"

/* Longer than any word or number */
#define VALUE_SIZE	32

/* Copies @buf to @value without the white space around it; as "" if it is too long. */
static char *trim_value(char value[VALUE_SIZE], const char *buf)
{
	return strscpy(value, skip_spaces(buf), VALUE_SIZE) < 0 ? "" : strim(value);
}

/* Letter case does not matter, nor does leaving out a hyphen of @word. */
static bool is_word(const char *word, const char *value)
{
	for (; *word; word++)
		if (tolower(*value) == *word)
			value++;
		else if (*word != '-')
			return false;

	return !*value;
}

/* Returns the index of @buf among @count @words, or among those before a NULL. */
static int match_word(const char *const *words, size_t count, const char *buf)
{
	char copy[VALUE_SIZE];
	const char *value = trim_value(copy, buf);

	for (size_t i = 0; i < count && words[i]; i++)
		if (is_word(words[i], value))
			return i;

	return -EINVAL;
}

/**
 * struct choice - an attribute that takes one of some words
 * @attr: the attribute
 * @offset: of the u8 in struct charoled_wanted that holds the word's index
 * @words: the words, and NULL
 * @features: CHAROLED_HAS_* bits without which the attribute does not exist
 */
struct choice {
	struct device_attribute attr;
	size_t offset;
	const char *const *words;
	u32 features;
};

static struct choice *to_choice(struct device_attribute *attr)
{
	return container_of(attr, struct choice, attr);
}

static u8 *chosen(struct charoled *oled, const struct choice *choice)
{
	return (u8 *)&oled->wanted + choice->offset;
}

static ssize_t choice_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct choice *choice = to_choice(attr);

	return sysfs_emit(buf, "%s\n",
			  choice->words[READ_ONCE(*chosen(dev_get_drvdata(dev), choice))]);
}

static ssize_t choice_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct charoled *oled = dev_get_drvdata(dev);
	struct choice *choice = to_choice(attr);
	int index = match_word(choice->words, SIZE_MAX, buf);

	if (index < 0)
		return index;

	return charoled_set(oled, chosen(oled, choice), index) ?: count;
}

#define CHOICE(name, member, needed, ...)					\
	struct choice choice_##name = {						\
		.attr = __ATTR(name, 0644, choice_show, choice_store),		\
		.offset = offsetof(struct charoled_wanted, member),		\
		.words = (const char *const []) { __VA_ARGS__, NULL },		\
		.features = (needed),						\
	}

/* The words are in the order of each member's enum. */
static CHOICE(power_state, power_state, 0, "on", "blank", "off");
static CHOICE(shutdown_action, keep_at_shutdown, 0, "off", "keep");
static CHOICE(refresh_mode, refresh_mode, 0, "full", "text", "dark");
static CHOICE(encoding, screen.encoding, 0, "utf-8", "latin1", "raw", "auto");
static CHOICE(wrap, screen.wrap, 0, "0", "1");
static CHOICE(scroll_mode, scrolling.bounce, 0, "loop", "bounce");
static CHOICE(idle_wake, only_settings_wake, 0, "change", "setting");
static CHOICE(rotate, rotate, CHAROLED_HAS_ROTATE, "0", "1");
static CHOICE(invert, look.invert, CHAROLED_HAS_LOOK, "0", "1");
static CHOICE(double_height, look.double_height, CHAROLED_HAS_DOUBLE_HEIGHT, "0", "1");
static CHOICE(fade, look.fade, CHAROLED_HAS_LOOK, "off", "out", "pulse");

/**
 * struct period - an attribute that takes a length of time, or 0 for none
 * @attr: the attribute
 * @offset: of the u32 in struct charoled_wanted that holds it
 * @min: the shortest
 * @max: the longest
 */
struct period {
	struct device_attribute attr;
	size_t offset;
	u32 min;
	u32 max;
};

static u32 *length_of(struct charoled *oled, const struct period *period)
{
	return (void *)&oled->wanted + period->offset;
}

static ssize_t period_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct period *period = container_of(attr, struct period, attr);

	return sysfs_emit(buf, "%u\n", READ_ONCE(*length_of(dev_get_drvdata(dev), period)));
}

static ssize_t period_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct period *period = container_of(attr, struct period, attr);
	struct charoled *oled = dev_get_drvdata(dev);
	char copy[VALUE_SIZE];
	u32 value;

	if (kstrtou32(trim_value(copy, buf), 10, &value) || (value && value < period->min) ||
	    value > period->max)
		return -EINVAL;

	mutex_lock(&oled->lock);
	WRITE_ONCE(*length_of(oled, period), value);
	oled->wanted.setting_written = true;

	return charoled_unlock_and_sync(oled) ?: count;
}

#define PERIOD(name, member, shortest, longest)					\
	struct period period_##name = {						\
		.attr = __ATTR(name, 0644, period_show, period_store),		\
		.offset = offsetof(struct charoled_wanted, member),		\
		.min = (shortest),						\
		.max = (longest),						\
	}

/* The glass shows 100 pictures a second at best. */
static PERIOD(scroll_step_ms, scrolling.step_ms, 10, 3600 * MSEC_PER_SEC);
static PERIOD(scroll_pause_ms, scrolling.pause_ms, 1, 3600 * MSEC_PER_SEC);
static PERIOD(idle_timeout_s, idle_timeout_s, 1, S32_MAX);
static PERIOD(refresh_interval_s, refresh_interval_s, 1, S32_MAX);

static ssize_t controller_show(struct device *dev, struct device_attribute *attr,
			       char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", oled->panel.chip.controller->name);
}
static DEVICE_ATTR_RO(controller);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr,
			    char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", oled->panel.chip.config.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr,
			 char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", oled->panel.chip.config.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t font_table_active_show(struct device *dev, struct device_attribute *attr,
				      char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);
	const char *const *names = oled->panel.chip.controller->font_tables;

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(oled->wanted.font_table)]);
}
static DEVICE_ATTR_RO(font_table_active);

static const char *const auto_table = "auto";

static ssize_t font_table_show(struct device *dev, struct device_attribute *attr,
			       char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);

	if (READ_ONCE(oled->wanted.auto_table))
		return sysfs_emit(buf, "%s\n", auto_table);

	return font_table_active_show(dev, attr, buf);
}

static ssize_t font_table_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct charoled *oled = dev_get_drvdata(dev);
	const struct charoled_controller *controller = oled->panel.chip.controller;
	int index = match_word(controller->font_tables, controller->num_font_tables, buf);
	struct charoled_wanted *wanted = &oled->wanted;

	if (index < 0 && match_word(&auto_table, 1, buf) < 0)
		return -EINVAL;

	mutex_lock(&oled->lock);
	WRITE_ONCE(wanted->auto_table, index < 0);
	/* A program that sets the same table for each text must not fill the log. */
	if (index >= 0 && index != wanted->font_table) {
		WRITE_ONCE(wanted->font_table, index);
		wanted->better_table_named = false;
	}
	wanted->setting_written = true;

	return charoled_unlock_and_sync(oled) ?: count;
}
static DEVICE_ATTR_RW(font_table);

static ssize_t font_table_available_show(struct device *dev,
					 struct device_attribute *attr, char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);
	const struct charoled_controller *controller = oled->panel.chip.controller;
	int length = 0;

	for (int i = 0; i < controller->num_font_tables; i++)
		length += sysfs_emit_at(buf, length, "%s ", controller->font_tables[i]);
	buf[length - 1] = '\n';

	return length;
}
static DEVICE_ATTR_RO(font_table_available);

enum { MODE_TEXT, MODE_GRAPHIC, MODE_DRAWN };

static const char *const modes[] = { "text", "graphic", "drawn" };

static ssize_t mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);
	int mode;

	mutex_lock(&oled->lock);
	mode = oled->wanted.graphic ? MODE_GRAPHIC : oled->wanted.drawn ? MODE_DRAWN : MODE_TEXT;
	mutex_unlock(&oled->lock);

	return sysfs_emit(buf, "%s\n", modes[mode]);
}

/* Why this panel cannot have @mode, or NULL. */
static const char *mode_obstacle(const struct charoled_config *config, int mode)
{
	if (mode == MODE_GRAPHIC && !config->framebuffer)
		return "graphic mode needs the overlay parameter \"graphic\"";
	if (mode == MODE_DRAWN && (config->rows > config->dot_pages ||
				   config->columns * CHAROLED_GLYPH_COLUMNS > config->dot_columns))
		return "the driver cannot draw text on glass larger than 20x2";

	return NULL;
}

static ssize_t mode_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct charoled *oled = dev_get_drvdata(dev);
	int mode = match_word(modes, ARRAY_SIZE(modes), buf);
	const char *obstacle = mode_obstacle(&oled->panel.chip.config, mode);

	if (mode < 0)
		return mode;
	if (obstacle) {
		dev_warn_ratelimited(oled->dev, "%s\n", obstacle);
		return -EOPNOTSUPP;
	}

	mutex_lock(&oled->lock);
	oled->wanted.graphic = mode == MODE_GRAPHIC;
	oled->wanted.drawn = mode == MODE_DRAWN;
	oled->wanted.setting_written = true;

	return charoled_unlock_and_sync(oled) ?: count;
}
static DEVICE_ATTR_RW(mode);

static ssize_t reset_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct charoled *oled = dev_get_drvdata(dev);
	char copy[VALUE_SIZE];

	if (strcmp(trim_value(copy, buf), "1"))
		return -EINVAL;

	return charoled_set(oled, &oled->wanted.restart, true) ?: count;
}
static DEVICE_ATTR_WO(reset);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", atomic_read(&oled->panel.chip.link.errors));
}
static DEVICE_ATTR_RO(errors);

static ssize_t idle_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct charoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(oled->worker.idle));
}
static DEVICE_ATTR_RO(idle);

static struct attribute *settings[] = {
	&dev_attr_controller.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_font_table.attr,
	&dev_attr_font_table_active.attr,
	&dev_attr_font_table_available.attr,
	&dev_attr_reset.attr,
	&dev_attr_errors.attr,
	&dev_attr_idle.attr,
	&period_idle_timeout_s.attr.attr,
	&choice_idle_wake.attr.attr,
	&period_refresh_interval_s.attr.attr,
	&choice_refresh_mode.attr.attr,
	&choice_shutdown_action.attr.attr,
	&choice_power_state.attr.attr,
	&choice_encoding.attr.attr,
	&choice_wrap.attr.attr,
	&period_scroll_step_ms.attr.attr,
	&period_scroll_pause_ms.attr.attr,
	&choice_scroll_mode.attr.attr,
	&dev_attr_mode.attr,
	&choice_rotate.attr.attr,
	&choice_invert.attr.attr,
	&choice_double_height.attr.attr,
	&choice_fade.attr.attr,
	NULL
};

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct device_attribute *dev_attr = container_of(attr, struct device_attribute, attr);
	struct charoled *oled = dev_get_drvdata(kobj_to_dev(kobj));

	if (dev_attr->show == choice_show &&
	    to_choice(dev_attr)->features & ~oled->panel.chip.config.features)
		return 0;
	if (dev_attr == &dev_attr_mode &&
	    !(oled->panel.chip.config.features & CHAROLED_HAS_GRAPHIC))
		return 0;

	return attr->mode;
}

const struct attribute_group charoled_settings_group = {
	.attrs = settings,
	.is_visible = setting_is_visible,
};
