# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# What the tests of installing share. Each runs in a scratch root of its own,
# which it dresses up as a Raspberry Pi. Apt, dpkg and DKMS are the real ones.
# The "Pi kernels" have the simulator's kernel for headers, so that the
# simulator, booted in the same root, can run what DKMS has built.

[ -d /run/changes ] || [ "${1:-}" = --inside ] ||
	exec "${0%/*}/scratch-root" "$(realpath "$0")"
. "${0%/*}/../charoled/lib.sh"

export DEBIAN_FRONTEND=noninteractive PATH=$PATH:/usr/sbin:/sbin
unset MAKEFLAGS MFLAGS MAKELEVEL DESTDIR
# shellcheck disable=SC2034 # for the tests
OLD_KERNEL=6.12.1+rpt-rpi-v8 NEW_KERNEL=6.12.2+rpt-rpi-v8
MODULES='charoled charoled-backpack charoled-gpio charoled-i2c charoled-spi'

# succeeds COMMAND...: what it prints is in SAID.
succeeds() {
	capture "$@"
	SAID=$OUT$ERR
	expect_eq "$STATUS" 0 "the status of $*" || { note "$SAID" && return 1; }
}

apt_get() {
	succeeds apt-get -q -y -o Dpkg::Use-Pty=0 --no-install-recommends "$@"
}

# set_uname RELEASE [MACHINE]: what "uname -r" and "uname -m" will say.
set_uname() {
	[ -e /bin/uname.real ] || mv /bin/uname /bin/uname.real
	install /dev/stdin /bin/uname <<-END
		#!/bin/sh
		case \$1 in
		-r) echo $1 ;;
		-m) echo ${2:-$(uname.real -m)} ;;
		*) exec /bin/uname.real "\$@" ;;
		esac
	END
}

# make_pi BOOT-FOLDER RELEASE: the latter is the running kernel.
make_pi() {
	mkdir -p "$1/overlays"
	echo '[all]' >"$1/config.txt"
	echo theirs >"$1/overlays/hd44780-lcd.dtbo"
	set_uname "$2"
}

# add_image RELEASE: a kernel without its headers.
add_image() {
	mkdir -p "/lib/modules/$1"
	touch "/lib/modules/$1"/modules.{order,builtin,builtin.modinfo}
	depmod "$1"
}

# quick_headers FOLDER: for the cases that load no module. DKMS takes them for
# real, but they compile nothing of the driver.
quick_headers() {
	mkdir -p "$1/include"
	printf 'CONFIG_%s=y\n' GPIOLIB SPI_MASTER I2C >"$1/.config"
	cp "${SELF%/*}/quick-headers.mk" "$1/Makefile"
}

# add_quick_kernel RELEASE
add_quick_kernel() {
	quick_headers "/lib/modules/$1/build"
	add_image "$1"
}

# add_kernel RELEASE [OPTION]: its headers, with that option hidden from DKMS.
add_kernel() {
	local headers=/lib/modules/$1/build kernel

	kernel=$("$TOP/tools/sim/kernel" lean) || return
	mkdir -p "$headers/include"
	grep -v "^CONFIG_${2:-}=" "$kernel/.config" >"$headers/.config"
	cat >"$headers/Makefile" <<-END
		modules clean:
		$(printf '\t')\$(MAKE) -C $kernel ARCH=um ${2:+CONFIG_$2=} \$@
	END
	add_image "$1"
}

# kernel_hooks STEP RELEASE: as a kernel's package runs them.
kernel_hooks() {
	succeeds run-parts --exit-on-error --regex 'charoled$|^dkms$' --arg="$2" "/etc/kernel/$1.d"
}

# copy_checkout FOLDER: with the changes that are not yet committed.
copy_checkout() {
	mkdir -p "$1"
	tar -C "$TOP" -c --anchored --exclude=./build --exclude=./.git . |
		tar -C "$1" -x --no-same-owner
}

# expect_modules RELEASE [NAMES]: DKMS has installed just these.
expect_modules() {
	expect_eq "$(find "/lib/modules/$1" -path '*/updates/dkms/*' -printf '%f\n' |
		sed 's/\.ko.*//' | sort | paste -sd' ')" "${2-$MODULES}" "the modules of $1"
}

# expect_overlays FOLDER [BUSES]
expect_overlays() {
	local bus

	for bus in ${2:-gpio spi i2c pcf8574 backpack}; do
		expect cmp "/usr/lib/charoled/overlays/charoled-$bus.dtbo" "$1/charoled-$bus.dtbo"
	done
}

# Every file that was written, and all that is where installing puts folders.
# The lists of accounts are written when the service's user comes, and when it goes.
snapshot() {
	find /run/changes/{etc,usr,var/tmp} ! -type d 2>/dev/null |
		grep -vE '/changes/etc/((passwd|group|g?shadow|sub[ug]id)-?|\.pwd\.lock)$'
	find /boot /lib/modules/ /var/lib/dkms
}

# expect_no_trace [SNAPSHOT]
expect_no_trace() {
	expect_eq "$(find /run/changes/{etc,usr,var/lib} /boot /lib/modules/ /var/lib/dkms \
		-name '*charoled*' -o -name 'charlcd' -o -name 'charlcd.ko*')" '' 'what is left'
	expect_eq "$(grep charoled /etc/{passwd,group})" '' 'the accounts that are left'
	[ $# = 0 ] || expect_eq "$(diff <(sort <<<"$1") <(snapshot | sort))" '' 'the difference'
}

# Inside the simulator

from_dkms() {
	expect_match "$(realpath "$(modinfo -b "${MODPROBE_OPTIONS#-d }" -n \
		-k "$(</proc/sys/kernel/osrelease)" charoled)")" '/updates/dkms/charoled\.ko' &&
		expect test -d /sys/module/charoled
}

greeting() {
	lcd '\fInstalled\nby DKMS'
	expect_glass Installed 'by DKMS'
}

shows_text() {
	check 'the module is the one that DKMS installed' from_dkms
	check 'text is on the glass' greeting
}

# simulate RELEASE OVERLAYS [OPTION]... -- FUNCTION
simulate() {
	LABEL=$1 boot --modules "/lib/modules/$1/updates" --overlays "$2" "${@:3}"
}
