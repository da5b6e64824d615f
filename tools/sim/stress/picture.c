// SPDX-License-Identifier: GPL-2.0
/*
 * Random writes through each front end, and the glass that they must give. All
 * about it but its cells and the cursor must stay as it was on the healthy panel.
 */
#include "stress.h"

static struct model_glass wanted;
static struct sketch sketch;
static struct script script;

/* A bus error is no loss: the driver keeps the text. */
static void send_to(const char *path)
{
	int error = write_file(path, script.bytes, script.length);

	if (error && error != EIO && error != EREMOTEIO && error != ENODEV)
		fail("%s: %s", path, strerror(error));
	script.length = 0;
}

/*
 * Ends each write to either device, since any of them may move the cursor. The
 * charlcd core passes on only what it takes for a change of mode, and does not
 * know what the other device has set. So both modes go off and on first.
 */
static void send_with_cursor(void)
{
	bool shown = !below(8);

	wanted.cursor = shown && below(2);
	wanted.blink = shown && !wanted.cursor;
	wanted.cursor_column = shown ? below(wanted.columns) : 0;
	wanted.cursor_row = shown ? below(wanted.rows) : 0;
	script_add(&script, "\e[Lc\e[LC\e[Lb\e[LB");
	script_add(&script, "\e[L%c\e[L%c\e[Lx%uy%u;", wanted.cursor ? 'C' : 'c',
		   wanted.blink ? 'B' : 'b', wanted.cursor_column, wanted.cursor_row);
	send_to(below(2) ? LCD : DEVICE);
}

void picture_change(void)
{
	unsigned int row = below(wanted.rows);
	char path[64];

	switch (below(6)) {
	case 0:
		sketch_page(&sketch, &script);
		send_to(CLASS "/text");
		return;
	case 1:
		sketch_line(&sketch, &script, row);
		snprintf(path, sizeof(path), CLASS "/row%u", row);
		send_to(path);
		return;
	case 2:
		script_add(&script, "\f");
		sketch_page(&sketch, &script);
		break;
	case 3:
		sketch_glyph(&sketch, &script, below(SKETCH_GLYPHS));
		break;
	default:
		sketch_run(&sketch, &script);
	}
	send_with_cursor();
}

/* From any state of the devices. Not with ESC[LI, whose restart could hide a fault. */
static void set_usual_modes(void)
{
	put(CLASS "/encoding", "utf-8");
	put(CLASS "/wrap", "0");
	put(LCD, "\n");
	put(DEVICE, "\e[LD\e[L%c\e[Lf\e[Lc\e[Lb\f", seen.glass.rows > 1 ? 'N' : 'n');
}

/* Writes a whole new picture, after others have used the panel. */
void picture_restore(void)
{
	set_usual_modes();
	sketch_all_glyphs(&sketch, &script);
	sketch_page(&sketch, &script);
	send_with_cursor();
}

void picture_start(void)
{
	look();
	set_usual_modes();
	sketch_start(LCD);
	wanted = seen.glass;

	picture_restore();
	look();
	picture_check("before any fault");
}

bool picture_has_cursor(void)
{
	return wanted.cursor || wanted.blink;
}

/* Whether the glass was right when it was last looked at. */
bool picture_is_right(void)
{
	return sketch_is_seen(&sketch, &wanted);
}

void picture_check(const char *when)
{
	sketch_check(&sketch, &wanted, when);
}
