// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: panel-writers ROUNDS [split | covers]
 *
 * Eight processes fill the screen through /dev/charoled0, each with its own
 * mark and in one write, while $PANEL_DEVICE is unbound and bound ROUNDS times.
 * Two marks together, or a screen that is partly filled, show a torn write. A
 * ninth process reads the device all the time. The glass gets its cells one by
 * one, so it is looked at when the writers have been stopped in mid-run.
 *
 * With "split" each screen takes two writes, which has to fail. With "covers" each
 * process writes on a cover, which it raises, ends and closes at random; no mark
 * may then reach the shared screen.
 */
#include <signal.h>
#include <sys/wait.h>

#include "../model/glyphs.h"
#include "../panel/words.h"
#include "racing.h"

/* None of these is in the greeting that a binding shows. */
#define MARKS		"#$%&*<=>"
#define WRITERS		(sizeof(MARKS) - 1)
#define ATOMIC_BYTES	4096
#define ROUNDS_A_LOOK	5
#define PAUSE_US	4000
/* The row that scrolls gives the cover more memory to free. */
#define ON_A_COVER	"\e[?2066;2067ha row that is too long for any glass, and scrolls\n\e[?2067l"
#define UNCOVER		"\e[?2066l"

/* Each count has one process that raises it. */
static struct {
	unsigned int writes[WRITERS];
	unsigned int cut_off[WRITERS];	/* writes that met ENODEV */
	unsigned int full_reads;
} *counts;

static pid_t writers[WRITERS];
static unsigned int rows, columns;
static bool split, covers;

static int open_when_bound(int flags)
{
	int fd;

	while ((fd = open(DEVICE, flags)) < 0) {
		if (errno != ENOENT && errno != ENODEV && errno != ENXIO)
			err(1, "opening " DEVICE);
		sleep_ns(PAUSE_US * NS_PER_US);
	}
	return fd;
}

/* Positions and prints each cell, in as many passes as @size holds, but one at least. */
static size_t fill_screen(char *bytes, size_t size, char mark)
{
	size_t used = 0, pass;

	for (unsigned int cell = 0; cell < rows * columns; cell++)
		used += sprintf(bytes + used, "\e[%u;%uH%c", cell / columns + 1,
				cell % columns + 1, mark);
	for (pass = used; used + pass <= size; used += pass)
		memcpy(bytes + used, bytes, pass);
	return used;
}

/* Returns false once the panel has gone. */
static bool write_whole(int fd, const char *bytes, size_t count)
{
	ssize_t done = write(fd, bytes, count);

	if (done < 0 && errno != ENODEV)
		err(1, "writing");
	if (done >= 0 && (size_t)done != count)
		errx(1, "a write took %zd of %zu bytes", done, count);
	return done >= 0;
}

static bool write_screen(int fd, char mark)
{
	char bytes[ATOMIC_BYTES];
	size_t count = covers ? sprintf(bytes, "%s", ON_A_COVER) : 0;

	count += fill_screen(bytes + count, below(ATOMIC_BYTES + 1 - count), mark);
	if (covers && !below(4))
		return write_whole(fd, bytes, count) && write_whole(fd, UNCOVER, strlen(UNCOVER));
	if (!split)
		return write_whole(fd, bytes, count);
	count = fill_screen(bytes, 0, mark);
	if (!write_whole(fd, bytes, count / 2))
		return false;
	pause_up_to(PAUSE_US);
	return write_whole(fd, bytes + count / 2, count - count / 2);
}

static __noreturn void keep_writing(unsigned int writer)
{
	for (;;) {
		int fd = open_when_bound(O_WRONLY);

		while (write_screen(fd, MARKS[writer])) {
			counts->writes[writer]++;
			pause_up_to(PAUSE_US);
			if (covers && !below(8)) {
				close(fd);
				fd = open_when_bound(O_WRONLY);
			}
		}
		counts->cut_off[writer]++;
		close(fd);
	}
}

