"""The scope of negation and of doubt. A negator reaches one word, so that a long clause is not denied whole."""

from itertools import pairwise

from prontuario.understand import grammar
from prontuario.understand.tokens import Token


def mark_negation(tokens: list[Token], head_first: bool) -> None:
    """Set each token's `negator` and `uncertain`. With `head_first`, as in Italian, a noun precedes its modifiers."""
    for position, token in enumerate(tokens):
        if _negates(tokens, position):
            token.glue = True
            _apply(tokens, position, head_first)
        elif token.text in ("essere", "be") and position and tokens[position - 1].text in grammar.MODALS:
            if (required := _next_word(tokens, position)) is not None:
                tokens[required].uncertain = True  # "deve essere avvisato?" does not say that he was
        elif token.text in grammar.HEDGES:
            _doubt_the_rest(tokens, position)
        elif token.text in grammar.FINDING_OUT:
            _mark_doubt(tokens, position)
        elif token.text in grammar.PAST and _is_overtaken(tokens, position):
            _doubt_the_rest(tokens, position)


def _is_overtaken(tokens: list[Token], verb: int) -> bool:
    """Whether the next clause begins "ma ora": what was, in "era verde ma ora è rosso", is no more."""
    following = [token.text for token in tokens[verb:] if token.clause > tokens[verb].clause]
    return following[:1] in (["ma"], ["but"]) and not grammar.NOW.isdisjoint(following[1:3])


def _negates(tokens: list[Token], position: int) -> bool:
    word = tokens[position].text
    # "non manca" denies nothing.
    around = [token.text for token in tokens[max(position - 1, 0) : position + 2]]
    if word in grammar.NEGATORS:
        return not any(a == "non" and b in ("manca", "mancano") and word in (a, b) for a, b in pairwise(around))
    if word == "ne":  # "né abilitata né presenziata", "non c'è DCO né telecomando"; but not "non ce ne sono"
        return sum(token.text == "ne" for token in tokens) > 1 or (position > 0 and _is_denied(tokens[position - 1]))
    if word in grammar.DISJUNCTIONS and position and _is_denied(before := tokens[position - 1]):
        return tokens[before.negator or 0].text in grammar.WITHOUT | grammar.NOBODY | {"no"}  # "senza PL o scambi"
    return word in grammar.FAILING and position + 1 < len(tokens) and tokens[position + 1].text == "to"


def _is_denied(token: Token) -> bool:
    return token.negator is not None and not token.glue


def _apply(tokens: list[Token], negator: int, head_first: bool) -> None:
    word = tokens[negator].text
    if negator and tokens[negator - 1].negator is not None and tokens[negator - 1].text in grammar.FUNCTIONING:
        return  # "non funziona nessun telefono" is one negation
    target = None if word in grammar.TRAILING_ABSENCES else _next_word(tokens, negator)
    if target is None:
        rest = [token.text for token in tokens[negator + 1 :] if token.clause == tokens[negator].clause]
        has_no_object = rest and word not in grammar.WITHOUT and grammar.NOBODY.isdisjoint(rest)
        earlier = [token.text for token in tokens[:negator] if token.clause == tokens[negator].clause]
        if negator and word in grammar.ANSWERING_NO and not rest and not earlier:  # "consenso ricevuto: no"
            for token in tokens[:negator]:
                token.uncertain = token.uncertain or token.clause == tokens[negator - 1].clause
        alone = word in grammar.NOBODY and not rest and grammar.NEGATORS.isdisjoint(earlier)
        if word in grammar.ABSENCES or has_no_object or alone:  # "il consenso manca", "il CLE non c'è", "PL nessuno"
            _negate_subject(tokens, negator, head_first)
        return
    crossed = [token.text for token in tokens[negator:target]]
    if any(a in grammar.NOBODY and b in _PLACES for a, b in pairwise(crossed)):
        return  # "non c'è nessuno in stazione" does not deny the station
    if word in ("nessuno", "nessuna", "neither") and tokens[target].number == 2 and tokens[target - 1].text in _OF_THE:
        target = _next_word(tokens, target) or target  # "nessuno dei due lampeggia"
    tokens[target].negator = negator
    if tokens[target].text in grammar.KNOWING:
        _mark_doubt(tokens, target)
    elif tokens[target].text in grammar.CARRYING or tokens[target].text in grammar.QUANTIFIERS:
        thing = _next_word(tokens, target)
        if thing is not None and (tokens[thing - 1].text not in _PLACES or tokens[target].text in grammar.PROVING):
            tokens[thing].negator = negator
        elif tokens[target].text in grammar.EXISTING:
            _negate_subject(tokens, negator, head_first)


_OF_THE = grammar.OF | {"the"}
_PLACES = frozenset("in nel nella nell al alla all dal dalla dall sul sulla sull at from per for".split())


def _next_word(tokens: list[Token], position: int) -> int | None:
    for later in range(position + 1, len(tokens)):
        if tokens[later].clause != tokens[position].clause or tokens[later].text in ("ed", "and"):  # "e" may be "è"
            break
        if not tokens[later].glue and tokens[later].text not in grammar.EMPHATIC:
            return later
    return None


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


def _mark_doubt(tokens: list[Token], verb: int) -> None:
    """After "non so se" or "devo verificare se", nothing in the clause is stated."""
    if any(
        token.text in grammar.WHETHER and token.clause == tokens[verb].clause for token in tokens[verb + 1 : verb + 4]
    ):
        _doubt_the_rest(tokens, verb)


def _doubt_the_rest(tokens: list[Token], position: int) -> None:
    for token in tokens[position + 1 :]:
        token.uncertain = token.uncertain or token.clause == tokens[position].clause
