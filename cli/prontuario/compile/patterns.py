"""Read the written form of a pattern, as docs/lexicon.md defines it."""

import re
from collections.abc import Container
from typing import Literal

from prontuario.compile.graph import Malformed
from prontuario.understand import grammar
from prontuario.understand.patterns import NUMBER, Group, Phrase, Slot
from prontuario.understand.tokens import fold, number_text, tokenise, uninflected

_OPERATOR = re.compile(r"\s+(&|--?)\s+")
_PLUS = re.compile(r"\s+\+\s+")
_LABEL = re.compile(r"[a-z]{1,2}\)")
_POLARITY: dict[str, Literal["plain", "negated", "either"]] = {"!": "negated", "?": "either"}


def read_pattern(written: str, terms: Container[str]) -> dict[str, tuple[Group, ...]]:
    """The pattern's groups under their operator: `&`, `-`, `--`, or none for the first."""
    pieces = ["", *_OPERATOR.split(written.strip())]
    groups: dict[str, tuple[Group, ...]] = dict.fromkeys(("", "&", "-", "--"), ())
    try:
        for operator, group in zip(pieces[::2], pieces[1::2], strict=True):
            groups[operator] += (tuple(_phrase(phrase, terms) for phrase in _PLUS.split(group)),)
    except Malformed as error:
        raise Malformed(f'in the pattern "{written}": {error}') from None
    return groups


def _phrase(written: str, terms: Container[str]) -> Phrase:
    slots: list[Slot] = []
    glue: list[Slot] = []
    for slot in written.split():
        polarity = _POLARITY.get(slot[0], "plain")
        alternatives = [alternative.lstrip("!?") for alternative in slot.split("|")]
        if polarity == "plain" and any(alternative[:1] in "!?" for alternative in slot.split("|") if alternative):
            raise Malformed(f"a ! or ? covers the whole of {slot!r}: put it first, or write two patterns")
        readings = [_keys(alternative, terms) for alternative in alternatives]
        if len(readings) > 1 and any(len(keys) > 1 for keys in readings):
            raise Malformed(f"an alternative in {slot!r} is more than one word: give it a pattern of its own")
        for keys in zip(*readings, strict=True):
            is_glue = all(key[0] == "=" and key[1:] in grammar.GLUE for key in keys) and "=" not in slot
            (glue if is_glue else slots).append(Slot(tuple(dict.fromkeys(keys)), polarity))
    if slots and (lost := [key[1:] for slot in glue for key in slot.keys if key[1:] not in grammar.LINKING]):
        raise Malformed(f"{lost[0]!r} is glue and would be dropped: leave it out, or write ={lost[0]} to demand it")
    if not slots and not glue:
        raise Malformed("a part is empty")
    return tuple(slots or glue)


def _keys(alternative: str, terms: Container[str]) -> list[str]:
    """The key of each word in one alternative."""
    if alternative in ("#", "#u"):
        return [NUMBER]
    if alternative.startswith("@"):
        if alternative[1:] not in terms:
            raise Malformed(f"{alternative} is no term and no role")
        return [alternative]
    written = fold(alternative).lstrip("=")
    if _LABEL.fullmatch(written):
        return ["=" + written]
    if written.endswith("*"):
        if len(written) < 4 or not written[:-1].isalnum():
            raise Malformed(f"{alternative!r} needs 3 letters or more, and only letters, before the *")
        return [written]
    plain = written in grammar.GLUE or written.isalpha()
    words = [written] if plain and written.isalpha() else [token.text for token in tokenise(written)]
    if not words:
        raise Malformed(f"{alternative!r} is not a word")
    return [_word_key(word, exact=alternative.startswith("=")) for word in words]


def _word_key(word: str, exact: bool) -> str:
    if word in grammar.NUMBERS:
        return number_text(grammar.NUMBERS[word])
    if len(word) == 1 and word.isalpha() and word not in grammar.GLUE and word not in grammar.UNITS:
        return f"={word})"
    return "=" + word if exact or word in grammar.GLUE or word in grammar.NEGATORS else uninflected(word)
