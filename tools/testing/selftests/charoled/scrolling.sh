#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A row as a music player uses it: rests, bouncing, fixed parts, and a title that
# is written again and again. text.sh has the plain steps.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/trials.sh
. "${0%/*}/trials.sh"

TITLE='A title that is much too long'
SHORT=abcdefghijklmnopqr

# start FORMAT [ARGUMENT]...: a text for row 0, after another.
start() {
	put text ''
	put row0 other
	# shellcheck disable=SC2059 # the format is the caller's
	printf -- "$@" >"$SYSFS/row0" || fail 'row0 refused the text'
}

# watch_for MS: SEEN gets each text that row 0 shows, and SHOWN_MS for how long,
# to the nearest 100 ms.
watch_for() {
	local look

	SEEN=() SHOWN_MS=()
	pause 0.02
	for ((look = 0; look < $1 / 100; look++)); do
		read_glass
		if [[ $look == 0 || ${GLASS[0]} != "|${SEEN[-1]}|" ]]; then
			SEEN+=("${GLASS[0]:1:-1}") SHOWN_MS+=(0)
		fi
		SHOWN_MS[-1]=$((SHOWN_MS[-1] + 100))
		read_stats
		START_NS=$((look ? START_NS : STAT[now_ns] - 60000000))
		pause "$(printf 0.%09d $((START_NS + (look + 1) * 100000000 - STAT[now_ns])))"
	done
}

rests() {
	expect_file "$SYSFS/scroll_pause_ms" 1500
	expect_file "$SYSFS/scroll_mode" loop
	start %s "$SHORT"
	watch_for $((2 * 1500 + 20 * 300 + 100))
	expect_eq "${SHOWN_MS[*]:0:3} ${SHOWN_MS[*]:20}" '1500 300 300 300 1500 100' 'the times'
	expect_eq "${SEEN[0]}|${SEEN[20]}|${SEEN[21]}" "${SHORT:0:16}| ${SHORT:0:15}|${SHORT:0:16}"
}

bounces() {
	local position wanted=()

	put scroll_mode bounce
	put scroll_pause_ms 1000
	start %s "$SHORT"
	watch_for 3900
	for position in 0 1 2 1 0 1; do
		wanted+=("${SHORT:position:16}")
	done
	expect_eq "${SEEN[*]}" "${wanted[*]}"
	expect_eq "${SHOWN_MS[*]}" '1000 300 1000 300 1000 300' 'the times'
	put scroll_mode loop
	put scroll_pause_ms 1500
}

fixed_parts() {
	start '> \v%s\v %s\n' "$TITLE" 3:07
	expect_glass '> A title t 3:07'
	pause 2.2
	expect_glass '> itle that 3:07'
	expect_file "$SYSFS/row0" $'> \v'"$TITLE"$'\v 3:07'
}

# lays_out FORMAT ROW: and it stands still.
lays_out() {
	start "$1"
	pause 2
	expect_glass "$2"
	expect_silence 5
}

# scrolls_on FORMAT [COMMAND]...: with the second in it, and after COMMAND each time.
scrolls_on() {
	local second

	start "$1" 7
	for second in {8..11}; do
		pause 1.02
		"${@:2}"
		# shellcheck disable=SC2059
		printf "$1" "$second" >"$SYSFS/row0"
	done
	read_glass
	expect_match "${GLASS[0]}" '^\|(> |)hat is m'
}

changes_letters() {
	start '%s on' "$TITLE"
	pause 2.2
	put row0 "$TITLE up"
	expect_glass "${TITLE:3:16}"
	put row0 "${TITLE%g}e at"
	expect_glass "${TITLE:0:16}"
}

starts_afresh() {
	start 'The Rolling Stones - Angie'
	pause 3
	put row0 'The Rolling Stones - Happy'
	expect_glass 'The Rolling Ston'
	pause 3
	put text 'a break'
	pause 60
	put row0 'The Rolling Stones - Happy'
	expect_glass 'The Rolling Ston'
}

# The text loses its end, where the row stood.
shrinks() {
	put scroll_mode bounce
	start '%s 1234567890' "$SHORT"
	pause 5.5
	put row0 "$SHORT"
	expect_glass "${SHORT:2}"
	put scroll_mode loop
}

bad_values() {
	local bad

	for bad in -1 3600001 1.5 long; do
		expect_error Invalid put scroll_pause_ms "$bad"
	done
	expect_error Invalid put scroll_mode bouncing
	expect_file "$SYSFS/scroll_pause_ms" 1500
	expect_file "$SYSFS/scroll_mode" loop
}

cases() {
	put refresh_interval_s 0
	check 'a title rests at its start, in each lap' rests
	check 'with bounce it turns, and rests at both ends' bounces
	check 'vertical tabs part a fixed left and right' fixed_parts
	check 'an empty middle aligns to the right' lays_out 'Vol\v\v75%%\n' 'Vol          75%'
	check 'a middle that fits stands still' lays_out '> \vSong\v 3:07' '> Song      3:07'
	check 'fixed parts that are too long are cut' \
		lays_out "0123456789\\vno\\v$SHORT" 0123456789abcdef
	check 'further tabs are spaces' lays_out 'a\vb\vc\vd' 'ab           c d'
	check 'a title with the time in it scrolls on' scrolls_on "$TITLE 1:%02d\\n"
	check 'and one in which two letters change, but not three' changes_letters
	check 'also beside a fixed time' scrolls_on "> \\v$TITLE\\v %d\\n"
	check 'and when text is written in between' scrolls_on "$TITLE%.0s\\n" put text clock
	check 'another title starts afresh, as does the same after a break' starts_afresh
	check 'a place beyond the end moves to the end' shrinks
	check 'bad values change nothing' bad_values
}

main() {
	boot -- cases
}

run_tests main
