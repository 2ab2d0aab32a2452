"""Settle statements that cannot all hold. A misread fact is worse than a missed one, so doubt leaves a fact unknown."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from prontuario.model import Fact
from prontuario.understand.statements import Statement
from prontuario.walk.knowledge import Conflict, Knowledge

Facts = Mapping[str, Fact]


class Settled(NamedTuple):
    knowledge: Knowledge
    accepted: list[Statement]
    clashes: list[tuple[Statement, ...]]
    """Statements of one source that exclude each other."""


def settle(
    facts: Facts, given: Sequence[Statement], read: Sequence[Statement], standing: Sequence[Statement]
) -> Settled:
    """`given` statements override those `read` from the question, which override the `standing` ones."""
    overridden = {statement.claim.fact for statement in given}
    read = [s for s in read if s.claim.fact not in overridden and all(_agree(facts, s, other) for other in given)]
    pairs = [] if _agree(facts, *read) else [pair for pair in combinations(read, 2) if not _agree(facts, *pair)]
    doubted = {statement for pair in pairs for statement in _less_sure(facts, pair)}
    clashes: list[tuple[Statement, ...]] = [*pairs] if _agree(facts, *given) else [tuple(given)]
    knowledge = Knowledge(facts)
    accepted: dict[object, Statement] = {}
    for statement in (*given, *(s for s in read if s not in doubted), *standing):
        try:
            knowledge = knowledge.plus(statement.claim)
        except Conflict:
            continue
        accepted.setdefault(statement.claim, statement)
    return Settled(knowledge, list(accepted.values()), clashes)


def _agree(facts: Facts, *statements: Statement) -> bool:
    try:
        Knowledge(facts, (statement.claim for statement in statements))
    except Conflict:
        return False
    return True


def _less_sure(facts: Facts, pair: Sequence[Statement]) -> Sequence[Statement]:
    """A strict fact is of the kind that is hard to misread, so it outlasts one that is not."""
    return [statement for statement in pair if not facts[statement.claim.fact].strict] or pair
