#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Whatever the overlays or the binding call a panel, modprobe finds its module.
. "$(dirname "$0")/lib.sh"

BINDINGS=$TOP/Documentation/devicetree/bindings/auxdisplay

# in_overlay NAME: its own compatibles, and those that model= chooses from.
in_overlay() {
	grep -aoE '[a-z]+,[a-z0-9-]+' < <(
		dtc -q -I dtb -O dts "$trees/charoled-$1.dtbo" | grep -E '^\s*compatible ='
		fdtget -t bu "$trees/charoled-$1.dtbo" /__overrides__ model | tr ' ' '\n' |
			awk 'NR > 4 { printf "%c", $1 }' | grep -aoE "='?[a-z]+,[a-z0-9-]+"
	) | grep -vx -e brcm,bcm2835 -e nxp,pcf8574 | sort -u
}

# in_binding [CONTROLLER]: the compatibles of its schema, or of all.
in_binding() {
	sed -nE '/^  compatible:/,/^$/s/^ *- (const: )?([a-z]+,.*)/\2/p' \
		"$BINDINGS"/*"${1:-}".yaml | sort -u
}

# loads MODULE MODALIAS
loads() {
	local alias modules=''

	for alias in "${aliases[@]}"; do
		# shellcheck disable=SC2053 # an alias is a pattern
		[[ $2 != ${alias% *} ]] || modules+=" ${alias#* }"
	done
	expect_match "$modules " " $1 " "the modules for $2"
}

# An owner who unloads charoled-gpio expects to be able to unload charoled too.
spares_gpio_panels() {
	local alias

	for alias in "${aliases[@]}"; do
		# shellcheck disable=SC2053 # an alias is a pattern
		[[ 'of:NauxdisplayT(null)Cwinstar,ws0010' != ${alias% *} ]] ||
			expect_eq "${alias#* }" charoled_gpio 'the module'
	done
}

# covers BUS COMMAND...: the modalias that the bus sends for each compatible,
# alone or as a fallback. SPI sends only the first compatible.
covers() {
	local compatible

	for compatible in $("${@:2}"); do
		case $1 in
		gpio)
			loads charoled_gpio "of:NauxdisplayT(null)C$compatible"
			loads charoled_gpio "of:NauxdisplayT(null)Cacme,newC$compatible"
			;;
		backpack) loads charoled_backpack "of:NdisplayT(null)C$compatible" ;;
		spi) loads charoled_spi "spi:${compatible#*,}" ;;
		i2c)
			loads charoled_i2c "of:NdisplayT(null)C$compatible"
			loads charoled_i2c "of:NdisplayT(null)Cacme,newC$compatible"
			loads charoled_i2c "i2c:${compatible#*,}"
			;;
		esac
	done
}

main() {
	local kernel flavour=${CHAROLED_DEBUG:+debug}

	trees=$("$TOP/tools/sim/build" trees)
	kernel=$("$TOP/tools/sim/build" "${flavour:-lean}")
	mapfile -t aliases < <(sed -n 's/^alias //p' "$kernel"/lib/modules/*/modules.alias)

	check 'the models of charoled-gpio' covers gpio in_overlay gpio
	check 'the models of charoled-pcf8574' covers gpio in_overlay pcf8574
	check 'the models of charoled-backpack' covers backpack in_overlay backpack
	check 'a WS0010 on GPIO lines loads no other bus' spares_gpio_panels
	check 'the models of charoled-spi' covers spi in_overlay spi
	check 'the models of charoled-i2c' covers i2c in_overlay i2c
	check "the binding's compatibles on GPIO" covers gpio in_binding
	check "the binding's compatibles on SPI" covers spi in_binding
	check "the binding's US2066 compatibles on I2C" covers i2c in_binding us2066
	check 'model= offers all of the binding' expect_eq "$(in_overlay gpio)" "$(in_binding)"
	check 'on I2C, all its US2066 modules' expect_eq "$(in_overlay i2c)" "$(in_binding us2066)"
}

run_tests main
