#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each combination of the driver's options builds with W=1 in silence, and links.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/../charoled/lib.sh"
# shellcheck source=tools/lib/common.sh
. "$TOP/tools/lib/common.sh"
# shellcheck source=tools/lib/build.sh
. "$TOP/tools/lib/build.sh"
# shellcheck source=tools/sim/in-tree.sh
. "$TOP/tools/sim/in-tree.sh"

combinations() {
	[ -e "$OBJECTS/Module.symvers" ] || build_tree full m || return
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL /usr/bin/python3 "${SELF%/*}/combinations.py" \
		"$TREE/$DRIVER_FOLDER" "$OBJECTS" "$TREE-options" 2>&1
}

all_build() {
	capture in_tree combinations
	note "${OUT%$'\n'}$ERR"
	expect_eq "$STATUS" 0 'the status'
}

main() {
	need_packages python3
	check 'every combination builds and links' all_build
}

run_tests main
