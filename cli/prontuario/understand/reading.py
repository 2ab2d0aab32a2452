"""Put together what a question says, what the caller says besides, and what it is all about."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import NEVER, all_of
from prontuario.model import ASPECT, Fact
from prontuario.understand.appearance import Sight
from prontuario.understand.consistency import settle
from prontuario.understand.question import Question
from prontuario.understand.ranking import Ranking
from prontuario.understand.selection import Selection, select
from prontuario.understand.statements import Statement, read_statements
from prontuario.walk.knowledge import Knowledge

PLAIN_LEAD = 4.5
_SHORT_QUESTION = 12


class Reading(NamedTuple):
    question: Question
    statements: tuple[Statement, ...]
    """Those that bear on the answer."""
    knowledge: Knowledge
    selection: Selection
    clash: tuple[Statement, ...]
    """Statements that exclude each other; empty when all can hold."""
    set_aside: tuple[Statement, ...]
    """Those that would bear on the answer, left unknown because the rest of the question speaks against them."""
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
    statements = read_statements(question, facts)
    read = [statement for statement in statements if statement.claim.fact != ASPECT]
    sight = Sight(question, [statement for statement in statements if statement.claim.fact == ASPECT], book)
    knowledge, accepted, clashes = settle(facts, given, read, standing)
    ranking = Ranking(question, knowledge, sight.fits, book)
    if procedure is None and (doubtful := _misleading(ranking, [s for s in accepted if s in read], book)):
        knowledge, accepted, clashes = settle(facts, given, [s for s in read if s not in doubtful], standing)
        ranking = Ranking(question, knowledge, sight.fits, book)
    selection = Selection("found", ((procedure,),), ()) if procedure else select(question, ranking, knowledge, book)

    groups = [book.outlines.some(names).values() for names in selection.readings]
    seen = sight.among([frozenset(name for outline in group for name in outline.aspects) for group in groups])
    if seen and all(statement.claim.fact != ASPECT for statement in given):
        knowledge, accepted, _ = settle(facts, accepted, [seen], ())
    used = {fact for group in groups for outline in group for fact in outline.facts}
    narrowing = used.union(*(_implied_by(fact, facts) for fact in used))
    bearing = [s for s in accepted if s in given or bears_on(s.claim.fact, narrowing, facts) or _is_plain(s, facts)]
    at_stake = used.union(*(candidate.outline.facts for candidate in ranking.candidates[:1]))
    plain = [clash for clash in clashes if clash[0] in given or _is_beyond_doubt(clash, question, at_stake, facts)]
    set_aside = [] if given else [s for s in read if s not in accepted and s.claim.fact in used]
    return Reading(question, tuple(bearing), knowledge, selection, next(iter(plain), ()), tuple(set_aside), ranking)


def _misleading(ranking: Ranking, read: Sequence[Statement], book: RuleBook) -> list[Statement]:
    """The statements that rule out a procedure which, for all else that is said, is plainly the one meant."""
    best = next(iter(ranking.candidates), None)
    if best is None or not best.ruled_out:
        return []
    allowed = [candidate for candidate in ranking.candidates if not candidate.ruled_out]
    if any(c.score > best.score - PLAIN_LEAD or c.outline.name in best.outline.siblings for c in allowed):
        return []
    entry = all_of([best.outline.scope, best.outline.trigger])
    against = [s for s in read if Knowledge(book.facts, [s.claim]).residue(entry) == NEVER]
    return [] if any(book.facts[s.claim.fact].strict for s in against) else against


def _is_beyond_doubt(clash: Sequence[Statement], question: Question, used: set[str], facts: Mapping[str, Fact]) -> bool:
    """In a long question, facts that clash only by what they imply are more likely about two different things."""
    names = {statement.claim.fact for statement in clash}
    is_short = sum(not token.glue for token in question.tokens) <= _SHORT_QUESTION
    if len(names) == 1:
        return is_short or not any(question.tokens[p].negator is not None for s in clash for p in s.positions)
    matters = any(bears_on(name, used, facts) for name in names)
    return is_short and matters and any(facts[name].strict for name in names)


def bears_on(fact: str, used: set[str], facts: Mapping[str, Fact], depth: int = 3) -> bool:
    """Whether the fact is used, or implies one that is."""
    implied = _implied_by(fact, facts) if depth else ()
    return fact in used or any(bears_on(other, used, facts, depth - 1) for other in implied)


def _implied_by(fact: str, facts: Mapping[str, Fact]) -> set[str]:
    return {claim.fact for value in facts[fact].values for claim in value.implies}


def _is_plain(statement: Statement, facts: Mapping[str, Fact]) -> bool:
    """A strict fact in the question's own words is worth showing even where no step depends on it."""
    return bool(statement.positions) and facts[statement.claim.fact].strict
