"""A new book is new Turtle."""

import pytest

from prontuario.base.rulebook import RuleBook, store
from prontuario.compile import compile_base
from prontuario.copies.importing import book_named, cut_source, report
from prontuario.copies.sources import Source
from prontuario.errors import InputError, KnowledgeError
from tests.support.turtle import SMALL_BASE, write_turtle

LAYOUT = r"""
book:DEMO pr:opensWith "NORME PER GLI AQUILONI" ; pr:markers ( m:rule ) .
m:rule a pr:Marker ; pr:number "{n}" ; pr:pattern "Regola (?P<n>\\d+):" .
"""


def base_with(layout, folder):
    return RuleBook(store(compile_base([str(write_turtle(folder, SMALL_BASE + layout))], validate=False)))


def test_a_book_is_recognised_and_cut_as_its_turtle_says(tmp_path):
    book = base_with(LAYOUT, tmp_path)
    path = tmp_path / "kites.txt"
    path.write_text("NORME PER GLI\nAQUILONI\nRegola 1: Guardare in alto. Regola\n2: Tenere il filo.")
    (copy,) = cut_source(Source(path), book)
    assert [passage.text for passage in copy.passages] == ["Guardare in alto.", "Tenere il filo."]
    found = report(copy, "1", book)
    assert (found["unchecked"], found["unexpected"], found["changed"]) == (["DEMO 1"], ["DEMO 2"], [])


@pytest.mark.parametrize(("mistake", "message"), [("(?P<n>(", "not a regular expression"), ("(", "needs a group")])
def test_a_wrong_pattern_is_named(tmp_path, mistake, message):
    with pytest.raises(KnowledgeError, match=f"m:rule: pr:pattern.*{message}"):
        base_with(LAYOUT.replace("(?P<n>", mistake), tmp_path)


def test_a_book_with_no_layout_is_told_what_it_lacks(tmp_path):
    with pytest.raises(InputError, match=r"DEMO cannot be imported.*pr:markers"):
        book_named("demo", base_with("", tmp_path))
