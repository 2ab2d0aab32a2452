"""A procedure as a numbered checklist, its steps nested under their conditions."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from prontuario.conditions import Condition, Is
from prontuario.study.passages import entry_depth, referred, walked
from prontuario.study.reader import Line, Reader
from prontuario.study.sheets.records import Checklist, Fork, Heading, Item
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.walker import Visit


class Entry(NamedTuple):
    visit: Visit
    line: Line
    conditions: tuple[Condition, ...]
    """Those open beyond the procedure's own trigger and scope."""


def entries(name: str, reader: Reader, elsewhere: Container[str], knowledge: Knowledge | None = None) -> list[Entry]:
    knowledge = knowledge or reader.nothing_known
    depth = entry_depth(reader.book.procedures[name], knowledge)
    visits = walked(name, reader.book, knowledge, elsewhere)
    found = []
    for visit, step in zip(visits, reader.told(visits), strict=True):
        line = reader.line(visit, step)
        if target := referred(visit):
            line = line._replace(text=reader.say("go on", line.text), goto=target, force="must", remarks=())
        found.append(Entry(visit, line, visit.open[depth:]))
    return found


def applies_to(entry: Entry) -> tuple[Condition, ...]:
    return entry.visit.open[: len(entry.visit.open) - len(entry.conditions)]


def checklist(listed: Sequence[Entry], reader: Reader) -> Checklist:
    numbered = [entry._replace(line=entry.line._replace(head=str(n))) for n, entry in enumerate(listed, 1)]
    items: list[Item] = []
    for phase, group in groupby(numbered, key=lambda entry: entry.visit.phase):
        if phase or items:
            items.append(Heading(phase[reader.language] if phase else ""))
        items += _nested(list(group), 0, reader)
    notes = [reader.say("applies", reader.case(scope))] if (scope := applies_to(listed[0])) else []
    if len(shares := list(_shares(numbered))) > 1:
        notes.append(reader.say("who does what", " · ".join(shares)))
    procedure = listed[0].visit.procedure
    warnings = reader.narrator.warnings([entry.visit for entry in listed if not entry.line.goto])
    return Checklist(procedure.name, procedure.title[reader.language], tuple(notes), items, tuple(warnings))


def _nested(listed: Sequence[Entry], depth: int, reader: Reader) -> list[Item]:
    items: list[Item] = []
    before: Condition | None = None
    for conditions, group in groupby(listed, key=lambda entry: entry.conditions[depth : depth + 1]):
        inside = list(group)
        if not conditions:
            items += [entry.line for entry in inside]
            before = None
            continue
        otherwise = before is not None and _are_opposites(before, conditions[0], inside[0].visit.open, reader)
        items.append(Fork(reader.label(conditions[0]), _nested(inside, depth + 1, reader), otherwise))
        before = None if otherwise else conditions[0]
    return items


def _are_opposites(one: Condition, other: Condition, path: tuple[Condition, ...], reader: Reader) -> bool:
    if not (isinstance(one, Is) and isinstance(other, Is) and one.fact == other.fact):
        return False
    knowledge = reader.nothing_known
    for condition in path[: path.index(other)]:
        knowledge = knowledge.supposing(condition) or knowledge
    return not one.values & other.values and knowledge.possible(one.fact) <= one.values | other.values


def _shares(numbered: Sequence[Entry]) -> Iterator[str]:
    """Each role with the numbers of its steps: "AG 1, 3–5"."""
    numbers = defaultdict(list)
    for number, entry in enumerate(numbered, 1):
        for role in entry.line.actors.split("/") if entry.line.actors else ():
            numbers[role].append(number)
    if len({entry.line.actors for entry in numbered if entry.line.actors}) > 1:
        for role, own in numbers.items():
            runs = [[n for _, n in run] for _, run in groupby(enumerate(own), key=lambda pair: pair[1] - pair[0])]
            yield f"{role} {', '.join(f'{run[0]}–{run[-1]}' if len(run) > 1 else str(run[0]) for run in runs)}"
