# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034 # shares its variables with guided.sh
# charoled-check --guided: a trial for each point on which modules differ, or on
# which the data sheets leave doubt. Each question names what should be seen.

# Each has a function try_NAME.
TRIALS=(letters 'drawn glyphs' 'font change' refresh graphics 'power off' dimming)

# Only what has the same code in every font table.
PLAIN_PATTERNS=("${PATTERNS[0]}" 'abcdefghijklmnopqrstuvwxyz0123456789+-' "${PATTERNS[@]:2}")
# For each table, letters of its own whose codes show others in every other table.
declare -A TABLE_LETTERS=(
	[english-japanese]='ä ö ü' [western-1]='ä é ñ' [english-russian]='ä Ж Я'
	[western-2]='ä é ñ' [rom-a]='ä é ñ' [rom-b]='ä é ñ' [rom-c]='ä é ñ'
)
# The gaps are runs of zero bytes, which a WS0010 may take for a call to realign.
BLOCKS=('█ ▀ ' ' ▄ █')
CELL_WIDTH=5 CELL_HEIGHT=8
SLOW_EXEC_US=600
WATCH_SECONDS=10

# The picture that most trials ask about.
show_letters() {
	numbered_rows "$panel" "${letter_patterns[@]}"
	show_rows "$panel" "${ROWS[@]}"
}

start_afresh() {
	[ "$stopped" ] || poke "$panel/reset" 1 || refused=yes
}

# After a wrong picture, so that the next trial is not blamed for it.
recover() {
	show_letters
	start_afresh
	ask_picture 'The panel was started afresh. Does it show exactly this?' && return
	unreadable=yes
	[ "$stopped" ] || advice+=("Switch the module's supply off and on to recover.")
}

# Each cure takes a reboot to try. "exact" comes second, since it has a price.
advise_for_lost_bytes() {
	local FILE CELLS=(0)

	! property_file "$panel/device/of_node" execution-time-us || cells "$FILE"
	if [ "${CELLS[0]}" -lt $SLOW_EXEC_US ]; then
		parameters+=("exec_us=$SLOW_EXEC_US")
	elif [[ $controller == ws0010 && $panel/device/subsystem -ef /sys/bus/spi ]]; then
		parameters+=(exact)
		advice+=('"exact" switches SPI0 off: take out dtparam=spi=on and its devices.'
			'If it helps, the module may not need exec_us.')
	fi
}

try_letters() {
	letter_patterns=("${PLAIN_PATTERNS[@]}")
	# Until its own trial, no refresh may spoil or mend a picture.
	get "$panel/refresh_interval_s" && refresh_interval=$VALUE
	change "$panel/refresh_interval_s" 0
	show_letters
	start_afresh
	ask_picture && found right && return
	unreadable=yes
	if ask 'Is the glass wholly dark?'; then
		wrong dark 'Other causes: the supply, the wires, the jumpers, or model=.'
		[ "$controller" != us2066 ] ||
			advice+=('A US2066 may also need converter=1, or on 5 V regulator=1.')
	elif [ "$controller" = us2066 ] && ask 'Is it mirrored, upside down, or are letters split?'
	then
		wrong 'mirrored, upside down or split' \
			'Set the right model=. For a module that is not listed, try' \
			'scan=mirrored, flipped or turned, and for split letters' \
			'seg_wiring=sequential or interleaved.'
		return
	else
		wrong 'lost or wrong letters' \
			'Other causes: the wrong model=, or swapped, loose or long wires.'
	fi
	[ "$stopped" ] || advise_for_lost_bytes
}

# No font table has this block. The later pictures keep it, if it shows.
try_drawn_glyphs() {
	letter_patterns[0]=▄${letter_patterns[0]}
	show_letters
	ask_picture 'Does the panel show exactly this, with a half block after the 1?' &&
		found right && return
	letter_patterns=("${PLAIN_PATTERNS[@]}")
	wrong 'no half block' 'Glyphs do not reach the module. Try a higher exec_us=.'
}

# Only the driver's table knows which glass has no gaps. DKMS has its source.
is_gapless() {
	local source=$CLONE

	[ "$source" ] || { get "$LIB/version" && source=$LIB/../../src/charoled-$VALUE; }
	get "$panel/device/of_node/compatible"
	grep -qs "_MODULE(\"${VALUE#*,}\",.*gapless_width" \
		"$source/drivers/auxdisplay/charoled/chip/model-table.h"
}

