#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Bad wiring data fails the probe with one message, which names the property.
. "$(dirname "$0")/lib.sh"

RS='rs-gpios = <&gpio 30 0>;'
E='enable-gpios = <&gpio 31 0>;'
FOUR='<&gpio 32 0>, <&gpio 33 0>, <&gpio 34 0>, <&gpio 35 0>'
DATA="data-gpios = $FOUR;"
WIRED="$RS $E $DATA"
US2066="compatible = \"wisechip,us2066\"; $WIRED"

# Node: the property at fault, then the node's properties. A WS0010 unless it says.
declare -A NODES=(
	[five-data-lines]="data-gpios $RS $E data-gpios = $FOUR, <&gpio 36 0>;"
	[no-data-lines]="data-gpios $RS $E"
	[no-e]="enable-gpios $RS $DATA"
	[no-rs]="rs-gpios $E $DATA"
	[e-and-wr]="wr-gpios $RS $E $DATA wr-gpios = <&gpio 36 1>;"
	[line-used-twice]="data-gpios $E $DATA rs-gpios = <&gpio 32 0>;"
	[no-columns]="display-width-chars $RS $E $DATA display-width-chars = <0>;"
	[many-columns]="display-width-chars $RS $E $DATA display-width-chars = <99>;"
	[five-rows]="display-height-chars $RS $E $DATA display-height-chars = <5>;"
	[unknown-font]="font-table $RS $E $DATA font-table = \"klingon\";"
	[nothing-to-read-with]="read-back $RS $E $DATA read-back;"
	[unknown-segments]="segment-wiring $US2066 segment-wiring = \"zigzag\";"
	[unknown-scan]="scan-direction $US2066 scan-direction = \"sideways\";"
	[scan-as-number]="scan-direction $US2066 scan-direction = <1>;"
	[regulator-of-two]="internal-regulator $US2066 internal-regulator = <2>;"
	[converter-as-flag]="switched-converter $US2066 switched-converter;"
	[quarter-turn]="rotation $US2066 rotation = <90>;"
	[rotation-as-flag]="rotation $US2066 rotation;"
	[wide-us2066]="display-width-chars $US2066 display-width-chars = <40>;"
	[font-of-a-ws0010]="font-table $US2066 font-table = \"western-1\";"
	[reset-used-twice]="reset-gpios $US2066 reset-gpios = <&gpio 30 1>;"
	[supply-from-nowhere]="vdd-supply $WIRED vdd-supply = <9999>;"
	[ws0010-segments]="segment-wiring $WIRED segment-wiring = \"sequential\";"
	[ws0010-scan]="scan-direction $WIRED scan-direction = \"normal\";"
	[ws0010-regulator]="internal-regulator $WIRED internal-regulator = <1>;"
	[ws0010-converter]="switched-converter $WIRED switched-converter = <0>;"
	[ws0010-rotation]="rotation $WIRED rotation = <180>;"
	[new-font]="winstar,font-table $WIRED winstar,font-table = \"rom-a\";"
	[new-time]="solomon,execution-time-us $US2066 solomon,execution-time-us = <99999>;"
	[new-read]="read-back $WIRED winstar,read-back;"
	[new-scan]="solomon,scan-direction $WIRED solomon,scan-direction = \"normal\";"
	[new-dim]="winstar,dim-by-converter $US2066 winstar,dim-by-converter;"
	[ws0010-rom]="font-table $WIRED font-table = \"rom-a\";"
)

refused() {
	local messages

	expect test -d "/sys/bus/platform/devices/$1" -a ! -e "/sys/bus/platform/devices/$1/driver"
	# The driver core adds a line of its own to every failed probe.
	messages=$(grep -F "charoled $1: " "$WORK/log" | grep -v 'probe with driver')
	expect_match "$messages" $'^[^\n]*'"$2"$'[^\n]*$' 'the one message'
}

good_panel_works() {
	lcd fine
	expect_glass fine
}

probes() {
	local node

	dmesg >"$WORK/log"
	for node in "${!NODES[@]}"; do
		check "$node: one message names ${NODES[$node]%% *}" \
			refused "$node" "${NODES[$node]%% *}"
	done
	check 'the well-wired panel beside them works' good_panel_works
}

main() {
	local node source=''

	for node in "${!NODES[@]}"; do
		source+="/ { $node { compatible = \"winstar,ws0010\"; }; };"
		source+="/ { $node { ${NODES[$node]#* } }; };"
	done
	LABEL='bad nodes' boot --dts "$source" -- probes
}

run_tests main
