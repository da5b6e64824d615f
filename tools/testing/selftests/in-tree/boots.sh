#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The small and the full driver, built inside the kernel's tree, show text both built
# in and as modules. The small one does all else that it promises.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/../charoled/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/glass.sh
. "$TOP/tools/testing/selftests/charoled/glass.sh"
# shellcheck source=tools/testing/selftests/charoled/random-writes.sh
. "$TOP/tools/testing/selftests/charoled/random-writes.sh"

# is_built VARIANT
is_built() {
	if [[ $1 == *-m ]]; then
		expect_file /sys/module/charoled/initstate live
		expect_file /sys/module/charoled/taint ''
	else
		expect test ! -e /sys/module/charoled/initstate
	fi
	if [[ $1 == full-* ]]; then
		expect test -c "$DEVICE" -a -e "$SYSFS/text"
	else
		expect test -d "$SYSFS" -a ! -e "$DEVICE" -a ! -e "$SYSFS/text"
	fi
}

greeting_goes() {
	read_glass
	expect_match "${GLASS[0]}" Linux
	sleep 301
	expect_glass
}

hello() {
	echo Hello >/dev/lcd
	expect_glass Hello
}

# 0xb1 is the first katakana of one table, and a Cyrillic letter in the other.
rom_codes() {
	shows '\f\261\262' ｱｲ
	put font_table english-russian
	expect_glass Яб
	put font_table english-japanese
	expect_glass ｱｲ
	expect_error 'Invalid argument' put font_table klingon
}

glyphs() {
	lcd "\\f\\e[LG0$ARROW;\\e[LG7$GAPPY;\\000\\007"
	expect_dots 0 0 "$ARROW_DOTS" 0 1 "$GAPPY_DOTS"
}

cursor_and_shift() {
	shows '\fabc\e[LC\e[LB' abc
	expect_stats cursor=1 blink=1
	shows '\e[Lc\e[Lb\e[LL' bc
	expect_stats cursor=0 blink=0
	shows '\e[LR\e[LR' ' abc'
}

power_states() {
	shows '\fup' up
	put power_state blank
	expect_stats lit=0 powered=1
	put power_state off
	expect_stats lit=0 powered=0
	lcd '\nagain'
	put power_state on
	expect_glass up again
	shows '\e[Ld'
	put power_state on
	expect_glass up again
	lcd '\e[LD'
}

# mends FAULT...: the glass is wrong after it, and right after the next refresh.
mends() {
	shows '\fnoise' noise
	ask inject "$@"
	lcd '\nand dips'
	read_glass
	[[ ${GLASS[0]} != '|noise '* || ${GLASS[1]} != '|and dips '* ]] ||
		fail "$* has done no harm"
	sleep 61
	expect_glass noise 'and dips'
}

# variant VARIANT
variant() {
	check 'it is that build' is_built "$1"
	check 'the greeting goes after five minutes' greeting_goes
	check 'echo Hello > /dev/lcd' hello
	[[ $1 == small-* ]] || return 0
	check 'ROM codes, in two font tables' rom_codes
	check 'glyphs' glyphs
	check 'cursor and shift' cursor_and_shift
	check 'power_state' power_states
	check 'a refresh mends the RAM' mends ram junk
	check 'a refresh mends a stray nibble' mends stray-nibble
	check 'a refresh mends a dip of the supply' mends power-cycle
}

like_mainline() {
	check '16x2 on four lines' same_pictures 16 2 6800-4
	check '20x4 on eight lines' same_pictures 20 4 8080-8
}

other_bus() {
	check 'echo Hello > /dev/lcd' hello
}

builds() {
	capture "$TOP/tools/sim/build" "in-tree-$1"
	expect_eq "$STATUS" 0 "the status after $ERR"
}

main() {
	local name folder

	for name in {small,full}-{m,y}; do
		check "$name builds" builds "$name"
		LABEL=$name boot --in-tree "$name" -p pin_power=17 -- variant "$name"
	done
	LABEL='small-m beside hd44780' boot --in-tree small-m --no-overlay -- like_mainline
	LABEL='full-y on I2C' boot --in-tree full-y -b i2c -- other_bus
	LABEL='full-m on SPI' boot --in-tree full-m -b spi -- other_bus
	for name in small full; do
		folder=$("$TOP/tools/sim/build" "in-tree-$name-m") &&
			note "the $name build has $(<"$folder/lines") lines, with its headers"
	done
}

run_tests main
