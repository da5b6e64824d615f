# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests that try every module, for use after lib.sh and glass.sh. The names
# and sizes come from the panel model, so the driver is not its own judge.

# list_modules [ws0010|us2066]: on the host, "NAME:BUS,BUS..." for each module
# that the simulator knows, or for those of one chip. Only a US2066 has I2C.
list_modules() {
	local setup name bus buses chip

	setup=$("$TOP/tools/sim/build" tools)/panel-setup
	capture sim -m nothing true
	for name in ${ERR##*are:}; do
		buses='' chip=ws0010
		for bus in 6800-4 spi 8080-4 6800-8 8080-8 i2c; do
			takes_bus "$setup" "$name" $bus || continue
			buses+=,$bus
			[ $bus != i2c ] || chip=us2066
		done
		[[ $buses != *6800-4* ]] || buses+=,pcf8574,backpack
		[ "${1:-$chip}" != $chip ] || echo "$name:${buses#,}"
	done
}

# takes_bus PANEL-SETUP NAME BUS: with the bus's usual wiring
takes_bus() (
	# shellcheck source=/dev/null
	. "$TOP/tools/lib/common.sh"
	# shellcheck source=/dev/null
	. "$TOP/tools/sim/choices.sh"
	take_choices -m "$2" -b "$3"
	describe_panel "$1" /dev/null
) &>/dev/null

# choose_buses MODULE TURN: sets the array BUSES to all those of a line of
# list_modules, or without CHAROLED_FULL to the one whose turn it is.
choose_buses() {
	IFS=, read -ra BUSES <<<"${1#*:}"
	[ "${CHAROLED_FULL:-}" ] || BUSES=("${BUSES[$2 % ${#BUSES[@]}]}")
}

# measure_glass: sets the WIDTH and HEIGHT of the text that fits the panel. On
# glass without gaps, a letter takes six of its GAPLESS_DOTS; otherwise that is 0.
measure_glass() {
	read_stats && ask dots || return
	WIDTH=${STAT[columns]} HEIGHT=${STAT[rows]} GAPLESS_DOTS=0
	[[ ${ANSWER[0]} == *' '* ]] || GAPLESS_DOTS=${#ANSWER[0]} WIDTH=$((${#ANSWER[0]} / 6))
}

# fills_glass [OFFSET]: the measured glass shows a full screen, another for each OFFSET.
fills_glass() {
	if [ "$GAPLESS_DOTS" = 0 ]; then
		fill "$WIDTH" "$HEIGHT" "$@"
		shows "$SCREEN" "${ROWS[@]}"
	else
		fills_with_dots "${1:-0}"
	fi
}

# Drawn text is in the middle of the glass. An H has a bar in its fourth line, an L none.
fills_with_dots() {
	local x y letters=(H H L) dots=('#####.' '#####.' '#.....') text='\f' bars=() margin

	printf -v margin '%*s' $((GAPLESS_DOTS % 6 / 2)) ''
	for ((y = 0; y < HEIGHT; y++)); do
		for ((x = 0; x < WIDTH; x++)); do
			text+=${letters[(x + y + $1) % 3]} bars[y]+=${dots[(x + y + $1) % 3]}
		done
		text+='\n'
	done
	lcd "$text"
	ask dots
	for y in "${!bars[@]}"; do
		expect_match "${ANSWER[y * 8 + 3]//./ }" "^$margin${bars[y]//./ } *\$" \
			"the bars of row $y" || return
	done
}
