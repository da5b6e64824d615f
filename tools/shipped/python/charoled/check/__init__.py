# SPDX-License-Identifier: GPL-2.0
"""`charoled check`: what is missing, a test picture, and a report.

The judgements and their words are here. What they rest on is read by charoled.machine.
"""
