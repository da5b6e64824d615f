// SPDX-License-Identifier: GPL-2.0
/* Reads and checks the properties of a device, which override its model's values. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "properties.h"

#define MIN_COLUMNS	8
#define MAX_EXEC_US	10000

/* Leaves @value alone if the property is absent. */
static int read_number(struct device *dev, const char *property, u32 min, u32 max,
		       u32 *value)
{
	if (device_property_present(dev, property) &&
	    device_property_read_u32(dev, property, value))
		return dev_err_probe(dev, -EINVAL, "%s must be a number\n", property);

	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %u to %u\n",
				     property, *value, min, max);

	return 0;
}

/* Sets @choice to an index into @names, unless the property is absent. */
static int read_choice(struct device *dev, const char *property,
		       const char *const *names, size_t count, u8 *choice)
{
	const char *value = "";
	char known[80];
	int index, length = 0;

	if (!device_property_present(dev, property))
		return 0;

	device_property_read_string(dev, property, &value);
	index = match_string(names, count, value);
	if (index >= 0) {
		*choice = index;
		return 0;
	}

	for (size_t i = 0; i < count; i++)
		length += scnprintf(known + length, sizeof(known) - length, " %s",
				    names[i]);

	return dev_err_probe(dev, -EINVAL, "%s is \"%s\"; it must be one of:%s\n",
			     property, value, known);
}

static int read_switch(struct device *dev, const char *property, u8 *on)
{
	u32 value = 0;
	int ret;

	if (!device_property_present(dev, property))
		return 0;

	ret = read_number(dev, property, 0, 1, &value);
	*on = value;

	return ret;
}

static int read_drive(struct device *dev, struct charoled_drive *drive)
{
	static const char *const segments[] = {
		[CHAROLED_SEGMENTS_INTERLEAVED] = "interleaved",
		[CHAROLED_SEGMENTS_SEQUENTIAL] = "sequential",
	};
	static const char *const scans[] = {
		[CHAROLED_SCAN_NORMAL] = "normal",
		[CHAROLED_SCAN_MIRRORED] = "mirrored",
		[CHAROLED_SCAN_FLIPPED] = "flipped",
		[CHAROLED_SCAN_TURNED] = "turned",
	};

	return read_choice(dev, "segment-wiring", segments, ARRAY_SIZE(segments),
			   &drive->segments) ?:
	       read_choice(dev, "scan-direction", scans, ARRAY_SIZE(scans), &drive->scan) ?:
	       read_switch(dev, "internal-regulator", &drive->regulator) ?:
	       read_switch(dev, "switched-converter", &drive->converter);
}

static int read_font_table(struct device *dev, const struct charoled_model *model,
			   struct charoled_config *config)
{
	const struct charoled_controller *controller = model->controller;

	config->font_table = model->font_table;
	config->rom_by_pins = model->rom_by_pins;
	config->auto_table = device_property_match_string(dev, "font-table", "auto") >= 0;
	if (config->auto_table)
		return 0;

	return read_choice(dev, "font-table", controller->font_tables,
			   controller->num_font_tables, &config->font_table);
}

static int read_rotation(struct device *dev, struct charoled_config *config)
{
	u32 degrees = 0;

	if (read_number(dev, "rotation", 0, U32_MAX, &degrees))
		return -EINVAL;
	if (degrees && degrees != 180)
		return dev_err_probe(dev, -EINVAL, "rotation is %u; it must be 0 or 180\n",
				     degrees);
	if (degrees && !(config->features & CHAROLED_HAS_ROTATE))
		return dev_err_probe(dev, -EINVAL, "this model cannot be rotated\n");

	config->rotate = degrees;

	return 0;
}

