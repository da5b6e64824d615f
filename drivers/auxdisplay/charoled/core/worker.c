// SPDX-License-Identifier: GPL-2.0
/*
 * The one worker of a panel, and when it runs: after a change, when the renderer
 * has asked for it, and when a refresh or a retry is due.
 */

#include <linux/delay.h>

#include "private.h"

/* charlcd does not say where a write ends: a pause this long counts as that. */
#define SETTLE_US	200
#define SETTLE_SLACK_US	50
#define SETTLE_LIMIT_US	(19 * USEC_PER_MSEC)

/* Retries come after 10 ms, 20 ms and so on, and then each second. */
#define FIRST_RETRY_MS		10
#define LAST_RETRY_MS		1000
#define LAST_LOGGED_RETRY_MS	30000	/* where the bus logs each one */
#define FAILURES_COUNTED	12
#define FAILURES_TO_RESTART	3

/* Waits until the writer pauses. Called with the lock, which it drops meanwhile. */
static void wait_for_pause(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;

	while (worker->mid_write && !worker->awaited &&
	       ktime_us_delta(ktime_get(), worker->pending_since) < SETTLE_LIMIT_US) {
		worker->mid_write = false;
		mutex_unlock(&oled->lock);
		usleep_range(SETTLE_US, SETTLE_US + SETTLE_SLACK_US);
		mutex_lock(&oled->lock);
	}
	worker->mid_write = false;
	worker->pending = false;
}

/* Makes the frame of this moment. Returns when it will be out of date by itself. */
static ktime_t make_frame(struct charoled *oled, ktime_t now)
{
	const struct charoled_config *config = &oled->panel.chip.config;
	const struct charoled_settings *settings = &oled->settings;
	struct charoled_frame *frame = &oled->panel.frame;
	const struct charoled_paint paint = {
		.frame = frame,
		.now = now,
		.on = settings->power_state == CHAROLED_POWER_ON && settings->look.brightness,
		.woken = oled->worker.woken,
		.last = oled->worker.phase != CHAROLED_WORKER_RUNS,
	};
	ktime_t next;

	frame->setup = (struct charoled_setup) {
		.font_table = settings->font_table,
		.one_line = config->dot_pages == 1,
		.graphic = settings->source == CHAROLED_SOURCE_GRAPHIC,
		.rotate = settings->rotate,
		.dimmed = config->dim &&
			  settings->look.brightness == CHAROLED_BRIGHTNESS_CONVERTER_OFF,
	};
	if (config->features & CHAROLED_HAS_LOOK)
		frame->look = settings->look;
	if (frame->setup.graphic)
		frame->dots = settings->dots;
	frame->show = CHAROLED_MODE_DISPLAY;

	next = oled->render ? oled->render(oled, &paint) : KTIME_MAX;
	if (!paint.on)
		frame->show = 0;
	oled->worker.woken = false;
	oled->settings.relight = false;

	return next;
}

static ktime_t refresh_due(const struct charoled *oled)
{
	u32 seconds = oled->settings.refresh_interval_s;

	if (oled->panel.state == CHAROLED_STATE_OFF)
		return KTIME_MAX;
	if (!seconds)
		return oled->worker.check_at;

	return min(oled->worker.check_at,
		   ktime_add(oled->panel.refreshed_at, ktime_set(seconds, 0)));
}

static enum charoled_act choose_act(struct charoled *oled, ktime_t now)
{
	struct charoled_worker *worker = &oled->worker;
	bool restart = oled->settings.restart || worker->failures >= FAILURES_TO_RESTART;

	oled->settings.restart = false;

