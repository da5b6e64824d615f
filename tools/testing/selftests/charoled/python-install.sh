#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Python package as it gets installed: into a venv without a network, and
# into the system, where the real udev daemon applies the saved settings.
. "$(dirname "$0")/programs.sh"
. "$(dirname "$0")/udevd.sh"

PIP=(-q --isolated --disable-pip-version-check --no-cache-dir)
OFFLINE=(--no-index --no-build-isolation)
SITE=/usr/lib/python3/dist-packages

package_files() {
	(cd "$1" && find charoled -type f ! -name '*.pyc' | sort)
}

has_every_file() {
	expect_eq "$(package_files "$1")" "$(package_files "$TOP/tools/shipped/python")" 'the files'
}

# into_venv NAME SOURCE: the venv sees the system's pip and setuptools.
into_venv() {
	/usr/bin/python3 -m venv --without-pip --system-site-packages "$WORK/$1" &&
		"$WORK/$1/bin/python" -m pip "${PIP[@]}" install -I "${OFFLINE[@]}" "$2" &&
		has_every_file "$WORK/$1"/lib/python*/site-packages
}

from_wheel() {
	/usr/bin/python3 -m pip "${PIP[@]}" wheel "${OFFLINE[@]}" -w "$WORK" "$WORK/source" &&
		into_venv wheel "$WORK"/charoled-*-py3-none-any.whl
}

from_git() {
	local git=(git -C "$WORK/source" -c user.name=test -c user.email=test@localhost)

	"${git[@]}" init -q && "${git[@]}" add . && "${git[@]}" commit -q --no-gpg-sign -m copy &&
		into_venv git "git+file://$WORK/source"
}

staged() {
	"$TOP/tools/shipped/install/stage" "$WORK/root" && has_every_file "$WORK/root$SITE"
}

# Inside the simulator

shows() {
	"$1" show "$2"
	expect_glass "$2"
}

# The properties that udev has for the brightness, in PROPERTIES
read_properties() {
	sleep 2
	PROPERTIES=$(<'/run/udev/data/+backlight:charoled0')
}

reappear() {
	unbind && bind && read_properties
}

applies_at_each_appearance() {
	/usr/bin/charoled set --save brightness=80 invert=1
	reappear
	expect_stats contrast=80 inverted=1
}

# systemd does not run here. This is what it would be told.
keeps_systemd_away() {
	expect_match "$PROPERTIES" SYSTEMD_READY=0
	/usr/bin/charoled set brightness=9
	read_properties
	expect_match "$PROPERTIES" SYSTEMD_READY=0 'after a change'
	expect_stats contrast=9
}

logs_wrong_lines() {
	printf '%s\r\n' '[charoled0]' 'fade = slow' 'rotate = 1' >/etc/charoled.conf
	/usr/bin/python3 -c '
import socket
log = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
log.bind("/dev/log")
log.settimeout(10)
print(log.recv(999).decode())' >"$WORK/log" &
	sleep 1
	reappear
	wait $!
	expect_match "$(<"$WORK/log")" '/etc/charoled.conf:2: fade takes off, out or pulse'
	expect_stats rotated=1
}

leaves_the_rest_to_systemd() {
	expect test "${PROPERTIES/SYSTEMD_READY/}" = "$PROPERTIES"
	expect_match "$PROPERTIES" 'SYSTEMD_WANTS=systemd-backlight'
}

# The rule of command.rst, for a system without Python
owners_rule() {
	mkdir -p /etc/udev/rules.d
	sed -n 's/^ *ACTION==/ACTION==/p' "$TOP/Documentation/command.rst" \
		>/etc/udev/rules.d/90-charoled.rules
	rm /etc/charoled.conf
	start_udevd
	reappear
	stop_udevd
	expect_file "$SYSFS/font_table" auto
	expect_glass 'Starting up...'
}

inside() {
	unset PYTHONPATH
	check "the wheel's command works" shows "$1/wheel/bin/charoled" wheel
	check "the git URL's command works" shows "$1/git/bin/charoled" git
	make_writable /usr "$1/root/usr" && make_writable /etc || return
	rm -f /etc/charoled.conf
	check "the system's command works" shows /usr/bin/charoled system
	start_udevd
	check 'saved settings apply when the panel appears' applies_at_each_appearance
	check 'a saved brightness keeps systemd-backlight away' keeps_systemd_away
	check 'a wrong line is logged, and the rest applies' logs_wrong_lines
	check 'a brightness that is not saved is left to systemd' leaves_the_rest_to_systemd
	stop_udevd
	check "an owner's own rule sets and greets" owners_rule
}

main() {
	prefer_lean_kernel
	install_packages git python3-{pip,setuptools,venv,wheel} systemd && unpack_udevd || exit
	mkdir "$WORK/source"
	tar -C "$TOP" -c --exclude=__pycache__ pyproject.toml COPYING tools/shipped |
		tar -C "$WORK/source" -x --no-same-owner
	check 'it installs from a git URL' from_git
	check 'it installs from a wheel' from_wheel
	check 'make install and the package have all of it' staged
	boot -b i2c -- inside "$WORK"
}

run_tests main
