"""Parse Turtle, and read its nodes with errors that name the node and the file."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from rdflib import BNode, Graph, Literal
from rdflib.plugins.parsers.notation3 import BadSyntax

from prontuario.errors import KnowledgeError
from prontuario.files import read_text
from prontuario.model import Text

T = TypeVar("T")
BASE = "https://prontuario.example/"
PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dct": "http://purl.org/dc/terms/",
    "eli": "http://data.europa.eu/eli/ontology#",
    "pr": BASE + "ontology#",
    "book": BASE + "book/",
    "role": BASE + "role/",
    "proc": BASE + "procedure/",
    "fam": BASE + "family/",
    "s": BASE + "step/",
    "ph": BASE + "phase/",
    "f": BASE + "fact/",
    "v": BASE + "value/",
    "c": BASE + "condition/",
    "w": BASE + "wording/",
    "b": BASE + "blank/",
    "m": BASE + "marker/",
    "n": BASE + "note/",
    "q": BASE + "measure/",
    "t": BASE + "term/",
}
_BY_NAMESPACE = {namespace: prefix for prefix, namespace in PREFIXES.items()}
_PROVISIONS = BASE + "provision/"

Triple = tuple[Any, Any, Any]


class Problem(NamedTuple):
    file: str
    node: str
    message: str

    def __str__(self) -> str:
        return f"{self.file}: {self.node}: {self.message}"


class Malformed(Exception):
    """One node cannot be compiled. The rest still are, so that all problems are reported at once."""


class _Collector(Graph):
    """Takes the parser's triples in file order, without the cost of indexing them."""

    def __init__(self) -> None:
        super().__init__(bind_namespaces="none")
        self.collected: list[Triple] = []

    def add(self, triple: Triple) -> "_Collector":
        self.collected.append(triple)
        return self


def parse(sources: Sequence[str]) -> dict[str, list[Triple]]:
    return {source: parse_file(source) for source in sources}


def parse_file(source: str) -> list[Triple]:
    graph = _Collector()
    text = read_text(Path(source))
    try:
        graph.parse(data=text, format="turtle", publicID=BASE)
    except BadSyntax as error:
        reason = re.search(r"Bad syntax \((.*)\) at \^", str(error), re.DOTALL)
        raise KnowledgeError(f"{source}:{error.lines + 1}: {reason[1] if reason else 'bad syntax'}") from None
    except (AssertionError, IndexError, ValueError, RecursionError):
        # rdflib fails like this on a string or a statement that the file ends in.
        raise KnowledgeError(f"{source}:{text.count(chr(10)) + 1}: a statement or a string is not closed") from None
    return graph.collected


def short(node: object) -> str:
    """A node's prefixed name, as it is written in the files."""
    iri = str(node)
    if isinstance(node, BNode):
        return "_:" + iri
    if iri.startswith(_PROVISIONS):
        book, _, number = iri.removeprefix(_PROVISIONS).partition("/")
        return f"{book.lower()}:{number}"
    cut = max(iri.rfind("/"), iri.rfind("#")) + 1
    prefix = _BY_NAMESPACE.get(iri[:cut])
    return iri if prefix is None else f"{prefix}:{iri[cut:]}"


def local(node: str) -> str:
    return node.partition(":")[2]


def citation(node: str) -> str:
    book, _, number = node.partition(":")
    return f"{book.upper()} {number}"


