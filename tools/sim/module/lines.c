// SPDX-License-Identifier: GPL-2.0
/* The level that the board drives on each of its lines. Callers hold sim_lock. */
#include <linux/bitmap.h>

#include "sim.h"

DEFINE_SPINLOCK(sim_lock);

static DECLARE_BITMAP(driven, SIM_LINES);
static DECLARE_BITMAP(high, SIM_LINES);

enum model_level sim_line_level(unsigned int line)
{
	if (line >= SIM_LINES || !test_bit(line, driven))
		return MODEL_UNDRIVEN;
	return test_bit(line, high) ? MODEL_HIGH : MODEL_LOW;
}

/* No panel sees this. A controller calls sim_line_drive(), which tells them. */
void sim_line_store(unsigned int line, enum model_level level)
{
	__assign_bit(line, driven, level != MODEL_UNDRIVEN);
	__assign_bit(line, high, level == MODEL_HIGH);
}
