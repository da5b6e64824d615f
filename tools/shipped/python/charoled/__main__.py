# SPDX-License-Identifier: GPL-2.0
"""python3 -m charoled is the command."""

import sys

from .cli import main

sys.exit(main())
