"""Put together what a question says, what the caller says besides, and what it is all about."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import Is
from prontuario.model import ASPECT, Fact
from prontuario.understand.appearance import Description, Fit
from prontuario.understand.question import Question
from prontuario.understand.ranking import Ranking
from prontuario.understand.selection import Selection, select
from prontuario.understand.statements import Statement, read_statements
from prontuario.walk.knowledge import Conflict, Knowledge


class Reading(NamedTuple):
    question: Question
    statements: tuple[Statement, ...]
    """Those that bear on the answer."""
    knowledge: Knowledge
    selection: Selection
    clash: tuple[Statement, ...]
    """Statements that exclude each other; empty when all can hold."""
    ranking: Ranking


def understand(
    question: Question,
    book: RuleBook,
    given: Sequence[Statement] = (),
    standing: Sequence[Statement] = (),
    procedure: str | None = None,
) -> Reading:
    """`given` facts override the question's, which override the `standing` ones. `procedure` settles the topic."""
    facts = book.facts
    overridden = {statement.claim.fact for statement in given}
    read = [statement for statement in read_statements(question, facts) if statement.claim.fact not in overridden]
    named_aspects = [statement for statement in read if statement.claim.fact == ASPECT]
    # A strict fact is of the kind that is hard to misread, so it goes first.
    read = sorted((s for s in read if s not in named_aspects), key=lambda s: not facts[s.claim.fact].strict)
    knowledge, accepted, clashes = _accept(facts, [*given, *read, *standing])

    description = Description(question, book.terms)
    fits = description.fits(book.aspects.some(book.aspects) if description.positions else {})
    fits |= {name: Fit(True, 3.0) for s in named_aspects if isinstance(s.claim, Is) for name in s.claim.values}
    ranking = Ranking(question, knowledge, fits, book)
    selection = Selection("found", ((procedure,),), ()) if procedure else select(question, ranking, knowledge, book)

    outlines = list(book.outlines.some(name for names in selection.readings for name in names).values())
    used = {fact for outline in outlines for fact in outline.facts}
    shown = {name for outline in outlines for name in outline.aspects}
    if ASPECT not in overridden and (aspects := _best_fitting({n: fit for n, fit in fits.items() if n in shown})):
        positions = description.positions.union(*(statement.positions for statement in named_aspects))
        seen = Statement(Is(ASPECT, aspects), question.quote(positions), positions)
        knowledge, accepted, _ = _accept(facts, [*accepted, seen])
    bearing = tuple(s for s in accepted if s in given or bears_on(s.claim.fact, used, facts) or _is_plain(s, facts))
    for refused, opposed in clashes:
        by_the_user = all(s in given for s in (refused, *opposed)) or not {refused, *opposed} & {*given, *standing}
        if by_the_user and (refused in given or all(facts[s.claim.fact].strict for s in opposed)):
            if refused in given or facts[refused.claim.fact].strict or bears_on(refused.claim.fact, used, facts, 1):
                return Reading(question, bearing, knowledge, selection, (*opposed, refused), ranking)
    return Reading(question, bearing, knowledge, selection, (), ranking)


def _accept(
    facts: Mapping[str, Fact], statements: Sequence[Statement]
) -> tuple[Knowledge, list[Statement], list[tuple[Statement, list[Statement]]]]:
    """Take the statements in turn, and set aside each that contradicts earlier ones, with those."""
    knowledge = Knowledge(facts)
    accepted: list[Statement] = []
    clashes = []
    for statement in statements:
        try:
            knowledge = knowledge.plus(statement.claim)
        except Conflict:
            opposed = [other for other in accepted if _exclude_each_other(facts, statement, other)]
            clashes.append((statement, opposed or list(accepted)))
        else:
            if all(statement.claim != other.claim for other in accepted):
                accepted.append(statement)
    return knowledge, accepted, clashes


def _exclude_each_other(facts: Mapping[str, Fact], one: Statement, other: Statement) -> bool:
    try:
        Knowledge(facts, (one.claim, other.claim))
    except Conflict:
        return True
    return False


def _best_fitting(fits: Mapping[str, Fit]) -> frozenset[str]:
    """Aspects with just the lights described go before those that have more."""
    best = max(fits.values(), default=None)
    return frozenset(
        name for name, fit in fits.items() if best and fit.exact == best.exact and fit.strength > best.strength - 1
    )


def bears_on(fact: str, used: set[str], facts: Mapping[str, Fact], depth: int = 3) -> bool:
    """Whether the fact is used, or implies one that is."""
    implied = {claim.fact for value in facts[fact].values for claim in value.implies} if depth else ()
    return fact in used or any(bears_on(other, used, facts, depth - 1) for other in implied)


def _is_plain(statement: Statement, facts: Mapping[str, Fact]) -> bool:
    """A strict fact in the question's own words is worth showing even where no step depends on it."""
    return bool(statement.positions) and facts[statement.claim.fact].strict
