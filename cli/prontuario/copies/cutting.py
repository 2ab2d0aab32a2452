"""Recognise the books in a text, and cut each into clean provisions."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from prontuario.base.rulebook import RuleBook
from prontuario.copies import tidy
from prontuario.copies.fingerprints import fingerprint
from prontuario.copies.footnotes import TIE, lift_footnotes
from prontuario.copies.numbering import Part, parts
from prontuario.copies.records import CUT, Footnote, Notice, Passage
from prontuario.model import Layout

_PROSE = re.compile(r"(?:\b[a-zà-ù]+\W+){6}")
_QUOTED = 60


def books_in(text: str, layouts: Mapping[str, Layout]) -> dict[str, str]:
    """The text of each book that is recognised: from its opening to the next book's."""
    openings = sorted(
        (match.start(), code)
        for code, layout in layouts.items()
        if layout.opening
        for match in re.finditer(layout.opening, text, re.MULTILINE)
    )
    pieces: dict[str, list[str]] = defaultdict(list)
    for index, (start, code) in enumerate(openings):
        end = openings[index + 1][0] if index + 1 < len(openings) else len(text)
        pieces[code].append(text[start if index else 0 : end])
    return {code: "".join(found) for code, found in pieces.items()}


def cut(text: str, code: str, book: RuleBook) -> tuple[list[Passage], list[Notice]]:
    """A normalised text's provisions, not yet analysed, and what was odd in it."""
    cutter = _Cutter(text, code, book)
    return cutter.passages(), list(dict.fromkeys(cutter.notices))


class _Cutter:
    def __init__(self, text: str, code: str, book: RuleBook) -> None:
        self._code, self._layout = code, book.layouts[code]
        self._provisions = self._numbers([*book.provisions, *book.fingerprints])
        self._divisions = self._numbers(list(book.divisions))
        self._headings = tidy.SideHeadings(self._layout.side_headings)
        self._width = tidy.line_width(text)
        if self._layout.furniture:
            text = re.sub(self._layout.furniture, f"\n{tidy.PAGE}\n", text, flags=re.MULTILINE)
        self._text, self._notes = lift_footnotes(text, self._layout)
        self.notices: list[Notice] = []

    def _numbers(self, cites: Collection[str]) -> set[str]:
        return {number for code, _, number in (cite.partition(" ") for cite in cites) if code == self._code}

    def passages(self) -> list[Passage]:
        printings: dict[str, list[Passage]] = defaultdict(list)
        for part, notes_of_heading in self._provisions_among(list(self._parts())):
            passage = self._passage(f"{self._code} {part.number}", part.text, notes_of_heading)
            if part.remark and passage.cite not in printings:
                self.notices.append(Notice(part.remark, passage.cite))
            printings[passage.cite].append(passage)
        return [self._merged(found) for found in printings.values()]

    def _parts(self) -> Iterator[Part]:
        for part in parts(self._text, self._layout.markers, self._provisions):
            yield part._replace(text=self._headings.removed(part.text))

    def _provisions_among(self, found: Sequence[Part]) -> Iterator[tuple[Part, list[Footnote]]]:
        """A part is a provision unless it only heads others. A heading's footnotes go to the provision under it."""
        numbers = [part.number.split(".") for part in found if part.number]
        headings = {".".join(levels[:depth]) for levels in numbers for depth in range(1, len(levels))} | self._divisions
        carried: list[Footnote] = []
        for part in found:
            if part.number and (part.number in self._provisions or part.number not in headings):
                yield part, carried
                carried = []
                continue
            carried += [note for index in TIE.findall(part.text) if (note := self._notes[int(index)]).text]
            if part.number and (prose := _PROSE.search(part.text)):
                line = part.text[part.text.rfind("\n", 0, prose.start()) + 1 :]
                self.notices.append(Notice("loose-text", f"{self._code} {part.number}", _quoted(TIE.sub("", line))))

    def _passage(self, cite: str, text: str, notes_of_heading: Sequence[Footnote]) -> Passage:
        if self._layout.side_headings:
            text, margin = tidy.without_margin_notes(text, self._width)
            self.notices += [Notice("margin", cite, note) for note in margin]
        notes = [*notes_of_heading, *(self._notes[int(index)] for index in TIE.findall(text))]
        printed = {note.number for note in notes if note.text}
        notes = [note for note in dict.fromkeys(notes) if note.text or note.number not in printed]
        self.notices += [Notice("lost-footnote", cite, note.number) for note in notes if not note.text]
        self.notices += [Notice("uncalled-footnote", cite, note.number) for note in notes if not note.called]
        text = tidy.paragraphs(TIE.sub(self._call, text), self._width)
        return Passage(cite, text, tuple(notes), tuple(label["n"] for label in labels(text, self._layout)))

    def _call(self, tie: re.Match[str]) -> str:
        note = self._notes[int(tie[1])]
        return f" [{note.number}]" if note.called else ""

    def _merged(self, printings: Sequence[Passage]) -> Passage:
        """A number that is used twice keeps both texts, so that neither is hidden. An index's entry is dropped."""
        in_full = [passage for passage in printings if not passage.text.isupper()] or printings[-1:]
        first = in_full[0]
        if len(in_full) > 1:
            self.notices.append(Notice("repeated", first.cite))
        distinct = list({fingerprint(passage): passage for passage in in_full}.values())
        return Passage(
            first.cite,
            "\n".join(passage.text for passage in distinct),
            tuple(note for passage in distinct for note in passage.footnotes),
            tuple(label for passage in distinct for label in passage.labels),
        )


def labels(text: str, layout: Layout) -> Iterator[re.Match[str]]:
    """The official labels that open a passage's sentences."""
    for match in re.finditer(layout.label or "(?!)", text):
        before, after = text[: match.start()].rstrip(" "), text[match.end() :].lstrip(" ")
        if not before or (before.endswith(("\n", ".", ":", ";", CUT)) and after[:1].isupper()):
            yield match


def _quoted(text: str) -> str:
    line = " ".join(text[: 4 * _QUOTED].split())
    return line if len(line) <= _QUOTED else line[:_QUOTED] + "…"
