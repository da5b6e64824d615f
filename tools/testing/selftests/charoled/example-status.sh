#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The example charoled-status, and its unit.
. "$(dirname "$0")/programs.sh"

EXAMPLE=$EXAMPLES/charoled-status

# The kernel has neither a network nor a sensor, so a file stands in for each.
first_screen() {
	echo pi.example >/proc/sys/kernel/hostname
	echo 48512 >"$WORK/temp"
	echo '192.0.2.7 2001:db8::7 ' >"$WORK/addresses"
	printf '#!/bin/sh\nexec cat %s\n' "$WORK/addresses" >"$WORK/hostname"
	chmod +x "$WORK/hostname"
	PATH=$WORK:$PATH SENSOR=$WORK/temp "$EXAMPLE" &
	example=$!
	sleep 1
	expect_glass 'pi          49°C' 192.0.2.7
}

changes() {
	echo a-very-long-host-name >/proc/sys/kernel/hostname
	echo -3600 >"$WORK/temp"
	: >"$WORK/addresses"
	sleep 5
	expect_glass 'a-very-long -4°C' 'no network'
	rm "$WORK/temp"
	sleep 5
	expect_glass a-very-long-host 'no network'
}

status() {
	put font_table western-1
	check 'name, temperature and address' first_screen
	check 'it follows changes, and does without a network or a sensor' changes
	check "the unit's stop command clears the glass" \
		unit_clears_glass charoled-status "$example"
	check 'without its panel it fails, for systemd to try again' \
		expect_error 'cannot write.*charoled1' "$EXAMPLE" charoled1
}

main() {
	prefer_lean_kernel
	check 'systemd-analyze verify accepts the unit' unit_is_valid charoled-status
	boot -- status
}

run_tests main
