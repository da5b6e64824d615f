/* SPDX-License-Identifier: GPL-2.0 */
/* What the bytes of LCDd's clients mean. */
#ifndef CHARSET_H
#define CHARSET_H

#include <limits.h>
#include <uchar.h>

/* The character of each byte. None is a control character, so none can start an escape. */
struct charset {
	char16_t characters[UCHAR_MAX + 1];
};

/* @name is one that iconv knows. Returns NULL, or why it will not do. */
const char *charset_load(struct charset *charset, const char *name);

#endif
