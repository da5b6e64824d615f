# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# What the selftests share. A test is an executable NAME.sh in this folder:
#
#	. "$(dirname "$0")/lib.sh"
#
#	second_row() {
#		lcd '\fHello\nworld'
#		expect_glass Hello world
#	}
#
#	text() {			# runs inside the simulator
#		check 'a newline starts the second row' second_row
#	}
#
#	main() {			# runs on the host
#		boot -b 6800-4 -- text
#		boot -b spi -p speed=500000 -- text
#	}
#
#	run_tests main
#
# The file is read on both sides, so its top level only defines things. It
# prints KTAP. The lean kernel runs it unless CHAROLED_DEBUG=1 is set.
set -u
export LC_ALL=C.UTF-8

case $0 in
/*) SELF=$0 ;;
*) SELF=$PWD/$0 ;;
esac
TOP=${SELF%/*}/../../../..
# shellcheck disable=SC2034 # for the tests
SYSFS=/sys/class/charoled/charoled0
DEVICE=/dev/charoled0

# Prints what this machine lacks for the simulator, if anything.
_why_no_simulator() {
	if [ ! -x "$TOP/tools/sim/run" ]; then
		echo "the simulator is not here; set CHAROLED_SOURCE to charoled's source folder"
	elif [ "$(uname -m)" != x86_64 ]; then
		echo 'the simulator is user-mode Linux, which needs an x86-64 host'
	elif ! command -v dpkg-query >/dev/null; then
		echo 'the simulator needs Debian or a system derived from it'
	fi
}

# A copy of this folder, as kselftest installs it, has no simulator beside it.
[ -x "$TOP/tools/sim/run" ] || TOP=${CHAROLED_SOURCE:-$TOP}
# Tests in other folders have needs of their own. 4 is kselftest's status for a skip.
if [[ ${1:-} != --inside && ${SELF%/*}/lib.sh -ef ${BASH_SOURCE[0]} ]]; then
	_reason=$(_why_no_simulator)
	[ ! "$_reason" ] || { printf 'KTAP version 1\n1..0 # SKIP %s\n' "$_reason" && exit 4; }
fi

_results=0 _failures=0 _expectations=0 _unmet=0 _stray=0 _inside=''

# note TEXT...: a KTAP diagnostic.
note() {
	local text=$*

	printf '# %s\n' "${text//$'\n'/$'\n# '}"
}

# _result ok|'not ok' NAME. Only the host knows the running number.
_result() {
	if [ "$_inside" ]; then
		printf '%s - %s\n' "$1" "${_panel:+$_panel: }$2"
		return
	fi
	[ "$1" = ok ] || _failures=$((_failures + 1))
	printf '%s %d %s\n' "$1" $((++_results)) "$2"
}

# check NAME COMMAND...: one test case, on either side, in this very shell.
# It fails if an expectation is unmet, if it has none, or if COMMAND fails.
check() {
	local _name=$1

	shift
	_stray=$((_stray + _unmet)) _expectations=0 _unmet=0
	"$@" || { [ "$_unmet" != 0 ] || fail "$1 failed"; }
	[ "$_expectations$_unmet" != 00 ] || fail "$1 expects nothing"
	if [ "$_unmet" = 0 ]; then
		_result ok "$_name"
	else
		_result 'not ok' "$_name"
	fi
	_unmet=0
}

# skip NAME REASON: a test case that cannot run here.
skip() {
	_result ok "$1 # SKIP $2"
}

# fail REASON...: fail the current case, which goes on. Like every unmet
# expectation it returns 1, so "|| return" leaves a loop early.
fail() {
	note "$@"
	_unmet=$((_unmet + 1))
	return 1
}

# expect COMMAND...: it succeeds, as in "expect test -e /dev/lcd".
expect() {
	_expectations=$((_expectations + 1))
	"$@" || fail "failed: $*"
}

# expect_eq GOT WANTED [WHAT]
expect_eq() {
	_expectations=$((_expectations + 1))
	[ "$1" = "$2" ] || fail "${3:-value}: wanted"$'\n'"$2"$'\nbut got\n'"$1"
}

# expect_match TEXT REGEX [WHAT]
expect_match() {
	_expectations=$((_expectations + 1))
	[[ $1 =~ $2 ]] || fail "${3:-text} does not match $2:"$'\n'"$1"
}

# expect_file FILE WANTED: its text, without the last newline.
expect_file() {
	local _lines IFS=$'\n'

	mapfile -t _lines <"$1" || fail "cannot read $1" || return
	expect_eq "${_lines[*]}" "$2" "$1"
}

# capture COMMAND...: sets STATUS, OUT and ERR, with trailing newlines kept.
capture() {
	STATUS=0
	"$@" >"$WORK/.out" 2>"$WORK/.err" || STATUS=$?
	# shellcheck disable=SC2034 # for the tests
	IFS='' read -rd '' OUT <"$WORK/.out"
	IFS='' read -rd '' ERR <"$WORK/.err"
	return 0
}

# expect_error REGEX COMMAND...: it fails, and says REGEX on standard error.
expect_error() {
	capture "${@:2}"
	[ "$STATUS" != 0 ] || fail "succeeded: ${*:2}" || return
	expect_match "$ERR" "$1" "the error of ${*:2}"
}

# Inside the simulator

# lcd FORMAT [ARGUMENT]...: printf to /dev/lcd.
lcd() {
	# shellcheck disable=SC2059 # the format is the caller's
	printf -- "$@" >/dev/lcd || fail 'the write to /dev/lcd failed'
}

# device FORMAT [ARGUMENT]...: the same to /dev/charoled0.
device() {
	# shellcheck disable=SC2059 # the format is the caller's
	printf -- "$@" >"$DEVICE" || fail "the write to $DEVICE failed"
}

# put FILE VALUE: write a line to FILE, or to the attribute of that name.
put() {
	case $1 in
	/*) echo "$2" >"$1" ;;
	*) echo "$2" >"$SYSFS/$1" ;;
	esac
}

# ask ARGUMENT...: the lines of "panel ARGUMENT..." in the array ANSWER. A new
# process costs more than most cases, so one that stays answers where it can.
ask() {
	if [[ ${_SERVER[1]:-} && $BASHPID == "$$" && $* != *--* ]]; then
		echo "$@" >&"${_SERVER[1]}" && read -ru "${_SERVER[0]}"
	else
		panel "$@" >"$WORK/.answer"
	fi || fail "panel $* failed" || return
	mapfile -t ANSWER <"$WORK/.answer"
}

# read_glass [OPTION]...: the lines of "panel show" in the array GLASS.
read_glass() {
	ask show "$@" || return
	GLASS=("${ANSWER[@]}")
}

# expect_glass [ROW]...: the whole glass. Trailing spaces and trailing empty
# rows may be left out, so no argument means a blank or dark panel.
expect_glass() {
	local _rows=("$@") _wanted=() _i _row _pad IFS=$'\n'

	read_glass || return
	for ((_i = 0; _i < ${#GLASS[@]} || _i < $#; _i++)); do
		_row=${_rows[_i]:-}
		_pad=$((${#GLASS[0]} - 2 - ${#_row}))
		printf -v '_wanted[_i]' '|%s%*s|' "$_row" $((_pad > 0 ? _pad : 0)) ''
	done
	expect_eq "${GLASS[*]}" "${_wanted[*]}" 'the glass'
}

# read_stats [OPTION]...: "panel stats" in the associative array STAT.
declare -A STAT
read_stats() {
	local _line

	ask stats "$@" || return
	for _line in "${ANSWER[@]}"; do
		STAT[${_line%%=*}]=${_line#*=}
	done
}

# expect_stats KEY=VALUE...
expect_stats() {
	local _pair _before=$_unmet

	read_stats || return
	for _pair; do
		expect_eq "${STAT[${_pair%%=*}]:-}" "${_pair#*=}" "${_pair%%=*}"
	done
	[ "$_unmet" = "$_before" ]
}

# expect_log COUNT REGEX: so many lines of the kernel's log match.
expect_log() {
	local _line _log _count=0

	dmesg -t >"$WORK/.log"
	mapfile -t _log <"$WORK/.log"
	for _line in "${_log[@]}"; do
		[[ ! $_line =~ $2 ]] || _count=$((_count + 1))
	done
	expect_eq "$_count" "$1" "log lines that match $2" && return
	printf '# %s\n' "${_log[@]: -10}"
	return 1
}

# unbind, bind [DRIVER]: the panel's device. bind returns after start-up.
unbind() {
	echo "${PANEL_DEVICE##*/}" >"$PANEL_DEVICE/driver/unbind" ||
		fail 'unbinding failed'
}

