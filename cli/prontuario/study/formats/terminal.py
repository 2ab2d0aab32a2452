"""A sheet in the terminal."""

from collections.abc import Sequence
from itertools import zip_longest

from prontuario.render.answers import add_picture, editions_line
from prontuario.render.page import Page, Segment
from prontuario.study.reader import Line
from prontuario.study.sheets.records import Chapter, Checklist, Comparison, Fork, Heading, Item, Question, Sheet, Signal
from prontuario.study.words import Words

_MARK_STYLES = {"must-not": "bold reverse red", "may": "bold green"}
_REMARK_STYLES = {"formula": "bold cyan", "note": "italic", "warning": "yellow", "local": "magenta", "copy": "dim"}
_NARROWEST_COLUMN = 22


def sheet_page(sheet: Sheet, width: int | None = None) -> Page:
    page, say = Page(width), Words(sheet.language)
    page.add((sheet.title, "bold"))
    for note in filter(None, (sheet.subtitle, *sheet.notes)):
        page.add(note)
    page.add(*editions_line(sheet.editions, sheet.language))
    if sheet.roles and any(chapter.procedures for chapter in sheet.chapters):
        _section(page, say("roles"))
        page.rows(sheet.roles)
    for chapter in sheet.chapters:
        if chapter.title:
            page.gap()
            page.add(("━" * page.width, "bold"))
            page.add((chapter.title, "bold"))
        for name in chapter.sections:
            # `show` gives the summaries; here they would only lengthen the scroll.
            if name != "sources" or any(line.remarks for line in chapter.sources):
                _section(page, say(name))
                _contents(page, chapter, name, say)
    return page


def _section(page: Page, title: str) -> None:
    page.gap()
    page.add((f"══ {title} ══", "bold cyan"))
    page.gap()


def _contents(page: Page, chapter: Chapter, name: str, say: Words) -> None:
    if name in ("formulas", "comparisons"):
        page.add((say(f"{name} hint"), "italic"))
        page.gap()
    for number, part in enumerate(chapter.questions if name == "answers" else getattr(chapter, name), 1):
        if name == "answers":
            page.add((part.solution, "bold"), lead=f"{number:>3} ", right=part.because.cited)
        elif isinstance(part, Line):
            add_line(page, part._replace(head=""), " • ", term=part.head)
        elif isinstance(part, Signal):
            _signal(page, part)
        elif isinstance(part, Checklist):
            _checklist(page, part, say)
        elif isinstance(part, Comparison):
            _comparison(page, part)
        else:
            add_question(page, part, f"{number:>3} ")


def add_line(page: Page, line: Line, lead: str, indent: int = 0, term: str = "") -> None:
    words: list[Segment] = [(f"{term} – ", "bold")] if term else []
    words += [(f"{line.case} ", "yellow")] if line.case and not term else []
    words += [(f"{line.actors}: ", "bold")] if line.actors else []
    words += [(line.mark, _MARK_STYLES[line.force]), (" – ", "")] if line.mark else []
    words += [(line.text, "bold" if line.mine else ""), *([(f" ({line.case})", "dim")] if line.case and term else [])]
    page.add(*words, lead=lead, indent=indent, right=line.cited)
    for remark in line.remarks:
        tag = f"{remark.tag}: " if remark.tag else "┃ " if remark.kind == "formula" else ""
        style = _REMARK_STYLES[remark.kind]
        page.add((remark.text, style), lead=(tag, style), indent=indent + len(lead))


def add_question(page: Page, question: Question, lead: str) -> None:
    indent = len(lead)
    title, *context = question.context
    page.add((title, "bold"), lead=lead)
    for line in context:
        page.add((line, "yellow"), indent=indent)
    if question.signal:
        add_picture(page, question.signal.picture, indent, named=True)
    if question.quote:
        page.add((question.quote, "cyan"), lead=("┃ ", "cyan"), indent=indent)
    page.add((question.prompt, "bold"), indent=indent)
    for letter, option in question.lettered.items():
        page.add(option, lead=(f"{letter}) ", "bold"), indent=indent + 1)
    page.gap()


def _signal(page: Page, signal: Signal) -> None:
    add_picture(page, signal.picture, 1, named=True)
    for meaning in signal.meanings:
        add_line(page, meaning, "→ ", indent=4)
    page.gap()


def _checklist(page: Page, checklist: Checklist, say: Words) -> None:
    page.add((checklist.title, "bold underline"))
    for note in checklist.notes:
        page.add((note, "dim"))
    _items(page, checklist.items, 0, say)
    for warning in checklist.warnings:
        page.add(warning, lead=("  ! ", "bold yellow"))
    page.gap()


def _items(page: Page, items: Sequence[Item], depth: int, say: Words) -> None:
    for item in items:
        first = len(page.lines)
        if isinstance(item, Heading):
            page.add((item.text, "bold"), indent=1)
        elif isinstance(item, Fork):
            page.add((say("if", item.condition), "yellow"), indent=1 + 2 * depth)
        else:
            add_line(page, item, f"{'»' * item.mine + item.head:>3} ", indent=2 * depth)
        for line in page.lines[first:] if depth else ():
            line[:1] = [(" │" * depth, "yellow"), (line[0][0][2 * depth :], "")]
        if isinstance(item, Fork):
            _items(page, item.items, depth + 1, say)


def _comparison(page: Page, table: Comparison) -> None:
    """Side by side or, where the terminal is too narrow, one case after another."""
    if table.title:
        page.add((table.title, "bold underline"))
    width = (page.width + 3) // len(table.cases) - 3
    side_by_side = width >= _NARROWEST_COLUMN
    width = width if side_by_side else page.width
    heads = [Page(width) for _ in table.cases]
    for head, case in zip(heads, table.cases, strict=True):
        head.add((case, "bold yellow"))
    rows = [heads, *([_cell(phase, lines, width) for lines in cells] for phase, cells in table.rows)]
    if side_by_side:
        for row in rows:
            page.lines += [_joined(parts, width) for parts in zip_longest(*(cell.lines for cell in row), fillvalue=[])]
            page.lines.append([("─┼─".join("─" * width for _ in row), "dim")])
    else:
        page.lines += [line for column in zip(*rows, strict=True) for cell in column for line in cell.lines]
    page.gap()


def _cell(phase: str, lines: Sequence[Line], width: int) -> Page:
    cell = Page(width)
    if phase and lines:
        cell.add((phase, "bold"))
    for line in lines:
        add_line(cell, line, "• ")
    return cell


def _joined(parts: Sequence[list[Segment]], width: int) -> list[Segment]:
    line: list[Segment] = []
    for part in parts[:-1]:
        line += [*part, (" " * (width - sum(len(text) for text, _ in part)), ""), (" │ ", "dim")]
    return line + parts[-1]
