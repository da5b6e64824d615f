# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A copy of Debian's kernel source with the driver in it, and one folder in which
# that is built. Source it after common.sh and build.sh.

DRIVER_FOLDER=drivers/auxdisplay/charoled
BINDINGS=Documentation/devicetree/bindings

# The makers in our compatibles that the kernel's list of vendors lacks
declare -gA NEW_VENDORS=(
	[displaymodule]=DisplayModule
	[eastrising]='EastRising Technology Co., Ltd.'
	[sunlike]='Sunlike Display Tech. Corp.'
	[widehk]=Wide.HK
	[wisechip]='WiseChip Semiconductor Inc.'
)

# amend FILE COMMAND...: the tree's FILE becomes what COMMAND makes of Debian's.
# The two start as hard links to one file, so it is replaced and never written to.
amend() {
	"${@:2}" <"$PRISTINE/$1" >"$TREE/$1.new"
	if cmp -s "$TREE/$1.new" "$TREE/$1"; then
		rm "$TREE/$1.new"
	else
		mv "$TREE/$1.new" "$TREE/$1"
	fi
}

# In the alphabetical order that the list asks for.
add_vendors() {
	local vendor

	awk 'NR == FNR { name[++count] = $1; sub(/^[^ ]* /, ""); text[count] = $0; next }
	/Keep list in alphabetical order/ { sorted = 1 }
	sorted && /^  "\^[a-z0-9-]+,/ {
		here = substr($1, 3, index($1, ",") - 3)
		for (; done < count && name[done + 1] <= here; done++)
			if (name[done + 1] != here)
				printf "  \"^%s,.*\":\n    description: %s\n",
					name[done + 1], text[done + 1]
	} 1' <(for vendor in "${!NEW_VENDORS[@]}"; do
		echo "$vendor ${NEW_VENDORS[$vendor]}"
	done | sort) -
}

# Only a file whose text has changed gets a new time, and so is compiled again.
update_tree() {
	local copy=(rsync --recursive --checksum --delete --delete-excluded)

	if [ ! -d "$TREE" ]; then
		rm -rf "$TREE.part"
		mkdir -p "$OBJECTS"
		cp -al "$PRISTINE" "$TREE.part"
		mv "$TREE.part" "$TREE"
	fi
	"${copy[@]}" --exclude={/compat,'*.mod.c'} \
		--include={'*/','*.[ch]',Kconfig,Makefile,.kunitconfig} --exclude='*' \
		--prune-empty-dirs "$TOP/$DRIVER_FOLDER/" "$TREE/$DRIVER_FOLDER"
	"${copy[@]}" {"$PRISTINE","$TOP"}/$BINDINGS/auxdisplay/ "$TREE/$BINDINGS/auxdisplay"
	amend $BINDINGS/vendor-prefixes.yaml add_vendors
	amend drivers/auxdisplay/Kconfig \
		sed "/^config HD44780_COMMON$/i source \"$DRIVER_FOLDER/Kconfig\"\n"
	# shellcheck disable=SC2016 # make expands it
	amend drivers/auxdisplay/Makefile \
		sed '/(CONFIG_CHARLCD)/a obj-$(CONFIG_CHAROLED)\t\t+= charoled/'
}

# Sets PRISTINE to Debian's source, TREE to the copy and OBJECTS to its build folder.
find_tree() {
	PRISTINE=$("$TOP/tools/sim/kernel" source) || return
	TREE=$PRISTINE-in-tree/source OBJECTS=$PRISTINE-in-tree/build
}

# in_tree COMMAND...: runs it in a subshell that has the updated tree to itself.
in_tree() {
	need_packages rsync && find_tree && locked in-tree after_update "$@"
}

after_update() {
	update_tree && "$@"
}

tree_make() {
	sub_make -C "$TREE" O="$OBJECTS" ARCH=um "$@"
}

# driver_options small|full y|m
driver_options() {
	local buses=(GPIO) parts=(WS0010 LCD)

	[ "$1" = small ] || buses+=(SPI I2C BACKPACK) parts+=(US2066 TEXT BACKLIGHT FB)
	printf "CONFIG_CHAROLED%s=$2\n" '' "${buses[@]/#/_}"
	printf 'CONFIG_CHAROLED_%s=y\n' "${parts[@]}"
}

# configure_tree small|full y|m
configure_tree() {
	local configs=$TOP/tools/sim/config lost

	{
		grep -E '^(# )?CONFIG_' "$configs/in-tree.config"
		driver_options "$@"
	} >"$OBJECTS/own.config"
	grep ^CONFIG_ "$configs/lean.config" |
		grep -vwFf <(grep -oP 'CONFIG_\w+' "$OBJECTS/own.config") |
		cat - "$OBJECTS/own.config" >"$OBJECTS/wanted.config"
	tree_make KCONFIG_ALLCONFIG="$OBJECTS/wanted.config" allnoconfig || return
	lost=$(grep -vxFf "$OBJECTS/.config" "$OBJECTS/own.config") || return 0
	die "the kernel does not take these options: $lost"
}

# build_tree small|full y|m: any word of the compiler about the driver fails it.
build_tree() {
	local log=$OBJECTS/build.log

	configure_tree "$@" || return
	[ -e "$OBJECTS/linux" ] || say 'building the in-tree kernel; this takes some minutes, once'
	tree_make linux modules >"$log" 2>&1 && ! grep -qE "$DRIVER_FOLDER|modpost" "$log" &&
		return
	tail -n 40 "$log" >&2
	# So that the next build shows the warning too
	rm -rf "${OBJECTS:?}/$DRIVER_FOLDER"
	die "the $1 driver does not build cleanly in the kernel's tree; see $log"
}

# The lines of the driver's sources and headers that its modules were built from.
count_module_lines() {
	(cd "$OBJECTS" && grep "^$DRIVER_FOLDER/" modules.order | sed 's/o$/mod/' | xargs cat |
		sed -E 's|([^/]*)$|.\1.cmd|' | xargs grep -ohP "$TREE/$DRIVER_FOLDER/\S+\.[ch]\b" |
		xargs realpath | sort -u | xargs cat | wc -l)
}
