/* SPDX-License-Identifier: GPL-2.0 */
/* A panel, as the front ends see it. */
#ifndef CHAROLED_H
#define CHAROLED_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../chip/panel.h"
#include "../text/terminal.h"
#include "../text/text.h"
#include "../text/ticker.h"

enum charoled_power_state {
	CHAROLED_POWER_ON,
	CHAROLED_POWER_BLANK,
	CHAROLED_POWER_OFF,
};

/**
 * struct charoled_wanted - all that the front ends set
 * @screen: the text
 * @term: where the next text goes
 * @dots: the framebuffer's picture
 * @graphic: the glass shows @dots, and not @screen
 * @drawn: the driver draws @screen in graphic mode, unless @graphic is set
 * @tickers: the whole text of each row that scrolls
 * @scrolling: how they do
 * @idle_timeout_s: dark after so long without a change; 0 for never
 * @only_settings_wake: new text does not count as such a change
 * @refresh_interval_s: between refreshes; 0 for none
 * @refresh_mode: an enum charoled_refresh_mode
 * @keep_at_shutdown: leave the picture when the system goes down
 * @font_table: the one in use, as an index into the controller's font tables
 * @auto_table: the driver changes @font_table to suit the text
 * @better_table_named: the log has named one, since the font table was last set
 * @power_state: an enum charoled_power_state
 * @rotate: turned by 180 degrees
 * @look: brightness and effects
 * @restart: a full start-up is asked for; the worker clears it
 * @setting_written: a setting was written, which ends idling; likewise
 */
struct charoled_wanted {
	struct charoled_screen screen;
	struct charoled_terminal term;
	struct charoled_dots dots;
	u8 graphic;
	bool drawn;
	struct charoled_ticker tickers[CHAROLED_MAX_ROWS];
	struct charoled_scrolling scrolling;
	u32 idle_timeout_s;
	u8 only_settings_wake;
	u32 refresh_interval_s;
	u8 refresh_mode;
	u8 keep_at_shutdown;
	u8 font_table;
	bool auto_table;
	bool better_table_named;
	u8 power_state;
	u8 rotate;
	struct charoled_look look;
	u8 restart;
	bool setting_written;
};

/**
 * struct charoled_last_write - the last write to the attribute text, or to a row
 * @file: its file, only to compare with
 * @end: the offset after it
 * @returned_at: when it returned, or KTIME_MAX while it waits for the bus
 * @refusal: why it was refused, or 0
 * @failed_hash: of its bytes, if they were taken but the bus failed; else 0
 */
struct charoled_last_write {
	const struct file *file;
	loff_t end;
	ktime_t returned_at;
	int refusal;
	u32 failed_hash;
};

enum charoled_phase {
	CHAROLED_WORKER_RUNS,
	CHAROLED_WORKER_STOPS_LIT,	/* one more run, which leaves the picture */
	CHAROLED_WORKER_STOPS_DARK,	/* one more run, which powers down */
	CHAROLED_WORKER_STOPPED,
};

/**
 * struct charoled_worker - decides when the panel is painted
 * @work: the only code that paints
 * @timer: queues @work when something is due
 * @phase: whether it goes on running
 * @changes: counts the changes in the middle of a write, to tell when they end
 * @mid_write: the last change was one of those
 * @pending: there is a change that @work has not seen
 * @pending_since: when the first such change came
 * @waiting_rows: one bit for each row that is not to go blank just yet
 * @waiting_since: when the first of them began to wait, or 0
 * @blank_at: when they stop waiting, or KTIME_MAX until their change is painted
 * @awaited: somebody waits for the change, so do not delay it
 * @picture_hash: of the wanted picture, as last rendered
 * @active_at: when that last changed
 * @idle: the panel is dark through the idle time-out
 * @idle_attribute: the sysfs node that reports that, or NULL
 * @error: how the last run ended
 * @failures: runs in a row that have failed
 * @retry_at: when to try again after those
 * @check_at: when an extra refresh is due, or KTIME_MAX
 */
