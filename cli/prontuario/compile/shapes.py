"""Validate the graph against the SHACL shapes."""

from collections.abc import Iterable

import pyshacl
from rdflib import RDF, SH, Graph

from prontuario.base.places import data_folder, files_under
from prontuario.compile.graph import Nodes, Problem, Triple, parse_file, short


def as_graph(files: Iterable[list[Triple]]) -> Graph:
    graph = Graph()
    for triples in files:
        for triple in triples:
            graph.add(triple)
    return graph


def shapes_graph() -> Graph:
    return as_graph(map(parse_file, files_under(data_folder("shapes"), ".ttl")))


def report(data: Graph) -> Graph:
    """pySHACL's report. It gets graphs and never strings, which it would fetch if they looked like addresses."""
    # With inference on, RDFS ranges would make sh:class accept anything.
    _, results, _ = pyshacl.validate(data, shacl_graph=shapes_graph(), inference="none", inplace=True)
    return results  # type: ignore[no-any-return]


def violations(nodes: Nodes) -> list[Problem]:
    results = report(as_graph(nodes.files.values()))
    problems = set()
    for result in results.subjects(RDF.type, SH.ValidationResult):
        focus, value = results.value(result, SH.focusNode), results.value(result, SH.value)
        message = str(results.value(result, SH.resultMessage))
        node = short(focus)
        if value is not None and value != focus:
            if node == "pr:base":  # the one target of the SPARQL shapes: the value is the node at fault
                node = short(value)
            else:
                message += f" Found: {short(value)[:80]}"
        problems.add(nodes.problem(node, message))
    return sorted(problems)
