# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # lib.sh declares the array STAT
# A case for each overlay parameter whose property has an old and a new name, for
# use after lib.sh and "boot --no-overlay". The modelled module needs the parameter,
# or does what only the parameter asks for.

# writes OPTION...
writes() {
	plug "$@" || return
	lcd '\fupright\nand whole'
	expect_glass upright 'and whole'
}

# has_font TABLE-NUMBER OPTION...
has_font() {
	writes "${@:2}" && expect_stats "font=$1"
}

# waits OPTION...: 2 ms after each byte, where the model's own time is 50 us.
waits() {
	local bytes time

	writes "$@" -p exec_us=2000 && read_stats || return
	bytes=${STAT[bytes]} time=${STAT[now_ns]}
	lcd '\f0123456789abcdef'
	read_stats
	time=$(((STAT[last_byte_ns] - time) / (STAT[bytes] - bytes - 1) / 1000))
	expect test "$time" -ge 2000 -a "$time" -lt 4000
}

# reads OPTION...
reads() {
	writes "$@" -p read_back && read_stats && expect test "${STAT[reads]}" -gt 0
}

follows_text() {
	has_font 0 -p font_table=auto || return
	device '\fЖёлтый щегол\nищет юных друзей'
	expect_stats font=2
}

dims() {
	writes -p dim || return
	expect_stats powered=1
	put /sys/class/backlight/charoled0/brightness 1
	expect_stats powered=0
}

# draws_dots OPTION...
draws_dots() {
	plug "$@" && expect put mode graphic || return
	printf '\x03' >/dev/fb0
	ask dots
	expect_match "${ANSWER[0]}" '^##[. ]+$' 'the top line'
}

# The parameters that carry a value, which a second property could contradict.
values() {
	check 'font_table on a WS0010' has_font 2 -p font_table=english-russian
	check 'font_table on a US2066' has_font 2 -b i2c -p font_table=rom-c
	check 'exec_us on a WS0010' waits
	check 'exec_us on a US2066' waits -b spi -m us2066
	check 'seg_wiring' writes -b i2c -q seg_wiring=sequential -p seg_wiring=sequential
	check 'scan' writes -b i2c -q scan=flipped -p scan=flipped
	check 'regulator' writes -b i2c -q five_volt -p regulator=1
	check 'converter' writes -b i2c -q converter -p converter=1
}

# Those of the first release.
first_parameters() {
	values
	check 'read_back on a WS0010' reads
	check 'read_back on a US2066' reads -b spi -m us2066
	check 'graphic' draws_dots -p graphic
}

all_parameters() {
	first_parameters
	check 'font_table=auto' follows_text
	check 'dim' dims
}
