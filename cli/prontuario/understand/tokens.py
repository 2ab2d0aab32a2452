"""Cut a text into normalised tokens and clauses. Questions and the base's own texts go through the same code."""

import re
import unicodedata
from functools import lru_cache

from prontuario.understand import grammar

_SCAN = re.compile(
    r"""
      (?P<km>\b\d{1,4}\ ?\+\ ?\d{3}\b)
    | (?P<time>\b[012]?\d:[0-5]\d\b)
    | (?P<kmh>(?:km|chilometri)\ ?(?:/\ ?h|/ora|orari|all['’]ora|h)\b|kph\b|all['’]ora\b)
    | (?P<permille>‰|per\ ?mille\b|per\ (?:thousand|mil)\b|x\ ?1000\b|0/00)
    | (?P<percento>%|per\ ?cento?\b)
    | (?P<form>(?<!\d\ )(?<!\w)m(?:\.\ ?|\ )?(?!1,)\d{1,3}[a-z]?\b(?![.,]\d))
    | (?P<ordinal>\b[12](?:[aª]\b|[°^º]|st\b|nd\b))
    | (?P<number>\d{1,3}(?:\.\d{3})+(?!\d)|\d{1,9}(?:[.,]\d{1,9})?)
    | (?P<dotted>\b[a-z](?:\.[a-z]{1,2}\b)+\.?)
    | (?P<abbreviation>\b(?:km|mod|art|n|nr|no(?=\.\ ?\d)|staz|cat|ecc|es)\.|\bn[°º])
    | (?P<contraction>\b(?:[a-z]+n['’]t|cannot|(?:wo|ca|do|does|did|is|has|have|are)nt)\b)
    | (?P<asterisco>(?<=\d)\ ?\*)
    | (?P<clitic>(?<=\w)['’](?:s|m|re|ve|ll|d)\b)
    | (?P<word>[^\W\d_]+\d*)
    | (?P<stop>[,;:.?!()\n]|\ [-–—]\ )
    """,
    re.VERBOSE | re.IGNORECASE,
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[.,]\d{3})+(?!\d|\ ?(?:km|chilom|kilom|kv))", re.IGNORECASE)
"""Either mark groups thousands, as in 1.200 m and 132,000 volts, but before a unit of thousands it is decimal."""
_APOSTROPHES = ("'", "’")


class Token:
    """A word, a number or a label, with its place in the text."""

    __slots__ = ("clause", "end", "glue", "negator", "number", "start", "text", "uncertain", "unit")

    def __init__(self, text: str, start: int, end: int, clause: int) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.clause = clause
        self.glue = False
        """Whether a phrase may run over it."""
        self.number: float | None = None
        self.unit: str | None = None
        self.negator: int | None = None
        """The position of the word that negates it."""
        self.uncertain = False


@lru_cache(maxsize=1 << 16)
def fold(word: str) -> str:
    """Lower case without accents."""
    if word.isascii():
        return word.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", word.lower()) if not unicodedata.combining(c))


@lru_cache(maxsize=1 << 16)
def uninflected(word: str) -> str:
    """The word without gender and number. A real stemmer would merge "avviso" with "avvisato"."""
    if len(word) < 4 or not word.isalpha():
        return word
    if word[-1] == "s" and word[-2] not in "su":
        word = word[:-1]
    if len(word) > 3 and word[-1] in "aeio":
        word = word[:-1]
        if len(word) > 3 and (word[-1] == "i" or word.endswith(("ch", "gh"))):
            word = word[:-1]
    return word


def number_text(number: float) -> str:
    return f"{number:.10g}"


def tokenise(text: str) -> list[Token]:
    tokens = _scan(text)
    shouted = text.isupper()
    extra_clauses = 0
    for position, token in enumerate(tokens):
        word = token.text
        if (len(word) == 1 or word in grammar.ACRONYM_HOMOGRAPHS) and _is_label(text, tokens, position, shouted):
            token.text = word + ")"
        elif word in grammar.NUMBERS:
            token.number = grammar.NUMBERS[word]
            token.text = number_text(token.number)
        elif word in grammar.UNITS and position and _takes_a_unit(tokens[position - 1]):
            amount = tokens[position - 1]
            amount.unit, scale = grammar.UNITS[word]
            amount.number = (amount.number or 0) * scale
            token.glue = True
        elif word in grammar.GLUE or word in grammar.NEGATORS:
            token.glue = True
        extra_clauses += word in grammar.CLAUSE_STARTS or _joins_clauses(text, tokens, position)
        token.clause += extra_clauses
    return tokens


