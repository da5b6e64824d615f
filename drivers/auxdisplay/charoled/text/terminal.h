/* SPDX-License-Identifier: GPL-2.0 */
/* A screen as a terminal, which is how /dev/lcd and /dev/charoledN write to it. */
#ifndef CHAROLED_TERMINAL_H
#define CHAROLED_TERMINAL_H

#include "text.h"
#include "ticker.h"

/* terminal.c: the operations */
u16 *charoled_terminal_put(struct charoled_screen *screen, u16 value, u16 *covered);
void charoled_terminal_print(struct charoled_screen *screen, u32 ch);
void charoled_terminal_newline(struct charoled_screen *screen);
int charoled_terminal_set_row(struct charoled_screen *screen, const u16 *cells, int count);
void charoled_terminal_erase_rest(struct charoled_screen *screen);
void charoled_terminal_move(struct charoled_screen *screen, int column, int row);
void charoled_terminal_goto(struct charoled_screen *screen, int column, int row);
void charoled_terminal_step(struct charoled_screen *screen, bool left);
void charoled_terminal_clear(struct charoled_screen *screen);
void charoled_terminal_begin(struct charoled_screen *screen);
void charoled_terminal_reset(struct charoled_screen *screen);
bool charoled_terminal_define(struct charoled_screen *screen, const char *text);

/* The modes that one writer switches for itself */
#define CHAROLED_STREAM_COVER	BIT(0)
#define CHAROLED_STREAM_ROWS	BIT(1)

/* A line in rows mode that has not ended yet */
struct charoled_line {
	struct charoled_text text;
	u16 cells[CHAROLED_MAX_ROW_CELLS];
};

/**
 * struct charoled_stream - the state of one writer
 * @decoder: its unfinished character
 * @parser: its unfinished escape sequence
 * @modes: CHAROLED_STREAM_* bits
 * @raises: it has asked for its cover to be on top; the caller clears this
 * @cover: its own screen
 * @line: its line in rows mode
 *
 * The caller provides @cover, initialised, and @line before a write for which
 * charoled_stream_needs() names their modes, and for as long as those are on.
 */
struct charoled_stream {
	struct charoled_decoder decoder;
	struct charoled_parser parser;
	u8 modes;
	bool raises;
	struct charoled_screen *cover;
	struct charoled_line *line;
};

/* stream.c: from a writer's bytes to those operations, on @shared or on its cover */
u8 charoled_stream_needs(const struct charoled_stream *stream, u8 encoding, const u8 *bytes,
			 size_t count);
int charoled_terminal_write(struct charoled_screen *shared, struct charoled_stream *stream,
			    const u8 *bytes, size_t count);
void charoled_terminal_flush(struct charoled_screen *shared, struct charoled_stream *stream);
int charoled_terminal_end_stream(struct charoled_screen *shared, struct charoled_stream *stream);

/* commands.c: what each character and escape sequence does */
bool charoled_names_private_mode(const struct charoled_parser *parser, u16 mode);
void charoled_terminal_take(struct charoled_screen *screen, const struct charoled_parser *parser,
			    enum charoled_token token, u32 ch);

#endif /* CHAROLED_TERMINAL_H */
