/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints that show what passes between the driver and a chip. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM charoled

#if !defined(CHAROLED_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define CHAROLED_TRACE_H

#include <linux/device.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

#define CHAROLED_TRACE_NAME	32

/*
 * Recorded when the transfer is over. Where one transfer holds an instruction
 * and its data, as on I2C, each has an event, and both have its result.
 */
DECLARE_EVENT_CLASS(charoled_transfer,
		    TP_PROTO(const struct device *dev, const u8 *bytes, size_t count, int result),
		    TP_ARGS(dev, bytes, count, result),
		    TP_STRUCT__entry(__array(char, device, CHAROLED_TRACE_NAME)
				     __field(int, result)
				     __dynamic_array(u8, bytes, count)),
		    TP_fast_assign(strscpy(__entry->device, dev_name(dev), CHAROLED_TRACE_NAME);
				   __entry->result = result;
				   memcpy(__get_dynamic_array(bytes), bytes, count);),
		    TP_printk("%s [%s] result=%d", __entry->device,
			      __print_hex(__get_dynamic_array(bytes),
					  __get_dynamic_array_len(bytes)),
			      __entry->result)
);

DEFINE_EVENT(charoled_transfer, charoled_instruction,
	     TP_PROTO(const struct device *dev, const u8 *bytes, size_t count, int result),
	     TP_ARGS(dev, bytes, count, result)
);

DEFINE_EVENT(charoled_transfer, charoled_data,
	     TP_PROTO(const struct device *dev, const u8 *bytes, size_t count, int result),
	     TP_ARGS(dev, bytes, count, result)
);

/* Half an instruction, which brings a chip on four data lines into step */
DEFINE_EVENT(charoled_transfer, charoled_nibble,
	     TP_PROTO(const struct device *dev, const u8 *bytes, size_t count, int result),
	     TP_ARGS(dev, bytes, count, result)
);

/* What a read of the status register gave */
DEFINE_EVENT(charoled_transfer, charoled_status,
	     TP_PROTO(const struct device *dev, const u8 *bytes, size_t count, int result),
	     TP_ARGS(dev, bytes, count, result)
);

/* Recorded before the transfers that make up the step. */
DECLARE_EVENT_CLASS(charoled_step,
		    TP_PROTO(const struct device *dev),
		    TP_ARGS(dev),
		    TP_STRUCT__entry(__array(char, device, CHAROLED_TRACE_NAME)),
		    TP_fast_assign(strscpy(__entry->device, dev_name(dev), CHAROLED_TRACE_NAME);),
		    TP_printk("%s", __entry->device)
);

DEFINE_EVENT(charoled_step, charoled_start,
	     TP_PROTO(const struct device *dev),
	     TP_ARGS(dev)
);

DEFINE_EVENT(charoled_step, charoled_refresh,
	     TP_PROTO(const struct device *dev),
	     TP_ARGS(dev)
);

#endif /* CHAROLED_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
