// SPDX-License-Identifier: GPL-2.0
/*
 * The operations that the charlcd core calls for /dev/lcd.
 *
 * The terminal keeps the position, and each operation hands it to the core.
 * Those that could move it return non-zero, which tells the core not to.
 */

#include <linux/device.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "../core/charoled.h"
#include "../user/lcd.h"

#define KEEP_COLUMN	1

/*
 * The core blanks the rest of a row by printing spaces, but passes only the
 * user's own bytes through its conversion table. That table gives the user's
 * space a code that cannot otherwise arrive, so the two can be told apart.
 */
#define TYPED_SPACE	'\n'

static unsigned char conversion[U8_MAX + 1];

/* Guards @port; taken before a panel's lock. */
static DEFINE_MUTEX(port_lock);

/**
 * struct charoled_unfinished - the bytes of a character that show as ROM codes
 * @decoder: those bytes
 * @column: the terminal's column before the first of them
 * @typing: its other state
 * @cursor_x: and the cursor
 * @cells: where each shows, or NULL
 * @covered: what was there
 *
 * The core does not say when a file is closed, and so whether the rest of a
 * character will come: 0xdf starts one, and is also the degree sign of many
 * programs. So each byte shows at once, and is taken back when more comes.
 */
struct charoled_unfinished {
	struct charoled_decoder decoder;
	int column;
	struct charoled_typing typing;
	int cursor_x;
	u16 *cells[CHAROLED_MAX_SEQUENCE - 1];
	u16 covered[CHAROLED_MAX_SEQUENCE - 1];
};

/*
 * @lcd: the core's side
 * @oled: the panel behind /dev/lcd, or NULL
 * @term: its terminal, or @orphan_term
 * @orphan_term: takes what is written while there is no panel
 * @orphan: the screen of that
 * @unfinished: forgotten, and so left as it shows, when the cursor is moved
 * @erasing: the core is blanking the rest of a row
 * @newline: it has advanced meanwhile, as only for a newline
 * @opened: /dev/lcd has been opened, or at least cleared
 * @recent: the last four bytes printed, the newest lowest
 */
static struct {
	struct charlcd *lcd;
	struct charoled *oled;
	struct charoled_terminal *term;
	struct charoled_terminal orphan_term;
	struct charoled_screen orphan;
	struct charoled_unfinished unfinished;
	bool erasing;
	bool newline;
	bool opened;
	u32 recent;
} port;

static void lock_port(void)
{
	mutex_lock(&port_lock);
	if (port.oled)
		mutex_lock(&port.oled->lock);
}

static void hand_position_to_core(void)
{
	/* While it erases, the core counts columns by itself. */
	if (!port.erasing) {
		port.lcd->addr.x = port.term->column;
		port.lcd->addr.y = port.term->row;
	}
}

static void unlock_port(void)
{
	if (port.oled)
		mutex_unlock(&port.oled->lock);
	mutex_unlock(&port_lock);
}

/* Starts any operation but a print. */
static struct charoled_terminal *charoled_lcd_lock(void)
{
	lock_port();
	port.unfinished.decoder.length = 0;

	return port.term;
}

static int charoled_lcd_unlock(int result)
{
	if (port.oled)
		charoled_changed_mid_write(port.oled);
	hand_position_to_core();
	unlock_port();

	return result;
}

/* A write cannot be refused, but the log can say why the glass shows junk. */
static void watch_for_utf16(u8 byte)
{
	port.recent = port.recent << 8 | byte;

	/* The byte-order mark either way round, and then an ASCII character */
	if ((port.recent & 0xffff80ff) != 0xfffe0000 && (port.recent & 0xffffff80) != 0xfeff0000)
		return;

	if (port.oled && port.term->screen->encoding != CHAROLED_RAW)
		dev_warn_ratelimited(port.oled->dev,
				     "what /dev/lcd was given looks like UTF-16; use /dev/charoled0\n");
}

static void take_back(struct charoled_terminal *term, const struct charoled_unfinished *old)
{
	for (int i = 0; i < old->decoder.length; i++) {
		u16 shown = charoled_decode_alone(term->screen->encoding, old->decoder.bytes[i]);

		/* The row may have been written through sysfs since. */
		if (old->cells[i] && *old->cells[i] == shown)
			*old->cells[i] = old->covered[i];
	}
	term->column = old->column;
	term->typing = old->typing;
	term->screen->cursor_x = old->cursor_x;
}

static void print_byte(struct charoled_terminal *term, u8 byte)
{
	struct charoled_unfinished *unfinished = &port.unfinished;
	struct charoled_decoder *decoder = &unfinished->decoder;
	u8 encoding = term->screen->encoding;
	u32 chars[CHAROLED_MAX_SEQUENCE];
	int count;

	if (decoder->length)
		take_back(term, unfinished);

	count = charoled_decode(decoder, encoding, byte, chars);
	for (int i = 0; i < count; i++)
		charoled_terminal_print(term, chars[i]);

	unfinished->column = term->column;
	unfinished->typing = term->typing;
	unfinished->cursor_x = term->screen->cursor_x;
	for (int i = 0; i < decoder->length; i++) {
		u16 cell = charoled_decode_alone(encoding, decoder->bytes[i]);

		unfinished->cells[i] = charoled_terminal_put(term, cell, &unfinished->covered[i]);
	}
}

static int charoled_lcd_print(struct charlcd *lcd, int byte)
{
	lock_port();
	if (byte == ' ') {
		port.erasing = true;
		port.newline = lcd->addr.x != port.term->column;
	} else {
		watch_for_utf16(byte);
		print_byte(port.term, byte == TYPED_SPACE ? ' ' : byte);
	}

	return charoled_lcd_unlock(KEEP_COLUMN);
}