try_font_change() {
	local table tables current good=() bad=()

	if is_gapless; then
		skip 'the driver draws every letter on this glass'
		return
	fi
	get "$panel/font_table" && current=$VALUE
	read -ra tables <"$panel/font_table_available"
	for table in "${tables[@]}"; do
		[[ ${TABLE_LETTERS[$table]:-} && ! $stopped ]] || continue
		ROWS=("${TABLE_LETTERS[$table]}" "${table:0:columns}")
		show_rows "$panel" "${ROWS[@]}"
		change "$panel/font_table" "$table"
		if ask_picture; then good+=("$table"); else bad+=("$table"); fi
	done
	[ ! "$stopped" ] || return
	if [ ${#bad[@]} = 0 ]; then
		found right
	elif [ ${#good[@]} = 0 ]; then
		wrong 'no table is right' 'The driver does not know this ROM: keep to ASCII.'
	elif [[ " ${good[*]} " == *" $current "* ]]; then
		found "only ${good[*]}; keep font_table at $current"
	elif [ "$current" = auto ]; then
		wrong "only ${good[*]}, and font_table=auto may choose another"
		current=${good[0]} attributes+=("font_table=$current")
	else
		wrong "only ${good[*]}, and font_table is $current"
		current=${good[0]} parameters+=("font_table=$current")
	fi
	change "$panel/font_table" "$current"
}

# refresh_holds MODE
refresh_holds() {
	local question='Did the panel show exactly this all the time, without a flicker?'

	[ "$1" != dark ] || question='It blinks in this mode. Does the panel show exactly this now?'
	change "$panel/refresh_mode" "$1"
	start_afresh
	prompt "Mode \"$1\": press Enter, then watch for $WATCH_SECONDS seconds. [Enter]" || return
	change "$panel/refresh_interval_s" 1
	sleep $WATCH_SECONDS
	change "$panel/refresh_interval_s" 0
	ask_picture "$question"
}

try_refresh() {
	local current mode failed=''

	echo 'The driver rewrites the panel now and then. Some may exchange their rows at that.'
	show_letters
	get "$panel/refresh_mode" && current=$VALUE
	refresh_holds "$current" && found "right with $current" && return
	failed=$current
	for mode in full text dark; do
		[ $mode != "$current" ] || continue
		refresh_holds $mode || { failed+=" or $mode" && continue; }
		wrong "not steady with $failed, but with $mode"
		attributes+=("refresh_mode=$mode")
		return
	done
	if [ "$refresh_interval" = 0 ]; then
		found 'not steady in any mode; keep refresh_interval_s at 0'
	else
		wrong 'not steady in any mode'
		[ "$stopped" ] || attributes+=(refresh_interval_s=0)
	fi
	recover
}

# block_dots STRIDE HEIGHT: the array ROWS as the bytes of a framebuffer, in VALUE.
block_dots() {
	local x y byte lit

	VALUE=''
	for ((y = 0; y < $2; y++)); do
		lit=█▀
		((y % CELL_HEIGHT < CELL_HEIGHT / 2)) || lit=█▄
		for ((x = byte = 0; x < $1 * 8; x++)); do
			[[ ${ROWS[y / CELL_HEIGHT]:x / CELL_WIDTH:1} != ["$lit"] ]] ||
				byte=$((byte | 1 << x % 8))
			((x % 8 < 7)) || { printf -v VALUE '%s\\x%02x' "$VALUE" $byte && byte=0; }
		done
	done
}

# show_blocks FOLDER: on the framebuffer with that folder in sysfs.
show_blocks() {
	local width height row y

	IFS=, read -r width height <"$1/virtual_size"
	ROWS=()
	for ((y = 0; y < height / CELL_HEIGHT; y++)); do
		printf -v row '%*s' "$width" ''
		row=${row// /${BLOCKS[y % 2]}}
		ROWS+=("${row:0:width / CELL_WIDTH}")
	done
	get "$1/stride"
	block_dots "$VALUE" "$height"
	change "/dev/${1##*/}" "$VALUE"
	change "$panel/mode" graphic
}

try_graphics() {
	local fb=("$panel"/device/graphics/fb*) result=''

	if [ "$controller" != ws0010 ]; then
		skip "a ${controller^^} has no graphic mode"
	elif [ ${#fb[@]} = 0 ]; then
		skip 'add the overlay parameter "graphic" and reboot to try it'
	elif [[ ! -r /dev/${fb[0]##*/} || ! -w /dev/${fb[0]##*/} ]]; then
		skip "you may not use /dev/${fb[0]##*/}; run this with sudo to try it"
	else
		show_blocks "${fb[0]}"
		ask_picture 'Does the panel show exactly these full and half blocks?' ||
			result='wrong dots'
		show_letters
		ask_picture 'Back to text. Does the panel show exactly this?' ||
			result+="${result:+, and }wrong text afterwards"
		[ "$result" ] || { found right && return; }
		wrong "$result" 'Take the parameter "graphic" out: graphics fail on this module.'
		recover
	fi
}

try_power_off() {
	local state

	show_letters
	for state in blank off; do
		change "$panel/power_state" $state
		if ! ask "With power_state \"$state\": is the glass wholly dark?"; then
			wrong "lit at \"$state\"" "Do not rely on power_state=$state."
		elif show_letters && ask_picture 'On again. Does the panel show exactly this?'; then
			continue
		else
			wrong "no right picture after \"$state\"" "Do not use power_state=$state."
		fi
		recover
		return
	done
	found right
}

try_dimming() {
	local file=${panel/charoled/backlight}/brightness high result=''
	local cure='Take the parameter "dim" out: it does not dim this module.'

	if [ ! -e "$file" ]; then
		skip 'add the overlay parameter "dim" and reboot to try it'
		return
	elif [ ! -w "$file" ]; then
		skip "you may not write to $file; run this with sudo to try it"
		return
	fi
	[ "$controller" = ws0010 ] || cure='Leave the brightness as it is.'
	get "${file%/*}/max_brightness" && high=$VALUE
	show_letters
	change "$file" "$high"
	prompt 'This is full brightness. Press Enter while you watch the panel. [Enter]' || return
	change "$file" $((high / 16 + 1))
	if ! ask_picture 'Is it still lit, and does the panel show exactly this?'; then
		result='no picture at a low brightness'
	elif ! ask 'Is it dimmer than before?'; then
		result='no dimmer at a low brightness'
	fi
	change "$file" "$high"
	ask_picture 'Full brightness again. Does the panel show exactly this?' ||
		result+="${result:+, and }no right picture afterwards"
	if [ "$result" ]; then wrong "$result" "$cure"; else found right; fi
}
