"""Rank provisions by BM25, over their summaries and whatever text is imported."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from math import log
from typing import Any

import Stemmer

from prontuario.base.rulebook import RuleBook
from prontuario.citations import resolve
from prontuario.copies.records import Passage
from prontuario.errors import InputError
from prontuario.model import Language
from prontuario.request import MAX_QUESTION
from prontuario.understand.tokens import fold

_WORD = re.compile(r"(?:[^\W\d_]\.){2,}|[^\W\d_]+|\d+(?:[.,]\d+)*")
_SATURATION, _LENGTH_WEIGHT = 1.2, 0.6
_PHRASE_BONUS = 0.5
_EXCERPT = 260
_STEMMERS = {"it": Stemmer.Stemmer("italian"), "en": Stemmer.Stemmer("english")}

Field = tuple[str, Language, str]
"""`text` or `summary`, its language, and its words."""


def scope(citation: str | None, imported: Iterable[str], book: RuleBook) -> list[str]:
    """Where to search. What only the user's copy has counts when its book or article is named whole."""
    everything = list(dict.fromkeys([*book.provisions, *imported]))
    if citation is None:
        return everything
    named = {provision.cite for provision in resolve(citation, book)}
    partly = {_parent(cite) for cite in book.provisions if cite not in named}
    whole = {_parent(cite) for cite in named} - partly
    return [cite for cite in everything if cite in named or _parent(cite) in whole]


def _parent(cite: str) -> str:
    return cite.rpartition(".")[0] or cite.split()[0]


def ranked(
    query: str, cites: Sequence[str], passages: Mapping[str, Passage], book: RuleBook, language: Language, limit: int
) -> list[dict[str, Any]]:
    """The best of `cites`, each with an excerpt and the places in it that match."""
    if len(query) > MAX_QUESTION:
        raise InputError(f"the search has {len(query)} characters; the most is {MAX_QUESTION}")
    words = _WORD.findall(unicodedata.normalize("NFC", query))
    if not words:
        raise InputError("there is no word to search for; try: prontuario search tasto di soccorso")
    wanted = list(dict.fromkeys([word for word in words if "stop" not in book.words.get(fold(word), ())] or words))
    provisions = book.provisions.some(cites)
    fields: dict[str, list[Field]] = {cite: [] for cite in cites}
    for cite in fields.keys() & passages.keys():
        fields[cite].append(("text", "it", passages[cite].full_text))
    for cite, provision in provisions.items():
        for one in (language, "en" if language == "it" else "it"):
            fields[cite].append(("summary", one, provision.summary[one]))
    scores = _scores(fields, wanted, words)
    return [
        {
            "cite": cite,
            "score": round(scores[cite], 3),
            "summary": provisions[cite].summary[language] if cite in provisions else None,
            **_excerpt(max(fields[cite], key=lambda field: len({w for _, _, w in _matches(field, wanted)})), wanted),
        }
        for cite in sorted(scores, key=lambda cite: -scores[cite])[:limit]
    ]


@cache
def _stem(word: str, language: Language) -> str:
    """The same for `P.L.` and `pl`, `1.200` and `1200`, and a word's inflections."""
    return fold(_STEMMERS[language].stemWord(fold(word.replace(".", ""))))


def _stems(words: Iterable[str], language: Language) -> list[str]:
    return [_stem(word, language) for word in words]


def _scores(fields: Mapping[str, Sequence[Field]], wanted: Sequence[str], phrase: Sequence[str]) -> dict[str, float]:
    """A word counts where it is most frequent: the text and the two summaries say the same thing thrice."""
    counts: dict[str, Counter[str]] = {}
    lengths: dict[str, int] = {}
    in_a_row = set()
    for cite, found in fields.items():
        counts[cite] = Counter()
        for _, language, text in found:
            stems = _stems(_WORD.findall(text), language)
            held = Counter(stems)
            counts[cite] |= Counter({word: held[_stem(word, language)] for word in wanted})
            lengths[cite] = max(lengths.get(cite, 1), len(stems))
            if len(phrase) > 1 and f" {' '.join(_stems(phrase, language))} " in f" {' '.join(stems)} ":
                in_a_row.add(cite)
    holding = Counter(word for count in counts.values() for word in count)
    rarity = {word: log(1 + (len(counts) - n + 0.5) / (n + 0.5)) for word, n in holding.items()}
    usual = sum(lengths.values()) / max(len(lengths), 1)

    def score(cite: str) -> float:
        damping = _SATURATION * (1 - _LENGTH_WEIGHT + _LENGTH_WEIGHT * lengths[cite] / usual)
        total = sum(rarity[word] * n * (_SATURATION + 1) / (n + damping) for word, n in counts[cite].items())
        return total * len(counts[cite]) / len(wanted) * (1 + _PHRASE_BONUS * (cite in in_a_row))

    return {cite: score(cite) for cite, count in counts.items() if count}


def _matches(field: Field, wanted: Sequence[str]) -> list[tuple[int, int, str]]:
    _, language, text = field
    stems = set(_stems(wanted, language))
    return [(*word.span(), stem) for word in _WORD.finditer(text) if (stem := _stem(word[0], language)) in stems]


def _excerpt(field: Field, wanted: Sequence[str]) -> dict[str, Any]:
    """The stretch with the most different words of the query."""
    source, _, text = field
    text = text.replace("\n", " ")
    matches = _matches(field, wanted)
    reach = _EXCERPT * 2 // 3
    first = max(matches[:200], key=lambda m: len({stem for at, _, stem in matches if 0 <= at - m[0] < reach}))[0]
    start = 0 if len(text) <= _EXCERPT else text.rfind(" ", 0, max(0, first - _EXCERPT // 4)) + 1
    end = len(text) if (space := text.find(" ", start + _EXCERPT)) < 0 else space
    lead = "… " if start else ""
    shift = len(lead) - start
    return {
        "source": source,
        "excerpt": lead + text[start:end] + (" …" if end < len(text) else ""),
        "matches": [(left + shift, right + shift) for left, right, _ in matches if start <= left and right <= end],
    }
