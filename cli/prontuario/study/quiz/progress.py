"""What the trainee has answered, and when FSRS wants each question again. Each answer is its own transaction."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from fsrs import Card, Rating, Scheduler

from prontuario.errors import ProntuarioError
from prontuario.study.sheets.records import Question

_VERSION = 1
_TABLES = (
    "CREATE TABLE card (key TEXT PRIMARY KEY, fingerprint TEXT NOT NULL, fsrs TEXT NOT NULL)",
    "CREATE TABLE review (key TEXT NOT NULL, at TEXT NOT NULL, rating INTEGER NOT NULL)",
    f"PRAGMA user_version = {_VERSION}",
)


class Memory(NamedTuple):
    fingerprint: str
    """Of the rule as it was learnt."""
    card: Card


def fingerprint(question: Question) -> str:
    return sha256(question.rule.encode()).hexdigest()[:16]


class Progress:
    """Rows outlive their questions, so nothing is lost when the base changes, or changes back."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._scheduler = Scheduler()
        with self._transaction() as database:
            rows = database.execute("SELECT key, fingerprint, fsrs FROM card").fetchall()
            self.memories = {key: Memory(rule, Card.from_json(card)) for key, rule, card in rows}

    def memory_of(self, question: Question) -> Memory | None:
        """None for a new question, and for one whose rule has changed since it was last answered."""
        memory = self.memories.get(question.key)
        return memory if memory and memory.fingerprint == fingerprint(question) else None

    def record(self, question: Question, right: bool, now: datetime) -> None:
        known = self.memory_of(question)
        rating, at = Rating.Good if right else Rating.Again, now.astimezone(UTC)
        card, _ = self._scheduler.review_card(known.card if known else Card(due=at), rating, at)
        memory = Memory(fingerprint(question), card)
        with self._transaction() as database:
            row = (question.key, memory.fingerprint, card.to_json())
            database.execute("INSERT OR REPLACE INTO card VALUES (?, ?, ?)", row)
            database.execute("INSERT INTO review VALUES (?, ?, ?)", (question.key, at.isoformat(), int(rating)))
        self.memories[question.key] = memory

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        path = self._path
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(path, timeout=30, isolation_level=None)) as database, database:
                database.execute("BEGIN IMMEDIATE")
                self._prepare(database)
                yield database
        except OSError as error:
            raise ProntuarioError(f"cannot use {path}: {error.strerror}; set PRONTUARIO_HOME elsewhere") from None
        except sqlite3.OperationalError as error:
            raise ProntuarioError(f"cannot use {path}: {error}") from None
        except (sqlite3.DatabaseError, ValueError, KeyError, TypeError):
            raise ProntuarioError(f"{path} is damaged; move it away to start afresh") from None

    def _prepare(self, database: sqlite3.Connection) -> None:
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > _VERSION:
            raise ProntuarioError(
                f"{self._path} was written by a newer Prontuario (format {version}); upgrade to use it"
            )
        for statement in _TABLES if version == 0 else ():
            database.execute(statement)
