/* SPDX-License-Identifier: GPL-2.0 */
/* A screen as a terminal, which is how /dev/lcd and /dev/charoledN write to it. */
#ifndef CHAROLED_TERMINAL_H
#define CHAROLED_TERMINAL_H

#include "input.h"
#include "screen.h"

/* terminal.c: the operations */
u16 *charoled_terminal_put(struct charoled_screen *screen, u16 value, u16 *covered);
void charoled_terminal_print(struct charoled_screen *screen, u32 ch);
void charoled_terminal_newline(struct charoled_screen *screen);
void charoled_terminal_erase_rest(struct charoled_screen *screen);
void charoled_terminal_move(struct charoled_screen *screen, int column, int row);
void charoled_terminal_goto(struct charoled_screen *screen, int column, int row);
void charoled_terminal_step(struct charoled_screen *screen, bool left);
void charoled_terminal_clear(struct charoled_screen *screen);
void charoled_terminal_begin(struct charoled_screen *screen);
void charoled_terminal_reset(struct charoled_screen *screen);
bool charoled_terminal_define(struct charoled_screen *screen, const char *text);

/* What one writer has half written: a character, and an escape sequence */
struct charoled_stream {
	struct charoled_decoder decoder;
	struct charoled_parser parser;
};

/* commands.c: the language that calls them */
void charoled_terminal_write(struct charoled_screen *screen, struct charoled_stream *stream,
			     const u8 *bytes, size_t count);
void charoled_terminal_end_stream(struct charoled_screen *screen, struct charoled_stream *stream);

#endif /* CHAROLED_TERMINAL_H */
