"""The official labels of a book that our copy numbers otherwise."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from prontuario.audit.checks import Flaw, check
from prontuario.audit.evidence import Evidence, book_of, section_of
from prontuario.audit.vocabulary import roots
from prontuario.model import Provision

_NUMBERED = re.compile(r"(?P<article>[^/+]+)/(?P<comma>\d+)")
_SAME_SUBJECT = 0.23
_FAR_BEYOND = 100


class _Labelled(NamedTuple):
    cite: str
    article: str
    comma: int

    @property
    def label(self) -> str:
        return f"{self.article}/{self.comma}"

    @property
    def chapter(self) -> str:
        return self.cite.partition(".")[0]


@check("books", "warning", "Cite the point by our copy's number, and check the label in the official text.")
def label_out_of_sequence(evidence: Evidence) -> Iterator[Flaw]:
    labelled = _labelled(evidence)
    for _, group in groupby(labelled, lambda one: section_of(one.cite)):
        section = list(group)
        yield from _changes_of_article(section, labelled)
        yield from _strays(section)
    yield from _far_beyond(labelled)


@check("books", "warning", "Cite the point by our copy's number: the label belongs to only one of the two.")
def label_reused(evidence: Evidence) -> Iterator[Flaw]:
    """Within a chapter a comma is often split over several points, so only different chapters are compared."""
    bearers: dict[tuple[str, str], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for one in _labelled(evidence):
        bearers[book_of(one.cite), one.label][one.chapter].append(one.cite)
    for (_, label), chapters in bearers.items():
        for some, others in combinations(chapters.values(), 2):
            if not any(_same_subject(one, other, evidence) for one in some for other in others):
                yield Flaw((*some, *others), f"The label {label} stands on two different subjects.", detail=label)


@check("books", "info", "Look its source up in the official text before citing it.", needs_text=True)
def label_missing(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        before = evidence.passages.get(evidence.before.get(provision.cite, ""))
        if not passage.labels and before and before.labels and section_of(before.cite) == section_of(passage.cite):
            message = f"It has no label, though the point before it has ({before.labels[-1]})."
            yield Flaw((provision.cite,), message)


def _labelled(evidence: Evidence) -> list[_Labelled]:
    """The provisions that have one label, of an article and a plain comma."""

    def labels(provision: Provision) -> tuple[str, ...]:
        return provision.official + provision.borrowed_from

    single = ((p.cite, _NUMBERED.fullmatch(labels(p)[0])) for p in evidence.provisions.values() if len(labels(p)) == 1)
    return [_Labelled(cite, match["article"], int(match["comma"])) for cite, match in single if match]


def _changes_of_article(section: list[_Labelled], labelled: list[_Labelled]) -> Iterator[Flaw]:
    """The count of commi runs on while the article changes, to one whose commi don't lead up to there."""
    for place, (last, first) in enumerate(pairwise(section), start=1):
        if first.article == last.article or first.comma != last.comma + 1:
            continue
        others = [one for one in labelled if book_of(one.cite) == book_of(first.cite) and one.chapter != first.chapter]
        theirs = {one.comma for one in others if one.article == first.article}
        ours = {one.comma for one in labelled if one.article == first.article and one.chapter == first.chapter}
        if first.comma in theirs or last.comma not in theirs | ours:
            run = list(next(groupby(section[place:], lambda one: one.article))[1])
            printed = ", ".join(dict.fromkeys(one.label for one in run))
            message = (
                f"The labels {printed} follow {last.label}, and continue its count: art. {last.article} may be meant."
            )
            yield Flaw((*(one.cite for one in run), last.cite), message, detail=first.label)


def _strays(section: list[_Labelled]) -> Iterator[Flaw]:
    for before, one, after in zip(section, section[1:], section[2:], strict=False):
        in_a_run = before.article == one.article == after.article and after.comma == before.comma + 1
        if in_a_run and not before.comma - 1 <= one.comma <= after.comma + 1:
            message = f"The label {one.label} stands between {before.label} and {after.label}."
            yield Flaw((one.cite, before.cite, after.cite), message, detail=one.label)


def _far_beyond(labelled: list[_Labelled]) -> Iterator[Flaw]:
    for _, group in groupby(labelled, lambda one: book_of(one.cite)):
        numbered = sorted((int(digits[0]), one) for one in group if (digits := re.match(r"\d+", one.article)))
        for (below, _), (number, one) in pairwise(numbered[-2:]):
            if number > below + _FAR_BEYOND:
                message = f"The label {one.label} names an article far beyond all the others."
                yield Flaw((one.cite,), message, detail=one.label)


def _same_subject(one: str, other: str, evidence: Evidence) -> bool:
    words = (roots(evidence.words_of(evidence.provisions[cite])) for cite in (one, other))
    return evidence.vocabulary.likeness(*words) >= _SAME_SUBJECT
