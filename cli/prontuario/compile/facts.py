"""Compile facts, aspects and conditions."""

from math import inf

from msgspec.structs import replace

from prontuario.compile.graph import Malformed, Nodes, local
from prontuario.conditions import AllOf, Condition, Interval, Is, Within, all_of, any_of
from prontuario.model import ASPECT, NO, OTHER, YES, Aspect, Fact, Text, Value

FACTS = ("pr:Choice", "pr:Flag", "pr:Quantity")
VALUES = ("pr:Value", "pr:Aspect")
CONDITIONS = (*VALUES, "pr:Flag", "pr:Range", "pr:AnyOf", "pr:AllOf")
_NONE_OF_THESE = Text("nessuno di questi", "none of these")


class Facts:
    """All the facts, and the conditions that can be written with them."""

    def __init__(self, nodes: Nodes) -> None:
        self._nodes = nodes
        self._claims = nodes.each(nodes.of_type(*VALUES, "pr:Flag"), self._claim)
        self._values: dict[str, list[str]] = {}
        for node, claim in self._claims.items():
            self._values.setdefault(claim.fact, []).append(node)
        self._open: set[str] = set()
        self.by_name = {fact.name: fact for fact in nodes.each(nodes.of_type(*FACTS), self._fact).values()}
        self._add_implications()

    def claim(self, node: str) -> Is:
        """What a value, an aspect or a flag asserts."""
        if node not in self._claims or self._claims[node].fact not in self.by_name:
            raise Malformed(f"{node} is not a well-formed value or flag")
        return self._claims[node]

    def of(self, node: str, predicate: str = "pr:when") -> Condition:
        """The node's `pr:when` and `pr:unless`, or its scope. Values of one fact mean any of them."""
        alternatives: dict[str, list[Condition]] = {}
        for target in self._nodes.links(node, predicate, *CONDITIONS):
            group = self.claim(target).fact if self._nodes.is_a(target, *VALUES) else target
            alternatives.setdefault(group, []).append(self.named(target))
        barred = self._nodes.links(node, "pr:unless", *CONDITIONS) if predicate == "pr:when" else []
        return all_of([*map(any_of, alternatives.values()), *(self.negated(self.named(name)) for name in barred)])

    def named(self, node: str) -> Condition:
        nodes = self._nodes
        if nodes.is_a(node, "pr:Range"):
            return self._range(node)
        if not nodes.is_a(node, "pr:AnyOf", "pr:AllOf"):
            return self.claim(node)
        if node in self._open:
            raise Malformed(f"{node} is defined by itself")
        self._open.add(node)
        try:
            if nodes.is_a(node, "pr:AllOf"):
                return self.of(node)
            return any_of(self.named(part) for part in nodes.links(node, "pr:of", *CONDITIONS))
        finally:
            self._open.remove(node)

    def negated(self, condition: Condition) -> Condition:
        if isinstance(condition, Is):
            return Is(condition.fact, self.by_name[condition.fact].domain - condition.values)
        if isinstance(condition, Within):
            inside = condition.interval
            below = [Interval(high=inside.low, with_high=not inside.with_low)] if inside.low > -inf else []
            above = [Interval(low=inside.high, with_low=not inside.with_high)] if inside.high < inf else []
            return any_of(Within(condition.fact, side) for side in below + above)
        parts = map(self.negated, condition.parts)
        return any_of(parts) if isinstance(condition, AllOf) else all_of(parts)

    def _claim(self, node: str) -> Is:
        if self._nodes.is_a(node, "pr:Flag"):
            return Is(local(node), frozenset({YES}))
        is_aspect = self._nodes.is_a(node, "pr:Aspect")
        fact = ASPECT if is_aspect else local(self._nodes.link(node, "skos:inScheme", "pr:Choice"))
        if not node.startswith(f"v:{fact}."):
            raise Malformed(f"must be named v:{fact}.something")
        return Is(fact, frozenset({node.removeprefix(f"v:{fact}.")}))

    def _fact(self, node: str) -> Fact:
        nodes, name = self._nodes, local(node)
        shadows = tuple(map(local, nodes.links(node, "pr:shadows", *FACTS)))
        unit = label = None
        values: list[Value] = []
        if nodes.is_a(node, "pr:Flag"):
            yes = nodes.text(node, "pr:yes")
            values = [Value(YES, yes), Value(NO, nodes.text(node, "pr:no"))]
            asked = Text(*(f"{text[0].upper()}{text[1:]}?" for text in (yes.it, yes.en)))
            question = nodes.text(node, "pr:question") if nodes.all(node, "pr:question") else asked
        else:
            question = nodes.text(node, "pr:question")
        if nodes.is_a(node, "pr:Quantity"):
            unit, label = nodes.optional(node, "pr:unit") or "count", nodes.text(node, "skos:prefLabel")
        elif nodes.is_a(node, "pr:Choice"):
            values = list(nodes.each(self._values.get(name, []), self._value).values())
            if not nodes.flag(node, "pr:exhaustive") and all(value.name != OTHER for value in values):
                values.append(Value(OTHER, _NONE_OF_THESE))
        strict, later = nodes.flag(node, "pr:strict"), nodes.flag(node, "pr:later")
        return Fact(name, question, tuple(values), unit, label, strict, later, shadows)

    def _value(self, node: str) -> Value:
        (name,) = self._claims[node].values
        return Value(name, self._nodes.text(node, "skos:prefLabel"))

    def _add_implications(self) -> None:
        for node, implies in self._nodes.each(list(self._claims), self._implications).items():
            claim = self._claims[node]
            if implies and (fact := self.by_name.get(claim.fact)):
                values = tuple(replace(v, implies=implies) if v.name in claim.values else v for v in fact.values)
                self.by_name[fact.name] = replace(fact, values=values)

    def _implications(self, node: str) -> tuple[Is, ...]:
        implied, excluded = (
            [self.claim(target) for target in self._nodes.links(node, predicate, *VALUES, "pr:Flag")]
            for predicate in ("pr:implies", "pr:excludes")
        )
        return (*implied, *(Is(claim.fact, self.by_name[claim.fact].domain - claim.values) for claim in excluded))

    def _range(self, node: str) -> Within:
        interval = Interval()
        for predicate, inclusive in (("pr:above", False), ("pr:atLeast", True)):
            if (low := self._nodes.number(node, predicate)) is not None:
                interval &= Interval(low=low, with_low=inclusive)
        for predicate, inclusive in (("pr:below", False), ("pr:atMost", True)):
            if (high := self._nodes.number(node, predicate)) is not None:
                interval &= Interval(high=high, with_high=inclusive)
        fact = local(self._nodes.link(node, "pr:fact", "pr:Quantity"))
        if fact not in self.by_name or not interval or interval == Interval():
            raise Malformed(f"{node} needs a well-formed quantity, and bounds that some number meets")
        return Within(fact, interval)


def compile_aspect(nodes: Nodes, node: str) -> Aspect:
    flashes, ground, marks, looks = (
        tuple(map(local, nodes.links(node, predicate, "pr:Term")))
        for predicate in ("pr:flashes", "pr:ground", "pr:marks", "pr:looks")
    )
    lights = tuple(map(local, nodes.sequence(node, "pr:lights", "pr:Term")))
    inscription = " ".join(nodes.strings(node, "pr:inscription")) or None
    name, count = node.removeprefix(f"v:{ASPECT}."), nodes.number(node, "pr:count")
    all_over = nodes.flag(node, "pr:allOver")
    return Aspect(name, lights, flashes, ground, marks, looks, inscription, int(count) if count else None, all_over)
