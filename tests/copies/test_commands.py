"""Importing, showing, searching and comparing, from the command line."""

import json
import shutil
import sys

import pexpect
import pytest

from tests.support.editions import rewrapped

ALTERATIONS = {
    "oltre 5 minuti": "oltre 7 minuti",
    "In caso di allarme di tipo b) il D.M.": "In caso di allarme di tipo b) il capotreno",
    "colazione, non dovrà adottare": "colazione, dovrà adottare",
    "9. Il personale interessato": "8 bis. Il personale interessato",
    "automaticamente\n\n(1) «Dalle ore": "automaticamente\n\n(1) «Alle ore",
}


@pytest.fixture
def printed(run):
    def printed(*arguments):
        done = run(*arguments, "--json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return printed


@pytest.fixture(scope="module")
def two_editions(run, books, session_home, tmp_path_factory):
    folder = tmp_path_factory.mktemp("editions")
    text = (books / "iepl.txt").read_text("utf-8")
    for old, new in ALTERATIONS.items():
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    (folder / "altered.txt").write_text(text, "utf-8")
    if (session_home / "cache").is_dir():
        shutil.copytree(session_home / "cache", folder / "cache")
    for arguments in ((books / "iepl.txt", "--edition", "2014"), (folder / "altered.txt",)):
        assert run("import", *arguments, env={"PRONTUARIO_HOME": str(folder)}).returncode == 0
    return folder


@pytest.fixture
def altered(two_editions, home):
    """A home with the encoded IEPL as edition 2014, and an altered one in use."""
    shutil.copy(two_editions / "imports.sqlite", home)


def test_diff_lists_each_alteration_with_its_words_and_what_it_puts_in_doubt(altered, printed):
    (difference,) = printed("diff")["books"]
    changes = {change["cite"]: change for change in difference["changes"]}
    assert {
        cite: (change["status"], [(place["old"], place["new"]) for place in change["words"] or ()])
        for cite, change in changes.items()
    } == {
        "IEPL 6.13": ("changed", [("«Dalle", "«Alle")]),
        "IEPL 7.1": ("changed", [("5", "7")]),
        "IEPL 7.3": ("changed", [("D.M.", "capotreno")]),
        "IEPL 7.4": ("changed", [("non", "")]),
        "IEPL 7.8bis": ("added", []),
        "IEPL 7.9": ("removed", []),
    }
    assert changes["IEPL 7.9"]["moved_to"] == "IEPL 7.8bis"
    assert "iepl-7.3-call-am" in [step["id"] for step in changes["IEPL 7.3"]["steps"]]
    assert changes["IEPL 6.13"]["wordings"]
    assert any("IEPL 7.6" in step["cites"] for step in changes["IEPL 6.13"]["steps"])


def test_diff_between_two_editions_and_after_removing_one(altered, run):
    newest = json.loads(run("imports", "--json").stdout)["imports"][-1]["name"]
    assert "[-7-]{+5+}" in run("diff", "i.e.p.l.", "--edition", "2014", "--against", newest).stdout
    assert run("imports", "remove", "IEPL", "--edition", "2014").returncode == 0
    page = run("diff", "--lang", "en").stdout
    assert "IEPL 7.1 changed" in page
    assert "import the other edition too" in page
    assert run("imports", "remove", "iepl").returncode == 0
    assert "nothing is imported" in run("diff").stderr


def test_only_the_steps_on_a_changed_provision_warn(altered, printed):
    result = printed("ask", "--procedure", "half-barrier-alarm-b", "--text")
    changed = {"IEPL 6.13", "IEPL 7.1", "IEPL 7.3"}
    for step in result["steps"]:
        rests_on = {cite[:9].strip() for cite in step["cites"]} | {w["cites"][0] for w in step["wording"]}
        assert bool(step["warnings"]) == bool(rests_on & changed), step["id"]
    assert {bool(step["warnings"]) for step in result["steps"]} == {True, False}
    texts = {entry["cite"]: entry for entry in result["provisions"]}
    assert "il capotreno" in texts["IEPL 7.3"]["text"]
    assert (texts["IEPL 7.3"]["in_copy"], texts["IEPL 7.6"]["in_copy"]) == ("changed", "same")


def test_show_and_ask_print_the_text(altered, run):
    page = " ".join(run("show", "IEPL 7.1", "--lang", "en").stdout.replace(" > ", " ").split())
    assert "oltre 7 minuti primi" in page
    assert "Your text has changed" in page
    assert "Only your copy has it" in run("show", "IEPL 7.8 bis", "--lang", "en").stdout
    page = run("ask", "--procedure", "half-barrier-attendance", "--text", "--lang", "en").stdout
    assert "appena giunto sul posto" in page.partition("The text, from your copy")[2]


def test_search_ranks_and_highlights_the_imported_text(altered, run, printed):
    best = printed("search", "raschietti", "scanalatura")["results"][0]
    assert best["cite"] == "IEPL 5.4"
    assert [best["excerpt"][start:end] for start, end in best["matches"]] == ["raschietto", "scanalature"]
    assert "*senno* e *ponderatezza*" in " ".join(run("search", "senno ponderatezza").stdout.split())
    assert {r["cite"][:7] for r in printed("search", "barriere", "--in", "IEPL 7")["results"]} == {"IEPL 7."}


def test_before_any_import(home, run, printed):
    assert printed("show", "IEPL 7.2")["provisions"][0]["text"] is None
    assert "prontuario import" in run("ask", "--procedure", "half-barrier-attendance", "--text").stdout
    results = printed("search", "tasto di soccorso in stazione disabilitata", "--limit", "3")["results"]
    assert "IEPL 7.2" in [result["cite"] for result in results]
    assert {result["source"] for result in results} == {"summary"}
    assert run("search", "xilofono").returncode == 4


def test_an_edition_that_is_only_laid_out_anew_reports_nothing(home, books, printed, tmp_path):
    path = tmp_path / "booklet.txt"
    path.write_text(rewrapped((books / "libretto-l225c.txt").read_text("utf-8"), 60), "utf-16")
    reports = printed("import", path)["books"]
    assert {r["book"]: len(r["found"]) for r in reports} == {"L225": 4, "DPR469": 2, "OS17": 53}
    assert [r["missing"] + r["unexpected"] + r["changed"] for r in reports] == [[], [], []]
    assert [difference["changes"] for difference in printed("diff")["books"]] == [[], [], []]


def test_one_bad_file_stores_nothing(home, run, printed, sample, tmp_path):
    (tmp_path / "recipe.txt").write_text("Lessare le patate.")
    done = run("import", sample, tmp_path / "recipe.txt")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert printed("imports", "list") == {"imports": []}


def test_a_terminal_gets_a_progress_bar_and_a_copy_cannot_drive_it(home, run, sample):
    sample.write_text(sample.read_text("utf-8") + "3. Il [bold]filo\x1b[2J regge.\n", "utf-8")
    arguments = ["-m", "prontuario", "import", str(sample), "--lang", "en"]
    terminal = pexpect.spawn(sys.executable, arguments, encoding="utf-8", timeout=300)
    terminal.expect("100%")
    terminal.expect("Missing")
    terminal.expect(pexpect.EOF)
    assert "Il [bold]filo regge." in run("show", "IEPL 7.3").stdout
