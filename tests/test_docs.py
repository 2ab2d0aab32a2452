"""The examples in the README and in docs/ stay true."""

import re
import shlex
from pathlib import Path

import pytest

from prontuario.compile.graph import PREFIXES
from prontuario.site.file import read_site

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


def commands(page):
    lines = (line for block in blocks(page, "sh") for line in block.replace("\\\n", " ").splitlines())
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("prontuario ")]


def test_the_readme_shows_a_real_answer(run):
    command, *shown = blocks("README.md", "console")[0].splitlines()
    printed = iter(run(*shlex.split(command)[2:]).stdout.splitlines())
    assert [line for line in shown if line != "…" and line not in printed] == []


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)])
def test_the_commands_of_a_page_run_in_order(page, run, home, tmp_path):
    for arguments in commands(page):
        done = run(*arguments, cwd=tmp_path)
        assert (done.returncode, arguments) == (0, arguments), done.stderr


def test_the_python_example_runs(book, capsys):
    exec(blocks("python.md", "python")[0], {})
    assert "IEPL 7.2" in capsys.readouterr().out


def test_the_site_example_is_valid(book, tmp_path):
    (tmp_path / "site.toml").write_text(blocks("site.md", "toml")[0], "utf-8")
    assert read_site(tmp_path / "site.toml", book).crossings[0].km == "23+410"


def test_every_prefix_is_given_for_ones_own_turtle():
    given = dict(re.findall(r"^@prefix (\w+): <(.*?)>", PAGES["graph.md"], re.MULTILINE))
    assert PREFIXES.items() <= given.items()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_a_page(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    targets = re.findall(r"\]\(([^)#:]+)[)#]", PAGES[page])
    assert [target for target in targets if not (folder / target).exists()] == []
