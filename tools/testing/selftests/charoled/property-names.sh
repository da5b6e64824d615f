#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The overlays use the binding's names, and these win over the old ones without a
# vendor's prefix. old-overlays.sh has the nodes with only the old ones.
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/properties.sh
. "$(dirname "$0")/properties.sh"

FRAMEBUFFER=/sys/module/charoled/parameters/framebuffer

# node_has 'PROPERTY...' OPTION...: of all that have or had a prefix, just these.
node_has() {
	local names

	plug "${@:2}" || return
	names=("$PANEL_DEVICE"/of_node/*)
	expect_eq "$(printf '%s\n' "${names[@]##*/}" |
		grep -E ',|font|time|read|wiring|scan|regulator|converter' | xargs)" "$1"
}

# compatible_is 'COMPATIBLE...' OPTION...
compatible_is() {
	writes "${@:2}" && expect_eq "$(xargs -0 <"$PANEL_DEVICE/of_node/compatible")" "$1"
}

framebuffer_on_request() {
	plug && expect test ! -e /dev/fb0
	put "$FRAMEBUFFER" 1
	draws_dots
	writes -b i2c && expect test ! -e /dev/fb0
	put "$FRAMEBUFFER" 0
}

new_names() {
	local both=(-p exec_us=60 -p read_back)

	all_parameters
	check "a WS0010's node has Winstar's names" node_has \
		"$(echo winstar,{dim-by-converter,execution-time-us,font-table,read-back})" \
		"${both[@]}" -p font_table=western-1 -p dim
	check "a US2066's node has Solomon's" node_has \
		"$(echo solomon,{execution-time-us,font-table,read-back,scan-direction})" \
		-m nhd-0216cw "${both[@]}" -p font_table=rom-a -p scan=normal
	check 'a module falls back on its controller' \
		compatible_is 'winstar,weh001602a winstar,ws0010' -b spi
	check 'also on I2C' compatible_is 'eastrising,er-oled1602-4 wisechip,us2066' -b i2c
	check 'the last model= counts' \
		compatible_is solomon,ssd1311 -m ssd1311 -p model=weh002004a -p model=ssd1311
	check 'the module parameter gives a WS0010 a framebuffer' framebuffer_on_request
}

# has_both OPTION...: the old name is there to lose.
has_both() {
	plug "$@" && expect test -e "$PANEL_DEVICE/of_node/execution-time-us"
}

auto_loses() {
	has_font 0 -p font_table=english-japanese || return
	device '\fЖёлтый щегол\nищет юных друзей'
	expect_stats font=0
}

both_names() {
	check 'the nodes have the old names too' has_both
	values
	check 'a font table wins over the old "auto"' auto_loses
}

# Today's overlays in $WORK, with old properties that contradict the cases.
add_old_names() {
	local gpio=("$WORK/charoled-gpio.dtbo" /fragment@0/__overlay__/auxdisplay)
	local i2c=("$WORK/charoled-i2c.dtbo" /fragment@0/__overlay__/display@3c)

	cp "$("$TOP/tools/sim/build" trees)"/*.dtbo "$WORK" &&
		fdtput -t s "${gpio[@]}" font-table auto &&
		fdtput "${gpio[@]}" execution-time-us 60 &&
		fdtput "$WORK/charoled-spi.dtbo" /fragment@4/__overlay__/display@0 \
			execution-time-us 60 &&
		fdtput -t s "${i2c[@]}" font-table rom-b &&
		fdtput -t s "${i2c[@]}" segment-wiring interleaved &&
		fdtput -t s "${i2c[@]}" scan-direction normal &&
		fdtput "${i2c[@]}" internal-regulator 0 &&
		fdtput "${i2c[@]}" switched-converter 0
}

unknown_module() {
	lcd '\fnewer than\nthe driver'
	expect_glass 'newer than' 'the driver'
}

fallback() {
	check "an unknown module binds by its controller's compatible" unknown_module
}

main() {
	LABEL='new names' boot --no-overlay -- new_names
	check 'the old names can be added' expect add_old_names
	LABEL='both names' boot --no-overlay --overlays "$WORK" -- both_names
	LABEL=gpio boot --dts '&panel { compatible = "acme,new", "winstar,ws0010"; };' -- fallback
	LABEL=i2c boot -b i2c -m us2066 \
		--dts '&panel { compatible = "acme,new", "wisechip,us2066"; };' -- fallback
}

run_tests main
