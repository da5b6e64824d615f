// SPDX-License-Identifier: GPL-2.0
/*
 * The one worker of a panel, and when it runs: after a change, and when a
 * scroll step, the idle time-out, a refresh or a retry is due.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/jhash.h>
#include <linux/pm.h>

#include "charoled.h"
#include "../probe.h"

/* charlcd does not say where a write ends: a pause this long counts as that. */
#define SETTLE_US	200
#define SETTLE_SLACK_US	50
#define SETTLE_LIMIT_US	(19 * USEC_PER_MSEC)

/*
 * A program that clears and then prints often does so in several writes. So a
 * row that would only go blank waits for its new text: for longer than the
 * 10 ms that a shell on a slow board takes, but not for ever if others write.
 */
#define BLANK_WAIT_MS		12
#define BLANK_WAIT_LIMIT_MS	200

/* Retries come after 10 ms, 20 ms and so on, and then each second. */
#define FIRST_RETRY_MS		10
#define LAST_RETRY_MS		1000
#define LAST_LOGGED_RETRY_MS	30000	/* where the bus logs each one */
#define FAILURES_COUNTED	12
#define FAILURES_TO_RESTART	3

/* Unbound, so that a writer which keeps its CPU busy does not hold the panel up. */
static struct workqueue_struct *charoled_queue;

/* Waits until the writer pauses. Called with the lock, which it drops meanwhile. */
static void charoled_wait_for_pause(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;
	unsigned int seen = worker->changes - 1;

	while (worker->mid_write && !worker->awaited && seen != worker->changes &&
	       ktime_us_delta(ktime_get(), worker->pending_since) < SETTLE_LIMIT_US) {
		seen = worker->changes;
		mutex_unlock(&oled->lock);
		usleep_range(SETTLE_US, SETTLE_US + SETTLE_SLACK_US);
		mutex_lock(&oled->lock);
	}
	worker->mid_write = false;
	worker->pending = false;
}

/* @seconds after @time, where 0 is never. */
static ktime_t seconds_after(ktime_t time, u32 seconds)
{
	return seconds ? ktime_add(time, ktime_set(seconds, 0)) : KTIME_MAX;
}

/* Brings the grid up to date, and returns a hash of all that is to be seen. */
static u32 update_picture(struct charoled *oled, ktime_t now)
{
	const struct charoled_screen *screen = &oled->wanted.screen;
	struct charoled_worker *worker = &oled->worker;
	ktime_t since = worker->waiting_since ?: now;
	u32 hash = screen->modes;

	if (!ktime_before(now, min(worker->blank_at, ktime_add_ms(since, BLANK_WAIT_LIMIT_MS))))
		worker->waiting_rows = 0;
	worker->waiting_rows = charoled_screen_to_grid(screen, &oled->grid, worker->waiting_rows);
	worker->waiting_since = worker->waiting_rows ? since : 0;

	if (oled->wanted.graphic)
		return jhash(&oled->wanted.dots, sizeof(oled->wanted.dots), 0);

	if (screen->modes & CHAROLED_CURSOR_MODES)
		hash = jhash_2words(screen->cursor_x, screen->cursor_y, hash);

	return jhash(&oled->grid, sizeof(oled->grid), hash);
}

static void report_idle(struct charoled_worker *worker, bool idle)
{
	if (idle == worker->idle)
		return;

	WRITE_ONCE(worker->idle, idle);
	if (worker->idle_attribute)
		sysfs_notify_dirent(worker->idle_attribute);
}

/*
 * Renders the picture of this moment, and returns when it will change by
 * itself. Neither a scroll step nor the same text again keeps the panel from
 * idling: both would burn in.
 */
static ktime_t charoled_render_now(struct charoled *oled, ktime_t now)
{
	struct charoled_wanted *wanted = &oled->wanted;
	struct charoled_worker *worker = &oled->worker;
	ktime_t idle_at, step_at = KTIME_MAX, blink_at;
	bool changed = update_picture(oled, now) != worker->picture_hash, on, lit;

	if (wanted->setting_written || (changed && !wanted->only_settings_wake))
		worker->active_at = now;
	wanted->setting_written = false;

	idle_at = seconds_after(worker->active_at, wanted->idle_timeout_s);
	on = wanted->power_state == CHAROLED_POWER_ON && wanted->look.brightness;
	lit = on && ktime_before(now, idle_at);
	report_idle(worker, on && !lit);
	if (lit && !wanted->graphic)
		step_at = charoled_tickers_run(wanted->tickers, &wanted->screen, &wanted->scrolling,
					       now);

	worker->picture_hash = update_picture(oled, now);
	blink_at = charoled_render(oled, lit, now);

	return lit ? min3(idle_at, step_at, blink_at) : KTIME_MAX;
}

