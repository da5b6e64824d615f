// SPDX-License-Identifier: GPL-2.0
/*
 * Takes in what is written to the attribute text and to the rows, by two rules:
 *
 * 1. Writes that follow one another without a pause are one text. It is taken
 *    or refused as a whole, and a refusal brings the old picture back.
 * 2. After a pause, the text goes on if there is room for what comes, and else
 *    that is a new text. A row has room for one line.
 */

#include <linux/device.h>
#include <linux/slab.h>

#include "private.h"

#define MAX_PAGE_BYTES	2048
#define MAX_ROW_BYTES	1024

/* The end of a row's line may take longer: it is often another program's output. */
#define LINE_END_PAUSE_MS	250

/* One way to understand what has been written to the attribute text */
struct charoled_reading {
	struct charoled_text text;
	u16 cells[CHAROLED_MAX_CELLS];
};

/**
 * struct charoled_page - the state of the attribute text
 * @shown: the text so far
 * @since_pause: the same without what came before the last pause
 * @may_be_new: @since_pause is valid, and replaces @shown if that has no room
 * @before: the rows at the last pause
 */
struct charoled_page {
	struct charoled_reading shown;
	struct charoled_reading since_pause;
	bool may_be_new;
	struct charoled_row before[CHAROLED_MAX_ROWS];
};

/**
 * struct charoled_line - the state of a row whose line has not ended
 * @text: the line so far; its cells are those of the row's ticker
 * @ticker_before: that ticker as it was before the line
 * @before: and the row
 */
struct charoled_line {
	struct charoled_text text;
	struct charoled_ticker ticker_before;
	struct charoled_row before;
};

static int refuse_encoding(struct charoled_console *console, const struct charoled_text *text,
			   const char *cause)
{
	dev_warn_ratelimited(charoled_bus_device(console->oled),
			     "refused text at byte %u: it looks like %s\n",
			     text->length + 1, cause);

	return -EILSEQ;
}

static void copy_reading(struct charoled_reading *to, const struct charoled_reading *from)
{
	*to = *from;
	to->text.cells = to->cells;
}

static void start_reading(struct charoled_reading *reading, const struct charoled_screen *screen)
{
	charoled_text_start(&reading->text, reading->cells, screen->columns, screen->rows);
}

static void start_page_text(struct charoled_page *page, const struct charoled_screen *screen,
			    bool may_go_on)
{
	for (int y = 0; y < screen->rows; y++)
		charoled_screen_save_row(screen, y, &page->before[y]);

	page->may_be_new = may_go_on;
	if (!may_go_on) {
		start_reading(&page->shown, screen);
		return;
	}

	start_reading(&page->since_pause, screen);
	page->since_pause.text.decoder.order = page->shown.text.decoder.order;
	page->shown.text.length = 0;
	page->shown.text.overflowed = false;
}

static int read_page(struct charoled_console *console, const struct charoled_write *write)
{
	const struct charoled_screen *screen = &console->screen;
	struct charoled_page *page = console->page;
	struct charoled_text *text = &page->shown.text;
	const char *cause;

	if (text->length + write->count > MAX_PAGE_BYTES)
		return -EFBIG;

	cause = charoled_text_read(text, screen, write->bytes, write->count);
	if (page->may_be_new &&
	    charoled_text_read(&page->since_pause.text, screen, write->bytes, write->count))
		page->may_be_new = false;

	if (page->may_be_new && (cause || text->overflowed)) {
		copy_reading(&page->shown, &page->since_pause);
		page->may_be_new = false;
		return 0;
	}

	return cause ? refuse_encoding(console, text, cause) : 0;
}

static void show_page(struct charoled_console *console)
{
	struct charoled_screen *screen = &console->screen;
	struct charoled_reading page;

	copy_reading(&page, &console->page->shown);
	charoled_text_end(&page.text, screen);

	for (int y = 0; y < screen->rows; y++) {
		charoled_screen_clear_row(screen, y);
		memcpy(screen->cells[y], &page.cells[y * screen->columns],
		       screen->columns * sizeof(*page.cells));
		screen->set_by_sysfs |= BIT(y);
	}

	/* A shell writes each line apart, so the rows below one may be about to come. */
	charoled_expect_text(console, page.text.line_ended ?
					   CHAROLED_ALL_ROWS << page.text.y : 0);
}

