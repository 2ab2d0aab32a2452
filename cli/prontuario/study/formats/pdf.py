"""A sheet as an A4 PDF."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, CondPageBreak, Flowable, Frame, HRFlowable, PageBreak, PageTemplate

from prontuario.study.formats import pdf_tables as tables
from prontuario.study.formats import pdf_text as text
from prontuario.study.formats.html import anchor
from prontuario.study.formats.pdf_parts import BLUE, BOLD, Bookmark, Figure, PageNumber, PageNumbers, register_fonts
from prontuario.study.formats.pdf_tables import MARGIN, WIDTH
from prontuario.study.pictures.charts import flow_chart
from prontuario.study.sheets.records import Chapter, Checklist, Sheet
from prontuario.study.words import Words

_FOOT = 24


def pdf(sheet: Sheet) -> bytes:
    register_fonts()
    say, output = Words(sheet.language), BytesIO()
    footer = text.labelled(say("not in force"), sheet.editions_named, text.FOOTER)
    _, height = footer.wrap(WIDTH - 30, A4[1])

    def decorate(canvas: Canvas, _: Any) -> None:
        footer.drawOn(canvas, MARGIN, _FOOT)
        canvas.setFont(BOLD, 9)
        canvas.drawRightString(MARGIN + WIDTH, _FOOT, str(canvas.getPageNumber()))

    bottom = _FOOT + height + 10
    frame = Frame(MARGIN, bottom, WIDTH, A4[1] - bottom - 40, 0, 0, 0, 0)
    page = PageTemplate(frames=[frame], onPage=decorate)
    document = BaseDocTemplate(output, pagesize=A4, pageTemplates=[page], title=sheet.title, lang=sheet.language)
    document.build(list(_Story(sheet, say).flowables()))
    return output.getvalue()


class _Story:
    def __init__(self, sheet: Sheet, say: Words) -> None:
        self._sheet, self._say = sheet, say
        self._level = int(len(sheet.chapters) > 1)

    def flowables(self) -> Iterator[Flowable]:
        sheet = self._sheet
        yield text.plain(sheet.title, text.TITLE)
        yield text.plain(sheet.subtitle, text.SUBTITLE)
        yield from map(text.plain, sheet.notes)
        marks = {chapter.cite: Bookmark(anchor(f"c-{chapter.cite}"), chapter.title) for chapter in sheet.chapters}
        if self._level:
            yield from self._heading("contents", "", 0)
            for title, chapters in sheet.by_book:
                listed = (marks[chapter.cite] for chapter in chapters)
                yield from (CondPageBreak(50), text.plain(title, text.PROCEDURE))
                yield tables.ruled([[text.linked(m.title, m.key), PageNumber(m.key)] for m in listed], [WIDTH - 30, 30])
        if sheet.roles:
            yield from self._heading("roles", "", 0)
            yield tables.roles(sheet.roles)
        for chapter, mark in zip(sheet.chapters, marks.values(), strict=True):
            if self._level:
                yield from (PageBreak(), mark, text.plain(chapter.title, text.CHAPTER))
            for name in chapter.sections:
                yield from self._heading(name, chapter.cite, self._level)
                yield from self._section(chapter, name)
        yield PageNumbers([*marks.values()] if self._level else [])

    def _heading(self, name: str, cite: str, level: int) -> Iterator[Flowable]:
        yield CondPageBreak(260 if name == "answers" else 150)
        yield Bookmark(anchor(name + cite), self._say(name), level)
        yield text.plain(self._say(name), text.SECTION)
        yield HRFlowable(width="100%", thickness=1, color=BLUE, spaceBefore=2, spaceAfter=3)
        if name in ("signals", "formulas", "comparisons"):
            yield text.plain(self._say(f"{name} hint"), text.ASIDE)

    def _section(self, chapter: Chapter, name: str) -> Sequence[Flowable]:
        if name == "procedures":
            return [part for checklist in chapter.procedures for part in self._procedure(checklist)]
        if name == "comparisons":
            return [part for table in chapter.comparisons for part in tables.comparison(table)]
        if name == "signals":
            return [tables.gallery(chapter.signals, self._say)]
        if name == "questions":
            return [tables.question(number, asked) for number, asked in enumerate(chapter.questions, 1)]
        if name == "answers":
            return [tables.answers(chapter.questions)]
        if name == "sources":
            return [part for line in chapter.sources for part in tables.source(line)]
        return [tables.entries(getattr(chapter, name), 62 if name == "numbers" else 125)]

    def _procedure(self, checklist: Checklist) -> Iterator[Flowable]:
        yield CondPageBreak(110)
        yield Bookmark(anchor(f"p-{checklist.name}"), checklist.title, self._level + 1)
        yield text.plain(checklist.title, text.PROCEDURE)
        yield from (text.plain(note, text.ASIDE) for note in checklist.notes)
        yield from tables.steps(checklist.items, self._say)
        yield from map(text.warning, checklist.warnings)
        if checklist.branches:
            yield CondPageBreak(185)
            yield text.labelled(f"{self._say('chart')}.", self._say("chart hint"), text.CAPTION)
            yield Figure(flow_chart(checklist, self._say), 0.9)
