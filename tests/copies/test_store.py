import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from prontuario.asking import answer
from prontuario.base import places
from prontuario.copies import store
from prontuario.copies.records import Copy, Passage
from prontuario.errors import ProntuarioError
from prontuario.request import Request

KILLED_WHILE_WRITING = """
import os
from prontuario.copies import store
from prontuario.copies.records import Copy, Passage

def copies():
    yield Copy("IEPL", "new", tuple(Passage(f"IEPL 7.{n}", "Nuovo. " * 1000) for n in range(1000)), ())
    os.kill(os.getpid(), 9)

store.add(copies(), "1")
"""


def copy(text):
    return Copy("IEPL", "file", (Passage("IEPL 7.1", text),), ())


def test_the_latest_edition_is_in_use_and_the_same_text_is_kept_once(home):
    assert [store.add([copy(text)]) for text in ("Uno.", "Due.", "uno")] == [["1"], ["2"], ["1"]]
    assert [(edition.name, edition.current) for edition in store.editions()] == [("2", False), ("1", True)]
    store.remove(store.editions_of("IEPL", "1"))
    assert store.passages()["IEPL 7.1"].text == "Due."


def test_reading_creates_nothing(home):
    assert store.passages() == {}
    assert not places.imports_file().exists()


def test_a_killed_import_leaves_the_earlier_one_whole(home):
    store.add([copy("Vecchio.")])
    size = places.imports_file().stat().st_size
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_WRITING]).returncode == -9
    assert places.imports_file().stat().st_size > size, "the kill must come after writing has begun"
    assert [passage.text for passage in store.passages().values()] == ["Vecchio."]


def test_a_newer_format_is_refused_and_left_alone(home):
    store.add([copy("Uno.")])
    with closing(sqlite3.connect(places.imports_file())) as database:
        database.execute("PRAGMA user_version = 2")
    content = places.imports_file().read_bytes()
    with pytest.raises(ProntuarioError, match="newer Prontuario"):
        store.add([copy("Due.")])
    assert places.imports_file().read_bytes() == content


def test_a_damaged_store_does_not_stop_an_answer(home, book):
    places.imports_file().write_text("not a database " * 100)
    result = answer(Request("", "en", facts={"procedure": "half-barrier-attendance"}), book)
    assert result.steps
    assert any("not checked against your copy" in warning and "damaged" in warning for warning in result.warnings)
