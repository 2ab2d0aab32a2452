import pytest

from prontuario import KnowledgeError
from prontuario.asking import answer
from prontuario.base.rulebook import RuleBook, store
from prontuario.compile import compile_base
from prontuario.request import Request
from tests.support.turtle import SMALL_BASE, write_turtle

EXCEPTION = """
s:two a pr:Step ; pr:by role:R ; pr:force pr:must-not ; pr:under demo:1 ; pr:when f:wind ; pr:displaces s:one ;
    pr:text "Non salire."@it, "Do not climb."@en .
"""


def compiled(folder, turtle):
    return RuleBook(store(compile_base([str(write_turtle(folder, turtle))], validate=False)))


def test_a_new_book_needs_no_python(tmp_path):
    request = Request("it is windy", facts={"procedure": "main"}, fill={"place": "Arona"})
    (step,) = answer(request, compiled(tmp_path, SMALL_BASE)).steps
    assert (step.text, step.cites, step.wording[0].text) == (
        "Report the kite.",
        ("DEMO 1",),
        "Aquilone a Arona con vento",
    )


@pytest.mark.parametrize(
    ("facts", "steps"),
    [
        ({"wind": "yes"}, [("two", None)]),
        ({"wind": "no"}, [("one", None)]),
        ({}, [("one", "calma"), ("two", "tira vento")]),
    ],
)
def test_an_exception_displaces_its_step(tmp_path, facts, steps):
    book = compiled(tmp_path, SMALL_BASE.replace("( s:one )", "( s:one s:two )") + EXCEPTION)
    result = answer(Request(facts={"procedure": "main", **facts}), book)
    assert [(step.id, step.condition) for step in result.steps] == steps


@pytest.mark.parametrize(
    ("turtle", "message"),
    [
        (SMALL_BASE + "s:x a a a .", r"demo\.ttl:15: "),
        (SMALL_BASE + 's:x pr:text "open', r"demo\.ttl:15: "),
        (SMALL_BASE + EXCEPTION, "s:two: stands in no procedure"),
        (SMALL_BASE.replace("[wind:", "[rain:"), "w:report: the formula's condition 'rain'"),
        (SMALL_BASE.replace("vento]", "vento"), r"w:report: .*'\[' that is not closed"),
        (SMALL_BASE.replace("aquilone|kite", "@kite"), "proc:main: .*@kite is no term"),
        (SMALL_BASE.replace("( s:one )", "( s:one proc:main )"), "proc:main: leads back to itself"),
    ],
    ids=["syntax", "open string", "stray step", "condition", "bracket", "term", "cycle"],
)
def test_malformed_turtle_is_refused_with_its_place(tmp_path, turtle, message):
    with pytest.raises(KnowledgeError, match=message):
        compiled(tmp_path, turtle)


def test_a_provision_named_outside_our_namespace_is_told_its_name(tmp_path):
    with pytest.raises(KnowledgeError, match="provision/BOOK/NUMBER"):
        compiled(tmp_path, SMALL_BASE.replace("demo:1", "<https://mine.example/1>"))
