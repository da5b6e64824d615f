#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual's table of pangrams says what the glass shows. The pangrams are
# read from the manual too. CHAROLED_FULL=1 measures all nine, not two.
# shellcheck source=tools/testing/selftests/charoled/lib.sh
. "${0%/*}/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/characters.sh
. "${0%/*}/characters.sh"

LANGUAGES=(English German French Spanish Polish Czech Turkish Greek Russian)
[ "${CHAROLED_FULL:-}" ] || LANGUAGES=(Czech Russian)

# By language: the pangram, and its row of the table as stated and as measured.
declare -A PANGRAM STATED MEASURED
tables=''

read_manual() {
	local language line lines words

	mapfile -t lines <"$TOP/Documentation/pangrams.rst"
	for line in "${lines[@]}"; do
		for language in Pangram "${LANGUAGES[@]}"; do
			if [[ $line == ":$language: "* ]]; then
				PANGRAM[$language]=${line#* }
			elif [[ $line == "$language  "* ]]; then
				read -ra words <<<"$line"
				STATED[$language]=${words[*]:1}
			fi
		done
	done
}

measure() {
	local language text at cell exact

	tables+=" $1"
	for language in "${LANGUAGES[@]}"; do
		text=${PANGRAM[$language]} exact=0
		for ((at = 0; at < ${#text}; at += 32)); do
			lcd '\f%s\n%s' "${text:at:16}" "${text:at + 16:16}"
			read_cells
			follow_table
			for ((cell = 0; cell < 32 && at + cell < ${#text}; cell++)); do
				! is_exact $((cell / 16)) $((cell % 16)) "${text:at + cell:1}" ||
					exact=$((exact + 1))
			done
		done
		MEASURED[$language]+=" $exact"
	done
}

tables_and_auto() {
	each_table measure
	put font_table auto && measure auto
}

ws0010() {
	tables_and_auto
	put mode drawn && measure drawn
}

panels() {
	local language

	read_manual
	with weh001602a 6800-4 ws0010
	with er-oled1602-4 i2c tables_and_auto
	check 'the columns are the settings' expect_eq "Cells$tables" "${STATED[Pangram]}"
	for language in "${LANGUAGES[@]}"; do
		check "$language is as the manual says" expect_eq \
			"${#PANGRAM[$language]}${MEASURED[$language]}" "${STATED[$language]}"
	done
}

main() {
	CHAROLED_DEBUG='' boot_with_art --no-overlay -- panels
}

run_tests main
