// SPDX-License-Identifier: GPL-2.0
/* Sends pictures and brightness to the kernel, which passes on only what has changed. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "panel.h"

#define BYTE_ORDER_MARK	0xfeff

/* One write, which the kernel takes as a whole. The largest frame needs 800 units. */
struct message {
	char16_t units[1024];
	size_t length;
};

/* Leaves the file's name in panel->path. */
static int open_backlight_file(struct panel *panel, dev_t device, const char *name, int flags)
{
	snprintf(panel->path, sizeof(panel->path), "/sys/class/backlight/charoled%u/%s",
		 minor(device), name);

	return open(panel->path, flags | O_CLOEXEC);
}

static int read_number(int file)
{
	char text[16] = "";

	return pread(file, text, sizeof(text) - 1, 0) > 0 ? atoi(text) : 0;
}

static int open_brightness(struct panel *panel, dev_t device)
{
	int file = open_backlight_file(panel, device, "max_brightness", O_RDONLY);

	panel->max_level = 0;
	if (file < 0)
		return errno == ENOENT ? 0 : -errno;

	panel->max_level = read_number(file);
	close(file);

	panel->brightness = open_backlight_file(panel, device, "brightness", O_RDWR);
	if (panel->brightness < 0)
		return -errno;

	panel->level = read_number(panel->brightness);

	return 0;
}

static int open_files(struct panel *panel)
{
	const char16_t mark = BYTE_ORDER_MARK;
	struct winsize size;
	struct stat status;

	panel->device = open(panel->path, O_WRONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	if (panel->device < 0 || fstat(panel->device, &status) ||
	    ioctl(panel->device, TIOCGWINSZ, &size))
		return -errno;

	/* A terminal has a size too. */
	if (isatty(panel->device) || !size.ws_col || size.ws_col > MAX_COLUMNS ||
	    !size.ws_row || size.ws_row > MAX_ROWS)
		return -ENOTTY;

	panel->columns = size.ws_col;
	panel->rows = size.ws_row;

	/* Marked UTF-16 means the same whether the panel's encoding is utf-8 or latin1. */
	if (write(panel->device, &mark, sizeof(mark)) < 0)
		return -errno;

	return open_brightness(panel, status.st_rdev);
}

int panel_open(struct panel *panel, const char *path)
{
	int error;

	snprintf(panel->path, sizeof(panel->path), "%s", path);
	error = open_files(panel);
	if (error)
		panel_close(panel);

	return error;
}

void panel_close(struct panel *panel)
{
	if (panel->device >= 0)
		close(panel->device);
	if (panel->brightness >= 0)
		close(panel->brightness);
	panel->device = -1;
	panel->brightness = -1;
}

static void add_escape(struct message *message, const char *format, ...)
{
	char text[32];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	for (const char *c = text; *c; c++)
		message->units[message->length++] = *c;
}

/* Only those that show: the kernel needs the room for accents and bars. */
static void add_glyphs(struct message *message, const struct picture *picture)
{
	bool shown[GLYPH_COUNT] = { };

	for (int y = 0; y < picture->rows; y++)
		for (int x = 0; x < picture->columns; x++)
			if (picture->cells[y][x] < GLYPH_COUNT)
				shown[picture->cells[y][x]] = true;

	for (int glyph = 0; glyph < GLYPH_COUNT; glyph++) {
		if (!shown[glyph])
			continue;

		add_escape(message, "\033[LG%d", glyph);
		for (int y = 0; y < CELL_HEIGHT; y++)
			add_escape(message, "%02x", picture_glyphs[glyph][y]);
		add_escape(message, ";");
	}
}

/*
 * Each frame says everything. So it also mends what another program has
 * written, and its write is what tells that the panel has been unbound.
 */
int panel_show(struct panel *panel, const struct picture *picture, bool lit)
{
	struct message message = { };

	add_glyphs(&message, picture);
	add_escape(&message, "\f");
	for (int y = 0; y < MIN(picture->rows, panel->rows); y++) {
		add_escape(&message, "\033[%dH", y + 1);
		for (int x = 0; x < MIN(picture->columns, panel->columns); x++) {
			/* Beyond Latin-1, a sign may take no cell or two. LCDd counts one. */
			if (x && picture->cells[y][x - 1] > UCHAR_MAX)
				add_escape(&message, "\033[%dG", x + 1);
			message.units[message.length++] = picture->cells[y][x];
		}
	}

	add_escape(&message, "\033[?25l\033[L%c", lit ? 'D' : 'd');
	if (picture->cursor != CURSOR_NONE)
		add_escape(&message, "\033[%d;%dH\033[L%c", picture->cursor_y + 1,
			   picture->cursor_x + 1, picture->cursor == CURSOR_BLOCK ? 'B' : 'C');

	if (write(panel->device, message.units, message.length * sizeof(*message.units)) < 0)
		return -errno;

	return 0;
}

/* Rounds down where panel_set_promille() rounds up, so that the level survives both. */
int panel_get_promille(const struct panel *panel)
{
	return panel->max_level ? panel->level * 1000 / panel->max_level : 1000;
}

void panel_set_promille(struct panel *panel, int promille)
{
	int level = (promille * panel->max_level + 999) / 1000;

	if (panel->brightness < 0 || level == panel->level)
		return;

	/* After a bus error the kernel keeps the value, and tries again by itself. */
	dprintf(panel->brightness, "%d\n", level);
	panel->level = level;
}
