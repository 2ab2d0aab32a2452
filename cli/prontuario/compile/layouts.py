"""Compile how each book is printed, and the fingerprints of the text that was encoded."""

import re

from prontuario.compile.graph import Malformed, Nodes, citation, local
from prontuario.model import Layout, Marker


def compile_layouts(nodes: Nodes) -> dict[str, Layout]:
    """The layouts of the books that can be imported, by code."""
    books = [node for node in nodes.of_type("pr:Book") if nodes.all(node, "pr:markers")]
    return {local(node): layout for node, layout in nodes.each(books, lambda node: _layout(nodes, node)).items()}


def compile_fingerprints(nodes: Nodes) -> dict[str, str]:
    return {citation(node): nodes.strings(node, "pr:fingerprint")[0] for node in nodes.having("pr:fingerprint")}


def _layout(nodes: Nodes, book: str) -> Layout:
    markers = nodes.each(nodes.sequence(book, "pr:markers", "pr:Marker"), lambda node: _marker(nodes, node))
    return Layout(
        opening=_pattern(nodes, book, "pr:opensWith"),
        markers=tuple(markers.values()),
        furniture=_pattern(nodes, book, "pr:furniture"),
        side_headings=nodes.strings(book, "pr:sideHeading"),
        footnote_start=_pattern(nodes, book, "pr:footnoteStart", numbered=True),
        footnote_end=_pattern(nodes, book, "pr:footnoteEnd"),
        footnote_call=_pattern(nodes, book, "pr:footnoteCall", numbered=True),
        label=_pattern(nodes, book, "pr:officialLabel", numbered=True),
        homonyms=tuple(map(local, nodes.links(book, "pr:hasOwn", "pr:Book"))),
    )


def _marker(nodes: Nodes, node: str) -> Marker:
    number = nodes.optional(node, "pr:number")
    pattern = _pattern(nodes, node, "pr:pattern", numbered="{n}" in (number or ""))
    if pattern is None:
        raise Malformed("needs a pr:pattern")
    return Marker(pattern, number, _pattern(nodes, node, "pr:inside"))


def _pattern(nodes: Nodes, node: str, predicate: str, numbered: bool = False) -> str | None:
    """A property's regular expressions as one, in which a space stands for any white space."""
    written = nodes.strings(node, predicate)
    if not written:
        return None
    pattern = "|".join(f"(?:{one})" for one in written).replace(" ?", r"\s*+").replace(" ", r"\s++")
    try:
        groups = re.compile(pattern).groupindex
    except re.error as error:
        raise Malformed(f"{predicate} is not a regular expression: {error.msg}") from None
    if numbered and "n" not in groups:
        raise Malformed(f"{predicate} needs a group (?P<n>…)")
    return pattern
