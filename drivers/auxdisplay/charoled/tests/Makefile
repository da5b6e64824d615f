# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_CHAROLED_KUNIT_TEST) += charoled-test.o
charoled-test-y := diff-test.o font-test.o property-test.o terminal-test.o

ifeq ($(CONFIG_CHAROLED_KUNIT_TEST),m)
charoled-test-y += logic.o
# The driver does not export its tracepoints either.
CFLAGS_logic.o := -DNOTRACE
endif
