#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The reset line and the two supplies move in the data sheets' order. The model
# flags any pin that is high without the logic supply; the order and the waits
# are read from a trace. CHAROLED_FULL=1 takes every bus.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/glass.sh
. "${0%/*}/glass.sh"

SWITCHES=(-p pin_reset=4 -p pin_power=17 -p pin_vcc=14)
PANELS=('weh001602a spi' 'er-oled1602-4 8080-4' 'widehk-1602 i2c')
[ ! "${CHAROLED_FULL:-}" ] || PANELS+=('weh001602a '{6800-4,6800-8,8080-4,8080-8,pcf8574,backpack}
	'er-oled1602-4 '{6800-4,6800-8,8080-8,spi,i2c,pcf8574,backpack})

# cycles OPTION...
cycles() {
	plug "$@" || return
	shows '\fup' up
	put power_state blank
	expect_stats lit=0 powered=1
	put power_state off
	expect_stats lit=0 powered=0
	lcd '\nagain'
	put power_state on
	expect_glass up again
	put reset 1
	expect_glass up again
	unbind
	expect_stats lit=0 powered=0
	bind
	shows '\fbound' bound
	expect_stats violations=0
}

panels() {
	local panel

	for panel in "${PANELS[@]}"; do
		check "${panel/ / on }: blank, off, on, reset, unbind and bind" \
			cycles -m "${panel% *}" -b "${panel#* }" "${SWITCHES[@]}"
	done
	check 'the panel supply alone' cycles -m us2066 -p pin_vcc=14
	[ "${CHAROLED_FULL:-}" ] || return 0
	check 'the logic supply alone, with a chip select and reads' \
		cycles -b 6800-8 -p pin_cs=12 -p read_back -p pin_power=17
	check 'the reset line alone' cycles -p pin_reset=4
}

# Prints the edges of vdd, res and vcc, with "bytes" where E or the selected
# chip's clock ran, and "wait" where nothing moved for 100 ms.
story() {
	awk 'function tell(word) { if (word != last) print last = word }
		$1 == "$var" { name[$4] = $5 }
		/^#/ { now = substr($0, 2) }
		/^[01z]/ {
			pin = name[substr($0, 2)]; high = /^1/
			if (pin == "cs") deselected = high
			if (pin == "scl" && deselected) { level[pin] = high; next }
			if (pin !~ /^(vdd|vcc|res|e|scl)$/ || high == level[pin]) next
			level[pin] = high
			if (pin ~ /^(e|scl)$/ && !level["vdd"]) next
			if (last && now - moved >= 100e6) tell("wait")
			moved = now
			tell(pin ~ /^(e|scl)$/ ? "bytes" : pin (high ? "+" : "-"))
		}' "$WORK/vcd" | xargs
}

# in_order STORY OPTION...: of starting, going off and coming on again.
in_order() {
	capture "$TOP/tools/sim/run" --vcd "$WORK/vcd" "${SWITCHES[@]}" "${@:2}" \
		"echo off >$SYSFS/power_state; echo on >$SYSFS/power_state" </dev/null
	expect_eq "$STATUS" 0 "the exit status, after: $ERR"
	expect_match "$(story)" "^$1 (wait )?bytes vcc- wait res- (bytes )?vdd- wait $1\$"
}

# sets NUMBER STATE: the power_state of that panel.
sets() {
	put "/sys/class/charoled/charoled$1/power_state" "$2"
}

# Both are on an 8080 bus, whose strobe idles high.
one_switch_for_two() {
	put text first
	sets 0 off
	sets 1 off
	expect_match "$(</sys/kernel/debug/gpio)" 'gpio-[0-9]+ \([^)]*vdd[^)]*\) out lo'
	sets 1 on &
	sleep 0.3
	sets 0 on
	wait $!
	expect_glass first
}

no_switch() {
	sets 2 off
	put /sys/class/charoled/charoled3/text 'for the other'
	expect_match "$(panel -n 2 stats)" '^lit=0'
	expect_match "$(panel -n 3 show)" '^\|for the other'
}

shared() {
	check 'two panels share a switch' one_switch_for_two
	check 'off, on a supply that stays on, a panel ignores its SPI neighbour' no_switch
}

main() {
	local second='-p pin_rs=0 -p pin_wr=1 -p pin_d4=22 -p pin_d5=23 -p pin_d6=24 -p pin_d7=25'

	boot --no-overlay -- panels
	check 'WS0010: logic, reset, set-up, panel supply, 100 ms; and back' \
		in_order 'vdd\+ res\+ wait bytes vcc\+ wait bytes'
	check 'US2066: likewise' \
		in_order 'vdd\+ res\+ bytes vcc\+ wait bytes' -m er-oled1602-4 -b spi
	CHAROLED_DEBUG=${CHAROLED_FULL:+${CHAROLED_DEBUG:-}} LABEL='shared supplies' \
		boot -b 8080-4 -p pin_power=17 \
		--also "-b 8080-4 $second -p pin_power=17" --also '-b spi' --also '-b spi -p cs=1' \
		--dts '/ { rail: rail { compatible = "regulator-fixed"; regulator-name = "3v3";
			regulator-always-on; }; };
			&panel { vdd-supply = <&{/charoled-vdd@11}>; };
			&{/spi/display@0} { vdd-supply = <&rail>; };' -- shared
}

run_tests main
