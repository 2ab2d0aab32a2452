"""Conditions and claims in words."""

from collections.abc import Mapping
from math import inf

from prontuario.conditions import AllOf, Claim, Condition, Interval, Is, Within
from prontuario.model import OTHER, Fact, Language, Text
from prontuario.understand.tokens import number_text

AND = Text(" e ", " and ")
_OR = Text(" oppure ", " or ")
_NOT = Text("salvo il caso «{}»", "other than «{}»")
"""The quotes end the exception, which would otherwise seem to cover the alternatives after it."""


def label(condition: Condition, facts: Mapping[str, Fact], language: Language) -> str:
    if isinstance(condition, Is):
        fact = facts[condition.fact]
        negative = OTHER in condition.values and len(fact.values) > 1
        named = [value.label[language] for value in fact.values if (value.name in condition.values) != negative]
        return _NOT[language].format(" / ".join(named)) if negative else _OR[language].join(named)
    if isinstance(condition, Within):
        fact = facts[condition.fact]
        name = fact.label[language] if fact.label else fact.name
        return f"{name} {bounds(condition.interval, language)} {'' if fact.unit == 'count' else fact.unit}".strip()
    parts = [label(part, facts, language) for part in condition.parts]
    if isinstance(condition, AllOf):
        return f"({AND[language].join(f'({part})' if _offers_a_choice(part, language) else part for part in parts)})"
    return _OR[language].join(parts)


def _offers_a_choice(words: str, language: Language) -> bool:
    """Without brackets, "a or b and c" reads two ways."""
    return _OR[language] in words


def bounds(interval: Interval, language: Language = "en") -> str:
    if interval.low == interval.high:
        return number_text(interval.low)
    low = [f"{'≥' if interval.with_low else '>'} {number_text(interval.low)}"] if interval.low > -inf else []
    high = [f"{'≤' if interval.with_high else '<'} {number_text(interval.high)}"] if interval.high < inf else []
    return AND[language].join(low + high)


def value_name(claim: Claim, facts: Mapping[str, Fact]) -> str:
    """A claim's value as `--fact` takes it."""
    if isinstance(claim, Within):
        return bounds(claim.interval).replace("≥", ">=").replace("≤", "<=").replace(" ", "")
    return "|".join(value.name for value in facts[claim.fact].values if value.name in claim.values)
