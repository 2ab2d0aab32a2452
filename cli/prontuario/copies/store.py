"""The imported editions, in one SQLite file. An import is one transaction, so a killed one leaves no trace."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path

import msgspec

from prontuario.base import places
from prontuario.copies.records import Copy, Edition, Notice, Passage
from prontuario.errors import InputError, ProntuarioError, unknown

_VERSION = 1
_TABLES = (
    "CREATE TABLE edition (id INTEGER PRIMARY KEY AUTOINCREMENT, book TEXT, name TEXT, file TEXT, imported TEXT,"
    " notices BLOB, UNIQUE (book, name))",
    "CREATE TABLE passage (edition INTEGER REFERENCES edition ON DELETE CASCADE, cite TEXT, fingerprint TEXT,"
    " data BLOB, PRIMARY KEY (edition, cite))",
    f"PRAGMA user_version = {_VERSION}",
)
_CURRENT = "(SELECT max(id) FROM edition GROUP BY book)"


def passages(cites: Iterable[str] | None = None) -> dict[str, Passage]:
    """The current editions' provisions, in the books' order: all of them, or those of `cites` that they have."""
    query = f"SELECT data FROM passage WHERE edition IN {_CURRENT}"
    with _opened() as database:
        if cites is None:
            return _decoded(database.execute(f"{query} ORDER BY rowid"))
        return _decoded(row for cite in cites for row in database.execute(f"{query} AND cite = ?", (cite,)))


def passages_of(edition: Edition) -> dict[str, Passage]:
    query = "SELECT data FROM passage JOIN edition ON edition = id WHERE book = ? AND name = ? ORDER BY passage.rowid"
    with _opened() as database:
        return _decoded(database.execute(query, (edition.book, edition.name)))


def fingerprints(cites: Iterable[str]) -> dict[str, str | None]:
    """For each of `cites` whose book is imported: its fingerprint in the current edition, or None if that lacks it."""
    query = (
        "SELECT (SELECT fingerprint FROM passage WHERE edition = id AND cite = ?) FROM edition WHERE book = ?"
        " ORDER BY id DESC LIMIT 1"
    )
    with _opened() as database:
        return {cite: found for cite in cites for (found,) in database.execute(query, (cite, cite.split()[0]))}


def editions() -> list[Edition]:
    """By book, then from the oldest to the current one."""
    query = (
        "SELECT book, name, file, imported, (SELECT count(*) FROM passage WHERE edition = id),"
        f" id IN {_CURRENT}, notices FROM edition ORDER BY book, id"
    )
    with _opened() as database:
        return [
            Edition(book, name, file, day, count, bool(current), msgspec.json.decode(odd, type=tuple[Notice, ...]))
            for book, name, file, day, count, current, odd in database.execute(query)
        ]


def editions_of(code: str, name: str | None = None) -> list[Edition]:
    """A book's editions, or only the named one. It is an error that there is none."""
    found = [edition for edition in editions() if edition.book == code]
    if not found:
        raise InputError(f"{code} is not imported; try: prontuario import FILE")
    if name is not None and name not in (names := [edition.name for edition in found]):
        raise unknown(f"edition of {code}", name, names)
    return [edition for edition in found if name in (None, edition.name)]


def add(copies: Sequence[Copy], name: str | None = None) -> list[str]:
    """Store each copy as its book's current edition, and give the editions' names."""
    with _opened(writing=True) as database:
        return [_insert(database, copy, name) for copy in copies]


def remove(doomed: Iterable[Edition]) -> None:
    with _opened(writing=True) as database:
        database.executemany("DELETE FROM edition WHERE book = ? AND name = ?", [(e.book, e.name) for e in doomed])


def _insert(database: sqlite3.Connection, copy: Copy, name: str | None) -> str:
    from prontuario.copies.fingerprints import fingerprint

    rows = [(passage.cite, fingerprint(passage), msgspec.json.encode(passage)) for passage in copy.passages]
    name = name or _name_for(database, copy.book, [(cite, digest) for cite, digest, _ in rows])
    database.execute("DELETE FROM edition WHERE book = ? AND name = ?", (copy.book, name))
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    values = (copy.book, name, copy.file, now, msgspec.json.encode(copy.notices))
    edition = database.execute("INSERT INTO edition VALUES (NULL, ?, ?, ?, ?, ?)", values).lastrowid
    database.executemany("INSERT INTO passage VALUES (?, ?, ?, ?)", [(edition, *row) for row in rows])
    return name


def _name_for(database: sqlite3.Connection, code: str, content: list[tuple[str, str]]) -> str:
    """The name of the edition that says the same, so that importing twice keeps one; else the next number."""
    names = dict(database.execute("SELECT id, name FROM edition WHERE book = ? ORDER BY id DESC", (code,)))
    query = "SELECT cite, fingerprint FROM passage WHERE edition = ? ORDER BY rowid"
    for edition, name in names.items():
        if database.execute(query, (edition,)).fetchall() == content:
            return str(name)
    return str(max((int(name) for name in names.values() if name.isdecimal()), default=0) + 1)


def _decoded(rows: Iterable[tuple[bytes]]) -> dict[str, Passage]:
    decoder = msgspec.json.Decoder(Passage)
    return {passage.cite: passage for passage in (decoder.decode(data) for (data,) in rows)}


@contextmanager
def _opened(writing: bool = False) -> Iterator[sqlite3.Connection]:
    path = places.imports_file()
    try:
        if writing:
            path.parent.mkdir(parents=True, exist_ok=True)
        with closing(_connected(path, writing)) as database, database:
            yield database
    except OSError as error:
        raise ProntuarioError(f"cannot use {path}: {error.strerror}; set PRONTUARIO_HOME to another folder") from None
    except sqlite3.OperationalError as error:
        raise ProntuarioError(f"cannot use {path}: {error}") from None
    except (sqlite3.DatabaseError, msgspec.DecodeError):
        raise ProntuarioError(f"{path} is damaged; delete it and import the books again") from None


def _connected(path: Path, writing: bool) -> sqlite3.Connection:
    """Where nothing was ever stored, a reader gets empty tables in memory, and so creates no file."""
    is_new = not path.exists()
    database = sqlite3.connect(":memory:" if is_new and not writing else path, timeout=30, isolation_level=None)
    if is_new:
        database.execute("PRAGMA auto_vacuum = FULL")  # so that removing a book frees its space
    if writing:
        database.execute("PRAGMA foreign_keys = ON")
        database.execute("BEGIN IMMEDIATE")
    (version,) = database.execute("PRAGMA user_version").fetchone()
    if version > _VERSION:
        database.close()
        raise ProntuarioError(f"{path} was written by a newer Prontuario (format {version}); upgrade to use it")
    if version == 0:
        if not writing:
            database.close()
            database = sqlite3.connect(":memory:")
        for statement in _TABLES:
            database.execute(statement)
    return database
