"""Put the imported text beside what `show` and `ask` give."""

import re
from collections.abc import Iterable, Sequence

from prontuario.answer import Answer
from prontuario.base.rulebook import RuleBook
from prontuario.catalogue import Entry, provision_in_full
from prontuario.citations import resolve
from prontuario.copies import store
from prontuario.copies.doubts import provisions_of
from prontuario.errors import InputError
from prontuario.model import Language, Provision, Text


def shown_with_text(citation: str, book: RuleBook, language: Language) -> list[Entry]:
    """The provisions that a citation names, in full. It may name one that only the user's copy has."""
    try:
        provisions = resolve(citation, book)
    except InputError:
        provisions = [_not_encoded(cite) for cite in store.passages() if _spelling(cite) == _spelling(citation)]
        if not provisions:
            raise
    texts = texts_of([provision.cite for provision in provisions], book)
    return [provision_in_full(p, book, language) | text for p, text in zip(provisions, texts, strict=True)]


def texts_behind(answer: Answer, book: RuleBook) -> list[Entry]:
    return texts_of(list(dict.fromkeys(cite for step in answer.steps for cite in provisions_of(step))), book)


def texts_of(cites: Sequence[str], book: RuleBook) -> list[Entry]:
    """`in_copy` is null until the book is imported, then `same`, `changed`, `added` or `removed`."""
    passages, imported = store.passages(cites), store.fingerprints(cites)

    def in_copy(cite: str) -> str:
        if imported[cite] is None:
            return "removed"
        if cite not in book.provisions:
            return "added"
        return "same" if book.fingerprints.get(cite) in (None, imported[cite]) else "changed"

    return [
        {
            "cite": cite,
            "text": passages[cite].full_text if cite in passages else None,
            "footnotes": passages[cite].footnotes if cite in passages else (),
            "in_copy": in_copy(cite) if cite in imported else None,
        }
        for cite in cites
    ]


def _spelling(citation: str) -> Iterable[str]:
    return re.findall(r"\d+|[a-z]+", citation.lower())


def _not_encoded(cite: str) -> Provision:
    return Provision(cite, "not-encoded", Text("", ""), (), None, (), (), (), (), (), (), (), ())
