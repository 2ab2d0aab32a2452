"""`audit` as a railway with its own Turtle runs it."""

import json
import re
import shlex
from pathlib import Path

import pytest

from tests.audit.demo import cutting
from tests.support.turtle import SMALL_BASE, write_turtle


def test_a_clash_in_ones_own_turtle_fails_the_audit_and_its_command_shows_it(run, home, tmp_path):
    """The manual's sample book rides along: `ask` would refuse it if it were malformed."""
    manual = (Path(__file__).parents[2] / "docs" / "graph.md").read_text("utf-8")
    (tmp_path / "local.ttl").write_text(re.search(r"```turtle\n(.*?)```", manual, re.DOTALL)[1], "utf-8")
    write_turtle(tmp_path, SMALL_BASE + cutting(""))
    done = run("audit", "--kb", tmp_path, "--book", "demo,local", "--check", "must-against-must-not", "--json")
    (finding,) = json.loads(done.stdout)["findings"]
    assert (done.returncode, finding["about"], finding["severity"], finding["cites"]) == (1, "kb", "error", ["DEMO 1"])
    assert finding["file"] == str(tmp_path / "demo.ttl")
    steps = json.loads(run(*shlex.split(finding["command"])[1:], "--json").stdout)["steps"]
    assert [(step["force"], step["if"]) for step in steps] == [("must-not", None), ("must", None)]


def test_with_no_book_imported_the_graph_still_gives_findings_and_a_baseline_silences_them(run, home, tmp_path):
    asked = ("audit", "--about", "books", "--book", "circolare", "--fail-on", "warning")
    assert run(*asked, "-o", tmp_path / "known.json").returncode == 1
    report = json.loads((tmp_path / "known.json").read_text("utf-8"))
    assert any(f["check"] == "dangling-reference" and "IEPL 12 bis" in f["message"] for f in report["findings"])
    again = run(*asked, "--baseline", tmp_path / "known.json")
    assert again.returncode == 0
    assert "About the books: no findings." in again.stdout and "Not run on CIRC87" in again.stdout


def test_a_syntax_error_gets_its_file_and_line(run, tmp_path):
    (tmp_path / "own.ttl").write_text("@prefix a: <https://railway.example/> .\n\na:b a:c .\n")
    done = run("audit", "--kb", tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert f"{tmp_path / 'own.ttl'}:3:" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--check", "self-refrence"], "self-reference"),
        (["--fail-on", "grave"], "never"),
        (["--json", "--format", "md"], "two formats"),
        (["-o", "report.docx"], "--format"),
    ],
)
def test_a_wrong_call_gets_one_line(arguments, cause, run):
    done = run("audit", *arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr
