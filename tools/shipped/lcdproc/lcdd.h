/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What passes between LCDd and this driver. Debian ships no header for it.
 *
 * LCDd hands each function a pointer to its record of the driver. That record's
 * layout has changed without a new API version, so it stays opaque here, and
 * the driver keeps its state in static variables.
 */
#ifndef LCDD_H
#define LCDD_H

struct lcdd_driver;

/* LCDd looks these up by name. Everything else is hidden from it. */
#define FOR_LCDD __attribute__((visibility("default")))

enum lcdd_log_level {
	LCDD_ERROR = 1,
	LCDD_WARNING = 2,
};

enum lcdd_cursor {
	LCDD_NO_CURSOR = 0,
	LCDD_UNDERLINE_CURSOR = 5,
};

/* The big "digit" that is a colon */
#define LCDD_COLON	10

/* Functions of LCDd itself. @index chooses among the values of a repeated key. */
void report(int level, const char *format, ...);
const char *config_get_string(const char *section, const char *key, int index,
			      const char *fallback);

#endif
