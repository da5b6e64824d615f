// SPDX-License-Identifier: GPL-2.0
/*
 * The LCDproc driver: the functions that LCDd calls, its section of LCDd.conf,
 * and staying in touch with a panel that comes and goes.
 */
#include <errno.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "charset.h"
#include "lcdd.h"
#include "panel.h"

#define SECTION		"charoled"
#define DEFAULT_DEVICE	"/dev/charoled0"
#define DEFAULT_CHARSET	"ISO-8859-1"

/* At boot, LCDd can start before the kernel's module is loaded. */
#define START_TRIES	25
#define START_PAUSE_US	200000

/* A panel that has just come back belongs to root until udev has seen it. */
#define UDEV_SECONDS	5

#define NOT_SET		-1

FOR_LCDD const char *api_version = "0.5";
FOR_LCDD const char *symbol_prefix = "charoled_";
FOR_LCDD int stay_in_foreground;
FOR_LCDD int supports_multiple;

static struct panel panel = { .device = -1, .brightness = -1 };
static struct picture picture;
static struct charset charset;
static char device[PATH_MAX];

static bool backlight;
static int brightness[2];	/* in thousandths, with the backlight off and on */
static int brightness_at_start;

static time_t last_try;
static int refusals;

static void report_open_error(int error)
{
	const char *advice = "";

	if (error == -ENOENT || error == -ENODEV || error == -ENXIO)
		advice = "; charoled-check tells why there is no panel";
	else if (error == -EACCES)
		advice = "; start LCDd as root, or as a user in the group video";

	report(LCDD_ERROR, "charoled: cannot use %s: %s%s", panel.path,
	       error == -ENOTTY ? "it is no /dev/charoledN" : strerror(-error), advice);
}

/* Leaves @value alone if the key is absent. Returns whether all is well. */
static bool read_promille(const char *key, int *value)
{
	const char *text = config_get_string(SECTION, key, 0, NULL);
	char *end;
	long number;

	if (!text)
		return true;

	number = strtol(text, &end, 10);
	if (end == text || *end || number < 0 || number > 1000) {
		report(LCDD_ERROR, "charoled: %s must be from 0 to 1000, not \"%s\"", key, text);
		return false;
	}
	*value = number;

	return true;
}

static bool read_charset(void)
{
	const char *name = config_get_string(SECTION, "Charset", 0, DEFAULT_CHARSET);
	const char *objection = charset_load(&charset, name);

	if (objection)
		report(LCDD_ERROR, "charoled: cannot use Charset \"%s\": %s", name, objection);

	return !objection;
}

/*
 * Once its drivers have started, LCDd changes from root to the user nobody, who
 * could not open the panel again after a rebind. It keeps its groups, though,
 * so this adds the panel's to them.
 */
static void join_group_of_panel(void)
{
	int count = getgroups(0, NULL);
	struct stat status;
	gid_t *groups;

	if (geteuid() || count < 0 || fstat(panel.device, &status) || group_member(status.st_gid) ||
	    status.st_gid == getegid())
		return;

	groups = calloc(count + 1, sizeof(*groups));
	if (groups)
		groups[count] = status.st_gid;
	if (!groups || getgroups(count, groups) < 0 || setgroups(count + 1, groups))
		report(LCDD_WARNING, "charoled: cannot join the group of %s: %s", device,
		       strerror(errno));
	free(groups);
}

FOR_LCDD int charoled_init(struct lcdd_driver *driver)
{
	int error;

	brightness[false] = 0;
	brightness[true] = NOT_SET;
	if (!read_promille("Brightness", &brightness[true]) ||
	    !read_promille("OffBrightness", &brightness[false]) || !read_charset())
		return -1;

	snprintf(device, sizeof(device), "%s",
		 config_get_string(SECTION, "Device", 0, DEFAULT_DEVICE));
	error = panel_open(&panel, device);
	for (int tries = 1; error == -ENOENT && tries < START_TRIES; tries++) {
		usleep(START_PAUSE_US);
		error = panel_open(&panel, device);
	}
	if (error) {
		report_open_error(error);
		return -1;
	}
	join_group_of_panel();

	brightness_at_start = panel_get_promille(&panel);
	if (brightness[true] == NOT_SET)
		brightness[true] = brightness_at_start ?: 1000;
	backlight = true;
	picture.columns = panel.columns;
	picture.rows = panel.rows;
	picture_clear(&picture);

	return 0;
}

/* LCDd's goodbye stays. The next program finds the panel lit, and as bright as it was. */
FOR_LCDD void charoled_close(struct lcdd_driver *driver)
{
	if (panel.device < 0)
		return;

	picture.cursor = CURSOR_NONE;
	panel_show(&panel, &picture, true);
	panel_set_promille(&panel, brightness_at_start);
	panel_close(&panel);
}

