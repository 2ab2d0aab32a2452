import sqlite3
import zipfile
from contextlib import closing

import pypdfium2
import pytest

from tests.support.terminal import finish, spawn

ALARM = "half-barrier-alarm-a"


def reviews(home):
    with closing(sqlite3.connect(home / "progress.sqlite")) as database:
        return [rating for (rating,) in database.execute("SELECT rating FROM review")]


def test_a_sheet_shows_in_the_terminal(run):
    done = run("study", "IEPL", "7", "--as", "agente di guardia")
    assert done.returncode == 0
    assert "per AG (agente di guardia)" in done.stdout and "AG: VIETATO – Non usare il tasto" in done.stdout


@pytest.mark.parametrize(
    ("name", "options", "start"),
    [("a.md", (), b"# "), ("a.HTML", (), b"<!doctype"), ("a.pdf", (), b"%PDF"), ("a", ("--format", "anki"), b"PK")],
)
def test_the_format_is_named_or_follows_the_suffix(name, options, start, run, tmp_path):
    assert run("study", ALARM, "-o", tmp_path / name, *options).returncode == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_an_existing_file_is_overwritten_only_when_asked(run, tmp_path):
    (file := tmp_path / "notes.md").write_text("mine")
    refused = run("study", ALARM, "-o", file)
    assert (refused.returncode, file.read_text()) == (2, "mine") and "--force" in refused.stderr
    assert run("study", "no-such-topic-here", "-o", file, "--force").returncode == 2 and file.read_text() == "mine"
    assert run("study", ALARM, "-o", file, "--force").returncode == 0 and "IEPL 7.2" in file.read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("study", ALARM, "--format", "pdf"), "add -o sheet.pdf"),
        (("study", ALARM, "--format", "docx"), "unknown format 'docx'"),
        (("study", ALARM, "-o", "sheet.docx"), "cannot tell the format"),
        (("study", ALARM, "-o", "missing/sheet.md"), "there is no folder missing"),
        (("study", ALARM, "--as", "pilot"), "unknown role"),
        (("quiz", "ETCS"), "unknown topic 'ETCS'; nearest:"),
        (("quiz", "-n", "0"), "--count"),
        (("quiz", "crossing-regimes"), "no questions"),
    ],
)
def test_a_wrong_call_gets_one_line(arguments, message, run, home, tmp_path):
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr


def test_an_imported_books_text_stays_text_and_a_changed_provision_is_flagged(run, home, books, tmp_path):
    text = (books / "iepl.txt").read_text("utf-8").replace("allarme di tipo a)", "allarme <img src=x> {{c9::y}}")
    (tmp_path / "iepl.txt").write_text(text, "utf-8")
    assert run("import", tmp_path / "iepl.txt").returncode == 0
    for name in ("a.html", "a.pdf", "a.apkg"):
        assert run("study", ALARM, "--text", "--lang", "en", "-o", tmp_path / name).returncode == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert "&lt;img src=x&gt;" in page and "<img" not in page and "In your copy IEPL 7.2 has changed" in page
    pages = pypdfium2.PdfDocument(tmp_path / "a.pdf")
    assert "<img src=x>" in " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())
    deck = zipfile.ZipFile(tmp_path / "a.apkg").read("collection.anki2")
    assert b"&lt;img src=x&gt;" in deck and b"<img" not in deck and b"{{c9" not in deck


def test_a_seed_gives_the_same_paper_in_any_process_and_another_seed_another(run, home):
    papers = [
        run("quiz", "--paper", "--seed", seed, env={"PYTHONHASHSEED": hashing}).stdout
        for seed, hashing in (("7", "1"), ("7", "2"), ("8", "1"))
    ]
    assert papers[0] == papers[1] and papers[0].split("══")[2] != papers[2].split("══")[2]
    assert "══ Risposte ══" in papers[0] and not (home / "progress.sqlite").exists()


def test_the_papers_answers_pass_the_exam_whatever_the_progress(run, home):
    exam = ("quiz", "IEPL 7", "--seed", "3", "-n", "6", "--lang", "en")
    key = run(*exam, "--paper", env={"COLUMNS": "110"}).stdout.split("══ Answers ══")[1]
    solutions = [line[4:].split("  ")[0] for line in key.splitlines() if line[:3].strip().isdecimal()]
    replies = "".join(f"{text[0] if text[1:2] == ')' else text}\n" for text in solutions)
    assert "Right answers: 0 of 6." in run(*exam, stdin=None, input="?\n" * 6).stdout
    passed = run(*exam, stdin=None, input=replies).stdout
    assert "Right answers: 6 of 6." in passed
    assert all("IEPL " in told or "RS " in told for told in (part.split("\n\n")[0] for part in passed.split("✓")[1:]))
    assert reviews(home) == [1] * 6 + [3] * 6


def test_ctrl_c_keeps_the_answers_given(home):
    child = spawn("quiz", "IEPL 7", "--lang", "en")
    for reply in ("", "?", "?"):
        child.expect_exact("\n> ")
        child.sendline(reply)
    child.expect_exact("\n> ")
    child.sendintr()
    output, status = finish(child)
    assert status == 130 and "Right answers: 0 of 2." in output and "Traceback" not in output
    assert reviews(home) == [1, 1]
