# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2153,SC2154 # shares its variables with the other files
# charoled-check: from a node of the device tree to a working panel.

explain_no_module() {
	local advice

	if modinfo "$1" &>/dev/null; then
		problem "The module $1 is built, but not loaded." \
			"Reboot, or run: sudo modprobe $1" \
			'If it is missing after each boot, look for a blacklist in /etc/modprobe.d.'
	elif has_headers "$RELEASE"; then
		problem "The module $1 is not built for $RELEASE." \
			"Build it with: $(setup_command modules)"
	else
		mapfile -t advice < <(header_advice "$RELEASE")
		problem "The module $1 is not built for $RELEASE, whose headers are missing." \
			"${advice[@]}"
	fi
}

# backpack_is_silent NODE: its lines come from a PCF8574 that has no driver.
backpack_is_silent() {
	local device wanted

	[ -e "$1/rs-gpios" ] || return
	for device in /sys/bus/i2c/devices/*-*; do
		get "$device/name"
		[[ $VALUE == pcf857* && ! -e $device/driver ]] || continue
		[ -e "$device/of_node/phandle" ] || continue
		cells "$1/rs-gpios"
		wanted=${CELLS[0]}
		cells "$device/of_node/phandle"
		[ "${CELLS[0]}" = "$wanted" ] || continue
		device=${device##*/}
		problem "The backpack does not answer at 0x${device: -2}." \
			'Check SDA, SCL and power. Give its address (0x27 or 0x3f) with addr=.' \
			"To find it, run: sudo i2cdetect -y ${device%-*}"
		return
	done
	return 1
}

# explain_unbound NODE DEVICE
explain_unbound() {
	local before=${#problems[@]} said

	check_pins "$1"
	[ ${#problems[@]} = "$before" ] && ! backpack_is_silent "$1" || return 0
	if ! logged "^charoled[^ ]* ${2##*/}: error "; then
		said='Reboot, and look at "sudo dmesg".'
		[ $EUID = 0 ] || said='Run "sudo charoled-check", which sees more.'
		problem "The driver has not taken ${2##*/}, and the log does not say why." "$said"
	elif said=${LOGGED[-1]#*: error } && [[ $said =~ ^-(EBUSY|16): ]]; then
		problem "A pin is busy: ${said#*: }." \
			'To see who has it, run "sudo charoled-check" or "gpioinfo".'
	elif [[ $said == *-gpios ]] && logged 'pin .* already requested by .*cannot claim'; then
		problem "A pin is busy: ${LOGGED[-1]#*: }." \
			'Turn that function off, or move the wire.'
	else
		problem "The driver refuses ${2##*/}: ${said#*: }." \
			"Check the wires and the overlay's parameters, and reboot."
	fi
}

# check_device NODE DEVICE
check_device() {
	local bus=${2#/sys/bus/} module found=("$2"/charoled/charoled*) before=${#problems[@]}

	bus=${bus%%/*} module=charoled-${bus/platform/gpio}
	get "$1/compatible"
	facts+=("device: ${2##*/} on $bus, $VALUE")
	check_i2s "$1" "$2"
	if [ ${#found[@]} != 0 ]; then
		panels+=("/sys/class/charoled/${found[0]##*/}")
	elif [ -e "$2/driver" ]; then
		problem "Another driver has ${2##*/}: $(basename "$(realpath "$2/driver")")." \
			'Take its overlay out of config.txt, and reboot.'
	elif [ ! -d "/sys/module/${module/-/_}" ]; then
		explain_no_module "$module"
	elif [ ${#problems[@]} = "$before" ]; then
		explain_unbound "$1" "$2"
	fi
}

check_node() {
	if device_of "$1"; then
		check_device "$1" "$DEVICE"
	else
		problem "${1#"$TREE"} is in the device tree, but its bus does not offer it." \
			'The bus is off, or another overlay has that chip select or address.'
	fi
}

# The console goes to the framebuffers that fbcon=map: lists, and else to fb0.
check_console() {
	local fb=("$1"/device/graphics/fb*)

	[ ${#fb[@]} != 0 ] || return 0
	get /proc/cmdline
	if [[ $VALUE =~ fbcon=([^\ ]*,)?map:([0-9]+) ]]; then
		[[ ${BASH_REMATCH[2]} == *${fb[0]##*/fb}* ]] || return 0
		remark "fbcon=map:${BASH_REMATCH[2]} sends the console to ${1##*/}." \
			'Take it out of cmdline.txt; without a monitor, make it fbcon=map:9.'
	elif [[ ${fb[0]} == */fb0 ]] && grep -qs 'frame buffer' /sys/class/vtconsole/*/name; then
		remark "The console draws on ${1##*/}, which is the first framebuffer." \
			'Add fbcon=map:9 to cmdline.txt. A monitor then has no console either.'
	fi
}

check_panel() {
	check_console "$1"
	get "$1/errors"
	[ "$VALUE" = 0 ] || remark "${1##*/} has counted $VALUE errors on its bus." \
		'Look for a loose or long wire, or a weak supply.'
	get "$1/power_state"
	[ "$VALUE" = on ] || remark "${1##*/} is dark because power_state is \"$VALUE\"." \
		"Light it with: echo on > $1/power_state"
	get "${1/charoled/backlight}/brightness"
	[ "$VALUE" != 0 ] || remark "${1##*/} is dark because its brightness is 0." \
		"Light it with: echo 127 > ${1/charoled/backlight}/brightness"
}

# Collects the sysfs folders of the working panels in the array "panels".
check_devices() {
	local nodes node panel

	mapfile -t nodes < <(grep -rlszxF "$COMPATIBLES" --include=compatible "$TREE/")
	[ ${#nodes[@]} != 0 ] || { explain_no_node; return; }
	nodes=("${nodes[@]%/*}")
	check_running "${nodes[@]}"
	for node in "${nodes[@]}"; do
		check_node "$node"
	done
	[ ${#panels[@]} != 0 ] || return 0
	check_access
	for panel in "${panels[@]}"; do
		check_panel "$panel"
	done
}
