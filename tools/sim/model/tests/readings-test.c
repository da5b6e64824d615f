// SPDX-License-Identifier: GPL-2.0
/* The list of readings, and what the more unusual ones do to the glass. */
#include <stdlib.h>

#include "us2066-bench.h"

#define TOP_LINE	"\x1f\0\0\0\0\0\0\0"
#define NO_DOTS		"\0\0\0\0\0\0\0\0"

static bool is_listed(const char *start)
{
	char reading[64];

	for (unsigned int i = 0; model_reading(model, i, reading, sizeof(reading)); i++)
		if (!strncmp(reading, start, strlen(start)))
			return true;
	return false;
}

static void check_list(void)
{
	const struct model_quirk *quirk;
	char text[64];

	for (unsigned int i = 0; (quirk = model_quirk(model, i)); i++) {
		bool reading = quirk->kind == MODEL_READING;

		snprintf(text, sizeof(text), "%s=", quirk->name);
		expect_at(__LINE__, is_listed(text) == reading, text);
		if (reading && strchr(quirk->values, 'N'))
			expect_at(__LINE__, quirk->numbers, text);
		if (quirk->kind == MODEL_BUNDLE)
			expect_at(__LINE__, !model_set_quirk(model, quirk->name, "1"), text);
	}
	for (unsigned int i = 0; model_reading(model, i, text, sizeof(text)); i++) {
		char *value = text, *name = strsep(&value, "=");

		expect_at(__LINE__, !model_set_quirk(model, name, value), name);
	}
}

static void lists(void)
{
	begin("spi", "");
	check_list();
	expect(is_listed("exec_us=600") && is_listed("zero_run=five"));
	expect(is_listed("zero_run=commands") && !is_listed("zero_run=four"));
	expect(!is_listed("warm") && !is_listed("field"));
	us_begin("spi", "");
	check_list();
	expect(is_listed("row_end=wrap") && !is_listed("seg_wiring"));
}

static void zeros_in_commands(void)
{
	lit("6800-4", "zero_run=commands");
	data(0x00);
	data(0x00);
	data(0x00);
	text("ok");
	expect_row(0, "***ok");

	/* Half a byte out, four zeros bring it back. */
	nibbles("8.0.0.0.0.c0.");
	text("in step");
	expect_row(1, "in step");
}

static void draw_top_line(void)
{
	for (unsigned int x = 0; x < MODEL_CELL_WIDTH; x++)
		data(0x01);
}

static void forgets_page(void)
{
	for (unsigned int forgets = 0; forgets < 2; forgets++) {
		lit("6800-8", forgets ? "forgets_page clear_graphic" : "clear_graphic");
		command(0x1f);
		command(0x01);
		now += 6200 * US;
		command(0x41);
		command(0x80);
		draw_top_line();
		expect(shows(!forgets, 0, TOP_LINE) && shows(forgets, 0, NO_DOTS));
		command(0x85);
		command(0x41);
		draw_top_line();
		expect(shows(1, 1, TOP_LINE));
	}
}

static void row_swap(void)
{
	setup.module = "weh002004a";
	lit("6800-8", "row_swap unpowered_ram=kept");
	text("one");
	command(0x94);
	text("three");
	bytes("08 38 0c");
	expect_row(0, "one");
	expect(model_stats(model)->function_sets_lit == 0);

	for (unsigned int count = 1; count <= 2; count++) {
		command(0x38);
		expect_row(1, "one");
		expect_row(3, "three");
		expect(model_stats(model)->function_sets_lit == count);
	}
	bytes("08 38 17 0c");
	expect_row(1, "one");
	bytes("13 17");
	expect_row(1, "one");
	bytes("08 13 17 0c");
	expect_row(0, "one");

	lit("6800-8", "");
	text("one");
	command(0x38);
	expect_row(0, "one");
	expect(model_stats(model)->function_sets_lit == 1);
}

static void one_line_swaps(void)
{
	lit("6800-8", "one_line_swaps unpowered_ram=kept");
	text("one");
	bytes("38 08 3a 38 0c");
	expect_row(0, "one");
	bytes("08 30 38 13 17 0c");
	expect_row(1, "one");
}

/* The first N=1 after power-on is no such change, and open lines decide N in 8-bit mode. */
static void open_lines_choose_n(void)
{
	static const char *const levels[] = { "low", "high", "d3" };
	char quirks[64];

	for (unsigned int i = 0; i < 3; i++) {
		snprintf(quirks, sizeof(quirks), "one_line_swaps open_lines=%s", levels[i]);
		begin("6800-4", quirks);
		now += 500 * MS;
		nibbles("2.28.08.38.2.28.17.06.80.0c.");
		text("o");
		expect(glyph_unicode(model_glass(model), !i, 0) == 'o');
	}
}

