"""Compare texts by the words that they share, the rarer words counting for more."""

import re
from collections import Counter
from collections.abc import Iterable, Set
from functools import lru_cache
from math import log, sqrt

from prontuario.understand.tokens import fold, uninflected

_ABBREVIATION = re.compile(r"\b(?:[A-Za-z]\.){2,}")
_WORD = re.compile(r"[^\W\d_]{2,}|\d+")
_ROOT = 5
"""So many letters stand for a word: enough to tell words apart, and few enough to join a verb with its noun."""


@lru_cache(maxsize=1 << 15)
def roots(text: str) -> frozenset[str]:
    undotted = _ABBREVIATION.sub(lambda match: match[0].replace(".", "") + " ", text)
    return frozenset(uninflected(fold(word))[:_ROOT] for word in _WORD.findall(undotted))


class Vocabulary:
    def __init__(self, texts: Iterable[str]) -> None:
        documents = list(map(roots, texts))
        counts = Counter(root for document in documents for root in document)
        self._rarest = log(len(documents) + 2)
        self._weights = {root: self._rarest - log(count + 1) for root, count in counts.items()}

    def weight(self, words: Set[str]) -> float:
        return sum(self._weights.get(word, self._rarest) for word in sorted(words))

    def share(self, words: Set[str], among: Set[str]) -> float:
        """How much of `words` is `among` the others, from 0 to 1."""
        return self.weight(words & among) / (self.weight(words) or 1)

    def likeness(self, one: Set[str], other: Set[str]) -> float:
        return self.weight(one & other) / (sqrt(self.weight(one) * self.weight(other)) or 1)
