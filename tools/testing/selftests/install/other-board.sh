#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The example overlay, on the Orange Pi Zero 3's tree from Debian's kernel source.
. "$(dirname "$0")/../charoled/lib.sh"
# shellcheck source=tools/lib/common.sh
. "$TOP/tools/lib/common.sh"

EXAMPLE=$TOP/tools/shipped/examples/charoled-orangepi-zero3.dts
BOARD=arch/arm64/boot/dts/allwinner/sun50i-h618-orangepi-zero3.dts
PORTS=ABCDEFGHI

get() {
	fdtget "$WORK/merged.dtb" "$@"
}

# The tree gets its labels, as Armbian's do. Neither Armbian nor the installer's
# advice runs the preprocessor on an overlay.
applies() {
	local source

	need_packages cpp device-tree-compiler
	source=$("$TOP/tools/sim/kernel" source) || return
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" "$source/$BOARD" |
		dtc -q -@ -o "$WORK/board.dtb" - || return
	capture dtc -@ -o "$WORK/panel.dtbo" "$EXAMPLE"
	expect_eq "$STATUS$ERR" 0 'what dtc says'
	expect fdtoverlay -i "$WORK/board.dtb" -o "$WORK/merged.dtb" "$WORK/panel.dtbo" || return
	PIO=$(get /__symbols__ pio)
	PIO_HANDLE=$(get "$PIO" phandle)
}

# pins_in NODE PROPERTY: the names of the main controller's pins in a list of GPIOs.
pins_in() {
	local handle port number

	get "$1" "$2" | xargs -n 4 | while read -r handle port number _; do
		[ "$handle" != "$PIO_HANDLE" ] || echo "P${PORTS:port:1}$number"
	done
}

panel_pins() {
	pins_in /auxdisplay rs-gpios
	pins_in /auxdisplay enable-gpios
	pins_in /auxdisplay data-gpios
}

# taken_pins NODE: by it and the nodes below, as GPIOs, interrupts or functions.
taken_pins() {
	local name handle port number

	[[ $1 != /auxdisplay && $(fdtget -d okay "$WORK/merged.dtb" "$1" status) == okay ]] ||
		return
	for name in $(fdtget -p "$WORK/merged.dtb" "$1"); do
		case $name in
		gpio | *gpios) pins_in "$1" "$name" ;;
		pinctrl-[0-9])
			for handle in $(get "$1" "$name"); do echo "${GROUP[$handle]:-}"; done
			;;
		interrupt-parent)
			[ "$(get "$1" "$name")" = "$PIO_HANDLE" ] || continue
			read -r port number _ < <(get "$1" interrupts)
			echo "P${PORTS:port:1}$number"
			;;
		esac
	done
	for name in $(fdtget -l "$WORK/merged.dtb" "$1"); do
		taken_pins "${1%/}/$name"
	done
}

as_commented() {
	expect_eq "$(get "$PIO" '#gpio-cells')" 3 'the cells of a GPIO'
	expect_eq "$(panel_pins)" "$(grep -oP 'module pin \d+: \KP\w+' "$EXAMPLE")" 'the pins'
	expect_eq "$(panel_pins | sort -u | wc -l)" 6 'the number of pins'
	expect grep -q "\"$(get /auxdisplay compatible |
		sed 's/ .*//; s/\(.*\),\(.*\)/\2", "\1/')\"" \
		"$TOP/drivers/auxdisplay/charoled/chip/model-table.h"
}

pins_are_free() {
	local -A GROUP
	local name taken

	for name in $(fdtget -l "$WORK/merged.dtb" "$PIO"); do
		GROUP[$(get "$PIO/$name" phandle)]=$(get "$PIO/$name" pins)
	done
	taken=$(taken_pins / | xargs -n 1)
	# The flash's clock, an LED, and the power chip's interrupt
	expect_eq "$(grep -xE 'PC(0|9|12)' <<<"$taken" | sort -u | xargs)" 'PC0 PC12 PC9'
	expect_eq "$(grep -xFf <(panel_pins) <<<"$taken")" '' 'the pins that the board uses'
}

main() {
	check 'the example compiles, and applies to the tree of its board' applies
	check 'it has a known model, and the pins that its comments name' as_commented
	check 'the board uses none of those pins' pins_are_free
}

run_tests main
