"""Patterns of the lexicon and how they match a text. docs/lexicon.md gives their written form."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from typing import Literal, NamedTuple

from prontuario.model import Record
from prontuario.understand import grammar
from prontuario.understand.tokens import Token, uninflected

MAX_GAP = 6
"""How many words may stand between the parts of one pattern."""
_MAX_COMBINATIONS = 200
NUMBER = "#"
_ENCLITIC = re.compile(r"(?<=\w\w[aei]r)(?:gli|glie|me|ce|se)?(?:l[oaie]|ne|[mtscv]i|gli)$")
"""The pronoun that hangs on an Italian infinitive: "vederlo" is "vedere"."""


class Slot(Record, frozen=True):
    """One place in a phrase. Keys are `word`, `=form`, `prefix*`, `@term` or `#`."""

    keys: tuple[str, ...]
    polarity: Literal["plain", "negated", "either"] = "plain"


Phrase = tuple[Slot, ...]
Group = tuple[Phrase, ...]
"""Phrases that stand near each other in one clause."""


class Pattern(Record, frozen=True):
    kind: Literal["term", "says", "denies", "quantity", "cue"]
    subject: str
    """The term, fact or procedure that it speaks of."""
    value: str
    """The fact's value, or the quantity's unit."""
    parts: Group
    context: tuple[Group, ...] = ()
    vetoes: tuple[Group, ...] = ()
    wide_vetoes: tuple[Group, ...] = ()
    needs_unit: bool = False

    @property
    def required(self) -> tuple[Phrase, ...]:
        return sum(self.context, self.parts)


class Span(NamedTuple):
    """Where a word, a term or a phrase stands, and which negators bear on it still."""

    first: int
    last: int
    positions: frozenset[int]
    negators: frozenset[int]
    number: int | None = None
    """The position of the number that `#` matched."""


class Match(NamedTuple):
    positions: frozenset[int]
    denied: bool
    gap: int
    number: int | None


_NONE: frozenset[int] = frozenset()


@lru_cache(maxsize=1 << 16)
def word_keys(word: str) -> tuple[str, ...]:
    """Every key under which a slot may ask for this word."""
    bare = uninflected(_ENCLITIC.sub("e", word))
    return (
        *dict.fromkeys((uninflected(word), bare)),
        "=" + word,
        *(word[:length] + "*" for length in range(3, len(word) + 1)),
    )


class Passage:
    """A tokenised text and where each word and term stands in it."""

    def __init__(self, tokens: list[Token], keys: list[tuple[str, ...]]) -> None:
        self.tokens = tokens
        self.spans: dict[str, list[Span]] = {}
        self.idioms: list[Span] = []
        for position, (token, token_keys) in enumerate(zip(tokens, keys, strict=True)):
            if token_keys:
                negators = _NONE if token.negator is None else frozenset((token.negator,))
                span = Span(position, position, frozenset((position,)), negators)
                for key in token_keys:
                    self.spans.setdefault(key, []).append(span)

    def add(self, key: str, span: Span) -> bool:
        known = self.spans.setdefault(key, [])
        if span in known:
            return False
        known.append(span)
        return True

    def breaks_an_idiom(self, span: Span) -> bool:
        return any(span.positions & idiom.positions and not idiom.positions <= span.positions for idiom in self.idioms)

    def find(self, phrase: Phrase) -> list[Span]:
        """Everywhere that the phrase stands."""
        found = self._fill(phrase[0])
        for slot in phrase[1:]:
            if not found:
                return found
            following = self._fill(slot)
            found = [_joined(left, right) for left in found for right in following if self._adjacent(left, right)]
        return [span for span in found if not self.breaks_an_idiom(span)] if self.idioms else found

    def matches(self, pattern: Pattern) -> list[Match]:
        asks_negation = any(slot.polarity == "negated" for part in pattern.parts for slot in part)
        found = [match for match in self._together(pattern.parts) if not (match.denied and asks_negation)]
        if not found or not all(map(self._affirms, pattern.context)) or any(map(self._affirms, pattern.wide_vetoes)):
            return []
        vetoed = {self._clause_of(match) for group in pattern.vetoes for match in self._together(group)}
        return [match for match in found if self._clause_of(match) not in vetoed]

    def has_parts_of(self, pattern: Pattern) -> bool:
        """Whether all the pattern's parts are somewhere in the text, however far apart."""
        vetoes = pattern.vetoes + pattern.wide_vetoes
        return all(map(self.find, pattern.required)) and not any(any(self._together(group)) for group in vetoes)

    def _together(self, group: Group) -> Iterator[Match]:
        found = []
        for part in group:
            if not (spans := self.find(part)):
                return
            found.append(spans)
        yield from filter(None, map(self._combined, islice(product(*found), _MAX_COMBINATIONS)))

    def _affirms(self, group: Group) -> bool:
        return any(not match.denied for match in self._together(group))

    def _clause_of(self, match: Match) -> int:
        return self.tokens[min(match.positions)].clause

    def _combined(self, spans: tuple[Span, ...]) -> Match | None:
        clauses = {self.tokens[span.first].clause for span in spans}
        positions = _NONE.union(*(span.positions for span in spans))
        if len(clauses) > 1 or len(positions) < sum(len(span.positions) for span in spans):
            return None
        skipped = [self.tokens[p] for p in range(min(positions), max(positions)) if p not in positions]
        words = sum(not token.glue for token in skipped)
        if words > MAX_GAP * (len(spans) - 1) and len(spans) > 1:
            return None
        negators = _NONE.union(*(span.negators for span in spans)) - positions
        gap = 2 * words + 3 * sum(token.text in grammar.CONJUNCTIONS for token in skipped)
        return Match(positions, bool(negators), gap, next((s.number for s in spans if s.number is not None), None))

    def _fill(self, slot: Slot) -> list[Span]:
        spans: list[Span] = []
        for key in slot.keys:
            if key in self.spans:
                here = self.spans[key]
                spans += [span._replace(number=span.first) for span in here] if key == NUMBER else here
        if slot.polarity == "plain":
            return spans
        return [span._replace(negators=_NONE) for span in spans if span.negators or slot.polarity == "either"]

    def _adjacent(self, left: Span, right: Span) -> bool:
        tokens = self.tokens
        return (
            left.last < right.first
            and tokens[left.last].clause == tokens[right.first].clause
            and all(
                token.glue or (right.number is not None and token.text in grammar.COMPARATORS)
                for token in tokens[left.last + 1 : right.first]
            )
        )


def _joined(left: Span, right: Span) -> Span:
    positions = left.positions | right.positions
    number = right.number if left.number is None else left.number
    return Span(left.first, right.last, positions, (left.negators | right.negators) - positions, number)