class Nodes:
    """The graph by prefixed name. Objects are prefixed names or rdflib literals."""

    def __init__(self, files: Mapping[str, list[Triple]]) -> None:
        self.files = files
        self.problems: list[Problem] = []
        self._properties: dict[str, dict[str, list[Any]]] = {}
        self._file: dict[str, str] = {}
        self._typed: dict[str, list[str]] = {}
        names: dict[object, str] = {}
        for file, triples in files.items():
            for triple in triples:
                subject, predicate, value = (
                    term if type(term) is Literal else names.get(term) or names.setdefault(term, short(term))
                    for term in triple
                )
                values = self._properties.setdefault(subject, {}).setdefault(predicate, [])
                self._file.setdefault(subject, file)
                if value not in values:
                    values.append(value)
                    if predicate == "rdf:type":
                        self._typed.setdefault(value, []).append(subject)
                        self._file[subject] = file

    def of_type(self, *classes: str) -> list[str]:
        return [node for name in classes for node in self._typed.get(name, ())]

    def is_a(self, node: str, *classes: str) -> bool:
        return any(name in classes for name in self.all(node, "rdf:type"))

    def having(self, predicate: str) -> Iterator[str]:
        return (node for node, properties in self._properties.items() if predicate in properties)

    def all(self, node: str, predicate: str) -> list[Any]:
        return self._properties.get(node, {}).get(predicate, [])

    def strings(self, node: str, predicate: str) -> tuple[str, ...]:
        return tuple(map(str, self.all(node, predicate)))

    def links(self, node: str, predicate: str, *classes: str) -> list[str]:
        return [self._checked(predicate, target, classes) for target in self.all(node, predicate)]

    def link(self, node: str, predicate: str, *classes: str) -> str:
        targets = self.links(node, predicate, *classes)
        if len(targets) != 1:
            raise Malformed(f"needs exactly one {predicate}")
        return targets[0]

    def optional(self, node: str, predicate: str) -> str | None:
        values = self.strings(node, predicate)
        if len(values) > 1:
            raise Malformed(f"has more than one {predicate}")
        return values[0] if values else None

    def number(self, node: str, predicate: str) -> float | None:
        value = self.optional(node, predicate)
        try:
            return None if value is None else float(value)
        except ValueError:
            raise Malformed(f"{predicate} must be a number") from None

    def flag(self, node: str, predicate: str) -> bool:
        return self.optional(node, predicate) == "true"

    def text(self, node: str, predicate: str) -> Text:
        values = self.all(node, predicate)
        by_language = {getattr(value, "language", None): str(value) for value in values}
        if len(values) != 2 or set(by_language) != {"it", "en"}:
            raise Malformed(f"needs one {predicate} in Italian (@it) and one in English (@en)")
        return Text(by_language["it"], by_language["en"])

    def sequence(self, node: str, predicate: str, *classes: str) -> list[str]:
        """The members of an rdf:List. rdflib would drop the rest of a malformed one in silence."""
        cell = self.optional(node, predicate) or "rdf:nil"
        members: list[str] = []
        seen = set()
        while cell != "rdf:nil":
            first, rest = self.all(cell, "rdf:first"), self.all(cell, "rdf:rest")
            if len(first) != 1 or len(rest) != 1 or cell in seen:
                raise Malformed(f"{predicate} must be a list in round brackets")
            seen.add(cell)
            try:
                members.append(self._checked(predicate, first[0], classes))
            except Malformed as error:
                self.report(node, str(error))
            cell = rest[0]
        return members

    def each(self, nodes: Sequence[str], compile_one: Callable[[str], T]) -> dict[str, T]:
        """Compile each node, and note those that are malformed."""
        compiled = {}
        for node in nodes:
            try:
                compiled[node] = compile_one(node)
            except Malformed as error:
                self.report(node, str(error))
        return compiled

    def problem(self, node: str, message: str) -> Problem:
        return Problem(self._file.get(node) or self._file_using(node), node, message)

    def report(self, node: str, message: str) -> None:
        self.problems.append(self.problem(node, message))

    def _file_using(self, name: str) -> str:
        """A misspelt property or class is declared nowhere, so it is blamed on the file that uses it."""
        users = (node for node in self._properties if self.all(node, name) or self.is_a(node, name))
        return next((self._file[node] for node in users), "?")

    def _checked(self, predicate: str, target: Any, classes: Sequence[str]) -> str:
        if not self.is_a(target, *classes):
            raise Malformed(f"{predicate} names {target}, which is not a {' or '.join(classes)}")
        return str(target)
