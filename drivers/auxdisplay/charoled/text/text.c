// SPDX-License-Identifier: GPL-2.0
/*
 * Text as sysfs takes it, in which there is no cursor, to cells. An escape
 * sequence that clears or goes home starts the text again; others are skipped.
 * Of the screen, only the settings are used here.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "text.h"

static unsigned int rows_of(const struct charoled_text *text)
{
	return text->height ?: 1;
}

/* The cell in column @x of the current row, or NULL if that is cut. */
static u16 *cell_at(struct charoled_text *text, unsigned int x)
{
	if (x >= text->width || text->y >= rows_of(text))
		return NULL;

	return &text->cells[text->y * text->width + x];
}

/* Forgets what has been read from row @y down. */
static void start_again(struct charoled_text *text, unsigned int y)
{
	memset16(text->cells + y * text->width, ' ', (rows_of(text) - y) * text->width);
	text->x = 0;
	text->y = y;
	text->line_y = y;
	text->length = 0;
}

static void next_text_row(struct charoled_text *text)
{
	if (text->y < text->height)
		text->y++;
	else
		text->overflowed = true;
	text->x = 0;
	text->word_ended = false;
}

/* Goes on in the next row, and takes an unfinished word along if there is one. */
static void wrap_text_line(struct charoled_text *text)
{
	u16 *row = cell_at(text, 0);
	bool moves_word = !text->word_ended && text->y + 1 < text->height;

	next_text_row(text);
	if (moves_word)
		text->x = charoled_take_last_word(row, text->width, row + text->width);
}

static void add_cell(struct charoled_text *text, bool wrap, u16 value)
{
	u16 *cell;

	if (wrap && text->height && text->x >= text->width) {
		if (value == ' ') {
			text->word_ended = true;
			return;
		}
		wrap_text_line(text);
	}

	cell = cell_at(text, text->x);
	if (cell)
		*cell = value;
	text->overflowed |= text->y >= rows_of(text);
	/* One past the width, so that the accent of a letter that was cut is cut too. */
	text->x = min(text->x + 1, text->width + 1);
}

static void add_char(struct charoled_text *text, bool wrap, u32 ch)
{
	u16 cells[CHAROLED_MAX_CHAR_CELLS];
	int count = charoled_to_cells(ch, &text->last_char,
				      text->x ? cell_at(text, text->x - 1) : NULL, cells);

	for (int i = 0; i < count; i++)
		add_cell(text, wrap, cells[i]);
}

static void break_line(struct charoled_text *text)
{
	text->cr_returns = false;
	if (!text->height) {
		add_char(text, false, ' ');
		return;
	}

	next_text_row(text);
	text->line_y = text->y;
}

/* Bytes up to 8 are the user's glyphs. Other control bytes mean nothing, but for three. */
static bool is_ignored(const struct charoled_screen *screen, u32 ch)
{
	if (screen->style->encoding == CHAROLED_RAW || !CHAROLED_IS_CODE(ch))
		return false;

	if ((u8)ch <= CHAROLED_SLOTS)
		return charoled_is_undefined_glyph(ch, screen->defined);

	return (u8)ch < 0x80 && !strchr("\t\n\r", (u8)ch);
}

/*
 * A carriage return acts only when more than a line feed follows. Within a write
 * it breaks the line, as in a file from an old Mac. At the start or the end of
 * one it starts the line again, as a program that shows its progress means it.
 */
static void take_char(struct charoled_text *text, const struct charoled_screen *screen, u32 ch)
{
	if (ch == CHAROLED_CODE('\v') && !text->height && screen->style->encoding != CHAROLED_RAW)
		ch = CHAROLED_ROW_PART;
	if (is_ignored(screen, ch))
		return;

	text->line_ended = ch == CHAROLED_CODE('\n');
	if (text->after_cr && !text->line_ended) {
		if (text->cr_returns)
			start_again(text, text->line_y);
		else
			break_line(text);
	}

	text->after_cr = ch == CHAROLED_CODE('\r');
	if (text->line_ended)
		break_line(text);
	else if (!text->after_cr)
		add_char(text, screen->style->wrap, ch == CHAROLED_CODE('\t') ? ' ' : ch);
}

static bool clears_or_goes_home(const struct charoled_parser *parser)
{
	const u16 *parameters = parser->csi.parameters;

	return (parser->csi.final == 'J' && parameters[0] == 2) ||
	       (parser->csi.final == 'H' && parameters[0] <= 1 && parameters[1] <= 1);
}

