// SPDX-License-Identifier: GPL-2.0
/*
 * The registers of a Microchip MCP23008. The first byte of a write sets a pointer,
 * and each further byte, written or read, goes to the register that it points at.
 * No board wires INT, so the registers for interrupts only keep their values.
 */
#include "sim.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define SEQUENTIAL_OFF	0x20
#define IOCON_EXISTING	0x3e

static_assert(sizeof_field(struct sim_mcp23008, registers) == REGISTERS);

/* Every pin comes up as an input, and all else as 0. */
void sim_mcp23008_power_on(struct sim_mcp23008 *chip)
{
	*chip = (struct sim_mcp23008){ .registers[IODIR] = 0xff };
}

static void advance(struct sim_mcp23008 *chip)
{
	if (!(chip->registers[IOCON] & SEQUENTIAL_OFF))
		chip->pointer = chip->pointer < OLAT ? chip->pointer + 1 : IODIR;
}

void sim_mcp23008_write(struct sim_mcp23008 *chip, u8 byte, bool first)
{
	if (first) {
		chip->pointer = byte;
		return;
	}
	if (chip->pointer == GPIO)
		chip->registers[OLAT] = byte;
	else if (chip->pointer == IOCON)
		chip->registers[IOCON] = byte & IOCON_EXISTING;
	else if (chip->pointer < INTF || chip->pointer == OLAT)
		chip->registers[chip->pointer] = byte;
	advance(chip);
}

/* An input that nothing drives reads low, unless its pull-up is on. */
u8 sim_mcp23008_read(struct sim_mcp23008 *chip, u8 driven_low, u8 driven_high)
{
	const u8 *registers = chip->registers;
	u8 inputs = ((driven_high | registers[GPPU]) & ~driven_low) ^ registers[IPOL];
	u8 byte = chip->pointer < REGISTERS ? registers[chip->pointer] : 0;

	if (chip->pointer == GPIO)
		byte = (inputs & registers[IODIR]) | (registers[OLAT] & ~registers[IODIR]);
	advance(chip);
	return byte;
}

/* An output drives both ways, so it must not meet one of the module's. */
enum model_level sim_mcp23008_level(const struct sim_mcp23008 *chip, u8 bit)
{
	if (chip->registers[IODIR] & bit)
		return MODEL_UNDRIVEN;
	return chip->registers[OLAT] & bit ? MODEL_HIGH : MODEL_LOW;
}
