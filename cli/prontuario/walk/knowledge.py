"""What is known of the facts. Unknown is never false: a fact starts with all its values possible."""

from collections.abc import Iterable, Mapping

from prontuario.conditions import (
    ALWAYS,
    NEVER,
    AllOf,
    AnyOf,
    Claim,
    Condition,
    Interval,
    Is,
    Within,
    all_of,
    any_of,
    conjuncts,
)
from prontuario.model import OTHER, Fact


class Conflict(Exception):
    """A claim cannot hold together with what is known of `fact`."""

    def __init__(self, fact: str) -> None:
        super().__init__(fact)
        self.fact = fact


class Knowledge:
    """Claims and all that follows from them. Immutable."""

    def __init__(self, facts: Mapping[str, Fact], stated: Iterable[Claim] = ()) -> None:
        self.facts = facts
        self.stated = tuple(stated)
        self.choices: dict[str, frozenset[str]] = {}
        self.quantities: dict[str, Interval] = {}
        self.derived_from: dict[str, str] = {}
        """For a fact that nobody stated, the fact that implies it."""
        self._possible: dict[str, frozenset[str]] = {}
        for claim in self.stated:
            self._narrow(claim)
        self._derive()

    def plus(self, *more: Claim) -> "Knowledge":
        """Raises `Conflict` when the claims contradict what is known."""
        return Knowledge(self.facts, (*self.stated, *more))

    def overridden(self, assumed: Iterable[Is]) -> "Knowledge":
        """With the assumed values in place of whatever contradicts them."""
        knowledge = Knowledge(self.facts, assumed)
        for claim in self.stated:
            try:
                knowledge = knowledge.plus(claim)
            except Conflict:
                continue
        return knowledge

    def supposing(self, condition: Condition) -> "Knowledge | None":
        """What would be known inside a branch; None when the branch cannot be."""
        simple = [part for part in conjuncts(condition) if isinstance(part, Is | Within)]
        try:
            return self.plus(*simple) if simple else self
        except Conflict:
            return None

    def possible(self, fact: str) -> frozenset[str]:
        """The values that are not ruled out, directly or by what they would imply."""
        if fact not in self._possible:
            record = self.facts[fact]
            allowed = self._possible[fact] = self.choices.get(fact, record.domain)  # set first: implications may loop
            self._possible[fact] = frozenset(
                value.name
                for value in record.values
                if value.name in allowed and all(self._allows(implied) for implied in value.implies)
            )
        return self._possible[fact]

    def residue(self, condition: Condition) -> Condition:
        """What remains undecided of a condition: `ALWAYS`, `NEVER`, or the part that is still open."""
        if isinstance(condition, Is):
            possible = self.possible(condition.fact)
            left = possible & condition.values
            if not left or left == possible:
                return ALWAYS if left else NEVER
            return condition if OTHER in left else Is(condition.fact, left)
        if isinstance(condition, Within):
            known = self.quantities.get(condition.fact, Interval())
            common = known & condition.interval
            return ALWAYS if common == known else condition if common else NEVER
        parts = map(self.residue, condition.parts)
        reduced = all_of(parts) if isinstance(condition, AllOf) else any_of(parts)
        if isinstance(reduced, AllOf | AnyOf) and reduced == condition:
            return reduced
        return self.residue(reduced)

    def grounds(self, fact: str) -> list[Claim]:
        """What is known that narrows the fact: its own value, or else the facts that rule some of its values out."""
        if fact in self.quantities:
            return [Within(fact, self.quantities[fact])]
        if fact in self.choices:
            return [Is(fact, self.possible(fact))]
        implied = (claim for value in self.facts[fact].values for claim in value.implies if not self._allows(claim))
        return [Is(other, self.possible(other)) for other in dict.fromkeys(claim.fact for claim in implied)]

    def _allows(self, claim: Is) -> bool:
        return bool(self.possible(claim.fact) & claim.values)

    def _narrow(self, claim: Claim) -> bool:
        if isinstance(claim, Within):
            interval = self.quantities[claim.fact] = self.quantities.get(claim.fact, Interval()) & claim.interval
            if not interval:
                raise Conflict(claim.fact)
            return True
        before = self.choices.get(claim.fact, self.facts[claim.fact].domain)
        after = before & claim.values
        if not after:
            raise Conflict(claim.fact)
        if after != before:
            self.choices[claim.fact] = after
            self._possible = {}
        return after != before

    def _derive(self) -> None:
        """Narrow each fact to what every remaining value of another fact implies."""
        stated = set(self.choices)
        changed = True
        while changed:
            changed = False
            for fact in list(self.choices):
                for implied in self._implied_by(fact):
                    if self._narrow(implied):
                        changed = True
                        if implied.fact not in stated:
                            self.derived_from.setdefault(implied.fact, fact)
        for fact in self.choices:
            if not self.possible(fact):
                raise Conflict(fact)

    def _implied_by(self, fact: str) -> list[Is]:
        if not any(value.implies for value in self.facts[fact].values):
            return []
        remaining = self.possible(fact) or self.choices[fact]
        each = [
            {claim.fact: claim.values for claim in conjuncts(all_of(value.implies)) if isinstance(claim, Is)}
            for value in self.facts[fact].values
            if value.name in remaining
        ]
        shared = [target for target in each[0] if all(target in implied for implied in each)]
        return [Is(target, frozenset[str]().union(*(implied[target] for implied in each))) for target in shared]
