// SPDX-License-Identifier: GPL-2.0
/*
 * An expander between the I2C bus and a module's pins: an MCP23008, or a PCF8574.
 * The second is only a latch. It pulls an output low firmly and high weakly, so
 * the module may drive the same pin. Callers hold sim_lock.
 */
#include <linux/kernel.h>

#include "sim.h"

#define POWER_ON_LATCH	0xff

static bool is_on_backpack(const struct sim_panel *panel, enum model_pin pin)
{
	return sim_is_backpack_line(panel->setup.line[pin]);
}

static u8 bit_of(const struct sim_panel *panel, enum model_pin pin)
{
	return is_on_backpack(panel, pin) ? BIT(panel->setup.line[pin] - SIM_BACKPACK_LINE) : 0;
}

/*
 * A PCF8574's outputs come up high with the supply, which to the module is no edge.
 * So E shows as undriven until it has been low, or until R/W makes it a write.
 */
static enum model_level level_for(const struct sim_panel *panel, enum model_pin pin, u8 latch)
{
	bool reading = latch & bit_of(panel, MODEL_RW);

	if (panel->setup.mcp23008)
		return sim_mcp23008_level(&panel->backpack.mcp23008, bit_of(panel, pin));
	if (!(latch & bit_of(panel, pin)))
		return MODEL_LOW;
	if (reading && pin >= MODEL_D0 && pin <= MODEL_D7)
		return MODEL_UNDRIVEN;
	if (reading && pin == MODEL_E && panel->backpack.level[pin] == MODEL_UNDRIVEN)
		return MODEL_UNDRIVEN;
	return MODEL_HIGH;
}

static void set_output(struct sim_panel *panel, enum model_pin pin, enum model_level level)
{
	panel->backpack.level[pin] = level;
	if (is_on_backpack(panel, pin))
		model_set_pin(panel->model, pin, level, sim_now());
}

static void set_all_but_e(struct sim_panel *panel, u8 latch)
{
	for (unsigned int pin = 0; pin < MODEL_PINS; pin++)
		if (pin != MODEL_E)
			set_output(panel, pin, level_for(panel, pin, latch));
}

/* The outputs change together. With E last, the module sees the worse order. */
void sim_backpack_write(struct sim_panel *panel, u8 byte, bool first)
{
	if (panel->setup.mcp23008) {
		sim_mcp23008_write(&panel->backpack.mcp23008, byte, first);
	} else if (byte == POWER_ON_LATCH && system_state > SYSTEM_RUNNING) {
		/* The kernel's expander driver does this last, whatever is on the pins. */
		sim_backpack_power_on(panel);
		return;
	}
	panel->backpack.latch = byte;
	set_all_but_e(panel, byte);
	set_output(panel, MODEL_E, level_for(panel, MODEL_E, byte));
}

/* A host cannot know that a fault has reset the latch: grant it a setup time. */
void sim_backpack_prepare(struct sim_panel *panel, u8 latch)
{
	if (panel->backpack.was_reset)
		set_all_but_e(panel, latch);
	panel->backpack.was_reset = false;
}

u8 sim_backpack_read(struct sim_panel *panel)
{
	u8 low = 0, high = 0;

	for (unsigned int pin = 0; pin < MODEL_PINS; pin++) {
		enum model_level level = MODEL_UNDRIVEN;

		if (is_on_backpack(panel, pin))
			level = model_sample(panel->model, pin, sim_now());
		low |= level == MODEL_LOW ? bit_of(panel, pin) : 0;
		high |= level == MODEL_HIGH ? bit_of(panel, pin) : 0;
	}
	if (panel->setup.mcp23008)
		return sim_mcp23008_read(&panel->backpack.mcp23008, low, high);
	return panel->backpack.latch & ~low;
}

bool sim_backpack_acknowledges(struct sim_panel *panel)
{
	struct sim_backpack *backpack = &panel->backpack;

	if (backpack->unplugged)
		return false;
	if (!backpack->until_nack || --backpack->until_nack)
		return true;
	backpack->refused++;
	model_note_bus_error(panel->model);
	/* An MCP23008's registers can tell the host how far it got. */
	if (!panel->setup.mcp23008 && panel->i2c.phase == SIM_I2C_WRITE && !panel->i2c.first)
		model_note_cut_burst(panel->model);
	return false;
}

void sim_backpack_power_on(struct sim_panel *panel)
{
	panel->backpack.latch = POWER_ON_LATCH;
	sim_mcp23008_power_on(&panel->backpack.mcp23008);
	for (unsigned int pin = 0; pin < MODEL_PINS; pin++)
		set_output(panel, pin, MODEL_UNDRIVEN);
}

static void lose_supply(struct sim_panel *panel)
{
	panel->i2c.phase = SIM_I2C_IDLE;
	panel->i2c.pulls_sda = false;
	panel->backpack.was_reset = true;
	sim_backpack_power_on(panel);
}

/* Like model_inject(). The backpack and the module share a plug and a supply. */
int sim_backpack_inject(struct sim_panel *panel, const char *fault)
{
	size_t name_size = str_has_prefix(fault, "nack ");
	struct sim_backpack *backpack = &panel->backpack;
	int err;

	if (name_size)
		return kstrtouint(fault + name_size, 0, &backpack->until_nack);

	if (!strcmp(fault, "expander-reset")) {
		model_note_bus_error(panel->model);
		lose_supply(panel);
		return 0;
	}

	err = model_inject(panel->model, fault, sim_now());
	if (err)
		return err;

	if (!strcmp(fault, "unplug"))
		backpack->unplugged = true;
	else if (!strcmp(fault, "replug"))
		backpack->unplugged = false;
	else if (strcmp(fault, "power-cycle"))
		return 0;

	lose_supply(panel);
	return 0;
}
