"""A concrete situation in which a step applies, and what the walker says holds and fails in it."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from prontuario.conditions import ALWAYS, NEVER, AllOf, AnyOf, Condition, Is
from prontuario.model import Step, Text
from prontuario.study.likeness import differ_in_value, likeness
from prontuario.study.passages import own_steps, walked
from prontuario.study.reader import Reader
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.labels import label
from prontuario.walk.walker import Visit

_MOST_CLAIMS = 5
_LIKE_THE_ANSWER = 0.34
_LIKE_ANOTHER_STEP = 0.6


class Situation:
    def __init__(self, procedure: str, knowledge: Knowledge, reader: Reader) -> None:
        self.procedure = reader.book.procedures[procedure]
        self.knowledge = knowledge
        self._reader = reader
        self.visits = walked(procedure, reader.book, knowledge)

    @property
    def context(self) -> tuple[str, ...]:
        reader, stated = self._reader, self.knowledge.stated
        title = self.procedure.title[reader.language]
        return (title, reader.say("case", reader.case(stated))) if stated else (title,)

    @cached_property
    def possible(self) -> list[Step]:
        """Every step that is due or may be, here and in the look-alike procedures that the facts leave open."""
        others = (v for name in self.procedure.siblings for v in walked(name, self._reader.book, self.knowledge))
        return [visit.step for visit in (*self.visits, *others)]

    @cached_property
    def ruled_out(self) -> list[Step]:
        """The steps of the neighbouring cases: this procedure's other branches first, then its family."""
        possible = {step.name for step in self.possible}
        steps = (
            s for name in (self.procedure.name, *self.procedure.siblings) for s in own_steps(name, self._reader.book)
        )
        return list({step.name: step for step in steps if step.name not in possible}.values())

    @cached_property
    def _cases(self) -> list[Text]:
        facts = self._reader.book.facts
        return [Text(label(claim, facts, "it"), label(claim, facts, "en")) for claim in self.knowledge.stated]

    def is_plainly_wrong(self, rival: Step, right: Step) -> bool:
        """A ruled-out step may still say, in other words, what a step here says, or point to this very case."""
        if any(likeness(rival.text, case) == 1 for case in self._cases):
            return False
        return not any(
            likeness(rival.text, step.text) >= (_LIKE_THE_ANSWER if step == right else _LIKE_ANOTHER_STEP)
            and not (step == right and differ_in_value(rival.text, step.text))
            for step in self.possible
        )


def situations(name: str, reader: Reader) -> Iterator[tuple[Situation, Visit]]:
    """Each of the procedure's own steps, in a situation where it is firm."""
    own = {step.name for step in own_steps(name, reader.book)}
    known: dict[object, Situation | None] = {}
    for visit in walked(name, reader.book, reader.nothing_known):
        if visit.step.name not in own:
            continue
        if visit.open not in known:
            knowledge = settled(visit.open, reader.nothing_known)
            brief = knowledge and len(knowledge.stated) <= _MOST_CLAIMS
            known[visit.open] = Situation(name, knowledge, reader) if knowledge and brief else None
        if situation := known[visit.open]:
            for firm in (v for v in situation.visits if v.step == visit.step and not v.open):
                own.discard(visit.step.name)
                yield situation, firm


def settled(conditions: Sequence[Condition], knowledge: Knowledge) -> Knowledge | None:
    """The knowledge, with plain claims added until every condition holds. Of alternatives, the first that can."""
    if not conditions:
        return knowledge
    first, rest = knowledge.residue(conditions[0]), conditions[1:]
    if first in (ALWAYS, NEVER):
        return settled(rest, knowledge) if first == ALWAYS else None
    if isinstance(first, AllOf):
        return settled((*first.parts, *rest), knowledge)
    if isinstance(first, AnyOf):
        return next(filter(None, (settled((part, *rest), knowledge) for part in first.parts)), None)
    if isinstance(first, Is) and len(first.values) > 1:
        values = (value.name for value in knowledge.facts[first.fact].values if value.name in first.values)
        return next(filter(None, (settled((Is(first.fact, frozenset({v})), *rest), knowledge) for v in values)), None)
    inside = knowledge.supposing(first)
    return inside and settled(rest, inside)
