"""Score the procedures against a question."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import log1p, sqrt
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS, NEVER, all_of, conjuncts
from prontuario.model import ASPECT, Outline
from prontuario.understand import grammar
from prontuario.understand.appearance import Fit
from prontuario.understand.index import FULL, Key, Postings, keys_of, value_key
from prontuario.understand.question import Question
from prontuario.understand.weights import WEIGHTS
from prontuario.walk.knowledge import Knowledge

_SHORTLIST = 30
_KIND_WEIGHT = {"word": 1.0, "stem": 0.8, "term": 1.0}
_STOP_WORD_WEIGHT = 0.5

Features = dict[str, float]


class Candidate(NamedTuple):
    outline: Outline
    score: float
    features: Features
    ruled_out: bool
    explains: frozenset[int]
    """The positions of the question's words that it has."""


class Ranking:
    """The procedures most like the question, best first, those that the facts rule out among them."""

    def __init__(self, question: Question, knowledge: Knowledge, fits: Mapping[str, Fit], book: RuleBook) -> None:
        self._question, self._knowledge, self._fits, self._book = question, knowledge, fits, book
        self._names = book.lists["procedures"]
        self._features: dict[str, Features] = defaultdict(lambda: defaultdict(float))
        self._explains: dict[str, set[int]] = defaultdict(set)
        words = {token.text for token in question.tokens}
        self._asks_meaning = not words.isdisjoint(grammar.ASKING_MEANING)
        self._asks_action = not words.isdisjoint(grammar.ASKING_ACTION)
        self.rarity: dict[int, float] = {}
        """How telling each known word of the question is."""
        keys = [
            key for key in keys_of(question.passage, question.language) if not question.chatter >= set(key.positions)
        ]
        postings = book.postings.some(key.text for key in keys)
        keys = [key for key in keys if key.text in postings]
        for text in dict.fromkeys(key.text for key in keys if key.kind != "pair"):
            for number, share in zip(postings[text].procedures, postings[text].title, strict=True):
                if share:
                    self._features[self._names[number]]["title share"] += share / FULL
        self._weigh_words([key for key in keys if key.kind in _KIND_WEIGHT], postings)
        for kind in ("pair", "denial"):
            for text in dict.fromkeys(key.text for key in keys if key.kind == kind):
                self._add(kind, postings[text])
        for found in book.postings.some(self._fact_keys()).values():
            self._add("fact", found)
        self._weigh_cues()
        for name, fit in fits.items():
            if fit.exact and (found_in := book.postings.get(value_key(ASPECT, name))):
                for number in found_in.procedures:
                    self._features[self._names[number]]["aspect exact"] = 1.0
        shortlist = sorted(self._features, key=lambda name: -_score(self._features[name]))[:_SHORTLIST]
        outlines = book.outlines.some(shortlist).values()
        self.candidates = sorted(map(self.candidate, outlines), key=lambda candidate: -candidate.score)

    def candidate(self, outline: Outline) -> Candidate:
        features = dict(self._features[outline.name])
        trigger, scope = self._knowledge.residue(outline.trigger), self._knowledge.residue(outline.scope)
        ruled_out = NEVER in (trigger, scope) or self._knowledge.supposing(all_of([trigger, scope])) is None
        if not ruled_out:
            features["trigger open"] = len(conjuncts(trigger))
            features["trigger holds"] = float(trigger == ALWAYS and outline.trigger != ALWAYS)
            features["scope open"] = float(scope != ALWAYS)
            features["scope holds"] = float(scope == ALWAYS and outline.scope != ALWAYS)
        fitting = [self._fits[name].strength for name in outline.aspects if name in self._fits]
        features["aspect fit"] = max(0.0, max(fitting, default=0.0))
        features["aspect misfit"] = float(bool(outline.aspects and self._fits and not fitting))
        features["size"] = log1p(len(outline.provisions))
        features["informative"] = outline.informative
        features["informative, meaning asked"] = outline.informative * self._asks_meaning
        features["informative, action asked"] = outline.informative * self._asks_action
        stated = {claim.fact for claim in self._knowledge.stated}
        features["facts used"] = log1p(len(stated & outline.facts))
        explains = frozenset(self._explains[outline.name])
        features["coverage"] = sum(self.rarity.get(p, 0.0) for p in explains) / (sum(self.rarity.values()) or 1.0)
        return Candidate(outline, _score(features), features, ruled_out, explains)

    def _weigh_words(self, keys: Sequence[Key], postings: Mapping[str, Postings]) -> None:
        """Each word counts once per procedure, by the best of its form, its stem and its terms."""
        question = self._question
        by_word: dict[str, dict[str, float]] = defaultdict(dict)
        places: dict[str, set[int]] = defaultdict(set)
        for key in keys:
            words = [p for p in key.positions if not question.tokens[p].glue] or list(key.positions)
            for position in words:
                weight = _KIND_WEIGHT[key.kind] * postings[key.text].rarity / sqrt(len(words))
                if key.kind != "term" and question.is_stop_word(position):
                    weight *= _STOP_WORD_WEIGHT
                word = question.tokens[position].text
                by_word[word][key.text] = max(weight, by_word[word].get(key.text, 0.0))
                places[word].add(position)
        for word, weights in by_word.items():
            heading: dict[int, float] = defaultdict(float)
            body: dict[int, float] = defaultdict(float)
            for text, weight in weights.items():
                found, unit = postings[text], weight / FULL
                for number, in_heading, in_body in zip(found.procedures, found.heading, found.body, strict=True):
                    heading[number] = max(heading[number], unit * in_heading)
                    body[number] = max(body[number], unit * in_body)
            self.rarity[min(places[word])] = max(weights.values())
            asked = question.tokens[max(places[word])].clause == question.tokens[-1].clause
            for number, strength in heading.items():
                name = self._names[number]
                features = self._features[name]
                features["word heading"] += strength
                features["word body"] += body[number]
                features["word anywhere"] += max(strength, body[number])
                features["word in last clause"] += asked * max(strength, body[number])
                self._explains[name] |= places[word]

    def _add(self, kind: str, postings: Postings) -> None:
        for number, heading, body in zip(postings.procedures, postings.heading, postings.body, strict=True):
            features = self._features[self._names[number]]
            features[f"{kind} heading"] += postings.rarity * heading / FULL
            features[f"{kind} body"] += postings.rarity * body / FULL

    def _fact_keys(self) -> Iterator[str]:
        yield from map(value_key, self._knowledge.quantities)
        for fact, values in self._knowledge.choices.items():
            if len(values) <= 2:
                yield from (value_key(fact, value) for value in sorted(values))

    def _weigh_cues(self) -> None:
        passage = self._question.passage
        cues = [pattern for pattern in self._question.patterns if pattern.kind == "cue"]
        hits: dict[str, list[int]] = defaultdict(list)
        for cue in cues:
            if any(not match.denied for match in passage.matches(cue)):
                hits[cue.subject].append(sum(map(len, cue.parts + cue.context)))
            elif passage.has_parts_of(cue):
                self._features[cue.subject]["cue scattered"] = 1.0
        for name, sizes in hits.items():
            self._features[name].update(
                {"cue": 1.0, "cue count": log1p(len(sizes)), "cue size": min(max(sizes), 4), "cue alone": 1 / len(hits)}
            )


def _score(features: Features) -> float:
    return sum(WEIGHTS[name] * value for name, value in features.items())
