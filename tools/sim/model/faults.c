// SPDX-License-Identifier: GPL-2.0
/* Fault injection: the faults of every module, then those of its controller. */
#include "common/common.h"

#define FAULT_LENGTH	64
#define STRAY_NIBBLE	0x5
#define MAX_BYTE	0xff

static int inject_power_cycle(struct model *m, const char *arguments)
{
	if (*arguments)
		return -EINVAL;
	model_parallel_reset(m);
	m->chip->power_on(m, true);
	return 0;
}

static int inject_stuck_busy(struct model *m, const char *arguments)
{
	struct choice choice = {};

	if (*arguments && !model_parse_choice("on|off", arguments, &choice))
		return -EINVAL;
	m->stuck_busy = !choice.index;
	return 0;
}

static int inject_unplug(struct model *m, const char *arguments)
{
	if (*arguments)
		return -EINVAL;
	m->unplugged = true;
	return 0;
}

static int inject_replug(struct model *m, const char *arguments)
{
	int err = inject_power_cycle(m, arguments);

	if (!err)
		m->unplugged = false;
	return err;
}

static int inject_stray_nibble(struct model *m, const char *arguments)
{
	u32 nibble = STRAY_NIBBLE;

	if (*arguments && (!model_parse_number(&arguments, MAX_NIBBLE, &nibble) || *arguments))
		return -EINVAL;
	if (m->bus->lines != 4)
		return -EOPNOTSUPP;
	m->chip->stray_nibble(m, nibble);
	return 0;
}

static int inject_lost_nibble(struct model *m, const char *arguments)
{
	if (*arguments)
		return -EINVAL;
	if (m->bus->lines != 4)
		return -EOPNOTSUPP;
	m->chip->drop_next(m, true);
	return 0;
}

static int inject_lost_byte(struct model *m, const char *arguments)
{
	if (*arguments)
		return -EINVAL;
	m->chip->drop_next(m, false);
	return 0;
}

static int parse_and_inject_byte(struct model *m, const char *arguments, bool rs)
{
	u32 value;

	if (!model_parse_number(&arguments, MAX_BYTE, &value) || *arguments)
		return -EINVAL;
	m->chip->inject_byte(m, rs, value);
	return 0;
}

static int inject_command(struct model *m, const char *arguments)
{
	return parse_and_inject_byte(m, arguments, false);
}

static int inject_data(struct model *m, const char *arguments)
{
	return parse_and_inject_byte(m, arguments, true);
}

static int inject_ram(struct model *m, const char *arguments)
{
	u32 address, value;
	u8 *target;

	if (!strcmp(arguments, "junk")) {
		m->chip->scramble_ram(m);
		return 0;
	}
	if (!model_parse_number(&arguments, MAX_BYTE, &address) ||
	    !model_parse_number(&arguments, MAX_BYTE, &value) || *arguments)
		return -EINVAL;
	target = m->chip->ram_at(m, address);
	if (!target)
		return -EINVAL;
	*target = value;
	return 0;
}

static const struct model_fault common_faults[] = {
	{ { "power-cycle", "", "the supply dips and the chip starts afresh" },
	  inject_power_cycle },
	{ { "stuck-busy", "[on|off]", "the busy flag reads 1 although the chip works" },
	  inject_stuck_busy },
	{ { "unplug", "", "the module loses its bus and its supply" }, inject_unplug },
	{ { "replug", "", "the module gets its bus and supply back, and starts afresh" },
	  inject_replug },
	{ { "stray-nibble", "[N]", "noise strobes one nibble in, on a four-line bus" },
	  inject_stray_nibble },
	{ { "lost-nibble", "", "the chip misses the next nibble, on a four-line bus" },
	  inject_lost_nibble },
	{ { "lost-byte", "", "the chip misses the next byte" }, inject_lost_byte },
	{ { "command", "0xNN", "the chip executes this instruction" }, inject_command },
	{ { "data", "0xNN", "the chip takes this data byte" }, inject_data },
	{ { "ram", "ADDRESS VALUE|junk", "RAM changes: DDRAM from 0, CGRAM from 0x80" },
	  inject_ram },
};

static const struct model_fault *fault_at(const struct model *m, unsigned int index)
{
	if (index < ARRAY_SIZE(common_faults))
		return &common_faults[index];
	index -= ARRAY_SIZE(common_faults);
	return index < m->chip->fault_count ? &m->chip->faults[index] : NULL;
}

const struct model_help *model_fault_help(const struct model *m, unsigned int index)
{
	const struct model_fault *fault = fault_at(m, index);

	return fault ? &fault->help : NULL;
}

int model_inject(struct model *m, const char *text, u64 now)
{
	size_t length = strcspn(text, "\n");
	const struct model_fault *fault;
	char name[FAULT_LENGTH], *arguments;
	unsigned int i;
	int err;

	if (length >= sizeof(name))
		return -EINVAL;
	memcpy(name, text, length);
	name[length] = '\0';
	arguments = name + strcspn(name, " ");
	while (*arguments == ' ')
		*arguments++ = '\0';

	for (i = 0; (fault = fault_at(m, i)); i++) {
		if (strcmp(name, fault->help.name))
			continue;
		m->now = now;
		err = fault->inject(m, arguments);
		m->display_in_doubt |= !err;
		model_update_glass(m);
		return err;
	}
	return -ENOENT;
}

void model_note_bus_error(struct model *m)
{
	m->display_in_doubt = true;
	if (m->chip->bus_error)
		m->chip->bus_error(m);
}

void model_note_cut_burst(struct model *m)
{
	if (m->chip->cut_burst)
		m->chip->cut_burst(m);
}
