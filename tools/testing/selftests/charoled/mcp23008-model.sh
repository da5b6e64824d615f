#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The simulator's MCP23008, judged by the kernel's own driver for that chip, and
# by its data sheet where that driver does not go.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/packages.sh
. "${0%/*}/packages.sh"

# wide.hk's board, with the expander as a GPIO controller
AS_GPIO='
&panel {
	compatible = "microchip,mcp23008";
	gpio-controller;
	#gpio-cells = <2>;
	phandle = <0x23008>;
};
/ {
	auxdisplay {
		compatible = "eastrising,er-oled1602-4", "wisechip,us2066";
		rs-gpios = <0x23008 4 0>;
		rw-gpios = <0x23008 5 0>;
		enable-gpios = <0x23008 7 0>;
		data-gpios = <0x23008 0 0>, <0x23008 1 0>, <0x23008 2 0>, <0x23008 3 0>;
		solomon,read-back;
	};
};'

# The probe fails unless the chip's ID comes back through the same pins.
writes_and_reads() {
	expect_eq "$(basename "$(realpath "$PANEL_DEVICE/driver")")" mcp230xx 'its driver'
	lcd '\fthrough\nmcp23s08'
	expect_glass through mcp23s08
	read_stats
	expect test "${STAT[reads]}" -ge 2
}

kernel_driver() {
	check 'pinctrl-mcp23s08 drives the outputs and reads the inputs' writes_and_reads
}

# gives WANTED MESSAGE...: as i2ctransfer takes them.
gives() {
	expect_eq "$(i2ctransfer -y 1 "${@:2}")" "$1"
}

# Only GP7 becomes an output, which on this board does not go to the module.
data_sheet() {
	check 'at power-on only IODIR is set, and reading runs on from OLAT to it' \
		gives "0xff$(printf ' 0x00%.0s' {1..10}) 0xff" w1@0x20 0 r12
	check 'bytes go to one register after the other' \
		gives '0x01 0x02 0x03' w4@0x20 2 1 2 3 w1 2 r3
	check 'INTF and INTCAP cannot be written' gives '0x00 0x00' w3@0x20 7 1 1 w1 7 r2
	check 'a write to GPIO goes to OLAT, and not to an input' \
		gives '0x00 0x81' w2@0x20 9 0x81 w1 9 r2
	check 'an output shows OLAT' gives 0x80 w2@0x20 0 0x7f w1 9 r1
	check 'a pull-up raises an open input' gives 0x81 w2@0x20 6 0x01 w1 9 r1
	check 'IPOL inverts it' gives 0x80 w2@0x20 1 0x01 w1 9 r1
	check 'with SEQOP all bytes go to one register' \
		gives $'0x06 0x06\n0x03' w2@0x20 5 0x20 w4 3 4 5 6 w1 3 r2 w1 4 r1
}

main() {
	unpack_i2c_tools || return
	LABEL=widehk boot -b backpack -m er-oled1602-4 -p board=widehk -p read_back \
		--dts "$AS_GPIO" -- kernel_driver
	LABEL=adafruit boot -b backpack -p board=adafruit --no-bind -- data_sheet
}

run_tests main
