/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's files: /dev/charoledN, and its brightness if it has one. */
#ifndef PANEL_H
#define PANEL_H

#include <limits.h>

#include "picture.h"

struct panel {
	int device;		/* -1 while the panel is closed */
	int brightness;		/* the same, and on a panel that has none */
	int columns, rows;
	int level, max_level;	/* of the brightness */
	char path[PATH_MAX];	/* the file that a failed panel_open() could not use */
};

/* Those that return an int give 0, or a negative errno. */
int panel_open(struct panel *panel, const char *path);
void panel_close(struct panel *panel);
int panel_show(struct panel *panel, const struct picture *picture, bool lit);
int panel_get_promille(const struct panel *panel);
void panel_set_promille(struct panel *panel, int promille);

#endif
