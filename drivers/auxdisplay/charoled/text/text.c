// SPDX-License-Identifier: GPL-2.0
/*
 * Reads text that has no cursor into cells. A form feed, or an escape sequence
 * that clears or goes home, starts the text again; other sequences are skipped.
 * Of the screen, only the settings and which glyphs are defined matter here.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "text.h"

/* Forgets the cells from index @first on. */
static void start_again(struct charoled_text *text, u16 first)
{
	text->count = first;
	text->line = first;
	text->newest = min(text->newest, first);
	text->length = 0;
}

static void add_cell(struct charoled_text *text, u16 cell)
{
	if (text->count < text->room)
		text->cells[text->count++] = cell;
}

static void add_char(struct charoled_text *text, u32 ch)
{
	u16 *previous = text->count > text->line ? &text->cells[text->count - 1] : NULL;
	u16 cells[CHAROLED_MAX_CHAR_CELLS];
	int count = charoled_to_cells(ch, &text->last_char, previous, cells);

	for (int i = 0; i < count; i++)
		add_cell(text, cells[i]);
}

static void break_line(struct charoled_text *text)
{
	text->cr_returns = false;
	if (text->is_row) {
		add_char(text, ' ');
		return;
	}

	add_cell(text, CHAROLED_LINE_END);
	text->line = text->count;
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
 * Takes a character that is in no escape sequence.
 *
 * A carriage return acts only when more than a line feed follows. Within a write
 * it breaks the line, as in a file from an old Mac. At the start or the end of
 * one it starts the line again, as a program that shows its progress means it.
 */
void charoled_text_add(struct charoled_text *text, const struct charoled_screen *screen, u32 ch)
{
	if (ch == CHAROLED_CODE('\v') && text->is_row && screen->style->encoding != CHAROLED_RAW)
		ch = CHAROLED_ROW_PART;
	if (is_ignored(screen, ch))
		return;

	text->line_ended = ch == CHAROLED_CODE('\n');
	if (text->after_cr && !text->line_ended) {
		if (text->cr_returns)
			start_again(text, text->line);
		else
			break_line(text);
	}

	text->after_cr = ch == CHAROLED_CODE('\r');
	if (text->line_ended)
		break_line(text);
	else if (!text->after_cr)
		add_char(text, ch == CHAROLED_CODE('\t') ? ' ' : ch);
}

/* Only the byte order of a file outlasts a form feed. */
static void take_form_feed(struct charoled_text *text)
{
	u8 order = text->decoder.order;

	charoled_text_start(text, text->cells, text->room, text->is_row);
	text->decoder.order = order;
	text->after_form_feed = true;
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

	if (ch == CHAROLED_CODE('\f')) {
		take_form_feed(text);
	} else if (token == CHAROLED_TOKEN_CHAR) {
		charoled_text_add(text, screen, ch);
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
	if (text->after_nul && ch != CHAROLED_CODE('\n') && ch != CHAROLED_CODE('\f'))
		return "UTF-32, unmarked UTF-16, or a NUL; write UTF-8, and glyph 0 as \\010";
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

static bool ends_cut_character(const struct charoled_text *text, u8 byte)
{
	return byte == '\f' || ((byte == '\n' || byte == '\r') && !ends_like_latin1(text));
}

void charoled_text_start(struct charoled_text *text, u16 *cells, u16 room, bool is_row)
{
	*text = (struct charoled_text) {
		.cells = cells,
		.room = room,
		.is_row = is_row,
		.decoder.order = CHAROLED_MARK_POSSIBLE,
	};
}

/**
 * charoled_text_read() - read on in a text
 * @text: the text so far
 * @screen: has the encoding, and the glyphs that are defined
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

		if (reads_utf8(text, screen) && ends_cut_character(text, bytes[i]))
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

	/* A text that began with a form feed may be cut into writes anywhere. */
	if (count > 1 && reads_utf8(text, screen) && ends_like_latin1(text) &&
	    !text->after_form_feed) {
		text->length--;
		return likely_encoding(text);
	}

	return NULL;
}

/*
 * Returns how many of its cells @text shows. Those after @text->count stand for an
 * unfinished character, in case its rest never comes: the letters of Windows-1252,
 * under "auto" or where they are the likely meaning, and otherwise nothing.
 */
u16 charoled_text_shown(const struct charoled_text *text, const struct charoled_screen *screen)
{
	struct charoled_text ended = *text;
	u32 chars[CHAROLED_MAX_SEQUENCE];
	int count;

	if (reads_utf8(text, screen) && !(text->after_form_feed && ends_like_latin1(text)))
		return text->count;

	count = charoled_decode_end(&ended.decoder, CHAROLED_AUTO, chars);
	for (int i = 0; i < count; i++)
		take_token(&ended, screen, chars[i]);

	return ended.count;
}
