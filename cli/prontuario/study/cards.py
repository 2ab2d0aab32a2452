"""Flash cards. A card's key holds only names from the base, so that it outlives any rewording."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from prontuario.study.likeness import QUANTITY
from prontuario.study.passages import own_steps
from prontuario.study.questions.formulas import runs_of, with_hidden
from prontuario.study.reader import EVERYONE, Line, Reader
from prontuario.study.sheets import extracts, signals
from prontuario.study.sheets.checklists import Entry, entries
from prontuario.study.sheets.records import Signal
from prontuario.study.sheets.terms import Glossary, defined_by
from prontuario.walk.walker import Visit

OPEN, PART, CLOSE = "\x01", "\x02", "\x03"
"""Around a cloze and after its number: characters that no text holds, so that escaping leaves them alone."""


class Card(NamedTuple):
    kind: str
    key: str
    context: tuple[str, ...]
    front: str
    """With `OPEN`, `PART` and `CLOSE`, for a cloze."""
    back: tuple[Line, ...]
    signal: Signal | None = None

    @property
    def is_cloze(self) -> bool:
        return OPEN in self.front


def cards_on(name: str, reader: Reader, glossary: Glossary) -> Iterator[Card]:
    """The cards of a procedure's own steps: the same on whatever topic it is reached."""
    listed = entries(name, reader, ())
    own = {step.name for step in own_steps(name, reader.book)}
    mine = [entry for entry in listed if entry.visit.step.name in own and reader.concerns(entry.visit.step)]
    yield from _drills(name, listed, mine, reader, glossary)
    if all(entry.line.force == "info" for entry in listed) and not signals.aspects_in(name, reader):
        yield from _explanations([entry for entry in mine if not defined_by(entry.visit.step, reader)], reader)


def _explanations(mine: Sequence[Entry], reader: Reader) -> Iterator[Card]:
    """A procedure that only explains something has a card for each of its cases."""
    for _, run in groupby(mine, key=lambda entry: entry.visit.open):
        first, *others = run
        key, back = f"{first.visit.procedure.name}/{first.visit.step.name}", (e.line for e in (first, *others))
        yield Card("term", key, tuple(_context(first.visit, reader)), reader.say("card info"), tuple(back))


def _drills(name: str, listed: list[Entry], mine: list[Entry], reader: Reader, glossary: Glossary) -> Iterator[Card]:
    title = reader.book.procedures[name].title[reader.language]
    for term in glossary.terms_for(entry.visit.step for entry in mine):
        context = (_first_procedure(term.step.name, term.step.provisions[0], reader), term.line.case)
        front = f"{term.line.head} – {reader.say('ask term')}"
        yield Card("term", term.step.name, tuple(filter(None, context)), front, (term.line._replace(head=""),))
    for aspect, _ in signals.explained([name], reader):
        signal = signals.signal(aspect, name, reader)
        yield Card("signal", f"{name}/{aspect}", (title,), reader.say("ask signal"), signal.meanings, signal)
    for entry in mine:
        yield from _step_cards(entry, listed[: listed.index(entry)], reader)
    for wording in extracts.wordings_in(mine, reader):
        line = extracts.formula_line(wording, reader)
        if runs_of(wording, reader):
            notes = line._replace(text="", remarks=line.remarks[1:])
            yield Card("formula", wording.name, (line.text,), f"«{with_hidden(wording, reader, _cloze)}»", (notes,))


def _step_cards(entry: Entry, earlier: Sequence[Entry], reader: Reader) -> Iterator[Card]:
    visit, line, _ = entry
    key = f"{visit.procedure.name}/{visit.step.name}"
    context = _context(visit, reader)
    if QUANTITY.search(line.text):
        hidden = QUANTITY.sub(lambda match: f"{_cloze(1, match[1])} {match[2]}", line.text)
        yield Card("number", key, tuple(context), hidden, (line._replace(text="", actors="", mark=""),))
    if line.force != "info":
        on_the_path = (e for e in reversed(earlier) if set(e.visit.open) <= set(visit.open) and e.line.force != "info")
        if before := next(on_the_path, None):
            context.append(reader.say("after", before.line.text))
        yield Card("action", key, tuple(context), reader.say(f"card {line.force}", line.actors or EVERYONE), (line,))


def _context(visit: Visit, reader: Reader) -> list[str]:
    context = [visit.procedure.title[reader.language]]
    context += [reader.say("case", reader.case(visit.open))] if visit.open else []
    context += [visit.phase[reader.language]] if visit.phase else []
    return context


def _first_procedure(step: str, cite: str, reader: Reader) -> str:
    procedures = reader.book.procedures.some(reader.book.provisions[cite].procedures).values()
    holding = (p for p in procedures if reader.book.steps[step] in p.items)
    return next(holding).title[reader.language]


def _cloze(number: int, words: str) -> str:
    return f"{OPEN}{number}{PART}{words}{CLOSE}"
