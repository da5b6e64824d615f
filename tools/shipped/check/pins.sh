# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# charoled-check: the GPIO lines of a panel, and who else has them.

GPIO_USERS=/sys/kernel/debug/gpio

# Fills HOLDER["PHANDLE LINE"] with each line's user. Only root can read them.
declare -A HOLDER
find_holders() {
	local line base=0 chip='' file

	[ -r $GPIO_USERS ] || return 0
	while read -r line; do
		if [[ $line =~ ^gpiochip.*parent:\ ([^/]+)/([^,]+), ]]; then
			file=/sys/bus/${BASH_REMATCH[1]}/devices/${BASH_REMATCH[2]}/of_node/phandle
			chip='' base=0
			[ ! -e "$file" ] || { cells "$file"; chip=${CELLS[0]}; }
			[[ ! $line =~ GPIOs\ ([0-9]+)- ]] || base=${BASH_REMATCH[1]}
		elif [[ $line == gpiochip* ]]; then
			chip=''
		elif [[ $chip && $line =~ ^gpio-([0-9]+)\ *\([^|]*\|(.*[^ ])\ *\) ]]; then
			HOLDER["$chip $((BASH_REMATCH[1] - base))"]=${BASH_REMATCH[2]}
		fi
	done <$GPIO_USERS
}

# check_pin "PHANDLE LINE" ROLE
check_pin() {
	local holder=${HOLDER[$1]:-} cure='Free it, or move the wire and its pin_ parameter.'

	if [ "${role_of[$1]:-}" ]; then
		problem "GPIO ${1#* } is given for both ${role_of[$1]} and $2." \
			'A pin that has no pin_ parameter keeps its default.'
	elif [ "$holder" ]; then
		[[ $holder != spi0* ]] || cure='SPI0 takes GPIO 7 to 11: remove dtparam=spi=on.'
		problem "GPIO ${1#* }, for $2, is busy: \"$holder\" has it." "$cure"
	fi
	role_of[$1]=$2
}

# check_pins NODE: a Pi and a PCF8574 both give each line in three cells.
check_pins() {
	local -A role_of=()
	local file role i lines=''

	find_holders
	for file in "$1"/*-gpios; do
		role=${file##*/} role=${role%-gpios}
		cells "$file"
		lines+=" $role="
		for ((i = 0; i + 2 < ${#CELLS[@]}; i += 3)); do
			check_pin "${CELLS[i]} ${CELLS[i + 1]}" "$role"
			lines+=${CELLS[i + 1]},
		done
		lines=${lines%,}
	done
	[ ! "$lines" ] || facts+=("pins:$lines")
}

# pins_of_i2s NODE: adds those of its pin groups to I2S_PINS, as " PHANDLE:LINE ".
# Before the Pi 5 a group lists numbers; on it, names such as gpio18.
pins_of_i2s() {
	local phandle group lines line

	cells "$1/pinctrl-0"
	for phandle in "${CELLS[@]}"; do
		group=${NODE_OF[$phandle]:-} lines=()
		if [ -e "$group/brcm,pins" ]; then
			cells "$group/brcm,pins" && lines=("${CELLS[@]}")
		elif [ -e "$group/pins" ]; then
			mapfile -td '' lines <"$group/pins"
		fi
		[ -e "${group%/*}/phandle" ] || continue
		cells "${group%/*}/phandle"
		for line in "${lines[@]}"; do
			I2S_PINS+=" ${CELLS[0]}:${line#gpio} "
		done
	done
}

# shared_with_i2s PANEL-NODE: the array SHARED gets each such line, with its use.
shared_with_i2s() {
	local file role i

	SHARED=()
	for file in "$1"/*-gpios; do
		cells "$file"
		for ((i = 0; i + 2 < ${#CELLS[@]}; i += 3)); do
			[[ $I2S_PINS == *" ${CELLS[i]}:${CELLS[i + 1]} "* ]] || continue
			role=${file##*/} role=${role%-gpios} role=${role/enable/en}
			# The last of four or of eight data lines is D7.
			[ "$role" != data ] || role=d$((8 - (${#CELLS[@]} - i) / 3))
			SHARED+=("${CELLS[i + 1]} (pin_$role)")
		done
	done
	[ ${#SHARED[@]} != 0 ]
}

# check_i2s NODE DEVICE. Whichever driver comes first gets a pin, and an older
# kernel lets both have it. So this goes by the tree, which anyone may read.
check_i2s() {
	local nodes node list outcome

	mapfile -t nodes < <(find "$TREE/" -path '*/i2s@*/pinctrl-0' -printf '%h\n')
	for node in "${nodes[@]}"; do
		get "$node/status"
		[[ ${VALUE:-okay} == ok?(ay) ]] || continue
		[ "${NODE_OF[*]:-}" ] || find_phandles
		I2S_PINS=''
		pins_of_i2s "$node"
		shared_with_i2s "$1" || continue
		if [ ! -e "$2/driver" ]; then
			outcome='the panel cannot have them'
		elif device_of "$node" && [ -e "$DEVICE/driver" ]; then
			outcome='the panel or the sound will fail'
		else
			outcome='the panel has them, so a DAC stays silent'
		fi
		printf -v list '%s, ' "${SHARED[@]}"
		problem "I2S is on, and also needs GPIO ${list%, }: $outcome." \
			'Move those wires to GPIOs that your DAC leaves free, and give each' \
			'with its parameter. Without a DAC, you can remove dtparam=i2s=on instead.'
	done
}
