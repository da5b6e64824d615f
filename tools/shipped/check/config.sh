# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2153,SC2034 # shares its variables with the other files
# charoled-check: the lines of config.txt, and of the files that it includes.

MAX_LINE=98
BYTE_ORDER_MARK=$'\xef\xbb\xbf'

# line_problem WHAT [ADVICE]...: a problem with the line that is being read.
line_problem() {
	problem "$@" "See $where."
}

# The firmware skips a parameter that it cannot use, and says so only in its own
# log. One that the overlay lacks goes to the board, as spi=on does.
check_parameter() {
	local name=${1%%=*} value=true

	[[ $1 != *=* ]] || value=${1#*=}
	if has_parameter "$name"; then
		set_parameter "$name" "$value" && return
		if [ "$name" = model ]; then
			line_problem "$overlay has no model \"$value\"." "It has: $TAKES"
		else
			line_problem "The firmware refuses \"$1\"." "$name takes: $TAKES"
		fi
	elif [[ $name == *[[:space:]]* ]]; then
		line_problem "The firmware refuses \"$1\"." 'A parameter has no blank around it.'
	elif [ "$name" = audio ]; then
		: # Every stock config.txt has it, though a Pi 5 has no such parameter.
	elif [[ ! -d $TREE/__overrides__ && $line == dtparam=* ]]; then
		remark "$overlay has no parameter \"$name\"." \
			"If that is for the panel, it takes:${NAMES_IN[/__overrides__]}"
	elif [ ! -f "$TREE/__overrides__/$name" ]; then
		line_problem "$overlay has no parameter \"$name\", nor has this board." \
			"The overlay takes:${NAMES_IN[/__overrides__]}"
	fi
}

# check_parameters LIST
check_parameters() {
	local parameter parameters

	IFS=, read -ra parameters <<<"$1"
	for parameter in "${parameters[@]}"; do
		[ ! "$parameter" ] || check_parameter "$parameter"
	done
}

# open_overlay NAME: loads the copy that the firmware reads, or else our own.
open_overlay() {
	local own=$OVERLAYS/$1.dtbo copy=$OVERLAY_PLACE$1.dtbo names=("$OVERLAYS"/*.dtbo) cure

	if [ ! -f "$own" ]; then
		# It may be one that the owner has written.
		[ ! -e "$copy" ] || return
		names=("${names[@]##*/}")
		line_problem "There is no overlay \"$1\"." "They are: ${names[*]%.dtbo}"
		return 1
	fi
	cure="Put ours there with: $(setup_command overlays)"
	if load_overlay "$copy"; then
		cmp -s "$own" "$copy" || remark "$copy is of another version." "$cure"
	elif [ -e "$copy" ]; then
		problem "$copy is damaged." "$cure" && load_overlay "$own"
	else
		problem "$copy is missing." "$cure" && load_overlay "$own"
	fi
}

# The firmware applies an overlay once it has read all its dtparam lines.
close_overlay() {
	[[ ! $overlay || $overlay_applies != yes ]] || expect_panel "$overlay_where"
	overlay=''
}

# An upgrade of Volumio or of Debian writes config.txt anew.
check_line_will_last() {
	if [ "$OWNERS_FILE" = "$ROOT$CUSTOM_CONFIG" ]; then
		! grep -qsF -- "$line" "$OWNERS_FILE" || return 0
	elif [ "$OWNERS_FILE" = "$file" ] || ! forbids_editing "$file"; then
		return 0
	fi
	remark "An upgrade will replace $file, and the panel's line with it." \
		"Keep the line in $(config_to_edit "$BOOT")."
}

# Leaves in "line" what the firmware will use of it.
trim_line() {
	facts+=("config: ${line%%*([[:blank:]])#*}")
	if [[ $line == *[[:blank:]]#* ]]; then
		line=${line%%+([[:blank:]])#*}
		remark 'The firmware may take a comment after a setting for a part of it.' \
			"Give the comment its own line. See $where."
	fi
	[ ${#line} -gt $MAX_LINE ] || return 0
	line_problem "The Pi ignores \"${line:MAX_LINE}\", beyond column $MAX_LINE." \
		'Move the last parameters to a dtparam= line below.'
	line=${line:0:MAX_LINE}
}

panel_line() {
	local name rest

	mentioned=yes
	check_line_will_last
	trim_line
	IFS=',:' read -r name rest <<<"${line#*=}"
	# The boot folder is FAT, where case does not count.
	open_overlay "${name,,}" || { uncertain=yes && return; }
	overlay=${name,,} overlay_applies=$APPLIES overlay_where=$where
	[ "$APPLIES" = yes ] || uncertain=yes
	check_parameters "$rest"
}

# A dtparam line goes on with the overlay above it, whichever that is.
parameter_line() {
	local parameter parameters

	if [ "$overlay" ]; then
		[ "$APPLIES" = yes ] || overlay_applies=maybe uncertain=yes
		trim_line
		check_parameters "${line#*=}"
		return
	fi
	IFS=, read -ra parameters <<<"${line#*=}"
	for parameter in "${parameters[@]%%=*}"; do
		[[ ! $parameter || -e $TREE/__overrides__/$parameter ]] ||
			grep -qsaF -- "$parameter" "$OVERLAY_PLACE$other_overlay.dtbo" ||
			strays[$parameter]=$where
	done
}

# Fails unless the line is meant for a panel, and the firmware cannot take it so.
is_malformed() {
	local lower=${line,,} start='(dtoverlay=|dtparam=|\[all\])'

	[[ $lower == *overlay*charoled* || ($overlay && $lower == *dtparam*) ]] || return
	if [[ $line == "$BYTE_ORDER_MARK"* ]]; then
		line_problem "A byte-order mark stands before \"${line#"$BYTE_ORDER_MARK"}\"." \
			'Save the file without one, or begin it with an empty line.'
	elif [[ ${line%%#*} =~ ^([[:print:]]+)($start.*) ]]; then
		line_problem "\"${BASH_REMATCH[2]}\" is glued to \"${BASH_REMATCH[1]}\"." \
			'Each needs a line of its own.'
	elif [[ ${line,,} != dtoverlay=charoled* && $line != dtparam=* ]] ||
		[[ $line != dt[op]*([a-z])=* ]]; then
		line_problem "The firmware does not understand \"$line\"." \
			'Begin with dtoverlay= or dtparam=, and use no blanks or quotation marks.'
	else
		return 1
	fi
	mentioned=yes uncertain=yes
}

# is_plain_text FILE: not UTF-16, and with line ends that Unix or Windows makes.
# Each file is looked at once.
is_plain_text() {
	if [ ! "${is_text[$1]:-}" ]; then
		is_text[$1]=yes
		LC_ALL=C grep -qsaP '\x00|\r[^\r]' "$1" || return 0
		problem "$1 is not plain text: it is UTF-16, or its lines end in CR alone." \
			'Save it as ASCII or UTF-8, with the line ends of Unix or Windows.'
		is_text[$1]=no mentioned=yes uncertain=yes
	fi
	[ "${is_text[$1]}" = yes ]
}

check_line() {
	line=${line/#device_tree_overlay=/dtoverlay=} line=${line/#device_tree_param=/dtparam=}
	[[ ${line,,} == *@(overlay|dtparam)* && $line != "$BYTE_ORDER_MARK"#* ]] || return 0
	weigh_filters "$filters"
	if [ "$APPLIES" = no ]; then
		[[ $line != *dtoverlay=charoled* ]] || barred=("$BARRIER" "$where")
		return
	fi
	is_malformed && return
	case ${line,,} in
	dtoverlay=charoled*) close_overlay && panel_line ;;
	dtoverlay=*)
		close_overlay
		other_overlay=${line#*=} other_overlay=${other_overlay%%[,:]*}
		[[ $other_overlay == hd44780* ]] || return 0
		facts+=("config: $line")
		remark "config.txt also has $line." 'If that is for the same panel, take it out.'
		;;
	dtparam=*) parameter_line ;;
	esac
}

check_lines() {
	local -A strays=() is_text=()
	local LC_ALL=C file number filters line where name
	local overlay='' overlay_applies overlay_where other_overlay=''

	# With CR alone, a whole file can pass for one comment, and yield no line.
	is_plain_text "$BOOT/config.txt"
	is_plain_text "$OWNERS_FILE"
	while IFS=$'\t' read -r file number filters line; do
		where="$file, line $number"
		[ "$OWNERS_FILE" != "$ROOT$CUSTOM_CONFIG" ] || where=$(config_to_edit "$BOOT")
		! is_plain_text "$file" || check_line
	done < <(config_lines "$BOOT")
	close_overlay
	for name in "${!strays[@]}"; do
		! has_parameter "$name" ||
			problem "The parameter \"$name\" does not reach the panel." \
				"Move it to right below the panel's dtoverlay line." \
				"See ${strays[$name]}."
	done
}

# Sets BOOT, and notes for explain_no_node() and check_running():
#	mentioned	some line is meant for a panel
#	uncertain	we cannot tell what the firmware makes of such a line
#	barred		the filter above such a line that this Pi skips, and where
check_config() {
	mentioned='' uncertain='' barred=()
	BOOT=$(boot_folder) || return 0
	if [ ! -r "$BOOT/config.txt" ]; then
		mentioned=yes uncertain=yes
		remark "You may not read $BOOT/config.txt." 'Run this with sudo to check it.'
		return
	fi
	OWNERS_FILE=$(config_file "$BOOT")
	read -r OVERLAY_PLACE < <(overlay_places "$BOOT")
	check_lines
}
