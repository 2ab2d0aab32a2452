import json

import pytest

import prontuario
from tests.support.terminal import ENTER, UP, finish, spawn

ALARM = "type a alarm, station disabled"


def test_a_piped_answer_opens_with_what_it_understood_and_closes_with_the_editions(run):
    done = run("ask", ALARM + ", zxqwv")
    lines = done.stdout.splitlines()
    assert done.returncode == 0
    assert lines[0].startswith("Understood: type a) alarm · station disabled")
    assert "Ignored: zxqwv" in lines[:4]
    assert " ".join(done.stdout.split()).endswith("Not the text in force.")
    assert "MUST NOT – Do not use the release key" in done.stdout
    assert max(map(len, lines)) <= 80
    assert "\x1b" not in done.stdout


def test_the_json_has_the_keys_that_scripts_rely_on_and_equals_the_python_api(run):
    printed = json.loads(run("ask", "--json", ALARM).stdout)
    assert printed.keys() >= {"status", "understood", "ignored", "steps", "questions", "candidates", "warnings"}
    assert printed["steps"][0].keys() >= {"actors", "force", "text", "cites", "if", "wording"}
    assert printed["understood"][0].keys() >= {"fact", "value", "from"}
    assert printed["questions"][0].keys() >= {"fact", "text", "values"}
    assert printed == prontuario.ask(ALARM).to_dict()


@pytest.mark.parametrize(
    ("question", "status", "exit_code"),
    [
        ("allarme a", "needs-facts", 0),
        ("allarme a, stazione abilitata e disabilitata", "contradictory", 3),
        ("allarme RTB caldissimo", "not-covered", 4),
    ],
)
def test_the_exit_code_follows_the_status(run, question, status, exit_code):
    done = run("ask", "--json", question)
    assert (json.loads(done.stdout)["status"], done.returncode) == (status, exit_code)


def test_when_it_cannot_answer_it_gives_commands_that_work(run):
    candidate = json.loads(run("ask", "--json", "allarme RTB caldissimo").stdout)["candidates"][0]
    assert run(*candidate["command"].split()[1:]).returncode == 0


@pytest.mark.parametrize(("question", "lang", "word"), [(ALARM, None, "Phone"), (ALARM, "it", "DM della")])
def test_the_language_follows_the_question_unless_told_and_formulas_stay_italian(book, question, lang, word):
    result = prontuario.ask(question, lang=lang)
    assert word in result.steps[0].text
    assert "Dalle ore … assumo servizio P.L. km. …" in formulas(result)


def formulas(result):
    return [formula.text for step in result.steps for formula in step.wording]


@pytest.mark.parametrize(
    ("question", "fill", "formula"),
    [
        ("allarme a al km 12+345, ore 14.30", {}, "Dalle ore 14.30 assumo servizio P.L. km. 12+345"),
        ("allarme a al km 12+345", {"km": "1+000", "time": "9.05"}, "Dalle ore 9.05 assumo servizio P.L. km. 1+000"),
        ("allarme a al km 12+345 e al km 13+000", {}, "Dalle ore … assumo servizio P.L. km. …"),
        ("allarme a, il treno è fermo al km 12+345", {}, "Dalle ore … assumo servizio P.L. km. …"),
    ],
)
def test_values_fill_the_blanks_when_they_can_be_told_apart(book, question, fill, formula):
    assert formula in formulas(prontuario.ask(question, fill=fill))


def test_a_roles_steps_come_first_and_the_others_stay(run):
    printed = run("ask", "--as", "presenziante", ALARM).stdout
    assert printed.index("Close the barriers") < printed.index("The others' steps") < printed.index("Phone the DM")


def test_why_names_the_fact_behind_each_step(book):
    reasons = [reason for reason in prontuario.ask(ALARM, why=True).why if "release key" in reason.text]
    assert {(reason.kept, reason.because[-1]) for reason in reasons} >= {
        (True, "station disabled"),
        (False, "station disabled"),
    }


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["ask"], "empty"),
        (["ask", "  "], "empty"),
        (["ask", "a" * 2001], "2000"),
        (["ask", "--as", "DCX", ALARM], "DCO"),
        (["ask", "--fact", "staton=enabled", ALARM], "station"),
        (["ask", "--fact", "station=shut", ALARM], "enabled, disabled"),
        (["ask", "--fact", "station", ALARM], "NAME=VALUE"),
        (["ask", "--fact", "line-speed=fast", ALARM], "number"),
        (["ask", "--fill", "trian=1", ALARM], "train"),
        (["ask", "--lang", "de", ALARM], "it, en"),
        (["ask", "--procedure", "half-barier-alarm-a"], "half-barrier-alarm-a"),
        (["ask", "--site", "nowhere.toml", ALARM], "cannot read nowhere.toml"),
        (["ask", "--kb", "nowhere", ALARM], "no such folder"),
        (["show", "IEPL 7.99"], "IEPL 7.9"),
        (["list", "provisons"], "provisions"),
    ],
)
def test_a_wrong_call_gets_one_line_with_what_would_be_valid(run, arguments, message):
    done = run(*arguments)
    (line,) = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (2, "")
    assert message in line


def test_markup_and_control_characters_stay_inert(run):
    printed = run(
        "ask", ALARM, "--fill", "km=[red]:train:\x1b]0;x\x07", env={"FORCE_COLOR": "1", "TERM": "xterm"}
    ).stdout
    assert "\x1b[" in printed
    assert "[red]:train:" in printed
    assert "\x1b]" not in printed
    assert "\x07" not in printed


def test_on_a_terminal_it_asks_the_decisive_fact_first_and_dont_know_keeps_the_branches(book):
    child = spawn("ask", "type a alarm")
    child.expect("Is the station enabled or disabled")
    child.expect("every case")
    child.send(UP + ENTER)
    while child.expect(["every case", "Understood"]) == 0:
        child.send(ENTER)
    printed, status = finish(child)
    assert status == 0
    assert "station disabled" in printed.splitlines()[0]
    assert "If a fault keeps the barriers from closing" in printed


def test_with_no_input_it_never_prompts(book):
    printed, status = finish(spawn("ask", "--no-input", "type a alarm"))
    assert status == 0
    assert "If station disabled" in printed


def test_facts_with_no_question_offer_their_procedures(run):
    done = run("ask", "--fact", "alarm=a")
    assert done.returncode == 3
    assert "--procedure half-barrier-alarm-a" in done.stdout


def test_an_ignored_word_is_printed_once(run):
    assert run("ask", "quanto costa il biglietto").stdout.count("biglietto") == 1