static void take_token(struct charoled_text *text, const struct charoled_screen *screen, u32 ch)
{
	/* In the raw encoding, ESC is a ROM code like any other. */
	enum charoled_token token = screen->style->encoding == CHAROLED_RAW ?
				    CHAROLED_TOKEN_CHAR : charoled_parse(&text->parser, ch);

	if (token == CHAROLED_TOKEN_CHAR) {
		take_char(text, screen, ch);
	} else if (token == CHAROLED_TOKEN_CSI && clears_or_goes_home(&text->parser)) {
		start_again(text, 0);
		text->after_cr = false;
	}
}

static const char *likely_encoding(const struct charoled_text *text)
{
	if (text->multibyte)
		return "UTF-8 that is mixed with another encoding; set encoding to auto";

	return "a legacy code page such as Latin-1; convert it, or set encoding to latin1 or auto";
}

/*
 * printf and cut count bytes, so a line may end inside a character. But
 * "caf\xe9" must not pass for one that does. So the last byte may not be a small
 * letter of Latin-1, unless it also leads the symbols, the kana, the byte-order
 * mark or the emoji, or the text has shown itself to be UTF-8.
 */
static bool ends_like_latin1(const struct charoled_text *text)
{
	const struct charoled_decoder *decoder = &text->decoder;

	return !text->multibyte && decoder->length == 1 && decoder->bytes[0] >= 0xdf &&
	       !strchr("\xe2\xe3\xef\xf0", (char)decoder->bytes[0]);
}

/* Returns what the text looks like if @ch shows that it is not what it should be. */
static const char *check_char(struct charoled_text *text, u8 encoding, u32 ch)
{
	if (encoding != CHAROLED_UTF8 && encoding != CHAROLED_AUTO)
		return NULL;

	/* ASCII in UTF-16 is valid UTF-8, but for its NULs. One may end a line. */
	if (text->after_nul && ch != CHAROLED_CODE('\n'))
		return "UTF-32, UTF-16 without a byte-order mark, or a stray NUL; write UTF-8";
	text->after_nul = ch == CHAROLED_CODE(0);

	if (!CHAROLED_IS_CODE(ch))
		text->multibyte |= ch >= 0x80;
	else if (encoding == CHAROLED_UTF8 && (u8)ch >= 0x80)
		return likely_encoding(text);

	return NULL;
}

static bool reads_utf8(const struct charoled_text *text, const struct charoled_screen *screen)
{
	return screen->style->encoding == CHAROLED_UTF8 && text->decoder.order < CHAROLED_UTF16_LE;
}

void charoled_text_start(struct charoled_text *text, u16 *cells, u16 width, u16 height)
{
	*text = (struct charoled_text) {
		.cells = cells,
		.width = width,
		.height = height,
		.decoder.order = CHAROLED_MARK_POSSIBLE,
	};
	start_again(text, 0);
}

/**
 * charoled_text_read() - read on in a text
 * @text: the text so far
 * @screen: has the encoding, the wrapping and the glyphs that are defined
 * @bytes: one write
 * @count: its length
 *
 * Return: NULL; or for a text that should be UTF-8 and is not, what it looks
 * like instead. @text->length then counts the bytes before the fault.
 */
const char *charoled_text_read(struct charoled_text *text, const struct charoled_screen *screen,
			       const u8 *bytes, size_t count)
{
	struct charoled_decoder *decoder = &text->decoder;
	u32 chars[CHAROLED_MAX_SEQUENCE];

	text->cr_returns |= text->after_cr || (count && bytes[0] == '\r');

	for (size_t i = 0; i < count; i++) {
		int doubtful = decoder->length + text->after_nul, found;

		if ((bytes[i] == '\n' || bytes[i] == '\r') && reads_utf8(text, screen) &&
		    !ends_like_latin1(text))
			decoder->length = 0;

		found = charoled_decode(decoder, screen->style->encoding, bytes[i], chars);
		for (int n = 0; n < found; n++) {
			const char *cause = check_char(text, screen->style->encoding, chars[n]);

			if (cause) {
				text->length -= min_t(int, doubtful, text->length);
				return cause;
			}
			if (!text->after_nul)
				take_token(text, screen, chars[n]);
		}
		text->length++;
	}

	if (count > 1 && reads_utf8(text, screen) && ends_like_latin1(text)) {
		text->length--;
		return likely_encoding(text);
	}

	return NULL;
}

/*
 * Adds what an unfinished character means if its rest never comes: nothing in
 * UTF-8, and letters of Windows-1252 under "auto". Give it a copy of the text.
 */
void charoled_text_end(struct charoled_text *text, const struct charoled_screen *screen)
{
	u32 chars[CHAROLED_MAX_SEQUENCE];
	int count = charoled_decode_end(&text->decoder, screen->style->encoding, chars);

	for (int i = 0; screen->style->encoding != CHAROLED_UTF8 && i < count; i++)
		take_token(text, screen, chars[i]);
}
