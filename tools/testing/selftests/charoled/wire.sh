#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# What the pins do where the data sheets would allow more: the times around the
# strobe and the chip select, eight lines, the power-up in probe, and a supply
# that another device switches during a suspend.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/trials.sh
. "${0%/*}/trials.sh"

# trace COMMAND OPTION...: every change of a pin, as "NS PIN LEVEL" in $WORK/edges.
trace() {
	capture "$TOP/tools/sim/run" --vcd "$WORK/vcd" "${@:2}" \
		"$1; echo traced >$SYSFS/text; panel show" </dev/null
	expect_eq "$STATUS" 0 "the exit status, after: $ERR"
	expect_match "$OUT" '\|traced'
	awk '$1 == "$var" { name[$4] = $5 } /^#/ { now = substr($0, 2) }
		/^[01z]/ { print now, name[substr($0, 2)], substr($0, 1, 1) }' \
		"$WORK/vcd" >"$WORK/edges"
}

# shortest FROM TO: the least time from an edge that matches FROM to one that matches TO.
shortest() {
	awk -v from="^$1\$" -v to="^$2\$" '{ edge = $2 " " $3 }
		since && edge ~ to && (least == "" || $1 - since < least) { least = $1 - since }
		edge ~ from { since = $1 } END { print least }' "$WORK/edges"
}

# strobes SETUP_NS STROBE_NS OPTION...
strobes() {
	trace : "${@:3}" || return
	expect_between "$(shortest '(rs|d.) [01]' 'e 1')" "$1" $(($1 * 2))
	expect_between "$(shortest 'e 1' 'e 0')" "$2" $(($2 * 5 / 4))
	expect_between "$(shortest 'e 0' '(rs|d.) [01]')" "$1" $(($1 * 2))
	expect_eq "$(awk '$2 == "e" { high = $3 == 1 } high && $2 ~ /^(rs|d.)$/' "$WORK/edges")" \
		'' 'changes while E is high'
}

# Each Function Set that an 8-bit chip takes has DL and N set: 0x38 to 0x3f.
eight_lines_stay_eight() {
	trace "cd $SYSFS; echo 1 >reset; echo western-2 >font_table; sleep 61" -b 6800-8 || return
	expect_eq "$(awk '{ pin[$2] = $3 }
		$2 $3 == "e0" && pin["rs"] pin["d7"] pin["d6"] pin["d5"] == "0001" {
			print "DL=" pin["d4"], "N=" pin["d3"]
		}' "$WORK/edges" | sort -u)" 'DL=1 N=1'
}

spi_delays() {
	trace : -b spi --dts '&panel { spi-cs-setup-delay-ns = <20000>;
		spi-cs-hold-delay-ns = <10>; spi-cs-inactive-delay-ns = <90000>; };' || return
	expect test "$(shortest 'cs 0' 'scl 0')" -ge 20000
	expect_between "$(shortest 'scl 1' 'cs 1')" 200 5000
	expect test "$(shortest 'cs 1' 'cs 0')" -ge 90000
}

powers_up_once() {
	trace : -b i2c -p pin_power=27 -p pin_reset=17 || return
	expect_eq "$(grep -c 'vdd 1' "$WORK/edges") $(grep -c 'res 1' "$WORK/edges")" '1 1' \
		'power-ups and resets'
}

lights() {
	lcd '\fbright'
	expect_glass bright
	expect_stats violations=0
}

ssd1311_lights_all() {
	on '-b i2c -m widehk-1602 -p model=ssd1311' check "it lights wide.hk's module" lights
	on '-b i2c -m ssd1311' check 'and one whose GPIO pin is open' lights
}

# sleeps_beside_consumer on|off: what becomes of the supply that the two share.
# The model flags a pin that is high without it, and an undriven one that it needs.
sleeps_beside_consumer() {
	local log traffic counts='bus_edges=[0-9]+ i2c_transfers=[0-9]+ '

	dmesg -C
	put /sys/class/rtc/rtc0/wakealarm +10
	expect put /sys/power/state mem
	log=$(dmesg -t)
	expect_match "$log" "leaves its supply $1"
	expect_match "$log" "consumer sleeps: lit=0 [[:print:]]* ($counts)" || return
	traffic=${BASH_REMATCH[1]}
	expect_match "$log" "consumer wakes: lit=0 [[:print:]]* $traffic"
	expect_file "$SYSFS/errors" 0
}

shared_supply() {
	put text kept
	sleeps_beside_consumer "$1"
	expect_glass kept
	put power_state off
	sleeps_beside_consumer "$1"
	pause 1
	expect_stats lit=0
	expect_match "$(</sys/kernel/debug/regulator/regulator_summary)" 'charoled-vdd +1 ' \
		'the users of the supply'
	put power_state on
	expect_glass kept
}

suspends() {
	check "the bus is silent, and the shared supply is $1 meanwhile" shared_supply "$1"
}

# beside_consumer on|off OPTION...
beside_consumer() {
	LABEL=${*:2} boot "${@:2}" -p pin_power=17 --dts '/ { consumer {
		compatible = "charoled,sim-consumer"; vdd-supply = <&{/charoled-vdd@11}>; }; };' \
		-- suspends "$1"
}

main() {
	check 'the data settle for 0.5 us, and E is high for 2' strobes 500 2000
	check 'exec_us=600 makes both twelve times as long' strobes 6000 24000 -p exec_us=600
	check 'eight lines never select 4 bits or one line' eight_lines_stay_eight
	check "SPI keeps the tree's longer delays, and lengthens a short one" spi_delays
	check 'probe powers a switched I2C panel up once' powers_up_once
	LABEL=model=ssd1311 boot --no-overlay -- ssd1311_lights_all
	beside_consumer off -b pcf8574
	beside_consumer on -b 8080-4
	beside_consumer on -b spi -q pi4_spi
}

run_tests main
