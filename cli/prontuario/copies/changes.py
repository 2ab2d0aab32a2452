"""What an edition changes, and which steps and formulas that puts in doubt."""

from collections import Counter
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any, Literal

from prontuario.base.rulebook import RuleBook
from prontuario.copies import store
from prontuario.copies.fingerprints import fingerprint, said
from prontuario.copies.numbering import order
from prontuario.copies.records import CALL, CUT, Edition, Passage
from prontuario.model import Language

Status = Literal["changed", "added", "removed"]
Fingerprints = Mapping[str, str | None]
"""By citation. None stands for a provision that was encoded without one."""
_CONTEXT = 6


def encoded_fingerprints(code: str, book: RuleBook) -> Fingerprints:
    cites = [cite for cite in dict.fromkeys([*book.provisions, *book.fingerprints]) if cite.split()[0] == code]
    known = book.fingerprints.some(cites)
    return {cite: known.get(cite) for cite in cites}


def compare(old: Fingerprints, new: Fingerprints) -> dict[str, Status]:
    """The provisions that differ, in the book's order."""
    statuses: dict[str, Status] = {}
    for cite in sorted({*old, *new}, key=lambda cite: (order(cite.partition(" ")[2]), cite)):
        if cite not in new:
            statuses[cite] = "removed"
        elif cite not in old:
            statuses[cite] = "added"
        elif old[cite] not in (None, new[cite]):
            statuses[cite] = "changed"
    return statuses


def unchecked(old: Fingerprints, new: Fingerprints) -> list[str]:
    return [cite for cite, digest in old.items() if digest is None and cite in new]


def difference(edition: Edition, against: Edition | None, book: RuleBook, language: Language) -> dict[str, Any]:
    """What `diff` prints for an edition: against another one or, without that, against the text that was encoded."""
    after = store.passages_of(edition)
    new = _fingerprints(after)
    if against:
        before = store.passages_of(against)
        old = _fingerprints(before)
    else:
        old = encoded_fingerprints(edition.book, book)
        before = _as_encoded(edition.book, old)
    statuses = compare(old, new)
    moves = _moves(statuses, old, new)
    origins = {target: cite for cite, target in moves.items()}
    return {
        "book": edition.book,
        "edition": edition.name,
        "against": against and against.name,
        "unchanged": sum(old.get(cite) == digest for cite, digest in new.items()),
        "unchecked": unchecked(old, new),
        "changes": [
            {
                "cite": cite,
                "status": status,
                "moved_to": moves.get(cite),
                "moved_from": origins.get(cite),
                "words": changed_words(before[cite], after[cite]) if cite in before and cite in after else None,
                "text": after[cite].full_text if cite in after else None,
                **_in_doubt(cite, book, language),
            }
            for cite, status in statuses.items()
        ],
    }


def changed_words(before: Passage, after: Passage) -> list[dict[str, str]]:
    """Each place where the words differ, with a few words on either side."""
    old, new = _words(before), _words(after)
    matcher = SequenceMatcher(None, list(map(said, old)), list(map(said, new)), autojunk=False)
    return [
        {
            "before": " ".join(new[max(0, start - _CONTEXT) : start]),
            "old": " ".join(old[old_start:old_end]),
            "new": " ".join(new[start:end]),
            "after": " ".join(new[end : end + _CONTEXT]),
        }
        for kind, old_start, old_end, start, end in matcher.get_opcodes()
        if kind != "equal"
    ]


def _words(passage: Passage) -> Sequence[str]:
    return [word for word in CALL.sub("", passage.full_text).replace(CUT, " ").split() if said(word)]


def _fingerprints(passages: Mapping[str, Passage]) -> Fingerprints:
    return {cite: fingerprint(passage) for cite, passage in passages.items()}


def _as_encoded(code: str, encoded: Fingerprints) -> dict[str, Passage]:
    """We ship no text, but any imported edition may have a provision in the very words that were encoded."""
    return {
        cite: passage
        for edition in store.editions_of(code)
        for cite, passage in store.passages_of(edition).items()
        if fingerprint(passage) == encoded.get(cite)
    }


def _moves(statuses: Mapping[str, Status], old: Fingerprints, new: Fingerprints) -> dict[str, str]:
    """Where the text of a provision now stands under another number, and under only one."""
    counts = Counter(new[cite] for cite in statuses if cite in new)
    now = {new[cite]: cite for cite in statuses if cite in new and counts[new[cite]] == 1}
    return {cite: now[old[cite]] for cite in statuses if old.get(cite) in now}


def _in_doubt(cite: str, book: RuleBook, language: Language) -> dict[str, Any]:
    """The formulas that a provision prints, its steps, and the steps elsewhere that use those formulas."""
    formulas = {wording.name: wording for wording in book.wordings.values() if cite in wording.cites}
    provision = book.provisions.get(cite)
    steps = book.steps.some(provision.steps if provision else ())
    if lent := {name for name, wording in formulas.items() if wording.cites[0] == cite}:
        steps |= {step.name: step for step in book.steps.values() if lent.intersection(step.wordings)}
    return {
        "steps": [{"id": step.name, "text": step.text[language], "cites": step.cites} for step in steps.values()],
        "wordings": [{"name": name, "title": wording.title[language]} for name, wording in formulas.items()],
    }
