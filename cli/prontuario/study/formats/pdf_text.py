"""A sheet's lines as ReportLab paragraphs. All text is escaped here, so none of it is read as markup."""

from collections.abc import Iterator
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle

from prontuario.study.formats.html import anchor
from prontuario.study.formats.pdf_parts import AMBER, BLUE, BOLD, GREEN, ITALIC, RED, SOFT, TINT, VIOLET, style
from prontuario.study.reader import Line

BODY = style()
SMALL = style(8.5)
STRONG = style(font=BOLD)
COLUMN = style(8.5, font=BOLD)
ASIDE = style(8.5, SOFT, spaceAfter=1)
CONDITION = style(9.5, AMBER, BOLD)
QUOTE = style(backColor=HexColor(TINT), borderPadding=(1, 3, 3), spaceBefore=4, spaceAfter=5, leftIndent=3)
TITLE = style(21, font=BOLD, spaceAfter=4)
SUBTITLE = style(12, SOFT, spaceAfter=4)
CHAPTER = style(16, BLUE, BOLD)
SECTION = style(13, BLUE, BOLD, spaceBefore=14)
PROCEDURE = style(11, font=BOLD, spaceBefore=10, spaceAfter=2)
PHASE = style(8.5, BLUE, BOLD, spaceBefore=4)
CAPTION = style(8.5, SOFT, spaceBefore=7, spaceAfter=4)
OPTION = style(leftIndent=13, firstLineIndent=-11, spaceBefore=1)
SOURCE = style(8.5, spaceAfter=3)
FOOTER = style(6.5, SOFT)
_REMARKS = {
    "formula": style(9.5, BLUE, BOLD, spaceBefore=1),
    "note": style(8.5, SOFT, ITALIC),
    "warning": style(8.5, AMBER),
    "local": style(9.5, VIOLET, spaceBefore=1),
    "copy": style(8.5, SOFT, spaceBefore=2),
}


class Paragraph(platypus.Paragraph):
    """Tables measure a cell several times over, and breaking lines is most of the work."""

    _measured: tuple[float, tuple[float, float]] | None = None

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        # A failed split drops the broken lines.
        if self._measured is None or self._measured[0] != width or not hasattr(self, "blPara"):
            self._measured = width, super().wrap(width, height)
        return self._measured[1]


def plain(text: str, look: ParagraphStyle = BODY) -> Paragraph:
    return Paragraph(escape(text), look)


def linked(text: str, key: str, look: ParagraphStyle = BODY) -> Paragraph:
    return Paragraph(f'<a href="#{anchor(key)}">{escape(text)}</a>', look)


def labelled(label: str, text: str, look: ParagraphStyle = BODY) -> Paragraph:
    return Paragraph(f"<b>{escape(label)}</b> {escape(text)}", look)


def statement(line: Line, look: ParagraphStyle = BODY) -> Paragraph:
    parts = [f'<font color="{AMBER}">{escape(line.case)}</font>'] if line.case else []
    if line.actors:
        parts.append(f"<b>{escape(line.actors)}:</b>")
    if line.mark:
        parts.append(f'<font color="{RED if line.force == "must-not" else GREEN}"><b>{escape(line.mark)}</b></font> –')
    text = escape(line.text)
    parts.append(f'<a href="#p-{anchor(line.goto)}" color="{BLUE}">{text}</a>' if line.goto else text)
    cites = (f'<a href="#{anchor(c.provision)}">{escape(c.label).replace(" ", "&nbsp;", 1)}</a>' for c in line.cites)
    return Paragraph(f'{" ".join(parts)} <font size="7.5" color="{SOFT}">{", ".join(cites)}</font>', look)


def remarks(line: Line) -> Iterator[Paragraph]:
    for remark in line.remarks:
        look = _REMARKS[remark.kind]
        yield labelled(f"{remark.tag}:", remark.text, look) if remark.tag else plain(remark.text, look)


def warning(text: str) -> Paragraph:
    return labelled("!", text, style(8.5, AMBER, spaceBefore=2))