/* Tries once a second, and complains once if the panel is there but refuses. */
static bool reopen(void)
{
	int error;

	if (time(NULL) == last_try)
		return false;

	last_try = time(NULL);
	error = panel_open(&panel, device);
	if (!error)
		report(LCDD_WARNING, "charoled: %s is back", device);
	else if (error != -ENOENT && ++refusals == UDEV_SECONDS)
		report_open_error(error);

	return !error;
}

FOR_LCDD void charoled_flush(struct lcdd_driver *driver)
{
	int promille = brightness[backlight], error;

	if (panel.device < 0 && !reopen())
		return;

	/* The least brightness of a US2066 is far from dark, so 0 turns the display off. */
	if (promille)
		panel_set_promille(&panel, promille);
	error = panel_show(&panel, &picture, promille);
	if (!error)
		return;

	report(LCDD_WARNING, "charoled: lost %s: %s; waiting for it", device, strerror(-error));
	panel_close(&panel);
	refusals = 0;
}

FOR_LCDD int charoled_width(struct lcdd_driver *driver)
{
	return picture.columns;
}

FOR_LCDD int charoled_height(struct lcdd_driver *driver)
{
	return picture.rows;
}

FOR_LCDD int charoled_cellwidth(struct lcdd_driver *driver)
{
	return CELL_WIDTH;
}

FOR_LCDD int charoled_cellheight(struct lcdd_driver *driver)
{
	return CELL_HEIGHT;
}

FOR_LCDD const char *charoled_get_info(struct lcdd_driver *driver)
{
	return "charoled: WS0010 and US2066 character OLED modules";
}

/* Clients expect a screen that can still be read without it, so say once why this one cannot. */
FOR_LCDD void charoled_backlight(struct lcdd_driver *driver, int on)
{
	static bool explained;

	backlight = on;
	if (on || brightness[false] || explained)
		return;

	explained = true;
	report(LCDD_WARNING, "charoled: the backlight is off, so the panel is dark; %s",
	       "Backlight=on in [server] keeps it lit");
}

/* The two sliders of LCDd's menu, which run from 0 to 1000 */
FOR_LCDD int charoled_get_brightness(struct lcdd_driver *driver, int on)
{
	return brightness[!!on];
}

FOR_LCDD void charoled_set_brightness(struct lcdd_driver *driver, int on, int promille)
{
	brightness[!!on] = promille;
}

FOR_LCDD void charoled_clear(struct lcdd_driver *driver)
{
	picture_clear(&picture);
}

/* LCDd counts from 1, and passes on a client's positions unchecked. */
static int from_zero(int position)
{
	return position > -SHRT_MAX && position < SHRT_MAX ? position - 1 : SHRT_MAX;
}

FOR_LCDD void charoled_chr(struct lcdd_driver *driver, int x, int y, char byte)
{
	picture_character(&picture, from_zero(x), from_zero(y),
			  charset.characters[(unsigned char)byte]);
}

FOR_LCDD void charoled_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	for (int i = 0; text[i]; i++)
		picture_character(&picture, from_zero(x) + i, from_zero(y),
				  charset.characters[(unsigned char)text[i]]);
}

FOR_LCDD void charoled_hbar(struct lcdd_driver *driver, int x, int y, int cells, int promille,
			    int options)
{
	picture_bar_right(&picture, from_zero(x), from_zero(y), cells, promille);
}

FOR_LCDD void charoled_vbar(struct lcdd_driver *driver, int x, int y, int cells, int promille,
			    int options)
{
	picture_bar_up(&picture, from_zero(x), from_zero(y), cells, promille);
}

/* For -1, LCDd draws the icon in ASCII. */
FOR_LCDD int charoled_icon(struct lcdd_driver *driver, int x, int y, int icon)
{
	return picture_icon(&picture, from_zero(x), from_zero(y), icon) ? 0 : -1;
}

FOR_LCDD void charoled_num(struct lcdd_driver *driver, int x, int digit)
{
	if (digit == LCDD_COLON)
		picture_big_colon(&picture, from_zero(x));
	else if (digit >= 0 && digit <= 9)
		picture_big_digit(&picture, from_zero(x), digit);
}

FOR_LCDD void charoled_cursor(struct lcdd_driver *driver, int x, int y, int type)
{
	picture_cursor(&picture, from_zero(x), from_zero(y),
		       type == LCDD_NO_CURSOR ? CURSOR_NONE :
		       type == LCDD_UNDERLINE_CURSOR ? CURSOR_UNDERLINE : CURSOR_BLOCK);
}
