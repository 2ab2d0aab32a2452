"""The graph is well formed, and holds what the books hold."""

from collections.abc import Iterator

from prontuario.audit.checks import Flaw, check
from prontuario.audit.evidence import Evidence, book_of, cites_of, node_of
from prontuario.compile import problems_in
from prontuario.copies.fingerprints import fingerprint

_USED_THROUGH = {
    "pr:Wording": ("pr:wording",),
    "pr:Measure": ("pr:gives",),
    **dict.fromkeys(("pr:Range", "pr:AnyOf", "pr:AllOf"), ("pr:when", "pr:unless", "pr:onlyFor", "pr:of")),
}


@check("kb", "error", "Mend the Turtle as the message says; docs/encoding.md has the rules.")
def malformed(evidence: Evidence) -> Iterator[Flaw]:
    for problem in problems_in(evidence.nodes):
        yield Flaw(cites_of(problem.node, evidence), problem.message, (problem.node,), problem.message)


@check("kb", "error", "Add the step that needs it, or delete it.")
def unused_node(evidence: Evidence) -> Iterator[Flaw]:
    nodes = evidence.nodes
    formulas = " ".join(
        formula for node in nodes.of_type("pr:Wording") for formula in nodes.strings(node, "pr:formula")
    )
    for kind, predicates in _USED_THROUGH.items():
        used = {target for p in predicates for node in nodes.having(p) for target in nodes.all(node, p)}
        for node in nodes.of_type(kind):
            if node not in used and not (node.startswith("c:") and node[2:] in formulas):
                yield Flaw(cites_of(node, evidence), f"Nothing uses this {kind}.", (node,))


@check("kb", "error", "Write its record and its steps.")
def not_encoded(evidence: Evidence) -> Iterator[Flaw]:
    for cite in dict.fromkeys([*evidence.book.fingerprints, *evidence.passages]):
        if not evidence.nodes.is_a(node_of(cite), "pr:Provision"):
            yield Flaw((cite,), "The book has this provision, and the base does not.")


@check("kb", "warning", "Read it again and mend its steps: `prontuario diff` lists them.", needs_text=True)
def text_changed(evidence: Evidence) -> Iterator[Flaw]:
    for cite, encoded in evidence.book.fingerprints.some(evidence.provisions).items():
        if cite in evidence.passages and fingerprint(evidence.passages[cite]) != encoded:
            yield Flaw((cite,), "The imported text is not the one that was encoded.")
        elif cite not in evidence.passages and book_of(cite) in evidence.imported:
            yield Flaw((cite,), "The imported copy lacks this provision.")
