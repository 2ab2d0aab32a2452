"""What our copies lack."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from prontuario.audit.checks import Flaw, check
from prontuario.audit.evidence import Evidence, book_of, section_of
from prontuario.audit.references import label_of

_LONGEST_GAP = 3
"""A longer gap in the numbers is an excerpt's, which never meant to have what lies between."""


@check("books", "warning", "Get a whole copy: a rule may stand there that no answer gives.")
def missing_comma(evidence: Evidence) -> Iterator[Flaw]:
    sections: dict[str, dict[int, str]] = defaultdict(dict)
    for cite in (*evidence.provisions, *evidence.book.divisions):
        if number := re.search(r"[ .](\d+)$", cite):
            sections[section_of(cite)][int(number[1])] = cite
    for section, numbered in sections.items():
        for missing, beside in _gaps(numbered):
            if len(missing) <= _LONGEST_GAP:
                names = ", ".join(f"{section}{'.' if ' ' in section else ' '}{number}" for number in missing)
                yield Flaw(beside, f"The numbering skips {names}.", detail=names)


@check("books", "info", "Check in the official text whether it was repealed or left out.")
def missing_official_comma(evidence: Evidence) -> Iterator[Flaw]:
    articles: dict[tuple[str, str], dict[int, str]] = defaultdict(dict)
    for provision in evidence.provisions.values():
        for label in filter(None, map(label_of, provision.official)):
            if label.comma and label.comma.isdecimal():
                articles[book_of(provision.cite), label.article].setdefault(int(label.comma), provision.cite)
    for (_, article), numbered in articles.items():
        for missing, beside in _gaps(numbered):
            if len(missing) <= _LONGEST_GAP:
                names = ", ".join(f"{article}/{number}" for number in missing)
                yield Flaw(beside, f"No point bears the official label {names}.", detail=names)


@check("books", "warning", "Get a whole copy: the footnote may hold a formula or an exception.", needs_text=True)
def missing_footnote(evidence: Evidence) -> Iterator[Flaw]:
    for cite, passage in evidence.passages.items():
        if lost := [f"({note.number})" for note in passage.footnotes if note.text is None]:
            yield Flaw((cite,), f"The text calls footnote {' and '.join(lost)}, which our copy lost.")


@check("books", "warning", "Take the words from a whole copy or from the printed form; never compose them.")
def missing_formula(evidence: Evidence) -> Iterator[Flaw]:
    for provision in evidence.provisions.values():
        if lost := [step for step in evidence.steps_under(provision) if step.message == "lost"]:
            messages = "a message" if len(lost) == 1 else f"{len(lost)} messages"
            yield Flaw((provision.cite,), f"It fixes the words of {messages}, and our copy lost them.")


def _gaps(numbered: Mapping[int, str]) -> Iterator[tuple[range, tuple[str, ...]]]:
    """The numbers that a count from 1 skips, each run with the provisions beside it."""
    last = 0
    for number in sorted(numbered):
        if number > last + 1:
            yield range(last + 1, number), tuple(dict.fromkeys(numbered[n] for n in (last, number) if n in numbered))
        last = number
