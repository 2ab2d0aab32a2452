"""The numbers in a text, in digits or in words."""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from prontuario.audit.vocabulary import roots
from prontuario.model import Language

_DIGITS = {
    "it": r"\d{1,3}(?:\.\d{3})+(?!\d)|\d+(?:,\d+)?",
    "en": r"\d{1,3}(?:,\d{3})+(?!\d)|\d+(?:\.\d+)?",
}
_UNITS = {
    "km/h": r"[Kk]m/h|[Kk]m[/ ]ora",
    "km": r"[Kk]m|chilometri|kilometres",
    "m": r"m|metri|metro|metres?",
    "cm": r"cm|centimetri",
    "mm": r"mm|millimetri",
    "min": r"min|minut[oie]s?",
    "s": r"s|secondi|seconds?",
    "h": r"h|or[ae]|hours?",
    "‰": "‰",
    "%": "%",
    "kV": "[kK][Vv]",
    "Hz": "Hz",
    "t": r"t|tonnellate|tonnes",
}
_UNIT = re.compile(r" ?(?:" + "|".join(f"({spellings})" for spellings in _UNITS.values()) + r")(?![a-zà-ù'’])")
_ORDINAL = re.compile(r"[ªº°^]|(?:st|nd|rd|th)\b")
_ITEM = (
    r"(?:All\. ?)?\d+(?:[ab]\b)?(?:\.\d+)*(?: ?(?:bis|ter|quater|quinquies|sexies))?(?:/\d+(?:,\d+)*)?(?: ?-?[a-z]\))?"
)
_CITATION = re.compile(
    r"(?:\b(?:artt?s?\.|articol[oi]|articles?|comm[ai]s?|punt[oi]|points?|paragraphs?|capitol[oi]|chapters?|allegat[oi]"
    r"|annex(?:es)?|all\.|fig\.|figur[ae]s?|not[ae]s?|sezion[ei]|sections?"
    r"|(?:tabell[ae]|tables?|quadro|panels?)(?= \d[ab]?\b))"
    rf"|(?-i:\b[A-Z]{{2,6}}\d*(?= \d+\.\d))) ?(?:dal? |from )?"
    rf"{_ITEM}(?:(?:, | ?[-–] ?| (?:e|ed|o|a|and|or|to) ){_ITEM})*"
    r"|\b\d+(?:\.\d{1,2}){2,}\b|(?-i:\b[A-Z]{2,6}\d+\b)",
    re.I,
)
POINT = re.compile(r"(?<![\d.])\d+(?:\.\d{1,2})+(?!\d)")
"""In Italian, whose decimal mark is the comma, this can only be the number of a point."""
_WORDS = {
    1: "un uno una unità unico unica primo prima one single first",
    2: "due entrambi entrambe ambo ambedue coppia doppio secondo seconda two both either pair twice double second",
    3: "tre terzo terza triplice terna three third",
    4: "quattro quarto quarta four fourth",
    5: "cinque quinto quinta five",
    6: "sei six",
    7: "sette seven",
    8: "otto eight",
    9: "nove nine",
    10: "dieci ten",
    12: "dodici twelve",
    15: "quindici fifteen",
    20: "venti twenty",
    30: "trenta thirty",
    50: "cinquanta fifty",
    60: "sessanta sixty",
    100: "cento hundred",
}
_VALUE_OF = {word: value for value, words in _WORDS.items() for word in words.split()}
_COUNT = re.compile(r"(?<![\w.,/])(\d{1,2}|due|tre|quattro|cinque|sei|sette|otto|nove|dieci) ([a-z]{3,}[ei])\b")


class Numeral(NamedTuple):
    value: float
    unit: str | None
    ordinal: bool


def without_citations(text: str, language: Language) -> str:
    """The numbers of articles, points, notes and figures are not numerals."""
    text = _CITATION.sub(" ", text)
    return POINT.sub(" ", text) if language == "it" else text


@lru_cache(maxsize=1 << 15)
def numerals(text: str, language: Language) -> tuple[Numeral, ...]:
    """Those in digits."""
    if not re.search(r"\d", text):
        return ()
    text = without_citations(text, language)
    return tuple(_numeral(match, language) for match in re.finditer(_DIGITS[language], text))


def values_in(text: str, language: Language) -> set[float]:
    """In digits or in words."""
    spelt = {_VALUE_OF[word] for word in re.findall(r"\w+", text.lower()) if word in _VALUE_OF}
    return {numeral.value for numeral in numerals(text, language)} | spelt


def counts_in(text: str) -> dict[str, set[float]]:
    """What an Italian text counts, by the root of the noun: "due strisce", "3 luci". "Un" may be an article."""
    counts: dict[str, set[float]] = defaultdict(set)
    for number, noun in _COUNT.findall(without_citations(text, "it").lower()):
        for root in roots(noun):
            counts[root].add(_VALUE_OF.get(number) or float(number))
    return counts


def _numeral(digits: re.Match[str], language: Language) -> Numeral:
    thousands, decimal = (".", ",") if language == "it" else (",", ".")
    unit = _UNIT.match(digits.string, digits.end())
    return Numeral(
        float(digits[0].replace(thousands, "").replace(decimal, ".")),
        list(_UNITS)[(unit.lastindex or 1) - 1] if unit else None,
        bool(_ORDINAL.match(digits.string, digits.end())),
    )
