#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# On each of Debian's own trees for a Raspberry Pi, the installer offers just the
# overlays that merge into it, and says why it leaves the others out.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/../charoled/lib.sh"

# run_on DTB: as far as the installer looks, ROOT becomes a Pi that runs on that tree.
run_on() {
	local tree=$ROOT/sys/firmware/devicetree/base

	rm -rf "$tree"
	mkdir -p "$tree/__symbols__"
	fdtget "$1" / compatible | tr ' ' '\0' >"$tree/compatible"
	fdtget -p "$1" /__symbols__ 2>/dev/null | env -C "$tree/__symbols__" xargs -r touch
}

merges() {
	"$TOOLS/dtparams" merge "$1" "$ROOT/usr/lib/charoled/overlays/charoled-$2.dtbo" \
		"$WORK/merged" 2>/dev/null
}

# agrees SERIES DTB
agrees() {
	local name fit=''

	run_on "$2"
	CHAROLED_ROOT=$ROOT capture "$ROOT/usr/lib/charoled/setup" add
	expect_eq "$STATUS" 0 "the status, after $ERR"
	for name in gpio spi i2c backpack; do
		! merges "$2" "$name" || fit+="$name "
	done
	expect_eq "$(grep -oP 'dtoverlay=charoled-\K\w+' <<<"$OUT" | tr '\n' ' ')" "$fit" \
		'the overlays that it offers'
	case $fit in
	'') expect_match "$ERR" '^charoled: a limit.*None of the overlays.*Raspberry Pi OS' ;;
	*spi*) expect test "${ERR/a limit/}" = "$ERR" ;;
	*) expect_match "$ERR" '^charoled: a limit.*charoled-spi does not fit.*I2C' ;;
	esac
	# The advice for the others promises this.
	[[ $1 != 6.12 || $2 == *bcm2712* ]] || expect_eq "$fit" 'gpio i2c backpack '
}

main() {
	local series image tree

	ROOT=$WORK/root
	TOOLS=$("$TOP/tools/sim/build" tools) || return
	mkdir -p "$ROOT/boot/firmware"
	echo '[all]' >"$ROOT/boot/firmware/config.txt"
	DESTDIR=$ROOT "$TOP/tools/shipped/install/install" add &>"$WORK/log" ||
		fail "$(<"$WORK/log")" || return
	for series in $("$TOP/tools/cross/debian" series); do
		image=$("$TOP/tools/cross/debian" image "$series" arm64) ||
			fail "there is no image of Linux $series" || continue
		while read -r tree; do
			check "Linux $series, ${tree##*/}" agrees "$series" "$tree"
		done < <(find "$image" -name 'bcm2*-rpi-?-b.dtb' | sort)
	done
}

run_tests main
