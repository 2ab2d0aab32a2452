"""A sentence cut at its modal verbs, so that each part obliges, permits, or does neither."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from prontuario.model import Force

_MODAL = re.compile(
    r"\b(?:(?P<neither>(?:non|che|cui) (?:si |è |sono )?(?:può|possono|potr\w+|ammess\w|consentit\w)"
    r"|non (?:si )?(?:dev|debb|dovr|occorr)\w+|bast(?:a|erà)|a meno che|in alternativa(?:, deve)?)"
    r"|(?P<may>può|possono|potrà|potranno|facoltà|autorizza(?:no)?"
    r"|(?:è|e[’']?|sono)(?: \w+)? (?:ammess|consentit|permess|autorizzat)[oaie])"
    r"|deve|devono|debbono|occorre|obbligo|va|vanno|\w+r(?:à|anno))\b",
    re.I,
)


class Clause(NamedTuple):
    text: str
    force: Force | None
    """None where it has no modal verb; `info` where that neither obliges nor permits outright."""


@lru_cache(maxsize=1 << 13)
def clauses(sentence: str) -> tuple[Clause, ...]:
    modals = list(_MODAL.finditer(sentence))
    if not modals:
        return (Clause(sentence, None),)
    cuts = [0, *(_cut(sentence, one.end(), other.start()) for one, other in pairwise(modals)), len(sentence)]
    return tuple(Clause(sentence[a:b], _force(modal)) for (a, b), modal in zip(pairwise(cuts), modals, strict=True))


def _cut(sentence: str, start: int, end: int) -> int:
    """Between two modal verbs: at the last stop, which leaves the second its subject."""
    stop = max(sentence.rfind(mark, start, end) for mark in ",;:")
    return stop if stop >= 0 else end


def _force(modal: re.Match[str]) -> Force:
    if modal["neither"]:
        return "info"
    return "may" if modal["may"] else "must"
