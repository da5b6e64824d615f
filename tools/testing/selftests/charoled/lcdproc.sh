#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The LCDproc driver, in Debian's LCDd and with Debian's lcdproc client.
. "$(dirname "$0")/programs.sh"
. "$(dirname "$0")/glass.sh"

MANUAL=$TOP/Documentation/programs.rst
PORT=13666
DEVICE=/dev/charoled0
BRIGHTNESS=/sys/class/backlight/charoled0/brightness
# LCDd draws eight frames a second.
FRAME_S=0.2
SETTINGS=(GoodBye=Bye)
N_ACUTE_DOTS='...#. ..#.. #.##. ##..# #...# #...# #...# .....'

# configure [LINE]...: SETTINGS for the server, the manual's lines, and these.
configure() {
	{
		printf '%s\n' '[server]' "DriverPath=$PROGRAMS/" Bind=127.0.0.1 "Port=$PORT" \
			ReportToSyslog=no "${SETTINGS[@]}"
		sed -n '/^ *Driver=charoled$/,/^ *Device=/s/^ *//p' "$MANUAL" |
			if [[ $* == Device=* ]]; then grep -v ^Device; else cat; fi
		printf '%s\n' "$@"
	} >"$WORK/LCDd.conf"
}

# What the udev rule does, as there is no udev here
give_to_video() {
	local file

	for file in $DEVICE $BRIGHTNESS; do
		[ ! -e "$file" ] || { chgrp video "$file" && chmod g+w "$file"; }
	done
}

# start_server [LINE]...: as Debian's service does, and connects to it.
start_server() {
	configure "$@"
	give_to_video
	: >"$WORK/log"
	"$PROGRAMS/LCDd" -f -c "$WORK/LCDd.conf" 2>>"$WORK/log" &
	server=$!
	connect "$PORT" && say_hello
}

say_hello() {
	echo hello >&"$SERVER"
	read -rt 10 -u "$SERVER" GREETING
	widgets=0
	tell 'screen_add s' 'screen_set s -priority foreground -heartbeat off'
}

stop_server() {
	exec {SERVER}>&-
	stop "$server"
}

# tell COMMAND...: each is a printf format. Returns once a frame has been drawn.
tell() {
	local command answer

	for command; do
		# shellcheck disable=SC2059 # the format is the caller's
		printf "$command\n" >&"$SERVER"
		while read -rt 5 -u "$SERVER" answer; do
			[[ $answer == listen* || $answer == ignore* ]] || break
		done
		[ "$answer" = success ] || fail "LCDd answers \"$answer\" to $command" || return
	done
	sleep "$FRAME_S"
}

# draw 'TYPE ARGUMENT...'...: these widgets, in place of the last ones.
draw() {
	local widget commands=()

	while ((widgets)); do
		commands+=("widget_del s w$((--widgets))")
	done
	for widget; do
		commands+=("widget_add s w$widgets ${widget%% *}")
		commands+=("widget_set s w$widgets ${widget#* }")
		widgets=$((widgets + 1))
	done
	tell "${commands[@]}"
}

# expect_said [LINE]...: all that the driver has logged.
expect_said() {
	expect_eq "$(grep '^charoled' "$WORK/log")" "$(printf '%s\n' "$@")" "LCDd's log"
}

# has_size COLUMNS ROWS
has_size() {
	expect_match "$GREETING" " wid $1 hgt $2 cellwid 5 cellhgt 8\$"
	fill "$1" "$2"
	local y texts=()

	for y in "${!ROWS[@]}"; do
		texts+=("string 1 $((y + 1)) {${ROWS[y]}beyond}")
	done
	draw "${texts[@]}"
	expect_glass "${ROWS[@]}"
}

# shellcheck disable=SC2016 # none of this may be expanded
accents() {
	local encoding

	put font_table western-1
	for encoding in latin1 utf-8; do
		put encoding "$encoding"
		draw 'string 1 1 {Caf\351 Gar\347on}' 'string 1 2 {\303\251 $(id) 5%%}'
		expect_glass 'Café Garçon' 'Ã© $(id) 5%'
	done
	put font_table english-japanese
}

