# SPDX-License-Identifier: GPL-2.0
"""luma.oled's ws0010 and winstar_weh, as devices for luma.core's canvas and its other tools.

Text is the driver's, so it works on every panel and needs neither luma nor Pillow. Pictures
go to the framebuffer of a WS0010 whose overlay has the parameter "graphic".
"""
import atexit
import importlib
from typing import Any

from ..panel import GLYPH_ROWS, Panel
from ..picture import Framebuffer, pillow
from ..text import CELL_DOTS, cut
from . import display
from .notice import say_once


class ws0010:
    """width and height are in dots. panel is as for Panel()."""

    mode = '1'
    _font_data = 'ws0010'

    def __init__(self, serial_interface: object = None, width: int = 100, height: int = 16,
                 undefined: str = '_', font: Any = None, selected_font: int | str = 0,
                 exec_time: object = None, rotate: int = 0, *, panel: int | str | None = None,
                 **ignored: object) -> None:
        if rotate not in range(4):
            raise ValueError(f'rotate is {rotate!r}, but must be 0, 1, 2 or 3 quarter turns')
        self.rotate = rotate
        self.size = self.width, self.height = (height, width) if rotate % 2 else (width, height)
        self.bounding_box = (0, 0, self.width - 1, self.height - 1)
        self.persist = False
        self._font = font
        self._draws_text = font is not None or rotate != 0
        self._selected_font = selected_font
        self._panel = Panel(display.chosen_panel if panel is None else panel)
        self._text = ''
        self._picture: Any = None
        self._framebuffer: Framebuffer | None = None
        self._hidden = False
        # The mode to go back to, while a picture has put the panel in graphic mode
        self._text_mode: str | None = None
        self._paint()
        atexit.register(self.cleanup)

    @property
    def font(self) -> Any:
        """For drawing text on a canvas. Unless one is given, it is luma.oled's own."""
        if self._font is None:
            data = getattr(importlib.import_module('luma.oled.const'), self._font_data).FONTDATA
            fonts = importlib.import_module('luma.core.bitmap_font').embedded_fonts
            self._font = fonts(data, selected_font=self._selected_font)
        return self._font

    @font.setter
    def font(self, font: Any) -> None:
        self._font, self._draws_text = font, True

    def get_font(self, name: int | str) -> Any:
        return self.font.load(name)

    @property
    def text(self) -> str:
        """Setting it replaces the screen. LF starts a row, and what does not fit is cut."""
        return self._text

    @text.setter
    def text(self, value: str) -> None:
        self._text = str(value)
        picture = None
        if self._draws_text:
            picture = pillow('Image').new(self.mode, self.size)
            draw = pillow('ImageDraw').Draw(picture)
            draw.text((0, 0), self._text, fill='white', font=self.font, spacing=0)
        self._set_picture(picture)

    def preprocess(self, image: Any) -> Any:
        return image.rotate(-90 * self.rotate, expand=True)

    def display(self, image: Any) -> None:
        """Show a picture of Pillow's from the top left."""
        if image.size != self.size:
            raise ValueError(f'the picture has the size {image.size}, and not {self.size}')
        self._set_picture(image.convert(self.mode))

    def clear(self) -> None:
        self._text = ''
        self._set_picture(None)

    def show(self) -> None:
        self._hidden = False
        self._paint()

    def hide(self) -> None:
        self._hidden = True
        self._paint()

    def contrast(self, level: int) -> None:
        say_once('contrast() is ignored; use "charoled set brightness=N" where the panel has it')

    def cleanup(self) -> None:
        """Unless persist is set, leave the panel blank and ready for text. Runs at exit."""
        atexit.unregister(self.cleanup)
        if not self.persist:
            self.clear()

    def _set_picture(self, picture: Any) -> None:
        if picture is not None and self._framebuffer is None:
            self._framebuffer = Framebuffer(self._panel.settings)
        self._picture = picture
        self._paint()

    def _paint(self) -> None:
        if self._picture is None or self._framebuffer is None or self._hidden:
            lines = [] if self._hidden else self._text.split('\n')
            self._panel.show(*(cut(line, self._panel.size[0]) for line in lines))
            if self._text_mode:
                self._panel.settings['mode'] = self._text_mode
                self._text_mode = None
            return

        picture = self.preprocess(self._picture)
        self._framebuffer.write(picture.crop((0, 0, *self._framebuffer.size)))
        if not self._text_mode:
            before = self._panel.settings['mode']
            self._panel.settings['mode'] = 'graphic'
            self._text_mode = 'text' if before == 'graphic' else before


class winstar_weh(ws0010):
    """width and height are in characters."""

    _font_data = 'winstar_weh'

    def __init__(self, serial_interface: object = None, width: int = 16, height: int = 2,
                 **options: Any) -> None:
        super().__init__(serial_interface, width * CELL_DOTS, height * GLYPH_ROWS, **options)
