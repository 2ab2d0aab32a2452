import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from prontuario.base import cache, places
from tests.support.turtle import SMALL_BASE, write_turtle

QUESTION = ("ask", "type a alarm, station disabled")


@pytest.fixture
def small(tmp_path, monkeypatch):
    """Load a small base, and return what the user was told."""
    source = write_turtle(tmp_path, SMALL_BASE)
    monkeypatch.setenv("PRONTUARIO_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(places, "turtle_sources", lambda: [str(source)])

    def load():
        told = []
        return cache.load(tell=told.append).steps["one"].text.en, " ".join(told)

    return load


def test_only_the_first_run_compiles_and_it_says_so(small):
    assert "Compiling" in small()[1]
    assert small() == ("Report the kite.", "")


def test_the_cache_follows_the_content(small, tmp_path):
    small()
    times = os.stat(tmp_path / "demo.ttl")
    os.utime(
        write_turtle(tmp_path, SMALL_BASE.replace("Report the", "Retain the")),
        ns=(times.st_atime_ns, times.st_mtime_ns),
    )
    assert small()[0] == "Retain the kite."


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data.replace(b"Report the", b"Ignore the")],
    ids=["emptied", "cut", "altered"],
)
def test_a_damaged_cache_is_rebuilt(small, damage):
    small()
    (path,) = places.cache_folder().iterdir()
    path.write_bytes(damage(path.read_bytes()))
    text, told = small()
    assert text == "Report the kite."
    assert "Compiling" in told
    assert small()[1] == ""


def test_it_answers_where_the_home_cannot_be_written(small, tmp_path):
    (tmp_path / "home").write_text("a file in its place stops root too")
    text, told = small()
    assert text == "Report the kite."
    assert "PRONTUARIO_HOME" in told


def test_two_first_runs_at_once_both_answer(run, tmp_path):
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(lambda _: run(*QUESTION, env={"PRONTUARIO_HOME": str(tmp_path)}), range(2))
    assert (first.returncode, second.returncode) == (0, 0)
    assert "assumo servizio" in first.stdout
    assert first.stdout == second.stdout


def test_a_cached_answer_loads_no_heavy_library(book):
    command = [sys.executable, "-X", "importtime", "-m", "prontuario", *QUESTION]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "typer" in imported
    assert not imported & {"rdflib", "spacy", "pyshacl", "prompt_toolkit", "jinja2", "reportlab", "pdfplumber"}
