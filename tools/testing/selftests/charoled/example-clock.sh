#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The example charoled-clock, and its unit.
. "$(dirname "$0")/programs.sh"

export TZ=UTC

# at TIME: sets the machine's clock, and waits until the example has noticed.
at() {
	date -s "2030-01-01 $1" >/dev/null
	sleep 11
}

start() {
	"${1:-$EXAMPLES/charoled-clock}" &
	clock=$!
}

every_digit() {
	local time

	for time in 06:57 18:09 12:34; do
		at "$time"
		expect_big_digits " *$time"
	done
}

punctual() {
	at 23:59:45
	sleep 3.5
	expect_big_digits ' *23:59'
	sleep 1.5
	expect_big_digits ' *00:00'
}

moves() {
	local minute places=''

	at 00:00
	for minute in {0..6}; do
		expect_big_digits " *00:0$minute"
		DIGITS=${DIGITS%%0*}
		places+=${#DIGITS}
		[ "$minute" = 6 ] || at "00:0$((minute + 1))"
	done
	expect_eq "$places" 0123210 'its columns'
}

still() {
	local before

	put refresh_interval_s 0
	at 10:00
	read_stats
	before=${STAT[bytes]}
	sleep 30
	expect_stats "bytes=$before"
}

twelve_hours() {
	sed 's/^FORMAT=.*/FORMAT=%l%M/' "$EXAMPLES/charoled-clock" |
		install /dev/stdin "$WORK/clock"
	start "$WORK/clock"
	at 21:00
	expect_big_digits '   9:00'
	stop "$clock"
}

two_rows() {
	start
	check 'it shows every digit' every_digit
	check 'it changes on the minute' punctual
	check 'it moves by a cell each minute, and turns at the edges' moves
	check 'within a minute the bus is silent' still
	check "the unit's stop command clears the glass" unit_clears_glass charoled-clock "$clock"
	check 'the format for twelve hours works' twelve_hours
	check 'without its panel it fails, for systemd to try again' \
		expect_error 'cannot write.*charoled1' "$EXAMPLES/charoled-clock" charoled1
}

ends_with_panel() {
	unbind
	wait "$clock"
	expect_eq $? 1 'its status'
}

four_rows() {
	start
	check 'it shows every digit' every_digit
	stop "$clock"
}

small_digits() {
	at 00:03
	expect_glass '       00:03'
	at 00:04
	expect_glass '      00:04'
}

narrow() {
	start 2>/dev/null
	check 'where big digits do not fit, small ones move' small_digits
	check 'it fails when the panel goes' ends_with_panel
}

panels() {
	with weh001602a 6800-4 two_rows
	with nhd-0420cw i2c four_rows
	with weh001202a 6800-4 narrow
}

main() {
	prefer_lean_kernel
	check 'systemd-analyze verify accepts the unit' unit_is_valid charoled-clock
	LABEL=--no-overlay boot --no-overlay -- panels
}

run_tests main
