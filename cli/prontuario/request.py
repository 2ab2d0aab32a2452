"""A request for an answer, and the checks on what the caller put in it."""

import re
from collections.abc import Mapping
from math import isfinite
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import Claim, Interval, Is, Within
from prontuario.errors import InputError, unknown
from prontuario.model import LANGUAGES, NO, YES, Fact, Language
from prontuario.site.model import Site
from prontuario.understand.tokens import fold

MAX_QUESTION = 2000
PROCEDURE = "procedure"
"""Given like a fact, it names the procedure to open."""
_SPELLINGS = {"si": YES, "true": YES, "y": YES, "false": NO, "n": NO}
_BOUND = re.compile(r"([<>]=?)?\s*(\d+(?:[.,]\d+)?)\s*(\S*)")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


class Request(NamedTuple):
    text: str = ""
    language: str | None = None
    role: str | None = None
    facts: Mapping[str, str] = {}
    fill: Mapping[str, str] = {}
    why: bool = False
    site: Site = Site()

    def with_fact(self, name: str, value: str) -> "Request":
        return self._replace(facts={**self.facts, name: value})


def inert(text: str) -> str:
    """Text without the characters that would drive a terminal."""
    return _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n").replace("\r", "\n"))


def check_question(request: Request) -> None:
    """The checks that need no rule book, so that they refuse at once."""
    if len(request.text) > MAX_QUESTION:
        raise InputError(f"the question has {len(request.text)} characters; the most is {MAX_QUESTION}")
    if not request.text.strip() and not request.facts:
        raise InputError('the question is empty; try: prontuario ask "type a alarm, station disabled"')
    language_named(request.language)


def language_named(name: str | None) -> Language | None:
    for language in LANGUAGES:
        if name and name.lower() == language:
            return language
    if name is not None:
        raise unknown("language", name, LANGUAGES)
    return None


def role_named(name: str, book: RuleBook) -> str:
    """A role by its code, with or without dots, or by a word for it ("macchinista")."""
    code = name.replace(".", "").strip().upper()
    if code in book.roles:
        return code
    from prontuario.understand.question import Question

    named = {term.name for term, _ in Question(name[:100], book).mentions if term.name in book.roles}
    if len(named) != 1:
        raise unknown("role", name, book.roles)
    return named.pop()


def procedure_named(name: str, book: RuleBook) -> str:
    if name not in book.procedures:
        raise unknown("procedure", name, book.outlines)
    return name


def fill_checked(fill: Mapping[str, str], book: RuleBook) -> dict[str, str]:
    for name in fill:
        if name not in book.blanks:
            raise unknown("blank", name, book.blanks)
    return {name: inert(str(value)).strip() for name, value in fill.items() if str(value).strip()}


def claim_named(name: str, value: str, book: RuleBook) -> Claim:
    """The claim of `--fact NAME=VALUE`."""
    if name not in book.facts:
        raise unknown("fact", name, book.facts)
    fact = book.facts[name]
    if fact.unit:
        return Within(name, _interval(fact, value))
    values = set()
    for written in value.split("|"):
        word = fold(written.strip())
        word = word if word in fact.domain else _SPELLINGS.get(word, word)
        if word not in fact.domain:
            raise unknown(f"value of {name}", written, [value.name for value in fact.values])
        values.add(word)
    return Is(name, frozenset(values))


def _interval(fact: Fact, value: str) -> Interval:
    match = _BOUND.fullmatch(value.strip())
    if (
        not match
        or match[3].lower() not in ("", (fact.unit or "").lower())
        or not isfinite(float(match[2].replace(",", ".")))
    ):
        raise InputError(f"{fact.name} takes a number ({fact.unit}), such as 30 or >30, not {value[:60]!r}")
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", match[2]):
        raise InputError(f"{fact.name}={match[2]} can be read two ways; write it without a thousands mark")
    sign, number = match[1] or "", float(match[2].replace(",", "."))
    if sign.startswith(">"):
        return Interval(low=number, with_low=sign == ">=")
    return Interval(high=number, with_high=sign == "<=") if sign else Interval(number, number)