int charoled_write_page(struct charoled_console *console, const struct charoled_write *write)
{
	struct charoled_screen *screen = &console->screen;
	bool paused = write->pause_ms >= CHAROLED_PAUSE_MS;
	bool may_go_on = console->page && write->pause_ms != S64_MAX && !write->refusal;
	int ret;

	if (!paused && write->refusal)
		return write->refusal;

	if (!console->page)
		console->page = kmalloc(sizeof(*console->page), GFP_KERNEL);
	if (!console->page)
		return -ENOMEM;

	if (paused || !may_go_on)
		start_page_text(console->page, screen, may_go_on);

	ret = read_page(console, write);
	if (!ret)
		show_page(console);
	for (int y = 0; ret && y < screen->rows; y++)
		charoled_screen_restore_row(screen, y, &console->page->before[y]);

	return ret;
}

static void end_line(struct charoled_console *console, int y)
{
	if (console->lines[y])
		kfree(console->lines[y]->ticker_before.cells);
	kfree(console->lines[y]);
	console->lines[y] = NULL;
}

static int start_line(struct charoled_console *console, int y)
{
	struct charoled_line *line = kzalloc(sizeof(*line), GFP_KERNEL);

	if (!line)
		return -ENOMEM;

	charoled_screen_save_row(&console->screen, y, &line->before);
	swap(line->ticker_before, console->screen.tickers[y]);
	console->lines[y] = line;

	return 0;
}

/* Gives the row's ticker the line so far, with @write added. @cells is room to work in. */
static int read_line(struct charoled_console *console, const struct charoled_write *write,
		     u16 *cells)
{
	struct charoled_ticker *ticker = &console->screen.tickers[write->y];
	struct charoled_screen *screen = &console->screen;
	struct charoled_line *line = console->lines[write->y];
	struct charoled_text ended;
	const char *cause;

	if (line->text.length + write->count > MAX_ROW_BYTES)
		return -EFBIG;

	if (!line->text.width)
		charoled_text_start(&line->text, cells, CHAROLED_MAX_ROW_CELLS, 0);
	else
		memcpy(cells, ticker->cells, ticker->length * sizeof(*cells));
	line->text.cells = cells;

	cause = charoled_text_read(&line->text, screen, write->bytes, write->count);
	if (cause)
		return refuse_encoding(console, &line->text, cause);

	ended = line->text;
	charoled_text_end(&ended, screen);

	return charoled_ticker_set(ticker, &line->ticker_before, cells, min(ended.x, ended.width),
				   ktime_get());
}

static int add_to_line(struct charoled_console *console, const struct charoled_write *write)
{
	u16 *cells = kcalloc(CHAROLED_MAX_ROW_CELLS, sizeof(*cells), GFP_KERNEL);
	struct charoled_line *line = console->lines[write->y];
	int ret = cells ? read_line(console, write, cells) : -ENOMEM;

	kfree(cells);
	if (ret) {
		swap(line->ticker_before, console->screen.tickers[write->y]);
		charoled_screen_restore_row(&console->screen, write->y, &line->before);
		return ret;
	}

	charoled_ticker_draw(&console->screen, write->y);
	console->screen.set_by_sysfs |= BIT(write->y);
	charoled_expect_text(console, console->blanking.rows & ~BIT(write->y));

	return 0;
}

int charoled_write_row(struct charoled_console *console, const struct charoled_write *write)
{
	bool ends_line = write->bytes[write->count - 1] == '\n';
	bool goes_on = write->pause_ms < (ends_line ? LINE_END_PAUSE_MS : CHAROLED_PAUSE_MS);
	int y = write->y, ret = 0;

	if (!goes_on)
		end_line(console, y);

	/* After a line that is refused, bash's echo still writes its last newline. */
	if (goes_on && write->refusal && (console->lines[y] || (ends_line && write->count == 1)))
		ret = write->refusal;
	else if (!console->lines[y])
		ret = start_line(console, y);
	ret = ret ?: add_to_line(console, write);

	if (ret ? ends_line : console->lines[y]->text.line_ended)
		end_line(console, y);

	return ret;
}

/* A line that was written without its end is kept only while that end may yet come. */
void charoled_free_stale_lines(struct charoled_console *console)
{
	ktime_t stale = ktime_sub_ms(ktime_get(), LINE_END_PAUSE_MS);

	for (int y = 0; y < CHAROLED_MAX_ROWS; y++)
		if (ktime_before(console->last_writes[y].returned_at, stale))
			end_line(console, y);
}

/* Frees what the attributes have kept. They are gone by now. */
void charoled_sysfs_texts_free(struct charoled_console *console)
{
	for (int y = 0; y < CHAROLED_MAX_ROWS; y++)
		end_line(console, y);
	kfree(console->page);
}
