// SPDX-License-Identifier: GPL-2.0
/*
 * Character OLED modules on the US2066's own I2C interface.
 *
 * A control byte says whether instructions or data follow, and whether just
 * one byte does, before another control byte.
 */

#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../probe.h"
#include "i2c-write.h"

#define CONTROL_ONE_BYTE	BIT(7)
#define CONTROL_DATA		BIT(6)

#define ADDRESS_LOW		0x3c
#define ADDRESS_HIGH		0x3d

#define PAIR			2	/* a control byte and one more */
/* The bytes that a run takes besides its data: address, a pair, a control byte */
#define RUN_COST		4
#define MAX_TRANSFER		(PAIR + 1 + CHAROLED_RAM_SIZE)

struct charoled_i2c {
	struct charoled_bus bus;
	struct i2c_client *client;
	bool smbus_only;
	size_t max_length;
};

static struct charoled_i2c *to_i2c(struct charoled_bus *bus)
{
	return container_of(bus, struct charoled_i2c, bus);
}

static int charoled_i2c_write_run(struct charoled_bus *bus, int command, const u8 *data,
				  size_t count)
{
	struct charoled_i2c *port = to_i2c(bus);
	u8 bytes[MAX_TRANSFER];
	int ret = 0;

	while (!ret && (command != CHAROLED_NO_COMMAND || count)) {
		size_t length = 0;

		if (command != CHAROLED_NO_COMMAND) {
			bytes[length++] = CONTROL_ONE_BYTE;
			bytes[length++] = command;
			command = CHAROLED_NO_COMMAND;
		}
		if (count && length + PAIR <= port->max_length) {
			size_t part = min(count, port->max_length - length - 1);

			bytes[length++] = CONTROL_DATA;
			memcpy(bytes + length, data, part);
			length += part;
			data += part;
			count -= part;
		}
		ret = charoled_i2c_send(port->client, bytes, length);
	}

	return ret;
}

static int charoled_i2c_write(struct charoled_bus *bus, bool data, u8 byte)
{
	return charoled_i2c_write_run(bus, data ? CHAROLED_NO_COMMAND : byte, &byte, data);
}

/* The last control byte, an instruction's, has chosen the status register. */
static int charoled_i2c_read_status(struct charoled_bus *bus, u8 *status, size_t count)
{
	struct charoled_i2c *port = to_i2c(bus);
	int ret = 0;

	if (!port->smbus_only)
		ret = i2c_master_recv(port->client, status, count);

	for (size_t i = 0; port->smbus_only && ret >= 0 && i < count; i++) {
		ret = i2c_smbus_read_byte(port->client);
		status[i] = ret;
	}

	return min(ret, 0);
}

static const struct charoled_bus_ops charoled_i2c_ops = {
	.write = charoled_i2c_write,
	.write_run = charoled_i2c_write_run,
	.read_status = charoled_i2c_read_status,
};

static int charoled_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct charoled_i2c *port;

	/* Then the address is an expander's: see backpack.c. */
	if (device_property_present(dev, "backpack"))
		return -ENODEV;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->client = client;
	port->smbus_only = !i2c_check_functionality(client->adapter, I2C_FUNC_I2C);
	port->max_length = charoled_i2c_longest_write(client->adapter, MAX_TRANSFER);
	if (port->max_length < PAIR)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write two bytes\n");

	port->bus.dev = dev;
	port->bus.ops = &charoled_i2c_ops;
	port->bus.run_cost = RUN_COST;
	port->bus.no_answer_message =
		devm_kasprintf(dev, GFP_KERNEL,
			       "nothing answers at 0x%02x; these modules can also be at 0x%02x",
			       client->addr,
			       client->addr == ADDRESS_LOW ? ADDRESS_HIGH : ADDRESS_LOW);
	if (!port->bus.no_answer_message)
		return -ENOMEM;

	return charoled_probe(&port->bus, charoled_find_model(dev, client->name) ?:
					  charoled_find_model(dev, "us2066"));
}

static void charoled_i2c_shutdown(struct i2c_client *client)
{
	charoled_shutdown(&client->dev);
}

static const struct of_device_id charoled_i2c_of_match[] = {
#define US2066_MODULE(model, vendor, ...) { .compatible = vendor "," model },
#define WS0010_MODULE(...)
#include "../chip/model-table.h"
	{ }
};
MODULE_DEVICE_TABLE(of, charoled_i2c_of_match);

static const struct i2c_device_id charoled_i2c_ids[] = {
#define US2066_MODULE(model, ...) { .name = model },
#define WS0010_MODULE(...)
#include "../chip/model-table.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, charoled_i2c_ids);

static struct i2c_driver charoled_i2c_driver = {
	.driver = {
		.name = "charoled",
		.of_match_table = charoled_i2c_of_match,
		.pm = pm_sleep_ptr(&charoled_pm_ops),
	},
	.id_table = charoled_i2c_ids,
	.probe = charoled_i2c_probe,
	.shutdown = charoled_i2c_shutdown,
};
module_i2c_driver(charoled_i2c_driver);

MODULE_DESCRIPTION("Character OLED modules on I2C");
MODULE_LICENSE("GPL");
