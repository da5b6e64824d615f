#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What tools/sim/run and the panel command promise. Mostly on the lean kernel.
# shellcheck disable=SC2016 # the commands expand inside the simulator
. "$(dirname "$0")/lib.sh"
. "$(dirname "$0")/packages.sh"

RUN=$TOP/tools/sim/run
PROVOKE=/sys/kernel/debug/charoled-sim/provoke

# One boot for all that a command can see and leave behind.
ordinary_run() {
	mkdir "$WORK/a folder" "$WORK/scratch"
	printf 'a\0b\r\n\377\4\3end' >"$WORK/bytes"
	cat >"$WORK/a folder/script" <<-'END'
		cat
		echo complaint >/dev/stderr
		echo lost >here
		touch /usr/charoled-probe 2>"$SIM_SCRATCH/refusal"
		printf 'H\e[LG01f00000000000011;\0' >/dev/lcd
		panel dots >"$SIM_SCRATCH/dots"
		panel stats >"$SIM_SCRATCH/stats"
		exit 7
	END
	STATUS=0
	env -C "$WORK/a folder" "$RUN" --scratch ../scratch --png ../png --vcd ../vcd '. ./script' \
		< <(cat "$WORK/bytes") >"$WORK/out" 2>"$WORK/err" || STATUS=$?
}

streams() {
	expect cmp "$WORK/bytes" "$WORK/out"
	expect_file "$WORK/err" complaint
}

host_files() {
	expect test ! -e "$WORK/a folder/here"
	expect_match "$(<"$WORK/scratch/refusal")" 'Read-only file system'
}

dots() {
	expect_eq "$(cut -c1-11 "$WORK/scratch/dots" | sed -n '1p;4p;8p' | xargs)" \
		'#...# ##### ##### ..... ..... #...#'
}

# Samples the middle of each dot's place: three pixels in from its corner.
png_shows_the_dots() {
	expect_eq "$(pngtopnm "$WORK/png" | ppmtopgm |
		pamcut -left 35 -top 35 -width 760 -height 136 |
		pamtable | awk 'NR % 8 == 1 { for (x = 1; x <= NF; x += 8)
			printf "%s", ($x > 128 ? "#" : " "); print "" }' | sed 's/ *$//')" \
		"$(tr . ' ' <"$WORK/scratch/dots" | sed 's/ *$//')"
}

