// SPDX-License-Identifier: GPL-2.0
/* LCDd counts one cell for each byte, so only a set with one byte a character will do. */
#include <endian.h>
#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

#include "charset.h"

#define SOFT_HYPHEN	0xad

/* Returns -1 if @byte is only the start of a character. */
static int convert(iconv_t converter, char byte)
{
	char16_t unit = 0;
	char *from = &byte, *to = (char *)&unit;
	size_t left = 1, room = sizeof(unit);

	if (iconv(converter, &from, &left, &to, &room) == (size_t)-1)
		return errno == EINVAL ? -1 : '?';

	/* Some converters hold a letter back, in case an accent follows. */
	iconv(converter, NULL, NULL, &to, &room);

	return le16toh(unit);
}

const char *charset_load(struct charset *charset, const char *name)
{
	iconv_t converter = iconv_open("UCS-2LE", name);
	int character = 0;

	if (converter == (iconv_t)-1)
		return "\"iconv -l\" does not list it";

	for (int byte = 0; byte <= UCHAR_MAX && character >= 0; byte++) {
		bool is_control;

		character = convert(converter, byte);
		is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
		charset->characters[byte] = is_control ? ' ' :
					    character == SOFT_HYPHEN ? '-' : character;
	}
	iconv_close(converter);

	if (character < 0)
		return "LCDd needs one byte for each character, as in ISO-8859-2 or CP1251";

	return NULL;
}
