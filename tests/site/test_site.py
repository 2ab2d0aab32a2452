import codecs
import json

import pytest

from prontuario import InputError
from prontuario.asking import answer
from prontuario.request import Request
from prontuario.site.file import read_site

SITE = """\
version = 1
station = "Cantù"

[facts]
tracks = "single"
station = "disabled"

[[neighbour]]
name = "Turbigo"

[[crossing]]
km = "23+410"
name = "Via Roma"
kind = "half-barrier"

[[crossing]]
km = "25+000"
kind = "automatic-full-barrier"

[[instruction]]
cite = "IEPL 7.1"
crossing = "23+410"
text = "Chiamare il DM di Cantù [bold]214[/bold]"
"""


@pytest.fixture
def site_of(tmp_path, book):
    def site_of(content):
        path = tmp_path / "site.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_site(path, book)

    return site_of


@pytest.fixture
def ask(site_of, book):
    return lambda text: answer(Request(text, site=site_of(SITE)), book)


def formulas(result):
    return " ".join(formula.text for step in result.steps for formula in step.wording)


@pytest.mark.parametrize("place", ["km 23+410", "km 23,410", "km. 23.410", "PL di via roma"])
def test_a_crossing_is_known_by_its_km_or_name(ask, place):
    result = ask(f"allarme al {place}")
    assert ("barriers", "half") in {(fact.fact, fact.value) for fact in result.understood}
    assert "assumo servizio P.L. km. 23+410" in formulas(result)
    local = {step.cites[0]: step.local_instructions for step in result.steps if step.local_instructions}
    assert local == {"IEPL 7.1": ("Chiamare il DM di Cantù [bold]214[/bold]",)}


def test_another_crossing_gets_its_own_article_and_not_the_instruction(ask):
    result = ask("allarme di chiusura prolungata al km 25+000")
    assert any(step.cites[0].startswith("IEPL 6.") for step in result.steps)
    assert not any(step.cites[0].startswith("IEPL 7.") or step.local_instructions for step in result.steps)


def test_two_positions_name_no_crossing(site_of):
    assert site_of(SITE).crossing_in("tra il km 23+410 e il km 24+000") is None


def test_the_answer_says_which_facts_are_the_files_and_the_question_overrides_them(ask):
    def station(result):
        return next((fact.value, fact.source) for fact in result.understood if fact.fact == "station")

    assert station(ask("allarme a")) == ("disabled", "site")
    assert station(ask("allarme a, stazione abilitata")) == ("enabled", "abilitata")


def test_a_neighbour_fills_the_place_that_a_train_comes_from(ask):
    result = ask("allarme a al km 23+410, treno 4512 da turbigo")
    assert "per treno 4512 proveniente da Turbigo" in formulas(result)
    assert not result.ignored


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + SITE.encode(),
        SITE.encode("utf-16"),
        SITE.encode("cp1252"),
        SITE.replace("\n", "\r\n").encode(),
        SITE.replace('"23+410"', '"23,410"').encode(),
        SITE.replace('"23+410"', "23.410").replace('"25+000"', "25.000").encode(),
        SITE.replace('"23+410"', '"Km 023 + 410"').encode(),
    ],
    ids=["bom", "utf-16", "cp1252", "crlf", "comma", "number", "padded"],
)
def test_a_file_saved_another_way_reads_the_same(site_of, saved):
    assert site_of(saved) == site_of(SITE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('tracks = "single"', 'trakcs = "single"', r":5: unknown fact 'trakcs'; nearest: .*tracks"),
        ('"single"', '"singel"', r":5: unknown value of tracks 'singel'; nearest: single"),
        ('kind = "automatic-full', 'knd = "automatic-full', r":18: unknown key 'knd'; nearest: .*kind"),
        ('"half-barrier"', '"halfbarrier"', r":14: .*nearest: half-barrier"),
        ('"25+000"', '"25,4"', r":17: '25,4' is no position"),
        ('"25+000"', "25+000", r":17: .*quotes"),
        ('"25+000"', '"23.410"', r":17: two crossings are at km 23\+410"),
        ('crossing = "23+410"', 'crossing = "23+411"', r":22: unknown crossing '23\+411'; nearest: 23\+410"),
        ("IEPL 7.1", "IEPL 16", r":21: no step of IEPL 16 defers"),
        ('station = "disabled"', "two-way = true", r":6: two-way = true contradicts"),
        ("[[neighbour]]", "[neighbour]", r":8: .*double brackets"),
        ("version = 1", "version = 2", r":1: .*version 2.*upgrade"),
        ("version = 1", "", r":1: a site file begins with version = 1"),
    ],
)
def test_a_mistake_gets_its_line_and_what_would_be_valid(site_of, old, new, message):
    with pytest.raises(InputError, match=message):
        site_of(SITE.replace(old, new))


def test_init_writes_a_file_whose_examples_are_valid_and_never_overwrites(run, tmp_path, site_of):
    path = tmp_path / "mine.toml"
    assert run("site", "init", path).returncode == 0
    checked = run("site", "check", path)
    assert (checked.returncode, checked.stdout, checked.stderr) == (0, "", f"{path} is valid, and says nothing yet.\n")
    lines = path.read_text("utf-8").splitlines()
    examples = [line[2:] if line.startswith("# [[") or line.split()[2:3] == ["="] else line for line in lines]
    site = site_of("\n".join(examples))
    assert (len(site.claims), len(site.neighbours), len(site.crossings)) == (5, 1, 1)
    assert site.instructions
    path.write_text("mine")
    again = run("site", "init", path)
    assert again.returncode == 2
    assert "is never overwritten" in again.stderr
    assert path.read_text() == "mine"


def test_the_command_takes_the_file_from_the_environment_and_marks_what_is_local(run, tmp_path):
    path = tmp_path / "site.toml"
    path.write_text(SITE, "utf-8")
    printed = " ".join(run("ask", "allarme al km 23+410", env={"PRONTUARIO_SITE": str(path)}).stdout.split())
    assert "LOCALE: Chiamare il DM di Cantù [bold]214[/bold]" in printed
    assert "dal file dell'impianto: P.L. automatico a semibarriere" in printed
    understood = json.loads(run("ask", "--json", "--site", path, "allarme a").stdout)["understood"]
    assert {fact["fact"] for fact in understood if fact["from"] == "site"} >= {"station"}
