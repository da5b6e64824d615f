# SPDX-License-Identifier: GPL-2.0
"""The package's Panel and Cover, on a 16x2."""


def test_show_replaces_the_screen(panel, glass):
    panel.show('old text', 'more of it')
    panel.show('21°C')
    assert glass.rows() == ['21ﾟC', '']  # the model's name for that ROM code


def test_the_command_is_there(panel, glass, command):
    assert command('show', 'a', 'b').returncode == 0
    assert glass.rows() == ['a', 'b']
