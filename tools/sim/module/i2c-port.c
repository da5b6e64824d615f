// SPDX-License-Identifier: GPL-2.0
/*
 * A panel's end of an I2C bus. It counts what comes for the panel's address,
 * and answers only for a backpack. Callers hold sim_lock.
 */
#include "sim.h"

#define ACK_CLOCK	BITS_PER_BYTE
#define FIRST_BIT	BIT(BITS_PER_BYTE - 1)
#define READ_BIT	BIT(0)

static void clock_rises(struct sim_panel *panel)
{
	struct sim_i2c_port *port = &panel->i2c;

	if (port->clocks < ACK_CLOCK)
		port->in = port->in << 1 | (port->sda_low ? 0 : 1);
	else if (port->phase == SIM_I2C_WRITE && port->pulls_sda)
		sim_backpack_write(panel, port->in, port->first);
	else if (port->phase == SIM_I2C_READ && !port->sda_low)
		port->phase = SIM_I2C_IDLE;
	port->clocks++;
}

static void byte_ends(struct sim_panel *panel)
{
	struct sim_i2c_port *port = &panel->i2c;

	if (port->phase == SIM_I2C_ADDRESS && port->in >> 1 != panel->setup.address) {
		port->phase = SIM_I2C_IDLE;
		return;
	}
	port->transfers += port->phase == SIM_I2C_ADDRESS;
	port->bytes++;
	if (!panel->setup.backpack || port->phase == SIM_I2C_READ)
		return;

	port->pulls_sda = sim_backpack_acknowledges(panel);
	if (!port->pulls_sda)
		port->phase = SIM_I2C_IDLE;
	else if (port->phase == SIM_I2C_WRITE)
		sim_backpack_prepare(panel, port->in);
}

static void clock_falls(struct sim_panel *panel)
{
	struct sim_i2c_port *port = &panel->i2c;

	port->pulls_sda = false;
	if (port->clocks == ACK_CLOCK) {
		byte_ends(panel);
		return;
	}
	if (port->clocks > ACK_CLOCK) {
		port->clocks = 0;
		port->first = port->phase == SIM_I2C_ADDRESS;
		if (port->phase == SIM_I2C_ADDRESS)
			port->phase = port->in & READ_BIT ? SIM_I2C_READ : SIM_I2C_WRITE;
	}
	if (!panel->setup.backpack || port->phase != SIM_I2C_READ)
		return;

	if (!port->clocks)
		port->out = sim_backpack_read(panel);
	port->pulls_sda = !(port->out & (FIRST_BIT >> port->clocks));
}

/* The host pulls SCL or SDA low, or lets it go. */
void sim_i2c_port_edge(struct sim_panel *panel, enum model_pin pin, bool low)
{
	struct sim_i2c_port *port = &panel->i2c;
	bool *was_low = pin == MODEL_SCL ? &port->scl_low : &port->sda_low;

	if (low == *was_low)
		return;
	*was_low = low;

	if (pin == MODEL_SDA && !port->scl_low) {
		port->phase = low ? SIM_I2C_ADDRESS : SIM_I2C_IDLE;
		port->clocks = 0;
	} else if (pin == MODEL_SCL && port->phase != SIM_I2C_IDLE) {
		if (low)
			clock_falls(panel);
		else
			clock_rises(panel);
	}
}
