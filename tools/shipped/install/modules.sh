# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# setup: having DKMS build the modules.

DKMS_FOLDER=/var/lib/dkms/charoled/$VERSION
# setup's status when only headers are missing. debian/postinst knows it.
NO_HEADERS=3
PROGRESS_SECONDS=5

# quietly COMMAND...: its output, only if it fails.
quietly() {
	output=$("$@" 2>&1) && return
	echo "$output" >&2
	return 1
}

remove_modules() {
	[ -d "$DKMS_FOLDER" ] && command -v dkms >/dev/null || return 0
	quietly dkms remove "charoled/$VERSION" --all
}

count_compiled() {
	find "$DKMS_FOLDER/build" -name '*.c' ! -name '*.mod.c' 2>/dev/null |
		while read -r source; do
			[ ! -e "${source%.c}.o" ] || echo
		done | wc -l
}

# Until it is killed: a line whenever more files are compiled, and the time
# that the rest will take at that pace. Some kernels need not all the files.
show_progress() {
	total=$(find "$DKMS_FOLDER/source/" -name '*.c' | wc -l) began=$(date +%s) shown=0
	while sleep $PROGRESS_SECONDS >/dev/null 2>&1 && kill -0 $$ 2>/dev/null; do
		compiled=$(count_compiled)
		[ "$compiled" -gt "$shown" ] || continue
		shown=$compiled
		minutes=$((($(date +%s) - began) * (total - compiled) / compiled / 60))
		if [ $minutes -gt 0 ]; then
			echo "    $compiled of $total files, about $((minutes + 1)) minutes to go"
		else
			echo "    $compiled of $total files"
		fi
	done >&2
}

# build_for RELEASE
build_for() {
	show_progress &
	reporter=$! result=0
	quietly dkms install "charoled/$VERSION" -k "$1" || result=1
	kill $reporter 2>/dev/null || true
	return $result
}

# explain_failed_build RELEASE
explain_failed_build() {
	if dpkg --compare-versions "${1%%[!0-9.]*}" lt 6.1; then
		tell "the modules for $1 did not build; they need Linux 6.1 or later."
	else
		grep -s -m 5 'error:' "$DKMS_FOLDER/build/make.log" >&2 || true
		tell "the modules for $1 did not build." \
			'Try the newest charoled. If that fails too, send in the lines above.'
	fi
}

# The running kernel comes first, so that a fault shows early, and so that a
# build that is broken off has most likely done what matters.
build_order() {
	! has_headers "$RUNNING" || echo "$RUNNING"
	kernels_with_headers | grep -vxF "$RUNNING" || true
}

# For every kernel with headers, as the card may move to another Pi. Such a
# kernel may be too old, which must not stop the rest. It succeeds if there are
# modules for the kernel that runs, or that will after a reboot.
build_modules() {
	ready='' failed='' number=0 count=$(build_order | wc -l)
	remove_modules
	quietly dkms add "charoled/$VERSION"
	[ "$count" = 0 ] || [ "$(uname -m)" != armv6l ] ||
		tell 'on a Pi Zero or Pi 1, each kernel may take 20 minutes or more.'
	for release in $(build_order); do
		number=$((number + 1))
		tell "building the modules for $release ($number of $count)"
		if build_for "$release"; then
			! will_run "$release" || ready=$release
			has_charlcd "$release" || tell "$release has no charlcd and needs none:" \
				'/dev/lcd is a link to /dev/charoled0.'
			continue
		fi
		explain_failed_build "$release"
		[ "$release" != "$RUNNING" ] || return 1
		! will_run "$release" || failed=yes
	done
	if [ ! "$ready" ]; then
		explain_no_headers 'the driver cannot work yet'
		[ ! "$failed" ] || return 1
		return $NO_HEADERS
	elif ! has_headers "$RUNNING"; then
		tell "the running kernel, $RUNNING, has no headers;" \
			"the panel will work under $ready."
	elif from_rpi_update "$RUNNING"; then
		tell 'no package brings the headers of the next kernel from rpi-update or' \
			'Volumio. After each such update, run rpi-source and install again.'
	fi
}