# in_charset CHARSET FORMAT TABLE ROW [Y X DOTS]: a client's bytes give that row.
in_charset() {
	put font_table "$3"
	start_server "Charset=$1"
	draw "string 1 1 {$2}"
	expect_glass "$4"
	[ $# = 4 ] || expect_dots "${@:5}"
	stop_server
	put font_table english-japanese
}

charsets() {
	in_charset ISO-8859-2 'Dzie\361' english-japanese Dzie▒ 0 4 "$N_ACUTE_DOTS"
	in_charset CP1251 '\317\360\350\342\345\362 \230' english-russian 'Пpивeт ?'
	# A Hebrew point takes no cell of the panel's, and the mark behind it must stay.
	in_charset CP1255 '\340\310\341#' english-japanese 'א ב#'
}

# If a byte took no cell, or two, the mark behind it would move.
one_cell_each() {
	local byte text=''

	for byte in {1..9} {11..12} {14..31} {127..255}; do
		printf -v text '%s\\%03o' "$text" "$byte"
		((${#text} == 4 * 15 || byte == 255)) || continue
		draw "string $((16 - ${#text} / 4)) 1 {$text#}"
		read_glass
		expect_match "${GLASS[0]}" '^\|.{15}#\|$' "the bytes up to $byte"
		text=''
	done
	draw 'string 1 1 {a\033[2Jb\014c}'
	expect_glass 'a [2Jb c'
}

# bars_right COLUMNS LENGTH...
bars_right() {
	local dots room=$((($1 - 1) * 5))

	for dots in "${@:2}"; do
		draw "hbar 2 1 $dots"
		expect_bar 0 1 $(($1 - 1)) $((dots < room ? dots : room)) || return
	done
}

# bars_up ROWS HEIGHT...: side by side.
bars_up() {
	local x y bars=() top heights=() wanted=("${@:2}")

	for x in "${!wanted[@]}"; do
		bars+=("vbar $((x + 1)) $1 ${wanted[x]}")
	done
	draw "${bars[@]}"
	ask dots
	for x in "${!wanted[@]}"; do
		for ((y = 0, top = $1 * 8; top > 0; y++, top--)); do
			[ "${ANSWER[y + y / 8]:x * 6:5}" != '#####' ] || break
		done
		heights+=("$top")
	done
	expect_eq "${heights[*]}" "${wanted[*]}" 'the heights'
}

# icons_look_like NAME... TEXT...: each as its text does when written to the panel.
icons_look_like() {
	local name wanted=() i=0

	kill -STOP "$server"
	for name in "${@:1:$# / 2}"; do
		printf '\f%s' "${*:$# / 2 + ++i:1}" >"$DEVICE"
		ask dots
		wanted+=("${ANSWER[*]}")
	done
	kill -CONT "$server"
	i=0
	for name in "${@:1:$# / 2}"; do
		draw "icon 1 1 $name"
		read_glass
		expect_match "${GLASS[0]}" '^\|[^ ?]' "$name"
		ask dots
		expect_eq "${ANSWER[*]}" "${wanted[i++]}" "$name"
	done
}

icons() {
	icons_look_like BLOCK_FILLED HEART_FILLED ARROW_{UP,DOWN,LEFT,RIGHT} CHECKBOX_{OFF,ON} \
		SELECTOR_AT_{LEFT,RIGHT} ELLIPSIS STOP PAUSE PLAY PLAYR FF FR NEXT PREV REC \
		█ ♥ ↑ ↓ ← → □ ✓ ▶ ◀ … \
		■ ⏸ ▶ ◀ ▶▶ ◀◀ '▶|' '|◀' ●
	draw 'icon 1 1 HEART_OPEN' 'icon 16 2 CHECKBOX_GRAY'
	expect_dots 0 0 '..... .#.#. #.#.# #...# .#.#. ..#.. ..... .....' \
		1 15 '..... ##### #...# #.#.# #...# ##### ..... .....'
}

big_digits() {
	draw 'num 1 0' 'num 4 1' 'num 7 10' 'num 8 2' 'num 11 3' 'num 14 4'
	expect_big_digits 01:234
	draw 'num 1 5' 'num 4 6' 'num 7 7' 'num 10 8' 'num 13 9'
	expect_big_digits 56789
}

mixed_screen() {
	draw 'title Salon' 'icon 1 2 PLAY' 'string 3 2 {F\352te \340 No\353l}' \
		'string 1 3 21\260C' 'string 1 4 Vol' 'hbar 5 4 42' \
		'vbar 17 4 8' 'vbar 18 4 20' 'vbar 19 4 12' 'vbar 20 4 4'
	read_glass
	expect_match "${GLASS[*]}" '^\|.. Salon .{11}\| \|. Fête à Noël .*\|21.C .*\|Vol '
	expect_bar 3 4 12 42
	keep_picture lcdproc
}

off_the_panel() {
	draw 'icon 17 1 PLAY' 'icon 0 0 PLAY' 'icon 1 2147483647 FF' 'num 2147483647 8' \
		'vbar 17 1 9' 'vbar 1 2147483647 2147483647' 'hbar 1 3 9' \
		'scroller 14 1 40 1 h 1 {still here}'
	expect_glass '             sti'
}

cursor() {
	tell 'screen_set s -cursor under -cursor_x 16 -cursor_y 2'
	expect_stats cursor=1 blink=0 cursor_column=15 cursor_row=1
	tell 'screen_set s -cursor block -cursor_x 3 -cursor_y 1'
	expect_stats cursor=0 blink=1 cursor_column=2 cursor_row=0
	tell 'screen_set s -cursor off'
	expect_stats cursor=0 blink=0
}

backlight() {
	draw 'string 1 1 Light'
	tell 'backlight off'
	expect_stats lit=0
	tell 'backlight on'
	expect_glass Light
	expect_said "charoled: the backlight is off, so the panel is dark; $(
		)Backlight=on in [server] keeps it lit"
}

still() {
	local before

	put refresh_interval_s 0
	draw 'string 1 1 Still' 'num 8 8'
	read_stats
	before=${STAT[bytes]}
	sleep 1
	expect_stats "bytes=$before"
	put idle_timeout_s 1
	sleep 1.5
	expect_stats lit=0
	put idle_timeout_s 0
}

rebind() {
	: >"$WORK/log"
	draw 'string 1 1 Before'
	expect_eq "$(stat -c %U "/proc/$server/task/$server")" nobody "LCDd's user"
	unbind
	draw 'string 1 1 Meanwhile'
	bind
	sleep 1.2
	give_to_video
	sleep 1.2
	expect_glass Meanwhile
	expect_said "charoled: lost $DEVICE: No such device; waiting for it" \
		"charoled: $DEVICE is back"
}

rebind_without_permission() {
	: >"$WORK/log"
	unbind
	bind
	sleep 8
	expect_eq "$(grep -c 'cannot use.*Permission denied.*video' "$WORK/log")" 1 complaints
	give_to_video
	sleep 1.2
	expect_glass Meanwhile
}

brightness() {
	echo 99 >"$BRIGHTNESS"
	start_server OffBrightness=100
	expect_stats lit=1 contrast=99
	tell 'backlight off'
	expect_stats lit=1 contrast=26
	tell 'backlight on'
	expect_stats lit=1 contrast=99
	tell 'backlight off'
	stop_server
	expect_stats lit=1 contrast=99
	start_server Brightness=1000
	expect_stats lit=1 contrast=255
}

brightness_after_rebind() {
	unbind
	bind
	give_to_video
	sleep 1.2
	expect_stats lit=1 contrast=255
}

goodbye() {
	tell 'backlight off' 'screen_set s -cursor on'
	stop_server
	expect_glass Bye
	expect_stats cursor=0 blink=0 "$@"
}

dims() {
	start_server OffBrightness=500
	tell 'backlight off'
	expect_file "$BRIGHTNESS" 1
	expect_stats display_on=1 powered=0
	tell 'backlight on'
	expect_stats lit=1 powered=1
	stop_server
}

# client SCREEN: runs Debian's client for that screen, in place of ours.
client() {
	tell 'screen_set s -priority hidden'
	"$PROGRAMS/lcdproc" -f -c /dev/null -s 127.0.0.1 -p "$PORT" '!'{C,M,L,T,A} "$1" &
	client=$!
	sleep 2.5
}

client_clock() {
	TZ=UTC date -s '2030-01-01 20:48:00' >/dev/null
	TZ=UTC client K
	expect_big_digits "$1"
	stop "$client"
}

client_memory() {
	local total

	total=$(awk '$1 == "MemTotal:" { printf "%.1f", $2 / 1024 }' /proc/meminfo)
	client M
	read_glass
	expect_match "${GLASS[*]}" "MEM.* ${total/./\\.}M .*Totl"
	stop "$client"
}

# refuses MESSAGE [LINE]...: LCDd ends, and the driver says just this.
refuses() {
	configure "${@:2}"
	setpriv --reuid "${USER_ID:-0}" --regid "${USER_ID:-0}" --clear-groups \
		"$PROGRAMS/LCDd" -f -c "$WORK/LCDd.conf" 2>"$WORK/log"
	expect test $? != 0
	expect_said "charoled: $1"
}

refusals() {
	refuses "cannot use /dev/charoled1: No such file or directory; charoled-check tells why $(
		)there is no panel" Device=/dev/charoled1
	USER_ID=1234 refuses "cannot use $DEVICE: Permission denied; start LCDd as root, or as $(
		)a user in the group video"
	refuses 'cannot use /dev/lcd: it is no /dev/charoledN' Device=/dev/lcd
	echo kept >"$WORK/file"
	refuses "cannot use $WORK/file: it is no /dev/charoledN" "Device=$WORK/file"
	expect_file "$WORK/file" kept
	refuses 'Brightness must be from 0 to 1000, not "1001"' Brightness=1001
	refuses 'cannot use Charset "Klingon": "iconv -l" does not list it' Charset=Klingon
	refuses "cannot use Charset \"UTF-8\": LCDd needs one byte for each character, as in $(
		)ISO-8859-2 or CP1251" Charset=UTF-8
	refuses 'OffBrightness must be from 0 to 1000, not "50%"' OffBrightness=50%
}

