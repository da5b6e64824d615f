#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Scripts for other LCD libraries, "charoled run" and luma, against the glass.
. "$(dirname "$0")/pytest.sh"

main() {
	install_packages python3-luma.core python3-luma.oled || exit
	boot_pytest -p graphic --also '-b i2c -m nhd-0420cw' -- \
		test_libraries.py test_run.py test_luma.py
}

run_tests main