/* The mark that fills the screen, or 0 if no writer has reached it or it has gone. */
static char read_mark(void)
{
	int fd = open_when_bound(O_RDONLY);
	char text[BUFSIZ] = "", *first;
	unsigned int cells = 0;

	if (read(fd, text, sizeof(text) - 1) < 0 && errno != ENODEV)
		err(1, "reading");
	close(fd);

	first = strpbrk(text, MARKS);
	if (!first)
		return 0;
	if (covers)
		errx(1, "a cover's text has reached the shared screen:\n%s", text);
	for (const char *next = first; *next; next++)
		cells += *next == *first;
	if (cells != rows * columns)
		errx(1, "a read shows a torn write:\n%s", text);
	return *first;
}

static __noreturn void keep_reading(void)
{
	for (;;) {
		counts->full_reads += read_mark() || covers;
		pause_up_to(PAUSE_US);
	}
}

static void stop_writers(void)
{
	int status;

	for (size_t i = 0; i < WRITERS; i++)
		kill(writers[i], SIGSTOP);
	for (size_t i = 0; i < WRITERS; i++)
		if (waitpid(writers[i], &status, WUNTRACED) < 0 || !WIFSTOPPED(status))
			fail("a writer has died");
}

static void continue_writers(void)
{
	for (size_t i = 0; i < WRITERS; i++)
		kill(writers[i], SIGCONT);
}

/* Returns false if no write has come since the binding. */
static bool check_glass(void)
{
	unsigned char mark = read_mark();
	int fd = open_when_bound(O_WRONLY);

	if (fsync(fd))
		fail("fsync: %s", strerror(errno));
	close(fd);
	/* No wait for a quiet bus: fsync() has promised the picture. */
	device_read_state(&seen);
	if (covers && strchr(MARKS, glyph_unicode(&seen.glass, 0, 0)))
		mark = glyph_unicode(&seen.glass, 0, 0);
	for (unsigned int cell = 0; mark && cell < rows * columns; cell++)
		if (glyph_unicode(&seen.glass, cell / columns, cell % columns) != mark)
			fail("the glass shows a torn write, and should be full of %c", mark);
	return mark;
}

/* On a busy host this takes more rounds than were asked for. */
static bool all_took_part(void)
{
	for (size_t i = 0; i < WRITERS; i++)
		if (!counts->writes[i] || !counts->cut_off[i])
			return false;
	return true;
}

static unsigned int sum(const unsigned int *of_writers)
{
	unsigned int total = 0;

	for (size_t i = 0; i < WRITERS; i++)
		total += of_writers[i];
	return total;
}

int main(int argc, char **argv)
{
	unsigned int wanted = parse_number(argv[1], "ROUNDS"), rounds = 0, looks = 0;
	bool lived;
	pid_t reader;

	split = argc > 2 && !strcmp(argv[2], "split");
	covers = argc > 2 && !strcmp(argv[2], "covers");
	counts = shared_zeroes(sizeof(*counts));
	/* An earlier run has left its marks. */
	put(DEVICE, "\f");
	look();
	rows = seen.glass.rows;
	columns = seen.glass.columns;

	for (size_t i = 0; i < WRITERS; i++) {
		writers[i] = fork_racer();
		if (!writers[i])
			keep_writing(i);
	}
	reader = fork_racer();
	if (!reader)
		keep_reading();

	while (rounds < wanted || !looks || !counts->full_reads || !all_took_part()) {
		describe_round("round %u", rounds++);
		if (rounds > 10 * wanted)
			fail("a writer, the reader or the glass has never had its turn");
		rebind();
		if (rounds % ROUNDS_A_LOOK)
			continue;
		sleep_ns(HOLD_US * NS_PER_US);
		stop_writers();
		looks += check_glass();
		continue_writers();
	}

	lived = end_racer(reader, "the reader");
	for (size_t i = 0; i < WRITERS; i++)
		lived &= end_racer(writers[i], "a writer");
	printf("writes=%u cut-off=%u reads=%u looks=%u rebindings=%u\n", sum(counts->writes),
	       sum(counts->cut_off), counts->full_reads, looks, rounds);
	return !lived;
}
