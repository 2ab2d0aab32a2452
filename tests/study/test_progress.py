import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from prontuario.errors import ProntuarioError
from prontuario.study.quiz.planning import sitting
from prontuario.study.quiz.progress import Progress
from tests.study.conftest import KITES, opened

NOW = datetime(2030, 1, 1, tzinfo=UTC)
DISTANCE, FORMULA = "number/two", "formula/report/1"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "progress.sqlite"


def asked(book, path, after=timedelta(), language="en", count=10):
    return {q.key: q for q in sitting(*opened("all", book, language), Progress(path), count, NOW + after)}


def learn(book, path, wrong=()):
    progress = Progress(path)
    for key, question in asked(book, path).items():
        for _ in range(2):
            progress.record(question, key not in wrong, NOW)


def test_a_missed_question_returns_within_the_hour_and_a_known_one_in_days(compiled, path):
    book = compiled(KITES)
    learn(book, path, wrong=[DISTANCE])
    assert asked(book, path) == {}
    assert list(asked(book, path, timedelta(hours=1))) == [DISTANCE]
    assert list(asked(book, path, timedelta(days=30), count=1)) == [DISTANCE]
    assert FORMULA in asked(book, path, timedelta(days=30))


def test_a_review_goes_before_a_new_question(compiled, path):
    book = compiled(KITES)
    Progress(path).record(asked(book, path)[FORMULA], False, NOW)
    assert list(asked(book, path, timedelta(hours=1), count=1)) == [FORMULA]


def test_progress_is_the_same_in_both_languages(compiled, path):
    book = compiled(KITES)
    learn(book, path)
    assert asked(book, path, language="it") == {}


def test_a_changed_rule_is_asked_again_at_once_and_the_rest_keep_their_dates(compiled, path):
    learn(compiled(KITES), path)
    (question,) = asked(compiled(KITES.replace("20 m", "50 m").replace("proc:main", "proc:renamed")), path).values()
    assert (question.key, question.answer) == (DISTANCE, "50")


def test_a_question_that_leaves_the_base_and_returns_keeps_its_history(compiled, path):
    book = compiled(KITES)
    learn(book, path)
    smaller = compiled(KITES.replace("s:two", "s:other"))
    assert DISTANCE not in asked(smaller, path, timedelta(days=30))
    learn(smaller, path)
    assert asked(book, path) == {}


def test_a_newer_file_is_refused_and_left_alone(path):
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")
    before = path.read_bytes()
    with pytest.raises(ProntuarioError, match=r"newer Prontuario \(format 2\)"):
        Progress(path)
    assert path.read_bytes() == before


def test_a_damaged_file_is_named_and_left_alone(path):
    path.write_text("not a database, but long enough to look like one" * 5)
    with pytest.raises(ProntuarioError, match=r"progress\.sqlite is damaged"):
        Progress(path)
    assert path.read_text().startswith("not a database")
