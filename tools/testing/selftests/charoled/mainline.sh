#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# For random text and escapes, /dev/lcd gives the picture of mainline's hd44780,
# and /dev/charoledN that of /dev/lcd.
# CHAROLED_SEED picks other streams, and CHAROLED_WRITES how many of each size.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/glass.sh
. "${0%/*}/glass.sh"
# shellcheck source=tools/testing/selftests/charoled/random-writes.sh
. "${0%/*}/random-writes.sh"

# same_on_both_devices COLUMNS ROWS WRAP
same_on_both_devices() {
	local size=(-p "display_width=$1" -p "display_height=$2") on_lcd=() i

	make_stream "$1" "$2" 1
	plug "${size[@]}" && put wrap "$3" || return
	for i in "${!STREAM[@]}"; do
		lcd "${STREAM[i]}"
		photograph
		on_lcd+=("$PICTURE")
	done

	plug "${size[@]}" && put wrap "$3" || return
	for i in "${!STREAM[@]}"; do
		device "${STREAM[i]}"
		photograph
		expect_eq "$PICTURE" "${on_lcd[i]}" "seed $SEED, write $i, ${STREAM[i]}" || return
	done
}

streams() {
	check 'both devices, 16x2' same_on_both_devices 16 2 0
	check 'both devices, 20x4' same_on_both_devices 20 4 0
	check 'both devices, 40x2 with wrap' same_on_both_devices 40 2 1
	check 'both devices, 8x1 with wrap' same_on_both_devices 8 1 1
	check '16x2 on four lines' same_pictures 16 2 6800-4
	check '20x4 on a serial bus' same_pictures 20 4 spi
	check '40x2 on eight lines' same_pictures 40 2 8080-8
	check '8x1 on four lines' same_pictures 8 1 8080-4
}

main() {
	boot --no-overlay -- streams
}

run_tests main