static ktime_t refresh_due(const struct charoled *oled)
{
	if (oled->panel.state == CHAROLED_STATE_OFF)
		return KTIME_MAX;

	return min(oled->worker.check_at,
		   seconds_after(oled->panel.refreshed_at, oled->wanted.refresh_interval_s));
}

static enum charoled_act choose_act(struct charoled *oled, ktime_t now)
{
	struct charoled_wanted *wanted = &oled->wanted;
	struct charoled_worker *worker = &oled->worker;
	bool restart = wanted->restart || wanted->term.was_reset ||
		       worker->failures >= FAILURES_TO_RESTART;

	wanted->restart = false;
	wanted->term.was_reset = false;

	if (wanted->power_state == CHAROLED_POWER_OFF ||
	    worker->phase == CHAROLED_WORKER_STOPS_DARK)
		return CHAROLED_ACT_STOP;
	if (restart)
		return CHAROLED_ACT_RESTART;
	if (ktime_before(now, refresh_due(oled)))
		return CHAROLED_ACT_UPDATE;

	if (ktime_before(now, worker->check_at))
		return CHAROLED_ACT_REFRESH;

	worker->check_at = KTIME_MAX;

	return CHAROLED_ACT_RECOVER;
}

/* A chip whose supply has just come back ignores bytes, so send all again later. */
static void check_after_power_on(struct charoled *oled)
{
	oled->worker.check_at = ktime_add_us(ktime_get(), oled->panel.chip.controller->power_on_us);
}

static unsigned int retry_ms(const struct charoled *oled)
{
	bool logged = oled->panel.chip.link.bus->logs_each_failure;

	return min(FIRST_RETRY_MS << oled->worker.failures,
		   logged ? LAST_LOGGED_RETRY_MS : LAST_RETRY_MS);
}

static void note_outcome(struct charoled *oled, int error)
{
	struct charoled_worker *worker = &oled->worker;

	WRITE_ONCE(worker->error, error);
	if (error) {
		if (!worker->failures)
			dev_err_ratelimited(oled->dev, "transfer failed: %pe; retrying\n",
					    ERR_PTR(error));
		worker->retry_at = ktime_add_ms(ktime_get(), retry_ms(oled));
		if (worker->failures < FAILURES_COUNTED)
			worker->failures++;
	} else if (worker->failures) {
		if (worker->failures > 1)
			dev_info_ratelimited(oled->dev, "the panel answers again\n");
		worker->failures = 0;
		check_after_power_on(oled);
	}
}

/* Called with the lock, which it drops meanwhile. Returns when to run again. */
static ktime_t charoled_worker_run(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;
	ktime_t now = ktime_get(), next;
	enum charoled_refresh_mode mode = oled->wanted.refresh_mode;
	enum charoled_act act;
	int error;

	if (worker->phase == CHAROLED_WORKER_STOPPED)
		return KTIME_MAX;
	if (worker->failures && !worker->awaited && ktime_before(now, worker->retry_at))
		return worker->retry_at;

	next = charoled_render_now(oled, now);
	act = choose_act(oled, now);
	worker->awaited = false;
	if (worker->phase != CHAROLED_WORKER_RUNS)
		worker->phase = CHAROLED_WORKER_STOPPED;

	mutex_unlock(&oled->lock);
	error = charoled_panel_apply(&oled->panel, act, mode);
	mutex_lock(&oled->lock);

	note_outcome(oled, error);
	if (worker->phase == CHAROLED_WORKER_STOPPED)
		return KTIME_MAX;

	/* A writer that has waited for the bus can only now go on. */
	if (worker->blank_at == KTIME_MAX && !worker->pending)
		worker->blank_at = ktime_add_ms(ktime_get(), BLANK_WAIT_MS);
	if (worker->waiting_rows)
		next = min(next, worker->blank_at);

	return error ? worker->retry_at : min(next, refresh_due(oled));
}

static void charoled_work(struct work_struct *work)
{
	struct charoled *oled = container_of(work, struct charoled, worker.work);
	ktime_t next;

	mutex_lock(&oled->lock);
	charoled_wait_for_pause(oled);
	next = charoled_worker_run(oled);
	charoled_free_stale_lines(oled);
	mutex_unlock(&oled->lock);

	if (next == KTIME_MAX)
		hrtimer_cancel(&oled->worker.timer);
	else
		hrtimer_start(&oled->worker.timer, next, HRTIMER_MODE_ABS);
}

