"""Passages that say nearly the same, and differ where it matters."""

import re
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import combinations
from typing import NamedTuple

from rapidfuzz import fuzz, process

from prontuario.audit.checks import Flaw, check, quoted
from prontuario.audit.encoding.solver import case_where
from prontuario.audit.evidence import Evidence, book_of
from prontuario.audit.numerals import numerals, without_citations
from prontuario.audit.vocabulary import roots
from prontuario.conditions import Is, all_of, conjuncts
from prontuario.copies.records import Modal
from prontuario.model import ASPECT
from prontuario.understand.tokens import number_text
from prontuario.walk.walker import Visit

_WORD = re.compile(r"\d+(?:[.,]\d+)*[ª°]?|[^\W\d_]+")
_Words = list[re.Match[str]]
_SHORTEST = 7
_NEAR_IDENTICAL = 82
"""Per cent of words in the same order."""
_ALIKE = 0.75
_SAME_START = 5
_FILLERS = frozenset({"essere", "venire", "sempre", "anche", "comunque", "inoltre"})


class _Rule(NamedTuple):
    cite: str
    modal: Modal
    sentence: str

    @property
    def action(self) -> list[str]:
        return self.sentence.partition(self.modal.written)[2].split()


@check("books", "warning", "Ask the books' owners which value holds; until then keep to the safer one.")
def conflicting_values(evidence: Evidence) -> Iterator[Flaw]:
    """Within one procedure, two values are a fault of the encoding, and `two-values` finds them."""
    giving: dict[str, list[Visit]] = defaultdict(list)
    for visit in (visit for visits in evidence.visits.values() for visit in visits if visit.step.measure):
        giving[visit.step.measure or ""].append(visit)
    for measure, visits in giving.items():
        for one, other in combinations(visits, 2):
            cites = (one.step.provisions[0], other.step.provisions[0])
            rivals = one.step.amount != other.step.amount and one.procedure != other.procedure and len(set(cites)) > 1
            if rivals and case_where(all_of([*one.open, *other.open]), evidence.nothing_known):
                amounts = " and ".join(number_text(visit.step.amount or 0) for visit in (one, other))
                yield Flaw(cites, f"They fix q:{measure} at {amounts} for the same case.", detail=amounts)


@check("books", "warning", "Find which is the slip or the later rule; till then keep to the safer.", needs_text=True)
def twins_differ_in_number(evidence: Evidence) -> Iterator[Flaw]:
    clauses = [
        (provision.cite, words)
        for provision, passage in evidence.printed()
        for clause in without_citations(";".join(passage.sentences), "it").split(";")
        if provision.kind != "figure" and len(words := list(_WORD.finditer(clause))) >= _SHORTEST
    ]
    texts = [_spelt(words) for _, words in clauses]
    scores = process.cdist(texts, texts, scorer=fuzz.ratio, score_cutoff=_NEAR_IDENTICAL, dtype="uint8")
    for first, second in zip(*scores.nonzero(), strict=True):
        (one, ours), (other, theirs) = clauses[first], clauses[second]
        if first < second and one != other and not _are_two_cases(one, other, evidence):
            for context, numbers in _swapped_numbers(ours, theirs):
                message = f"The first has {numbers[0]} where the second has {numbers[1]}: {quoted(context)}"
                yield Flaw((one, other), message, detail="/".join(numbers))


@check("books", "warning", "Ask the books' owners whether it is a duty; until then keep to the safer.", needs_text=True)
def twins_differ_in_force(evidence: Evidence) -> Iterator[Flaw]:
    by_verb: dict[frozenset[str], list[_Rule]] = defaultdict(list)
    for provision, passage in evidence.printed():
        for modal in passage.modals:
            if sum(other.sentence == modal.sentence for other in passage.modals) == 1:
                rule = _Rule(provision.cite, modal, passage.sentences[modal.sentence])
                by_verb[roots(next((word for word in rule.action if word not in _FILLERS), ""))].append(rule)
    for one, other in (pair for rules in by_verb.values() for pair in combinations(rules, 2)):
        if one.cite != other.cite and one.modal.force != other.modal.force and _say_the_same(one, other, evidence):
            first, second = (
                quoted(" ".join([rule.modal.written, *rule.action[:_SAME_START]])) for rule in (one, other)
            )
            message = f"The first says {first} where the second says {second}."
            yield Flaw((one.cite, other.cite), message, detail=f"{one.modal.force}/{other.modal.force}")


def _spelt(words: _Words) -> list[str]:
    return [word[0].lower() for word in words]


def _swapped_numbers(ours: _Words, theirs: _Words) -> Iterator[tuple[str, tuple[str, str]]]:
    """Where one has a number in place of the other's: the words around it, and the two numbers."""
    matcher = SequenceMatcher(None, _spelt(ours), _spelt(theirs), autojunk=False)
    for change, start, end, other_start, other_end in matcher.get_opcodes():
        one, other = (_plain_numbers(_spelt(words)) for words in (ours[start:end], theirs[other_start:other_end]))
        if change == "replace" and one and other and one != other:
            around = ours[max(start - 4, 0) : end + 2]
            yield around[0].string[around[0].start() : around[-1].end()], (one, other)


def _plain_numbers(words: list[str]) -> str:
    return ", ".join(number_text(n.value) for n in numerals(" ".join(words), "it") if not n.ordinal)


def _are_two_cases(one: str, other: str, evidence: Evidence) -> bool:
    """A book describes each aspect of a series in the same words, each with its own number."""

    def aspects(cite: str) -> set[str]:
        own = (step for step in evidence.steps_under(evidence.provisions[cite]) if step.provisions[0] == cite)
        named = (claim for step in own for claim in conjuncts(step.when) if isinstance(claim, Is))
        return {value for claim in named if claim.fact == ASPECT for value in claim.values}

    ours, theirs = aspects(one), aspects(other)
    return book_of(one) == book_of(other) and bool(ours and theirs) and ours != theirs


def _say_the_same(one: _Rule, other: _Rule, evidence: Evidence) -> bool:
    """Apart from the modal verb. "Not before" and "only after" differ in it, and mean the same."""
    if any("prima" in a.action and "dopo" in b.action for a, b in ((one, other), (other, one))):
        return False
    same_start = len(one.action) >= _SAME_START and one.action[:_SAME_START] == other.action[:_SAME_START]
    return same_start or evidence.vocabulary.likeness(roots(one.sentence), roots(other.sentence)) >= _ALIKE
