// SPDX-License-Identifier: GPL-2.0
/* What a write costs, as the model counts it. Each ends with a look at the glass. */
#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

#define ROUNDS		20
#define SCREEN_SIZE	(1 + MODEL_MAX_ROWS * (MODEL_MAX_COLUMNS + 1))

#define FAST_WRITE_NS	(100 * NS_PER_US)
/* The fast writer's screens go round these codes. */
#define FIRST_CODE	0x21
#define CODES		200

#define SCROLL_STEPS	50
#define LOOK_NS		(250 * NS_PER_US)

#define DOT_COLUMNS	100
#define DOT_LINES	16
#define STRIDE		13

/* The worst of each over the rounds */
struct cost {
	u64 bytes, ns, held_ns, busy_ns, cell_changes, i2c_transfers;
};

static struct sim_state state;

static void raise_to(u64 *worst, u64 value)
{
	if (value > *worst)
		*worst = value;
}

static void settle(void)
{
	device_wait(QUIET_MS);
	device_read_state(&state);
}

static void timed_write(struct cost *cost, int fd, const void *data, size_t size)
{
	static struct sim_state before;
	u64 idle = idle_ns();

	device_read_state(&before);
	put(fd, data, size);
	device_read_state(&state);
	raise_to(&cost->held_ns, state.now_ns - before.now_ns);

	settle();
	raise_to(&cost->busy_ns, state.now_ns - before.now_ns - (idle_ns() - idle));
	raise_to(&cost->bytes, state.stats.bytes - before.stats.bytes);
	raise_to(&cost->ns, state.stats.last_byte_ns - before.now_ns);
	raise_to(&cost->cell_changes, state.stats.cell_changes - before.stats.cell_changes);
	raise_to(&cost->i2c_transfers, state.i2c_transfers - before.i2c_transfers);
}

static void report_cost(const char *work, const struct cost *cost)
{
	printf("%1$s_bytes=%2$llu\n%1$s_ns=%3$llu\n%1$s_held_ns=%4$llu\n%1$s_busy_ns=%5$llu\n"
	       "%1$s_cells=%6$llu\n%1$s_transfers=%7$llu\n", work, cost->bytes, cost->ns,
	       cost->held_ns, cost->busy_ns, cost->cell_changes, cost->i2c_transfers);
}

/* A screen of @code, but for one cell of @odd_code */
struct screen {
	u8 code, odd_code;
};

static u8 code_at(struct screen screen, int row, int column)
{
	return row == 1 && column == 7 ? screen.odd_code : screen.code;
}

/* The last newline brings the cursor back to the top left. */
static size_t compose(u8 *text, struct screen screen, bool form_feed)
{
	size_t size = 0;

	if (form_feed)
		text[size++] = '\f';
	for (int row = 0; row < state.glass.rows; row++) {
		for (int column = 0; column < state.glass.columns; column++)
			text[size++] = code_at(screen, row, column);
		text[size++] = '\n';
	}
	return size;
}

static void check_screen(struct screen screen)
{
	for (int row = 0; row < state.glass.rows; row++) {
		for (int column = 0; column < state.glass.columns; column++) {
			const struct model_cell *cell = &state.glass.cell[row][column];

			if (cell->kind != MODEL_CELL_ROM ||
			    cell->code != code_at(screen, row, column))
				errx(1, "the glass is wrong in row %d, column %d", row, column);
		}
	}
}

static void show(struct cost *cost, int lcd, struct screen screen, bool form_feed)
{
	u8 text[SCREEN_SIZE];

	timed_write(cost, lcd, text, compose(text, screen, form_feed));
	check_screen(screen);
}

static int open_cleared(const char *path)
{
	int lcd = open_output(path);

	put(lcd, "\f", 1);
	settle();
	return lcd;
}

static void measure_screens(const char *path, const char *all_name, const char *one_name)
{
	struct cost all = {}, one = {};
	int lcd = open_cleared(path);

	for (int round = 0; round < ROUNDS; round++) {
		show(&all, lcd, (struct screen){ 'A' + round, 'A' + round }, false);
		show(&one, lcd, (struct screen){ 'A' + round, '0' }, true);
	}
	close(lcd);
	report_cost(all_name, &all);
	report_cost(one_name, &one);
}

void measure_text(void)
{
	measure_screens("/dev/lcd", "all", "one");
}

void measure_device(void)
{
	measure_screens(DEVICE, "device_all", "device_one");
}

/* A cover that differs from the shared screen in one cell comes and goes. */
void measure_cover(void)
{
	static const char on[] = "\e[?2066h", off[] = "\e[?2066l";
	struct cost below = {}, comes = {}, goes = {};
	int device = open_cleared(DEVICE);
	u8 text[sizeof(on) + SCREEN_SIZE];

	memcpy(text, on, strlen(on));
	for (int round = 0; round < ROUNDS; round++) {
		struct screen shared = { 'A' + round, 'A' + round }, cover = { 'A' + round, '0' };

		show(&below, device, shared, true);
		timed_write(&comes, device, text,
			    strlen(on) + compose(text + strlen(on), cover, false));
		check_screen(cover);
		timed_write(&goes, device, off, strlen(off));
		check_screen(shared);
	}
	close(device);
	report_cost("cover_comes", &comes);
	report_cost("cover_goes", &goes);
}

