"""Compile terms and patterns, each pattern under the keys that a text must hold for it to match."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from prontuario.compile.facts import VALUES, Facts
from prontuario.compile.graph import Malformed, Nodes, local
from prontuario.compile.patterns import read_pattern
from prontuario.model import YES
from prontuario.understand.lexicon import Term
from prontuario.understand.patterns import NUMBER, Pattern, Slot
from prontuario.understand.tokens import fold

_WORD = re.compile(r"(?<![@\w-])[^\W\d_]{3,}(?![\w*])")


class Lexicon:
    def __init__(self, nodes: Nodes, facts: Facts) -> None:
        self._nodes = nodes
        self._facts = facts
        self.terms = {t.name: t for t in nodes.each(nodes.of_type("pr:Term", "pr:Role"), self._term).values()}
        self.words: set[str] = set()
        """The whole words that patterns spell out: targets for mending typos."""
        self.patterns = [
            pattern
            for predicate in ("pr:says", "pr:denies", "pr:cue")
            for node in nodes.having(predicate)
            for pattern in self._patterns(node, predicate)
        ]
        self.keys = {key for p in self.patterns for slot in _required(p) for key in slot.keys if key[0] != "@"}
        self.term_patterns = _by_anchor([pattern for pattern in self.patterns if pattern.kind == "term"])
        self.other_patterns = _by_anchor([pattern for pattern in self.patterns if pattern.kind != "term"])

    def _term(self, node: str) -> Term:
        nodes = self._nodes
        broader = nodes.links(node, "skos:broader", "pr:Term", "pr:Role")
        for term in broader:
            broader += [above for above in nodes.all(term, "skos:broader") if above not in broader]
        return Term(
            name=local(node),
            broader=tuple(map(local, broader)),
            idiom=nodes.flag(node, "pr:idiom"),
            outside=nodes.flag(node, "pr:outside"),
            leans_outside=nodes.flag(node, "pr:leansOutside"),
            chatter=nodes.flag(node, "pr:chatter"),
            trait=nodes.optional(node, "pr:trait"),
            shadows=tuple(map(local, nodes.links(node, "pr:shadows", "pr:Term"))),
            label=nodes.text(node, "skos:prefLabel") if nodes.all(node, "pr:trait") else None,
        )

    def _patterns(self, node: str, predicate: str) -> Iterator[Pattern]:
        for written in self._nodes.strings(node, predicate):
            try:
                yield self._pattern(node, predicate, written)
            except Malformed as error:
                self._nodes.report(node, str(error))
            self.words.update(map(fold, _WORD.findall(written)))

    def _pattern(self, node: str, predicate: str, written: str) -> Pattern:
        nodes = self._nodes
        groups = read_pattern(written, self.terms)
        parts, limits = groups[""][0], (groups["&"], groups["-"], groups["--"])
        if predicate == "pr:cue" and nodes.is_a(node, "pr:Procedure"):
            return Pattern("cue", local(node), "", parts, *limits)
        if predicate == "pr:says" and local(node) in self.terms and nodes.is_a(node, "pr:Term", "pr:Role"):
            if len(parts) > 1 or any(limits):
                raise Malformed(f'a term\'s pattern is one phrase, without +, & or -: "{written}"')
            return Pattern("term", local(node), "", parts)
        if predicate == "pr:says" and nodes.is_a(node, "pr:Quantity") and local(node) in self._facts.by_name:
            if not any(NUMBER in slot.keys for part in parts for slot in part):
                raise Malformed(f'a quantity\'s pattern needs a # before any & or -: "{written}"')
            unit = self._facts.by_name[local(node)].unit or ""
            return Pattern("quantity", local(node), unit, parts, *limits, needs_unit="#u" in written)
        if predicate != "pr:cue" and nodes.is_a(node, *VALUES, "pr:Flag"):
            claim = self._facts.claim(node)
            value = next(iter(claim.values), YES)
            return Pattern("says" if predicate == "pr:says" else "denies", claim.fact, value, parts, *limits)
        raise Malformed(f"{predicate} does not belong here, or the node is not declared")


def _by_anchor(patterns: Sequence[Pattern]) -> dict[str, tuple[Pattern, ...]]:
    """File each pattern under the keys of its least common slot, so that a question loads few patterns."""
    uses = Counter(key for pattern in patterns for slot in _required(pattern) for key in slot.keys)
    anchored: dict[str, list[Pattern]] = defaultdict(list)
    for pattern in patterns:
        for key in min(_required(pattern), key=lambda slot: sum(uses[key] for key in slot.keys)).keys:
            anchored[key].append(_narrowed(pattern, key))
    return {key: tuple(filed) for key, filed in anchored.items()}


def _narrowed(pattern: Pattern, key: str) -> Pattern:
    """A one-slot term needs only the alternative that it is filed under."""
    if pattern.kind != "term" or len(pattern.parts[0]) > 1:
        return pattern
    return Pattern("term", pattern.subject, "", ((Slot((key,), pattern.parts[0][0].polarity),),))


def _required(pattern: Pattern) -> Iterable[Slot]:
    return [slot for phrase in pattern.required for slot in phrase]
