"""Conditions over facts, in negation normal form: the compiler turns every "unless" into its complement."""

from collections.abc import Iterable, Iterator
from math import inf

from msgspec import Struct


class Interval(Struct, frozen=True, array_like=True):
    """A stretch of numbers. A stated quantity is an interval too, since "over 180" is not one number."""

    low: float = -inf
    high: float = inf
    with_low: bool = True
    with_high: bool = True

    def __and__(self, other: "Interval") -> "Interval":
        low, without_low = max((self.low, not self.with_low), (other.low, not other.with_low))
        high, with_high = min((self.high, self.with_high), (other.high, other.with_high))
        return Interval(low, high, not without_low, with_high)

    def __bool__(self) -> bool:
        return self.low < self.high or (self.low == self.high and self.with_low and self.with_high)


class Is(Struct, frozen=True, array_like=True, tag=0):
    """The fact has one of these values."""

    fact: str
    values: frozenset[str]


class Within(Struct, frozen=True, array_like=True, tag=1):
    """The quantity lies in this interval."""

    fact: str
    interval: Interval


class AllOf(Struct, frozen=True, array_like=True, tag=2):
    parts: "tuple[Condition, ...]"


class AnyOf(Struct, frozen=True, array_like=True, tag=3):
    parts: "tuple[Condition, ...]"


Claim = Is | Within
Condition = Is | Within | AllOf | AnyOf

ALWAYS = AllOf(())
NEVER = AnyOf(())


def conjuncts(condition: Condition) -> tuple[Condition, ...]:
    return condition.parts if isinstance(condition, AllOf) else (condition,)


def all_of(conditions: Iterable[Condition]) -> Condition:
    """The conjunction, flattened, with claims about one fact merged."""
    merged: dict[object, Condition] = {}
    for part in (part for condition in conditions for part in conjuncts(condition)):
        key = part.fact if isinstance(part, Is | Within) else part
        earlier = merged.get(key)
        if isinstance(part, Is) and isinstance(earlier, Is):
            part = Is(part.fact, part.values & earlier.values)
        elif isinstance(part, Within) and isinstance(earlier, Within):
            part = Within(part.fact, part.interval & earlier.interval)
        if _is_impossible(part):
            return NEVER
        merged[key] = part
    parts = tuple(merged.values())
    return parts[0] if len(parts) == 1 else AllOf(parts)


def any_of(conditions: Iterable[Condition]) -> Condition:
    """The disjunction, flattened, with values of one fact merged."""
    merged: dict[object, Condition] = {}
    for condition in conditions:
        for part in condition.parts if isinstance(condition, AnyOf) else (condition,):
            if part == ALWAYS:
                return ALWAYS
            key = part.fact if isinstance(part, Is) else part
            earlier = merged.get(key)
            if isinstance(part, Is) and isinstance(earlier, Is):
                part = Is(part.fact, part.values | earlier.values)
            merged[key] = part
    parts = tuple(merged.values())
    return parts[0] if len(parts) == 1 else AnyOf(parts)


def claims(condition: Condition) -> Iterator[Claim]:
    """Every simple claim that the condition is made of."""
    if isinstance(condition, Is | Within):
        yield condition
    else:
        for part in condition.parts:
            yield from claims(part)


def _is_impossible(condition: Condition) -> bool:
    if isinstance(condition, Is):
        return not condition.values
    if isinstance(condition, Within):
        return not condition.interval
    return condition == NEVER
