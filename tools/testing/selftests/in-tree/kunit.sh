#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The kernel's kunit.py runs the unit tests from our .kunitconfig.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/../charoled/lib.sh"
# shellcheck source=tools/lib/common.sh
. "$TOP/tools/lib/common.sh"
# shellcheck source=tools/lib/build.sh
. "$TOP/tools/lib/build.sh"
# shellcheck source=tools/sim/in-tree.sh
. "$TOP/tools/sim/in-tree.sh"

# kunit ACTION BUILD-FOLDER [OPTION]...
kunit() {
	(cd "$TREE" && env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL tools/testing/kunit/kunit.py "$1" \
		--build_dir "$2" --kunitconfig "$DRIVER_FOLDER/tests" "${@:3}" 2>&1)
}

# kunit.py fails if the configuration loses an option of the file.
configures_alone() {
	capture in_tree kunit config "$WORK/alone"
	expect_eq "$STATUS" 0 "the status after $OUT"
	expect grep -qx CONFIG_CHAROLED_KUNIT_TEST=y "$WORK/alone/.config"
}

# With the simulator's options added, nearly every object is already there.
run_in_shared_folder() {
	configure_tree full y && tree_make savedefconfig || return
	grep -v CHAROLED "$OBJECTS/defconfig" >"$WORK/simulator.config"
	kunit run "$OBJECTS" --kunitconfig "$WORK/simulator.config"
}

passes() {
	local cases

	cases=$(cat "$TOP/$DRIVER_FOLDER"/tests/*.c | grep -c '\bKUNIT_CASE')
	capture in_tree run_in_shared_folder
	expect_eq "$STATUS" 0 "the status after $OUT$ERR"
	expect_match "$OUT" 'Ran ([0-9]+) tests: passed: ([0-9]+)'$'\n' || return
	note "${BASH_REMATCH[0]%$'\n'}"
	expect test "${BASH_REMATCH[2]}" -ge "$cases"
}

main() {
	need_packages python3
	check 'the .kunitconfig is enough by itself' configures_alone
	check 'every case runs and passes' passes
}

run_tests main
