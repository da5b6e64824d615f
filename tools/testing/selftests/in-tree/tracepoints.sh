#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The tracepoints hold each byte that passes the model's pins, and no other, from
# before the start-up until after a refresh.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/../charoled/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/packages.sh
. "$TOP/tools/testing/selftests/charoled/packages.sh"

TRACING=/sys/kernel/tracing

# The steps that troubleshooting.rst gives an owner, but from before the bind.
record() {
	mount -t tracefs none "$TRACING"
	put "$TRACING/events/charoled/enable" 1
	bind
	put reset 1
	device 'Hello'
	sleep 70
	check 'the text is on the glass' expect_glass Hello
	cat "$TRACING/trace" >"$SIM_SCRATCH/trace"
}

# Each function below prints a line for each strobe or byte: I for an instruction,
# D for data or S for the status, and the value.

# traced DATA-LINES
traced() {
	sed -nE 's/.* charoled_([a-z]+): [^ ]+ \[(.*)\] result=0$/\1 \2/p' "$WORK/trace" |
		awk -v lines="$1" '{
			kind = $1 == "data" ? "D" : $1 == "status" ? "S" : "I"
			for (i = 2; i <= NF; i++)
				if (lines == 8)
					print kind, $i
				else if ($1 == "nibble")
					print kind, substr($i, 2)
				else
					print kind, substr($i, 1, 1) "\n" kind, substr($i, 2)
		}'
}

# on_6800 DATA-LINES: what the lines held as E fell.
on_6800() {
	awk -v lines="$1" '$1 == "$var" { name[$4] = $5 }
		/^#/ { for (pin in level) before[pin] = level[pin] }
		/^[01xz].$/ {
			pin = name[substr($0, 2)]
			level[pin] = /^1/
			if (pin != "e" || level[pin] || !before[pin])
				next
			value = 0
			for (bit = 7; bit >= 8 - lines; bit--)
				value = 2 * value + before["d" bit]
			printf lines == 8 ? "%s %02x\n" : "%s %x\n",
				before["rw"] ? "S" : before["rs"] ? "D" : "I", value
		}' "$WORK/vcd"
}

# A control byte of 80 or C0 is for one byte, and 00 or 40 for all that follow.
on_i2c() {
	sigrok-cli -I vcd:downsample=20:compress=1000 -i "$WORK/vcd" -P i2c:scl=scl:sda=sda \
		-A i2c=data-write:stop | awk '/Stop/ { control = ""; next }
		control == "" { control = $NF; next }
		{ print control ~ /^[4C]/ ? "D" : "I", tolower($NF) }
		control ~ /^[8C]/ { control = "" }'
}

# same_bytes DECODER DATA-LINES KINDS
same_bytes() {
	"$1" "$2" >"$WORK/received"
	expect_eq "$(traced "$2" | diff - "$WORK/received" | head)" '' 'the difference'
	expect_eq "$(cut -c1 "$WORK/received" | sort -u | xargs)" "$3" 'the kinds of transfer'
	expect_eq "$(grep -oP 'charoled_\K(start|refresh)(?=:)' "$WORK/trace" | xargs)" \
		'start start refresh' 'the steps'
	note "$(wc -l <"$WORK/received") compared"
}

# compare DECODER DATA-LINES KINDS OPTION...
compare() {
	LABEL=${*:4} boot --in-tree full-m --no-bind --vcd "$WORK/vcd" --scratch "$WORK" "${@:4}" \
		-- record
	check "[${*:4}] the trace has the bytes of the pins" same_bytes "$1" "$2" "$3"
}

main() {
	install_packages sigrok-cli || return
	compare on_6800 4 'D I' -b 6800-4
	compare on_6800 8 'D I S' -b 6800-8 -p read_back
	compare on_i2c 8 'D I' -b i2c
	compare on_6800 4 'D I' -b backpack -p board=adafruit
}

run_tests main
