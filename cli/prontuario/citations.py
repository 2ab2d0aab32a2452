"""Citations in the spellings that people use: `iepl 7/2`, `art. 7 comma 2 I.E.P.L.`, `art. 48/4 R.S.`."""

import re
from collections.abc import Iterator

from prontuario.base.rulebook import RuleBook
from prontuario.errors import InputError, unknown
from prontuario.model import Provision, lies_within
from prontuario.understand.tokens import fold

_NUMBER = re.compile(r"(\d+)\s*(bis|ter|quater|quinquies|sexies)?|\b(all)(?:egato)?(?![a-z])|\b(annex)\b|([a-z]+)")
_FILLERS = frozenset(
    """art artt articolo article comma commi c p pt punto point par paragrafo n
    lettera lett letter del dell della of the""".split()
)
_ARTICLE = re.compile(r"\bart")
_LONGEST = 200


def resolve(written: str, book: RuleBook) -> list[Provision]:
    """The provisions that a citation names: one, or all those of an article, a section or a book."""
    text = fold(written[:_LONGEST])
    code, rest = _book_of(text, book)
    cites = [cite for cite in book.provisions if code and lies_within(cite, code)]
    parts = list(_parts(rest))
    provisions = list(book.provisions.some(cites).values())
    by_point = [p for p in provisions if list(_parts(fold(p.cite.partition(" ")[2])))[: len(parts)] == parts]
    # A book with two numberings: "art." or a slash asks for the official one, dots for our copy's.
    two_numberings = any(provision.official for provision in provisions)
    officially = two_numberings and (_ARTICLE.search(rest) or "/" in rest or not by_point) and rest.count(".") < 3
    found = _official(provisions, parts) if officially and parts else by_point
    if not found and parts and len(parts[-1]) == 1 and parts[-1].isalpha():
        return resolve(f"{code} {'art. ' if officially else ''}{'.'.join(parts[:-1])}", book)
    if not found:
        raise unknown("citation", written, cites or book.provisions)
    return found


def shown(cite: str, book: RuleBook) -> str:
    """A citation for a person: with the official article, where our copy numbers it otherwise."""
    provision = book.provisions.get(" ".join(cite.split()[:2]))
    return f"{cite} (art. {', '.join(provision.official)})" if provision and provision.official else cite


def _book_of(text: str, book: RuleBook) -> tuple[str | None, str]:
    """The book that the text names, by its longest name, and the rest of the text."""
    if not text.strip():
        raise InputError("the citation is empty; try: IEPL 7.2")
    names = [(name, record.code) for record in book.books.values() for name in (record.code, *record.aliases)]
    for name, code in sorted(names, key=lambda pair: -sum(map(str.isalnum, pair[0]))):
        letters = r"[\W_]*".join(character for character in fold(name) if character.isalnum())
        if match := re.search(rf"(?<![a-z]){letters}(?![a-z]){r'(?![0-9])' if name[-1].isdigit() else ''}", text):
            return code, f"{text[: match.start()]} {text[match.end() :]}"
    return None, text


def _parts(text: str) -> Iterator[str]:
    for number, suffix, annex, english_annex, word in _NUMBER.findall(text):
        if number:
            yield f"{int(number)}{suffix}"
        elif annex or english_annex:
            yield "all"
        elif word not in _FILLERS or (word == "c" and text.rstrip(" .)").endswith("c")):
            yield word


def _official(provisions: list[Provision], parts: list[str]) -> list[Provision]:
    return [p for p in provisions if any(list(_parts(fold(label)))[: len(parts)] == parts for label in p.official)]
