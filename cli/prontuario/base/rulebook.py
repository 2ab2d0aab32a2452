"""The compiled rule book. It is one SQLite table of records, decoded on demand, so that a larger base is no slower."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping, ValuesView
from functools import cached_property
from typing import Generic, TypeVar

import msgspec

from prontuario import model
from prontuario.understand.index import Postings
from prontuario.understand.lexicon import Term
from prontuario.understand.patterns import Pattern

T = TypeVar("T")
Tables = Mapping[str, Mapping[str, object]]
_BATCH = 500


class Table(Mapping[str, T], Generic[T]):
    """Records of one kind by name, in the order in which they were compiled."""

    def __init__(self, database: sqlite3.Connection, kind: str, record: type[T]) -> None:
        self._database = database
        self._kind = kind
        self._record = record
        self._loaded: dict[str, T | None] = {}

    @cached_property
    def _decoder(self) -> "msgspec.msgpack.Decoder[T]":
        return msgspec.msgpack.Decoder(self._record)

    def some(self, names: Iterable[str]) -> dict[str, T]:
        """Those of the named records that exist."""
        names = list(names)
        wanted = [name for name in names if name not in self._loaded]
        for start in range(0, len(wanted), _BATCH):
            batch = wanted[start : start + _BATCH]
            query = f"SELECT name, data FROM record WHERE kind = ? AND name IN ({','.join('?' * len(batch))})"
            rows = dict(self._database.execute(query, (self._kind, *map(_storable, batch))))
            self._loaded.update({name: self._decoder.decode(rows[name]) if name in rows else None for name in batch})
        return {name: record for name in names if (record := self._loaded[name]) is not None}

    def values(self) -> ValuesView[T]:
        return self.some(self).values()

    def __getitem__(self, name: str) -> T:
        record = self._loaded.get(name)
        return self.some((name,))[name] if record is None else record

    def __iter__(self) -> Iterator[str]:
        rows = self._database.execute("SELECT name FROM record WHERE kind = ? ORDER BY rowid", (self._kind,))
        return (name for (name,) in rows.fetchall())

    def __len__(self) -> int:
        return int(self._database.execute("SELECT count(*) FROM record WHERE kind = ?", (self._kind,)).fetchone()[0])


def _storable(name: str) -> str:
    """A name from the command line may hold lone surrogates, which SQLite refuses."""
    return name if name.isascii() else name.encode("utf-8", "replace").decode()


class RuleBook:
    def __init__(self, database: sqlite3.Connection) -> None:
        self.books = Table(database, "books", model.Book)
        self.roles = Table(database, "roles", model.Role)
        self.divisions = Table(database, "divisions", model.Division)
        self.provisions = Table(database, "provisions", model.Provision)
        self.layouts = Table(database, "layouts", model.Layout)
        self.fingerprints = Table(database, "fingerprints", str)
        self.notes = Table(database, "notes", model.Note)
        self.facts = Table(database, "facts", model.Fact)
        self.blanks = Table(database, "blanks", model.Blank)
        self.wordings = Table(database, "wordings", model.Wording)
        self.steps = Table(database, "steps", model.Step)
        self.procedures = Table(database, "procedures", model.Procedure)
        self.outlines = Table(database, "outlines", model.Outline)
        self.substitutions = Table(database, "substitutions", model.Substitution)
        self.aspects = Table(database, "aspects", model.Aspect)
        self.terms = Table(database, "terms", Term)
        self.term_patterns = Table(database, "term_patterns", tuple[Pattern, ...])
        """Like `patterns`, by the key that each is anchored on."""
        self.patterns = Table(database, "patterns", tuple[Pattern, ...])
        self.pattern_keys = Table(database, "pattern_keys", bool)
        """The words and prefixes that any pattern asks for."""
        self.postings = Table(database, "postings", Postings)
        self.words = Table(database, "words", tuple[str, ...])
        """Each known word's marks: `it` or `en` when it tells the language, `stop` for a stop word."""
        self.lists = Table(database, "lists", tuple[str, ...])
        """Word lists and other plain lists of names."""


def store(tables: Tables) -> sqlite3.Connection:
    """Compiled records as a database in memory."""
    database = sqlite3.connect(":memory:", check_same_thread=False)
    database.execute("CREATE TABLE record (kind TEXT, name TEXT, data BLOB, PRIMARY KEY (kind, name))")
    encode = msgspec.msgpack.Encoder().encode
    rows = ((kind, name, encode(record)) for kind, records in tables.items() for name, record in records.items())
    with database:
        database.executemany("INSERT INTO record VALUES (?, ?, ?)", rows)
    return database
