"""The aspects that procedures explain, each with its picture and its meaning."""

from collections.abc import Iterable, Iterator

from prontuario.conditions import Condition, Is, claims
from prontuario.model import ASPECT, OTHER, Text
from prontuario.study.likeness import likeness
from prontuario.study.passages import entry_depth, walked
from prontuario.study.pictures.signals import draw_aspect
from prontuario.study.reader import Line, Reader
from prontuario.study.sheets.records import Signal
from prontuario.walk.walker import Visit


def aspects_in(name: str, reader: Reader) -> list[str]:
    outline = reader.book.outlines.get(name)
    return (
        [aspect for aspect in reader.book.aspects if aspect in outline.aspects] if outline and outline.aspects else []
    )


def visits_about(aspect: str, name: str, reader: Reader) -> list[Visit]:
    """The procedure's own steps that this aspect calls up, with only the conditions beyond its trigger left open."""
    knowledge = reader.nothing_known.plus(Is(ASPECT, frozenset({aspect})))
    procedure = reader.book.procedures[name]
    depth = entry_depth(procedure, knowledge)
    return [
        visit._replace(open=visit.open[depth:])
        for visit in walked(name, reader.book, knowledge)
        if visit.step in procedure.items and any(_names(aspect, condition) for condition in visit.passed)
    ]


def _names(aspect: str, condition: Condition) -> bool:
    return any(
        isinstance(c, Is) and c.fact == ASPECT and c.values & {aspect, OTHER} == {aspect} for c in claims(condition)
    )


def meanings_of(aspect: str, name: str, reader: Reader) -> list[Visit]:
    """The step that says what the aspect means or, where that depends on more, one for each case."""
    visits = visits_about(aspect, name, reader)
    telling = [visit for visit in visits if visit.step.force == "info"] or visits
    telling = [visit for visit in telling if _opens_with(aspect, visit.step.text, reader)] or telling
    meanings: list[Visit] = []
    for visit in telling:
        if not any(set(earlier.open) <= set(visit.open) for earlier in meanings):
            meanings.append(visit)
    return meanings


def without_appearance(text: Text, aspect: str, reader: Reader) -> str:
    """The step's words without an opening such as "One red light:", which the picture already says."""
    words = text[reader.language]
    rest = words.partition(": ")[2]
    return rest[0].upper() + rest[1:] if _opens_with(aspect, text, reader) else words


def appearance(aspect: str, reader: Reader) -> Text:
    return next(value.label for value in reader.book.facts[ASPECT].values if value.name == aspect)


def _opens_with(aspect: str, text: Text, reader: Reader) -> bool:
    if ": " not in text.it or ": " not in text.en:
        return False
    return likeness(Text(text.it.partition(": ")[0], text.en.partition(": ")[0]), appearance(aspect, reader)) >= 0.5


def signal(aspect: str, name: str, reader: Reader) -> Signal:
    def meaning(visit: Visit) -> Line:
        case = reader.say("if", reader.case(visit.open)) if visit.open else ""
        return reader.line(visit)._replace(case=case, actors="", remarks=(), mine=False)

    drawing = draw_aspect(reader.book.aspects[aspect], reader.book.terms, reader.language)
    return Signal(reader.narrator.picture(aspect), drawing, tuple(map(meaning, meanings_of(aspect, name, reader))))


def explained(names: Iterable[str], reader: Reader) -> Iterator[tuple[str, str]]:
    """Each aspect, with the first of these procedures that explains it."""
    seen = set()
    for name in names:
        for aspect in aspects_in(name, reader):
            if aspect not in seen and meanings_of(aspect, name, reader):
                seen.add(aspect)
                yield aspect, name