static void pairs_from_power_on(void)
{
	for (unsigned int odd = 0; odd < 2; odd++) {
		begin("6800-4", "pairs_from=power-on");
		now += 500 * MS;
		nibbles(odd ? "3.8.2.28.17.06.80.0c." : "3.2.28.17.06.80.0c.");
		expect(model_glass(model)->lit == !odd);
		expect_violation("");
	}
}

static void slow_edges(void)
{
	begin("6800-8", "edge_ns=400 warm=text");
	timing.address_setup = 420;
	timing.data_setup = 440;
	timing.data_hold = 420;
	timing.pulse = 650;
	timing.cycle = 1500;
	command(0x08);
	expect(!model_glass(model)->lit && !model_stats(model)->violations);
	timing.pulse = 649;
	command(0x0c);
	expect_violation("tPW on e is 649 ns");
	timing.data_setup = 350;
	timing.pulse = 350;
	command(0x08);
	expect_violation("tPW on e is 350 ns");
	expect(model_glass(model)->lit);
}

static void locked_while_lit(void)
{
	lit("6800-8", "function_lock=lit");
	command(0x3a);
	expect(model_glass(model)->font == 0);
	bytes("08 3a");
	expect(model_glass(model)->font == 2);
}

static void line_end(void)
{
	lit("6800-8", "");
	bytes("bf d61 d62");
	expect_row(1, "b");
	lit("6800-8", "line_end=same");
	bytes("bf d61 d62");
	expect_row(0, "b");
}

static void slow_instructions(void)
{
	lit("6800-8", "home_us=1600");
	bytes("17 02 80");
	expect_violation("busy for another 1559");
	lit("6800-8", "mode_us=500");
	bytes("02 17 80");
	expect_violation("busy for another 459");
}

static void early_ready(void)
{
	setup.read_back = true;
	us_lit("6800-8", "early_ready");
	command(0x01);
	expect(read_byte(false) == 0x00);
	data('A');
	expect_violation("busy");
}

static void font_while_lit(void)
{
	us_lit("6800-8", "");
	bytes("2a 72 d04 28");
	us_lit("6800-8", "lit_font=never");
	bytes("2a 72 d04 28");
	expect_violation("0x72 comes while lit");
}

static void rs_realigns(void)
{
	us_lit("6800-4", "rs_realigns");
	inject("stray-nibble");
	text("ok");
	expect_row(0, "ok");
}

static void drive_registers(void)
{
	const struct model_glass *glass = model_glass(model);

	us_begin("i2c", "");
	expect(glass->clock == 0x70 && glass->phases == 0x78 && glass->vcomh == 0x20);
	expect(glass->seg_pins == 0x10 && glass->gpio == 0x02);
	now += 100 * MS;
	bytes("2a 79 d5 81 d9 f1 db 40 da 00 dc 83 78 28");
	expect(glass->clock == 0x81 && glass->phases == 0xf1 && glass->vcomh == 0x40);
	expect(glass->seg_pins == 0x00 && glass->gpio == 0x83);
}

const struct test tests[] = {
	{ "the list has each reading, with values that the model takes", lists },
	{ "zero_run=commands realigns on instructions alone", zeros_in_commands },
	{ "forgets_page draws on page 0 unless the page follows the column", forgets_page },
	{ "row_swap lasts until the converter restarts in the dark", row_swap },
	{ "one_line_swaps outlasts a restart of the converter", one_line_swaps },
	{ "on four lines, D3 decides whether a change of width swaps them", open_lines_choose_n },
	{ "pairs_from=power-on needs an even count before 4-bit mode", pairs_from_power_on },
	{ "edge_ns lengthens each time, and a short strobe is lost", slow_edges },
	{ "function_lock=lit takes a font only in the dark", locked_while_lit },
	{ "line_end chooses the line in which text goes on", line_end },
	{ "Home and the mode instruction can take longer than others", slow_instructions },
	{ "early_ready loses the byte of a host that trusts the busy flag", early_ready },
	{ "lit_font=never forbids even a repeated 0x72", font_while_lit },
	{ "rs_realigns gets over a stray nibble", rs_realigns },
	{ "the US2066's drive registers can be seen", drive_registers },
	{}
};
