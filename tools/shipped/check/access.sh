# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # charoled-check has the lists
# charoled-check: the files of a working panel, and who may write to them.

UDEV_TRIGGER='sudo udevadm trigger -c add -s misc -s charoled -s backlight'

# udev_problem WHAT: something that our udev rule would have mended.
udev_problem() {
	local rules=("$ROOT"/{usr/,}lib/udev/rules.d/*-charoled.rules)

	if [[ $CLONE && ${#rules[@]} == 0 ]]; then
		problem "$1: the udev rule is not installed." \
			"Run \"$(setup_command)\", and reboot."
	else
		problem "$1: the udev rule has not run." 'Reboot, or run:' "$UDEV_TRIGGER"
	fi
}

# is_device FILE: a write as root makes a plain file where the device is missing,
# and that swallows all later text.
is_device() {
	[ -f "$1" ] || return 0
	problem "$1 is a plain file, which a program made before the panel was there." \
		"Run \"sudo rm $1\", and reboot."
	return 1
}

# check_own_device PANEL
check_own_device() {
	local file=/dev/${1##*/}

	if [ ! -e "$1/dev" ]; then
		remark "There is no $file, as the driver from before an upgrade still runs." \
			'Reboot.'
	elif is_device "$file" && [ ! -c "$file" ]; then
		problem "$file is missing." 'Reboot. A container must be given that device.'
	fi
}

# /dev/lcd is the device of the kernel's charlcd core, or else a link, for which
# the first panel asks udev. Either is as it should be.
check_lcd() {
	local first=/sys/class/charoled/charoled0

	is_device /dev/lcd || return 0
	if grep -qsx CHAROLED_LCD_LINK=1 $first/uevent; then
		if [[ -c /dev/lcd && ! -L /dev/lcd ]]; then
			remark '/dev/lcd belongs to another display.' 'Write to /dev/charoled0.'
		elif [ "$(realpath -m /dev/lcd)" != /dev/charoled0 ]; then
			udev_problem '/dev/lcd is not a link to /dev/charoled0'
		fi
	elif [ ! -e /dev/lcd ]; then
		remark 'There is no /dev/lcd.' "Write to /dev/${panels[0]##*/}, or reboot."
	elif [ ${#panels[@]} = 1 ] && logged '/dev/lcd belongs to another display'; then
		remark '/dev/lcd belongs to another display.' "Write to /dev/${panels[0]##*/}."
	fi
}

# check_permission FILE...: for the user, also under sudo.
check_permission() {
	local user=${SUDO_USER:-} file group mode

	[ $EUID = 0 ] || user=$(id -un)
	[ "${user:-root}" != root ] || return 0
	for file; do
		[[ -e $file && ($EUID == 0 || ! -w $file) ]] || continue
		read -r group mode < <(stat -L -c '%G %A' "$file")
		if [ "${mode:8:1}" = w ]; then
			continue
		elif [[ $group == root || ${mode:5:1} != w ]]; then
			udev_problem "Only root may write to $file"
		elif [[ " $(id -nG "$user") " != *" $group "* ]]; then
			problem "You may not write to $file, as you are not in the $group group." \
				"Run \"sudo adduser $user $group\", and log in again."
		elif [ $EUID != 0 ]; then
			problem "You joined the $group group after you logged in." 'Log in again.'
		else
			continue
		fi
		return
	done
}

check_access() {
	local panel

	for panel in "${panels[@]}"; do
		check_own_device "$panel"
	done
	check_lcd
	check_permission "${panels[@]/%//row0}" "${panels[@]/#*\///dev/}" /dev/lcd
}
