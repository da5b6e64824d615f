// SPDX-License-Identifier: GPL-2.0
/*
 * One writer of /dev/charoledN, and the two modes that are its own. With a cover
 * it writes to a screen of its own. In rows mode its characters gather in a line,
 * which replaces the cursor's row when it ends.
 */

#include "terminal.h"

#define COVER_MODE	2066
#define ROWS_MODE	2067

static struct charoled_screen *screen_of(struct charoled_screen *shared,
					 struct charoled_stream *stream)
{
	return stream->modes & CHAROLED_STREAM_COVER ? stream->cover : shared;
}

/* The modes of a stream that @token switches, if it is a sequence that ends with @final. */
static u8 switched(const struct charoled_parser *parser, enum charoled_token token, char final)
{
	if (token != CHAROLED_TOKEN_CSI || parser->csi.final != final)
		return 0;

	return (charoled_names_private_mode(parser, COVER_MODE) ? CHAROLED_STREAM_COVER : 0) |
	       (charoled_names_private_mode(parser, ROWS_MODE) ? CHAROLED_STREAM_ROWS : 0);
}

/* On a terminal, a carriage return always goes back to the start of the line. */
static void start_line(struct charoled_line *line)
{
	charoled_text_start(&line->text, line->cells, CHAROLED_MAX_ROW_CELLS, true);
	line->text.cr_returns = true;
}

static int end_line(struct charoled_screen *screen, struct charoled_line *line)
{
	int ret = charoled_terminal_set_row(screen, line->cells, line->text.count);

	start_line(line);

	return ret;
}

/* A line that has begun takes effect when its mode ends, or its screen changes. */
static int switch_modes(struct charoled_screen *shared, struct charoled_stream *stream, u8 modes)
{
	u8 started = modes & ~stream->modes;
	int ret = 0;

	if (modes != stream->modes && stream->modes & CHAROLED_STREAM_ROWS &&
	    stream->line->text.count)
		ret = end_line(screen_of(shared, stream), stream->line);

	if (started & CHAROLED_STREAM_ROWS)
		start_line(stream->line);
	if (started & CHAROLED_STREAM_COVER) {
		charoled_tickers_free(stream->cover);
		charoled_screen_init(stream->cover, shared->style, shared->columns, shared->rows);
	}
	stream->modes = modes;

	return ret;
}

static bool clears_screen(const struct charoled_parser *parser, enum charoled_token token, u32 ch)
{
	return ch == CHAROLED_CODE('\f') ||
	       (token == CHAROLED_TOKEN_CSI && parser->csi.final == 'J' &&
		parser->csi.parameters[0] == 2);
}

static int take_char(struct charoled_screen *shared, struct charoled_stream *stream, u32 ch)
{
	enum charoled_token token = charoled_parse(&stream->parser, ch);
	u8 on = switched(&stream->parser, token, 'h'), off = switched(&stream->parser, token, 'l');
	struct charoled_screen *screen;
	int ret = 0;

	if (token == CHAROLED_TOKEN_NONE)
		return 0;

	if (on | off) {
		ret = switch_modes(shared, stream, (stream->modes | on) & ~off);
		stream->raises |= on & CHAROLED_STREAM_COVER;
	}

	/* A cover that comes and goes leaves even the greeting below it. */
	screen = screen_of(shared, stream);
	if (!(on | off))
		charoled_terminal_begin(screen);

	if (stream->modes & CHAROLED_STREAM_ROWS) {
		if (clears_screen(&stream->parser, token, ch)) {
			start_line(stream->line);
		} else if (ch == CHAROLED_CODE('\n')) {
			return end_line(screen, stream->line);
		} else if (token == CHAROLED_TOKEN_CHAR) {
			charoled_text_add(&stream->line->text, screen, ch);
			return 0;
		}
	}
	charoled_terminal_take(screen, &stream->parser, token, ch);

	return ret;
}

/* The modes that writing these bytes would switch on. */
u8 charoled_stream_needs(const struct charoled_stream *stream, u8 encoding, const u8 *bytes,
			 size_t count)
{
	struct charoled_decoder decoder = stream->decoder;
	struct charoled_parser parser = stream->parser;
	u32 chars[CHAROLED_MAX_SEQUENCE];
	u8 modes = 0;

	for (size_t i = 0; i < count; i++) {
		int found = charoled_decode(&decoder, encoding, bytes[i], chars);

		for (int n = 0; n < found; n++)
			modes |= switched(&parser, charoled_parse(&parser, chars[n]), 'h');
	}

	return modes;
}

/* Returns 0, or -ENOMEM if a line in rows mode was lost. */
int charoled_terminal_write(struct charoled_screen *shared, struct charoled_stream *stream,
			    const u8 *bytes, size_t count)
{
	u32 chars[CHAROLED_MAX_SEQUENCE];
	int ret = 0;

	for (size_t i = 0; i < count; i++) {
		int found = charoled_decode(&stream->decoder, shared->style->encoding, bytes[i],
					    chars);

		for (int n = 0; n < found; n++)
			ret = take_char(shared, stream, chars[n]) ?: ret;
	}

	return ret;
}

/* The bytes of an unfinished character were ROM codes after all, as 0xdf for a degree. */
void charoled_terminal_flush(struct charoled_screen *shared, struct charoled_stream *stream)
{
	u32 chars[CHAROLED_MAX_SEQUENCE];
	int count = 0;

	/* Half a unit of UTF-16 means nothing by itself, and its rest may yet come. */
	if (stream->decoder.order < CHAROLED_UTF16_LE)
		count = charoled_decode_end(&stream->decoder, shared->style->encoding, chars);
	for (int i = 0; i < count; i++)
		take_char(shared, stream, chars[i]);
}

/* Shows what the writer has left unfinished, and ends its modes. */
int charoled_terminal_end_stream(struct charoled_screen *shared, struct charoled_stream *stream)
{
	charoled_terminal_flush(shared, stream);

	return switch_modes(shared, stream, 0);
}
