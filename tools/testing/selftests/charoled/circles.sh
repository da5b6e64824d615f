#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The check for circles between files finds those that are planted in a small program.
. "$(dirname "$0")/lib.sh"

CIRCLE='These files use each other in a circle:'

# Each of top.c, chip/middle.c and common/bottom.c calls the next.
plant() {
	rm -rf "$WORK/sources" "$WORK/objects"
	mkdir -p "$WORK"/{sources,objects}/{chip,common}
	add common/bottom.h 'void bottom(void);'
	add common/bottom.c '#include "bottom.h"' 'void bottom(void) {}'
	add chip/middle.h '#include "../common/bottom.h"' 'void middle(void);'
	add chip/middle.c '#include "middle.h"' 'void middle(void) { bottom(); }'
	add top.c '#include "chip/middle.h"' 'int count;' 'void top(void) { middle(); }'
}

# add FILE LINE...
add() {
	printf '%s\n' "${@:2}" >>"$WORK/sources/$1"
}

compile() {
	local file

	for file in top chip/middle common/bottom; do
		expect cc -c -o "$WORK/objects/$file.o" "$WORK/sources/$file.c"
	done
}

# says STATUS TEXT [SHARED]...
says() {
	capture "$TOP/tools/circles" "$WORK/sources" "$WORK/objects" "${@:3}"
	expect_eq "$STATUS ${OUT%$'\n'}$ERR" "$1 $2"
}

no_circle() {
	plant
	add common/bottom.c 'void call(void (*back)(void)) { back(); }'
	add top.c 'void call(void (*back)(void));' 'void start(void) { call(top); }'
	compile
	says 0 ''
	says 0 '' common
}

calls() {
	plant
	add common/bottom.c 'void top(void);' 'void again(void) { top(); }'
	compile
	says 1 "$CIRCLE
  chip/middle.c uses common/bottom.c (bottom)
  common/bottom.c uses top.c (top)
  top.c uses chip/middle.c (middle)"
}

variable() {
	plant
	add chip/middle.c 'extern int count;' 'int counted(void) { return count; }'
	compile
	says 1 "$CIRCLE
  chip/middle.c uses top.c (count)
  top.c uses chip/middle.c (middle)"
}

headers() {
	plant
	compile
	add common/bottom.h '#include "../chip/middle.h"'
	says 1 "$CIRCLE
  chip/middle.h uses common/bottom.h (#include)
  common/bottom.h uses chip/middle.h (#include)"
}

other_folder() {
	plant
	compile
	says 1 'chip/middle.c uses common/bottom.c (bottom), which is outside its folder' \
		common/bottom.h
}

missing_object() {
	plant
	compile
	rm "$WORK/objects/chip/middle.o"
	expect_error 'chip/middle\.o' "$TOP/tools/circles" "$WORK/sources" "$WORK/objects"
}

main() {
	check 'calls that go one way pass, and so does a callback' no_circle
	check 'a circle of calls through three files is found' calls
	check 'so is one that a variable closes' variable
	check 'so are headers that include each other' headers
	check 'a folder may use only what is shared' other_folder
	check 'a source that was not compiled is not passed over' missing_object
}

run_tests main
