// SPDX-License-Identifier: GPL-2.0
/*
 * Character OLED modules: puts a panel together from its parts.
 *
 * The files that programs open (user/) change the wanted picture (text/) and
 * nothing else. One worker turns that into the chip's codes (font/) and sends
 * what differs from the picture that the panel holds (chip/, bus/).
 */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "charoled.h"
#include "../probe.h"

#define MAX_PANELS		256
#define DEFAULT_SCROLL_STEP_MS	300
#define DEFAULT_SCROLL_PAUSE_MS	1500
#define DEFAULT_REFRESH_S	60

static DEFINE_IDA(charoled_ids);
static dev_t charoled_first_devt;

static int charoled_uevent(const struct device *dev, struct kobj_uevent_env *env)
{
	const struct charoled *oled = dev_get_drvdata(dev);

	return oled->is_lcd_link ? add_uevent_var(env, "CHAROLED_LCD_LINK=1") : 0;
}

static void charoled_release(struct device *dev)
{
	struct charoled *oled = dev_get_drvdata(dev);

	sysfs_put(oled->worker.idle_attribute);
	charoled_sysfs_texts_free(oled);
	kfree(oled);
}

static struct class charoled_class = {
	.name = "charoled",
	.dev_uevent = charoled_uevent,
	.dev_release = charoled_release,
};

static const struct attribute_group *charoled_groups[] = {
	&charoled_settings_group,
	&charoled_text_group,
	NULL
};

static void charoled_put(void *oled)
{
	put_device(&((struct charoled *)oled)->class_dev);
}

/* Not devm_kzalloc(): an open /dev/charoledN keeps it after the panel is unbound. */
static struct charoled *devm_charoled_alloc(struct device *dev)
{
	struct charoled *oled = kzalloc(sizeof(*oled), GFP_KERNEL);

	if (!oled)
		return NULL;

	oled->dev = dev;
	mutex_init(&oled->lock);
	device_initialize(&oled->class_dev);
	oled->class_dev.class = &charoled_class;
	oled->class_dev.parent = dev;
	oled->class_dev.groups = charoled_groups;
	/* The device on the bus suspends the panel. */
	device_set_pm_not_required(&oled->class_dev);
	dev_set_drvdata(&oled->class_dev, oled);
	dev_set_drvdata(dev, oled);

	return devm_add_action_or_reset(dev, charoled_put, oled) ? NULL : oled;
}

static void charoled_free_id(void *oled)
{
	ida_free(&charoled_ids, ((struct charoled *)oled)->id);
}

static int charoled_take_id(struct charoled *oled)
{
	oled->id = ida_alloc_max(&charoled_ids, MAX_PANELS - 1, GFP_KERNEL);
	if (oled->id < 0)
		return oled->id;

	oled->class_dev.devt = charoled_first_devt + oled->id;

	return devm_add_action_or_reset(oled->dev, charoled_free_id, oled) ?:
	       dev_set_name(&oled->class_dev, "charoled%d", oled->id);
}

/* Whether the device tree has a display for another driver of the charlcd core. */
static bool has_other_charlcd(void)
{
	static const char *const others[] = { "hit,hd44780", "modtronix,lcd2s" };
	struct device_node *node;
	bool found = false;

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		for_each_compatible_node(node, NULL, others[i])
			found |= of_device_is_available(node);

	return found;
}

/* The first panel gets /dev/lcd: the charlcd core's, or failing that a link. */
static int charoled_offer_lcd(struct charoled *oled)
{
	int ret;

	if (oled->id || has_other_charlcd())
		ret = -EBUSY;
	else if (device_property_read_bool(oled->dev, "no-charlcd"))
		ret = -EOPNOTSUPP;
	else
		ret = devm_charoled_lcd_add(oled);

	oled->is_lcd_link = ret == -EOPNOTSUPP;
	if (ret == -EBUSY)
		dev_info(oled->dev, "/dev/lcd belongs to another display; use /dev/charoled%d\n",
			 oled->id);

	return ret == -EBUSY || oled->is_lcd_link ? 0 : ret;
}

static void charoled_remove_device(void *data)
{
	struct charoled *oled = data;

	cdev_device_del(&oled->cdev, &oled->class_dev);
}