/*
 * The core takes any coordinates, and ESC[Lk would loop through every negative
 * int from one that is large enough. The limit is far off any glass.
 */
static int clamp_coordinate(unsigned long coordinate)
{
	return min_t(unsigned long, coordinate, S16_MAX);
}

static int charoled_lcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct charoled_terminal *term = charoled_lcd_lock();

	/* After a full row, the core erases too little to advance meanwhile. */
	if (port.erasing && (port.newline || lcd->addr.x != term->column))
		charoled_terminal_newline(term);
	else if (port.erasing)
		charoled_terminal_erase_rest(term);
	else
		charoled_terminal_goto(term, clamp_coordinate(lcd->addr.x),
				       clamp_coordinate(lcd->addr.y));
	port.erasing = false;

	return charoled_lcd_unlock(0);
}

static int charoled_lcd_home(struct charlcd *lcd)
{
	charoled_terminal_move(charoled_lcd_lock(), 0, 0);

	return charoled_lcd_unlock(0);
}

static int charoled_lcd_clear_display(struct charlcd *lcd)
{
	struct charoled_terminal *term = charoled_lcd_lock();

	/* The first time, it is the core's open that clears. */
	if (port.opened)
		charoled_terminal_clear(term);
	else
		charoled_terminal_begin(term);
	port.opened = true;

	return charoled_lcd_unlock(0);
}

static int charoled_lcd_init_display(struct charlcd *lcd)
{
	charoled_terminal_reset(charoled_lcd_lock());

	return charoled_lcd_unlock(0);
}

static int charoled_lcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	charoled_terminal_step(charoled_lcd_lock(), dir == CHARLCD_SHIFT_LEFT);

	return charoled_lcd_unlock(KEEP_COLUMN);
}

static int charoled_lcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	charoled_screen_shift(charoled_lcd_lock()->screen, dir == CHARLCD_SHIFT_LEFT);

	return charoled_lcd_unlock(0);
}

static int charoled_lcd_set_mode(u8 mode, bool on)
{
	charoled_screen_set_modes(charoled_lcd_lock()->screen, mode, on);

	return charoled_lcd_unlock(0);
}

static int charoled_lcd_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return charoled_lcd_set_mode(CHAROLED_MODE_DISPLAY, on);
}

static int charoled_lcd_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return charoled_lcd_set_mode(CHAROLED_MODE_CURSOR, on);
}

static int charoled_lcd_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return charoled_lcd_set_mode(CHAROLED_MODE_BLINK, on);
}

static int charoled_lcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return charoled_lcd_set_mode(CHAROLED_MODE_TALL, size == CHARLCD_FONTSIZE_LARGE);
}

static int charoled_lcd_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return charoled_lcd_set_mode(CHAROLED_MODE_TWO_LINES, lines == CHARLCD_LINES_2);
}

static int charoled_lcd_redefine_char(struct charlcd *lcd, char *esc)
{
	return charoled_lcd_unlock(charoled_terminal_define(charoled_lcd_lock(), esc + 1));
}

/* No backlight operation: the core would switch it off after four seconds. */
static const struct charlcd_ops charoled_lcd_ops = {
	.print = charoled_lcd_print,
	.gotoxy = charoled_lcd_gotoxy,
	.home = charoled_lcd_home,
	.clear_display = charoled_lcd_clear_display,
	.init_display = charoled_lcd_init_display,
	.shift_cursor = charoled_lcd_shift_cursor,
	.shift_display = charoled_lcd_shift_display,
	.display = charoled_lcd_display,
	.cursor = charoled_lcd_cursor,
	.blink = charoled_lcd_blink,
	.fontsize = charoled_lcd_fontsize,
	.lines = charoled_lcd_lines,
	.redefine_char = charoled_lcd_redefine_char,
};

/* Sends what is written to @lcd, which may already be in use, to @oled. */
void charoled_lcd_connect(struct charlcd *lcd, struct charoled *oled)
{
	struct charoled_screen *screen = &oled->wanted.screen;

	mutex_lock(&port_lock);
	mutex_lock(&oled->lock);

	if (lcd->ops) {
		/* The core reports only changes, so stay in step with it. */
		screen->modes = port.orphan.modes;
	} else {
		for (int byte = 0; byte <= U8_MAX; byte++)
			conversion[byte] = byte == ' ' ? TYPED_SPACE : byte;
		lcd->char_conv = conversion;
		lcd->ops = &charoled_lcd_ops;
		port.opened = false;
	}

	/* One column more, so that the core passes on what follows a full row. */
	lcd->width = screen->columns + 1;
	lcd->height = screen->rows;

	port.lcd = lcd;
	port.oled = oled;
	port.term = &oled->wanted.term;
	port.unfinished.decoder.length = 0;
	hand_position_to_core();
	unlock_port();
}

void charoled_lcd_disconnect(void)
{
	struct charoled_terminal *term = charoled_lcd_lock();

	if (port.oled) {
		port.orphan = *term->screen;
		port.orphan_term = (struct charoled_terminal) { .screen = &port.orphan };
		port.term = &port.orphan_term;
		mutex_unlock(&port.oled->lock);
		port.oled = NULL;
	}
	mutex_unlock(&port_lock);
}

/* Tells the core where /dev/charoledN has left the cursor that both devices share. */
void charoled_lcd_follow_cursor(struct charoled *oled)
{
	lock_port();
	if (port.oled == oled) {
		port.unfinished.decoder.length = 0;
		hand_position_to_core();
	}
	unlock_port();
}
