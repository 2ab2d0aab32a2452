"""References that lead nowhere, or not where they should."""

import re
from collections.abc import Iterator

from prontuario.audit.checks import Flaw, check
from prontuario.audit.evidence import Evidence, book_of, node_of, section_of
from prontuario.audit.references import inward, is_listed, named, targets
from prontuario.audit.vocabulary import roots
from prontuario.copies.records import Passage, Reference
from prontuario.model import Provision

_SIGNPOSTS = roots("punto comma articolo precedente successivo cui modalità previsto")
_WORDS_BEFORE, _WORDS_AFTER = 16, 5
_STRANGER, _UNRELATED, _RELATED = 0.06, 0.3, 0.4
"""Shares of the words around a reference that a provision has."""


@check("books", "warning", "Ask the book's owner which provision is meant; follow none until then.")
def dangling_reference(evidence: Evidence) -> Iterator[Flaw]:
    for provision, missing in _dangling(evidence):
        yield Flaw((provision.cite,), f"It cites {missing}, which our copy does not have.", detail=missing)


@check("books", "warning", "Ask the book's owner what has taken the repealed provision's place.")
def repealed_reference(evidence: Evidence) -> Iterator[Flaw]:
    for provision in evidence.provisions.values():
        for cite in _cited(provision, evidence):
            if {target.kind for target in evidence.within(cite)} == {"repealed"}:
                yield Flaw((provision.cite, cite), f"It cites {cite}, which was repealed.")


@check("books", "warning", "Read it as a slip for a neighbouring point, and tell the book's owner.")
def self_reference(evidence: Evidence) -> Iterator[Flaw]:
    for provision in evidence.provisions.values():
        if provision.cite in _cited(provision, evidence):
            yield Flaw((provision.cite,), "It cites itself.")


@check(
    "books", "warning", "Do not follow it: look the number up in the edition of the citing text's day.", needs_text=True
)
def stale_reference(evidence: Evidence) -> Iterator[Flaw]:
    """A book that cites provisions which another lacks was written for another edition of it."""
    renumbered = {(book_of(p.cite), book_of(missing)): missing for p, missing in _dangling(evidence)}
    stale: dict[tuple[str, str], list[Provision]] = {}
    for provision, passage, reference in inward(evidence):
        own = book_of(provision.cite)
        if own != reference.book and (own, reference.book) in renumbered:
            found = targets(reference, evidence)
            if found and max(_fit(reference, passage, target, evidence) for target in found) < _UNRELATED:
                stale.setdefault((provision.cite, reference.written), []).extend(found)
    for (cite, written), found in stale.items():
        proof = renumbered[book_of(cite), book_of(found[0].cite)]
        message = (
            f"«{written}» leads to provisions on another subject. "
            f"{book_of(cite)} was written for another edition: it also cites {proof}, which is gone."
        )
        yield Flaw((cite, *(target.cite for target in found)), message, (node_of(cite),), written)


@check("books", "warning", "Read both provisions; if the neighbour is meant, tell the book's owner.", needs_text=True)
def misdirected_reference(evidence: Evidence) -> Iterator[Flaw]:
    after = {previous: cite for cite, previous in evidence.before.items()}
    for provision, passage, reference in inward(evidence):
        cite = named(reference)
        alone = sum(other.written == reference.written for other in passage.references) == 1
        if alone and cite in evidence.passages and cite in evidence.provisions:
            if _fit(reference, passage, evidence.provisions[cite], evidence) >= _STRANGER:
                continue
            for other in filter(None, (evidence.before.get(cite), after.get(cite))):
                fits = _fit(reference, passage, evidence.provisions[other], evidence) >= _RELATED
                if fits and other != provision.cite and section_of(other) == section_of(cite):
                    message = f"«{reference.written}» has nothing of the citing sentence's subject, and {other} has."
                    yield Flaw((provision.cite, cite, other), message, (node_of(provision.cite),), cite)


@check("books", "info", "Read it in that text: no answer covers what it says.")
def outside_reference(evidence: Evidence) -> Iterator[Flaw]:
    for provision in evidence.provisions.values():
        if provision.cites_outside:
            yield Flaw((provision.cite,), f"It cites texts that we lack: {'; '.join(provision.cites_outside)}.")


def _dangling(evidence: Evidence) -> Iterator[tuple[Provision, str]]:
    """Those that the graph records, then any others in the text."""
    for provision in evidence.provisions.values():
        yield from ((provision, missing) for missing in provision.cites_missing)
    for provision, _, reference in inward(evidence):
        recorded = is_listed(reference, provision.cites_missing + provision.cites_outside)
        if not recorded and not targets(reference, evidence):
            yield provision, named(reference)


def _cited(provision: Provision, evidence: Evidence) -> list[str]:
    """A reference to one of the provision's own letters is no reference to itself."""
    passage = evidence.passages.get(provision.cite)
    printed = (r for r in passage.references if not r.outside) if passage else ()
    inside = (named(r) for r in printed if not (r.items and named(r) == provision.cite))
    return list(dict.fromkeys((*provision.cites, *inside)))


def _fit(reference: Reference, passage: Passage, target: Provision, evidence: Evidence) -> float:
    sentence = next((sentence for sentence in passage.sentences if reference.written in sentence), "")
    before, _, after = sentence.partition(reference.written)
    around = " ".join([*before.split()[-_WORDS_BEFORE:], *after.split()[:_WORDS_AFTER]])
    words = roots(re.sub(r"\d", "", around)) - _SIGNPOSTS
    return evidence.vocabulary.share(words, roots(evidence.words_of(target)))
