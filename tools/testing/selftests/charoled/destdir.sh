#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make install and make uninstall under DESTDIR. "make test-install" has the rest.
. "$(dirname "$0")/lib.sh"

run_make() {
	capture env -u MAKEFLAGS make -s -C "$TOP" "$1" DESTDIR="$root"
	expect_eq "$STATUS" 0 "make $1, which said \"$ERR\""
}

# A file that only the earlier version had must go, and the owner's must stay.
upgrade() {
	: >"$root/usr/lib/charoled/earlier"
	echo usr/lib/charoled/earlier >>"$root/usr/lib/charoled/installed-files"
	echo '# mine' >"$root/etc/charoled.conf"
	run_make install
	expect test ! -e "$root/usr/lib/charoled/earlier" -a -x "$root/usr/bin/charoled-check"
}

# round_trip BOOT-FOLDER [FILE]...: in a root that has these files.
round_trip() {
	local root="$WORK/a root$#" file before

	mkdir "$root"
	for file in "${@:2}"; do
		install -D /dev/null "$root/$file"
	done
	before=$(find "$root" | sort)
	run_make install
	expect_match "$OUT" "$1/config.txt:"$'\n *dtoverlay=charoled-gpio'
	for file in "$1"/overlays/charoled-{gpio,spi,i2c,pcf8574,backpack}.dtbo \
		usr/bin/charoled-check \
		usr/share/terminfo/c/charlcd usr/lib/udev/rules.d/60-charoled.rules; do
		expect test -s "$root/$file"
	done
	expect test -s "$root"/usr/lib/*/lcdproc/charoled.so
	expect test -s "$root"/usr/src/charoled-*/dkms.conf
	[ $# != 1 ] || upgrade
	/usr/bin/python3 -m compileall -q -l "$root/usr/lib/python3/dist-packages/charoled/cli"
	run_make uninstall
	if [ $# = 1 ]; then
		expect_file "$root/etc/charoled.conf" '# mine'
		rm "$root/etc/charoled.conf" && rmdir "$root/etc"
	fi
	expect_eq "$(find "$root" | sort)" "$before" 'what is left'
}

# asks_for RELEASE PACKAGES
asks_for() {
	expect_eq "$(. "$TOP/tools/shipped/install/system.sh" && header_packages "$1")" "$2"
}

headers() {
	asks_for 6.1.21-v7l+ raspberrypi-kernel-headers
	asks_for 6.1.0-rpi7-rpi-v6 'linux-headers-6.1.0-rpi7-rpi-v6 linux-headers-rpi-v6'
	asks_for 6.12.34+rpt-rpi-2712 'linux-headers-6.12.34+rpt-rpi-2712 linux-headers-rpi-2712'
	asks_for 6.1.0-18-armmp-lpae 'linux-headers-6.1.0-18-armmp-lpae linux-headers-armmp-lpae'
	asks_for 6.12.43+deb13-armmp 'linux-headers-6.12.43+deb13-armmp linux-headers-armmp'
}

main() {
	check 'an empty root, and an upgrade' round_trip boot/firmware
	[ "${CHAROLED_FULL:-}" != 1 ] || check "the old boot folder, with another's files" \
		round_trip boot boot/config.txt boot/overlays/theirs.dtbo usr/bin/theirs
	check "the headers' packages, for each way of naming a kernel" headers
}

run_tests main