late_panel() {
	unbind
	(sleep 1 && bind) &
	start_server
	sleep 1
	draw 'string 1 1 Late'
	expect_glass Late
	stop_server
}

manual_settings() {
	local SETTINGS=(Backlight=on 'GoodBye=""')

	start_server
	draw 'string 1 1 Lit'
	tell 'backlight off'
	expect_glass Lit
	stop_server
	expect_glass
}

small() {
	check "Charset says what clients' bytes mean" charsets
	check 'a wrong device, permission or value is one clear line' refusals
	start_server
	check 'the size is that of the panel' has_size 16 2
	check "accents, whichever the panel's encoding" accents
	check 'each byte takes one cell, and none starts an escape' one_cell_each
	check 'bars to the right are exact' bars_right 16 {0..6} 38 74 75 76 100000
	check 'bars upwards are exact' bars_up 2 {1..8}
	check 'and in the upper row' bars_up 2 {9..16}
	check 'icons' icons
	check 'big digits' big_digits
	check 'what is off the panel is dropped' off_the_panel
	check 'the cursor' cursor
	check 'backlight off is dark, and the log says so' backlight
	check 'a still screen leaves the bus silent, and lets the panel idle' still
	check 'it carries on after a rebind, though no longer root' rebind
	check 'a panel that comes back without permission is one line' rebind_without_permission
	check "the client's big clock" client_clock ' *20[: ]48'
	check 'it ends with its goodbye, lit' goodbye
	check 'it waits for a panel that is late at boot' late_panel
	check "the manual's settings keep it lit, and leave it empty" manual_settings
}

