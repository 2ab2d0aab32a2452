"""Match the description of a signal or a board against the aspects that the books describe."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import Is
from prontuario.model import ASPECT, Aspect
from prontuario.understand import grammar
from prontuario.understand.lexicon import Term
from prontuario.understand.patterns import Span
from prontuario.understand.question import Question
from prontuario.understand.statements import Statement

_COLOUR, _MOTION, _PHASE = "colour", "motion", "phase"
_SINGULARS_IN_E = ("verde", "white", "blue", "orange", "purple", "arancione")


class Fit(NamedTuple):
    exact: bool
    """Whether its lights are just those described."""
    strength: float
    """The described features that it has, less half of those that it lacks."""


_BY_NAME = Fit(exact=True, strength=3.0)


class Sight:
    """The aspects that a question describes or names."""

    def __init__(self, question: Question, named: Sequence[Statement], book: RuleBook) -> None:
        description = _Description(question, book.terms)
        self._question = question
        self._positions = description.positions.union(*(statement.positions for statement in named))
        self.fits = description.fits(book.aspects.some(book.aspects) if description.positions else {})
        self.fits |= {name: _BY_NAME for s in named if isinstance(s.claim, Is) for name in s.claim.values}

    def among(self, signals: Sequence[frozenset[str]]) -> Statement | None:
        """Which aspects it may be, of those of each signal. The first keeps all its own if none of them fits."""
        fitting = [self._best_of(aspects) for aspects in signals]
        if not any(fitting):
            return None
        aspects = (fitting[0] or signals[0]).union(*fitting)
        return Statement(Is(ASPECT, aspects), self._question.quote(self._positions), self._positions)

    def _best_of(self, aspects: frozenset[str]) -> frozenset[str]:
        """Aspects with just the lights described go before those that have more."""
        fits = {name: fit for name, fit in self.fits.items() if name in aspects}
        best = max(fits.values(), default=_BY_NAME)
        return frozenset(n for n, fit in fits.items() if fit.exact == best.exact and fit.strength > best.strength - 1)


class _Description:
    def __init__(self, question: Question, terms: Mapping[str, Term]) -> None:
        self._terms = terms
        mentions = _in_view(question, [(term, span) for term, span in question.mentions if term.trait])
        seen = [(term, span) for term, span in mentions if not span.negators]
        self._denied = {term.name for term, _ in mentions if term.trait == _MOTION} - {term.name for term, _ in seen}
        shadowed = {name for term, _ in seen for name in term.shadows}
        self.positions = frozenset[int]().union(*(span.positions for _, span in seen))
        self._traits: dict[str, set[str]] = defaultdict(set)
        idle = (_COLOUR, _PHASE) if self._denied else (_COLOUR,)  # lights "together" that do not flash have no phase
        for term, _ in seen:
            if term.trait and term.trait not in idle and term.name not in shadowed:
                self._traits[term.trait].add(term.name)
        self._colours, self._counted = _colours(question, [(t.name, span) for t, span in seen if t.trait == _COLOUR])

    def fits(self, aspects: Mapping[str, Aspect]) -> dict[str, Fit]:
        """The aspects that nothing in the description contradicts, and something in it supports."""
        if not self.positions:
            return {}
        return {name: fit for name, aspect in aspects.items() if (fit := self._fit(aspect))}

    def _fit(self, aspect: Aspect) -> Fit | None:
        if self._denied.intersection(aspect.looks):
            return None
        lights = Counter(aspect.lights)
        paint = {*aspect.ground, *aspect.marks}
        # The dark screen behind a light is no part of its aspect.
        colours = {colour for colour in self._colours if not (lights and colour == "black")}
        lit = colours - (paint - set(lights))
        if (lights or paint) and not colours <= {*lights, *paint}:
            return None
        if any(lights[colour] != self._colours[colour] for colour in lit & self._counted if lights):
            return None
        matched = len(colours) + len(lit & self._counted) if lights or paint else 0
        lacking = 0 if lights or paint else len(colours)
        for trait, described in self._traits.items():
            own = {name for name in aspect.looks if self._terms[name].trait == trait}
            if own & described:
                matched += 1
            elif (own and trait != "figure") or (trait == _PHASE and len(aspect.flashes) < 2 and len(colours) > 1):
                return None
            else:
                lacking += 1
        if not matched:
            return None
        if lights:
            exact = lit == set(lights) and all(self._colours[c] in (0, lights[c]) for c in lit)
        else:
            exact = colours == paint and _MOTION not in self._traits
        return Fit(exact, matched - lacking / 2)


def _in_view(question: Question, mentions: list[tuple[Term, Span]]) -> list[tuple[Term, Span]]:
    """Without the colours of the next or an earlier signal, which would merge into an aspect that neither shows."""
    tokens = question.tokens
    coloured = sorted({tokens[span.first].clause for term, span in mentions if term.trait == _COLOUR})
    later = [token for token in tokens if token.clause in coloured[1:]]
    start = max((token.clause for token in later if token.text in grammar.NOW), default=0)
    ahead = {token.clause for token in later if token.text in grammar.NEXT and token.clause > start}
    return [pair for pair in mentions if (clause := tokens[pair[1].first].clause) >= start and clause not in ahead]


def _colours(question: Question, mentions: list[tuple[str, Span]]) -> tuple[dict[str, int], set[str]]:
    """How many lights of each colour (0 for a plain plural), and the colours whose number was given."""
    tokens = question.tokens
    per_clause: dict[str, Counter[int]] = defaultdict(Counter)
    counted = set()
    for colour, span in mentions:
        word = tokens[span.last].text
        number = _number_before(question, span.first)
        noun = tokens[span.last + 1].text if span.last + 1 < len(tokens) else ""
        plural = (word.endswith(("i", "s", "e")) and word not in _SINGULARS_IN_E) or noun in ("lights", "lamps")
        per_clause[colour][tokens[span.first].clause] += number or (0 if plural else 1)
        if number:
            counted.add(colour)
    return {colour: max(counts.values()) for colour, counts in per_clause.items()}, counted


def _number_before(question: Question, position: int) -> int | None:
    """The count in "due luci gialle", "two flashing yellows" or "doppio giallo"."""
    passable = {p for term, span in question.mentions if term.trait not in (None, _COLOUR) for p in span.positions}
    for before in range(position - 1, max(position - 4, -1), -1):
        token = question.tokens[before]
        if token.clause != question.tokens[position].clause:
            break
        if token.text in grammar.DOUBLE:
            return 2
        if token.number is not None:
            return int(token.number) if token.unit is None and 1 <= token.number <= 6 else None
        if before not in passable and token.text not in grammar.LIGHTS:
            break
    return None
