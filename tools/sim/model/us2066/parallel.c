// SPDX-License-Identifier: GPL-2.0
/*
 * The US2066's parallel port. Pins fix its width, and no command brings the
 * nibbles of a four-line bus back into step.
 */
#include "us2066.h"

#define HIGH_LINES	0xf0
#define ALL_LINES	0xff

void us2066_parallel_start(struct model *m)
{
	m->parallel.t = (struct parallel_timing){
		.as = 13, .ah = 17, .cy = 400, .ds = 35, .dh = 18,
		.pw_write = 50, .pw_read = 250, .idle_write = 55, .idle_read = 155,
		.acc = m->module->traits & TRAIT_SSD1311 ? 200 : 125,
		.od = 13, .od_max = m->bus->kind == BUS_8080 ? 70 : 90,
	};
	model_parallel_slow_edges(m, quirk_number(m, US_EDGE_NS, 0));
}

/*
 * Follows which nibble the host thinks comes next. After a fault it may send a
 * lone nibble to get back into step, so while anything is in doubt, a change of
 * RS or of direction is taken as the start of one of its bytes.
 */
static void track_host_phase(struct model *m, bool rs, bool reading)
{
	struct us2066_nibbles *n = &to_us2066(m)->nibbles;
	bool begins = (rs != n->host_rs || reading != n->host_reading) && us2066_excused(m, 0);

	n->host_pending = begins || !n->host_pending;
	n->host_rs = rs;
	n->host_reading = reading;
}

/* Counts a nibble, and tells whether it is the low one. */
static bool ends_byte(struct model *m, bool rs, bool reading)
{
	struct us2066_nibbles *n = &to_us2066(m)->nibbles;

	n->pending = !n->pending;
	if (n->pending) {
		n->rs = rs;
		n->reading = reading;
	} else if (n->rs != rs || n->reading != reading) {
		model_violation(m, us2066_excused(m, 0),
				"odd nibble count: the two nibbles of a byte differ in %s",
				n->reading != reading ? "direction" : "rs");
		if (n->rs != rs && quirk(m, US_RS_REALIGNS)) {
			n->pending = true;
			n->rs = rs;
			n->reading = reading;
		}
	}
	return !n->pending;
}

static void take_nibble(struct model *m, bool rs, u8 lines, bool too_soon)
{
	struct us2066_nibbles *n = &to_us2066(m)->nibbles;

	if (ends_byte(m, rs, false)) {
		us2066_receive(m, rs, (n->value & HIGH_LINES) | lines >> 4,
			       too_soon || n->too_soon);
	} else {
		n->value = lines;
		n->too_soon = too_soon;
	}
}

void us2066_stray_nibble(struct model *m, u8 nibble)
{
	us2066_doubt_all(m);
	take_nibble(m, false, nibble << 4, false);
	us2066_doubt_all(m);
	to_us2066(m)->busy_excused = true;
}

void us2066_write(struct model *m, bool rs, u8 lines)
{
	struct us2066_nibbles *n = &to_us2066(m)->nibbles;
	bool awake = us2066_check_awake(m), too_soon = !awake || !us2066_check_ready(m);

	if (m->bus->lines != 4) {
		us2066_receive(m, rs, lines, too_soon);
		return;
	}
	track_host_phase(m, rs, false);
	if (n->drop_next)
		us2066_doubt_all(m);
	else if (awake)
		take_nibble(m, rs, lines, too_soon);
	n->drop_next = false;
}

/* Reads and writes share one count of high and low nibbles. */
u8 us2066_read(struct model *m, bool rs, u8 *mask)
{
	struct us2066_nibbles *n = &to_us2066(m)->nibbles;
	bool four_lines = m->bus->lines == 4;

	*mask = 0;
	if (four_lines)
		track_host_phase(m, rs, true);
	if (!us2066_check_awake(m))
		return 0;
	*mask = four_lines ? HIGH_LINES : ALL_LINES;
	if (four_lines && ends_byte(m, rs, true))
		return n->value << 4;
	n->value = us2066_read_value(m, rs);
	n->too_soon = false;
	us2066_read_done(m, rs);
	return n->value;
}
