/* SPDX-License-Identifier: GPL-2.0 */
/* The console, as probe.c adds it to a panel: Unicode text, /dev/charoledN, text and the rows. */
#ifndef CHAROLED_CONSOLE_H
#define CHAROLED_CONSOLE_H

#include "../core/charoled.h"

charoled_render_fn charoled_console_render;
size_t charoled_console_size(void);

#ifdef CONFIG_CHAROLED_TEXT
int devm_charoled_console_add(struct charoled *oled);
void charoled_console_ask_for_link(struct charoled *oled);
int charoled_consoles_init(unsigned int count);
void charoled_consoles_exit(unsigned int count);
#else
static inline int devm_charoled_console_add(struct charoled *oled) { return 0; }
static inline void charoled_console_ask_for_link(struct charoled *oled) { }
static inline int charoled_consoles_init(unsigned int count) { return 0; }
static inline void charoled_consoles_exit(unsigned int count) { }
#endif

#endif /* CHAROLED_CONSOLE_H */
