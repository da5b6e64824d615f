# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # for those who source it, after common.sh
# The first line of debian/changelog is the one place that states the version.

IFS='()' read -r _ VERSION _ <"$TOP/debian/changelog"
