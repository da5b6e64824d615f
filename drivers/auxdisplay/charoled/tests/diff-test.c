// SPDX-License-Identifier: GPL-2.0
/* Which bytes go on the bus for a change of the picture. */

#include <kunit/test.h>

#include "../chip/panel.h"
#include "render.h"

struct fixture {
	struct charoled_bus bus;
	struct charoled_chip chip;
	struct charoled_screen screen;
	struct charoled_frame frame;
	struct charoled_held held;
	/* Instructions as <hex>, printable data as it is, other data as [hex]. */
	char sent[1024];
	int length;
};

static int record(struct charoled_bus *bus, bool data, u8 byte)
{
	struct fixture *f = container_of(bus, struct fixture, bus);

	f->length += scnprintf(f->sent + f->length, sizeof(f->sent) - f->length,
			       !data ? "<%02x>" : byte < ' ' || byte > '~' ? "[%02x]" : "%c",
			       byte);

	return 0;
}

static int row_address(const struct charoled_chip *chip, int y)
{
	return y * 0x40;
}

static const struct charoled_bus_ops recorder = { .write = record };

static const struct charoled_controller controller = {
	.show = charoled_chip_show,
	.row_address = row_address,
	.write = charoled_chip_write,
};

static const char *update(struct fixture *f)
{
	f->length = 0;
	f->sent[0] = '\0';
	render_screen(&f->frame, &f->screen, "english-japanese");
	charoled_send_differences(&f->chip, &f->held, &f->frame);

	return f->sent;
}

static int make_fixture(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	f->bus.ops = &recorder;
	f->chip = (struct charoled_chip) {
		.controller = &controller,
		.config = { .columns = 12, .rows = 2 },
		.link.bus = &f->bus,
		.run_cost = 1,
	};
	f->frame.show = CHAROLED_MODE_DISPLAY;
	charoled_screen_init(&f->screen, &default_style, 12, 2);
	charoled_forget_held(&f->held);
	update(f);
	test->priv = f;

	return 0;
}

static void put(struct fixture *f, int x, int y, const char *text)
{
	while (*text)
		charoled_screen_put(&f->screen, x++, y, *text++);
}

static void an_unknown_panel_is_written_whole_and_lit_last(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_STREQ(test, f->sent, "<80>            <c0>            <0c>");
}

static void only_changes_are_sent(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_STREQ(test, update(f), "");
	put(f, 2, 1, "ab   c");
	KUNIT_EXPECT_STREQ(test, update(f), "<c2>ab<c7>c");
	put(f, 8, 1, "d");
	KUNIT_EXPECT_STREQ(test, update(f), "d");
}

static void dear_runs_take_in_small_gaps(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->chip.run_cost = 4;
	put(f, 0, 0, "a   b    c");
	KUNIT_EXPECT_STREQ(test, update(f), "<80>a   b<89>c");
}

static void a_glyph_arrives_before_its_cell(struct kunit *test)
{
	struct fixture *f = test->priv;

	memset(f->screen.glyphs[7], 1, CHAROLED_GLYPH_ROWS);
	KUNIT_EXPECT_STREQ(test, update(f), "");
	charoled_screen_put(&f->screen, 0, 0, CHAROLED_CODE(7));
	KUNIT_EXPECT_STREQ(test, update(f), "<78>[01][01][01][01][01][01][01][01]<80>[07]");
	f->screen.glyphs[7][2] = 2;
	KUNIT_EXPECT_STREQ(test, update(f), "<7a>[02]");
}

static void a_slot_leaves_the_glass_before_it_is_redrawn(struct kunit *test)
{
	struct fixture *f = test->priv;

	for (int slot = 1; slot < CHAROLED_SLOTS; slot++)
		charoled_screen_put(&f->screen, slot + 1, 0, CHAROLED_CODE(slot));
	charoled_screen_put(&f->screen, 0, 0, 0x2581);
	charoled_screen_put(&f->screen, 1, 0, 0x2581);
	update(f);
	charoled_screen_put(&f->screen, 0, 0, 'a');
	charoled_screen_put(&f->screen, 1, 0, 0x2582);
	KUNIT_EXPECT_STREQ(test, update(f), "<80>a <46>[1f]<81>[00]");
}

static void a_new_glyph_takes_a_slot_that_is_off_the_glass(struct kunit *test)
{
	struct fixture *f = test->priv;

	charoled_screen_put(&f->screen, 0, 0, 0x2581);
	update(f);
	charoled_screen_put(&f->screen, 0, 0, 0x2582);
	KUNIT_EXPECT_STREQ(test, update(f), "<48>[00][00][00][00][00][00][1f][1f]<80>[01]");
	charoled_screen_put(&f->screen, 0, 0, 0x2581);
	KUNIT_EXPECT_STREQ(test, update(f), "<80>[00]");
}

static void the_panel_darkens_before_it_changes(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->frame.show = 0;
	put(f, 0, 0, "x");
	KUNIT_EXPECT_STREQ(test, update(f), "<08><80>x");
}

static void the_cursor_returns_to_its_place(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->frame.show |= CHAROLED_MODE_CURSOR;
	f->frame.cursor_x = 1;
	put(f, 0, 0, "x");
	KUNIT_EXPECT_STREQ(test, update(f), "<80>x<0e>");
	put(f, 5, 1, "y");
	KUNIT_EXPECT_STREQ(test, update(f), "<c5>y<81>");
}

static struct kunit_case update_cases[] = {
	KUNIT_CASE(an_unknown_panel_is_written_whole_and_lit_last),
	KUNIT_CASE(only_changes_are_sent),
	KUNIT_CASE(dear_runs_take_in_small_gaps),
	KUNIT_CASE(a_glyph_arrives_before_its_cell),
	KUNIT_CASE(a_slot_leaves_the_glass_before_it_is_redrawn),
	KUNIT_CASE(a_new_glyph_takes_a_slot_that_is_off_the_glass),
	KUNIT_CASE(the_panel_darkens_before_it_changes),
	KUNIT_CASE(the_cursor_returns_to_its_place),
	{ }
};

static struct kunit_suite update_suite = {
	.name = "charoled-update",
	.init = make_fixture,
	.test_cases = update_cases,
};

kunit_test_suite(update_suite);
