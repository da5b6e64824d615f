# SPDX-License-Identifier: GPL-2.0
"""charoled image, on glass of 100x16 dots without gaps."""

import io

import pytest
from PIL import Image

SIZE = 100, 16


def lit(glass):
    return {(x, y) for y, line in enumerate(glass.dots()) for x, dot in enumerate(line)
            if dot == '#'}


def box(left, top, right, bottom):
    return {(x, y) for x in range(left, right) for y in range(top, bottom)}


def quarter(mode, ground, ink, side=64):
    """A square whose top left quarter has the ink."""
    picture = Image.new(mode, (side, side), ground)
    picture.paste(Image.new(mode, (side // 2, side // 2), ink))
    return picture


def test_a_picture_shows_dot_for_dot_until_text_does(panel, glass, command, tmp_path):
    panel.show('text')
    text, dots = lit(glass), {(0, 0), (9, 3), (99, 15)}
    picture = Image.new('1', SIZE)
    for dot in dots:
        picture.putpixel(dot, 1)
    picture.save(tmp_path / 'a.png')
    assert command('image', tmp_path / 'a.png').returncode == 0
    assert lit(glass) == dots
    command('image', '--invert', '-', input=(tmp_path / 'a.png').read_bytes(), encoding=None)
    assert lit(glass) == box(0, 0, *SIZE) - dots
    command('show', 'text')
    assert lit(glass) == text


@pytest.mark.parametrize('picture, kind', [
    (quarter('RGB', 'black', 'white'), 'BMP'),
    (quarter('RGB', 'black', 'white').convert('P'), 'GIF'),
    (quarter('L', 0, 255, side=4), 'PNG'),
    (quarter('CMYK', (0, 0, 0, 255), (0, 0, 0, 0)), 'TIFF'),
    (quarter('I', 256, 65535), 'PNG'),
    (quarter('RGBA', (255, 255, 255, 0), 'white'), 'PNG'),
    (quarter('RGBA', (0, 0, 0, 0), 'black'), 'PNG'),
], ids=['colour', 'palette', 'tiny', 'cmyk', '16 bits', 'transparent', 'a black icon'])
def test_a_picture_keeps_its_shape(panel, glass, picture, kind):
    file = io.BytesIO()
    picture.save(file, kind)
    panel.show_image(file)
    assert lit(glass) == box(42, 0, 50, 8)


def test_a_photo_is_turned_upright(panel, glass, tmp_path):
    exif = Image.Exif()
    exif[0x112] = 3
    quarter('L', 0, 255).save(tmp_path / 'a.jpg', exif=exif, quality=100)
    panel.show_image(tmp_path / 'a.jpg')
    assert lit(glass) == box(50, 8, 58, 16)


def test_the_example_of_the_manual(panel, glass, example):
    example('Drawing')
    assert (glass.dots()[0].strip('.'), glass.dots()[15]) == ('#' * 6, '######..' * 12 + '....')


def test_grey_is_dithered(panel, glass):
    panel.show_image(Image.new('L', SIZE, 64))
    assert 350 < len(lit(glass)) < 450


@pytest.mark.parametrize('content, message', [(None, 'No such file'), (b'P5 9 9 255 x', 'whole')],
                         ids=['missing', 'cut short'])
def test_a_bad_file_gets_one_line(panel, glass, command, tmp_path, content, message):
    panel.show('kept')
    before = lit(glass)
    if content:
        (tmp_path / 'a').write_bytes(content)
    result = command('image', tmp_path / 'a')
    assert (result.returncode, result.stderr.count('\n'), lit(glass)) == (1, 1, before)
    assert message in result.stderr
