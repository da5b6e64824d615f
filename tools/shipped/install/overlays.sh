# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# setup: the overlays in the boot folder, which is FAT, where dpkg can own no file.

# Ubuntu's flash-kernel fills a boot folder afresh for each kernel, from a dpkg
# trigger and so after every hook. It adds the overlays that it finds here.
FLASH_KERNEL_OVERLAYS=$ROOT/etc/flash-kernel/dtbs/overlays/

# Where to copy them: what goes before NAME.dtbo, one on each line.
destinations() {
	if boot=$(boot_folder); then
		overlay_places "$boot"
		[ ! -d "$ROOT/etc/flash-kernel" ] || echo "$FLASH_KERNEL_OVERLAYS"
	elif [ ! "$ROOT" ] && ! is_pi; then
		return
	fi
	# The firmware falls back on these when a prefix leads to no kernel.
	for folder in "$ROOT/boot/firmware/overlays/" "$ROOT/boot/overlays/"; do
		[ ! -d "$folder" ] || echo "$folder"
	done
}

copy_overlays() {
	destinations | while read -r place; do
		for file in "$HERE"/overlays/*.dtbo; do
			! cmp -s "$file" "$place${file##*/}" || continue
			mkdir -p "${place%/*}" && cp "$file" "$place${file##*/}" && continue
			tell "cannot write to ${place%/*}." \
				'Make room there, or mount it read-write, and install again.'
			exit 1
		done
	done
}

# Ubuntu moves each set of boot files on, from new/ to current/ to old/.
remove_overlays() {
	{
		destinations
		printf '%s\n' "$FLASH_KERNEL_OVERLAYS" "$ROOT"/boot/firmware/*/overlays/
	} | while read -r place; do
		for file in "$HERE"/overlays/*.dtbo; do
			rm -f "$place${file##*/}"
		done
		# An empty folder was made for them. Under ROOT, the list of files has it.
		[ "$ROOT" ] || rmdir "${place%/*}" 2>/dev/null || true
	done
}
