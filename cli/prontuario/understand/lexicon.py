"""The lexicon's records, and finding its terms in a text."""

from collections.abc import Callable, Iterable, Sequence

from prontuario.model import Record, Text
from prontuario.understand.patterns import Passage, Pattern, Span

_NESTING = 3
"""How deep terms may be built from other terms."""


class Term(Record, frozen=True):
    name: str
    broader: tuple[str, ...] = ()
    """All the terms above it."""
    idiom: bool = False
    outside: bool = False
    leans_outside: bool = False
    chatter: bool = False
    trait: str | None = None
    shadows: tuple[str, ...] = ()
    label: Text | None = None


def find_terms(
    passage: Passage, anchored: Callable[[Iterable[str]], Sequence[Pattern]], term: Callable[[str], Term]
) -> None:
    """Add an `@term` span to the passage for each mention. `anchored` gives the term patterns that keys may start."""
    waiting: list[Pattern] = []
    keys = list(passage.spans)
    for _ in range(_NESTING):
        fresh = anchored(keys)
        found = [(term(p.subject), span) for p in (*waiting, *fresh) for span in passage.find(p.parts[0])]
        waiting += [pattern for pattern in fresh if _is_nested(pattern)]
        passage.idioms += [span for mention, span in found if mention.idiom and len(span.positions) > 1]
        keys = _record(passage, found)
        if not keys:
            return


def _is_nested(pattern: Pattern) -> bool:
    return len(pattern.parts[0]) > 1 and any(key[0] == "@" for slot in pattern.parts[0] for key in slot.keys)


def _record(passage: Passage, found: list[tuple[Term, Span]]) -> list[str]:
    added: dict[str, None] = {}
    for mention, span in found:
        if passage.idioms and passage.breaks_an_idiom(span):
            continue
        for name in (mention.name, *mention.broader):
            if passage.add("@" + name, span):
                added["@" + name] = None
    return list(added)