/* Not delayed work: the timer wheel is seconds late on a minute. */
static enum hrtimer_restart charoled_timer(struct hrtimer *timer)
{
	queue_work(charoled_queue, &container_of(timer, struct charoled_worker, timer)->work);

	return HRTIMER_NORESTART;
}

void charoled_changed(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;

	lockdep_assert_held(&oled->lock);

	if (worker->pending)
		return;

	worker->pending = true;
	worker->pending_since = ktime_get();
	queue_work(charoled_queue, &worker->work);
}

/* As charoled_changed(), but text may be about to come for the @rows that have a bit. */
void charoled_changed_expect_more(struct charoled *oled, u8 rows)
{
	oled->worker.waiting_rows = rows;
	oled->worker.blank_at = KTIME_MAX;
	charoled_changed(oled);
}

/* As charoled_changed(), from a front end that does not see where a write ends. */
void charoled_changed_mid_write(struct charoled *oled)
{
	oled->worker.changes++;
	oled->worker.mid_write = true;
	charoled_changed_expect_more(oled, CHAROLED_ALL_ROWS);
}

/* Drops the lock, and returns once the panel has every change, or with the error. */
int charoled_unlock_and_sync(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;

	worker->awaited = true;
	charoled_changed(oled);
	mutex_unlock(&oled->lock);

	flush_work(&worker->work);

	return READ_ONCE(worker->error);
}

/* Sets one member of the wanted picture, and waits for the panel. */
int charoled_set(struct charoled *oled, u8 *setting, u8 value)
{
	mutex_lock(&oled->lock);
	WRITE_ONCE(*setting, value);
	oled->wanted.setting_written = true;

	return charoled_unlock_and_sync(oled);
}

/* One last run. After it the bus is silent, whatever is written. */
static void charoled_worker_stop(struct charoled *oled, enum charoled_phase how)
{
	bool ended;

	mutex_lock(&oled->lock);
	oled->worker.phase = how;
	oled->worker.waiting_rows = 0;
	charoled_unlock_and_sync(oled);

	/* One flush misses work that the timer is just queuing on another CPU. */
	do {
		ended = READ_ONCE(oled->worker.phase) == CHAROLED_WORKER_STOPPED;
		flush_work(&oled->worker.work);
	} while (!ended);

	charoled_link_wait(&oled->panel.chip.link);
}

/**
 * charoled_shutdown() - do what shutdown_action says
 * @dev: a device that charoled_probe() has taken
 */
void charoled_shutdown(struct device *dev)
{
	struct charoled *oled = dev_get_drvdata(dev);
	bool keep = READ_ONCE(oled->wanted.keep_at_shutdown);

	charoled_worker_stop(oled, keep ? CHAROLED_WORKER_STOPS_LIT : CHAROLED_WORKER_STOPS_DARK);
}
EXPORT_SYMBOL_GPL(charoled_shutdown);

/* A panel that does not answer is no reason to stay awake. */
static int charoled_suspend(struct device *dev)
{
	charoled_worker_stop(dev_get_drvdata(dev), CHAROLED_WORKER_STOPS_DARK);

	return 0;
}

static int charoled_resume(struct device *dev)
{
	struct charoled *oled = dev_get_drvdata(dev);

	mutex_lock(&oled->lock);
	oled->worker.phase = CHAROLED_WORKER_RUNS;
	oled->wanted.setting_written = true;
	check_after_power_on(oled);
	charoled_changed(oled);
	mutex_unlock(&oled->lock);

	return 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(charoled_pm_ops, charoled_suspend, charoled_resume);

/* devres has removed the files in user/ by now, so nothing queues the work again. */
static void charoled_worker_release(void *data)
{
	struct charoled *oled = data;

	charoled_worker_stop(oled, CHAROLED_WORKER_STOPS_DARK);
	cancel_work_sync(&oled->worker.work);
}

int devm_charoled_worker_init(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;

	INIT_WORK(&worker->work, charoled_work);
	hrtimer_init(&worker->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	worker->timer.function = charoled_timer;
	worker->check_at = KTIME_MAX;
	charoled_screen_to_grid(&oled->wanted.screen, &oled->grid, 0);

	return devm_add_action(oled->dev, charoled_worker_release, oled);
}

int __init charoled_workers_init(void)
{
	charoled_queue = alloc_workqueue("charoled", WQ_UNBOUND, 0);

	return charoled_queue ? 0 : -ENOMEM;
}

void charoled_workers_exit(void)
{
	destroy_workqueue(charoled_queue);
}
