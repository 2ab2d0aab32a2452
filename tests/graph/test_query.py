"""Queries read the base, and do nothing else. Refusals are tested on the parser alone, so nothing is ever run."""

import json
import re
from pathlib import Path

import pytest

from prontuario.errors import InputError
from prontuario.graph import query as queries
from prontuario.graph.query import checked
from prontuario.graph.results import as_json, as_text

MANUAL = (Path(__file__).parents[2] / "docs" / "graph.md").read_text("utf-8")
WORKED = re.findall(r"```sparql\n(.*?)```\s+```text\n(.*?)```", MANUAL, re.DOTALL)
ELSEWHERE = "<urn:example:elsewhere>"


def answer(text, graph):
    return as_text(queries.run(checked(text), graph), graph)


@pytest.mark.parametrize(("query", "shown"), WORKED, ids=range(1, len(WORKED) + 1))
def test_the_worked_query_gives_what_the_manual_shows(query, shown, graph):
    assert answer(query, graph).split() == shown.split()


def test_every_query_of_the_manual_is_worked():
    assert len(WORKED) == MANUAL.count("```sparql") >= 4


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        (f"SELECT * {{ SERVICE {ELSEWHERE} {{ ?s ?p ?o }} }}", "SERVICE"),
        (f"ASK {{ FILTER NOT EXISTS {{ {{ SELECT * {{ service silent {ELSEWHERE} {{ }} }} }} }} }}", "SERVICE"),
        (f"SELECT (EXISTS {{ SERVICE {ELSEWHERE} {{ }} }} AS ?x) {{ }}", "SERVICE"),
        (f"SELECT * FROM {ELSEWHERE} {{ ?s ?p ?o }}", "FROM"),
        (f"DESCRIBE ?s FROM NAMED {ELSEWHERE}", "FROM"),
        (f"CONSTRUCT FROM {ELSEWHERE} WHERE {{ ?s ?p ?o }}", "FROM"),
        (f"LOAD {ELSEWHERE}", "updates"),
        ("DELETE WHERE { ?s ?p ?o }", "updates"),
        ("INSERT DATA { pr:a pr:b pr:c }", "updates"),
        ("SELECT * { ?s ?p ?o } ; DROP ALL", "not SPARQL"),
        ("SELECT ?s\nWHERE { ?s ?p", "line 2"),
        (" ", "empty"),
    ],
)
def test_it_is_refused_before_anything_runs(query, cause):
    with pytest.raises(InputError, match=cause):
        checked(query)


def test_the_refused_words_may_stand_in_strings_names_and_comments(graph):
    query = 'SELECT ?from { BIND ("SERVICE \\u001b[2J" AS ?from) } # DELETE FROM'
    assert answer(query, graph) == "from\nSERVICE \ufffd[2J\n"


@pytest.mark.parametrize(
    ("query", "cause"), [("ASK { ?s nope:p ?o }", "nope"), ('ASK { FILTER REGEX("a", "(") }', "regular expression")]
)
def test_a_query_that_cannot_run_gets_its_cause(query, cause, graph):
    with pytest.raises(InputError, match=cause):
        answer(query, graph)


def test_each_form_of_query_has_a_text_and_a_json_result(graph):
    ask, construct = "ASK { iepl:7.2 eli:cites iepl:7.6 }", "CONSTRUCT WHERE { iepl:7.2 eli:cites ?x }"
    assert answer(ask, graph) == "true\n"
    assert json.loads(as_json(queries.run(checked(ask), graph), graph))["boolean"] is True
    assert "iepl:7.2 eli:cites iepl:7.6 ." in answer(construct, graph)
    assert json.loads(as_json(queries.run(checked(construct), graph), graph))["eli:cites"] == {"@id": "iepl:7.6"}


def test_the_command_reads_standard_input_and_prints_sparql_json(run):
    done = run("query", "-", "--json", input="SELECT ?owner { book:DET pr:owner ?owner }", stdin=None)
    assert json.loads(done.stdout)["results"]["bindings"] == [{"owner": {"type": "literal", "value": "FERROVIENORD"}}]
