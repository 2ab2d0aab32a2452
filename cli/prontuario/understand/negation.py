"""The scope of negation and of doubt. A negator reaches one word, so that a long clause is not denied whole."""

from collections.abc import Iterable
from itertools import pairwise

from prontuario.understand import grammar
from prontuario.understand.tokens import Token

_OF_THE = grammar.OF | {"the"}
_PLACES = frozenset("in nel nella nell al alla all dal dalla dall sul sulla sull at from per for".split())


def mark_negation(tokens: list[Token], head_first: bool) -> None:
    """Set each token's `negator` and `uncertain`. With `head_first`, as in Italian, a noun precedes its modifiers."""
    for position, token in enumerate(tokens):
        word = token.text
        if _negates(tokens, position):
            token.glue = True
            _apply(tokens, position, head_first)
        elif word in ("essere", "be") and position and tokens[position - 1].text in grammar.MODALS:
            if (required := _next_word(tokens, position)) is not None:
                tokens[required].uncertain = True  # "deve essere avvisato?" does not say that he was
        elif (
            word in grammar.HEDGES
            or (word in grammar.FINDING_OUT and _asks_whether(tokens, position))
            or (word in grammar.PAST and _is_overtaken(tokens, position))
        ):
            _doubt(_rest_of_clause(tokens, position))


def _negates(tokens: list[Token], position: int) -> bool:
    word = tokens[position].text
    if word in grammar.NEGATORS:  # but "non manca" denies nothing
        around = [token.text for token in tokens[max(position - 1, 0) : position + 2]]
        return not any(a == "non" and b in ("manca", "mancano") and word in (a, b) for a, b in pairwise(around))
    if word == "ne":  # "né abilitata né presenziata", "non c'è DCO né telecomando"; but not "non ce ne sono"
        return sum(token.text == "ne" for token in tokens) > 1 or (position > 0 and _is_denied(tokens[position - 1]))
    if word in grammar.DISJUNCTIONS and position and _is_denied(before := tokens[position - 1]):
        return tokens[before.negator or 0].text in grammar.WITHOUT | grammar.NOBODY | {"no"}  # "senza PL o scambi"
    return word in grammar.FAILING and position + 1 < len(tokens) and tokens[position + 1].text == "to"


def _apply(tokens: list[Token], negator: int, head_first: bool) -> None:
    word = tokens[negator].text
    if negator and tokens[negator - 1].negator is not None and tokens[negator - 1].text in grammar.FUNCTIONING:
        return  # "non funziona nessun telefono" is one negation
    target = None if word in grammar.TRAILING_ABSENCES else _next_word(tokens, negator)
    if target is None:
        _apply_backward(tokens, negator, head_first)
        return
    if any(a.text in grammar.NOBODY and b.text in _PLACES for a, b in pairwise(tokens[negator:target])):
        return  # "non c'è nessuno in stazione" does not deny the station
    if word in ("nessuno", "nessuna", "neither") and tokens[target].number == 2 and tokens[target - 1].text in _OF_THE:
        target = _next_word(tokens, target) or target  # "nessuno dei due lampeggia"
    tokens[target].negator = negator
    denied = tokens[target].text
    if denied in grammar.KNOWING and _asks_whether(tokens, target):
        _doubt(_rest_of_clause(tokens, target))
    elif denied in grammar.CARRYING or denied in grammar.QUANTIFIERS:
        thing = _next_word(tokens, target)
        if thing is not None and (tokens[thing - 1].text not in _PLACES or denied in grammar.PROVING):
            tokens[thing].negator = negator
        elif denied in grammar.EXISTING:
            _negate_subject(tokens, negator, head_first)


def _apply_backward(tokens: list[Token], negator: int, head_first: bool) -> None:
    """A negator with no word after it speaks of what came before."""
    word = tokens[negator].text
    earlier = [token.text for token in tokens[:negator] if token.clause == tokens[negator].clause]
    rest = [token.text for token in _rest_of_clause(tokens, negator)]
    if negator and word in grammar.ANSWERING_NO and not rest and not earlier:  # "consenso ricevuto: no"
        _doubt(token for token in tokens[:negator] if token.clause == tokens[negator - 1].clause)
    has_no_object = rest and word not in grammar.WITHOUT and grammar.NOBODY.isdisjoint(rest)
    alone = word in grammar.NOBODY and not rest and grammar.NEGATORS.isdisjoint(earlier)
    if word in grammar.ABSENCES or has_no_object or alone:  # "il consenso manca", "il CLE non c'è", "PL nessuno"
        _negate_subject(tokens, negator, head_first)


def _negate_subject(tokens: list[Token], negator: int, head_first: bool) -> None:
    """Negate the head of the noun phrase before the negator: the "consenso" of "il consenso del PL non c'è"."""
    head = None
    for position in range(negator - 1, -1, -1):
        token = tokens[position]
        if token.clause != tokens[negator].clause:
            break
        if not token.glue:
            head = position
            if not head_first:
                break
        elif head is not None and token.text not in grammar.OF:
            break
    if head is not None:
        tokens[head].negator = negator


def _next_word(tokens: list[Token], position: int) -> int | None:
    for later in range(position + 1, len(tokens)):
        if tokens[later].clause != tokens[position].clause or tokens[later].text in ("ed", "and"):  # "e" may be "è"
            break
        if not tokens[later].glue and tokens[later].text not in grammar.EMPHATIC:
            return later
    return None


def _is_denied(token: Token) -> bool:
    return token.negator is not None and not token.glue


def _asks_whether(tokens: list[Token], verb: int) -> bool:
    """As in "non so se" and "devo verificare se"."""
    return any(token.text in grammar.WHETHER for token in _rest_of_clause(tokens, verb)[:3])


def _is_overtaken(tokens: list[Token], verb: int) -> bool:
    """Whether the next clause begins "ma ora": what was, in "era verde ma ora è rosso", is no more."""
    following = [token.text for token in tokens[verb:] if token.clause > tokens[verb].clause]
    return following[:1] in (["ma"], ["but"]) and not grammar.NOW.isdisjoint(following[1:3])


def _rest_of_clause(tokens: list[Token], position: int) -> list[Token]:
    return [token for token in tokens[position + 1 :] if token.clause == tokens[position].clause]


def _doubt(tokens: Iterable[Token]) -> None:
    for token in tokens:
        token.uncertain = True
