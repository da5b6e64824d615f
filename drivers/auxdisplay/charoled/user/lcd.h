/* SPDX-License-Identifier: GPL-2.0 */
/* Between the operations of /dev/lcd and its registration. */
#ifndef CHAROLED_LCD_H
#define CHAROLED_LCD_H

#include "../compat/charlcd.h"

struct charoled;

void charoled_lcd_connect(struct charlcd *lcd, struct charoled *oled);
void charoled_lcd_disconnect(void);

#endif /* CHAROLED_LCD_H */
