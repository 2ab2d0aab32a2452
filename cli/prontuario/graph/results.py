"""A query's result, for a person or for a script."""

import json

from rdflib import Graph, Literal
from rdflib.query import Result

from prontuario.compile.graph import short
from prontuario.graph.export import exported
from prontuario.request import inert


def as_text(result: Result, graph: Graph) -> str:
    """A row to a line, with tabs between the cells; `true` or `false`; or Turtle."""
    if result.type == "ASK":
        return "true\n" if result.askAnswer else "false\n"
    if result.graph is not None:
        return inert(exported(_with_prefixes(result.graph, graph), "turtle").decode())
    names = result.vars or []
    rows = ([_cell(row.get(name)) for name in names] for row in result.bindings)
    return inert("".join("\t".join(row) + "\n" for row in (list(map(str, names)), *rows)))


def as_json(result: Result, graph: Graph) -> bytes:
    """SPARQL's own format for results; JSON-LD for a graph."""
    if result.graph is not None:
        return exported(_with_prefixes(result.graph, graph), "json-ld")
    document = json.loads(result.serialize(format="json") or b"")
    return json.dumps(document, indent=2, sort_keys=True, ensure_ascii=False).encode(errors="replace") + b"\n"


def _cell(term: object) -> str:
    if term is None:
        return ""
    return " ".join(term.split()) if isinstance(term, Literal) else short(term)


def _with_prefixes(made: Graph, source: Graph) -> Graph:
    graph = Graph(namespace_manager=source.namespace_manager)
    graph += made
    return graph
