# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the tests of charoled-check share. It is staged under $INSTALLED.

# stage_check FOLDER: with the byte code that an install makes.
stage_check() {
	local package=$1/usr/lib/python3/dist-packages/charoled

	"$TOP/tools/shipped/install/stage" "$1"
	/usr/bin/python3 -m compileall -q "$package"/{*.py,cli,check,machine}
}

# says STATUS REGEX [PREFIX]...: the check without its picture, run through PREFIX.
says() {
	capture "${@:3}" "$INSTALLED/usr/bin/charoled-check" --no-picture
	expect_eq "$STATUS$ERR" "$1" 'the status and the errors' || note "$OUT"
	expect_match "$OUT" "$2"
}

# lacks REGEX: the last check did not say this.
lacks() {
	[[ ! $OUT =~ $1 ]] || fail "it says $1:"$'\n'"$OUT"
}

# config FILE [LINE]...
config() {
	printf '%s\n' "${@:2}" >"$CHAROLED_ROOT/$1"
}

# lines [LINE]...: the whole of config.txt.
lines() {
	config boot/firmware/config.txt "$@"
}

# new_root [LINE]...: a machine with our overlays in place, and these in config.txt.
new_root() {
	export CHAROLED_ROOT=$WORK/machine
	rm -rf "$CHAROLED_ROOT"
	mkdir -p "$CHAROLED_ROOT/boot/firmware"
	cp -r "$INSTALLED/usr/lib/charoled/overlays" "$CHAROLED_ROOT/boot/firmware"
	lines "$@"
}

# running_root [LINE]...: the same, with the simulator's device tree.
running_root() {
	new_root "$@"
	ln -s /sys "$CHAROLED_ROOT/sys"
}
