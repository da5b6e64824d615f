# SPDX-License-Identifier: GPL-2.0
#
# The out-of-tree stand-in for drivers/auxdisplay/charoled/Kconfig: build each
# part that the kernel can support. Any of these can be set on the make line.

CONFIG_CHAROLED ?= m
CONFIG_CHAROLED_COMPAT ?= y
CONFIG_CHAROLED_TEXT ?= y
CONFIG_CHAROLED_WS0010 ?= y
CONFIG_CHAROLED_US2066 ?= y
CONFIG_CHAROLED_GPIO ?= $(if $(CONFIG_GPIOLIB),m)
CONFIG_CHAROLED_SPI ?= $(if $(CONFIG_SPI_MASTER),m)
CONFIG_CHAROLED_I2C ?= $(and $(CONFIG_I2C),$(filter y,$(CONFIG_CHAROLED_US2066)),m)
CONFIG_CHAROLED_BACKPACK ?= $(if $(CONFIG_I2C),m)
CONFIG_CHAROLED_BACKLIGHT ?= $(if $(CONFIG_BACKLIGHT_CLASS_DEVICE),y)
CONFIG_CHAROLED_FB ?= $(and $(CONFIG_FB_DEFERRED_IO),$(CONFIG_FB_SYS_FILLRECT), \
	$(CONFIG_FB_SYS_COPYAREA),$(CONFIG_FB_SYS_IMAGEBLIT), \
	$(CONFIG_FB_SYS_FOPS)$(CONFIG_FB_SYSMEM_FOPS),y)

# The newest kernel whose struct charlcd has been compared with compat/charlcd.h.
# A different layout would crash the kernel at boot, so later ones get the link.
charoled-last-compared := 7.3
charoled-core-is-known := $(filter $(charoled-last-compared), \
	$(shell printf '%s\n' $(VERSION).$(PATCHLEVEL) $(charoled-last-compared) | sort -V | tail -n 1))
CONFIG_CHAROLED_LCD ?= $(and $(CONFIG_CHARLCD)$(CHARLCD_SOURCE),$(charoled-core-is-known),y)

charoled-parts := WS0010 US2066 BACKLIGHT COMPAT FB LCD TEXT

export CONFIG_CHAROLED $(addprefix CONFIG_CHAROLED_,GPIO SPI I2C BACKPACK)
export $(addprefix CONFIG_CHAROLED_,$(charoled-parts))

subdir-ccflags-y += $(foreach part,$(charoled-parts), \
	$(if $(filter y,$(CONFIG_CHAROLED_$(part))),-DCONFIG_CHAROLED_$(part)=1))

# Never add -Os here to save memory: GCC then stops aligning functions, and an
# arm64 kernel with ftrace crashes as it loads the module.
subdir-ccflags-y += -include $(src)/drivers/auxdisplay/charoled/compat/kernel.h

obj-m += drivers/auxdisplay/charoled/

# For a kernel without charlcd: the folder of charlcd.c and .h from its source.
ifdef CHARLCD_SOURCE
obj-m += charlcd.o
clean-files += charlcd.c

$(obj)/charlcd.c:
	$(Q)echo '#include "$(CHARLCD_SOURCE)/charlcd.c"' >$@
endif