def _scan(text: str) -> list[Token]:
    tokens: list[Token] = []
    clause = 0
    for match in _SCAN.finditer(text):
        kind, written = match.lastgroup, match.group()
        if kind == "stop":
            closes_a_label = written == ")" and tokens and tokens[-1].end - tokens[-1].start == 1
            clause += not closes_a_label
            continue
        if kind == "clitic":
            continue
        token = Token(fold(written), match.start(), match.end(), clause)
        tokens.append(token)
        if kind == "word":
            continue
        if kind == "number":
            grouped = _THOUSANDS.match(text, match.start()) or written.count(".") > 1
            digits = re.sub(r"[.,]", "", written) if grouped else written.replace(",", ".")
            token.number = float(digits)
            token.text = number_text(token.number)
        elif kind == "contraction":
            token.text = "not"
        elif kind == "ordinal":
            token.text = written[0] + "a"
        elif kind in ("kmh", "permille", "percento", "asterisco"):
            token.text = kind
        elif kind == "abbreviation" and token.text[0] == "n":
            token.text = "n"
        elif kind in ("form", "dotted", "abbreviation", "km"):
            token.text = token.text.replace(".", "").replace(" ", "")
    return tokens


def _takes_a_unit(token: Token) -> bool:
    return token.number is not None and token.unit is None


def _joins_clauses(text: str, tokens: list[Token], position: int) -> bool:
    """An "and" that a new subject follows. The accented "è" is the verb."""
    token = tokens[position]
    return (
        token.text in grammar.CONJUNCTIONS
        and text[token.start] not in "èÈéÉ"
        and not text.startswith(_APOSTROPHES, token.end)
        and position + 1 < len(tokens)
        and tokens[position + 1].text in grammar.ARTICLES
        and tokens[position + 1].text != "a"
        and tokens[position - 1].text not in ("c", "non", "qual", "cos")
        and grammar.PAIRING.isdisjoint(before.text for before in tokens[max(position - 6, 0) : position])
    )


def _is_label(text: str, tokens: list[Token], position: int, shouted: bool) -> bool:
    """Whether a short word is a name ("tipo a", "la P", "l'AI") and not a preposition or an elision."""
    token = tokens[position]
    word, written = token.text, text[token.start : token.end]
    before = tokens[position - 1] if position else None
    after = tokens[position + 1] if position + 1 < len(tokens) else None
    previous = before.text if before else ""
    if not word.isalpha() or (word in grammar.UNITS and before and _takes_a_unit(before)):
        return False
    if len(word) == 2:
        return (written.replace(".", "").isupper() and not shouted) or previous in ("l", "all", "dell", "dall")
    if word == "e" and written == "E" and previous in grammar.LABELLING:
        return True
    if word in "eio" or written.lower() != word or (word == "n" and after and after.number is not None):
        return False
    if text.startswith(_APOSTROPHES, token.end) and after and after.start == token.end + 1:
        return False
    if word != "a":
        named = previous in _NAMING or (written.isupper() and previous in grammar.ARTICLES)
        return named or not (word in "cl" and after and after.text in ("e", "ha", "era"))  # "c e" for "c'è"
    if text.startswith(")", token.end) or after is None or after.clause != token.clause:
        return True
    if previous in grammar.LABELLING and (previous != "tabella" or written == "A"):
        return previous not in ("punto", "ridotta") or after.number is None
    if written == "A" and not shouted and before and text[before.end : token.start].strip(" \"'«“") == "":
        return True
    if previous in grammar.LOOSELY_LABELLING:
        names_a_place = text[after.start : after.end].istitle()
        return not (names_a_place or after.number is not None or after.text in grammar.NOT_AFTER_A_LABEL)
    opens_a_clause = before is None or before.clause != token.clause
    if opens_a_clause and after.text in grammar.LABELLED_FEMININE:
        return True
    return after.text in grammar.LABELLED and previous in ("la", "una", "con", "an", "the")


_NAMING = grammar.LABELLING | grammar.LOOSELY_LABELLING
