from pathlib import Path

import pytest

from tests.support.phrasings import misreading, read_phrasings


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parent / "phrasings").glob("*.toml")), ids=lambda path: path.stem
)
def test_each_sentence_gives_its_fact_the_value_that_it_states(path, book):
    wrong = {
        (fact, text): read
        for fact, value, text in read_phrasings(path)
        if (read := misreading(fact, value, text, book))
    }
    assert wrong == {}


@pytest.mark.parametrize("value", ["enabled", "unknown"])
def test_a_wrong_expectation_is_noticed(value, book):
    assert misreading("station", value, "stazione disabilitata", book) == "station=disabled"
