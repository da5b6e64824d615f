# SPDX-License-Identifier: GPL-2.0
"""The display service, which "charoled serve" runs. Its modules are no public interface.

    loop      waits for news, and has the panel drawn
    options   reads /etc/charoled.conf
    schedule  chooses the page, with turns
    pages     lays a page out for a size of panel
    display   writes to the panel, and night dims it
    titles    makes a title one that the panel can draw
    players, machine and commands find out what there is to show
"""
