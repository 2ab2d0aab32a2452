"""The keys under which procedures are indexed, and under which a question looks them up."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import Stemmer

from prontuario.model import Language, Record
from prontuario.understand.patterns import Passage
from prontuario.understand.tokens import uninflected

_STEMMERS = {"it": Stemmer.Stemmer("italian"), "en": Stemmer.Stemmer("english")}
FULL = 255


class Postings(Record, frozen=True):
    """The procedures that a key stands in, by number, and how strongly, from 0 to `FULL`."""

    rarity: float
    procedures: tuple[int, ...]
    heading: bytes
    """In the title, the keywords and the trigger."""
    body: bytes
    """In the steps and in the summaries of their provisions."""

    def strengths(self, number: int) -> tuple[float, float]:
        """For one procedure, the two from 0 to 1."""
        place = bisect_left(self.procedures, number)
        if place == len(self.procedures) or self.procedures[place] != number:
            return (0.0, 0.0)
        return (self.heading[place] / FULL, self.body[place] / FULL)


class Key(NamedTuple):
    kind: str
    text: str
    positions: frozenset[int] | tuple[int, ...]


@lru_cache(maxsize=1 << 16)
def stem_key(word: str, language: Language) -> str:
    return "~" + str(_STEMMERS[language].stemWord(word))


def value_key(fact: str, value: str = "") -> str:
    return f"?{fact}={value}"


def keys_of(passage: Passage, language: Language) -> Iterator[Key]:
    """Words, stems, pairs of neighbouring words and terms. A negated term has a key of its own besides."""
    words = [(position, token) for position, token in enumerate(passage.tokens) if not token.glue]
    for position, token in words:
        yield Key("word", uninflected(token.text), (position,))
        if token.number is None:
            yield Key("stem", stem_key(token.text, language), (position,))
    for (first, left), (second, right) in pairwise(words):
        if left.clause == right.clause:
            yield Key("pair", f"{uninflected(left.text)} {uninflected(right.text)}", (first, second))
    for key, spans in passage.spans.items():
        if key[0] == "@":
            for span in spans:
                yield Key("term", key, span.positions)
                if span.negators:
                    yield Key("denial", "!" + key, span.positions)
