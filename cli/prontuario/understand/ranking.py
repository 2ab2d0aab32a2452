"""Score the procedures against a question."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from heapq import nlargest
from math import log1p, sqrt
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS, NEVER, all_of, conjuncts
from prontuario.model import ASPECT, Outline
from prontuario.understand import grammar
from prontuario.understand.appearance import Fit
from prontuario.understand.index import Key, Postings, keys_of, value_key
from prontuario.understand.question import Question
from prontuario.understand.weights import WEIGHTS
from prontuario.walk.knowledge import Knowledge

_SHORTLIST = 20
_KIND_WEIGHT = {"word": 1.0, "stem": 0.8, "term": 1.0}
_STOP_WORD_WEIGHT = 0.5

Features = dict[str, float]


class Candidate(NamedTuple):
    outline: Outline
    score: float
    features: Features
    ruled_out: bool


_Word = list[tuple[float, Postings]]
"""The ways to find a word of the question, each with its weight: by its form, its stem and its terms."""


class Ranking:
    """The procedures most like the question, best first, those that the facts rule out among them."""

    def __init__(self, question: Question, knowledge: Knowledge, fits: Mapping[str, Fit], book: RuleBook) -> None:
        self._knowledge, self._fits = knowledge, fits
        keys = [k for k in keys_of(question.passage, question.language) if not question.chatter >= set(k.positions)]
        postings = book.postings.some(key.text for key in keys)
        keys = [key for key in keys if key.text in postings]
        self._words = _words(question, [key for key in keys if key.kind in _KIND_WEIGHT], postings)
        self.rarities = [max(weight for weight, _ in word) for word in self._words]
        """How telling each known word of the question is."""
        self._signs = {
            "pair": list(book.postings.some(key.text for key in keys if key.kind == "pair").values()),
            "denial": list(book.postings.some(key.text for key in keys if key.kind == "denial").values()),
            "fact": list(book.postings.some(_fact_keys(knowledge)).values()),
        }
        self._cues = _cues(question)
        described = {position for term, span in question.mentions if term.trait for position in span.positions}
        self._description_share = min(len(described) / max(len(self._words), 1), 1.0)
        said = {token.text for token in question.tokens}
        self._asks_meaning = not said.isdisjoint(grammar.ASKING_MEANING)
        self._asks_action = not said.isdisjoint(grammar.ASKING_ACTION)
        outlines = book.outlines.some(self._shortlist(book)).values()
        self.candidates = sorted(map(self.candidate, outlines), key=lambda candidate: -candidate.score)

    def candidate(self, outline: Outline) -> Candidate:
        features: Features = defaultdict(float, self._cues.get(outline.name, {}))
        self._weigh_words(outline.number, features)
        for kind, signs in self._signs.items():
            for postings in signs:
                heading, body = postings.strengths(outline.number)
                features[f"{kind} heading"] += postings.rarity * heading
                features[f"{kind} body"] += postings.rarity * body
        ruled_out = not self._weigh_conditions(outline, features)
        fitting = [self._fits[name] for name in outline.aspects if name in self._fits]
        features["aspect exact"] = any(fit.exact for fit in fitting)
        features["aspect described"] = features["aspect exact"] * self._description_share
        features["aspect misfit"] = bool(outline.aspects and self._fits and not fitting)
        features["informative"] = outline.informative
        features["informative, meaning asked"] = outline.informative * self._asks_meaning
        features["informative, action asked"] = outline.informative * self._asks_action
        return Candidate(outline, sum(WEIGHTS[name] * value for name, value in features.items()), features, ruled_out)

    def _shortlist(self, book: RuleBook) -> list[str]:
        """The best by a rough sum over the words and facts, and those that a cue or an aspect calls."""
        ways = [way for word in self._words for way in word]
        ways += [(postings.rarity, postings) for signs in self._signs.values() for postings in signs]
        rough: dict[int, float] = defaultdict(float)
        for weight, postings in ways:
            for number, heading, body in zip(postings.procedures, postings.heading, postings.body, strict=True):
                rough[number] += weight * (heading + body)
        looks = book.postings.some(value_key(ASPECT, name) for name, fit in self._fits.items() if fit.exact).values()
        numbers = [
            *nlargest(_SHORTLIST, rough, key=rough.__getitem__),
            *(n for found in looks for n in found.procedures),
        ]
        names = book.lists["procedures"]
        return [*(names[number] for number in numbers), *self._cues]

    def _weigh_words(self, number: int, features: Features) -> None:
        whole = sum(self.rarities)
        for word, rarity in zip(self._words, self.rarities, strict=True):
            heading = body = 0.0
            for weight, postings in word:
                in_heading, in_body = postings.strengths(number)
                heading, body = max(heading, weight * in_heading), max(body, weight * in_body)
            features["word heading"] += heading
            features["word anywhere"] += max(heading, body)
            features["word share"] += max(heading, body) / whole
            features["coverage"] += rarity / whole * bool(heading or body)
            features["heading coverage"] += rarity / whole * bool(heading)

    def _weigh_conditions(self, outline: Outline, features: Features) -> bool:
        """Whether the facts allow the procedure."""
        knowledge = self._knowledge
        features["facts used"] = log1p(len(outline.facts.intersection(claim.fact for claim in knowledge.stated)))
        trigger, scope = knowledge.residue(outline.trigger), knowledge.residue(outline.scope)
        if NEVER in (trigger, scope) or knowledge.supposing(all_of([trigger, scope])) is None:
            return False
        features["trigger open"] = len(conjuncts(trigger))
        features["scope open"] = scope != ALWAYS
        features["scope holds"] = scope == ALWAYS and outline.scope != ALWAYS
        return True


def _words(question: Question, keys: Iterable[Key], postings: Mapping[str, Postings]) -> list[_Word]:
    weights: dict[str, dict[str, float]] = defaultdict(dict)
    for key in keys:
        positions = [p for p in key.positions if not question.tokens[p].glue] or list(key.positions)
        for position in positions:
            weight = _KIND_WEIGHT[key.kind] * postings[key.text].rarity / sqrt(len(positions))
            if key.kind != "term" and question.is_stop_word(position):
                weight *= _STOP_WORD_WEIGHT
            ways = weights[question.tokens[position].text]
            ways[key.text] = max(weight, ways.get(key.text, 0.0))
    return [[(weight, postings[text]) for text, weight in ways.items()] for ways in weights.values()]


def _fact_keys(knowledge: Knowledge) -> Iterator[str]:
    yield from map(value_key, knowledge.quantities)
    for fact, values in knowledge.choices.items():
        if len(values) <= 2:
            yield from (value_key(fact, value) for value in sorted(values))


def _cues(question: Question) -> dict[str, Features]:
    found: dict[str, Features] = defaultdict(dict)
    hits: dict[str, list[int]] = defaultdict(list)
    for cue in (pattern for pattern in question.patterns if pattern.kind == "cue"):
        if any(not match.denied for match in question.passage.matches(cue)):
            hits[cue.subject].append(sum(map(len, cue.required)))
        elif question.passage.has_parts_of(cue):
            found[cue.subject]["cue scattered"] = 1.0
    for name, sizes in hits.items():
        found[name] |= {"cue": 1.0, "cue size": min(max(sizes), 4), "cue alone": 1 / len(hits)}
    return found
