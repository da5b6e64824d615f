#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The driver, the binding, the overlays, the manual, charoled-check and the
# simulator know the same models.
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/selftests/charoled/modules.sh
. "${0%/*}/modules.sh"

# of_driver CONTROLLER...: "MODEL VENDOR,MODEL" for each, as the compiler sees it.
of_driver() {
	local controller

	for controller; do
		cpp -P -D "CONFIG_CHAROLED_${controller^^}" \
			-D "${controller^^}_MODULE(model, vendor, ...)=@model vendor,model;" \
			"$TOP/drivers/auxdisplay/charoled/chip/model-table.h" | grep -oP '@\K[^;]*;'
	done | tr -d '"' | tr ';' '\n' | awk NF | sed 's/^ *//' | sort
}

# overlay_agrees NAME CONTROLLER...
overlay_agrees() {
	expect_eq "$(fdtget -t bx "$TREES/charoled-$1.dtbo" /__overrides__ model |
		sed -E 's/(\w+) ?/\\x\1/g' | xargs -0 printf | grep -aoP "[\w-]+='[^']*" |
		sed "s/='/ /" | sort)" "$(of_driver "${@:2}")"
}

binding_agrees() {
	expect_eq "$(sed -n '/^  compatible:/,/^$/s/^ *- \(const: \)\?\(\w*,[^ ]*\)$/\2/p' \
		"$TOP"/Documentation/devicetree/bindings/auxdisplay/*.yaml | sort -u)" \
		"$(of_driver ws0010 us2066 | cut -d' ' -f2 | sort)"
}

simulator_agrees() {
	expect_error 'known ones' sim -m nothing true
	expect_eq "$(xargs -n1 <<<"${ERR##*are:}" | sort)" \
		"$(of_driver ws0010 us2066 | cut -d' ' -f1)"
}

# The buses in the manual are those that the modelled module has.
manual_agrees() {
	expect_eq "$(sed -nE 's/^\W\W([a-z0-9-]+)\W\W .*[0-9]x[0-9] +([PSI ]+)$/\1 \2/p' \
		"$TOP/Documentation/models.rst" | sort)" \
		"$(list_modules | sed -E 's/:6800-4/ P/; s/[:,]spi/ S/; s/[:,]i2c/ I/
					  s/,[^ ]*//g' | sort)"
}

# On a tree with a node for each of the driver's compatibles, it finds them all.
check_agrees() {
	local model compatible node nodes=()

	"$TOP/tools/shipped/install/stage" "$WORK/root" || return
	while read -r model compatible; do
		node=$WORK/root/sys/firmware/devicetree/base/$model
		mkdir -p "$node"
		printf '%s\0' "$compatible" >"$node/compatible"
		nodes+=("$model")
	done < <(of_driver ws0010 us2066)
	capture env CHAROLED_ROOT="$WORK/root" "$WORK/root/usr/bin/charoled-check" --no-picture
	expect_eq "$(grep -oP '^\* /\K\S+(?= is in the device tree)' <<<"$OUT" | sort)" \
		"$(printf '%s\n' "${nodes[@]}" | sort)"
}

main() {
	local overlay

	TREES=$("$TOP/tools/sim/build" trees) || return
	check "the driver's table can be read" \
		expect_match "$(of_driver ws0010)" 'weh001602a winstar,weh001602a'
	for overlay in gpio spi pcf8574 backpack; do
		check "charoled-$overlay has every model" overlay_agrees "$overlay" ws0010 us2066
	done
	check 'charoled-i2c has those with a US2066' overlay_agrees i2c us2066
	check 'the binding has every compatible' binding_agrees
	check 'the simulator has every model' simulator_agrees
	check 'the manual has every model, with its buses' manual_agrees
	check 'charoled-check has every model' check_agrees
}

run_tests main
