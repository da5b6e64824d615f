#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The example charoled-player.py, with Debian's mpd and with moOde's file.
. "$(dirname "$0")/programs.sh"
. "$(dirname "$0")/mpd.sh"

PLAYER=$EXAMPLES/charoled-player.py
LONG_TITLE='Clair de lune, from the Suite bergamasque'
# Each is a file of its own: how it is tagged, and how it must show.
# shellcheck disable=SC2016 # none of this may be expanded
ODD_TITLES=(
	'100%s \n %d' '100%s \n %d'
	'$(id) `id`' '$(id) `id`'
	$'one\ntwo\vthree' 'one two three'
	$'\e[2J\e[Ldlit' '[2J [Ldlit'
)

make_music() {
	local i

	mkdir "$WORK/music"
	song short TITLE=Aria ARTIST=Bach 'ALBUM=Goldberg'
	song long "TITLE=$LONG_TITLE" 'ARTIST=Debussy' 'ALBUM=Œuvres pour piano'
	song huge "TITLE=$(printf 'Très long %.0s' {1..200})"
	song untagged
	for ((i = 0; i < ${#ODD_TITLES[@]}; i += 2)); do
		song "odd$i" "TITLE=${ODD_TITLES[i]}"
	done
}

start_player() {
	"$PLAYER" "$@" 2>"$WORK/log" &
	player=$!
	sleep 1
}

play() {
	mpd_do clear "add $1.flac" play
}

# expect_symbol CHARACTER: the first cell is that, as the kernel draws it.
expect_symbol() {
	local -A dots=([▶]='[. ]#\.* \.?##\.* \.?###\.* ' [⏸]='(##\.## ){4}')
	local y cell=''

	ask dots
	for y in {0..7}; do
		cell+="${ANSWER[y]:0:5} "
	done
	expect_match "$cell" "${dots[$1]}" "the symbol $1"
}

waits_for_mpd() {
	echo Earlier >"$SYSFS/text"
	start_player
	sleep 4
	expect_glass
	expect_file "$WORK/log" 'charoled-player: no MPD at 127.0.0.1: Connection refused; waiting'
	start_mpd
	sleep 2
	play short
	expect_glass '▒ Aria' 'Bach        0:00'
	expect_symbol ▶
}

keeps_time() {
	mpd_do 'seekcur 58'
	sleep 0.4
	expect_glass '▒ Aria' 'Bach        0:58'
	sleep 2
	expect_glass '▒ Aria' 'Bach        1:00'
}

# The count of its sleeps, in WAKES
count_wakes() {
	local key value

	WAKES=0
	while read -r key value; do
		[ "$key" != voluntary_ctxt_switches: ] || WAKES=$((WAKES + value))
	done < <(cat "/proc/$player"/task/*/status)
}

pauses() {
	local before

	mpd_do 'pause 1' 'seekcur 75' 'pause 1'
	expect_symbol ⏸
	count_wakes
	before=$WAKES
	sleep 30
	count_wakes
	expect_eq "$WAKES" "$before" 'its wake-ups'
	expect_glass '▒ Aria' 'Bach        1:15'
}

volume() {
	mpd_do 'setvol 45'
	read_glass
	expect_match "${GLASS[*]}" '^\|▒ Aria +\| \|Vol .{8}  45\|$'
	expect_bar 1 4 8 18
	sleep 2
	expect_glass '▒ Aria' 'Bach        1:15'
}

scrolls() {
	play long
	sleep 0.5
	expect_glass "▒ ${LONG_TITLE:0:14}" 'Debussy     0:00'
	for _ in {1..60}; do
		sleep 0.2
		read_glass
		[ "${GLASS[0]}" != "|▒ ${LONG_TITLE: -14}|" ] || break
	done
	expect_match "${GLASS[*]}" "^\\|▒ ${LONG_TITLE: -14}\\| \\|Debussy     0:(09|10)\\|"
}

odd_titles() {
	local i

	put font_table western-1
	for ((i = 0; i < ${#ODD_TITLES[@]}; i += 2)); do
		play "odd$i"
		expect_title "${ODD_TITLES[i + 1]}"
	done
	play huge
	expect_title 'Très long Très'
	play untagged
	expect_title untagged.flac
}

# expect_title TEXT: of which the font may lack the backslash.
expect_title() {
	local wanted

	printf -v wanted '%-14s' "${1//è/e}"
	read_glass
	GLASS[0]=${GLASS[0]:3:14}
	GLASS[0]=${GLASS[0]//è/e}
	expect_eq "${GLASS[0]//▒/\\}" "$wanted" 'the title'
}

stopped() {
	mpd_do stop
	expect_glass
}

survives_restart() {
	play short
	stop "$mpd"
	sleep 0.1
	expect_glass
	start_mpd
	sleep 2
	play short
	expect_glass '▒ Aria' 'Bach        0:00'
}

survives_silence() {
	mpd_do 'pause 1'
	kill -STOP "$mpd"
	sleep 75
	expect_glass
	kill -CONT "$mpd"
	sleep 3
	expect_glass '▒ Aria' 'Bach        0:00'
}

two_rows() {
	check 'it waits for mpd, says so once, and then shows the song' waits_for_mpd
	check 'the time runs, and follows a seek' keeps_time
	check 'a pause has its symbol, and the example sleeps through it' pauses
	check 'the volume shows for a moment, as an exact bar' volume
	check 'a long title scrolls to its end while the time runs' scrolls
	check 'odd titles are plain text' odd_titles
	check 'it is dark when stopped' stopped
	check 'it survives a restart of mpd' survives_restart
	check 'and an mpd that stops answering' survives_silence
	check "the unit's stop command clears the glass" unit_clears_glass charoled-player "$player"
}

album_and_progress() {
	MPD_HOST="a \"word\"@$WORK/socket" start_player
	play long
	mpd_do 'seekcur 88'
	sleep 0.3
	read_glass
	expect_match "${GLASS[*]:0:2}" '^\|[▒▶] Clair de lune, fro\| \|Debussy +\|$'
	expect_match "${GLASS[*]:2}" '^\|.uvres pour piano +\| .* 1:28\|$'
	expect_bar 3 0 15 33
	stop "$player"
}

wrong_settings() {
	MPD_HOST=wrong@127.0.0.1 start_player
	expect_match "$(<"$WORK/log")" '^charoled-player: MPD says: .*incorrect password; waiting$'
	stop "$player"
	MPD_PORT=66oo expect_error 'MPD_PORT must be a port number, not "66oo"' "$PLAYER"
}

four_rows() {
	check 'album and progress, through a socket with a password' album_and_progress
	check 'a wrong password or port is named' wrong_settings
}

# moode FORMAT: as moOde does, puts a new file in the place of the old one.
moode() {
	# shellcheck disable=SC2059 # the format is the caller's
	printf "$1" >"$WORK/new"
	mv "$WORK/new" "$WORK/www/currentsong.txt"
	sleep 0.1
}

moode_songs() {
	mkdir "$WORK/www"
	start_player --moode "$WORK/www/currentsong.txt"
	expect_match "$(<"$WORK/log")" 'waiting for .*metadata file'
	moode 'file=a.flac\nartist=Queen\nalbum=\ntitle=E=mc2\nvolume=19\nmute=0\nstate=play\n'
	expect_glass '▒ E=mc2' Queen
	expect_symbol ▶
	moode 'artist=Queen\ntitle=E=mc2\nvolume=100\nstate=play\n'
	expect_bar 1 4 8 40
	sleep 2
	expect_glass '▒ E=mc2' Queen
	printf 'title=In place\nstate=pause\n' >"$WORK/www/currentsong.txt"
	sleep 0.1
	expect_glass '▒ In place'
	moode 'file=AirPlay Active\noutrate=PCM 16/44.1 kHz, 2ch\n'
	expect_glass '▒ AirPlay Active'
	moode 'title=Over\nstate=stop\n'
	expect_glass
}

# shellcheck disable=SC2016 # none of this may be expanded
moode_odd_files() {
	put font_table western-1
	moode '\357\273\277title=Bj\303\266rk\r\nartist=Bj\366rk\r\nvolume=$(id)\r\nstate=play\r\n'
	expect_glass '▒ Björk' Björk
	moode 'title=a\033[2J\vb\0c\nartist=%%s $(id)\nvolume=nan\nno key\nstate=play'
	expect_glass '▒ a [2J b c' '%s $(id)'
	moode ''
	expect_glass
	stop "$player"
}

from_file() {
	check "moOde's file: songs, volume, other sources, and the stop" moode_songs
	check 'other encodings, escapes and broken values in it' moode_odd_files
	check 'without its panel it fails, for systemd to try again' \
		expect_error '^charoled-player: .*charoled1.*try charoled-check' "$PLAYER" charoled1
}

panels() {
	MPD=$1 MUSIC=$2
	ip link set lo up
	with weh001602a 6800-4 two_rows
	with weh002004a 6800-4 four_rows
	stop "$mpd"
	with weh001602a 6800-4 from_file
}

main() {
	local package

	prefer_lean_kernel
	package=$(unpack_server mpd) && install_packages flac iproute2 python3-mpd || exit
	make_music
	check 'systemd-analyze verify accepts the unit' unit_is_valid charoled-player.py
	LABEL=--no-overlay boot --no-overlay -- panels "$package/usr/bin/mpd" "$WORK/music"
}

run_tests main
