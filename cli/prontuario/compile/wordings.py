"""Compile formulas: text with `{blanks}` and `[condition: alternatives | …]`."""

import re
from collections.abc import Iterator

from prontuario.compile.facts import CONDITIONS, Facts
from prontuario.compile.graph import Malformed, Nodes, citation, local
from prontuario.conditions import Condition, all_of
from prontuario.model import Blank, Choice, Gap, Option, Piece, Wording

_MARKS = re.compile(r"(\{[^{}]*\}|[\[\]|])")
_CONDITION = re.compile(r"\s*((?:!?[a-z0-9][a-z0-9.-]*,? ?)+): ?")


def compile_blank(nodes: Nodes, node: str) -> Blank:
    label = nodes.text(node, "skos:prefLabel")
    return Blank(local(node), label, nodes.optional(node, "pr:reads"), nodes.flag(node, "pr:explicit"))


def compile_wording(nodes: Nodes, facts: Facts, node: str, notes: tuple[str, ...]) -> Wording:
    formula = nodes.optional(node, "pr:formula")
    if not formula:
        raise Malformed("needs a pr:formula")
    used = tuple(dict.fromkeys(re.findall(r"\{([^{}]*)\}", formula)))
    if undeclared := set(used) ^ set(map(local, nodes.links(node, "pr:blank", "pr:Blank"))):
        raise Malformed(f"pr:blank and the formula's blanks differ in: {', '.join(sorted(undeclared))}")
    pieces, closer = _Reader(nodes, facts).pieces(iter(_MARKS.split(formula)))
    if closer:
        raise Malformed(f"the formula has a {closer!r} outside square brackets")
    sources = [nodes.link(node, "pr:under", "pr:Provision"), *nodes.links(node, "pr:alsoUnder", "pr:Provision")]
    return Wording(local(node), nodes.text(node, "dct:title"), tuple(map(citation, sources)), pieces, used, notes)


class _Reader:
    def __init__(self, nodes: Nodes, facts: Facts) -> None:
        self._nodes = nodes
        self._facts = facts

    def pieces(self, marks: Iterator[str]) -> tuple[tuple[Piece, ...], str]:
        """The pieces up to the next unmatched bar or bracket, and which it was."""
        pieces: list[Piece] = []
        for mark in marks:
            if mark in ("|", "]"):
                return tuple(pieces), mark
            if mark == "[":
                pieces.append(self._choice(marks))
            elif mark.startswith("{"):
                pieces.append(Gap(mark[1:-1]))
            elif mark:
                pieces.append(mark)
        return tuple(pieces), ""

    def _choice(self, marks: Iterator[str]) -> Choice:
        options = []
        closer = "|"
        while closer == "|":
            pieces, closer = self.pieces(marks)
            when = None
            if pieces and isinstance(pieces[0], str) and (prefix := _CONDITION.match(pieces[0])):
                when = all_of(self._condition(name) for name in re.split(r"[, ]+", prefix[1].strip()))
                pieces = (pieces[0][prefix.end() :], *pieces[1:])
            options.append(Option(when, pieces))
        if closer != "]":
            raise Malformed("the formula has a '[' that is not closed")
        return Choice(tuple(options))

    def _condition(self, name: str) -> Condition:
        if name.startswith("!"):
            return self._facts.negated(self._condition(name[1:]))
        for prefix in ("v:", "f:", "c:"):
            if self._nodes.is_a(prefix + name, *CONDITIONS):
                return self._facts.named(prefix + name)
        raise Malformed(f"the formula's condition {name!r} is no value, flag or compound condition")