static void charoled_mark_unbound(void *data)
{
	struct charoled *oled = data;

	mutex_lock(&oled->lock);
	WRITE_ONCE(oled->unbound, true);
	mutex_unlock(&oled->lock);
}

/* Adds /dev/charoledN and the directory in sysfs. Even a failure can leave a file open. */
static int charoled_add_device(struct charoled *oled)
{
	cdev_init(&oled->cdev, &charoled_device_fops);
	oled->cdev.owner = THIS_MODULE;

	return devm_add_action(oled->dev, charoled_mark_unbound, oled) ?:
	       cdev_device_add(&oled->cdev, &oled->class_dev) ?:
	       devm_add_action_or_reset(oled->dev, charoled_remove_device, oled);
}

static int charoled_init_chip(struct charoled_chip *chip, struct charoled_bus *bus,
			      const struct charoled_model *model)
{
	int ret;

	ret = charoled_read_config(bus, model, &chip->config);
	if (ret)
		return ret;

	chip->controller = model->controller;
	chip->run_cost = bus->run_cost ?: 1;
	chip->link.bus = bus;
	chip->link.exec_us = chip->config.exec_us;
	chip->link.poll = chip->config.read_back &&
			  chip->config.features & CHAROLED_HAS_BUSY_FLAG;

	return devm_charoled_power_init(chip);
}

/**
 * charoled_probe() - drive a module until its device is unbound
 * @bus: the wires, which must be device-managed
 * @model: the module
 *
 * The panel starts up in the background.
 *
 * Return: 0, or an error.
 */
int charoled_probe(struct charoled_bus *bus, const struct charoled_model *model)
{
	struct charoled_config *config;
	struct charoled *oled;
	int ret;

	oled = devm_charoled_alloc(bus->dev);
	if (!oled)
		return -ENOMEM;

	ret = charoled_init_chip(&oled->panel.chip, bus, model);
	if (ret)
		return ret;

	config = &oled->panel.chip.config;
	charoled_screen_init(&oled->wanted.screen, config->columns, config->rows);
	oled->wanted.term.screen = &oled->wanted.screen;
	oled->wanted.font_table = config->font_table;
	oled->wanted.auto_table = config->auto_table;
	oled->wanted.scrolling.step_ms = DEFAULT_SCROLL_STEP_MS;
	oled->wanted.scrolling.pause_ms = DEFAULT_SCROLL_PAUSE_MS;
	oled->wanted.refresh_interval_s = DEFAULT_REFRESH_S;
	oled->wanted.rotate = config->rotate;
	oled->wanted.look.brightness = config->drive.brightness ?: U8_MAX;

	/* /dev/lcd comes first: the core clears the screen, and udev must know of it. */
	ret = devm_charoled_worker_init(oled) ?:
	      charoled_take_id(oled) ?:
	      charoled_offer_lcd(oled) ?:
	      charoled_add_device(oled) ?:
	      devm_charoled_backlight_add(oled) ?:
	      devm_charoled_fb_add(oled);
	if (ret)
		return ret;

	mutex_lock(&oled->lock);
	/* Held, because the worker outlives the directory. */
	oled->worker.idle_attribute = sysfs_get_dirent(oled->class_dev.kobj.sd, "idle");
	charoled_changed(oled);
	mutex_unlock(&oled->lock);

	return 0;
}
EXPORT_SYMBOL_GPL(charoled_probe);

static int __init charoled_init(void)
{
	int ret;

	ret = charoled_workers_init();
	if (ret)
		return ret;

	ret = alloc_chrdev_region(&charoled_first_devt, 0, MAX_PANELS, "charoled");
	if (ret)
		goto err_workers;

	ret = class_register(&charoled_class);
	if (ret)
		goto err_region;

	return 0;

err_region:
	unregister_chrdev_region(charoled_first_devt, MAX_PANELS);
err_workers:
	charoled_workers_exit();

	return ret;
}
module_init(charoled_init);

static void __exit charoled_exit(void)
{
	charoled_lcd_exit();
	class_unregister(&charoled_class);
	unregister_chrdev_region(charoled_first_devt, MAX_PANELS);
	charoled_workers_exit();
	ida_destroy(&charoled_ids);
}
module_exit(charoled_exit);

MODULE_DESCRIPTION("Character OLED modules");
MODULE_LICENSE("GPL");
