"""Every situation under tests/situations holds, and together they reach every step."""

from functools import cache
from pathlib import Path

import pytest

from tests.support.situations import answer_to, faults, read_cases

FOLDER = Path(__file__).parent / "situations"
CASES = {
    f"{path.relative_to(FOLDER).with_suffix('')}: {case['id']}": case
    for path in sorted(FOLDER.rglob("*.toml"))
    for case in read_cases(path)
}


@cache
def answered(name, book):
    return answer_to(CASES[name], book)


@pytest.mark.parametrize("name", CASES)
def test_the_answer_is_what_the_book_requires(name, book):
    assert faults(CASES[name], answered(name, book)) == []


def test_no_two_situations_of_a_file_share_a_name():
    assert len(CASES) == sum(len(read_cases(path)) for path in FOLDER.rglob("*.toml"))


def test_the_situations_reach_every_step(book):
    reached = {step.id for name in CASES for step in answered(name, book).steps}
    assert set(book.steps) - reached == set()


@pytest.mark.parametrize(
    "expectation",
    [
        {"status": "not-covered"},
        {"steps": [{"cite": "IEPL 7.6"}, {"cite": "IEPL 7.1"}]},
        {"also": [{"cite": "IEPL 7.4"}]},
        {"firm": [{"cite": "IEPL 4.23"}]},
        {"undecided": [{"cite": "IEPL 7.1"}]},
        {"absent": [{"cite": "IEPL 7.2", "force": "must-not"}]},
        {"wording": ["no such words"]},
        {"misspelt": []},
    ],
)
def test_a_wrong_expectation_is_noticed(expectation, book):
    case = {"ask": "type a alarm, station disabled"} | expectation
    assert faults(case, answer_to(case, book))
