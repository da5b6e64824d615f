// SPDX-License-Identifier: GPL-2.0
/*
 * Up to four processes write screens to the attribute text, or lines to a row. Each
 * screen starts with a form feed, and is cut into writes anywhere, with gaps from
 * none to a second. In the end the glass must show one writer's last screen, whole.
 */
#include <sys/wait.h>

#include "stress.h"

#define MAX_WRITERS	4
#define MAX_SCREENS	4

/* Some fill their row, and go on beyond it. */
static void add_line(struct sketch *sketch, struct script *script, unsigned int row, bool may_cut)
{
	bool too_long = may_cut && !below(4);

	sketch_signs(sketch, script, row, 0,
		     too_long ? seen.glass.columns : below(seen.glass.columns + 1));
	if (too_long)
		script_add(script, "%.*s", below(13), "out of sight");
}

static void add_screen(struct sketch *sketch, struct script *script, bool to_row)
{
	unsigned int rows = to_row ? 1 : 1 + below(seen.glass.rows);

	sketch_clear(sketch);
	script_add(script, "\f");
	for (unsigned int row = 0; row < rows; row++) {
		add_line(sketch, script, row, !to_row);
		if (row + 1 < rows || below(2))
			script_add(script, "\n");
	}
}

/* Most gaps lie around the lengths that a driver might take for a pause. */
static void leave_gap(void)
{
	static const unsigned int longest_us[] = { 0, 0, 1000, 20000, 500000, 1000000 };
	unsigned int us = longest_us[below(ARRAY_SIZE(longest_us))];

	if (us)
		sleep_ns(below(us + 1) * NS_PER_US);
}

static __noreturn void write_in_pieces(const char *path, const struct script *script)
{
	unsigned int longest = 1 + below(below(2) ? 8 : script->length);
	int fd = open(path, O_WRONLY);

	for (size_t done = 0, count; done < script->length; done += count) {
		count = 1 + below(longest);
		if (count > script->length - done)
			count = script->length - done;
		leave_gap();
		if (write(fd, script->bytes + done, count) != (ssize_t)count)
			fail("%s, at byte %zu: %s", path, done, strerror(errno));
	}
	exit(0);
}

static void try_round(struct model_glass *wanted)
{
	unsigned int writers = 1 + below(MAX_WRITERS), shown = 0;
	struct sketch last[MAX_WRITERS] = { };
	bool to_row = !below(4);
	int status;

	put(CLASS "/text", "\n");
	for (unsigned int i = 0; i < writers; i++) {
		struct script script = { };
		unsigned int seed;

		for (unsigned int screens = 1 + below(MAX_SCREENS); screens; screens--)
			add_screen(&last[i], &script, to_row);
		seed = random();
		if (fork())
			continue;
		srandom(seed);
		write_in_pieces(to_row ? CLASS "/row0" : CLASS "/text", &script);
	}
	for (unsigned int i = 0; i < writers; i++)
		if (wait(&status) < 0 || status)
			fail("a writer has failed");

	look();
	while (shown + 1 < writers && !sketch_is_seen(&last[shown], wanted))
		shown++;
	sketch_check(&last[shown], wanted, "for every writer");
}

void try_screens(unsigned int count)
{
	struct model_glass wanted;

	sketch_start(CLASS "/text");
	wanted = seen.glass;
	for (unsigned int round = 0; round < count; round++) {
		describe_round("round %u", round);
		try_round(&wanted);
	}
	printf("%u rounds of screens in pieces\n", count);
}
