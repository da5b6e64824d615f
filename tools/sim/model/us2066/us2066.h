/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a US2066 or SSD1311, and what the files of this folder share. */
#ifndef MODEL_US2066_H
#define MODEL_US2066_H

#include "../common/common.h"

#define US_DDRAM_SIZE		80
#define US_CGRAM_SIZE		64
#define US_MAX_LINES		4
#define US_SEGMENTS		100
#define US_ALL_LINES		0x0f

/* Function Selection A and B, whose argument is sent as data */
#define US_SELECT_A		0x71	/* the regulator for 5 V logic */
#define US_SELECT_B		0x72	/* the ROM, and how many user glyphs there are */
/* The OLED commands, whose argument is sent as a command */
#define US_FADE			0x23
#define US_CONTRAST		0x81
#define US_CLOCK		0xd5
#define US_PHASE		0xd9
#define US_SEG_PINS		0xda
#define US_VCOMH		0xdb
#define US_VSL_GPIO		0xdc

/* The scan direction */
#define US_BDC			0x02	/* commons (rows) in rising order */
#define US_BDS			0x01	/* segments (columns) in rising order */
/* The argument of US_SEG_PINS */
#define US_SWAPPED		0x20
#define US_ODD_EVEN		0x10
/* The argument of US_VSL_GPIO */
#define US_GPIO_LOW		0x02
#define US_GPIO_HIGH		0x03
/* The argument of US_FADE */
#define US_FADE_MODE		0x30
#define US_FADE_OUT		0x20
#define US_FADE_BLINK		0x30
#define US_FADE_INTERVAL	0x0f
/* The double-height layout (UD2 and UD1) in which only the first line is tall */
#define US_TALL_FIRST		3
/* The value of OPR1 and OPR0 that gives 256 ROM glyphs and no user glyphs */
#define US_NO_CGRAM		3

/* Registers that the host cannot know since a fault or a warm start; see excuses.c. */
#define US_DOUBT_SD		0x01
#define US_DOUBT_FUNCTION	0x02
#define US_DOUBT_LINES		0x04
#define US_DOUBT_LAYOUT		0x08
#define US_DOUBT_ADDRESS	0x10
#define US_DOUBT_FONT		0x20
#define US_DOUBT_ALL		0x3f

/* In the order of enum warm_state */
#define US_WARM_STATES \
	"cold|settled|text|mode-N|pending-N|is-pending-N|scan-N|no-cgram|shifted|effects|" \
	"one-line|cgram|off|random-N|nibble-N"

/* Indexes of us2066_quirks[], which describes each */
enum us2066_quirk {
	US_WARM, US_SEED, US_EXEC_US, US_CLEAR_US, US_POWER_ON_MS, US_RESET_US, US_EARLY_READY,
	US_DOT_MODE_SHIFT, US_CLEAR_UNSHIFTS, US_ROW_END, US_ROM_PINS, US_ROM_OVERRIDE,
	US_LIT_FONT, US_OPR_PINS, US_SEG_WIRING, US_SCAN, US_SCAN_PINS, US_COM_REVERSAL,
	US_CONVERTER, US_FIVE_VOLT, US_SD_FUNCTION_SET, US_ARGUMENT_COMMAND, US_UNLISTED,
	US_RS_REALIGNS, US_SA0, US_SDA_OUT, US_REFUSED_BYTE, US_SERIAL_MODE0,
	US_SERIAL_MAX_PERIOD, US_EDGE_NS, US_FIELD, US_QUIRKS
};

/* The values of US_LIT_FONT, US_ROM_PINS and US_ARGUMENT_COMMAND */
enum us2066_lit_font { US_LIT_REPEATS, US_LIT_CHANGES, US_LIT_NEVER };
enum us2066_rom { US_ROM_A, US_ROM_B, US_ROM_C, US_ROM_BY_SOFTWARE };
enum us2066_argument_command { US_STILL_WAITS, US_SWALLOWED, US_CANCELS };

/* How the module wires the chip; fixed from the start. */
struct us2066_board {
	u8 upright;		/* the scan direction that shows text upright */
	u8 scan_pins;		/* the scan direction after reset */
	u8 wiring;		/* the right argument of US_SEG_PINS */
	u8 lines;		/* the line mode that the glass is made for */
	u8 rom_pins, opr_pins;	/* ROM and OPR after reset */
	u8 address;		/* on I2C */
	bool gpio_converter;	/* the chip's GPIO pin enables VCC */
};

/* What RES# resets, by the datasheet's names where it has short ones. */
struct us2066_registers {
	bool re, is, sd;	/* together they choose the command set */
	bool n, nw;		/* an even number of lines; more than two */
	bool dh, be, rev;	/* double height; user glyphs may blink; reverse video */
	bool fw, bw;		/* six-dot cells; the cursor inverts its cell */
	bool d, c, b;		/* display on; underline cursor; blinking cursor */
	bool increment, entry_shift, in_cgram;
	bool shift_mode;	/* DH': lines shift by cells, instead of scrolling by dots */
	bool regulator;
	u8 address, scan, rom, opr;
	u8 ud;			/* which lines are tall in double height */
	u8 shifting, scrolling;	/* a bit for each line that may shift, or scroll */
	u8 scroll;		/* in dots */
	u8 shift[US_MAX_LINES];	/* in cells */
	u8 contrast, wiring, gpio, fade, clock, phases, vcomh;
	u8 pending;		/* the command that waits for its argument, or 0 */
	u8 output;		/* what the next read of RAM gives */
	bool id_next;		/* the next status has the part ID */

