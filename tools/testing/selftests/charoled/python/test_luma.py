# SPDX-License-Identifier: GPL-2.0
"""Debian's luma, drawing on a device of ours."""

import pytest
from luma.core.legacy import text
from luma.core.legacy.font import LCD_FONT
from luma.core.render import canvas
from luma.core.device import dummy
from luma.core.virtual import character, viewport

import charoled
from charoled.compat.luma import winstar_weh, ws0010


@pytest.fixture
def make(panel):
    made = []
    yield lambda kind, **options: made.append(kind(**options)) or made[-1]
    for device in made:
        device.cleanup()


def lit(glass):
    lines = [line.replace(' ', '') for line in glass.dots() if line]
    return {(x, y) for y, line in enumerate(lines) for x, dot in enumerate(line) if dot == '#'}


def test_luma_text_replaces_the_screen_on_either_controller(make, glass, glass_of):
    device = make(winstar_weh)
    device.text = 'old\nold'
    device.text = 'A line that is far too long'
    device.text += '\nx'
    assert glass.rows() == ['A line that is f', 'x']
    make(winstar_weh, width=20, height=4, panel=1).text = '\n\n\nKöln'
    assert glass_of(1).rows() == ['', '', '', 'Köln']


@pytest.mark.parametrize('rotate, dots', [
    (0, {(1, 0), (9, 10)}), (1, {(79, 1), (69, 9)}), (2, {(78, 15), (70, 5)})])
def test_luma_canvas_lights_its_dots(make, glass, rotate, dots):
    with canvas(make(winstar_weh, rotate=rotate)) as draw:
        draw.point([(1, 0), (9, 10)], fill='white')
    assert lit(glass) == dots


def test_luma_tools_give_the_picture_that_they_give_on_its_own_device(make, glass):
    ours, theirs = make(ws0010), dummy(width=100, height=16, mode='1')

    def scroll(device):
        view = viewport(device, 200, 16)
        with canvas(view) as draw:
            text(draw, (0, 4), 'Scrolling along', fill='white', font=LCD_FONT)
        view.set_position((13, 0))

    def write(device):
        character(device, font=ours.font).text = 'Two\nrows'

    for action in scroll, write:
        action(ours)
        action(theirs)
        dots = {(x, y) for x in range(80) for y in range(16) if theirs.image.getpixel((x, y))}
        assert dots and lit(glass) == dots


def test_luma_hides_shows_and_leaves_the_panel_ready_for_text(make, panel, glass):
    device = make(winstar_weh)
    with canvas(device) as draw:
        draw.point((3, 3), fill='white')
    device.hide()
    assert lit(glass) == set()
    device.show()
    assert lit(glass) == {(3, 3)}
    device.cleanup()
    panel.set_row(1, 'text')
    assert glass.rows() == ['', 'text']


def test_luma_canvas_without_graphics_names_the_cure(make, glass_of):
    device = make(winstar_weh, panel=1)
    device.text = 'kept'
    with pytest.raises(charoled.Error, match='only a WS0010'), canvas(device):
        pass
    device.show()
    assert glass_of(1).rows()[0] == 'kept'
