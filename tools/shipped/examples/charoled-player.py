#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The display service's page "playing" by itself, for MPD or moOde."""
import argparse
import os
import sys
from dataclasses import replace

import charoled
from charoled.service import players
from charoled.service.log import Log
from charoled.service.loop import Service
from charoled.service.options import only


def main() -> None:
    parser = argparse.ArgumentParser(description="Shows what MPD or moOde is playing.")
    parser.add_argument("panel", nargs="?", default="charoled0")
    parser.add_argument("--moode", metavar="FILE", nargs="?", const=players.Options.moode,
                        help="read moOde's file (%(const)s) instead of asking MPD")
    arguments = parser.parse_args()
    if arguments.moode:
        player = players.Options(use=("moode",), moode=os.path.abspath(arguments.moode))
    else:
        player = players.Options(use=("mpd",)).with_environment(os.environ)
    options = replace(only("playing"), panel=arguments.panel, player_options=player)
    Service(options, Log("charoled-player")).run()


if __name__ == "__main__":
    try:
        main()
    except ValueError as error:
        sys.exit(f"charoled-player: {error}")
    except charoled.Error as error:
        sys.exit(f"charoled-player: {error}; try charoled-check")
