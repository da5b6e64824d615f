# SPDX-License-Identifier: GPL-2.0
"""What the commands read of the machine: its boot folder, overlays, device tree and pins.

Nothing here prints or changes anything. These names are not for owners' programs.
"""
