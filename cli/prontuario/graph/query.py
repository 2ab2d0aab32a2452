"""Read-only SPARQL. Whatever could change the graph or reach beyond it is refused before anything runs."""

import re
from collections.abc import Iterator

from pyparsing import ParseBaseException, ParseResults
from rdflib import Graph
from rdflib.plugins.sparql.algebra import translateQuery
from rdflib.plugins.sparql.parser import parseQuery, parseUpdate
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.query import Result

from prontuario.errors import InputError

_REFUSED = {
    "ServiceGraphPattern": "SERVICE is refused: a query never leaves this machine",
    "DatasetClause": "FROM is refused: a query reads the base alone; add your own Turtle with --kb",
    "GraphGraphPattern": "GRAPH is refused: the base is one graph, with no name",
}


def checked(text: str) -> ParseResults:
    """The parsed query. Its parts are looked at, and not its words, which a string or a comment may hold."""
    if not text.strip():
        raise InputError("the query is empty; docs/graph.md has some to start from")
    try:
        parsed: ParseResults = parseQuery(text)
    except ParseBaseException as error:
        if _is_update(text):
            raise InputError("updates are refused: a query only reads") from None
        raise InputError(f"not SPARQL, at line {error.lineno}, column {error.col}: {error.line[:80]!r}") from None
    except (RecursionError, ValueError):
        raise InputError("not SPARQL that can be read: it is nested too deeply, or has a bad \\u escape") from None
    for name in _part_names(parsed):
        if name in _REFUSED:
            raise InputError(_REFUSED[name])
    return parsed


def run(parsed: ParseResults, graph: Graph) -> Result:
    """The graph's prefixes need no declaring."""
    try:
        result = graph.query(translateQuery(parsed, initNs=dict(graph.namespaces())))
        len(result)  # rdflib evaluates lazily
    except re.error as error:
        raise InputError(f"the query has a bad regular expression: {error.msg}") from None
    except Exception as error:  # rdflib raises the bare class, as for an unknown prefix
        raise InputError(f"the query cannot run: {' '.join(str(error).split())[:200]}") from None
    return result


def _is_update(text: str) -> bool:
    try:
        return "request" in parseUpdate(text)
    except (ParseBaseException, RecursionError):
        return False


def _part_names(part: object) -> Iterator[str]:
    if isinstance(part, CompValue):
        yield part.name
        part = list(part.values())
    if isinstance(part, list | tuple | ParseResults):
        for inner in part:
            yield from _part_names(inner)
