#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What goes wrong for owners of WS0010 modules does not go wrong here.
# CHAROLED_FULL=1 tries every case on all six buses.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/glass.sh
. "${0%/*}/glass.sh"

FAST_ROUNDS=1000

boot_message() {
	read_glass
	expect_match "${GLASS[0]}" '^\|Linux-' 'the first row'
	shows 'from cold\nclean' 'from cold' clean
}

rows_keep_their_order() {
	local round

	for round in {1..10}; do
		unbind && bind || return
		shows "one\\ntwo\\nthree\\n$round" one two three "$round" || return
	done
}

blank_glyph() {
	shows "\\f\\e[LG0$GAPPY;\\e[LG20000000000000000;\\000\\000\\000ok\\n0\\000\\002\\001" \
		▒▒▒ok 0▒▒▒
	expect_dots 0 0 "$GAPPY_DOTS" 0 1 "$GAPPY_DOTS" 0 2 "$GAPPY_DOTS"
}

rom_codes() {
	shows '\f21\337C\n0123456789abcdefghi\377' 21ﾟC 0123456789abcdefghi█
}

tall_font() {
	shows '\fTall\e[Ln\e[LF' Tall
	expect_stats tall=1
	shows '\e[Lf' Tall
	expect_stats tall=0
	lcd '\e[LN'
}

dark_keeps_text() {
	local state

	for state in blank off; do
		put power_state "$state"
		shows "\\fwritten while\\n$state"
		put power_state on
		expect_glass 'written while' "$state"
	done
}

# The pauses let bursts of writes fall at every point of a repaint.
fast_updates() {
	local round idle

	mkfifo "$WORK/idle"
	exec {idle}<>"$WORK/idle"
	for ((round = 0; round < FAST_ROUNDS; round++)); do
		fill 20 4 "$round"
		lcd "$SCREEN"
		((round % 10)) || read -rt "0.0$((round / 10 % 7))$((round / 10 % 10))" -u "$idle"
	done
	exec {idle}>&-
	rm "$WORK/idle"
	expect_glass "${ROWS[@]}"
	expect_stats violations=0
}

# On a 20x4 that reads nothing back.
everyday() {
	check 'a cold panel shows the boot message, then clean text' boot_message
	check 'rows keep their order over ten restarts' rows_keep_their_order
	check 'text starts top left, though Clear keeps the address' shows '\e[Lx5y1;\fA' A
	check 'glyphs with blank lines do not upset the bus' blank_glyph
	check 'bytes above 0x7f are ROM codes' rom_codes
	check 'ESC[LF selects the 5x10 font on one line' tall_font
	check 'going dark loses no text' dark_keeps_text
	check 'a thousand fast updates end with the last screen' fast_updates
	check 'nothing was read' expect_stats reads=0
}

# works OPTION...: on a fresh 16x2.
works() {
	plug "$@" || return
	fill 16 2
	shows "$SCREEN" "${ROWS[@]}"
	put power_state off
	put reset 1
	put power_state on
	expect_glass "${ROWS[@]}"
	expect_stats violations=0
}

# A slow chip is still busy at the first look.
polls() {
	works -p read_back -m nhd-0216kzw "$@"
	expect test "${STAT[reads]}" -gt 32
}

stuck_busy() {
	local began

	ask inject stuck-busy
	read_stats
	began=${STAT[now_ns]}
	shows '\fstill\nhere' still here
	shows '\fand\nagain' and again
	read_stats
	expect test $((STAT[last_byte_ns] - began)) -lt 1000000000
	expect_log $((++stuck)) 'charoled.*[Bb]usy'
}

polling() {
	local wiring options stuck=0

	for wiring in 6800-4 '6800-8 -p pin_cs=12' 8080-4 '8080-8 -p pin_cs=12' spi; do
		read -ra options <<<"$wiring"
		check "$wiring: read_back polls the busy flag" polls -b "${options[@]}"
		check "$wiring: a stuck flag costs one log line and no text" stuck_busy
	done
}

panels() {
	local bus buses=(6800-4 spi)
	local readings=(-q reset_power -q reset_direction=up -q clear_homes -q clear_unshifts
		-q ring=40 -q separate_ram -q unpowered_lit -q unpowered_ram=kept
		-q zero_run=five -q open_lines=high)

	[ ! "${CHAROLED_FULL:-}" ] || buses+=(6800-8 8080-4 8080-8 pcf8574 backpack)
	for bus in "${buses[@]}"; do
		with nhd-0420dzw "$bus" everyday
	done
	polling
	check 'a wired RD is no permission to read' works -b 8080-4 -p pin_rd=16
	check 'nor is R/W, and exec_us suits a slower chip' \
		works -p pin_rw=16 -p exec_us=900 -q exec_us=900
	check 'a chip with the other reading of each point works too' works "${readings[@]}"
}

main() {
	boot --no-overlay -- panels
}

run_tests main
