"""How alike two short texts are, and the quantities in them."""

import re
from functools import lru_cache

from prontuario.model import LANGUAGES, Language, Text
from prontuario.understand.grammar import NEGATORS
from prontuario.understand.index import stem_key
from prontuario.understand.tokens import tokenise

QUANTITY = re.compile(
    r"(?<![\w.,/+-])(\d+(?:[.,]\d+)?) ?"
    r"(km/h|km|cm|mm|m|kV|V|t|‰|%|s|min|minut[oie]s?|second[oi]?s?|or[ae]|hours?|giorn[oi]|days?|mes[ei]|months?)(?![\w/])"
)


@lru_cache(maxsize=1 << 14)
def stems(text: str, language: Language) -> frozenset[str]:
    words = (token.text for token in tokenise(text) if not token.glue or token.text in NEGATORS)
    return frozenset(stem_key(word, language) for word in words)


def likeness(one: Text, other: Text) -> float:
    """The share of the shorter text's words that the longer has too, in the language where it is greater."""
    pairs = ((stems(one[language], language), stems(other[language], language)) for language in LANGUAGES)
    return max(len(a & b) / (min(len(a), len(b)) or 1) for a, b in pairs)


def differ_in_value(one: Text, other: Text) -> bool:
    """Each gives a quantity that the other lacks, as "30 km/h" and "60 km/h" do."""
    a, b = (set(QUANTITY.findall(text.it)) for text in (one, other))
    return bool(a - b and b - a)
