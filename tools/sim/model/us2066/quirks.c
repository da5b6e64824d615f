// SPDX-License-Identifier: GPL-2.0
/* The ways in which a US2066 can differ from the default one. */
#include "us2066.h"

#define DIRECTIONS	"module|normal|mirrored|flipped|turned"

/* Each comment names working drivers that need the setting. */
static const struct model_setting field[] = {
	{ "exec_us", "0" },			/* many never wait after a byte */
	{ "clear_us", "0" },			/* Newhaven's I2C and SPI samples */
	{ "reset_us", "100" },			/* two small libraries */
	{ "dot_mode_shift", "1" },		/* a library that never sets DH' */
	{ "argument_command", "swallows" },	/* the libraries for wide.hk's modules */
	{ "unlisted", "tolerated" },		/* the same */
	{ "serial_mode0", "1" },		/* Zephyr's example */
	{}
};

const struct model_quirk us2066_quirks[US_QUIRKS] = {
	[US_WARM] = {
		.name = "warm", .values = US_WARM_STATES, .kind = MODEL_START,
		.text = "what an earlier host left; N is IS+2*RE+4*SD, a command, seed or nibble",
	},
	[US_SEED] = {
		.name = "seed", .values = "0|N", .kind = MODEL_START,
		.text = "the seed of the random bytes in RAM after power-on",
	},
	[US_EXEC_US] = {
		.name = "exec_us", .values = "model|N", .numbers = "0|250",
		.text = "busy time after a byte: 37, or 22 on I2C",
	},
	[US_CLEAR_US] = {
		.name = "clear_us", .values = "1520|N", .numbers = "0|2000",
		.text = "busy time after Clear and Home",
	},
	[US_POWER_ON_MS] = {
		.name = "power_on_ms", .values = "100|N", .numbers = "1",
		.text = "time from power-on in which bytes are lost, without a pulse on RES#",
	},
	[US_RESET_US] = {
		.name = "reset_us", .values = "1000|N", .numbers = "100",
		.text = "time from the end of a pulse on RES# in which bytes are lost",
	},
	[US_EARLY_READY] = {
		.name = "early_ready", .values = "0|1",
		.text = "the busy flag reads 0 although the chip is still at work",
	},
	[US_DOT_MODE_SHIFT] = {
		.name = "dot_mode_shift", .values = "0|1",
		.text = "display shifts also work in dot-scroll mode (DH'=0)",
	},
	[US_CLEAR_UNSHIFTS] = {
		.name = "clear_unshifts", .values = "0|1",
		.text = "Clear undoes a display shift",
	},
	[US_ROW_END] = {
		.name = "row_end", .values = "gap|wrap",
		.text = "where the address goes after a row's last cell",
	},
	[US_ROM_PINS] = {
		.name = "rom_pins", .values = "module|a|b|c|software", .kind = MODEL_BUILD,
		.text = "the ROM that the pins choose: c on so1602a and so2002a, else software",
	},
	[US_ROM_OVERRIDE] = {
		.name = "rom_override", .values = "0|1",
		.text = "command 0x72 chooses the ROM even where the pins fix one",
	},
	[US_LIT_FONT] = {
		.name = "lit_font", .values = "0|1|never",
		.text = "0x72 while lit; 0: may only repeat the font; 1: may change it; never",
	},
	[US_OPR_PINS] = {
		.name = "opr_pins", .values = "module|N", .kind = MODEL_BUILD,
		.text = "OPR after reset: 0 on so1602a and so2002a, else 3 (no user glyphs)",
	},
	[US_SEG_WIRING] = {
		.name = "seg_wiring", .values = "module|interleaved|sequential",
		.kind = MODEL_BUILD,
		.text = "how the glass's columns are wired to the segment outputs",
	},
	[US_SCAN] = {
		.name = "scan", .values = DIRECTIONS, .kind = MODEL_BUILD,
		.text = "the direction that is upright on this glass: 0x06, 0x07, 0x04 or 0x05",
	},
	[US_SCAN_PINS] = {
		.name = "scan_pins", .values = DIRECTIONS, .kind = MODEL_BUILD,
		.text = "the direction after reset: upright on so1602a and so2002a, else mirrored",
	},
	[US_COM_REVERSAL] = {
		.name = "com_reversal", .values = "scanned|all",
		.text = "BDC=0 reverses the commons that the line mode scans, or all 32",
	},
	[US_CONVERTER] = {
		.name = "converter", .values = "module|0|1", .kind = MODEL_BUILD,
		.text = "the chip's GPIO pin enables VCC",
	},
	[US_FIVE_VOLT] = {
		.name = "five_volt", .values = "0|1", .kind = MODEL_BUILD,
		.text = "the glass is dark without the chip's regulator",
	},
	[US_SD_FUNCTION_SET] = {
		.name = "sd_function_set", .values = "ignored|honoured",
		.text = "what becomes of a Function Set in the OLED command set (SD=1)",
	},
	[US_ARGUMENT_COMMAND] = {
		.name = "argument_command", .values = "waits|swallows|cancels",
		.text = "what 0x71 or 0x72 does when a command comes in place of its data",
	},
	[US_UNLISTED] = {
		.name = "unlisted", .values = "violation|tolerated",
		.text = "a command that is not listed, or comes in place of data",
	},
	[US_RS_REALIGNS] = {
		.name = "rs_realigns", .values = "0|1",
		.text = "on four lines, the nibble after a change of D/C# is a high one",
	},
	[US_SA0] = {
		.name = "sa0", .values = "wired|0|1", .kind = MODEL_BUILD,
		.text = "0 or 1 fixes the I2C address at 0x3c or 0x3d, whichever the host uses",
	},
	[US_SDA_OUT] = {
		.name = "sda_out", .values = "joined|open", .kind = MODEL_BUILD,
		.text = "open: SDA out is not wired, so I2C writes work but get no ACK",
	},
	[US_REFUSED_BYTE] = {
		.name = "refused_byte", .values = "lost|taken",
		.text = "whether the chip still takes the byte that the nack fault refuses",
	},
	[US_SERIAL_MODE0] = {
		.name = "serial_mode0", .values = "0|1",
		.text = "the serial clock may idle low",
	},
	[US_SERIAL_MAX_PERIOD] = {
		.name = "serial_max_period", .values = "0|1",
		.text = "a serial clock below the sheet's 50 kHz is a violation",
	},
	[US_EDGE_NS] = {
		.name = "edge_ns", .values = "0|N", .numbers = "400|4000",
		.text = "how long an edge on a parallel bus takes, as over long wires",
	},
	[US_FIELD] = {
		.name = "field", .values = "0|1", .kind = MODEL_BUNDLE, .members = field,
		.text = "the most lenient chip that drivers known to work on real modules need",
	},
};
