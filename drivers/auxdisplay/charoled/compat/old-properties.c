// SPDX-License-Identifier: GPL-2.0
/*
 * Properties that owners' device trees have and the binding does not: names
 * without a vendor's prefix, and choices that describe no hardware.
 */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../chip/panel.h"

/* Each is the binding's name without its prefix. A new property does not belong here. */
static const char *const old_names[] = {
	"dim-by-converter",
	"execution-time-us",
	"font-table",
	"internal-regulator",
	"read-back",
	"scan-direction",
	"segment-wiring",
	"switched-converter",
};

/**
 * charoled_old_property_name() - tell under which name to read a property
 * @dev: the device
 * @property: the binding's name
 *
 * Return: the old name if the node has only that, and otherwise @property.
 */
const char *charoled_old_property_name(struct device *dev, const char *property)
{
	const char *comma = strchr(property, ',');

	if (!comma || device_property_present(dev, property) ||
	    match_string(old_names, ARRAY_SIZE(old_names), comma + 1) < 0)
		return property;

	return device_property_present(dev, comma + 1) ? comma + 1 : property;
}

/* An overlay's parameters pass no schema, so refuse what the controller has no use for. */
static int check_features(struct device *dev, const struct charoled_controller *controller)
{
	static const struct {
		const char *property;
		u32 feature;
	} needs[] = {
		{ "solomon,segment-wiring", CHAROLED_HAS_DRIVE },
		{ "solomon,scan-direction", CHAROLED_HAS_DRIVE },
		{ "solomon,internal-regulator", CHAROLED_HAS_DRIVE },
		{ "solomon,switched-converter", CHAROLED_HAS_DRIVE },
		{ "winstar,dim-by-converter", CHAROLED_HAS_DIMMING },
		{ "graphic", CHAROLED_HAS_GRAPHIC },
	};

	for (int i = 0; i < ARRAY_SIZE(needs); i++) {
		const char *property = charoled_old_property_name(dev, needs[i].property);

		if (device_property_present(dev, property) &&
		    !(controller->features & needs[i].feature))
			return dev_err_probe(dev, -EINVAL, "%s is not a feature of the %s\n",
					     property, controller->name);
	}

	return 0;
}

static int read_refresh_mode(struct device *dev, struct charoled_config *config)
{
	static const char *const modes[] = {
		[CHAROLED_REFRESH_FULL] = "full",
		[CHAROLED_REFRESH_TEXT] = "text",
		[CHAROLED_REFRESH_DARK] = "dark",
	};
	const char *value = "";
	int mode;

	if (!device_property_present(dev, "refresh-mode"))
		return 0;

	device_property_read_string(dev, "refresh-mode", &value);
	mode = match_string(modes, ARRAY_SIZE(modes), value);
	if (mode < 0)
		return dev_err_probe(dev, -EINVAL,
				     "refresh-mode is \"%s\"; it must be one of: full text dark\n",
				     value);

	config->refresh_mode = mode;

	return 0;
}

/**
 * charoled_read_old_policy() - read "graphic", "refresh-mode", and a font table of "auto"
 * @dev: the device
 * @controller: its chip
 * @config: gets auto_table and refresh_mode, and framebuffer if the node asks for one
 *
 * "auto" counts under the binding's name too, because the overlays' parameter
 * font_table puts any value there.
 *
 * Return: 0, or an error, which a property of the other controller is too.
 */
int charoled_read_old_policy(struct device *dev, const struct charoled_controller *controller,
			     struct charoled_config *config)
{
	const char *font_table = charoled_old_property_name(dev, controller->font_table_property);
	const char *table = "";

	if (check_features(dev, controller) || read_refresh_mode(dev, config))
		return -EINVAL;

	device_property_read_string(dev, font_table, &table);
	config->auto_table = !strcmp(table, "auto");

	if (!device_property_present(dev, "graphic"))
		return 0;
	if (!IS_ENABLED(CONFIG_CHAROLED_FB))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "graphic needs a kernel with deferred framebuffer I/O\n");

	config->framebuffer = true;

	return 0;
}