	if (oled->settings.power_state == CHAROLED_POWER_OFF ||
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
	struct device *dev = oled->class_dev.parent;

	worker->error = error;
	if (error) {
		if (!worker->failures)
			dev_err_ratelimited(dev, "transfer failed: %pe; retrying\n",
					    ERR_PTR(error));
		worker->retry_at = ktime_add_ms(ktime_get(), retry_ms(oled));
		if (worker->failures < FAILURES_COUNTED)
			worker->failures++;
	} else if (worker->failures) {
		if (worker->failures > 1)
			dev_info_ratelimited(dev, "the panel answers again\n");
		worker->failures = 0;
		check_after_power_on(oled);
	}
}

/* Called with the lock, which it drops meanwhile. Returns when to run again. */
static ktime_t paint_panel(struct charoled *oled)
{
	struct charoled_worker *worker = &oled->worker;
	enum charoled_refresh_mode mode = oled->settings.refresh_mode;
	ktime_t now = ktime_get(), next;
	enum charoled_act act;
	int error;

	if (worker->phase == CHAROLED_WORKER_STOPPED)
		return KTIME_MAX;
	if (worker->failures && !worker->awaited && ktime_before(now, worker->retry_at))
		return worker->retry_at;

	next = make_frame(oled, now);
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

	return error ? worker->retry_at : min(next, refresh_due(oled));
}

static void charoled_work(struct work_struct *work)
{
	struct charoled *oled = container_of(work, struct charoled, worker.work);
	struct charoled_worker *worker = &oled->worker;
	ktime_t next;

	mutex_lock(&oled->lock);
	wait_for_pause(oled);
	worker->runs_begun++;
	next = paint_panel(oled);

	if (next == KTIME_MAX)
		hrtimer_cancel(&worker->timer);
	else
		hrtimer_start(&worker->timer, next, HRTIMER_MODE_ABS);

	WRITE_ONCE(worker->runs_ended, worker->runs_begun);
	mutex_unlock(&oled->lock);
	wake_up_all(&worker->run_ended);
}

/* Not delayed work: the timer wheel is seconds late on a minute. */
static enum hrtimer_restart charoled_timer(struct hrtimer *timer)
{
	struct charoled_worker *worker = container_of(timer, struct charoled_worker, timer);

	queue_work(worker->queue, &worker->work);

	return HRTIMER_NORESTART;
}

/* Has the worker bring a change to the panel. Called with the lock. */
void charoled_commit(struct charoled *oled, enum charoled_change change)
{
	struct charoled_worker *worker = &oled->worker;

	lockdep_assert_held(&oled->lock);

	worker->mid_write |= change == CHAROLED_CHANGE_MID_WRITE;
	worker->woken |= change == CHAROLED_CHANGE_SETTING;
	if (worker->pending)
		return;

	worker->pending = true;
	worker->pending_since = ktime_get();
	queue_work(worker->queue, &worker->work);
}

/*
 * Like charoled_commit(), but returns once the panel has every change, or with
 * the error of the bus. It drops the lock meanwhile.
 *
 * flush_work() would not do: it misses work that the timer is just queuing.
 */
int charoled_commit_and_wait(struct charoled *oled, enum charoled_change change)
{
	struct charoled_worker *worker = &oled->worker;
	unsigned int run = worker->runs_begun + 1;

	worker->awaited = true;
	charoled_commit(oled, change);

	mutex_unlock(&oled->lock);
	wait_event(worker->run_ended, (int)(READ_ONCE(worker->runs_ended) - run) >= 0);
	mutex_lock(&oled->lock);

	return worker->error;
}

/* The panel starts up in the background. */
void charoled_worker_start(struct charoled *oled)
{
	mutex_lock(&oled->lock);
	oled->worker.phase = CHAROLED_WORKER_RUNS;
	charoled_commit(oled, CHAROLED_CHANGE_SETTING);
	mutex_unlock(&oled->lock);
}

/* One last run. After it the bus is silent, whatever is written. */
void charoled_worker_stop(struct charoled *oled, bool keep_picture)
{
	mutex_lock(&oled->lock);
	oled->worker.phase = keep_picture ? CHAROLED_WORKER_STOPS_LIT : CHAROLED_WORKER_STOPS_DARK;
	charoled_commit_and_wait(oled, CHAROLED_CHANGE_PICTURE);
	mutex_unlock(&oled->lock);

	charoled_link_wait(&oled->panel.chip.link);
}

/* Darkens the panel. The bus is then silent until charoled_worker_resume(). */
void charoled_worker_suspend(struct charoled *oled)
{
	charoled_worker_stop(oled, false);
	charoled_power_suspend(&oled->panel.chip);
}

void charoled_worker_resume(struct charoled *oled)
{
	charoled_power_resume(&oled->panel.chip);
	mutex_lock(&oled->lock);
	check_after_power_on(oled);
	mutex_unlock(&oled->lock);
	charoled_worker_start(oled);
}

/* devres has removed the front ends by now, so nothing queues the work again. */
static void charoled_worker_release(void *data)
{
	struct charoled *oled = data;

	charoled_worker_stop(oled, false);
	cancel_work_sync(&oled->worker.work);
}

int devm_charoled_worker_init(struct charoled *oled, struct workqueue_struct *queue)
{
	struct charoled_worker *worker = &oled->worker;

	INIT_WORK(&worker->work, charoled_work);
	worker->queue = queue;
	hrtimer_init(&worker->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	worker->timer.function = charoled_timer;
	init_waitqueue_head(&worker->run_ended);
	worker->check_at = KTIME_MAX;
	/* Front ends commit as they register, and the panel is to start only once. */
	worker->phase = CHAROLED_WORKER_STOPPED;

	return devm_add_action(oled->class_dev.parent, charoled_worker_release, oled);
}
