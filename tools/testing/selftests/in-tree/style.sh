#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What a maintainer runs first is silent: dt_binding_check, and checkpatch on the
# patches that lead from Debian's source to the one with the driver.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/../charoled/lib.sh"
# shellcheck source=tools/lib/common.sh
. "$TOP/tools/lib/common.sh"
# shellcheck source=tools/lib/build.sh
. "$TOP/tools/lib/build.sh"
# shellcheck source=tools/sim/in-tree.sh
. "$TOP/tools/sim/in-tree.sh"

# Reading all of the kernel's schemas takes minutes, and is left to CHAROLED_FULL=1.
# Debian 12's dt-schema is older than Linux 6.12 asks for. It is let through, and
# passes over the few schemas of others that it cannot read. Given a list of schemas,
# it would check the examples against none, hence the empty DT_CHECKER_FLAGS.
binding_check() {
	local ours schemas=("$TREE/$BINDINGS"/{auxdisplay,spi,vendor-prefixes.yaml})

	[ ! "${CHAROLED_FULL:-}" ] || schemas=("$TREE/$BINDINGS")
	ours=$(cd "$TOP/$BINDINGS" && echo auxdisplay/*.yaml vendor-prefixes.yaml)
	# A warning shows only while its file is made.
	rm -rf "$TREE-bindings/$BINDINGS"
	sub_make -C "$TREE" O="$TREE-bindings" DT_SCHEMA_MIN_VERSION=2022.08 DT_CHECKER_FLAGS= \
		find_all_cmd="find ${schemas[*]} -name '*.yaml'" \
		DT_SCHEMA_FILES="${ours// /:}" dt_binding_check 2>&1 |
		awk '!/: ignoring, error in schema/ || /auxdisplay|vendor-prefixes/'
	[ "${PIPESTATUS[0]}" = 0 ] && ls "$TREE-bindings/$BINDINGS/auxdisplay" >"$WORK/examples"
}

binding_is_clean() {
	local binding

	capture in_tree binding_check
	expect_eq "$STATUS $OUT$ERR" '0 ' 'the status and output of dt_binding_check'
	for binding in "$TOP/$BINDINGS"/auxdisplay/*.yaml; do
		binding=${binding##*/}
		expect grep -qF "${binding%.yaml}.example.dtb" "$WORK/examples"
	done
}

# The tree's next update puts the right example back.
check_wrong_example() {
	sed -i 's/compatible = "winstar,/no-such-property; &/' \
		"$TREE/$BINDINGS/auxdisplay/winstar,ws0010.yaml" && binding_check
}

notices_wrong_example() {
	capture in_tree check_wrong_example
	expect_match "$OUT" no-such-property
}

# check_patch PATH: the sign-off and the entry in MAINTAINERS must be a person's.
check_patch() {
	ln -sfn "$PRISTINE" "$WORK/a"
	ln -sfn "$TREE" "$WORK/b"
	printf 'Subject: Add charoled\n\nFor character OLED modules.\n---\n' >"$WORK/patch"
	(cd "$WORK" && diff -urN {a,b}/"$1" | sed '/^diff /d' >>"$WORK/patch")
	(cd "$TREE" && scripts/checkpatch.pl --strict --no-signoff \
		--ignore FILE_PATH_CHANGES "$WORK/patch" 2>&1)
}

patch_is_clean() {
	capture in_tree check_patch "$1"
	expect_match "$OUT" '^total: 0 errors, 0 warnings, 0 checks, [0-9]{3,} lines checked'
}

main() {
	need_packages dt-schema yamllint perl
	note "dt-schema $(dt-doc-validate --version)"
	check 'checkpatch --strict on the patch of the binding' patch_is_clean "$BINDINGS"
	check 'checkpatch --strict on the patch of the driver' patch_is_clean drivers/auxdisplay
	check 'dt_binding_check' binding_is_clean
	check 'it notices a wrong example' notices_wrong_example
}

run_tests main
