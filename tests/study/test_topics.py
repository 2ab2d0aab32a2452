import pytest

from prontuario.errors import InputError
from prontuario.study.passages import own_steps
from prontuario.study.topics import find_topic
from tests.study.conftest import opened

ALARMS = {f"half-barrier-alarm-{kind}" for kind in "abc"}


@pytest.mark.parametrize("written", ["IEPL 7", "art. 7 I.E.P.L.", "iepl", "semibarriere", "half-barrier alarms", "ALL"])
def test_citations_books_and_subjects_find_the_alarms(written, book):
    assert set(find_topic(written, book).procedures) >= ALARMS


def test_a_procedure_is_a_topic_by_itself(book):
    assert find_topic("half-barrier-alarm-b", book).procedures == ("half-barrier-alarm-b",)


def test_an_article_leaves_the_other_articles_out(book):
    assert "crossing-definition" not in find_topic("IEPL 7", book).procedures


@pytest.mark.parametrize("cite", ["IEPL 4.23", "IEPL 7.2", "RS 3.8", "DET 22", "OS17"])
def test_a_citation_covers_every_step_under_it(cite, book):
    topic = find_topic(cite, book)
    shown = {step.name for name in topic.procedures for step in own_steps(name, book)}
    assert shown >= {step for provision in topic.provisions for step in book.provisions[provision].steps}


def test_a_subject_gives_its_language_and_the_same_chapters_in_both(book):
    english, italian = find_topic("level crossings", book), find_topic("passaggi a livello", book)
    assert (english.language, italian.language) == ("en", "it")
    assert ALARMS | {"crossing-definition"} <= set(english.procedures) & set(italian.procedures)


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("half-barrier-alarm-z", "nearest: half-barrier-alarm-"),
        ("IEPL 99", "unknown citation 'IEPL 99'; nearest: IEPL"),
        ("ETCS", "unknown topic 'ETCS'; nearest: "),
        ("pizza margherita", "unknown topic .*; nearest: "),
        ("IEPL 7.10", "no step to study"),
        (" \n", "empty"),
        ("x" * 500, "500 characters"),
    ],
)
def test_what_is_no_topic_is_refused_with_the_cause(written, message, book):
    with pytest.raises(InputError, match=message):
        find_topic(written, book)


def test_a_role_keeps_the_procedures_in_which_it_acts(book):
    procedures = opened("IEPL 7", book, role="PRESENZIANTE")[0].procedures
    assert "half-barrier-attendance" in procedures
    assert "half-barrier-alarm-c" not in procedures
    with pytest.raises(InputError, match=r"UTENTE has no step .* DM"):
        opened("half-barrier-alarm-b", book, role="UTENTE")