/*
 * Writes screen after screen, and takes the next code every @step_ns. A cell
 * trails by the time since its code was first replaced.
 */
static void write_fast(int lcd, u64 step_ns, u64 duration_ns, const char *name)
{
	u64 replaced_at[CODES] = {}, start = state.now_ns, trail = 0, held = 0, written_at = 0;
	u8 text[SCREEN_SIZE], code = state.glass.cell[0][0].code;

	while (state.now_ns - start < duration_ns) {
		u8 next = FIRST_CODE + (state.now_ns - start) / step_ns % CODES;

		written_at = state.now_ns;
		if (next != code)
			replaced_at[code - FIRST_CODE] = written_at;
		code = next;
		put(lcd, text, compose(text, (struct screen){ code, code }, false));
		device_read_state(&state);
		raise_to(&held, state.now_ns - written_at);

		pause_ns(FAST_WRITE_NS);
		device_read_state(&state);
		for (int i = 0; i < state.glass.rows * state.glass.columns; i++) {
			int row = i % state.glass.rows, column = i / state.glass.rows;
			u8 shown = state.glass.cell[row][column].code;

			if (shown != code)
				raise_to(&trail, state.now_ns - replaced_at[shown - FIRST_CODE]);
		}
	}
	settle();
	check_screen((struct screen){ code, code });
	printf("%1$s_trail_ns=%2$llu\n%1$s_held_ns=%3$llu\n%1$s_tail_ns=%4$llu\n", name, trail,
	       held, state.stats.last_byte_ns - written_at);
}

void measure_trailing(void)
{
	struct cost repaint = {};
	int lcd = open_cleared("/dev/lcd");
	u64 step_ns;

	put_file(SYSFS "encoding", "raw");
	show(&repaint, lcd, (struct screen){ FIRST_CODE, FIRST_CODE }, false);
	/* The codes then last for ten repaints and 200 ms. */
	step_ns = (repaint.ns + 20 * NS_PER_MS) * 10 / CODES;
	write_fast(lcd, step_ns, NS_PER_S / 5, "short");
	write_fast(lcd, step_ns, 2 * NS_PER_S, "long");
	put_file(SYSFS "encoding", "utf-8");
	close(lcd);
}

static void draw(struct cost *cost, int fb, u8 frame[DOT_LINES][STRIDE])
{
	lseek(fb, 0, SEEK_SET);
	timed_write(cost, fb, frame, DOT_LINES * STRIDE);

	for (int y = 0; y < DOT_LINES; y++) {
		for (int x = 0; x < DOT_COLUMNS; x++) {
			const struct model_cell *cell =
				&state.glass.cell[y / MODEL_CELL_HEIGHT][x / MODEL_CELL_WIDTH];
			bool lit = cell->dots[y % MODEL_CELL_HEIGHT] &
				   BIT(MODEL_CELL_WIDTH - 1 - x % MODEL_CELL_WIDTH);

			if (lit != !!(frame[y][x / 8] & BIT(x % 8)))
				errx(1, "the glass is wrong at dot %d of line %d", x, y);
		}
	}
}

void measure_graphics(void)
{
	struct cost full = {}, column = {};
	int fb = open_output("/dev/fb0");
	u8 frame[DOT_LINES][STRIDE];

	put_file(SYSFS "mode", "graphic");
	settle();
	srand(1);
	for (int round = 0; round < ROUNDS; round++) {
		int x = rand() % DOT_COLUMNS, top = round % 2 * MODEL_CELL_HEIGHT;

		for (int i = 0; i < DOT_LINES * STRIDE; i++)
			frame[i / STRIDE][i % STRIDE] = rand();
		draw(&full, fb, frame);

		for (int y = top; y < top + MODEL_CELL_HEIGHT; y++)
			frame[y][x / 8] ^= 1 << x % 8;
		draw(&column, fb, frame);
	}
	close(fb);
	report_cost("frame", &full);
	report_cost("column", &column);
}

/* Each cell of the first row must have the dots that its right neighbour had @before. */
static void check_step(const struct sim_state *before)
{
	for (int x = 0; x + 1 < state.glass.columns; x++)
		if (state.glass.cell[0][x].kind != MODEL_CELL_GRAPHIC ||
		    memcmp(state.glass.cell[0][x].dots, before->glass.cell[0][x + 1].dots,
			   MODEL_CELL_HEIGHT))
			errx(1, "the row has not moved by one cell in column %d", x);
}

/* One lap of a title. A step lasts from the look before its first byte to its last. */
void measure_drawn(void)
{
	static const char title[] =
		"Любэ - Позови меня тихо по имени (live in 1999)\n";
	static struct sim_state before;
	u64 longest = 0, bytes = 0;

	put_file(SYSFS "refresh_interval_s", "0");
	put_file(SYSFS "mode", "drawn");
	put_file(SYSFS "row0", title);
	settle();
	for (int step = 0; step < SCROLL_STEPS; step++) {
		do {
			before = state;
			pause_ns(LOOK_NS);
			device_read_state(&state);
		} while (state.stats.bytes == before.stats.bytes);

		settle();
		check_step(&before);
		raise_to(&longest, state.stats.last_byte_ns - before.now_ns);
		raise_to(&bytes, state.stats.bytes - before.stats.bytes);
	}
	report("step_ns", longest);
	report("step_bytes", bytes);
}
