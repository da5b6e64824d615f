#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# One new row in a copy of the driver's table reaches every list of modules. A
# list that is stale is found, and a wrong row is refused.
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/lib/common.sh
. "$TOP/tools/lib/common.sh"

TABLE=drivers/auxdisplay/charoled/chip/model-table.h
BINDINGS=Documentation/devicetree/bindings/auxdisplay
BINDING=$BINDINGS/wisechip,us2066.yaml
LISTS=(dts/charoled{,-i2c}-models.dtsi dts/README "$BINDING" Documentation/models.rst)

# copy [ROW]: the table and its lists in $WORK/copy, with this row on line 2.
copy() {
	cd "$TOP" && rm -rf "$WORK/copy" && mkdir "$WORK/copy" &&
		cp -r --parents tools/models dts "$TABLE" "$BINDINGS" Documentation/models.rst \
			"$WORK/copy" && cd "$WORK/copy" || return
	[ $# = 0 ] || sed -i "1a $1" "$TABLE"
}

generate() {
	tools/models/lists.py "$@"
}

expect_lists_unchanged() {
	local file

	for file in "${LISTS[@]}"; do
		expect cmp "$file" "$TOP/$file"
	done
}

# node_of OVERLAY MODEL NODE: the compatible and the size that a Pi would give it.
node_of() {
	dtc -q -@ -o overlay.dtbo "dts/charoled-$1-overlay.dts" &&
		"$TOOLS/dtparams" merge "$TREES/board.dtb" overlay.dtbo tree "model=$2" &&
		fdtget tree "$3" compatible "$3" display-width-chars "$3" display-height-chars |
		paste -sd' '
}

new_us2066() {
	copy 'US2066_MODULE("new", "acme", 12, 3, 50, SOLD_AS("Acme (new)", "S I"))'
	capture generate --check
	expect_eq "$STATUS $ERR" \
		"1 $(printf '%s is out of date; run "make models"\n' "${LISTS[@]}")"$'\n'
	expect_lists_unchanged

	capture generate
	expect generate --check
	expect_eq "$(node_of gpio new /auxdisplay)" 'acme,new wisechip,us2066 12 3'
	expect_eq "$(node_of i2c new /i2c1-bus/display@3c)" 'acme,new wisechip,us2066 12 3'
	expect_eq "$(grep -c 'The module: new,' dts/README)" 2 'lists of dts/README'
	expect_eq "$(grep -c -e '- acme,new$' "$BINDING")" 1 'lists of the binding'
	expect grep -qE '^..new.. +Acme \(new\) +US2066 12x3 S I$' Documentation/models.rst

	cp "$TOP/$TABLE" "$TABLE"
	capture generate
	expect_lists_unchanged
}

new_ws0010() {
	copy 'WS0010_MODULE("new", "acme", 12, 2, 50, .gapless_width = 76, SOLD_AS("Acme", "P"))'
	capture generate
	expect_eq "$(node_of spi new /spi/display@0)" 'acme,new winstar,ws0010 12 2'
	expect grep -q -e '- acme,new$' "$BINDINGS/winstar,ws0010.yaml"
	expect cmp "$BINDING" "$TOP/$BINDING"
	expect_error 'model cannot be "new"' node_of i2c new /
	expect grep -qE 'Acme, 76x16 dots +WS0010 12x2 P$' Documentation/models.rst
}

edited_by_hand() {
	local file

	for file in "${LISTS[@]}"; do
		copy
		sed -i s/nhd-0420cw/nhd-0421cw/ "$file"
		expect_error "^$file is out of date" generate --check
		capture generate
		expect_lists_unchanged
	done
}

# refuses ERROR ROW
refuses() {
	copy "$2"
	expect_error "model-table.h:[0-9]+: $1" generate
	expect_lists_unchanged
}

wrong_rows() {
	local rest='16, 2, 50, SOLD_AS("Acme", "P S I"))'

	refuses 'a row must be' 'US2066_MODULE("new", "acme", 16, 2, 50)'
	expect_match "$ERR" 'h:2:' 'the line of the error'
	refuses 'a row must be' "HD44780_MODULE(\"new\", \"acme\", $rest"
	refuses 'there is a so1602a already' "US2066_MODULE(\"so1602a\", \"acme\", $rest"
	refuses 'the name .* more than 19' "US2066_MODULE(\"twenty-characters-20\", \"acme\", $rest"
	refuses 'a WS0010 has no I2C' "WS0010_MODULE(\"new\", \"acme\", $rest"
}

lost_place() {
	copy 'WS0010_MODULE("new", "acme", 16, 2, 50, SOLD_AS("Acme", "P"))'
	sed -i '/make models/d' Documentation/models.rst
	expect_error 'models.rst: a list must stand between' generate
	expect cmp dts/README "$TOP/dts/README"
}

main() {
	need_packages python3 device-tree-compiler
	TOOLS=$("$TOP/tools/sim/build" tools) TREES=$("$TOP/tools/sim/build" trees)
	check 'a new US2066 reaches every list, and leaves it again' new_us2066
	check 'a new WS0010 stays off I2C' new_ws0010
	check 'an edit in a list is found and undone' edited_by_hand
	check 'a wrong row is named, and changes no list' wrong_rows
	check 'so is a file that has no place for its list' lost_place
}

run_tests main
