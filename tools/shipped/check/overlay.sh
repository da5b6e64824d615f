# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2153 # shares its variables with tree.sh
# charoled-check: what the Pi's firmware makes of an overlay and its parameters.
#
# A parameter is a property of the overlay's node __overrides__. It lists pairs of
# a node's phandle and a declaration, of which our overlays use these kinds:
#
#	NAME, NAME:OFFSET	the value goes into a string, or into a cell
#	NAME?, NAME!		the property is there if the value is true, or false
#	...=VALUE		with this value in place of the owner's
#	...{A=B,C,=D}		with B for A, C for itself, and D for any other
#	+N -N =N !N		fragment N is on, off, as the value, or the opposite
#	name			the node is renamed, which can also switch a fragment

declare -A NUMBER_WORDS=(
	[y]=1 [yes]=1 [on]=1 [true]=1 [down]=1 [up]=2 [n]=0 [no]=0 [off]=0 [false]=0
)
declare -A LOCAL_NODE NEW_NAME IS_ON

# load_overlay FILE: with no parameter set.
load_overlay() {
	local node

	read_blob "$1" && [ "${PROPERTY[/__symbols__/panel]:-}" ] || return
	OVERLAY_FILE=$1 LOCAL_NODE=() NEW_NAME=() IS_ON=()
	for node in "${NODES[@]}"; do
		[ ! "${PROPERTY[$node/phandle]:-}" ] || LOCAL_NODE[${PROPERTY[$node/phandle]}]=$node
		[[ $node != /fragment@+([0-9])/__overlay__ ]] || IS_ON[${node%/*}]=1
	done
}

has_parameter() {
	[ "${PROPERTY[/__overrides__/$1]:-}" ]
}

# overlay_knows NAME: it has that property somewhere, or a parameter sets it.
overlay_knows() {
	grep -qaF -- "$1" "$OVERLAY_FILE"
}

# to_number VALUE: in NUMBER. As in C, 010 is eight and 08 is no number.
to_number() {
	if [[ ! $1 || $1 =~ ^[[:space:]]*[-+]?(0[xX][[:xdigit:]]+|0[0-7]*|[1-9][0-9]*)$ ]]; then
		NUMBER=$((${1:-0} & 0xffffffff))
	else
		NUMBER=${NUMBER_WORDS[$1]:-}
		TAKES='a number such as 7 or 0x3c, or on or off'
		[ "$NUMBER" ]
	fi
}

# look_up TABLE KEY: the result in VALUE, and the table's keys in TAKES.
look_up() {
	local table=$1, entry="^([^=,]*)(=('([^']*)'|([^,]*)))?," key result found=''

	TAKES=''
	while [[ $table =~ $entry ]]; do
		table=${table:${#BASH_REMATCH[0]}} key=${BASH_REMATCH[1]} result=$2
		[ ! "${BASH_REMATCH[2]}" ] || result=${BASH_REMATCH[4]}${BASH_REMATCH[5]}
		TAKES+=${TAKES:+ }$key
		if [[ $key && $key == "$2" ]]; then
			VALUE=$result
			return
		fi
		[[ $key || $found ]] || found=yes VALUE=$result
	done
	[ "$found" ]
}

# switch_fragments DECLARATION VALUE
switch_fragments() {
	local list=$1 on

	to_number "$2" || NUMBER=1
	while [[ $list =~ ^([-+=!])([0-9]+)(.*) ]]; do
		case ${BASH_REMATCH[1]} in
		+) on=1 ;;
		-) on=0 ;;
		=) on=$((NUMBER != 0)) ;;
		!) on=$((NUMBER == 0)) ;;
		esac
		IS_ON[/fragment@${BASH_REMATCH[2]}]=$on list=${BASH_REMATCH[3]}
	done
}

# set_cell NODE NAME OFFSET: to NUMBER. "reg" also is the address in the node's name.
set_cell() {
	local value=${PROPERTY[$1/$2]:-} name=${NEW_NAME[$1]:-${1##*/}} cell

	if [ "$2" = reg ]; then
		[[ $name != *@* ]] || printf -v "NEW_NAME[$1]" %s@%x "${name%@*}" "$NUMBER"
		[ "$value" ] || return 0
	fi
	printf -v cell ' %02x' $((NUMBER >> 24)) $((NUMBER >> 16 & 255)) \
		$((NUMBER >> 8 & 255)) $((NUMBER & 255))
	PROPERTY[$1/$2]=${value:0:$3 * BYTE}$cell${value:$3 * BYTE + CELL}
}

