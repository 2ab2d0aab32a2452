"""What a step's own words do. Our orders are infinitives in Italian, and our bans "non" with an infinitive."""

import re

from prontuario.audit.vocabulary import Vocabulary, roots
from prontuario.model import Text

_INFINITIVE = r"(?:\w+(?:are|ere|ire|rre|[aei]r(?:si|l[oaie]|ne|vi|gli))|far)\b"
_CLAUSE = r"(?:^|[,:;] )"
_BAN = re.compile(rf"\b(?:non|mai|vietato|divieto di) (?:mai )?(?P<action>{_INFINITIVE}[^:;.]*)", re.I)
_ORDER = re.compile(rf"{_CLAUSE}(?P<action>{_INFINITIVE}[^:;.]*)", re.I)
_ENGLISH_BAN = re.compile(r"\b(?:do not|don't|never|must not|may not|forbidden)\b", re.I)
_ENGLISH_STATEMENT = re.compile(r"\b(?:is|are|has|have|means|needs?|may|can|counts?)\b|^\w+ing\b")
_CEILING = re.compile(r"\bnon superare\b.*\d km/h", re.I)
_SAME_ACTION = 0.8


def is_ban(text: Text) -> bool:
    return bool(_BAN.search(text.it) or _ENGLISH_BAN.search(text.en))


def opens_with_ban(text: Text) -> bool:
    """It forbids before it orders anything."""
    ban = _BAN.search(text.it)
    return ban is not None and not re.search(_INFINITIVE, text.it[: ban.start()], re.I)


def is_ceiling(text: Text) -> bool:
    """A speed limit, which is as much a duty as a ban."""
    return bool(_CEILING.search(text.it))


def is_order(text: Text) -> bool:
    """An infinitive may be a statement's subject too, so the English must not read as a statement."""
    first = re.match(rf"(?:non )?{_INFINITIVE}", text.it, re.I)
    return bool(first) and not _ENGLISH_STATEMENT.search(re.split(r"[,:;]| that | which | if | when ", text.en)[0])


def verb_of(text: Text) -> frozenset[str]:
    """The root of the first verb that it orders or permits."""
    order = _ORDER.search(text.it)
    return roots(order["action"].split()[0]) if order else frozenset()


def same_action(ban: Text, duty: Text, vocabulary: Vocabulary) -> bool:
    """The duty has the ban's verb, and nearly all the words that follow it."""
    forbidden = _BAN.search(ban.it)
    if forbidden is None:
        return False
    verb, words = roots(forbidden["action"].split()[0]), roots(forbidden["action"])
    orders = (match["action"] for match in _ORDER.finditer(duty.it))
    return any(roots(o.split()[0]) == verb and vocabulary.share(words, roots(o)) >= _SAME_ACTION for o in orders)
