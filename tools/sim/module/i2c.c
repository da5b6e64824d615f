// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C controller that stands for a Pi's, on two open-drain lines. The
 * kernel's bit-banging algorithm makes the edges. It counts in microseconds,
 * which is too coarse for 400 kHz, so the times are kept here.
 */
#include <linux/delay.h>
#include <linux/i2c-algo-bit.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "sim.h"

struct speed {
	u32 hz;
	u32 low_ns;	/* also the time that the bus is free between transfers */
	u32 high_ns;	/* also the setup and hold times of START and STOP */
	u32 hold_ns;	/* of data; the SSD1311 asks for 460 */
	u32 setup_ns;
};

static bool i2c_fast, i2c_fast_plus;

static const struct speed *speed(void)
{
	static const struct speed standard = { 100000, 5000, 5000, 500, 250 };
	static const struct speed fast = { 400000, 1300, 1200, 500, 250 };
	static const struct speed fast_plus = { 1000000, 500, 500, 100, 50 };

	return i2c_fast_plus ? &fast_plus : i2c_fast ? &fast : &standard;
}

/* The tree tells drivers of the speed, as it does after dtparam=i2c_arm_baudrate. */
static int set_speed(const char *text, const struct kernel_param *parameter)
{
	int err = param_set_bool(text, parameter);
	struct device_node *node;

	for_each_compatible_node(node, NULL, "charoled,sim-i2c") {
		struct property *clock = of_find_property(node, "clock-frequency", NULL);

		if (clock)
			*(__be32 *)clock->value = cpu_to_be32(speed()->hz);
	}
	return err;
}

module_param_call(i2c_fast, set_speed, param_get_bool, &i2c_fast, 0644);
MODULE_PARM_DESC(i2c_fast, "400 kHz instead of 100 kHz");
module_param_call(i2c_fast_plus, set_speed, param_get_bool, &i2c_fast_plus, 0644);
MODULE_PARM_DESC(i2c_fast_plus, "1 MHz");

static bool smbus_only;
module_param(smbus_only, bool, 0644);
MODULE_PARM_DESC(smbus_only, "SMBus transactions only, I2C blocks among them");

static bool smbus_no_block;
module_param(smbus_no_block, bool, 0644);
MODULE_PARM_DESC(smbus_no_block, "SMBus transactions of a byte or a word only");

static struct i2c_adapter_quirks limits;
module_param_named(i2c_max_write, limits.max_write_len, ushort, 0644);
MODULE_PARM_DESC(i2c_max_write, "The longest write, in bytes after the address");

/**
 * struct sim_i2c - one controller
 * @adapter: what drivers see, with the board's limits
 * @wire: makes the edges of any transfer; not registered
 * @bits: its access to the lines
 * @sda: the data line
 * @scl: the clock line
 * @fell_ns: when the clock last fell
 * @clock_low: it has not risen since
 */
struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter wire;
	struct i2c_algo_bit_data bits;
	u32 sda;
	u32 scl;
	u64 fell_ns;
	bool clock_low;
};

static void set_sda(void *data, int high)
{
	struct sim_i2c *bus = data;

	sim_line_drive(bus->sda, high ? MODEL_UNDRIVEN : MODEL_LOW);
	/* If another task has run, the clock's low time is over already. */
	if (bus->clock_low)
		ndelay(speed()->setup_ns);
	else
		ndelay(high ? speed()->low_ns : speed()->high_ns);
}

static void set_scl(void *data, int high)
{
	struct sim_i2c *bus = data;
	s64 rest_ns = bus->fell_ns + speed()->low_ns - sim_now();

	if (high && rest_ns > 0)
		ndelay(rest_ns);
	sim_line_drive(bus->scl, high ? MODEL_UNDRIVEN : MODEL_LOW);
	bus->clock_low = !high;
	if (high) {
		ndelay(speed()->high_ns);
		return;
	}
	bus->fell_ns = sim_now();
	ndelay(speed()->hold_ns);
	/* On a Pi the caller sleeps through a transfer, and others run. */
	cond_resched();
}

static int get_sda(void *data)
{
	struct sim_i2c *bus = data;

	return sim_line_sample(bus->sda, true);
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	if (smbus_no_block)
		return I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
		       I2C_FUNC_SMBUS_WORD_DATA;
	return I2C_FUNC_SMBUS_EMUL | (smbus_only ? 0 : I2C_FUNC_I2C);
}

/* A Pi has one error for every byte that is not acknowledged. */
static int as_on_a_pi(int result)
{
	return result == -ENXIO || result == -EIO ? -EREMOTEIO : result;
}

static int plain_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return -EOPNOTSUPP;
	return as_on_a_pi(__i2c_transfer(&bus->wire, messages, count));
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int protocol, union i2c_smbus_data *data)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);

	if (smbus_no_block && protocol > I2C_SMBUS_WORD_DATA)
		return -EOPNOTSUPP;
	return as_on_a_pi(__i2c_smbus_xfer(&bus->wire, address, flags, direction, command,
					   protocol, data));
}

static const struct i2c_algorithm i2c_algorithm = {
	.xfer = plain_transfer,
	.smbus_xfer = smbus_transfer,
	.functionality = i2c_functionality,
};

static int i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);

	if (!bus)
		return -ENOMEM;
	if (device_property_read_u32(dev, "sda-line", &bus->sda) || bus->sda >= SIM_LINES - 1)
		return dev_err_probe(dev, -EINVAL, "sda-line is missing or too high\n");
	bus->scl = bus->sda + 1;

	bus->bits.data = bus;
	bus->bits.setsda = set_sda;
	bus->bits.setscl = set_scl;
	bus->bits.getsda = get_sda;
	bus->wire.algo = &i2c_bit_algo;
	bus->wire.algo_data = &bus->bits;
	bus->wire.quirks = &limits;
	bus->wire.dev.init_name = dev_name(dev);

	strscpy(bus->adapter.name, "sim-i2c");
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &i2c_algorithm;
	bus->adapter.quirks = &limits;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	i2c_set_adapdata(&bus->adapter, bus);
	return devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id i2c_matches[] = {
	{ .compatible = "charoled,sim-i2c" },
	{ }
};

struct platform_driver sim_i2c_driver = {
	.driver.name = "sim-i2c",
	.driver.of_match_table = i2c_matches,
	.probe = i2c_probe,
};