large() {
	check "brightness: the panel's own, dimmed, and as configured" brightness
	check 'the size is that of the panel' has_size 20 4
	check 'bars upwards are exact' bars_up 4 1 10 19 28 31 32
	check 'a title, accents, an icon and bars at once' mixed_screen
	check 'big digits' big_digits
	check 'the brightness returns after a rebind' brightness_after_rebind
	check "the client's memory screen" client_memory
	check 'it leaves the brightness as it found it' goodbye contrast=99
}

wide() {
	start_server
	check 'the size is that of the panel' has_size 40 2
	check 'bars to the right are exact' bars_right 40 1 97 193 194 195
	stop_server
}

panels() {
	PROGRAMS=$1
	ip link set lo up
	with weh001602a 6800-4 small
	with nhd-0420cw i2c large
	plug -p dim && check 'a WS0010 with dim stops its converter' dims
}

without_charlcd() {
	PROGRAMS=$1
	ip link set lo up
	wide
}

builds() {
	local package

	install_packages iproute2
	package=$(unpack_server lcdproc) || return
	capture "$TOP/tools/shipped/lcdproc/build" "$WORK/root"
	expect_eq "$STATUS$(grep -i warning <<<"$ERR")" 0 || return
	# LCDd must reach these after it has become the user nobody.
	cp "${OUT%$'\n'}" "$package"/usr/{sbin/LCDd,bin/lcdproc} "$WORK"
	chmod -R a+rX "$WORK"
	expect test -d "$package$(dirname "${OUT#"$WORK/root"}")"
}

main() {
	prefer_lean_kernel
	check "it builds without a warning, for the folder of Debian's drivers" builds
	boot_for_pictures --no-overlay -- panels "$WORK"
	boot -m weh004002a -b spi -p charlcd=off -- without_charlcd "$WORK"
}

run_tests main