bind() {
	local driver=charoled

	[ ! -e "$PANEL_DEVICE/of_node/backpack" ] || driver=charoled-backpack
	if [ "${1:-}" = hd44780 ]; then
		[ -d /sys/module/hd44780 ] || modprobe hd44780
		echo hd44780 >"$PANEL_DEVICE/driver_override"
	elif [[ $PANEL_DEVICE == */platform/* ]]; then
		echo >"$PANEL_DEVICE/driver_override"
	fi
	echo "${PANEL_DEVICE##*/}" >"$PANEL_DEVICE/subsystem/drivers/${1:-$driver}/bind" ||
		fail 'binding failed' || return
	ask wait
}

# plug [OPTION]...: after "boot --no-overlay", another panel without a new boot.
plug() {
	sim-plug "$@" >"$WORK/.device" || fail "sim-plug $* failed" || return
	read -r PANEL_DEVICE <"$WORK/.device"
}

# with MODEL BUS FUNCTION [ARGUMENT]...: plug that in for FUNCTION's cases.
with() {
	local _panel="$1 on $2"

	plug -m "$1" -b "$2" && "${@:3}"
}

# On the host

# prefer_lean_kernel: for a test of a user-space program or of the manual, as the
# sanitizers see only the kernel. "make test-full" and "make coverage" keep them.
prefer_lean_kernel() {
	[ "${CHAROLED_FULL:-}${CHAROLED_COVERAGE:-}" ] || CHAROLED_DEBUG=''
}

# sim ARGUMENT...: tools/sim/run, on the kernel that the tests were asked for.
sim() {
	"$TOP/tools/sim/run" ${CHAROLED_DEBUG:+--debug} "$@"
}

# boot [OPTION]... -- FUNCTION [ARGUMENT]...: run FUNCTION in a simulator with
# these options. Its cases count as this test's, and one more says that it ran
# to its end without a protocol violation or a kernel warning. LABEL, if set,
# stands for the options in their names.
boot() {
	local options=() command label line ended=''

	while [ "$1" != -- ]; do
		options+=("$1")
		shift
	done
	shift
	label=${LABEL:-${options[*]:-defaults}}
	printf -v command '%q ' "$SELF" --inside "$@"
	sim "${options[@]}" "$command" >"$WORK/.boot" 2>&1 </dev/null
	STATUS=$?
	while IFS='' read -r line; do
		case $line in
		'ok - '* | 'not ok - '*) _result "${line%% - *}" "[$label] ${line#* - }" ;;
		'the end') ended=yes ;;
		*) note "${line#\# }" ;;
		esac
	done <"$WORK/.boot"
	check "[$label] $1 ends with no violation or warning" \
		expect_eq "status $STATUS, ended: $ended" 'status 0, ended: yes'
}

# run_tests FUNCTION: the last line of a test. WORK is a folder for its files,
# one on the host and a fresh one in each boot.
run_tests() {
	if [ "${_arguments[0]:-}" = --inside ]; then
		_inside=yes WORK=$TMPDIR
		declare -F "${_arguments[1]}" >/dev/null || exit 127
		coproc _SERVER { exec panel serve "$WORK/.answer"; }
		disown
		"${_arguments[@]:1}"
		echo 'the end'
		# An expectation outside a case still fails the boot.
		exit $((_stray + _unmet != 0))
	fi
	WORK=$(mktemp -d) || exit
	trap 'rm -rf "$WORK"' EXIT
	echo 'KTAP version 1'
	"$1"
	[ $((_stray + _unmet)) = 0 ] || _result 'not ok' 'expectations outside a case'
	echo "1..$_results"
	exit $((_failures != 0 || _results == 0))
}

_arguments=("$@")
