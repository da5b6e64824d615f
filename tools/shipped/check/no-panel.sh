# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2153,SC2154 # check_config() has left its findings
# charoled-check: why the running tree has no panel at all.

EXAMPLE_OVERLAY=charoled-orangepi-zero3.dts

explain_no_line() {
	local edit

	edit=$(config_to_edit "$BOOT")
	if [ ${#barred[@]} != 0 ]; then
		problem "The overlay's line stands below ${barred[0]}, which this Pi skips." \
			'Put a line [all] above it, and reboot.' "See ${barred[1]}."
	elif grep -qs '^#.*[^#[:space:]]dtoverlay=charoled' "$OWNERS_FILE"; then
		problem "The overlay's line is glued to the end of a comment." \
			"Give it a line of its own in $edit, and reboot."
	elif grep -qs '^[[:space:]]*dtoverlay=charoled' "$ROOT$CUSTOM_CONFIG"; then
		problem "The overlay's line has not reached config.txt yet." \
			'Run "sudo dpkg-reconfigure raspi-firmware", and reboot.'
	elif grep -qs '^[[:space:]]*dtoverlay=charoled' "$ROOT/boot/config.txt"; then
		problem 'The overlay is named in /boot/config.txt, which this Pi does not read.' \
			"Move the line to $edit, and reboot."
	else
		problem 'No charoled overlay is named in config.txt.' \
			'Add a line such as dtoverlay=charoled-gpio,model=weh001602a' \
			"to $edit, and reboot."
	fi
}

explain_other_board() {
	local examples=/usr/share/doc/charoled-dkms/examples
	local apply='Compile it with "dtc -@", and have your boot loader apply it.'

	[ ! "$CLONE" ] || examples=$CLONE/tools/shipped/examples
	[ ! -e "$ROOT/boot/armbianEnv.txt" ] ||
		apply='Add it with "sudo armbian-add-overlay panel.dts", and reboot.'
	problem "The device tree has no panel, and this board has no Raspberry Pi's config.txt." \
		'It needs an overlay of its own. Put your pins and model in a copy, panel.dts, of' \
		"$examples/$EXAMPLE_OVERLAY" "$apply"
}

explain_no_node() {
	if [[ $BOOT && ! $mentioned ]]; then
		explain_no_line
	elif [ "$BOOT" ]; then
		# Otherwise a fault in the line has been named, and is reason enough.
		[[ ${#ASKED_AT[@]} == 0 && ${#problems[@]} != 0 ]] ||
			problem 'config.txt names the overlay, but it is not applied.' \
				'Reboot. If you have: put the line below [all], and see' \
				'"sudo vclog --msg".'
	elif is_pi; then
		problem 'The device tree has no panel, and there is no config.txt under /boot.' \
			'Mount the boot partition, and run this again.'
	elif [ -d "$TREE" ]; then
		explain_other_board
	else
		problem 'This machine has no device tree, so it cannot have a panel.' \
			'Run this on the board that the panel is wired to.'
	fi
}
