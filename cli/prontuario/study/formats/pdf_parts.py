"""What ReportLab lacks for a sheet: our type styles, drawings that split between pages, and page numbers ahead."""

from pathlib import Path
from typing import Any

import font_source_sans_pro
from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from prontuario.study.pictures.shapes import INK, Circle, Drawing, Label, Shape

REGULAR, BOLD, ITALIC = "SourceSansPro-Regular", "SourceSansPro-Semibold", "SourceSansPro-It"
SOFT, LINE, TINT, BLUE, AMBER, RED = "#566070", "#ccd3dd", "#eef3fa", "#17498f", "#875400", "#b3261e"
GREEN, VIOLET = "#0d6b37", "#7326b5"
_SHORTEST_SLICE, _KEPT_WHOLE, _MOST_OF_A_PAGE = 60, 170, 650


def register_fonts() -> None:
    for name in (REGULAR, BOLD, ITALIC):
        pdfmetrics.registerFont(TTFont(name, str(Path(font_source_sans_pro.font_directory, f"{name}.ttf"))))
    pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=ITALIC, boldItalic=BOLD)


def style(size: float = 9.5, colour: str = INK, font: str = REGULAR, **more: Any) -> ParagraphStyle:
    return ParagraphStyle("", fontName=font, fontSize=size, leading=size * 1.25, textColor=HexColor(colour), **more)


class Figure(Flowable):
    """A drawing, or the slice of it from `top` to `bottom`."""

    def __init__(self, drawing: Drawing, scale: float = 1, top: float = 0, bottom: float | None = None) -> None:
        super().__init__()
        self._drawing, self._scale, self._top = drawing, scale, top
        self._bottom = drawing.height if bottom is None else bottom
        self.width, self.height = drawing.width * scale, (self._bottom - top) * scale

    def split(self, width: float, height: float) -> list[Flowable]:
        lowest = min(self._bottom - _SHORTEST_SLICE, self._top + height / self._scale)
        cut = max((cut for cut in self._drawing.cuts if self._top + _SHORTEST_SLICE < cut < lowest), default=None)
        if cut is None and height > _MOST_OF_A_PAGE:
            cut = lowest
        if cut is None or self._drawing.height <= _KEPT_WHOLE:
            return []
        return [Figure(self._drawing, self._scale, *ends) for ends in ((self._top, cut), (cut, self._bottom))]

    def draw(self) -> None:
        canvas = self.canv
        canvas.scale(self._scale, self._scale)
        window = canvas.beginPath()
        window.rect(0, 0, self._drawing.width, self._bottom - self._top)
        canvas.clipPath(window, stroke=0)
        for shape in self._drawing.shapes:
            if not isinstance(shape, Label) or self._top <= shape.y <= self._bottom:
                _paint(canvas, shape, self._bottom)


def _paint(canvas: Canvas, shape: Shape, floor: float) -> None:
    if shape.fill:
        canvas.setFillColor(HexColor(shape.fill))
    if isinstance(shape, Label):
        canvas.setFont(BOLD if shape.bold else REGULAR, shape.size * 1.06)
        write = canvas.drawString if shape.anchor == "start" else canvas.drawCentredString
        write(shape.x, floor - shape.y, shape.text)
        return
    if shape.stroke:
        canvas.setStrokeColor(HexColor(shape.stroke))
        canvas.setLineWidth(shape.width)
    path = canvas.beginPath()
    if isinstance(shape, Circle):
        path.circle(shape.x, floor - shape.y, shape.radius)
    else:
        for number, (x, y) in enumerate(shape.points):
            (path.lineTo if number else path.moveTo)(x, floor - y)
        if shape.closed:
            path.close()
    canvas.drawPath(path, stroke=bool(shape.stroke), fill=bool(shape.fill))


class PageNumber(Flowable):
    """The page of a `Bookmark` that comes later. A PDF form can be used before it is drawn, which saves a pass."""

    def __init__(self, key: str) -> None:
        super().__init__()
        self._key = key
        self.width, self.height = 24, 12

    def draw(self) -> None:
        self.canv.doForm(self._key)


class Bookmark(Flowable):
    """A place to link to and, with a title, an entry in the reader's outline."""

    def __init__(self, key: str, title: str = "", level: int = 0) -> None:
        super().__init__()
        self.key, self.title, self._level = key, title, level
        self.page = 0

    def draw(self) -> None:
        self.page = self.canv.getPageNumber()
        self.canv.bookmarkHorizontal(self.key, 0, 12)
        if self.title:
            self.canv.addOutlineEntry(self.title, self.key, self._level, closed=True)


class PageNumbers(Flowable):
    """Last in the story: draws the forms that each `PageNumber` used."""

    def __init__(self, bookmarks: list[Bookmark]) -> None:
        super().__init__()
        self._bookmarks = bookmarks

    def draw(self) -> None:
        for bookmark in self._bookmarks:
            self.canv.beginForm(bookmark.key)
            self.canv.setFont(REGULAR, 9.5)
            self.canv.drawRightString(24, 2.5, str(bookmark.page))
            self.canv.endForm()
