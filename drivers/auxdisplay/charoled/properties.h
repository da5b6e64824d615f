/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the properties of a device. */
#ifndef CHAROLED_PROPERTIES_H
#define CHAROLED_PROPERTIES_H

#include "chip/chip.h"

int charoled_read_config(const struct charoled_bus *bus, const struct charoled_model *model,
			 struct charoled_config *config);

#endif /* CHAROLED_PROPERTIES_H */
