#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Python package, against the glass.
. "$(dirname "$0")/pytest.sh"

main() {
	boot_pytest -- test_panel.py
}

run_tests main
