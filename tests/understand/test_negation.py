"""Sentences generated from every fact's patterns: a denied or doubted value must never be read as stated."""

from collections import defaultdict
from itertools import permutations

import pytest

from prontuario.conditions import Is
from prontuario.model import ASPECT
from prontuario.understand.grammar import GLUE, NEGATORS
from prontuario.understand.question import Question
from prontuario.understand.statements import read_statements
from prontuario.understand.tokens import uninflected


class Speaker:
    """Spells a pattern out in words that match it."""

    def __init__(self, book):
        self._words = {uninflected(word): word for word in book.words}
        self._phrases = {}
        for patterns in book.term_patterns.values():
            for pattern in patterns:
                if all(slot.polarity == "plain" and slot.keys[0][0] != "@" for slot in pattern.parts[0]):
                    self._phrases.setdefault("@" + pattern.subject, pattern.parts[0])

    def says(self, phrases):
        return " ".join(self._word(slot.keys[0]) for phrase in phrases for slot in phrase)

    def _word(self, key):
        if key in self._phrases:
            return self.says([self._phrases[key]])
        if key.endswith("*"):
            return key[:-1]
        return key[1:] if key[0] == "=" else self._words.get(key, key)


def stated(text, fact, book):
    claims = (statement.claim for statement in read_statements(Question(text, book), book.facts))
    return [claim.values for claim in claims if isinstance(claim, Is) and claim.fact == fact]


@pytest.fixture(scope="module")
def sentences(book):
    """For each fact and value: the context and the words of each pattern that states it with no negation of its own."""
    speaker, found = Speaker(book), defaultdict(lambda: defaultdict(list))
    for pattern in dict.fromkeys(pattern for patterns in book.patterns.values() for pattern in patterns):
        plain = all(slot.polarity == "plain" for part in pattern.parts for slot in part)
        opens_with_glue = pattern.parts[0][0].keys[0].lstrip("=") in GLUE
        if pattern.kind == "says" and plain and not opens_with_glue and pattern.subject != ASPECT:
            context, words = speaker.says(sum(pattern.context, ())), speaker.says(pattern.parts)
            readings = [stated(text, pattern.subject, book) for text in (context, f"{context}, {words}")]
            if readings == [[], [{pattern.value}]] and NEGATORS.isdisjoint(words.split()):
                found[pattern.subject][pattern.value].append((context, words))
    return found


def each(sentences):
    return [(fact, value, *said) for fact, values in sentences.items() for value, all in values.items() for said in all]


def test_most_facts_yield_a_sentence(sentences, book):
    spoken_of = {p.subject for patterns in book.patterns.values() for p in patterns if p.kind == "says"}
    assert len(sentences) > 0.85 * len(spoken_of)


@pytest.mark.parametrize("doubt", ["non so se", "I don't know whether"])
def test_a_doubted_value_is_not_read(sentences, book, doubt):
    assert [
        words for fact, _, context, words in each(sentences) if stated(f"{context}, {doubt} {words}", fact, book)
    ] == []


def test_a_negation_in_another_clause_leaves_the_value_stated_or_unread(sentences, book):
    flipped = [
        words
        for fact, value, context, words in each(sentences)
        if any(value not in values for values in stated(f"{context}, non piove ma {words}", fact, book))
    ]
    assert flipped == []


def test_a_denied_value_is_not_read_as_stated(sentences, book):
    misread = [
        (fact, words)
        for fact, value, context, words in each(sentences)
        if {value} in stated(f"{context}, non {words}", fact, book)
    ]
    assert misread == []


def test_not_x_but_y_never_reads_x(sentences, book):
    misread = [
        (fact, text)
        for fact, values in sentences.items()
        for x, y in permutations(values, 2)
        for (context, denied), (more, meant) in [(min(values[x], key=shortest), min(values[y], key=shortest))]
        if {x} in stated(text := f"{context}, {more}, non {denied} ma {meant}", fact, book)
    ]
    assert misread == []


def shortest(said):
    return len(" ".join(said).split())
