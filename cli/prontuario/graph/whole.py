"""The whole graph: the Turtle as it is written, and what other tools could not work out from it."""

from collections.abc import Iterator, Sequence

from rdflib import RDF, RDFS, Graph, Namespace, URIRef

from prontuario.compile.graph import BASE, PREFIXES, Triple, parse

_PR, _ELI = Namespace(PREFIXES["pr"]), Namespace(PREFIXES["eli"])
_PROVISIONS = BASE + "provision/"
NAMESPACES = PREFIXES | {
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "pko": "https://w3id.org/pko#",
    "p-plan": "http://purl.org/net/p-plan#",
    "era": "http://data.europa.eu/949/",
}


def whole_graph(sources: Sequence[str]) -> Graph:
    graph = Graph(bind_namespaces="none")
    for triples in parse(sources).values():
        graph += triples
    graph += list(_parts(graph))
    graph += list(_aligned(graph))
    books = sorted(str(book).rpartition("/")[2] for book in graph.subjects(RDF.type, _PR.Book))
    for prefix, namespace in ({code.lower(): f"{_PROVISIONS}{code}/" for code in books} | NAMESPACES).items():
        graph.bind(prefix, namespace)
    return graph


def _parts(graph: Graph) -> Iterator[Triple]:
    """A provision's number says what it is part of: the nearest division above it, or else its book."""
    divisions = {str(node) for node in graph.subjects(RDF.type, _PR.Division)}
    for node in (*graph.subjects(RDF.type, _PR.Provision), *graph.subjects(RDF.type, _PR.Division)):
        code, _, number = str(node).removeprefix(_PROVISIONS).partition("/")
        levels = number.split(".")
        above = (f"{_PROVISIONS}{code}/{'.'.join(levels[:depth])}" for depth in range(len(levels) - 1, 0, -1))
        yield node, _ELI.is_part_of, URIRef(next((iri for iri in above if iri in divisions), PREFIXES["book"] + code))


def _aligned(graph: Graph) -> Iterator[Triple]:
    """Each node's classes in the vocabularies that we align with, so that no store needs inference to find it."""
    for own, aligned in graph.subject_objects(RDFS.subClassOf):
        yield from ((node, RDF.type, aligned) for node in graph.subjects(RDF.type, own))
