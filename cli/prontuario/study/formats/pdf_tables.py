"""The parts of a PDF sheet that stand in columns."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.platypus import CondPageBreak, Flowable, Table

from prontuario.study.formats import pdf_text as text
from prontuario.study.formats.html import anchor
from prontuario.study.formats.pdf_parts import BOLD, LINE, REGULAR, SOFT, TINT, Bookmark, Figure
from prontuario.study.pictures.shapes import INK
from prontuario.study.reader import Line
from prontuario.study.sheets.records import Comparison, Fork, Heading, Item, Question, Signal
from prontuario.study.words import Words

MARGIN = 46.0
WIDTH = A4[0] - 2 * MARGIN
_ALL = ((0, 0), (-1, -1))
_INDENT = 11.0
_NUMBER = 34.0
_PICTURE = 0.66
_TALL_ROW = 200
"""A row is split only where each piece would be this tall."""


def _table(rows: Sequence[Sequence[Any]], widths: Sequence[float], *commands: Any, header: int = 0) -> Table:
    padding = [("LEFTPADDING", *_ALL, 3), ("RIGHTPADDING", *_ALL, 3), ("TOPPADDING", *_ALL, 2)]
    look: list[Any] = [("VALIGN", *_ALL, "TOP"), ("FONT", *_ALL, REGULAR, 9.5), *padding, *commands]
    return Table(
        [list(row) for row in rows], widths, style=look, repeatRows=header, hAlign="LEFT", splitInRow=_TALL_ROW
    )


def ruled(rows: Sequence[Sequence[Any]], widths: Sequence[float]) -> Table:
    return _table(rows, widths, ("LINEBELOW", *_ALL, 0.4, LINE))


def roles(named: Sequence[tuple[str, str]]) -> Table:
    cells = [text.labelled(code, label, text.SMALL) for code, label in named]
    return _table(
        list(zip_longest(cells[::2], cells[1::2], fillvalue="")), [WIDTH / 2] * 2, ("BOTTOMPADDING", *_ALL, 0)
    )


def entries(lines: Sequence[Line], head_width: float) -> Table:
    def body(line: Line) -> list[Flowable]:
        case = [text.plain(line.case, text.ASIDE)] if line.case else []
        return [text.statement(line._replace(case="")), *case, *text.remarks(line)]

    if not lines[0].head:
        return ruled([[body(line)] for line in lines], [WIDTH])
    return ruled([[text.plain(ln.head, text.STRONG), body(ln)] for ln in lines], [head_width, WIDTH - head_width])


def source(line: Line) -> Iterator[Flowable]:
    yield Bookmark(anchor(line.cites[0].provision))
    yield text.labelled(line.cited, line.text, text.SOURCE)
    yield from text.remarks(line)


def gallery(signals: Sequence[Signal], say: Words) -> Table:
    def cells(signal: Signal) -> list[Any]:
        picture = Figure(signal.drawing, _PICTURE) if signal.drawing else text.plain(say("no picture"), text.ASIDE)
        meanings = (text.statement(line, text.SMALL) for line in signal.meanings)
        return [picture, [text.plain(signal.picture.label, text.STRONG), *meanings]]

    rows = [
        [*left, *right] for left, right in zip_longest(*(map(cells, signals[n::2]) for n in (0, 1)), fillvalue=["", ""])
    ]
    return _table(rows, [92, WIDTH / 2 - 92] * 2, ("LINEBELOW", *_ALL, 0.4, LINE), ("VALIGN", *_ALL, "MIDDLE"))


def steps(items: Sequence[Item], say: Words, depth: int = 0) -> Iterator[Flowable]:
    for item in items:
        if isinstance(item, Heading):
            yield from (CondPageBreak(70), text.plain(item.text.upper(), text.PHASE))
        elif isinstance(item, Fork):
            yield CondPageBreak(55)
            yield _StepRow([text.plain(say("if", item.condition), text.CONDITION)], depth + 1)
            yield from steps(item.items, say, depth + 1)
        else:
            yield _StepRow([text.statement(item), *text.remarks(item)], depth, item)


class _StepRow(Flowable):
    """Paragraphs beside a box to tick and a number, with a bar for each condition above them."""

    def __init__(self, paragraphs: Sequence[Flowable], depth: int, line: Line | None = None) -> None:
        super().__init__()
        self._paragraphs, self._depth, self._line = list(paragraphs), depth, line
        self._left = depth * _INDENT + (_NUMBER if line else -3)

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self._heights = [paragraph.wrap(width - self._left, height)[1] for paragraph in self._paragraphs]
        self.width, self.height = width, sum(self._heights) + 3.5
        return self.width, self.height

    def split(self, width: float, height: float) -> list[Flowable]:
        """Only a row that no page could hold, as with a very long local instruction, gives up its later paragraphs."""
        if self.wrap(width, height)[1] < A4[1] / 2:
            return []
        first, *rest = self._paragraphs
        return [CondPageBreak(self._heights[0] + 4), _StepRow([first], self._depth, self._line), *rest] if rest else []

    def draw(self) -> None:
        canvas, line, left = self.canv, self._line, self._depth * _INDENT
        if line and line.mine:
            canvas.setFillColor(HexColor(TINT))
            canvas.rect(left - 3, 0, self.width - left + 3, self.height, stroke=0, fill=1)
        canvas.setFillColor(HexColor("#e3ac3d"))
        for level in range(self._depth):
            gap = 3 if line is None and level == self._depth - 1 else 0
            canvas.rect(level * _INDENT + 1, 0, 2, self.height - gap, stroke=0, fill=1)
        y = self.height - 1
        if line:
            canvas.setFillColor(HexColor(INK))
            canvas.setFont(BOLD, 9.5)
            canvas.drawRightString(left + _NUMBER - 6, y - 9.5, "»" * line.mine + line.head)
            if line.force != "info":
                canvas.setStrokeColor(HexColor(SOFT))
                canvas.setLineWidth(0.6)
                canvas.rect(left, y - 10, 7, 7)
        for paragraph, height in zip(self._paragraphs, self._heights, strict=True):
            y -= height
            paragraph.drawOn(canvas, self._left, y)


def comparison(table: Comparison) -> Iterator[Flowable]:
    """One row to a step, since a table breaks between pages only at a row."""
    rows: list[list[Any]] = [[text.plain(case, text.COLUMN) for case in table.cases]]
    rules: list[Any] = []
    for phase, cells in table.rows:
        if phase:
            row = ((0, len(rows)), (-1, len(rows)))
            rules += [("SPAN", *row), ("LINEABOVE", *row, 0.5, SOFT), ("NOSPLIT", row[0], (-1, len(rows) + 1))]
            rows.append([text.plain(phase.upper(), text.PHASE), *[""] * (len(cells) - 1)])
        for number, lines in enumerate(zip_longest(*cells)):
            rows.append([text.statement(line, text.SMALL) if line else "" if number else "–" for line in lines])
    yield CondPageBreak(150)
    yield text.plain(table.title or " ", text.PROCEDURE)
    widths = [WIDTH / len(table.cases)] * len(table.cases)
    frame = [("LINEAFTER", *_ALL, 0.4, LINE), ("BOX", *_ALL, 0.5, SOFT), ("BACKGROUND", (0, 0), (-1, 0), TINT)]
    yield _table(rows, widths, *frame, *rules, header=1)


def question(number: int, asked: Question) -> Table:
    title, *context = asked.context
    body: list[Flowable] = [text.plain(title, text.ASIDE), *(text.plain(line, text.CONDITION) for line in context)]
    if asked.signal:
        body += [Figure(asked.signal.drawing, _PICTURE)] if asked.signal.drawing else []
        body.append(text.plain(asked.signal.picture.label))
    body += [text.plain(asked.quote, text.QUOTE)] if asked.quote else []
    body.append(text.plain(asked.prompt, text.STRONG))
    body += [text.labelled(f"{letter})", option, text.OPTION) for letter, option in asked.lettered.items()]
    return _table([[text.plain(f"{number}.", text.STRONG), body]], [22, WIDTH - 22], ("BOTTOMPADDING", *_ALL, 9))


def answers(questions: Sequence[Question]) -> Table:
    solved = (Line(asked.solution, asked.because.cites) for asked in questions)
    return _table([[f"{n}.", text.statement(line)] for n, line in enumerate(solved, 1)], [22, WIDTH - 22])
