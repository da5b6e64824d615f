#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make install" on each system that owners of a Pi run. One scratch root is
# dressed as each in turn: its boot folder, its kernels, and an apt archive with
# its header packages. Those are modelled on the systems' build recipes.
. "$(dirname "$0")/machine.sh"

BOOT=/boot/firmware
ARCHIVE=/run/archive
PI3='raspberrypi,3-model-b brcm,bcm2837'
PI4='raspberrypi,4-model-b brcm,bcm2711'
PI5='raspberrypi,5-model-b brcm,bcm2712'

# Debian 13's DKMS, from the mirror that this machine uses.
get_new_dkms() {
	local mirror

	# shellcheck disable=SC2016 # apt fills it in
	mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
	echo "deb [target=Packages] $mirror trixie main" >/etc/apt/sources.list
	rm -f /etc/apt/sources.list.d/*
	apt_get update && cd "$WORK" && apt_get download dkms/trixie
}

prepare() {
	apt_get update
	apt_get install dkms build-essential device-tree-compiler xz-utils || return
	FLASH_KERNEL=$("$TOP/tools/cross/debian" packages arm64 flash-kernel) || return
	get_new_dkms || return
	echo "deb [trusted=yes] file:$ARCHIVE ./" >/etc/apt/sources.list
	copy_checkout "$WORK/source"
	install /dev/stdin /usr/local/bin/apt-get <<-'END'
		#!/bin/sh
		echo "$*" >>/run/apt-calls
		exec /usr/bin/apt-get "$@"
	END
	install /dev/stdin /usr/local/bin/dpkg <<-'END'
		#!/bin/sh
		[ "$1" = --print-architecture ] && [ -e /run/32-bit ] && exec echo armhf
		exec /usr/bin/dpkg "$@"
	END
	PATH=/usr/local/bin:$PATH
}

# empty FOLDER...: only ever in the scratch root.
empty() {
	[ -d /run/changes ] && find "$@" -mindepth 1 -delete
}

# new_system RELEASE MACHINE COMPATIBLES: with that kernel, but not its headers.
new_system() {
	local tree=/sys/firmware/devicetree/base

	make -s -C "$WORK/source" uninstall 2>/dev/null
	[ ! -e "$ARCHIVE/names" ] || xargs dpkg --purge <"$ARCHIVE/names" &>/dev/null
	empty /boot /lib/modules /var/lib/apt/lists
	rm -rf /etc/flash-kernel "$ARCHIVE" /run/32-bit
	mkdir -p "$tree/__symbols__" "$ARCHIVE"
	touch "$ARCHIVE/Packages" "$tree"/__symbols__/{gpio,i2c1,spi0,spidev0,spidev1}
	: >/run/apt-calls
	tr ' ' '\0' <<<"$3" >"$tree/compatible"
	set_uname "$1" "$2"
	add_image "$1"
}

# boot_files FOLDER CONFIG-LINES [FILE]...
boot_files() {
	local file

	mkdir -p "$1"
	printf '%b\n' "$2" >"$1/config.txt"
	for file in "${@:3}"; do
		echo theirs | install -D -m 644 /dev/stdin "$1/$file"
	done
}

# offer PACKAGE RELEASE [DEPENDS]: in the archive, with that kernel's headers unless it is "-".
offer() {
	local files=$WORK/package

	rm -rf "$files"
	mkdir -p "$files/DEBIAN"
	[ "$2" = - ] || quick_headers "$files/usr/lib/modules/$2/build"
	printf '%s\n' "Package: $1" 'Version: 1' 'Architecture: all' 'Maintainer: none' \
		"Depends: ${3:-make}" 'Description: headers' >"$files/DEBIAN/control"
	dpkg-deb -Znone -b "$files" "$ARCHIVE" >/dev/null
	echo "$1" >>"$ARCHIVE/names"
	(cd "$ARCHIVE" && dpkg-scanpackages . >Packages 2>/dev/null)
}

installs() {
	succeeds make -s -C "$WORK/source" install
}

uninstalls() {
	succeeds make -s -C "$WORK/source" uninstall
	expect_no_trace
}

# refuses REGEX: make install fails with that, claims nothing and leaves nothing.
refuses() {
	expect_error "no module can be built.*$1" make -s -C "$WORK/source" install
	SAID=$OUT$ERR
	never_says '[Rr]eboot|dtoverlay'
	expect_no_trace
}

never_says() {
	expect_eq "$(grep -E "$1" <<<"$SAID")" '' 'what it must not say'
}

expect_package() {
	expect_eq "$(dpkg-query -W -f '${db:Status-Status}' "$1")" installed "$1"
}

# Raspberry Pi OS

trixie() {
	local release=6.18.34+rpt-rpi-v8

	new_system "$release" aarch64 "$PI4"
	boot_files "$BOOT" '[cm5]\ndtoverlay=dwc2\n[all]' overlays/README
	succeeds dpkg -i "$WORK"/dkms_*.deb
	expect_match "$(dkms --version)" 'dkms-3\.2'
	offer "linux-headers-$release" "$release"
	offer linux-headers-rpi-v8 - "linux-headers-$release"
	install /bin/false /usr/local/bin/git
	installs
	rm /usr/local/bin/git
	expect_match "$SAID" "model, to the end of.$BOOT/config.txt:.*I2S.*Reboot"
	expect_package linux-headers-rpi-v8
	expect_modules "$release"
	expect_overlays "$BOOT/overlays"
	add_quick_kernel 6.18.40+rpt-rpi-v8
	kernel_hooks postinst 6.18.40+rpt-rpi-v8
	expect_modules 6.18.40+rpt-rpi-v8
	uninstalls
}

# with_32_bit_system COMPATIBLES CONFIG-LINES [IMAGE FLAVOUR]...: on the 64-bit kernel.
with_32_bit_system() {
	new_system 6.18.34+rpt-rpi-v8 aarch64 "$1"
	touch /run/32-bit
	boot_files "$BOOT" "$2" overlays/README kernel8.img
	offer linux-headers-rpi-v8 - gcc-for-arm64
	shift 2
	while [ $# != 0 ]; do
		[ "$1" = - ] || echo theirs >"$BOOT/$1"
		[ "$2" = - ] || add_quick_kernel "6.18.34+rpt-rpi-$2"
		shift 2
	done
}

needs_64_bit_system() {
	with_32_bit_system "$@"
	refuses '32-bit system on a 64-bit kernel.*Raspberry Pi OS \(64-bit\)'
	never_says 'arm_64bit|apt'
	expect_file /run/apt-calls ''
}

can_switch_kernel() {
	with_32_bit_system "$@"
	refuses "32-bit system on a 64-bit kernel.*arm_64bit=0.*$BOOT/config.txt"
	expect_file /run/apt-calls ''
	set_uname "6.18.34+rpt-rpi-$4" armv7l
	installs
	expect_modules "6.18.34+rpt-rpi-$4"
}

# A 32-bit image is built on a 64-bit machine, whose kernel is none of its own.
in_a_chroot() {
	with_32_bit_system '' '' kernel7.img v7
	rm -r /lib/modules/*-v8
	installs
	expect_modules 6.18.34+rpt-rpi-v7
}

# The archive has only the headers of a kernel that is not yet installed.
stale_kernel() {
	new_system "$OLD_KERNEL" aarch64 "$PI4"
	boot_files "$BOOT" '[all]'
	offer linux-headers-rpi-v8 "$NEW_KERNEL"
	refuses 'apt full-upgrade'
	add_image "$NEW_KERNEL"
	installs
	expect_match "$SAID" 'Reboot.*will work under 6\.12\.2'
	expect_modules "$NEW_KERNEL"
}

keeps_what_works() {
	rm -r "/lib/modules/$NEW_KERNEL/build"
	expect_error 'no module can be built' make -s -C "$WORK/source" install
	expect_modules "$NEW_KERNEL"
	expect_overlays "$BOOT/overlays"
}

not_mounted() {
	new_system "$OLD_KERNEL" aarch64 "$PI4"
	add_quick_kernel "$OLD_KERNEL"
	boot_files /boot "DO NOT EDIT THIS FILE\n\nThe file has moved to $BOOT/config.txt"
	installs
	expect_match "$SAID" 'Mount the boot partition'
	never_says 'Reboot|dtoverlay'
	expect test ! -e /boot/overlays
}

pi_zero() {
	local release=6.18.34+rpt-rpi-v6

	new_system "$release" armv6l 'raspberrypi,model-zero-w brcm,bcm2835'
	boot_files "$BOOT" '[pi4]\narm_boost=1'
	add_quick_kernel 6.12.47+rpt-rpi-v7
	add_quick_kernel "$release"
	touch "/lib/modules/$release/build/slow"
	installs
	expect_match "$SAID" 'may take 20 minutes.*-v6 \(1 of 2\).*-v7 \(2 of 2\)'
	expect_match "$SAID" '\(1 of 2\). +2 of [0-9]+ files, about [0-9]+ minutes to go'
	expect_match "$SAID" 'below a new line \[all\]'
	expect_modules "$release"
	expect_modules 6.12.47+rpt-rpi-v7
}

# Kernels from rpi-update

rpi_update() {
	new_system 6.18.50-v8+ aarch64 "$PI4"
	boot_files "$BOOT" '[all]'
	add_quick_kernel 6.18.34+rpt-rpi-v8
	refuses 'rpi-update.*rpi-source'
}

# The link that rpi-source makes before it prepares the source, which may then fail
failed_rpi_source() {
	local release=6.12.75-v7l+ source=$WORK/linux-0123abc

	new_system "$release" armv7l "$PI4"
	boot_files /boot '[all]'
	refuses 'rpi-source.*bison flex libssl-dev'
	quick_headers "$source"
	install -D /dev/null "$source/init/main.c"
	ln -s "$source" "/lib/modules/$release/build"
	refuses "not finished preparing.*bison flex libssl-dev.*remove.*$source"
	echo symbols >"$source/Module.symvers"
	refuses 'not finished preparing'
	install -D /dev/null "$source/scripts/module.lds"
	installs
	expect_modules "$release"
}

volumio() {
	local release=6.12.75-v7l+ warning='### DO NOT EDIT THIS FILE ###'

	new_system "$release" armv7l "$PI4"
	boot_files /boot "$warning\n[all]\ninclude volumioconfig.txt\ninclude userconfig.txt" \
		overlays/README
	printf '%s\n' "$warning" '[pi5]' dtparam=nvme '[all]' >/boot/volumioconfig.txt
	echo '# For the owner' >/boot/userconfig.txt
	offer raspberrypi-kernel-headers 6.1.21-v7l+
	refuses 'Volumio.*rpi-source'
	never_says 'apt'
	expect_file /run/apt-calls ''
	quick_headers "/lib/modules/$release/build"
	installs
	expect_match "$SAID" 'end of./boot/userconfig.txt:.*After each such update'
	expect_modules "$release"
	expect_overlays /boot/overlays
	echo dtoverlay=charoled-gpio,raspdac >>/boot/userconfig.txt
	installs
	expect_match "$SAID" '/boot/userconfig.txt has its line'
	uninstalls
	expect_match "$SAID" 'out of /boot/userconfig.txt'
}

# Ubuntu

# The hooks are those of Debian's flash-kernel. Its program cannot serve a Pi in
# Ubuntu's way, so this one does: it fills new/ with the kernel's overlays and
# with those under /etc/flash-kernel/dtbs.
add_flash_kernel() {
	cp -r "$FLASH_KERNEL/etc" /
	install /dev/stdin /usr/local/bin/flash-kernel <<-END
		#!/bin/sh -e
		rm -rf $BOOT/new $BOOT/old
		install -D /dev/null $BOOT/new/overlays/README
		find /etc/flash-kernel/dtbs -name '*.dtbo' -exec cp {} $BOOT/new/overlays ';'
	END
}

ubuntu() {
	local release=6.17.0-1003-raspi next=6.17.0-1004-raspi

	new_system "$release" aarch64 "$PI5"
	boot_files "$BOOT" '[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]' \
		{current,new}/overlays/README
	add_flash_kernel
	offer "linux-headers-$release" "$release"
	offer linux-headers-raspi - "linux-headers-$release"
	installs
	expect_package linux-headers-raspi
	expect_overlays "$BOOT/current/overlays"
	expect_overlays "$BOOT/new/overlays"
	expect test ! -e "$BOOT/overlays"

	add_quick_kernel "$next"
	succeeds run-parts --exit-on-error --regex 'charoled$|^dkms$|flash-kernel$' \
		--arg="$next" /etc/kernel/postinst.d
	expect_modules "$next"
	# As after the first good boot of the new kernel
	mv "$BOOT/current" "$BOOT/old"
	mv "$BOOT/new" "$BOOT/current"
	expect_overlays "$BOOT/current/overlays"
	uninstalls
	expect test ! -e /etc/flash-kernel/dtbs/overlays
}

# Armbian

armbian() {
	local release=6.18.30-current-sunxi64

	new_system "$release" aarch64 'xunlong,orangepi-zero3 allwinner,sun50i-h618'
	touch /boot/armbianEnv.txt
	offer linux-headers-current-sunxi64 "$release"
	installs
	expect_match "$SAID" 'sudo armbian-add-overlay panel.dts'
	expect test -s "$(grep -o '/usr/.*\.dts' <<<"$SAID")"
	never_says 'config.txt|dtoverlay|charoled-charlcd'
	expect_modules "$release"
	expect_eq "$(ls /boot)" armbianEnv.txt 'the boot folder'
	rm /boot/armbianEnv.txt
	installs
	expect_match "$SAID" 'dtc -@.*boot loader'
	never_says 'config.txt|armbian'
	uninstalls
}

# Any config.txt

# goes_to PLACES CONFIG-LINES [FILE]...: the overlays, and nowhere else.
goes_to() {
	empty /boot
	boot_files "$BOOT" "${@:2}"
	[ ! -e "$BOOT/more.txt" ] || printf 'include config.txt\nos_prefix=a/' >"$BOOT/more.txt"
	succeeds timeout 60 /usr/lib/charoled/setup overlays
	expect_eq "$(find "$BOOT" -name '*charoled-spi.dtbo' -printf '%P\n' | sort |
		sed 's/charoled-spi.dtbo//' | paste -sd' ')" "$1" "the places for $2"
	succeeds /usr/lib/charoled/setup remove
	expect_eq "$(find "$BOOT" -name '*charoled*')" '' 'what is left'
}

prefixes() {
	new_system "$OLD_KERNEL" aarch64 "$PI4"
	add_quick_kernel "$OLD_KERNEL"
	installs
	goes_to mine/ 'overlay_prefix=mine/'
	goes_to 'my dir/' '  overlay_prefix=my dir/ \r'
	goes_to a/overlays/ 'os_prefix=b/\nos_prefix=a/\n#os_prefix=b/' {a,b}/overlays/README
	goes_to overlays/ 'os_prefix=a/' a/overlays/theirs.dtbo
	goes_to a/o- 'os_prefix=a/\noverlay_prefix=o-' a/o-README
	goes_to test-overlays/ 'os_prefix=test-' test-overlays/README
	goes_to 'a/overlays/ overlays/' '[pi5]\nos_prefix=a/' a/overlays/README
	goes_to overlays/ '[none]\nos_prefix=a/' a/overlays/README
	goes_to a/overlays/ 'include gone.txt\ninclude a\ninclude more.txt' \
		more.txt a/overlays/README
}

read_only() {
	empty /boot
	boot_files "$BOOT" '[all]'
	mount --bind -o ro "$BOOT" "$BOOT"
	expect_error "cannot write to $BOOT/overlays" make -s -C "$WORK/source" install
	umount "$BOOT"
	uninstalls
}

main() {
	check 'a machine with DKMS and an archive of its own' prepare
	[ -d "$WORK/source" ] || return
	check '32-bit Trixie on a Pi 4, which has no kernel7l.img' \
		needs_64_bit_system "$PI4" '' kernel7.img v7
	check '32-bit on a Pi 5' needs_64_bit_system "$PI5" '' kernel7l.img v7l kernel7.img v7
	check 'a kernel7l.img whose modules are gone' needs_64_bit_system "$PI4" '' kernel7l.img -
	check 'modules whose kernel7l.img is gone' needs_64_bit_system "$PI4" '' - v7l
	check 'a config.txt that names the 64-bit kernel' \
		needs_64_bit_system "$PI4" kernel=kernel8.img kernel7l.img v7l
	check '32-bit Bookworm on a Pi 4' can_switch_kernel "$PI4" '' kernel7l.img v7l
	check '32-bit on a Pi 3' can_switch_kernel "$PI3" arm_64bit=1 kernel7.img v7
	check 'a 32-bit image in a chroot' in_a_chroot
	check 'a kernel whose headers apt no longer has' stale_kernel
	check 'an install that is refused leaves the one before' keeps_what_works
	check 'a boot partition that is not mounted' not_mounted
	check 'a Pi Zero: its own kernel first, with progress and a time' pi_zero
	check 'rpi-update, beside the headers of the packaged kernel' rpi_update
	check 'a failed rpi-source, and then a good one' failed_rpi_source
	check 'Volumio' volumio
	check 'Ubuntu 25.10, and its next kernel' ubuntu
	check 'Armbian, and any other board' armbian
	check 'os_prefix, overlay_prefix and include' prefixes
	check 'a boot folder that is read-only' read_only
	check '64-bit Trixie, with DKMS 3.2 and without git' trixie
}

run_tests main