struct charoled_worker {
	struct work_struct work;
	struct hrtimer timer;
	enum charoled_phase phase;
	unsigned int changes;
	bool mid_write;
	bool pending;
	ktime_t pending_since;
	u8 waiting_rows;
	ktime_t waiting_since;
	ktime_t blank_at;
	bool awaited;
	u32 picture_hash;
	ktime_t active_at;
	bool idle;
	struct kernfs_node *idle_attribute;
	int error;
	unsigned int failures;
	ktime_t retry_at;
	ktime_t check_at;
};

/**
 * struct charoled - one panel
 * @dev: the device on the bus
 * @class_dev: charoledN, whose last reference frees this struct
 * @cdev: its character device
 * @id: the N
 * @is_lcd_link: udev is to make /dev/lcd a link to that device
 * @lock: guards all below but @panel; never held across a transfer, so that a
 *	writer does not wait for the bus
 * @unbound: the panel is gone, and only open files are left
 * @wanted: the picture that the user wants
 * @last_writes: to each row, and then to the attribute text
 * @lines: the rows' lines that have not ended, or NULL
 * @page: what has been written to the attribute text, or NULL
 * @worker: what brings the picture to the panel
 * @grid: the text as last rendered
 * @history: what that was made of
 * @panel: the worker's alone, but for what probing sets
 */
struct charoled {
	struct device *dev;
	struct device class_dev;
	struct cdev cdev;
	int id;
	bool is_lcd_link;
	struct mutex lock;	/* see above */
	bool unbound;
	struct charoled_wanted wanted;
	struct charoled_last_write last_writes[CHAROLED_MAX_ROWS + 1];
	struct charoled_line *lines[CHAROLED_MAX_ROWS];
	struct charoled_page *page;
	struct charoled_worker worker;
	struct charoled_grid grid;
	struct charoled_history history;
	struct charoled_panel panel;
};

/*
 * A front end changes the wanted picture with the lock held, and calls one of
 * the first three before it unlocks; or charoled_unlock_and_sync(), if it must
 * know the outcome.
 */
void charoled_changed(struct charoled *oled);
void charoled_changed_expect_more(struct charoled *oled, u8 rows);
void charoled_changed_mid_write(struct charoled *oled);
int charoled_unlock_and_sync(struct charoled *oled);
int charoled_set(struct charoled *oled, u8 *setting, u8 value);
int devm_charoled_worker_init(struct charoled *oled);
int charoled_workers_init(void);
void charoled_workers_exit(void);

int charoled_read_config(const struct charoled_bus *bus, const struct charoled_model *model,
			 struct charoled_config *config);
ktime_t charoled_render(struct charoled *oled, bool lit, ktime_t now);
void charoled_review_font_table(struct charoled *oled, bool tall);

extern const struct attribute_group charoled_settings_group;
extern const struct attribute_group charoled_text_group;
extern const struct file_operations charoled_device_fops;

void charoled_free_stale_lines(struct charoled *oled);
void charoled_sysfs_texts_free(struct charoled *oled);

#ifdef CONFIG_CHAROLED_BACKLIGHT
int devm_charoled_backlight_add(struct charoled *oled);
#else
static inline int devm_charoled_backlight_add(struct charoled *oled) { return 0; }
#endif

#ifdef CONFIG_CHAROLED_FB
int devm_charoled_fb_add(struct charoled *oled);
#else
static inline int devm_charoled_fb_add(struct charoled *oled) { return 0; }
#endif

#ifdef CONFIG_CHAROLED_LCD
int devm_charoled_lcd_add(struct charoled *oled);
void charoled_lcd_follow_cursor(struct charoled *oled);
void charoled_lcd_exit(void);
#else
static inline int devm_charoled_lcd_add(struct charoled *oled) { return -EOPNOTSUPP; }
static inline void charoled_lcd_follow_cursor(struct charoled *oled) { }
static inline void charoled_lcd_exit(void) { }
#endif

#endif /* CHAROLED_H */
