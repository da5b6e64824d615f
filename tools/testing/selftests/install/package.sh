#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The package: lintian, install, upgrade and purge, with the old boot folder.
. "$(dirname "$0")/machine.sh"

LATER=99.0.0
OWNERS_FILE=$'# mine\n[charoled0]\nwrap = 1'

# build_package FOLDER: its path is in PACKAGE.
build_package() {
	succeeds make -s -C "$1" deb || return
	PACKAGE=${OUT%$'\n'}
}

prepare() {
	make_pi /boot "$OLD_KERNEL"
	add_kernel "$OLD_KERNEL"
	apt_get update
	apt_get install dkms lintian || return
	copy_checkout "$WORK/source"
	build_package "$WORK/source"
}

lintian_accepts() {
	succeeds lintian --allow-root --pedantic --display-info \
		--fail-on error,warning,info,pedantic "$PACKAGE" "${PACKAGE%/*}"/charoled-lcdproc_*
	expect_eq "$OUT" ''
}

installs() {
	before=$(snapshot)
	apt_get install "$PACKAGE" || return
	expect_match "$SAID" $'/boot/config.txt:\n *dtoverlay=charoled-gpio'
	expect_modules "$OLD_KERNEL"
	expect_overlays /boot/overlays
	expect test ! -e /boot/firmware
	expect_eq "$(systemctl is-enabled charoled)" disabled 'the service'
	expect grep -q ^charoled: /etc/passwd
	expect_match "$(/usr/bin/charoled --version)" '^charoled [0-9]'
	expect test -s /usr/lib/python3/dist-packages/charoled/__pycache__/saved.*.pyc
	expect test ! -e /etc/charoled.conf
	echo "$OWNERS_FILE" >/etc/charoled.conf
}

# Removing charoled-dkms must take it along, or it could meet "make install".
installs_lcdproc_driver() {
	apt_get install "${PACKAGE%/*}"/charoled-lcdproc_*.deb
	expect test -s "/usr/lib/$(gcc -print-multiarch)/lcdproc/charoled.so"
	expect_eq "$(dpkg -L charoled-dkms | grep '\.so$')" '' 'the libraries of charoled-dkms'
}

refuses_clone() {
	expect_error 'apt purge charoled-dkms' make -C "$WORK/source" install
	expect_error 'apt purge charoled-dkms' make -C "$WORK/source" uninstall
	expect_eq "$(dpkg --verify charoled-dkms | grep -v /usr/share/)" '' 'the changed files'
}

upgrades() {
	sed -i "1s/(.*)/($LATER)/" "$WORK/source/debian/changelog"
	echo 'MODULE_INFO(release, "later");' \
		>>"$WORK/source/drivers/auxdisplay/charoled/core/core.c"
	echo dtoverlay=charoled-spi >>/boot/config.txt
	build_package "$WORK/source" && apt_get install "$PACKAGE" || return
	expect_match "$SAID" 'config.txt has its line'
	expect_match "$(dkms status)" "^charoled/$LATER, [^:]*: installed$"
	expect_eq "$(modinfo -k "$OLD_KERNEL" -F release charoled)" later 'the new module'
	expect_eq "$(echo /usr/src/charoled-*)" "/usr/src/charoled-$LATER"
	expect_file /etc/charoled.conf "$OWNERS_FILE"
	expect_overlays /boot/overlays
}

removes() {
	apt_get remove charoled-dkms
	expect_modules "$OLD_KERNEL" ''
	kernel_hooks postinst "$OLD_KERNEL"
	expect_eq "$(ls /boot/overlays)" hd44780-lcd.dtbo
}

purges() {
	apt_get purge charoled-dkms
	expect_file /etc/charoled.conf "$OWNERS_FILE"
	rm /etc/charoled.conf
	expect_no_trace "$before"
}

# A package that failed here would be in the way of the very cure.
headers_come_later() {
	rm -r "/lib/modules/$OLD_KERNEL/build"
	apt_get install "$PACKAGE" || return
	expect_match "$SAID" 'cannot work yet.*apt install linux-headers'
	expect_eq "$(grep -i reboot <<<"$SAID")" '' 'a word of success'
	add_quick_kernel "$OLD_KERNEL"
	kernel_hooks header_postinst "$OLD_KERNEL"
	expect_modules "$OLD_KERNEL"
	apt_get purge charoled-dkms
}

refused_over_clone() {
	add_quick_kernel "$OLD_KERNEL"
	succeeds make -C "$WORK/source" install
	expect_error 'make uninstall' dpkg -i "$PACKAGE"
	succeeds make -C "$WORK/source" uninstall
	expect_no_trace
}

broken_build() {
	add_kernel "$OLD_KERNEL"
	echo '#error broken' >"$WORK/source/drivers/auxdisplay/charoled/core/charoled.h"
	expect_error 'make\.log.*did not build' make -C "$WORK/source" install
	succeeds make -C "$WORK/source" uninstall
	expect_no_trace
}

main() {
	check 'make deb builds the package' prepare
	check 'lintian has nothing to say' lintian_accepts
	check 'it installs, builds the modules and prints the line' installs
	simulate "$OLD_KERNEL" /boot/overlays -b pcf8574 -- shows_text
	check 'the driver for LCDproc is a package of its own' installs_lcdproc_driver
	check "make install and uninstall leave the package's files alone" refuses_clone
	check 'an upgrade replaces the modules' upgrades
	simulate "$OLD_KERNEL" /boot/overlays -b spi -- shows_text
	check 'once it is removed, its kernel hooks do nothing' removes
	check "purging leaves nothing but the owner's charoled.conf" purges
	check 'without headers it says so, and builds when they come' headers_come_later
	check 'it does not install over make install' refused_over_clone
	check 'a build that fails is an error, and can be uninstalled' broken_build
}

run_tests main
