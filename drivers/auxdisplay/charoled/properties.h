/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the properties of a device. */
#ifndef CHAROLED_PROPERTIES_H
#define CHAROLED_PROPERTIES_H

#include "chip/chip.h"

int charoled_read_config(const struct charoled_bus *bus, const struct charoled_model *model,
			 struct charoled_config *config);

/* Only out of tree, with CONFIG_CHAROLED_COMPAT: what the binding does not have. */
const char *charoled_old_property_name(struct device *dev, const char *property);
int charoled_read_old_policy(struct device *dev, const struct charoled_controller *controller,
			     struct charoled_config *config);

#endif /* CHAROLED_PROPERTIES_H */
