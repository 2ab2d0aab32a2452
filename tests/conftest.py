"""Fixtures for every test. No test reads or writes the real user's home."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from prontuario.base import cache

SETTINGS = ("PRONTUARIO_SITE", "PRONTUARIO_LANG", "NO_COLOR", "FORCE_COLOR", "COLUMNS")


@pytest.fixture(scope="session", autouse=True)
def session_home(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PRONTUARIO_HOME", str(home))
        for name in SETTINGS:
            patch.delenv(name, raising=False)
        yield home


@pytest.fixture(scope="session")
def book(session_home):
    """The shipped base, compiled once into the session's home."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PRONTUARIO_HOME", str(session_home))
        return cache.load()


@pytest.fixture
def home(book, session_home, tmp_path, monkeypatch):
    """A home of the test's own that holds nothing but the compiled base."""
    own = tmp_path / "home"
    own.mkdir()
    if (session_home / "cache").is_dir():
        shutil.copytree(session_home / "cache", own / "cache")
    monkeypatch.setenv("PRONTUARIO_HOME", str(own))
    return own


@pytest.fixture(scope="session")
def books():
    """The folder of the books' text, which is not part of the project."""
    folder = os.environ.get("PRONTUARIO_BOOKS")
    if not folder:
        pytest.skip("PRONTUARIO_BOOKS does not name the folder of the books")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def run(book):
    """Run the command in a process of its own, with its output piped."""

    def run(*arguments, env=None, **options):
        command = [sys.executable, "-m", "prontuario", *map(str, arguments)]
        options = {"stdin": subprocess.DEVNULL, "timeout": 600} | options
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | (env or {}), **options)

    return run


def pytest_sessionfinish(session):
    """Where the books are at hand, as in CI, no test may skip."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("PRONTUARIO_BOOKS") and os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
