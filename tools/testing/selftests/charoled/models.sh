#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each module that the simulator knows shows a full screen, and has its size in
# the device tree. A US2066 ends up with the drive values of its maker.
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/glass.sh
. "$(dirname "$0")/glass.sh"
# shellcheck source=tools/testing/selftests/charoled/modules.sh
. "${0%/*}/modules.sh"
# shellcheck source=tools/sim/guest.sh
. "$TOP/tools/sim/guest.sh"

# makers_figures MODEL: sets FIGURES to what the maker's sample code sends at
# 3.3 V. A register that the sample leaves alone has the chip's reset value.
makers_figures() {
	local reset=(contrast=0x7f phases=0x78 vcomh=0x20 clock=0x70 regulator=1) pair
	local -A value

	case $1 in
	er-oled1602-4) set -- contrast=0x8f phases=0xf1 vcomh=0x30 regulator=0 ;;
	nhd-*cw) set -- contrast=0x7f phases=0xf1 vcomh=0x40 regulator=0 lines=4 ;;
	nhd-*) set -- contrast=0x7f phases=0xf1 vcomh=0x40 regulator=0 ;;
	widehk-1602) set -- contrast=0xff vcomh=0x30 ;;
	# Its library means 0x8f, and its misplaced bytes leave the phases alone.
	widehk-2004) set -- contrast=0x8f vcomh=0x30 ;;
	so[0-9]*) set -- ;;
	# These have no maker, and get what mbed's TextLCD sends to any glass.
	us2066 | ssd1311) set -- phases=0xf1 vcomh=0x30 ;;
	*) return 1 ;;
	esac
	for pair in "${reset[@]}" "$@"; do
		value[${pair%=*}]=$((${pair#*=}))
	done
	FIGURES=()
	for pair in "${!value[@]}"; do
		FIGURES+=("$pair=${value[$pair]}")
	done
}

# node_has COLUMNS ROWS [DEVICE]
node_has() {
	local cells

	read -ra cells < <(od -An -tu4 --endian=big \
		"${3:-$PANEL_DEVICE}"/of_node/display-{width,height}-chars)
	expect_eq "${cells[*]}" "$1 $2" 'the size in the node'
}

# has_size COLUMNS ROWS: in the node, and on the glass.
has_size() {
	node_has "$1" "$2"
	fill "$1" "$2"
	shows "$SCREEN" "${ROWS[@]}"
}

# fills MODEL BUS
fills() {
	plug -m "$1" -b "$2" && measure_glass || return
	node_has "$WIDTH" "$HEIGHT"
	fills_glass
}

# The maker scans four lines for these two rows.
turns() {
	plug -m nhd-0216cw -b i2c -p rotate -q "com_reversal=$1" || return
	shows '\f0123456789abcdef\nup' '              pu' fedcba9876543210
	put double_height 1
	expect_glass fedcba9876543210 fedcba9876543210
	put rotate 0
	expect_glass 0123456789abcdef 0123456789abcdef
}

too_wide() {
	plug -m weg005016a -p display_width=9
	expect_log 1 'display-width-chars is 9; it must be 8 to 8'
}

# sized COLUMNS ROWS BUS PARAMETER...: with exactly these, in this order.
sized() {
	plug -b "$3" -p "display_width=$1" -p "display_height=$2" && remove_overlay || return
	case $3 in
	6800-4) apply_overlay charoled-gpio "${@:4}" ;;
	*) apply_overlay "charoled-$3" "${@:4}" ;;
	esac
	ask wait
	has_size "$1" "$2"
}

each_model() {
	local model bus

	for model; do
		[[ $model == *i2c* ]] && bus=i2c || bus=6800-4
		model=${model%:*}
		check "$model fills its glass" fills "$model" "$bus"
		[ "$bus" = i2c ] || continue
		if makers_figures "$model"; then
			check "$model has its maker's drive values" expect_stats "${FIGURES[@]}"
		else
			skip "$model has its maker's drive values" 'this test lacks them'
		fi
	done

	check 'two rows of four scanned ones can be turned' turns scanned
	check 'also on a chip that reverses all its commons' turns all
	check 'nine letters do not fit 50 dots' too_wide

	for bus in spi i2c pcf8574 backpack 6800-4; do
		check "without model=, the node on $bus has the size" sized 16 2 "$bus"
	done
	check 'programs find it where they find that of hd44780-lcd' \
		node_has 16 2 /sys/devices/platform/auxdisplay
	check 'a width wins over a later model' sized 16 4 6800-4 display_width=16 model=weh002004a
	check 'a height wins over an earlier one' sized 20 2 spi model=weh002004a display_height=2
	check 'both win around a model' \
		sized 8 3 i2c display_height=3 model=nhd-0420cw display_width=8
	check 'of two models the last counts' sized 16 2 pcf8574 model=weh002004a model=ws0010
}

main() {
	local models

	mapfile -t models < <(list_modules)
	check 'the simulator lists modules of both chips' \
		expect_match "${models[*]}" 'ws0010:6800-4.*us2066:[^ ]*i2c'
	boot --no-overlay -- each_model "${models[@]}"
}

run_tests main
