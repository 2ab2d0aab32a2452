"""Read the user's files into copies of the books, and report on each."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import msgspec
from msgspec.structs import replace

from prontuario.base.rulebook import RuleBook
from prontuario.copies.changes import compare, encoded_fingerprints, unchecked
from prontuario.copies.cutting import books_in, cut
from prontuario.copies.fingerprints import fingerprint
from prontuario.copies.records import Copy
from prontuario.copies.sources import Source
from prontuario.copies.tidy import normalised
from prontuario.errors import InputError, unknown
from prontuario.understand.tokens import fold

Progress = Callable[[str, float], None]
"""Hears what is being worked on, and the share of it that is done."""


def _silent(task: str, share: float) -> None:
    pass


def read_copies(paths: Sequence[Path], book: RuleBook, code: str | None = None) -> list[Copy]:
    """Every book in the files, or only `code`."""
    return copies_in([Source(path) for path in paths], book, code)


def copies_in(
    sources: Sequence[Source], book: RuleBook, code: str | None = None, progress: Progress = _silent
) -> list[Copy]:
    """Every file is cut before any is analysed, so that a refusal does not wait for spaCy."""
    copies = [copy for source in sources for copy in cut_source(source, book, code, progress)]
    files: dict[str, str] = {}
    for copy in copies:
        if files.setdefault(copy.book, copy.file) != copy.file:
            raise InputError(f"{files[copy.book]} and {copy.file} both hold {copy.book}; import them one at a time")
    from prontuario.copies.analysis import Analyser

    analyser = Analyser(book)

    def analysed(copy: Copy) -> Copy:
        passages = []
        for passage in copy.passages:
            passages.append(analyser.analysed(passage))
            progress(copy.book, len(passages) / len(copy.passages))
        return replace(copy, passages=tuple(passages))

    return list(map(analysed, copies))


def cut_source(source: Source, book: RuleBook, code: str | None = None, progress: Progress = _silent) -> list[Copy]:
    """The books in one file, cut into provisions and not analysed."""
    path = source.path
    progress(path.name, 0)
    known = ", ".join(book.layouts)
    unknown_book = InputError(f"{path} is an unknown book; if it is one of {known}, name it with --book")
    if source.is_long and not code and not books_in(normalised(source.beginning), book.layouts):
        raise unknown_book
    text = normalised(source.text(partial(progress, path.name)))
    texts = books_in(text, book.layouts)
    if code and texts and code not in texts:
        raise InputError(f"{path} holds {', '.join(texts)}, not {code}")
    if code:
        texts = {code: texts.get(code, text)}
    if not texts:
        raise unknown_book
    found = {code: cut(own_text, code, book) for code, own_text in texts.items()}
    if not any(passages for passages, _ in found.values()):
        raise InputError(f"{path} has no provision numbered as in {' or '.join(texts)}")
    file = os.fsencode(path.absolute()).decode(errors="replace")
    return [Copy(code, file, tuple(passages), tuple(odd)) for code, (passages, odd) in found.items() if passages]


def book_named(name: str, book: RuleBook) -> str:
    """The code of a book that can be imported, from its code or one of its names."""

    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, fold(text)))

    for record in book.books.values():
        if letters(name) in map(letters, (record.code, *record.aliases)):
            if record.code not in book.layouts:
                raise InputError(f"{record.code} cannot be imported: its Turtle has no pr:opensWith and pr:markers")
            return record.code
    raise unknown("book", name, book.layouts)


def report(copy: Copy, edition: str, book: RuleBook) -> dict[str, Any]:
    """What `import` prints for a book."""
    read = {passage.cite: fingerprint(passage) for passage in copy.passages}
    encoded = encoded_fingerprints(copy.book, book)
    statuses = compare(encoded, read)
    return {
        "book": copy.book,
        "edition": edition,
        "file": copy.file,
        "found": list(read),
        "missing": [cite for cite, status in statuses.items() if status == "removed"],
        "unexpected": [cite for cite, status in statuses.items() if status == "added"],
        "changed": [cite for cite, status in statuses.items() if status == "changed"],
        "unchecked": unchecked(encoded, read),
        "cuts": sum(passage.cuts for passage in copy.passages),
        "footnotes": sum(note.text is not None for passage in copy.passages for note in passage.footnotes),
        "notices": msgspec.to_builtins(copy.notices),
    }
