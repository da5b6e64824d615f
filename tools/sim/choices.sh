# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# The options that choose a panel and its driver, for run and sim-plug.

# shellcheck source=tools/sim/wiring.sh
. "$TOP/tools/sim/wiring.sh"

PANEL_LETTERS=m:b:p:q:
PANEL_WORDS=driver:,no-bind

# The board's quirks, which are parameters of the simulator's module.
declare -A BOARD_QUIRKS=(
	[sleeping_gpio]='every access to a GPIO line sleeps'
	[posted_gpio]='writes to GPIO lines arrive late and together, as on a Pi 5'
	[pi4_spi]="the kernel's spi-bcm2835 runs on the registers of a Pi before the 5"
	[pi5_spi]="the kernel's spi-dw runs on the registers of a Pi 5"
	[i2c_fast]='I2C runs at 400 kHz instead of 100 kHz'
	[i2c_fast_plus]='it runs at 1 MHz'
	[smbus_only]='the I2C adapter has only SMBus transactions, I2C blocks among them'
	[smbus_no_block]='it has only those of a byte or a word'
	[i2c_max_write]='=N: it writes at most N bytes after the address'
)

model='' bus=6800-4 driver=charoled bind=yes
parameters=() quirks=() module_options=()

add_quirk() {
	local name=${1%%=*} value=1

	[[ $1 != *=* ]] || value=${1#*=}
	if [ "${BOARD_QUIRKS[${name:-none}]:-}" ]; then
		case ${BOARD_QUIRKS[$name]} in
		=N*) [[ $value =~ ^[0-9]{1,4}$ ]] || die "the quirk $name takes a number" ;;
		*) [[ $value == [01] ]] || die "the quirk $name takes 0 or 1, not \"$value\"" ;;
		esac
		module_options+=("$name=$value")
	else
		quirks+=("-$1")
	fi
}

# take_choices OPTION...: a command line with only these options.
take_choices() {
	while [ $# != 0 ]; do
		case $1 in
		-[mbpq] | --driver)
			[ $# -ge 2 ] || die "$1 needs a value"
			choose "$1" "$2"
			shift
			;;
		--no-bind) bind='' ;;
		*) die "unknown option $1" ;;
		esac
		shift
	done
}

# choose OPTION VALUE
choose() {
	case $1 in
	-m) model=$2 ;;
	-b) bus=$2 ;;
	-p) parameters+=("$2") ;;
	-q) add_quirk "$2" ;;
	--driver) driver=$2 ;;
	esac
}

list_board_quirks() {
	local name

	echo "The board's are:"
	for name in "${!BOARD_QUIRKS[@]}"; do
		printf '  %s\n      %s\n' "$name" "${BOARD_QUIRKS[$name]}"
	done
}

# describe_panel PANEL-SETUP FILE: wires the chosen panel, and appends its
# description to FILE.
describe_panel() {
	local word wires=() answer

	# With both -m and model=, the driver is told of another module than it has.
	for word in "${parameters[@]}"; do
		[[ $model || $word != model=* ]] || model=${word#*=}
	done
	[ "$bus" != i2c ] || : "${model:=er-oled1602-4}"
	wire "$bus" "model=${model:=weh001602a}" "${parameters[@]}"
	for word in "${!LINE[@]}"; do
		wires+=("$word=${LINE[$word]}")
	done

	case $driver:$MODULE_BUS in
	charoled:*) ;;
	# It breaks this chip's rules, and would show nothing.
	hd44780:6800-*) [[ ${quirks[*]} == *-hd44780* ]] || quirks=(-hd44780 "${quirks[@]}") ;;
	hd44780:*) die 'hd44780 needs a 6800 bus' ;;
	*) die "unknown driver \"$driver\"; the known ones are: charoled hd44780" ;;
	esac

	if ! answer=$("$1" "$2" "$model" "$MODULE_BUS" "$GLASS_COLUMNS" "$GLASS_ROWS" \
		"$READ_BACK" "$ADDRESS" "${wires[@]}" "${quirks[@]}" 2>&1); then
		echo "$answer" >&2
		[[ $answer != *'unknown quirk'* ]] || list_board_quirks >&2
		exit 1
	fi
	# Mainline's driver knows no models.
	[ "$driver" = charoled ] ||
		PARAMETERS+=("display_width=${answer% *}" "display_height=${answer#* }")
}
