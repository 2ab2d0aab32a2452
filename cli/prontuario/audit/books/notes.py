"""What only a reader could see: the editorial notes and the errata of kb/."""

from collections.abc import Iterator

from prontuario.audit.checks import Flaw, check
from prontuario.audit.evidence import Evidence


@check("books", "warning", "Ask the books' owners which rule holds; answers show both.", editorial=True)
def noted_clash(evidence: Evidence) -> Iterator[Flaw]:
    return _notes("clash", evidence)


@check("books", "warning", "Read it as the note says, and tell the book's owner.", editorial=True)
def noted_fault(evidence: Evidence) -> Iterator[Flaw]:
    return _notes("fault", evidence)


@check("books", "warning", "Get a whole copy of the book.", editorial=True)
def noted_gap(evidence: Evidence) -> Iterator[Flaw]:
    return _notes("gap", evidence)


@check("books", "info", "Have the book's owner or the local instructions settle the reading.", editorial=True)
def noted_doubt(evidence: Evidence) -> Iterator[Flaw]:
    return _notes("doubt", evidence)


@check("books", "warning", "Check the text in force.", editorial=True)
def noted_caution(evidence: Evidence) -> Iterator[Flaw]:
    return _notes("caution", evidence)


@check("books", "info", "Check the mended formula against a clean copy or the printed form.", editorial=True)
def erratum(evidence: Evidence) -> Iterator[Flaw]:
    return _notes("erratum", evidence)


def _notes(kind: str, evidence: Evidence) -> Iterator[Flaw]:
    for note in evidence.book.notes.values():
        if note.kind == kind:
            change = f"«{note.printed}» → «{note.mended}». " if note.printed and note.mended else ""
            yield Flaw(note.cites, change + note.text.en, (f"n:{note.name}",))
