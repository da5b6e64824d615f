# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the pictures read "refused" and "overwritten"
# charoled-check: changes to a panel's files, and the way back. Text goes through
# sysfs, since the first open of /dev/lcd clears the glass and another program
# may be holding it.

# The files in the order of their first change, what each held before that, and
# what it has held since the last.
changed=()
declare -A before shown
# A write has failed; another program has written to a changed file.
refused='' overwritten=''

# peek FILE: its value in VALUE. That of a framebuffer is \xNN for each byte.
peek() {
	[[ $1 == /dev/* ]] || { get "$1"; return; }
	VALUE=$(od -An -v -tx1 "$1")
	VALUE=${VALUE//$'\n'/} VALUE=${VALUE// /\\x}
}

# poke FILE VALUE
poke() {
	if [[ $1 == /dev/* ]]; then
		printf %b "$2" | dd of="$1" bs=4096 iflag=fullblock status=none
	else
		printf '%s\n' "$2" >"$1"
	fi 2>/dev/null
}

# change FILE VALUE: if the panel has that file.
change() {
	[ -w "$1" ] || return 0
	peek "$1"
	[ "$VALUE" != "$2" ] || return 0
	[ "${before[$1]+set}" ] || changed+=("$1") before[$1]=$VALUE
	shown[$1]=$2
	poke "$1" "$2" || refused=yes
}

# is_ours FILE: it still holds what change() wrote.
is_ours() {
	peek "$1"
	[ "$VALUE" = "${shown[$1]}" ] || { overwritten=yes && return 1; }
}

# What another program has written meanwhile stays.
restore() {
	local i file

	# An impatient second Ctrl-C must not leave the work half done.
	trap '' INT
	for ((i = ${#changed[@]} - 1; i >= 0; i--)); do
		file=${changed[i]}
		[ -e "$file" ] && is_ours "$file" && poke "$file" "${before[$file]}"
	done
	changed=() before=() shown=()
	trap - INT
}

# show_rows PANEL [ROW]...: plain and lit, with the remaining rows empty.
show_rows() {
	local panel=$1 brightness=${1/charoled/backlight}/brightness row greeting=Linux-$RELEASE

	# The rows read as UTF-8, and so must be written back in it.
	change "$panel/encoding" utf-8
	for row in "$panel"/row[0-9]; do
		shift $(($# > 0))
		change "$row" "${1:-}"
	done
	# Put back as a row, charlcd's greeting would outlast the first open of /dev/lcd.
	get "$panel/columns"
	[ "${before[$panel/row0]:-}" != "${greeting:0:VALUE}" ] || before[$panel/row0]=''
	change "$panel/mode" text
	change "$panel/double_height" 0
	change "$panel/invert" 0
	change "$panel/fade" off
	change "$panel/idle_timeout_s" 0
	get "$brightness"
	[ "$VALUE" != 0 ] || change "$brightness" "$(usual_brightness "$panel")"
	change "$panel/power_state" on
}

# usual_brightness PANEL: the middle of a US2066's scale, the top of a WS0010's.
usual_brightness() {
	get "${1/charoled/backlight}/max_brightness"
	echo $((VALUE > 127 ? 127 : VALUE))
}
