// SPDX-License-Identifier: GPL-2.0
/* Another device on a panel's supply, which lets go of it late in a suspend. */
#include <linux/mod_devicetable.h>
#include <linux/regulator/consumer.h>

#include "sim.h"

static int consumer_probe(struct platform_device *pdev)
{
	struct regulator *supply = devm_regulator_get(&pdev->dev, "vdd");

	if (IS_ERR(supply))
		return PTR_ERR(supply);
	platform_set_drvdata(pdev, supply);
	return regulator_enable(supply);
}

/* By now the panels and their buses are suspended. */
static int consumer_suspend_late(struct device *dev)
{
	struct regulator *supply = dev_get_drvdata(dev);
	int err;

	sim_panels_log("before the consumer sleeps");
	err = regulator_disable(supply);
	dev_info(dev, "leaves its supply %s\n", regulator_is_enabled(supply) ? "on" : "off");
	return err;
}

static int consumer_resume_early(struct device *dev)
{
	int err = regulator_enable(dev_get_drvdata(dev));

	sim_panels_log("after the consumer wakes");
	return err;
}

static const struct dev_pm_ops consumer_pm_ops = {
	LATE_SYSTEM_SLEEP_PM_OPS(consumer_suspend_late, consumer_resume_early)
};

static const struct of_device_id consumer_matches[] = {
	{ .compatible = "charoled,sim-consumer" },
	{ }
};

struct platform_driver sim_consumer_driver = {
	.driver.name = "sim-consumer",
	.driver.of_match_table = consumer_matches,
	.driver.pm = &consumer_pm_ops,
	.driver.suppress_bind_attrs = true,
	.probe = consumer_probe,
};
