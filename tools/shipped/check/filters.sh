# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2153,SC2034 # shares its variables with the other files
# charoled-check: which sections of config.txt, such as [pi4], this Pi reads.

# The model filters that match this board, in VALUE. Empty if it is not known.
board_filters() {
	get "$TREE/model"
	case ${VALUE#Raspberry Pi } in
	'Zero 2'*) VALUE='[pi0][pi0w][pi02]' ;;
	'Zero W'*) VALUE='[pi0][pi0w]' ;;
	Zero*) VALUE='[pi0]' ;;
	Model*) VALUE='[pi1]' ;;
	'2 '*) VALUE='[pi2]' ;;
	'3 '*Plus* | '3 '*+*) VALUE='[pi3][pi3+]' ;;
	'3 '*) VALUE='[pi3]' ;;
	400*) VALUE='[pi4][pi400]' ;;
	'4 '*) VALUE='[pi4]' ;;
	500*) VALUE='[pi5][pi500]' ;;
	5 | '5 '*) VALUE='[pi5]' ;;
	'Compute Module 3 Plus'*) VALUE='[pi3][pi3+][cm3][cm3+]' ;;
	'Compute Module 3'*) VALUE='[pi3][cm3]' ;;
	'Compute Module 4S'*) VALUE='[pi4][cm4s]' ;;
	'Compute Module 4'*) VALUE='[pi4][cm4]' ;;
	'Compute Module 5'*) VALUE='[pi5][cm5]' ;;
	*) VALUE='' ;;
	esac
}

# weigh_filters FILTERS: those above a line, as config_lines gives them. Sets
# APPLIES to yes, maybe or no, and for a no, BARRIER to the filter at fault.
# A model filter replaces an earlier one. Filters of other kinds add up, and
# depend on what only the firmware saw, such as a monitor or a pin's level.
weigh_filters() {
	local rest=$1 filter model=''

	APPLIES=yes
	while [ "$rest" ]; do
		filter=${rest%%]*}] rest=${rest#*]}
		case $filter in
		'[all]') ;;
		'[none]') APPLIES=no BARRIER=$filter && return ;;
		'[pi'[0-9]* | '[cm'[0-9]*) model=$filter ;;
		*) APPLIES=maybe ;;
		esac
	done
	[ "$model" ] || return 0
	board_filters
	if [ ! "$VALUE" ]; then
		APPLIES=maybe
	elif [[ $VALUE != *"$model"* ]]; then
		APPLIES=no BARRIER=$model
	fi
}
