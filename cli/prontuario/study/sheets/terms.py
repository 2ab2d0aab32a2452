"""The terms of a sheet: those that its steps define, and those of the same book that they use."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from prontuario.conditions import ALWAYS, claims
from prontuario.model import ASPECT, LANGUAGES, Step
from prontuario.study.reader import Line, Reader
from prontuario.understand.tokens import fold

_DEFINITION = re.compile(r"(?P<term>(?P<name>[^:;,(]+?)(?: \((?P<other>[^()]+)\))?): (?P<meaning>.+)")
_MOST_WORDS = 5


class Term(NamedTuple):
    step: Step
    line: Line
    mention: re.Pattern[str]


def defined_by(step: Step, reader: Reader) -> Term | None:
    """An `info` step that reads "term: meaning", under a definition or with no condition."""
    provision = reader.book.provisions.get(step.provisions[0])
    if step.force != "info" or step.measure or provision is None or provision.kind == "table":
        return None
    if step.when != ALWAYS and (provision.kind != "definition" or any(c.fact == ASPECT for c in claims(step.when))):
        return None
    matches = {language: match for language in LANGUAGES if (match := _DEFINITION.fullmatch(step.text[language]))}
    if len(matches) < len(LANGUAGES):
        return None
    if provision.kind != "definition" and any(len(match["name"].split()) > _MOST_WORDS for match in matches.values()):
        return None
    match = matches[reader.language]
    case = "" if step.when == ALWAYS else reader.say("case", reader.label(step.when))
    line = Line(match["meaning"], tuple(map(reader.cite, step.cites)), head=match["term"], case=case)
    names = "|".join(re.escape(name) for name in (match["name"], match["other"]) if name)
    return Term(step, line, re.compile(rf"(?<!\w)(?:{names})(?!\w)", re.IGNORECASE))


class Glossary:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        book = reader.book
        names = (name for p in book.provisions.values() if p.kind == "definition" for name in p.steps)
        self._general = [term for term in self._terms(book.steps.some(names).values()) if term.step.when == ALWAYS]

    def terms_for(self, steps: Iterable[Step]) -> list[Term]:
        steps = list(steps)
        texts: dict[str, str] = {}
        for step in steps:
            texts[_book_of(step)] = f"{texts.get(_book_of(step), '')}\n{step.text[self._reader.language]}"
        used = (term for term in self._general if term.mention.search(texts.get(_book_of(term.step), "")))
        found = {term.step.name: term for term in (*self._terms(steps), *used)}
        return sorted(found.values(), key=lambda term: fold(term.line.head).lstrip("«"))

    def _terms(self, steps: Iterable[Step]) -> Iterator[Term]:
        return (term for step in steps if (term := defined_by(step, self._reader)))


def _book_of(step: Step) -> str:
    return step.provisions[0].split()[0]
