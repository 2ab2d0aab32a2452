"""The facts that a question states."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import NamedTuple

from prontuario.conditions import Claim, Interval, Is, Within
from prontuario.model import ASPECT, Fact
from prontuario.understand import grammar
from prontuario.understand.patterns import Match, Pattern
from prontuario.understand.question import Question


class Statement(NamedTuple):
    claim: Claim
    source: str
    """The user's words, or where else it came from."""
    positions: frozenset[int] = frozenset()


class _Hit(NamedTuple):
    pattern: Pattern
    match: Match

    @property
    def affirms(self) -> bool:
        return self.match.denied == (self.pattern.kind == "denies")


def read_statements(question: Question, facts: Mapping[str, Fact]) -> list[Statement]:
    """One statement per fact; or two that clash, where a strict fact is given two values."""
    hits = [
        _Hit(pattern, match)
        for pattern in question.patterns
        if pattern.kind != "cue"
        for match in question.passage.matches(pattern)
        if _is_usable(question, pattern, match)
    ]
    by_fact: dict[str, list[_Hit]] = defaultdict(list)
    for hit in hits:
        if not any(_outweighs(other, hit, facts) for other in hits):
            by_fact[hit.pattern.subject].append(hit)
    quantities = {name: found for name, found in by_fact.items() if facts[name].unit}
    statements = list(_quantities(question, quantities))
    for name, found in by_fact.items():
        if name not in quantities:
            statements += _choice(question, facts[name], found)
    return sorted(statements, key=lambda statement: min(statement.positions))


def _is_usable(question: Question, pattern: Pattern, match: Match) -> bool:
    if any(question.tokens[position].uncertain for position in match.positions):
        return False
    if pattern.kind != "quantity":
        return True
    if match.number is None or (match.denied and _comparator(question, match.number) is None):
        return False
    token = question.tokens[match.number]
    if token.unit is not None:
        return token.unit == pattern.value
    least, most = grammar.PLAUSIBLE.get(pattern.value, (0, inf))
    return least <= (token.number or 0) <= most and (pattern.value == "count" or not pattern.needs_unit)


def _outweighs(one: _Hit, other: _Hit, facts: Mapping[str, Fact]) -> bool:
    """Of two overlapping readings, the fuller one stands."""
    mine, theirs = one.match.positions, other.match.positions
    if not mine & theirs:
        return False
    subject, rival = one.pattern.subject, other.pattern.subject
    if subject != rival:
        if one.pattern.kind == other.pattern.kind == "quantity" and one.match.number == other.match.number:
            return rival in facts[subject].shadows or mine > theirs
        return rival in facts[subject].shadows
    if one.pattern.kind == "quantity":
        return (one.match.gap, -len(mine)) < (other.match.gap, -len(theirs))
    return mine > theirs or (len(mine) > len(theirs) and one.match.gap <= other.match.gap)


def _choice(question: Question, fact: Fact, hits: Sequence[_Hit]) -> list[Statement]:
    affirmed = {hit.pattern.value for hit in hits if hit.affirms}
    denied = {hit.pattern.value for hit in hits if not hit.affirms}
    if len(affirmed) > 1 or affirmed & denied:
        if fact.strict and not _offers_alternatives(question, hits):
            return [_statement(question, _claim(fact, hit), [hit]) for hit in hits]
        if affirmed & denied:
            return []
    values = frozenset(affirmed or fact.domain - denied)
    if not values or values == fact.domain or (fact.name == ASPECT and not affirmed):
        return []
    return [_statement(question, Is(fact.name, values), [hit for hit in hits if hit.affirms] or hits)]


def _claim(fact: Fact, hit: _Hit) -> Is:
    value = frozenset({hit.pattern.value})
    return Is(fact.name, value if hit.affirms else fact.domain - value)


def _offers_alternatives(question: Question, hits: Sequence[_Hit]) -> bool:
    """ "Semplice o doppio?" and "differenza tra…" name two values and state neither."""
    places = [position for hit in hits for position in hit.match.positions]
    words = [token.text for token in question.tokens]
    between = words[min(places) : max(places)]
    same_words = any(a.match.positions & b.match.positions for a in hits for b in hits if a.affirms != b.affirms)
    return same_words or bool(grammar.CONTRASTING.intersection(between) or grammar.COMPARING.intersection(words))


def _statement(question: Question, claim: Claim, hits: Sequence[_Hit]) -> Statement:
    tightest = min(hits, key=lambda hit: (hit.match.gap, -len(hit.match.positions)))
    positions = frozenset[int]().union(*(hit.match.positions for hit in hits))
    return Statement(claim, question.quote(tightest.match.positions), positions)


def _quantities(question: Question, by_fact: Mapping[str, Sequence[_Hit]]) -> Iterator[Statement]:
    """A quantity that two numbers could be stays unknown, unless another quantity surely takes one of them."""
    numbers = {name: {hit.match.number for hit in hits} for name, hits in by_fact.items()}
    for name, hits in by_fact.items():
        taken = {n for other, found in numbers.items() if other != name and len(found) == 1 for n in found}
        left = numbers[name] if len(numbers[name]) == 1 else numbers[name] - taken
        intervals = {_interval(question, position) for position in left if position is not None}
        if len(intervals) == 1:
            own = [hit for hit in hits if hit.match.number in left]
            yield _statement(question, Within(name, intervals.pop()), own)


def _comparator(question: Question, number: int) -> int | None:
    """The position of the "oltre" or "less than" before a number."""
    for position in range(number - 1, max(number - 4, -1), -1):
        token = question.tokens[position]
        if token.clause != question.tokens[number].clause:
            break
        if token.text in _BOUNDS or (token.text == "to" and position and question.tokens[position - 1].text == "up"):
            return position
        if not token.glue and token.text not in grammar.COMPARATORS:
            break
    return None


_BOUNDS = grammar.MORE_THAN | grammar.LESS_THAN | grammar.UP_TO | grammar.AT_LEAST


def _interval(question: Question, position: int) -> Interval:
    tokens = question.tokens
    number = round(tokens[position].number or 0.0, 6)
    comparator = _comparator(question, position)
    if comparator is None:
        return Interval(number, number)
    word = tokens[comparator].text
    negated = tokens[comparator].negator is not None or tokens[position].negator is not None
    upward = word in grammar.MORE_THAN | grammar.AT_LEAST
    inclusive = word not in grammar.MORE_THAN | grammar.LESS_THAN
    if upward != negated:
        return Interval(low=number, with_low=inclusive != negated)
    return Interval(high=number, with_high=inclusive != negated)
