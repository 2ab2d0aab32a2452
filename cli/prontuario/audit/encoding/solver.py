"""Find facts under which conditions hold, by the same reasoning that answers a question.

The search is complete: each choice takes every value, and each quantity every stretch between the bounds that the
conditions name. So it covers every combination of facts without listing them.
"""

import shlex
from collections.abc import Iterator, Sequence
from math import inf

from prontuario.conditions import ALWAYS, NEVER, AnyOf, Claim, Condition, Interval, Is, Within, all_of, conjuncts
from prontuario.model import OTHER
from prontuario.walk.knowledge import Conflict, Knowledge
from prontuario.walk.labels import value_name


def case_where(condition: Condition, knowledge: Knowledge) -> Knowledge | None:
    """One case in which the condition holds, with a single value for each fact that it takes; None if there is none."""
    residue = knowledge.residue(condition)
    if residue == NEVER:
        return None
    if residue == ALWAYS:
        return _narrowest(knowledge) if knowledge.stated else knowledge
    parts = conjuncts(residue)
    if any(isinstance(part, Claim) for part in parts):
        inside = knowledge.supposing(residue)
        return inside and case_where(residue, inside)
    fewest = min((part for part in parts if isinstance(part, AnyOf)), key=lambda part: len(part.parts))
    others = [part for part in parts if part is not fewest]
    cases = (case_where(all_of([option, *others]), knowledge) for option in fewest.parts)
    return next(filter(None, cases), None)


def ask_command(procedure: str, case: Knowledge, *options: str) -> str:
    facts = (word for claim in case.stated for word in ("--fact", f"{claim.fact}={value_name(claim, case.facts)}"))
    return shlex.join(["prontuario", "ask", "--no-input", "--procedure", procedure, *facts, *options])


def _narrowest(knowledge: Knowledge) -> Knowledge | None:
    def settled(facts: Sequence[str], known: Knowledge, chosen: tuple[Claim, ...]) -> Knowledge | None:
        if not facts:
            return Knowledge(known.facts, chosen)
        for claim in _single_values(facts[0], known):
            try:
                if found := settled(facts[1:], known.plus(claim), (*chosen, claim)):
                    return found
            except Conflict:
                continue
        return None

    return settled(sorted({claim.fact for claim in knowledge.stated}), knowledge, ())


def _single_values(fact: str, knowledge: Knowledge) -> Iterator[Claim]:
    if fact not in knowledge.quantities:
        for value in sorted(knowledge.possible(fact), key=lambda value: (value == OTHER, value)):
            yield Is(fact, frozenset({value}))
    elif stretch := knowledge.quantities[fact] & Interval(low=0):
        number = _at_the_edge(stretch)
        yield Within(fact, Interval(number, number))


def _at_the_edge(stretch: Interval) -> float:
    if stretch.with_high and stretch.high < inf:
        return stretch.high
    return stretch.low if stretch.with_low else min(stretch.low + 1, (stretch.low + stretch.high) / 2)
