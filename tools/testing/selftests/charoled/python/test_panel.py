# SPDX-License-Identifier: GPL-2.0
"""The package's Panel and Cover, on a 16x2."""

import errno
import os
import random
import time
from contextlib import ExitStack
from pathlib import Path

import pytest

import charoled
from charoled import Error, Panel, Row

SYSFS = Path('/sys/class/charoled/charoled0')
TITLE = 'A long title scrolls by itself'
HEART = [0, 0b01010, 0b11111, 0b11111, 0b01110, 0b00100, 0, 0]


def test_show_replaces_the_screen(panel, glass):
    panel.show('old text', 'more of it')
    panel.show('21°C')
    assert glass.rows() == ['21ﾟC', '']  # the model's name for that ROM code
    assert (panel.size, panel.name, panel.read()) == ((16, 2), 'charoled0', ['21°C', ''])
    panel.clear()
    assert glass.rows() == ['', '']


def test_a_long_row_scrolls_on_when_it_is_shown_again(panel, glass):
    panel.show('0:00', TITLE)
    time.sleep(1.9)
    panel.show('0:02', TITLE)
    assert glass.rows() == ['0:02', TITLE[2:18]]


def test_the_ends_of_a_row_stay(panel, glass):
    panel.show('kept')
    panel.set_row(1, Row(left='> ', middle=TITLE, right=' 3:07'))
    time.sleep(1.9)
    assert glass.rows() == ['kept', '> long titl 3:07']


def test_a_huge_middle_keeps_the_right_end(panel, glass):
    panel.show(*[Row('<', 'ﬁ' * 5000, '>')] * 2)
    assert glass.rows() == ['<' + 'fi' * 7 + '>'] * 2


@pytest.mark.parametrize('wrap', [0, 1])
@pytest.mark.parametrize('encoding', ['utf-8', 'latin1', 'auto', 'raw'])
def test_the_owners_settings_change_no_layout(panel, glass, encoding, wrap):
    panel.settings['encoding'], panel.settings['wrap'] = encoding, wrap
    with Panel() as opened:
        opened.show('x', 'exactly 16 cells', 'one too many')
        opened.set_row(1, TITLE)
        opened.set_row(0, Row('ä', 'b', 'c'))
    assert glass.rows() == [('?' if encoding == 'raw' else 'ä') + 'b'.ljust(14) + 'c', TITLE[:16]]


def test_no_control_character_acts(panel, glass):
    panel.define_glyph(1, HEART)
    panel.set_row(1, 'kept')
    panel.set_row(0, '\x1b[2J\x1b[Ld\0\1\b\x7f\x9b\f|\v|\n|\udce9\r\n')
    assert glass.rows() == ['[2J[Ld | | |?', 'kept']


def test_write_lets_escapes_act(panel, glass):
    panel.show('ab', 'cd')
    panel.write('\x1b[2;2Hä')
    assert glass.rows() == ['ab', 'cä']


@pytest.mark.parametrize('slot', [0, 7])
def test_a_glyph_shows_by_its_character(panel, glass, slot):
    panel.show('I' + panel.define_glyph(slot, HEART), align='right')
    assert glass.cell_dots(0, 15) == HEART
    panel.set_row(1, panel.read()[0])
    assert glass.cell_dots(1, 15) == HEART


@pytest.mark.parametrize('text, cells', [
    ('Cafe\u0301', 4), ('👨‍👩‍👧🇩🇪', 2), ('👍🏽❤️', 2), ('ガﬁ', 4), ('\ufeffＡＢ', 2)])
def test_centring_goes_by_cells(panel, glass, text, cells):
    panel.show(f'<{text}>', f'<{text}>\n', align='center')
    margin = (14 - cells) // 2
    assert [(row.find('<'), row.find('>')) for row in glass.rows()] == [(margin, 15 - margin)] * 2


def counted_by_the_driver(panel, texts):
    """A read of a row has a character for each cell."""
    panel.set_row(0, ''.join(f'{text}~' for text in texts))
    return [len(part) for part in (SYSFS / 'row0').read_text('utf-8').split('~')[:-1]]


def test_width_is_the_drivers_for_every_character(panel):
    codes = [*range(0x7e), *range(0x7f, 0xd800), *range(0xe000, 0x20100), *range(0xe0000, 0xe0200)]
    for start in range(0, len(codes), 200):
        texts = [chr(code) + '.' for code in codes[start:start + 200]]
        assert counted_by_the_driver(panel, texts) == list(map(charoled.width, texts)), texts[0]


