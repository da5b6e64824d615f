/* SPDX-License-Identifier: GPL-2.0 */
/* Writes a string of bytes through any I2C adapter, also one that has only SMBus. */
#ifndef CHAROLED_I2C_WRITE_H
#define CHAROLED_I2C_WRITE_H

#include <linux/i2c.h>
#include <linux/minmax.h>

/* How many bytes one transfer can have after the address, if @wanted are enough. */
static inline size_t charoled_i2c_longest_write(struct i2c_adapter *adapter, size_t wanted)
{
	size_t length = 0;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		length = wanted;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		length = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		length = 2;

	if (adapter->quirks && adapter->quirks->max_write_len)
		length = min_t(size_t, length, adapter->quirks->max_write_len);

	return length;
}

/* To SMBus the first byte is a command, but on the wire it is a byte like the rest. */
static inline int charoled_i2c_send(struct i2c_client *client, const u8 *bytes, size_t length)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, length);
		if (ret < 0)
			return ret;

		return ret == length ? 0 : -EIO;
	}

	if (length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (length == 2 && i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
}

#endif /* CHAROLED_I2C_WRITE_H */
