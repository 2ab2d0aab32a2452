import re
from collections import Counter
from random import Random

import pytest
from msgspec.structs import replace

from prontuario.model import Text
from prontuario.study.questions.choosing import choose, questions_on
from prontuario.study.questions.steps import GAP, bare_action
from prontuario.study.quiz.drill import is_right
from prontuario.study.reader import Reader
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.walker import Walk
from tests.study.conftest import opened


@pytest.fixture(scope="module")
def questions(book):
    reader = Reader(book, "it")
    return [question for name in book.outlines for question in questions_on(name, reader)]


def visits_in(question, book):
    """Everything that the walker allows in the question's situation, with the look-alike procedures too."""
    walk = Walk(book, Knowledge(book.facts, question.facts))
    for name in (question.procedure, *book.procedures[question.procedure].siblings):
        walk.enter(name)
    return walk.visits


def options_that_hold(question, book):
    visits = visits_in(question, book)
    step = book.steps[question.subject.split("/")[0]]
    assert any(visit.step == step and not visit.open for visit in visits), f"{question.key} is not firm"
    same = [visit.step for visit in visits if visit.step.text == step.text]
    texts = {visit.step.text.it.lower() for visit in visits}
    holds = {
        "next": lambda option: option.lower() in texts,
        "signal": lambda option: option.lower() in texts | {text.partition(": ")[2] for text in texts},
        "who": lambda option: any({option.split()[0], "TUTTI"} & set(other.actors) for other in same),
        "may": lambda option: any((other.force == "must-not") == option.startswith("No") for other in same),
    }[question.kind]
    return list(filter(holds, question.options))


def one(questions, key, procedure):
    return next(question for question in questions if (question.key, question.procedure) == (key, procedure))


def test_through_the_walker_the_answer_holds_and_no_wrong_option_does(questions, book):
    with_options = [question for question in questions if question.options]
    assert min(Counter(question.kind for question in with_options)[k] for k in ("next", "who", "may", "signal")) > 30
    assert [q.key for q in with_options if options_that_hold(q, book) != [q.answer]] == []


def test_that_proof_sees_a_second_right_option(questions, book):
    question = one(questions, "next/iepl-7.2-at-danger", "half-barrier-alarm-a")
    also_right = book.steps["iepl-7.2-call-am"].text.it
    assert also_right in options_that_hold(question._replace(options=(*question.options, also_right)), book)


def test_wrong_steps_come_from_the_same_procedure_or_its_family(questions):
    question = one(questions, "next/iepl-7.2-at-danger", "half-barrier-alarm-a")
    assert "stazione disabilitata" in question.context[1]
    assert sum("ripetuti fischi" in option for option in question.options[1:]) == 1
    assert not any("come per l'allarme di tipo a)" in option for option in question.options)


def test_a_step_reworded_in_a_neighbouring_case_is_no_wrong_option(questions):
    question = one(questions, "next/iepl-7.2-on-sight", "half-barrier-alarm-a")
    assert [option for option in question.options if "marcia a vista" in option] == [question.answer]


def test_roles_that_one_person_may_hold_are_never_set_against_each_other(questions):
    for question in (q for q in questions if q.kind == "who"):
        right, *wrong = (option.split()[0] for option in question.options)
        assert not {("STAZIONE", "DM"), ("DM", "DCO"), ("SCORTA", "CT")} & {
            pair for other in wrong for pair in ((right, other), (other, right))
        }


def test_the_guard_may_not_use_the_release_key(questions):
    question = one(questions, "may/iepl-7.2-no-key", "half-barrier-alarm-a")
    assert (question.prompt, question.quote) == ("AG: si può?", "Usare il tasto di soccorso.")
    assert (question.answer, question.because.cited) == ("No, è vietato.", "IEPL 7.2")


@pytest.mark.parametrize(
    "text", [Text("Non aprire, salvo ordine.", "Do not open, except on order."), Text("È vietato.", "It is banned.")]
)
def test_a_ban_that_would_not_read_true_without_its_not_is_not_asked(text, book):
    assert bare_action(replace(book.steps["iepl-7.2-no-key"], text=text), "it") is None


def test_alternate_flashing_means_100(questions):
    question = next(q for q in questions if q.signal and q.signal.picture.aspect == "yellow-green-alternating")
    assert "100 km/h" in question.answer and "lampegg" not in question.answer
    assert any("60 km/h" in option for option in question.options[1:])


def test_the_hidden_words_complete_the_formula_letter_for_letter(questions):
    formulas = [question for question in questions if question.kind == "formula"]
    assert len(formulas) > 50
    for question in formulas:
        completed = re.sub(rf"{GAP}( {GAP})*", lambda _, words=question.answer: words, question.quote)
        assert completed == question.because.remarks[0].text


@pytest.mark.parametrize(
    ("kind", "answer", "reply", "right"),
    [
        ("formula", "assumo servizio P.L. km.", "Assumo  servizio pl km", True),
        ("formula", "località", "localita'", True),
        ("formula", "Confermo chiusura", "confermate chiusura", False),
        ("number", "1200", "1.200 m", True),
        ("number", "1,65", "1.65", True),
        ("number", "1,65", "165", False),
        ("number", "30", "30 km/h", True),
        ("number", "30", "30 60", False),
    ],
)
def test_typed_answers(kind, answer, reply, right, questions):
    assert is_right(questions[0]._replace(kind=kind, options=(), answer=answer), reply) is right


def test_a_handful_mixes_the_kinds_and_the_right_letter(book):
    topic, reader = opened("IEPL 7", book)
    chosen = choose(topic.procedures, reader, 20, Random(1))
    assert {question.kind for question in chosen} == {"next", "who", "may", "formula", "number"}
    assert len({question.key for question in chosen}) == 20
    assert len({question.solution[0] for question in chosen if question.kind in ("next", "who")}) > 1