def test_width_is_the_drivers_for_sequences(panel):
    generator = random.Random(1)
    parts = 'ae\u0301\u200d\u200d\ufe0f🇩🇪🇫👩🏽→↏ﬁか\u3099ガ\x1b\t\ufdd8'
    for _ in range(50):
        texts = [''.join(generator.choices(parts, k=6)) for _ in range(40)]
        assert counted_by_the_driver(panel, texts) == list(map(charoled.width, texts)), texts


@pytest.mark.parametrize('share, dots', [(0, 0), (0.013, 1), (0.66, 53), (0.675, 54), (1, 80),
                                         (7, 80), (-1, 0), (float('nan'), 0)])
def test_a_bar_has_its_dots(panel, glass, share, dots):
    panel.show(charoled.bar(share, 16))
    assert glass.dots()[3].replace(' ', '') == ('#' * dots).ljust(80, '.')


def test_a_cover_hides_the_screen_until_it_ends(panel, glass):
    panel.show('player', '0:01')
    with panel.cover() as cover:
        cover.show('Volume')
        panel.set_row(1, '0:02')
        assert glass.rows() == cover.read() == ['Volume', '']
        with panel.cover():
            assert glass.rows() == ['', '']
            cover.to_top()
            assert glass.rows() == ['Volume', '']
    assert glass.rows() == ['player', '0:02']


def test_a_ninth_cover_is_refused(panel, glass):
    with ExitStack() as covers:
        for number in range(8):
            covers.enter_context(panel.cover()).show(str(number))
        files = os.listdir('/proc/self/fd')
        with pytest.raises(Error, match='eight covers') as refusal:
            panel.cover()
        assert (refusal.value.errno, os.listdir('/proc/self/fd')) == (errno.EBUSY, files)
        assert glass.rows() == ['7', '']


def test_settings_are_a_mapping(panel, glass):
    panel.show('lit')
    panel.settings['wrap'] = True
    panel.settings['power_state'] = 'blank'
    assert not glass.stats()['lit']
    assert (panel.settings['wrap'], panel.settings['columns']) == ('1', '16')
    assert 'brightness' not in panel.settings and 'uevent' not in panel.settings


def test_every_attribute_and_word_of_the_driver_is_known(panel):
    files = {path.name for path in SYSFS.iterdir() if path.is_file()}
    assert files - set(panel.settings) == {'dev', 'uevent', 'reset', 'text', 'row0', 'row1'}
    for name in panel.settings.writable():
        for word in set(panel.settings.choices(name)) - {'graphic'}:
            panel.settings[name] = word
            assert panel.settings[name] == word


@pytest.mark.parametrize('call, message', [
    (lambda panel: panel.set_row(2, 'x'), 'the rows are 0 to 1'),
    (lambda panel: panel.set_row(-1, 'x'), 'the rows are 0 to 1'),
    (lambda panel: panel.show('x', align='middle'), '"left", "center" or "right"'),
    (lambda panel: panel.define_glyph(8, HEART), 'they are 0 to 7'),
    (lambda panel: panel.define_glyph(0, [32]), 'up to eight numbers'),
    (lambda panel: panel.settings['../charoled0/text'], 'has no setting'),
    (lambda panel: Panel('first'), 'give a number'),
    (lambda panel: Panel(3), 'no panel /dev/charoled3; choose charoled0'),
    (lambda panel: Panel('/dev/null'), 'not a panel'),
    (lambda panel: Panel(Path(__file__)), 'not a panel'),
], ids=range(10))
def test_a_mistake_names_its_cure_and_changes_nothing(panel, glass, call, message):
    panel.show('kept')
    with pytest.raises(Error, match=message):
        call(panel)
    assert glass.rows() == ['kept', '']


def test_the_examples_of_the_manual(panel, glass, example):
    example('Python')
    assert glass.rows() == ['Hello', 'A long title scr']
    example('Rows, bars and covers')
    assert (glass.rows()[0], glass.dots()[12].count('#')) == ('Copying      3/4', 60)
    example('Your own glyphs')
    assert (glass.cell_dots(0, 0), glass.rows()[0][1:]) == ([14, 17, 14, 4, 6, 4, 6, 0], ' Locked')


def test_a_panel_that_has_gone_says_so(glass):
    device = Path(os.environ['PANEL_DEVICE'])
    driver = (device / 'driver').resolve()
    with Panel() as panel:
        settings = panel.settings
        (driver / 'unbind').write_text(device.name)
        for call in panel.show, panel.read, panel.flush, lambda: settings['wrap']:
            with pytest.raises(Error, match='has gone') as failure:
                call()
            assert failure.value.errno == errno.ENODEV
    with pytest.raises(Error, match='no panel.*charoled check'):
        Panel()
    (driver / 'bind').write_text(device.name)
    with Panel() as panel:
        panel.show('back')
        panel.flush()
    assert glass.rows() == ['back', '']