# The last byte ends with a fall of E, at the time that the model gave it.
vcd_has_the_edges() {
	local signal last

	for signal in rs rw e wr rd cs d{0..7} scl sdi sdo sda res; do
		expect grep -qE "^.var wire 1 . $signal .end" "$WORK/vcd"
	done
	expect grep -qx '$timescale 1 ns $end' "$WORK/vcd"
	last=$(awk '$5 == "e" { e = $4 } /^#/ { time = substr($0, 2) }
		$0 == "0" e { last = time } END { print last }' "$WORK/vcd")
	expect grep -qx "last_byte_ns=$last" "$WORK/scratch/stats"
}

refused() {
	expect_error "$1" "$RUN" "${@:2}" 'echo booted'
	expect_eq "$OUT" ''
}

fails_with() {
	expect_error "$2" "$RUN" "${@:3}"
	expect_eq "$STATUS" "$1" 'the exit status'
}

every_kernel_fault() {
	local headline

	fails_with 125 'kernel warning' --debug --no-overlay \
		"for bug in warning lock-order shift overrun leak; do echo \$bug >$PROVOKE; done"
	for headline in 'WARNING: .*provoke.c' 'BUG: KASAN: slab-out-of-bounds' \
		'UBSAN: shift-out-of-bounds' 'circular locking' 'unreferenced object'; do
		expect_match "$ERR" "$headline"
	done
}

# A prompt, a picture of what was typed, and the shell's exit status.
live_shell() {
	STATUS=0
	echo 'echo Hello >/dev/lcd; sleep 0.3; exit 3' |
		script -qec "stty rows 30 cols 100; $(printf %q "$RUN") --timeout 60" /dev/null \
			>"$WORK/screen" || STATUS=$?
	expect_eq "$STATUS" 3 'the exit status'
	expect grep -qa 'sim:.*# ' "$WORK/screen"
	expect grep -qa '█▄▄▄█' "$WORK/screen"
}

demo() {
	capture "$TOP/tools/sim/demo"
	expect_eq "$STATUS" 0 "the exit status, after: $ERR"
	expect_match "$OUT" $'\\|Hello, world    \\|\n\\|21.C Grü.e      \\|'
	expect_match "$OUT" '\|21.C Grü.e      \|'
	expect_match "$OUT" '\|▒ charoled      \|'
}

# A copy of the built modules and overlays, with one file missing or changed.
takes_from_folders() {
	local trees

	mkdir "$WORK/modules" "$WORK/overlays"
	trees=$("$TOP/tools/sim/build" trees)
	cp "$trees/charoled-gpio.dtbo" "$WORK/overlays"
	fdtput -t s "$WORK/overlays/charoled-gpio.dtbo" /fragment@0/__overlay__/auxdisplay \
		font-table english-russian
	refused 'no charoled.ko' --modules "$WORK/modules"
	cp "$("$TOP/tools/sim/build" lean)"/lib/modules/*/charoled{,-gpio}.ko "$WORK/modules"
	xz "$WORK/modules/charoled.ko"
	capture "$RUN" --modules "$WORK/modules" --overlays "$WORK/overlays" \
		'echo 0123456789 >/dev/lcd; panel show stats; modprobe charoled-spi' </dev/null
	expect_match "$OUT" '^\|0123456789 .*font=2'
	expect_match "$ERR" 'charoled-spi not found'
}

spi_outage() {
	local bytes

	read_stats
	bytes=${STAT[bytes]}
	ask inject spi-fail 500 2
	expect_error 'Input/output error' put text abcdef
	expect_stats bytes=$((bytes + 2))
	sleep 1
	expect put text again
	expect_glass again
}

on_spi() {
	check 'spi-fail lets some transfers pass, fails the rest, and ends' spi_outage
}

elapsed_ms() {
	local before

	read_stats --quiet 0
	before=${STAT[now_ns]}
	"$@" >/dev/null
	read_stats --quiet 0
	ELAPSED=$(((STAT[now_ns] - before) / 1000000))
}

waits_no_longer_than_needed() {
	elapsed_ms panel show
	expect_eq "$ELAPSED" 30 'a look at a quiet bus, in ms'
	elapsed_ms panel --quiet 0 show
	expect_eq "$ELAPSED" 0 'a look at once, in ms'
}

gives_up_on_a_busy_bus() {
	mkfifo "$WORK/silence"
	while lcd '\f%d' $((++count)); do read -rt 0.025 <>"$WORK/silence"; done &
	elapsed_ms panel show
	kill $!
	wait
	expect_eq "$ELAPSED" 2030 'a look at a bus that is never quiet, in ms'
}

waits_for_start_up() {
	unbind
	panel inject power-cycle
	sleep 1
	echo auxdisplay >/sys/bus/platform/drivers/charoled/bind
	lcd late
	expect_glass late
}

collects_violations() {
	unbind
	panel pins rs=0 e=0 +1000 e=1 +10 e=0
	expect_match "$(panel violations)" '^violation at [0-9]+ ns: '
	expect_eq "$(panel violations)" ''
}

inside() {
	local count=0

	check 'panel moves the clock no more than it must' waits_no_longer_than_needed
	check 'panel gives up on a bus that is never quiet' gives_up_on_a_busy_bus
	check 'panel waits for a driver that has just bound' waits_for_start_up
	check 'an unknown fault lists the known ones' expect_error power-cycle panel inject fire
	check 'an unknown command is refused' expect_error 'unknown command' panel shout
	check 'a pin without a wire is refused' expect_error 'not wired' panel pins rw=1
	check 'collected violations do not fail the run' collects_violations
}

main() {
	install_packages netpbm xz-utils || return

	check 'an unknown parameter lists the known ones' refused 'colour.*pin_rs' -p colour=red
	check 'a word for a number is refused' refused 'pin_rs takes a number' -p pin_rs=left
	check 'an unknown model lists the known ones' refused 'weh002004a' -m nothing
	check 'an unknown bus lists the known ones' refused '8080-8 backpack i2c pcf8574 spi' -b usb
	check 'an unknown quirk lists the known ones' refused 'warm.*pi5_spi' -q nothing
	check 'a WS0010 on I2C is refused' refused 'no bus i2c' -b i2c -m ws0010
	check 'two panels in one place are refused' refused 'both spi0.0' -b spi --also '-b spi'
	check 'hd44780 on SPI is refused' refused '6800' -b spi --driver hd44780

	ordinary_run
	check 'the exit status is that of the command' expect_eq "$STATUS" 7
	check 'the three streams pass exactly' streams
	check 'only the scratch folder is written to' host_files
	check 'panel dots draws ROM and user glyphs' dots
	check 'the PNG file shows the same dots' png_shows_the_dots
	check 'the VCD file is on the clock of panel stats' vcd_has_the_edges
	CHAROLED_DEBUG='' boot -- inside
	CHAROLED_DEBUG='' boot -b spi -- on_spi
	check 'modules and overlays can come from folders' takes_from_folders

	check 'a violation fails the run, and is named' \
		fails_with 125 'protocol violation at' -m nhd-0216kzw -p exec_us=50 \
		'echo x >/dev/lcd'
	check 'each kind of kernel warning fails the run, and is named' every_kernel_fault
	check 'a panic fails the run' fails_with 125 'Kernel panic' "echo panic >$PROVOKE"
	check 'a hang fails the run' fails_with 124 hung --timeout 1 'sleep infinity'
	check 'without a command there is a shell and a live picture' live_shell
	check 'the demo draws the panel' demo
}

run_tests main
