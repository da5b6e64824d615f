# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154 # charoled-check has the options
# charoled-check: the test picture, and what each kind of wrong one means.

DEFAULT_SECONDS=5
# The second row has drawn glyphs.
PATTERNS=(
	'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-'
	'█°é♥ abcdefghijklmnopqrstuvwxyz0123456'
	'0123456789+-ABCDEFGHIJKLMNOPQRSTUVWXYZ'
	'zyxwvutsrqponmlkjihgfedcba9876543210+-'
)

# What the owner sees, then what it means.
SYMPTOMS=(
	'Dark'
	'No power, R/W not at ground, RS and E swapped, data on D0-D3 instead of D4-D7,
       jumpers set for another bus, or the wrong controller in model=.'
	'Wrong characters, the same each time'
	'Two data lines are swapped, or one is loose.'
	'Characters lost, or different each time'
	'A slow module (try exec_us=600), long wires, or 3.3 V signals too low for it.'
	'Only the accents or signs are wrong'
	'The module lacks this font table. Try another font_table=.'
	'Rows missing, out of order, or without their last digit'
	'The wrong size. Set model=, or display_width= and display_height=.'
	'Mirrored or upside down'
	'A US2066 with other glass. Set model=, or try rotate or scan=.'
	'Each character split in two'
	'A US2066 with other glass. Set model=, or try seg_wiring=.'
	'Dim, flickering, or with dark dots in the full block'
	'A weak supply, or worn glass.'
)
LETTERS=abcdefgh

# numbered_rows PANEL PATTERN...: the array ROWS, each with its number at both ends.
numbered_rows() {
	local patterns=("${@:2}") columns y

	get "$1/columns"
	columns=$VALUE ROWS=()
	get "$1/rows"
	for ((y = 0; y < VALUE; y++)); do
		ROWS+=("$((y + 1))${patterns[y]:0:columns - 2}$((y + 1))")
	done
}

explain_pictures() {
	local i

	echo 'If it does not:'
	for ((i = 0; i < ${#LETTERS}; i++)); do
		printf '    %s  %s\n       %s\n' "${LETTERS:i:1}" "${SYMPTOMS[@]:2*i:2}"
	done
}

ask_about() {
	local answer earlier

	while read -rp 'Type y if it is right, or the letter that fits best: ' answer; do
		answer=${answer,,}
		if [[ $answer == y || $answer == yes ]]; then
			facts+=("$1 picture: right")
			return
		elif [[ $answer == ["$LETTERS"] ]]; then
			earlier=${LETTERS%%"$answer"*}
			problem "The picture on $1 is wrong: ${SYMPTOMS[2 * ${#earlier}]}." \
				"${SYMPTOMS[2 * ${#earlier} + 1]/$'\n'   /$'\n'}"
			return
		fi
	done
}

# test_picture FOLDER
test_picture() {
	local name=${1##*/}

	refused='' overwritten=''
	trap restore EXIT
	printf '\n%s should now show:\n' "$name"
	numbered_rows "$1" "${PATTERNS[@]}"
	show_rows "$1" "${ROWS[@]}"
	printf '    |%s|\n' "${ROWS[@]}"
	if [ "$refused" ]; then
		problem "The picture did not reach $name: its bus failed." \
			'Check the wires and the supply.'
	else
		explain_pictures
		if [[ -t 0 && ! $seconds ]]; then
			ask_about "$name"
		else
			sleep "${seconds:-$DEFAULT_SECONDS}"
		fi
	fi
	restore
	[ ! "$overwritten" ] ||
		remark "Another program wrote to $name meanwhile." \
			'Stop it to see the whole picture.'
}
