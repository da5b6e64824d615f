// SPDX-License-Identifier: GPL-2.0
/*
 * Ten programs open the device, write, take, raise and end covers, close it and are
 * killed, at random. After each step the glass must be as the top screen alone
 * would make it, by a reference that knows only the rules of the manual.
 */
#include <signal.h>
#include <sys/wait.h>

#include "stress.h"

#define PROGRAMS	10
#define MAX_COVERS	8

static struct program {
	int fd;			/* or 0 while it is closed */
	unsigned int raised;	/* the step at which it last asked for its cover; 0 without */
	struct sketch cover;
} programs[PROGRAMS];

static struct sketch shared;
static struct model_glass wanted;
static unsigned int step, refusals;

static void check_top(const char *when)
{
	const struct program *top = programs;

	for (size_t i = 0; i < PROGRAMS; i++)
		if (programs[i].raised > top->raised)
			top = &programs[i];
	look();
	sketch_check(top->raised ? &top->cover : &shared, &wanted, when);
}

static void send(const struct program *program, const struct script *script)
{
	if (write(program->fd, script->bytes, script->length) != (ssize_t)script->length)
		fail("writing: %s", strerror(errno));
}

static void take_cover(struct program *program)
{
	static const char ninth[] = "\fbefore\e[?2066hninth";
	struct script script = { };
	unsigned int covers = 0;

	for (size_t i = 0; i < PROGRAMS; i++)
		covers += !!programs[i].raised;

	if (!program->raised && covers == MAX_COVERS) {
		if (write(program->fd, ninth, strlen(ninth)) >= 0 || errno != EBUSY)
			fail("a ninth cover did not get EBUSY");
		refusals++;
		return;
	}

	if (!program->raised) {
		sketch_clear(&program->cover);
		program->cover.has_glyphs = false;
	}
	program->raised = step;
	script_add(&script, "\e[?2066h");
	send(program, &script);
}

static void end_cover(struct program *program)
{
	struct script script = { };

	program->raised = 0;
	script_add(&script, "\e[?2066l");
	send(program, &script);
}

static void write_something(struct program *program)
{
	struct sketch *sketch = program->raised ? &program->cover : &shared;
	unsigned int row = below(wanted.rows);
	struct script script = { };

	switch (below(4)) {
	case 0:
		sketch_all_glyphs(sketch, &script);
		break;
	case 1:
		script_add(&script, "\f");
		sketch_page(sketch, &script);
		break;
	case 2:
		script_add(&script, "\e[?2067h\e[%uH", row + 1);
		sketch_line(sketch, &script, row);
		script_add(&script, "\e[?2067l");
		break;
	default:
		sketch_run(sketch, &script);
	}
	send(program, &script);
}

static void write_beneath(void)
{
	struct script script = { };

	script_add(&script, "\f");
	sketch_page(&shared, &script);
	put(below(2) ? LCD : CLASS "/text", "%s", script.bytes);
}

static void close_program(struct program *program)
{
	close(program->fd);
	*program = (struct program) { };
}

/* A child is left as the file's only holder, and so keeps the cover until it dies. */
static void kill_program(struct program *program)
{
	pid_t child = fork();

	while (!child)
		pause();
	close(program->fd);
	check_top("while a child has the file");
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	*program = (struct program) { };
}

static void take_step(struct program *program)
{
	unsigned int choice = below(20);

	if (!program->fd)
		program->fd = open(DEVICE, O_WRONLY);

	if (choice < 7)
		take_cover(program);
	else if (choice < 15)
		write_something(program);
	else if (choice < 17)
		write_beneath();
	else if (choice == 17)
		end_cover(program);
	else if (choice == 18)
		close_program(program);
	else
		kill_program(program);
}

static void close_all(void)
{
	for (size_t i = 0; i < PROGRAMS; i++) {
		if (programs[i].fd)
			close_program(&programs[i]);
		check_top("as the covers go");
	}
}

void try_covers(unsigned int count)
{
	put(LCD, "\f");
	sketch_start(DEVICE);
	wanted = seen.glass;
	write_beneath();

	for (step = 1; step <= count; step++) {
		describe_round("step %u", step);
		take_step(&programs[below(PROGRAMS)]);
		check_top("after it");
		if (step % 200 == 0)
			close_all();
	}
	close_all();
	if (!refusals)
		fail("no ninth cover was ever asked for; take more steps");
	printf("%u steps with covers, and %u ninth ones refused\n", count, refusals);
}
