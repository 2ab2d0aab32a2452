"""Index the procedures by their words, terms and facts, with BM25 weights."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from math import log

from prontuario.compile.graph import Nodes
from prontuario.compile.lexicon import Lexicon
from prontuario.conditions import Condition, Is, claims
from prontuario.model import LANGUAGES, Choice, Fact, Language, Link, Phase, Piece, Procedure, Provision, Step, Wording
from prontuario.understand.index import FULL, Postings, keys_of, value_key
from prontuario.understand.lexicon import find_terms
from prontuario.understand.negation import mark_negation
from prontuario.understand.patterns import Passage, Pattern, word_keys
from prontuario.understand.tokens import tokenise

_TITLE_WEIGHT = 2.0
_SUMMARY_WEIGHT = 0.5
_PART_WEIGHT = 0.4
"""For the steps of a shared passage that a procedure leads into."""
_SATURATION = 1.2
_LENGTH_EFFECT = 0.6

Bag = dict[str, float]


class Indexer:
    def __init__(
        self,
        nodes: Nodes,
        lexicon: Lexicon,
        facts: Mapping[str, Fact],
        procedures: Mapping[str, Procedure],
        wordings: Mapping[str, Wording],
        provisions: Mapping[str, Provision],
    ) -> None:
        self._provisions = provisions
        self._nodes = nodes
        self._lexicon = lexicon
        self._facts = facts
        self._procedures = procedures
        self._wordings = wordings
        self.words: dict[Language, Counter[str]] = {language: Counter() for language in LANGUAGES}
        """How often each word stands in the base's texts."""
        asked_for = {key for p in lexicon.patterns if p.kind == "term" for slot in p.parts[0] for key in slot.keys}
        self._term_keys = cache(lambda word: tuple(key for key in word_keys(word) if key in asked_for))
        self._keys = cache(self._read)

    def postings(self, names: Iterable[str]) -> dict[str, Postings]:
        """Postings for the named procedures, numbered in that order."""
        procedures = [self._procedures[name] for name in names]
        headings = _weighted([self._heading(procedure) for procedure in procedures])
        bodies = _weighted([self._body(procedure) for procedure in procedures])
        rows: dict[str, list[int]] = defaultdict(list)
        for number, (heading, body) in enumerate(zip(headings, bodies, strict=True)):
            for key in heading.keys() | body.keys():
                rows[key] += (number, heading.get(key, 0), body.get(key, 0))
        return {
            key: Postings(_rarity(len(row) // 3, len(procedures)), tuple(row[::3]), bytes(row[1::3]), bytes(row[2::3]))
            for key, row in sorted(rows.items())
        }

    def _heading(self, procedure: Procedure) -> Bag:
        bag: Bag = defaultdict(float)
        node = f"proc:{procedure.name}"
        for language in LANGUAGES:
            self._add(bag, procedure.title[language], language, _TITLE_WEIGHT)
        for keywords in self._nodes.all(node, "pr:keywords"):
            self._add(bag, str(keywords), "en" if keywords.language == "en" else "it", 1.0)
        self._add_condition(bag, procedure.trigger, _TITLE_WEIGHT)
        self._add_condition(bag, procedure.scope, 1.0)
        return bag

    def _body(self, procedure: Procedure) -> Bag:
        bag: Bag = defaultdict(float)
        for cite in dict.fromkeys(item.provisions[0] for item in procedure.items if isinstance(item, Step)):
            if provision := self._provisions.get(cite):
                for language in LANGUAGES:
                    self._add(bag, provision.summary[language], language, _SUMMARY_WEIGHT / len(provision.procedures))
        for item, weight in self._items(procedure, 1.0, frozenset()):
            if isinstance(item, Phase):
                continue
            self._add_condition(bag, item.when, weight)
            if isinstance(item, Step):
                for language in LANGUAGES:
                    self._add(bag, item.text[language], language, weight)
                for actor in item.actors:
                    bag["@" + actor] += weight
                for name in item.wordings:
                    if name in self._wordings:
                        self._add(bag, " ".join(_words_of(self._wordings[name].pieces)), "it", weight)
        return bag

    def _items(
        self, procedure: Procedure, weight: float, seen: frozenset[str]
    ) -> Iterator[tuple[Step | Link | Phase, float]]:
        for item in procedure.items:
            yield item, weight
            if isinstance(item, Link) and item.procedure not in seen:
                target = self._procedures.get(item.procedure)
                if target and target.part:
                    yield from self._items(target, _PART_WEIGHT, seen | {target.name})

    def _add_condition(self, bag: Bag, condition: Condition, weight: float) -> None:
        """A condition is found by its values and by the words of their labels."""
        for claim in claims(condition):
            fact = self._facts[claim.fact]
            if not isinstance(claim, Is):
                bag[value_key(fact.name)] += weight
                labels = [fact.label] if fact.label else []
            elif len(claim.values) * 2 <= len(fact.values):
                labels = [value.label for value in fact.values if value.name in claim.values]
                for value in claim.values:
                    bag[value_key(fact.name, value)] += weight
            else:
                continue
            for label in labels:
                for language in LANGUAGES:
                    self._add(bag, label[language], language, weight / 2)

    def _add(self, bag: Bag, text: str, language: Language, weight: float) -> None:
        for key in self._keys(text, language):
            bag[key] += weight

    def _read(self, text: str, language: Language) -> set[str]:
        tokens = tokenise(text)
        mark_negation(tokens, head_first=language == "it")
        words = [token.text for token in tokens]
        self.words[language].update(words)
        passage = Passage(tokens, list(map(self._term_keys, words)))
        find_terms(passage, self._anchored, self._lexicon.terms.__getitem__)
        return {key.text for key in keys_of(passage, language)}

    def _anchored(self, keys: Iterable[str]) -> list[Pattern]:
        filed = self._lexicon.term_patterns
        return [pattern for key in keys if key in filed for pattern in filed[key]]


def _words_of(pieces: tuple[Piece, ...]) -> Iterator[str]:
    for piece in pieces:
        if isinstance(piece, str):
            yield piece.lower()
        elif isinstance(piece, Choice):
            for option in piece.options:
                yield from _words_of(option.pieces)


def _rarity(holders: int, procedures: int) -> float:
    return log(1 + (procedures - holders + 0.5) / (holders + 0.5))


def _weighted(bags: list[Bag]) -> list[dict[str, int]]:
    """BM25's saturating weights, from 0 to `FULL`."""
    lengths = [sum(bag.values()) for bag in bags]
    average = sum(lengths) / max(len(lengths), 1) or 1.0
    weighted = []
    for bag, length in zip(bags, lengths, strict=True):
        half = _SATURATION * (1 - _LENGTH_EFFECT + _LENGTH_EFFECT * length / average)
        weighted.append({key: int(FULL * count / (count + half)) for key, count in bag.items()})
    return weighted