# set_flag PATH 0|1
set_flag() {
	PROPERTY["$1"]=''
	[ "$2" = 1 ] || unset 'PROPERTY[$1]'
}

# rename_node NODE NAME
rename_node() {
	if [[ $1 != /fragment@+([0-9])/__@(overlay|dormant)__ ]]; then
		NEW_NAME[$1]=$2
	elif [ "$2" = __overlay__ ]; then
		IS_ON[${1%/*}]=1
	else
		IS_ON[${1%/*}]=0
	fi
}

# set_property NODE DECLARATION VALUE
set_property() {
	local target=${2%%[=\{]*} rest name

	rest=${2:${#target}} name=${target%%[:?!]*} VALUE=$3
	case $rest in
	=*) VALUE=${rest:1} ;;
	\{*) look_up "${rest:1:-1}" "$3" || return ;;
	esac
	[ "$target" = "$name" ] || to_number "$VALUE" || return
	case ${target:${#name}} in
	:*) set_cell "$1" "$name" "${target#*:}" ;;
	'?') set_flag "$1/$name" $((NUMBER != 0)) ;;
	'!') set_flag "$1/$name" $((NUMBER == 0)) ;;
	*)
		[ "$name" != name ] || { rename_node "$1" "$VALUE" && return; }
		bytes <(printf '%s\0' "$VALUE")
		PROPERTY["$1/$name"]=$VALUE
		;;
	esac
	NAMES_IN[$1]+=" $name"
}

# set_parameter NAME VALUE: fails if the firmware refuses VALUE, with what it
# would have taken in TAKES.
set_parameter() {
	local LC_ALL=C list=${PROPERTY[/__overrides__/$1]} node

	while [ "$list" ]; do
		node=${LOCAL_NODE[${list:0:CELL}]:-}
		first_string "${list:CELL}"
		list=${list:CELL + (${#TEXT} + 1) * BYTE}
		if [ "$node" ]; then
			set_property "$node" "$TEXT" "$2" || return
		else
			switch_fragments "$TEXT" "$2"
		fi
	done
}

# board_node FRAGMENT: the path in the running tree at which it aims, in VALUE.
# An alias or a label that the board lacks gives "&NAME".
board_node() {
	local label list=aliases

	first_string "${PROPERTY[$1/target-path]:-}"
	[[ $TEXT != /* ]] || { VALUE=${TEXT%/} && return; }
	if [ ! "$TEXT" ]; then
		list=__symbols__
		for label in ${NAMES_IN[/__fixups__]:-}; do
			first_string "${PROPERTY[/__fixups__/$label]// 00/ 20}"
			[[ " $TEXT" != *" $1:target:0 "* ]] || break
		done
		TEXT=${label:-}
	fi
	get "$TREE/$list/$TEXT"
	: "${VALUE:=&$TEXT}"
}

# Sets NEW_NODES to the paths that the overlay adds to the running tree, and
# PANEL_NODE to the panel's. WANTED[PATH/NAME] has their properties, by their
# names without a vendor's prefix.
declare -A WANTED
merge_overlay() {
	local -A place=()
	local node parent name

	NEW_NODES=() WANTED=()
	for node in "${NODES[@]}"; do
		parent=${node%/*}
		if [ "${place[${parent:-/}]+set}" ]; then
			place[$node]=${place[$parent]}/${NEW_NAME[$node]-${node##*/}}
			NEW_NODES+=("${place[$node]}")
		elif [ "${IS_ON[${parent:-/}]:-0}" = 0 ]; then
			continue
		elif name=${LOCAL_NODE[${PROPERTY[$parent/target]:-none}]:-} && [ "$name" ]; then
			place[$node]=${place[$name]:-}
		else
			board_node "$parent"
			place[$node]=$VALUE
		fi
		for name in ${NAMES_IN[$node]:-}; do
			[[ $name == phandle || ! ${PROPERTY[$node/$name]+set} ]] ||
				WANTED[${place[$node]}/${name#*,}]=${PROPERTY[$node/$name]}
		done
	done
	first_string "${PROPERTY[/__symbols__/panel]}"
	PANEL_NODE=${place[$TEXT]:-}
}
