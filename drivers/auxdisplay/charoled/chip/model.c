// SPDX-License-Identifier: GPL-2.0
/* Finds a device in the table of modules. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "model.h"

/* Far more than the binding's two, since nothing checks an owner's tree against it. */
#define MAX_COMPATIBLES	16

static const struct charoled_model models[] = {
#define WS0010_MODULE(...) { &charoled_ws0010, __VA_ARGS__ },
#define US2066_MODULE(...) { &charoled_us2066, __VA_ARGS__ },
#include "model-table.h"
};

/**
 * charoled_find_model() - tell which module a device is
 * @dev: the device
 * @name: the model's name, for a device that has no compatible of ours
 *
 * Return: the model of its first known compatible, or that of @name, or NULL.
 */
const struct charoled_model *charoled_find_model(struct device *dev, const char *name)
{
	const struct charoled_model *found = NULL;
	const char *compatibles[MAX_COMPATIBLES];
	int count, best = INT_MAX;

	/*
	 * Not device_property_match_string(): it allocates, and if that failed, a
	 * module would be taken for its bare controller.
	 */
	count = device_property_read_string_array(dev, "compatible", compatibles,
						  ARRAY_SIZE(compatibles));

	for (int i = 0; i < ARRAY_SIZE(models); i++) {
		char compatible[48];
		int rank;

		snprintf(compatible, sizeof(compatible), "%s,%s", models[i].vendor, models[i].name);
		rank = match_string(compatibles, max(count, 0), compatible);
		if (rank >= 0 && rank < best) {
			best = rank;
			found = &models[i];
		} else if (!found && name && !strcmp(name, models[i].name)) {
			found = &models[i];
		}
	}

	return found;
}
EXPORT_SYMBOL_GPL(charoled_find_model);
