# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154,SC2034 # shares its variables with trials.sh
# charoled-check --guided: the dialogue with the owner, and the advice at its end.
# The trials themselves are in trials.sh.

RULES_FILE=/etc/udev/rules.d/90-charoled.rules

# prompt TEXT: the owner's line in REPLY. Fails once the check has stopped.
prompt() {
	local file

	[ ! "$refused" ] || : "${stopped:=a transfer to the panel failed; check wires and supply}"
	[ ! "$stopped" ] || return
	printf '%s ' "$1"
	read -r || [ "$REPLY" ] || stopped='the input ended'
	[[ -t 0 && ! $stopped ]] || echo
	for file in "${changed[@]}"; do
		is_ours "$file" ||
			: "${stopped:=another program wrote to the panel; stop it, and start again}"
	done
	[ ! "$stopped" ]
}

# ask QUESTION: succeeds on a yes. Once the check has stopped, every answer is
# no, and nothing more is recorded, so that a trial needs no exits of its own.
ask() {
	while prompt "$1 [y/n]"; do
		case ${REPLY//[[:space:]]/} in
		[Yy] | [Yy][Ee][Ss]) return 0 ;;
		[Nn] | [Nn][Oo]) return 1 ;;
		*) echo 'Type y or n, and Enter. Ctrl-C stops.' ;;
		esac
	done
	return 1
}

# ask_picture [QUESTION]: draws the array ROWS, which the panel should show.
ask_picture() {
	local y row

	[ ! "$stopped" ] || return
	for ((y = 0; y < rows; y++)); do
		row=${ROWS[y]:-}
		printf '    |%s%*s|\n' "$row" $((${#row} < columns ? columns - ${#row} : 0)) ''
	done
	ask "${1:-Does the panel show exactly this?}"
}

# found RESULT: the outcome of this trial, for the summary and the report.
found() {
	[ "$stopped" ] || results+=("$trial: $1")
}

# wrong RESULT [ADVICE]...: an outcome that fails the check.
wrong() {
	[ ! "$stopped" ] || return 0
	found "WRONG, $1"
	problems+=("$name, $trial: $1")
	advice+=("${@:2}")
}

skip() {
	echo "Skipped: $1."
	found "skipped, $1"
}

# The words of the arrays "parameters" and "attributes", as lines to copy.
print_settings() {
	local IFS=, device attribute line

	if [ ${#parameters[@]} != 0 ]; then
		if [ "$BOOT" ]; then
			device=$(realpath "$panel/device/of_node")
			echo "  Add this right below the panel's dtoverlay line, in"
			echo "  ${ASKED_AT[/${device#*/base/}]:-$(config_to_edit "$BOOT")}:"
		else
			echo "  In your board's overlay, set the property for this line of a Pi's."
			echo "  The manual's wiring.rst lists the properties, under 'Other boards'."
		fi
		echo "    dtparam=${parameters[*]}"
		facts+=("$name advice: dtparam=${parameters[*]}")
	fi
	if [ ${#attributes[@]} != 0 ]; then
		device=$(realpath "$panel/device")
		line="ACTION==\"add\", SUBSYSTEM==\"charoled\", KERNELS==\"${device##*/}\""
		for attribute in "${attributes[@]}"; do
			line+=", ATTR{${attribute%=*}}=\"${attribute#*=}\""
		done
		printf '  Put this line in %s:\n    %s\n' $RULES_FILE "$line"
		facts+=("$name advice: ${attributes[*]}")
	fi
	[ ${#parameters[@]}${#attributes[@]} = 00 ] ||
		echo '  Then reboot, and run charoled-check --guided again.'
}

summarise() {
	printf '\n--- %s is as it was before. The results ---\n' "$name"
	printf '  %s\n' "${results[@]}"
	facts+=("${results[@]/#/$name }")
	echo
	[ ! "$stopped" ] || problem "The check of $name is not complete: $stopped."
	if [ ${#parameters[@]}${#attributes[@]}${#advice[@]} != 000 ]; then
		echo 'What to do:'
		print_settings
		[ ${#advice[@]} = 0 ] || printf '  %s\n' "${advice[@]}"
	elif [ ! "$stopped" ]; then
		echo 'There is nothing to change.'
	fi
}

# A trial may have left the chip with a wrong picture, which only a start-up mends.
leave_panel() {
	trap '' INT
	poke "$panel/reset" 1
	restore
}

# guide FOLDER
guide() {
	local name=${1##*/} controller columns rows trial number=0 stopped='' unreadable=''
	local results=() parameters=() attributes=() advice=()

	# Not local: the trap may run after this function's variables are gone.
	panel=$1 refused=''
	if [ ! -w "$panel/row0" ]; then
		problem "The guided check of $name needs permission to write to it." \
			'Run: sudo charoled-check --guided'
		return
	fi
	get "$panel/controller" && controller=$VALUE
	get "$panel/columns" && columns=$VALUE
	get "$panel/rows" && rows=$VALUE
	printf '\n%s\n' "Guided check of $name. Sit where you can see the panel, and stop any"
	printf '%s\n' 'program that writes to it. It will blink between pictures. At the end,' \
		'or at Ctrl-C, its text and settings are put back.'

	trap leave_panel EXIT
	for trial in "${TRIALS[@]}"; do
		if [[ $stopped || $unreadable ]]; then
			results+=("$trial: skipped, ${stopped:-it needs letters that show right}")
			continue
		fi
		printf '\n%d of %d: %s\n' $((++number)) ${#TRIALS[@]} "${trial^}"
		"try_${trial// /_}"
		[ ! "$stopped" ] || results+=("$trial: not finished")
	done
	leave_panel
	trap - EXIT
	summarise
}
