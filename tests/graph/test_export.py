"""The export loads back to the same graph, in rdflib and in an independent store."""

import pyoxigraph
import pytest
from rdflib import RDF, BNode, Graph

from prontuario.graph.export import exported
from prontuario.graph.whole import NAMESPACES, whole_graph
from tests.support.turtle import SMALL_BASE, write_turtle

FORMATS = {"turtle": pyoxigraph.RdfFormat.TURTLE, "json-ld": pyoxigraph.RdfFormat.JSON_LD}
PREFIXES = NAMESPACES | {code.lower(): f"https://prontuario.example/provision/{code}/" for code in ("IEPL", "CIRC87")}


def statements(graph):
    """The only blank nodes are the cells of lists, so a list stands for them, and graphs compare as sets."""
    return {
        (subject, predicate, tuple(graph.items(value)) if isinstance(value, BNode) else value)
        for subject, predicate, value in graph
        if predicate not in (RDF.first, RDF.rest)
    }


@pytest.fixture(scope="module", params=FORMATS)
def written(request, graph):
    return request.param, exported(graph, request.param)


def test_it_loads_back_to_the_same_graph(written, graph):
    loaded = Graph().parse(data=written[1], format=written[0])
    assert len(loaded) == len(graph) > 40_000
    assert statements(loaded) == statements(graph)


def test_another_store_reads_the_same_graph_and_finds_the_alignments(written, graph):
    quads = list(pyoxigraph.parse(written[1], FORMATS[written[0]]))
    read = pyoxigraph.serialize((quad.triple for quad in quads), format=pyoxigraph.RdfFormat.N_TRIPLES)
    assert statements(Graph().parse(data=read, format="nt")) == statements(graph)
    store = pyoxigraph.Store()
    store.extend(quads)
    for pattern in (
        "iepl:7.2 eli:is_part_of iepl:7 ; eli:is_part_of+ book:IEPL ; a eli:LegalResourceSubdivision",
        "circ87:3 eli:is_part_of book:CIRC87 . book:CIRC87 a eli:LegalResource",
        "proc:half-barrier-alarm-a a pko:Procedure . ?step a p-plan:Step",
        "t:crossing skos:closeMatch era:LevelCrossing",
    ):
        assert store.query(f"ASK {{ {pattern} }}", prefixes=PREFIXES), pattern
    assert not store.query("ASK { ?x a pr:Provision MINUS { ?x eli:is_part_of+/a pr:Book } }", prefixes=PREFIXES)


@pytest.mark.parametrize("name", FORMATS)
def test_the_same_base_gives_the_same_bytes(name, tmp_path):
    sources = [str(write_turtle(tmp_path, SMALL_BASE + "proc:other pr:steps ( s:two s:one ) ."))]
    assert len({exported(whole_graph(sources), name) for _ in range(5)}) == 1


def test_the_command_adds_ones_own_turtle_and_keeps_an_existing_file(run, tmp_path):
    own, target = write_turtle(tmp_path, SMALL_BASE), tmp_path / "base.jsonld"
    assert run("export", "--kb", own, "-o", target).returncode == 0
    content = target.read_text("utf-8")
    assert '"@id": "demo:1"' in content and '"@id": "iepl:7.2"' in content
    assert run("export", "--format", "turtle", "-o", target).returncode == 2
    assert target.read_text("utf-8") == content
