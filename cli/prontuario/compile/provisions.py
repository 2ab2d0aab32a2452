"""Compile books, provisions and the notes on them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from prontuario.compile.graph import BASE, Malformed, Nodes, citation, local
from prontuario.model import Book, Note, Procedure, Provision, Step

_ANNOTATED = ("pr:Provision", "pr:Division", "pr:Step", "pr:Wording")
_NEEDS_NO_STEP = ("repealed", "figure", "pointer")


def book_order(node: str) -> tuple[object, ...]:
    """Sorts provisions as their book prints them: a preamble, the numbered ones, then the annexes."""
    book, _, number = node.partition(":")
    place = 1 if number[:1].isdigit() else 2 if re.search(r"\d", number) else 0
    return (book, place, [int(digits) for digits in re.findall(r"\d+", number)], number)


def compile_book(nodes: Nodes, node: str) -> Book:
    title, edition, scope = (nodes.text(node, predicate) for predicate in ("dct:title", "pr:edition", "pr:scope"))
    owner = nodes.optional(node, "pr:owner") or ""
    return Book(local(node), title, owner, edition, scope, nodes.strings(node, "skos:altLabel"))


def compile_notes(nodes: Nodes) -> tuple[dict[str, Note], dict[str, tuple[str, ...]]]:
    """The notes and errata by name, and their names by the node that they are on."""
    on: dict[str, tuple[str, ...]] = defaultdict(tuple)

    def note(node: str) -> Note:
        targets = nodes.links(node, "pr:on", *_ANNOTATED)
        kind = "erratum" if nodes.is_a(node, "pr:Erratum") else local(nodes.optional(node, "pr:kind") or "")
        if not targets or not kind:
            raise Malformed("needs pr:on and a pr:kind")
        text = nodes.text(node, "pr:text")
        printed, mended = (" / ".join(nodes.strings(node, p)) or None for p in ("pr:printed", "pr:mended"))
        for target in targets:
            on[target] += (local(node),)
        cites = (citation(nodes.optional(target, "pr:under") or target) for target in targets)
        return Note(local(node), kind, text, tuple(dict.fromkeys(cites)), printed, mended)

    notes = nodes.each(nodes.of_type("pr:Note", "pr:Erratum"), note)
    return {note.name: note for note in notes.values()}, dict(on)


def compile_provisions(
    nodes: Nodes, steps: Iterable[Step], procedures: Iterable[Procedure], notes: Mapping[str, tuple[str, ...]]
) -> dict[str, Provision]:
    ordered = sorted(nodes.of_type("pr:Provision"), key=book_order)
    steps_under: dict[str, list[str]] = defaultdict(list)
    used_in: dict[str, dict[str, None]] = defaultdict(dict)
    cited_by: dict[str, list[str]] = defaultdict(list)
    for step in steps:
        for cite in step.provisions:
            steps_under[cite].append(step.name)
    for procedure in procedures:
        for cite in (cite for item in procedure.items if isinstance(item, Step) for cite in item.provisions):
            used_in[cite][procedure.name] = None
    for node in ordered:
        for target in nodes.all(node, "eli:cites"):
            cited_by[target].append(citation(node))

    def provision(node: str) -> Provision:
        cite, kind = citation(node), local(nodes.optional(node, "pr:kind") or "")
        if "://" in node:
            raise Malformed(f"a provision's name is {BASE}provision/BOOK/NUMBER")
        if not nodes.is_a("book:" + cite.split()[0], "pr:Book"):
            raise Malformed(f"belongs to no book: declare book:{cite.split()[0]}")
        if not steps_under[cite] and kind not in _NEEDS_NO_STEP:
            nodes.report(node, "no step cites it: add one, or make its kind pr:repealed, pr:figure or pr:pointer")
        compilers = nodes.optional(node, "pr:compilers")
        return Provision(
            cite=cite,
            kind=kind,
            summary=nodes.text(node, "pr:summary"),
            official=nodes.strings(node, "pr:official"),
            compilers=compilers and local(compilers),
            borrowed_from=nodes.strings(node, "pr:borrowedFrom"),
            cites=tuple(map(citation, nodes.links(node, "eli:cites", "pr:Provision", "pr:Division"))),
            cites_outside=nodes.strings(node, "pr:citesOutside"),
            cites_missing=nodes.strings(node, "pr:citesMissing"),
            cited_by=tuple(cited_by[node]),
            notes=notes.get(node, ()),
            steps=tuple(steps_under[cite]),
            procedures=tuple(used_in[cite]),
        )

    return {record.cite: record for record in nodes.each(ordered, provision).values()}