	/* Not the chip's: what the model needs to judge the host */
	bool pending_in_doubt;	/* the host cannot know which command waits */
	bool cleared;		/* Clear has come since the reset */
	bool font_changed;	/* ROM or OPR has changed since the last Clear */
};

struct us2066_nibbles {
	bool pending;		/* the next transfer is a low nibble */
	bool host_pending;	/* the same by the host's count, which a fault does not change */
	bool host_rs, host_reading;
	bool rs, reading, too_soon, drop_next;
	u8 value;
};

struct us2066_serial {
	enum { US_SERIAL_HUNT, US_SERIAL_HEADER, US_SERIAL_WRITE, US_SERIAL_READ } phase;
	bool rs, too_soon;
	bool joined_late;	/* CS# was already low when the chip was reset */
	bool early_clocks;	/* and the clock has run since, before the chip woke */
	unsigned int ones, bits;
	u16 in;			/* the first bit lowest */
	u8 out;
	enum model_level sdo, sdo_before;
	u64 rose, fell;
};

struct us2066_i2c {
	enum { US_I2C_IDLE, US_I2C_ADDRESS, US_I2C_CONTROL, US_I2C_WRITE, US_I2C_READ } phase;
	bool addressed;		/* the byte that has just ended was the address */
	bool single, rs;	/* Co and D/C# of the last control byte */
	bool pulls, pulled;	/* the chip pulls SDA low now; it did before SCL last fell */
	unsigned int clocks;
	u8 in, out;
	u64 rose, fell, started, stopped, sda_changed;
};

struct us2066 {
	struct us2066_board board;
	struct us2066_registers r;
	u8 ddram[US_DDRAM_SIZE];
	u8 written_with[US_DDRAM_SIZE];	/* the segment wiring when each was written */
	u8 cgram[US_CGRAM_SIZE];

	u64 powered_at, released_at, reset_at, busy_until;
	u8 doubt;		/* US_DOUBT_* */
	bool power_injected;	/* the last power-on was a fault */
	bool busy_excused;	/* the host cannot know that the chip is busy */
	bool drop_next;
	u32 until_nack;		/* I2C bytes until the "nack" fault hits, or 0 */

	struct us2066_nibbles nibbles;
	struct us2066_serial serial;
	struct us2066_i2c i2c;
};

static inline struct us2066 *to_us2066(const struct model *m)
{
	return (struct us2066 *)m->chip_state;
}

/* Each of these files uses only those that come before it. */

/* quirks.c */
extern const struct model_quirk us2066_quirks[US_QUIRKS];

/* excuses.c */
bool us2066_out_of_step(const struct model *m);
void us2066_doubt_all(struct model *m);
bool us2066_excused(const struct model *m, u8 doubts);

/* ram.c */
void us2066_scramble_ram(struct model *m);
unsigned int us2066_lines(const struct model *m);
unsigned int us2066_line_length(const struct model *m);
int us2066_ddram_index(const struct model *m, u8 address);
void us2066_step_address(struct model *m, bool up, bool wraps);
void us2066_shift(struct model *m, bool left);

/* glass.c */
void us2066_describe(const struct model *m, struct model_glass *glass);
void us2066_cell(const struct model *m, unsigned int row, unsigned int column,
		 struct model_cell *cell);

/* busy.c */
u64 us2066_exec_ns(const struct model *m);
void us2066_keep_busy(struct model *m);
void us2066_keep_busy_long(struct model *m);
bool us2066_in_reset(const struct model *m);
bool us2066_check_awake(struct model *m);
bool us2066_check_ready(struct model *m);

/* commands.c */
bool us2066_wants_data(u8 code);
bool us2066_is_oled_command(u8 code);
void us2066_argument(struct model *m, u8 value);
void us2066_command(struct model *m, u8 code);

/* execute.c */
void us2066_inject_byte(struct model *m, bool rs, u8 value);
void us2066_receive(struct model *m, bool rs, u8 value, bool too_soon);
u8 us2066_read_value(struct model *m, bool rs);
void us2066_read_done(struct model *m, bool rs);

/* parallel.c */
void us2066_parallel_start(struct model *m);
void us2066_stray_nibble(struct model *m, u8 nibble);
void us2066_write(struct model *m, bool rs, u8 lines);
u8 us2066_read(struct model *m, bool rs, u8 *mask);

/* serial.c and i2c.c */
extern const struct model_port us2066_serial_port, us2066_i2c_port;
void us2066_serial_reset(struct model *m);
void us2066_i2c_reset(struct model *m);

/* reset.c */
void us2066_reset(struct model *m);
void us2066_power_on(struct model *m, bool injected);
void us2066_supply_edge(struct model *m, enum model_pin pin);
void us2066_reset_edge(struct model *m, enum model_level was);

/* warm.c */
int us2066_check_warm(const struct model *m, struct choice state);
void us2066_send_random(struct model *m, u32 seed);
void us2066_enter_state(struct model *m, struct choice state);

/* chip.c */
extern const struct model_chip us2066_chip;

#endif
