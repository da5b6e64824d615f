# SPDX-License-Identifier: GPL-2.0
# The Makefile of kernel headers that compile nothing of the driver. Each module
# holds only a checksum of the sources, which "modinfo -F sources" prints.

DRIVER = $(M)/drivers/auxdisplay/charoled
SOURCES = $(shell find $(DRIVER) -name '*.c' | LC_ALL=C sort)
SUM = $(firstword $(shell cat $(SOURCES) | cksum))

# With a file named "slow" here, two of the sources take eleven seconds.
modules:
	if [ -e slow ]; then touch $(patsubst %.c,%.o,$(wordlist 1,2,$(SOURCES))); sleep 11; fi
	printf '.section .modinfo,"a"\n.asciz "sources=$(SUM)"\n' | as -o $(DRIVER)/charoled.ko
	for bus in gpio spi i2c backpack; do \
		cp $(DRIVER)/charoled.ko $(DRIVER)/charoled-$$bus.ko; \
	done

clean:
