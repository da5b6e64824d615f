#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# charoled identify, with an owner who answers from the glass.
. "$(dirname "$0")/pytest.sh"

main() {
	boot_pytest --no-overlay -- test_identify.py -k 'not firmware'
	boot_pytest -b i2c -q converter --also '-b backpack -p board=mjkdz' \
		--also '-b i2c -p addr=0x3d' -- test_identify.py -k firmware
}

run_tests main
