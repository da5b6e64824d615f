# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2153,SC2154 # shares its variables with the other files
# charoled-check: what config.txt asks for, against the tree that is running.

# For each panel's path in the tree: where config.txt asks for it, and what of
# that is not running, a line for each.
declare -A ASKED_AT=() DIFFERENCES=()

# describe NAME VALUE: a property for the owner, in TEXT. It leaves out phandles,
# which the firmware numbers anew.
describe() {
	local at step=$CELL first=0

	case $1 in
	*-supply) TEXT=on && return ;;
	compatible) first_string "$2" && return ;; # Older overlays have no fallback.
	gpio | *-gpios) step=$((3 * CELL)) first=$CELL ;;
	*) [[ ! $2 =~ ^(\ [2-7].)+\ 00$ ]] || { first_string "$2" && return; } ;;
	esac
	TEXT=''
	for ((at = first; at < ${#2}; at += step)); do
		VALUE=${2:at:CELL}
		TEXT+=${TEXT:+,}$((16#${VALUE// /}))
	done
	: "${TEXT:=on}"
}

# compare_node PATH: adds to the array "found".
compare_node() {
	local -A names=()
	local name wanted running

	[ -d "$TREE$1" ] || { found+=("$1 is not there") && return; }
	for name in "${!WANTED[@]}" "$TREE$1"/*; do
		[[ ${name%/*} != ?("$TREE")"$1" ]] || names[${name##*[/,]}]=yes
	done
	for name in "${!names[@]}"; do
		wanted='not set' running='not set'
		if [ "${WANTED[$1/$name]+set}" ]; then
			describe "$name" "${WANTED[$1/$name]}" && wanted=$TEXT
		elif [[ $name == @(name|phandle) ]] || ! overlay_knows "$name"; then
			continue # The kernel has added it, or an overlay of the owner's.
		fi
		if property_file "$TREE$1" "$name"; then
			bytes "$FILE"
			describe "$name" "$VALUE" && running=$TEXT
		fi
		[ "$wanted" = "$running" ] ||
			found+=("$name is $running, and in config.txt $wanted")
	done
}

# expect_panel WHERE: the loaded overlay has all its parameters.
expect_panel() {
	local node found=() cure='Give the second another cs= or addr=.'

	merge_overlay
	if [ "${ASKED_AT[${PANEL_NODE:=/}]:-}" ]; then
		! has_parameter node || cure='Give the second a name of its own: node=second.'
		problem "Two lines describe the panel $PANEL_NODE, so the firmware mixes them." \
			'If you have one panel, take out one line. If you have two:' "$cure" \
			"See ${ASKED_AT[$PANEL_NODE]}, and $1."
		unset 'DIFFERENCES[$PANEL_NODE]'
		return
	fi
	ASKED_AT[$PANEL_NODE]=$1
	for node in "${NEW_NODES[@]}"; do
		if [[ $node == \&* && -d $TREE/aliases ]]; then
			node=${node%%/*}
			problem "This board has no bus ${node#&}, so the overlay is dropped." \
				"See $1."
			return
		fi
		compare_node "$node"
	done
	[ ${#found[@]} = 0 ] || DIFFERENCES[$PANEL_NODE]=$(printf '%s\n' "${found[@]}" | sort)
}

# check_running NODE...: the panels of the running tree.
check_running() {
	local node lines

	for node in "${!DIFFERENCES[@]}"; do
		mapfile -t lines <<<"${DIFFERENCES[$node]}"
		facts+=("${lines[@]/#/running: }")
		problem "config.txt differs from what is running, for the panel $node." \
			"${lines[@]}" 'Reboot. If you have, see "sudo vclog --msg".'
	done
	[[ $BOOT && ! $uncertain ]] || return 0
	for node in "${@#"$TREE"}"; do
		[ "${ASKED_AT[$node]:-}" ] ||
			remark "$node is running, but no line of config.txt names it." \
				'Unless it comes from an overlay of your own, a reboot removes it.'
	done
}
