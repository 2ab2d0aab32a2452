"""What the checks look at: the graph, the rules compiled from it, and the imported text."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any

from msgspec.structs import replace

from prontuario.audit.vocabulary import Vocabulary
from prontuario.base.rulebook import RuleBook, Tables, store
from prontuario.compile.facts import Facts
from prontuario.compile.graph import Nodes, citation
from prontuario.compile.procedures import reach
from prontuario.compile.records import compile_rules
from prontuario.conditions import Claim, claims
from prontuario.copies.records import Passage
from prontuario.model import Link, Procedure, Provision, Step, lies_within
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.walker import Visit, Walk


class Evidence:
    """A malformed node is left out of `book`, so that the other checks still run."""

    def __init__(self, nodes: Nodes, passages: Mapping[str, Passage]) -> None:
        self.nodes = nodes
        self.passages = passages
        self.conditions = Facts(nodes)
        tables = compile_rules(nodes, self.conditions)
        self.book = RuleBook(store(_without_loose_links(tables)))
        self.provisions: Mapping[str, Provision] = tables["provisions"]
        self.steps: Mapping[str, Step] = tables["steps"]
        self.before = {cite: previous for previous, cite in pairwise(self.provisions)}
        self.imported = {book_of(cite) for cite in passages}
        self.found: dict[str, Any] = {}
        """The flaws of each check that has run."""
        self.nothing_known = Knowledge(self.conditions.by_name)

    def printed(self) -> Iterator[tuple[Provision, Passage]]:
        """The provisions whose text is imported."""
        return ((record, self.passages[cite]) for cite, record in self.provisions.items() if cite in self.passages)

    def steps_under(self, provision: Provision) -> list[Step]:
        return [self.steps[name] for name in provision.steps]

    def within(self, cite: str) -> list[Provision]:
        """The provision, or those of the division."""
        if cite in self.provisions:
            return [self.provisions[cite]]
        return [provision for provision in self.provisions.values() if lies_within(provision.cite, cite)]

    def walk(self, procedure: str, knowledge: Knowledge) -> list[Visit]:
        walk = Walk(self.book, knowledge)
        walk.enter(procedure)
        return walk.visits

    @cached_property
    def visits(self) -> dict[str, list[Visit]]:
        """Each procedure that can be asked for, walked with no fact known."""
        return {name: self.walk(name, self.nothing_known) for name in self.book.outlines}

    @cached_property
    def claims_on(self) -> dict[str, set[Claim]]:
        """What each step hangs on: its own condition, and those of the links and triggers that lead to it."""
        found = {name: set(claims(step.when)) for name, step in self.steps.items()}
        for visit in (visit for visits in self.visits.values() for visit in visits):
            found[visit.step.name].update(claim for condition in visit.passed for claim in claims(condition))
        return found

    @cached_property
    def vocabulary(self) -> Vocabulary:
        """Italian words, weighed by how few provisions use them."""
        return Vocabulary(self.words_of(provision) for provision in self.provisions.values())

    def words_of(self, provision: Provision) -> str:
        """The provision's text, or our summary where its book is not imported."""
        passage = self.passages.get(provision.cite)
        return " ".join(passage.sentences) if passage else provision.summary.it


def _without_loose_links(tables: Mapping[str, Mapping[str, Any]]) -> Tables:
    """A link to a malformed procedure, or one that leads back to itself, cannot be walked."""
    procedures: Mapping[str, Procedure] = tables["procedures"]
    sound = {name for name, procedure in procedures.items() if name not in reach(procedure, procedures)}

    def walkable(procedure: Procedure) -> Procedure:
        kept = (item for item in procedure.items if not isinstance(item, Link) or item.procedure in sound)
        return replace(procedure, items=tuple(kept))

    return {**tables, "procedures": {name: walkable(procedure) for name, procedure in procedures.items()}}


def book_of(cite: str) -> str:
    return cite.partition(" ")[0]


def section_of(cite: str) -> str:
    """The division just above a provision."""
    return cite.rpartition(".")[0] or book_of(cite)


def node_of(cite: str) -> str:
    book, _, number = cite.partition(" ")
    return f"{book.lower()}:{number}"


def cites_of(node: str, evidence: Evidence) -> tuple[str, ...]:
    """The provisions that a node is, comes from or is on."""
    nodes = evidence.nodes
    sources = (node, *nodes.strings(node, "pr:under"), *nodes.strings(node, "pr:on"))
    return tuple(citation(source) for source in sources if nodes.is_a(source, "pr:Provision", "pr:Division"))