/* Refuses the properties that the controller has no use for. */
static int check_features(struct device *dev, const struct charoled_controller *controller)
{
	static const struct {
		const char *property;
		u32 feature;
	} needs[] = {
		{ "segment-wiring", CHAROLED_HAS_DRIVE },
		{ "scan-direction", CHAROLED_HAS_DRIVE },
		{ "internal-regulator", CHAROLED_HAS_DRIVE },
		{ "switched-converter", CHAROLED_HAS_DRIVE },
		{ "graphic", CHAROLED_HAS_GRAPHIC },
		{ "dim-by-converter", CHAROLED_HAS_DIMMING },
	};

	for (int i = 0; i < ARRAY_SIZE(needs); i++)
		if (device_property_present(dev, needs[i].property) &&
		    !(controller->features & needs[i].feature))
			return dev_err_probe(dev, -EINVAL, "%s is not a feature of the %s\n",
					     needs[i].property, controller->name);

	return 0;
}

static int read_size(struct device *dev, const struct charoled_model *model,
		     struct charoled_config *config)
{
	u32 max_columns = model->controller->max_columns;
	int ret;

	config->columns = model->columns;
	config->rows = model->rows;
	config->gapless = model->gapless_width;

	ret = read_number(dev, "display-height-chars", 1,
			  config->gapless ? CHAROLED_DOT_PAGES : CHAROLED_MAX_ROWS, &config->rows);
	if (ret)
		return ret;

	if (config->gapless)
		max_columns = model->gapless_width / CHAROLED_GAPLESS_PITCH;
	else if (config->rows > 2)
		max_columns = CHAROLED_MAX_CELLS / CHAROLED_MAX_ROWS;

	return read_number(dev, "display-width-chars", MIN_COLUMNS, max_columns,
			   &config->columns);
}

/* On character glass, graphic mode counts only the dots: the gaps have no address. */
static int read_graphic(struct device *dev, const struct charoled_model *model,
			struct charoled_config *config)
{
	config->framebuffer = device_property_read_bool(dev, "graphic");
	config->dot_columns = model->gapless_width;
	config->dot_pages = CHAROLED_DOT_PAGES;
	if (!config->gapless) {
		config->dot_columns = min_t(u32, config->columns * CHAROLED_GLYPH_COLUMNS,
					    CHAROLED_DOT_COLUMNS);
		config->dot_pages = min_t(u32, config->rows, CHAROLED_DOT_PAGES);
	}

	if (config->framebuffer && !IS_ENABLED(CONFIG_CHAROLED_FB))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "graphic needs a kernel with deferred framebuffer I/O\n");

	return 0;
}

int charoled_read_config(const struct charoled_bus *bus, const struct charoled_model *model,
			 struct charoled_config *config)
{
	const struct charoled_controller *controller = model->controller;
	struct device *dev = bus->dev;
	int ret;

	config->features = controller->features;
	config->drive = model->drive;
	config->exec_us = bus->ops->write_run ? 0 : model->exec_us;
	config->read_back = device_property_read_bool(dev, "read-back");
	config->dim = device_property_read_bool(dev, "dim-by-converter");

	ret = check_features(dev, controller) ?:
	      read_size(dev, model, config) ?:
	      read_number(dev, "execution-time-us", 0, MAX_EXEC_US, &config->exec_us) ?:
	      read_font_table(dev, model, config) ?:
	      read_drive(dev, &config->drive) ?:
	      read_graphic(dev, model, config);
	if (ret)
		return ret;

	if (config->dim)
		config->drive.brightness = CHAROLED_BRIGHTNESS_CONVERTER_ON;
	if (config->rows == 1)
		config->features &= ~CHAROLED_HAS_DOUBLE_HEIGHT;
	/* Of more scanned rows than the glass has, only the usual scan tells which ones show. */
	if (config->drive.scan == CHAROLED_SCAN_BY_PINS ||
	    (config->drive.scan_rows > config->rows && config->drive.scan != CHAROLED_SCAN_NORMAL))
		config->features &= ~CHAROLED_HAS_ROTATE;

	return read_rotation(dev, config);
}
