"""A sheet's parts. Every format prints these, so all formats say the same."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from prontuario.answer import Picture
from prontuario.conditions import Claim
from prontuario.model import Language
from prontuario.study.pictures.shapes import Drawing
from prontuario.study.reader import Line


class Heading(NamedTuple):
    text: str


class Fork(NamedTuple):
    """The steps under one condition."""

    condition: str
    items: "list[Item]"
    otherwise: bool = False
    """It holds exactly when the fork just before it does not."""


Item = Line | Fork | Heading


class Checklist(NamedTuple):
    name: str
    title: str
    notes: tuple[str, ...]
    """When it applies, and who does which steps."""
    items: list[Item]
    warnings: tuple[str, ...]

    @property
    def branches(self) -> bool:
        return any(isinstance(item, Fork) for item in self.items)


class Comparison(NamedTuple):
    title: str
    cases: tuple[str, ...]
    rows: tuple[tuple[str, tuple[tuple[Line, ...], ...]], ...]
    """A phase, and its steps in each case."""

    @property
    def lines(self) -> list[Line]:
        return [line for _, cells in self.rows for cell in cells for line in cell]


class Signal(NamedTuple):
    picture: Picture
    drawing: Drawing | None
    meanings: tuple[Line, ...]


class Question(NamedTuple):
    kind: str
    procedure: str
    subject: str
    """The step or formula that it asks about, and after a slash any part of it."""
    rule: str
    """What it tests, the same in every language: when this changes, it has to be learnt again."""
    context: tuple[str, ...]
    prompt: str
    quote: str
    options: tuple[str, ...]
    """Empty where the answer is typed."""
    answer: str
    because: Line
    facts: tuple[Claim, ...] = ()
    """The situation that the context describes."""
    signal: Signal | None = None

    @property
    def key(self) -> str:
        return f"{self.kind}/{self.subject}"

    @property
    def lettered(self) -> dict[str, str]:
        return dict(zip("abcdefgh", self.options, strict=False))

    @property
    def solution(self) -> str:
        letter = next((f"{letter}) " for letter, option in self.lettered.items() if option == self.answer), "")
        return letter + self.answer


class Chapter(NamedTuple):
    cite: str
    title: str
    """Empty on a sheet of one chapter."""
    terms: tuple[Line, ...] = ()
    signals: tuple[Signal, ...] = ()
    procedures: tuple[Checklist, ...] = ()
    comparisons: tuple[Comparison, ...] = ()
    formulas: tuple[Line, ...] = ()
    numbers: tuple[Line, ...] = ()
    questions: tuple[Question, ...] = ()
    sources: tuple[Line, ...] = ()

    @property
    def sections(self) -> list[str]:
        """The names of the parts that it has, in order, with the answers last."""
        present = [name for name in self._fields[2:] if getattr(self, name)]
        return [*present, "answers"] if self.questions else present


class Sheet(NamedTuple):
    title: str
    subtitle: str
    language: Language
    notes: tuple[str, ...]
    roles: tuple[tuple[str, str], ...]
    chapters: tuple[Chapter, ...]
    editions: tuple[tuple[str, str], ...]
    book_titles: Mapping[str, str]

    @property
    def by_book(self) -> list[tuple[str, list[Chapter]]]:
        grouped = groupby(self.chapters, key=lambda chapter: chapter.cite.partition(" ")[0])
        return [(self.book_titles.get(code, ""), list(chapters)) for code, chapters in grouped]

    @property
    def editions_named(self) -> str:
        return " ".join(f"{code}: {edition}." for code, edition in self.editions)


def lines_in(items: list[Item]) -> Iterator[Line]:
    for item in items:
        if isinstance(item, Fork):
            yield from lines_in(item.items)
        elif isinstance(item, Line):
            yield item
