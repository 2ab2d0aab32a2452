"""IEPL 7.2 lets a DM use the release key and forbids it at a disabled station: each test turns on that."""

import pytest

from prontuario import InputError
from prontuario.conversation.dialogue import Dialogue
from prontuario.request import Request
from tests.support.terminal import ENTER, TAB, UP, finish, spawn

BAN = "VIETATO – Non usare il tasto di soccorso"
BRANCH = "Se stazione disabilitata"


@pytest.fixture
def say(book):
    dialogue = Dialogue(book, Request())
    return lambda line: " ".join(str(dialogue.hear(line)).replace("│", "").split())


def test_a_fact_in_plain_words_corrects_the_question(say):
    assert BAN in say("allarme tipo a, stazione disabilitata")
    corrected = say("la stazione ora è abilitata")
    assert "allarme di tipo a)" in corrected
    assert BAN not in corrected
    assert BAN in say("annulla")


def test_a_correction_can_lead_to_another_procedure_of_the_family(say):
    say("allarme tipo a")
    assert "IEPL 7.4" in say("no, è un allarme c")


def test_the_pending_question_takes_a_number_and_the_answer_can_be_taken_back(say):
    assert "2) stazione disabilitata" in say("allarme tipo a")
    settled = say("2")
    assert BAN in settled
    assert BRANCH not in settled
    say("/fatto side=left")
    assert BRANCH in say("/dimentica station")


@pytest.mark.parametrize("line", ["perché?", "Perché me lo chiedi?", "why does it matter", "/why station"])
def test_why_lists_the_steps_that_hang_on_the_question(say, line):
    say("allarme tipo a")
    explained = say(line)
    assert f"{BRANCH}: AG: {BAN}" in explained
    assert "Chiamare" not in explained.partition(BRANCH)[0]


def test_dont_know_moves_on_to_the_next_question(say):
    say("allarme tipo a")
    assert "abilitata" not in say("non so")


def test_a_later_line_fills_the_formulas(say):
    say("allarme tipo a")
    assert "Km 12+345 per treno 4512" in say("km 12+345, treno 4512")


def test_another_question_leaves_the_old_facts_behind(say):
    say("allarme tipo a")
    say("2")
    assert "disabilitata" not in say("che cos'è la traversa limite di stazionamento?")
    assert BRANCH in say("/nuova allarme tipo a")


@pytest.mark.parametrize(
    "line", ["/nope", "/fatto station=shut", "/ruolo XYZ", "/lingua de", "9", "120 km/h", "x" * 2001]
)
def test_a_bad_line_changes_nothing(say, line):
    say("allarme tipo a")
    with pytest.raises(InputError):
        say(line)
    assert BRANCH not in say("2")


def test_on_a_terminal_the_bare_command_converses_with_history_and_completion(home):
    child = spawn()
    child.expect("prontuario>")
    child.send("allarme tipo a, stazione disabilitata" + ENTER)
    child.expect("Non usare il tasto di soccorso")
    child.expect("prontuario>")
    child.send("la stazione ora è abilitata" + ENTER)
    child.expect("stazione abilitata")
    child.expect("vigore")
    assert "Non usare il tasto" not in child.before
    child.expect("prontuario>")
    child.send("/annu" + TAB)
    child.expect("lla")
    child.send(ENTER)
    child.expect("Non usare il tasto di soccorso")
    child.expect("prontuario>")
    child.sendeof()
    assert finish(child)[1] == 0

    again = spawn()
    again.expect("prontuario>")
    again.send(UP)
    again.expect("/annulla")
    again.sendintr()
    again.expect("prontuario>")
    again.send("/esci" + ENTER)
    assert finish(again)[1] == 0


def test_in_a_pipe_the_bare_command_prints_its_help(run):
    done = run()
    assert done.returncode == 0
    assert "Usage:" in done.stdout
