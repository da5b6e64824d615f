# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the other files read the results
# charoled-check: reads device trees, the running one and compiled overlays. It
# does without fdtget, which the owner's machine may lack. A value is kept as od
# prints it, with " NN" for each byte.

TREE=$ROOT/sys/firmware/devicetree/base
# The lengths of a byte and of a cell in such a value
BYTE=3 CELL=12
BLOB_MAGIC=' d0 0d fe ed'

# cells FILE: a property's numbers, in the array CELLS.
cells() {
	read -rd '' -a CELLS < <(od -An -v -tu4 --endian=big "$1") || true
}

# bytes FILE: a property's value in VALUE.
bytes() {
	VALUE=$(od -An -v -tx1 "$1")
	VALUE=${VALUE//$'\n'/}
}

# first_string VALUE: in TEXT.
first_string() {
	TEXT=${1%% 00*}
	printf -v TEXT %b "${TEXT// /\\x}"
}

# property_file NODE NAME: in FILE. Like the driver, it takes the name with a vendor's
# prefix if the node has that, and else the plain one, which older overlays use.
property_file() {
	for FILE in "$1"/{winstar\,,solomon\,,}"$2"; do
		[ ! -f "$FILE" ] || return 0
	done
	return 1
}

# device_of NODE: its folder in sysfs in DEVICE, if its bus offers it.
device_of() {
	for DEVICE in /sys/bus/{platform,spi,i2c}/devices/*; do
		[ ! "$DEVICE/of_node" -ef "$1" ] || return 0
	done
	return 1
}

# Fills NODE_OF with the running tree's node for each phandle.
declare -A NODE_OF
find_phandles() {
	local files i

	mapfile -t files < <(find "$TREE/" -name phandle)
	[ ${#files[@]} != 0 ] || return 0
	cells <(cat "${files[@]}")
	for i in "${!files[@]}"; do
		NODE_OF[${CELLS[i]}]=${files[i]%/*}
	done
}

# read_blob FILE: its paths in the array NODES, each before its children, the
# names of each one's properties in NAMES_IN, and PROPERTY[PATH/NAME].
declare -A PROPERTY NAMES_IN
read_blob() {
	local LC_ALL=C words at strings size end value node=''

	NODES=() PROPERTY=() NAMES_IN=()
	mapfile -t words < <(od -An -v -tx1 -w4 "$1" 2>/dev/null)
	[[ ${words[0]:-} == "$BLOB_MAGIC" && ${words[3]:-} ]] || return
	((16#${words[1]// /} <= ${#words[@]} * 4)) || return
	at=$((16#${words[2]// /} / 4))
	printf -v strings %s "${words[@]:16#${words[3]// /} / 4}"
	while :; do
		case ${words[at++]:-} in
		' 00 00 00 01') # A node begins.
			for ((end = at; end < ${#words[@]}; end++)); do
				[[ ${words[end]} != *' 00' ]] || break
			done
			printf -v value %s "${words[@]:at:end + 1 - at}"
			first_string "$value"
			at=$((end + 1))
			[ ! "$TEXT" ] || node+=/$TEXT NODES+=("$node")
			;;
		' 00 00 00 02') node=${node%/*} ;;
		' 00 00 00 03') # A property: its size, where its name is, and its value.
			[ "${words[at + 1]:-}" ] || return
			size=$((16#${words[at]// /}))
			first_string "${strings:16#${words[at + 1]// /} * BYTE}"
			printf -v value %s "${words[@]:at + 2:(size + 3) / 4}"
			at=$((at + 2 + (size + 3) / 4))
			PROPERTY[$node/$TEXT]=${value:0:size * BYTE}
			NAMES_IN[${node:-/}]+=" $TEXT"
			;;
		' 00 00 00 04') ;; # Padding
		' 00 00 00 09') return 0 ;;
		*) return 1 ;;
		esac
	done
}
