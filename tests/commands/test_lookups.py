import json

import pytest

import prontuario
from prontuario.citations import resolve, shown


@pytest.mark.parametrize(
    ("written", "cite"),
    [
        ("IEPL 7.2", "IEPL 7.2"),
        ("art. 7 comma 2 I.E.P.L.", "IEPL 7.2"),
        ("iepl 7/2", "IEPL 7.2"),
        ("IEPL 8.15 b)", "IEPL 8.15"),
        ("IEPL Allegato 1", "IEPL All.1"),
        ("RS 3.8.1.4", "RS 3.8.1.4"),
        ("DET articolo 22. comma 4.", "DET 22.4"),
        ("DET All.2.3.1", "DET All.2.3.1"),
        ("CIRC87 Premessa", "CIRC87 Premessa"),
        ("O.S. 17/81 p. 1.23", "OS17 1.23"),
        ("L225 4", "L225 4"),
        ("DPR469 19", "DPR469 19"),
    ],
)
def test_a_citation_is_read_in_any_accepted_spelling(book, written, cite):
    assert [provision.cite for provision in resolve(written, book)] == [cite]


def test_an_article_gives_all_its_commi_and_no_other_articles(book):
    assert [provision.cite for provision in resolve("IEPL 1", book)][:2] == ["IEPL 1.1", "IEPL 1.2"]
    assert all(provision.cite.startswith("IEPL 1.") for provision in resolve("IEPL 1", book))


@pytest.mark.parametrize(("written", "point"), [("art. 48/4 R.S.", "RS 3.8.1.4"), ("RS art. 53/1-b", "RS 8.1")])
def test_an_official_article_finds_our_copys_points(book, written, point):
    assert any(provision.cite.startswith(point) for provision in resolve(written, book))


def test_a_person_sees_the_official_article_too(book):
    assert shown("RS 3.8.1.4", book) == "RS 3.8.1.4 (art. 48/4)"


def test_show_has_no_text_until_the_book_is_imported(run):
    (provision,) = json.loads(run("show", "--json", "iepl", "7/2").stdout)["provisions"]
    assert (provision["cite"], provision["text"]) == ("IEPL 7.2", None)
    assert "tasto di soccorso" in run("show", "IEPL 7.2").stdout


@pytest.mark.parametrize("what", ["books", "provisions", "procedures", "facts", "wordings", "roles"])
def test_each_list_prints_the_same_entries_for_people_and_scripts(run, what):
    entries = json.loads(run("list", what, "--json").stdout)[what]
    assert next(iter(entries[-1].values())) in run("list", what).stdout


def test_every_provision_of_the_books_has_a_record_and_a_step_unless_its_kind_excuses_it(run, books):
    listed = json.loads(run("list", "provisions", "--json").stdout)["provisions"]
    index = (books.parent / "acceptance" / "provisions.txt").read_text("utf-8").splitlines()
    assert {provision["cite"] for provision in listed} == set(index)
    assert all(entry["rules"] or entry["kind"] in ("repealed", "figure", "pointer") for entry in listed)


def test_a_formula_is_found_by_its_words_and_filled(run):
    printed = run("wording", "assumo servizio", "--fill", "time=14.30", "--fill", "km=12+345").stdout
    assert "«Dalle ore 14.30 assumo servizio P.L. km. 12+345»" in printed


def test_the_version_is_printed(run):
    assert run("--version").stdout == f"prontuario {prontuario.__version__}\n"


def test_the_shell_completes_a_facts_values(run):
    words = {"_PRONTUARIO_COMPLETE": "complete_zsh", "_TYPER_COMPLETE_ARGS": "prontuario ask --fact station=d"}
    assert "station=disabled" in run(env=words).stdout


def test_show_names_the_kind_in_its_language(run):
    assert run("show", "IEPL 7.2").stdout.splitlines()[0].endswith(" norma")
