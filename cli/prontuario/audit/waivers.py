"""Findings that the data declares to be no faults, each with its reason."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from prontuario.audit.checks import Check, Flaw, check
from prontuario.audit.evidence import Evidence, book_of, cites_of
from prontuario.compile.graph import Nodes


class Waiver(NamedTuple):
    node: str
    checks: tuple[str, ...]
    on: frozenset[str]
    details: tuple[str, ...]
    reason: str

    def covers(self, name: str, flaw: Flaw) -> bool:
        return name in self.checks and set(flaw.nodes) <= self.on and (not self.details or flaw.detail in self.details)


def waivers_in(nodes: Nodes) -> list[Waiver]:
    """One that gives no reason waives nothing."""
    return [
        Waiver(
            node,
            nodes.strings(node, "pr:waives"),
            frozenset(nodes.strings(node, "pr:on")),
            nodes.strings(node, "pr:detail"),
            " ".join(nodes.strings(node, "pr:reason")),
        )
        for node in nodes.of_type("pr:Waiver")
        if any(nodes.strings(node, "pr:reason"))
    ]


@check("kb", "warning", "Delete the waiver, or mend the check or the nodes that it names.")
def unused_waiver(evidence: Evidence) -> Iterator[Flaw]:
    from prontuario.audit.catalogue import CHECKS  # which lists this check too

    for waiver in waivers_in(evidence.nodes):
        cites = tuple(dict.fromkeys(cite for node in sorted(waiver.on) for cite in cites_of(node, evidence)))
        if unknown := [name for name in waiver.checks if name not in CHECKS or name == "unused-waiver"]:
            yield Flaw(cites, f"It waives {', '.join(unknown)}, which is no check that can be waived.", (waiver.node,))
        elif _could_run(waiver, cites, CHECKS, evidence):
            found = ((name, flaw) for name in waiver.checks for flaw in CHECKS[name].flaws(evidence))
            if not any(waiver.covers(name, flaw) for name, flaw in found):
                yield Flaw(cites, "No finding answers to this waiver.", (waiver.node,))


def _could_run(waiver: Waiver, cites: Sequence[str], checks: Mapping[str, Check], evidence: Evidence) -> bool:
    books = {book_of(cite) for cite in cites} or set(evidence.book.layouts)
    return books <= evidence.imported or not any(checks[name].needs_text for name in waiver.checks)
