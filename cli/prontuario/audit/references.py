"""Where the references in the imported text lead."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from prontuario.audit.evidence import Evidence, book_of
from prontuario.copies.records import Passage, Reference
from prontuario.model import Provision, lies_within

_LABEL = re.compile(r"(?:art\.)?(?P<article>(?:all\.[ivx]+)|\d+[a-z]*)(?:/(?P<comma>\d+(?:[a-z]{3,})?))?")


class Label(NamedTuple):
    """An official article and comma, such as 49/6bis. A letter or a note after it is left out."""

    article: str
    comma: str | None

    def __str__(self) -> str:
        return "/".join(filter(None, self)).replace("all.i", "All.I")


def label_of(printed: str) -> Label | None:
    match = _LABEL.match(printed.lower())
    return Label(match["article"], match["comma"]) if match else None


def named(reference: Reference) -> str:
    return f"{reference.book} {'art. ' if reference.official else ''}{reference.target}"


def targets(reference: Reference, evidence: Evidence) -> list[Provision]:
    """The provisions that a reference into one of our books leads to."""
    if not reference.official:
        return evidence.within(f"{reference.book} {reference.target}")
    wanted = label_of(reference.target)
    return [
        provision
        for provision in evidence.within(reference.book)
        for label in map(label_of, provision.official)
        if wanted and label and label.article == wanted.article and wanted.comma in (None, label.comma)
    ]


def inward(evidence: Evidence) -> Iterator[tuple[Provision, Passage, Reference]]:
    """The references that the imported text makes to books that we hold."""
    for provision, passage in evidence.printed():
        yield from ((provision, passage, reference) for reference in passage.references if not reference.outside)


def is_listed(reference: Reference, entries: tuple[str, ...]) -> bool:
    """Whether one of these references, which are free text, has all the reference's numbers."""
    numbers = set(re.findall(r"\d+", reference.target))
    return any(numbers <= _numbers_of(entry) for entry in entries)


def _numbers_of(entry: str) -> set[str]:
    spans = (range(int(first), int(last)) for first, last in re.findall(r"\b(\d{1,3})-(\d{1,3})\b", entry))
    return {*re.findall(r"\d+", entry), *(str(number) for span in spans for number in span)}


def overlap(one: str, other: str) -> bool:
    return book_of(one) == book_of(other) and (lies_within(one, other) or lies_within(other, one))
