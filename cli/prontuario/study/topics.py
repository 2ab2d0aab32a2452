"""From what the user typed to the procedures to study."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.citations import resolve, shown
from prontuario.errors import InputError, unknown
from prontuario.model import LANGUAGES, Language, Provision, Text, lies_within
from prontuario.request import inert
from prontuario.study.passages import at_home_in, home_provision, own_steps
from prontuario.study.subjects import mentioning, ranked, suggestions, titled
from prontuario.study.words import Words
from prontuario.understand.coverage import foreign_words, unknown_words
from prontuario.understand.question import Question
from prontuario.understand.reading import understand

EVERYTHING = "all"
_LONGEST = 200
_PROCEDURE_NAME = re.compile(r"[a-z0-9]+(-[a-z0-9]+){2,}")


class Topic(NamedTuple):
    title: Text
    procedures: tuple[str, ...]
    """In the books' order."""
    provisions: tuple[str, ...] = ()
    """Those that it names outright, whether or not a step comes from them."""
    language: Language | None = None
    """That of the user's words, where they tell."""
    ignored: tuple[str, ...] = ()


def find_topic(written: str, book: RuleBook) -> Topic:
    text = " ".join(inert(written).split())
    if not text:
        raise InputError('the topic is empty; try: prontuario study "IEPL 7"')
    if len(text) > _LONGEST:
        raise InputError(f"the topic has {len(text)} characters; the most is {_LONGEST}")
    if text.lower() in (EVERYTHING, "tutto"):
        title = Text(*(Words(language)("handbook") for language in LANGUAGES))
        return Topic(title, _in_order(book.outlines, book), tuple(book.provisions))
    if text in book.procedures:
        return Topic(book.procedures[text].title, (text,))
    if _PROCEDURE_NAME.fullmatch(text):
        raise unknown("procedure", text, book.outlines)
    try:
        provisions = resolve(text, book)
    except InputError:
        if re.search(r"\d", text) and _names_a_book(text, book):
            raise
        return _subject(text, book)
    return _cited(provisions, book)


def _names_a_book(text: str, book: RuleBook) -> bool:
    return any(word.replace(".", "").upper() in book.books for word in text.split())


def _cited(provisions: Sequence[Provision], book: RuleBook) -> Topic:
    """The procedures at home in the provisions, and as few others as show the rest of their steps."""
    cites = tuple(provision.cite for provision in provisions)
    chosen = at_home_in(set(cites), book)
    missing = {step for provision in provisions for step in provision.steps}
    missing -= {step.name for name in chosen for step in own_steps(name, book)}
    others = {name: {step.name for step in own_steps(name, book)} for name in book.outlines} if missing else {}
    while missing:
        best = max(others, key=lambda name: (len(others[name] & missing), -len(others[name])))
        if not others[best] & missing:
            break
        chosen.append(best)
        missing -= others[best]
    if not chosen:
        raise InputError(f"there is no step to study there; `prontuario show {cites[0]}` says why")
    return Topic(_title(cites, book), _in_order(chosen, book), cites)


def _title(cites: Sequence[str], book: RuleBook) -> Text:
    """The book or the narrowest division that holds the provisions; their own numbers, if they are only part of it."""
    code = cites[0].split()[0]
    holders = [
        (code, book.books[code].title),
        *((division.cite, division.title) for division in book.divisions.values()),
    ]
    cite, title = [pair for pair in holders if all(lies_within(cite, pair[0]) for cite in cites)][-1]
    if len(cites) < sum(lies_within(other, cite) for other in book.provisions):
        cite = shown(cites[0], book) if len(cites) == 1 else f"{cites[0]} – {cites[-1]}"
    return Text(f"{cite} · {title.it}", f"{cite} · {title.en}")


def _subject(text: str, book: RuleBook) -> Topic:
    question = Question(text, book)
    reading = understand(question, book)
    chosen = [] if foreign_words(question) else titled(question, book) or ranked(reading) or mentioning(question, book)
    if not chosen:
        raise InputError(f"unknown topic {text[:60]!r}; nearest: {'; '.join(suggestions(reading, book))}")
    chosen += [sibling for name in chosen for sibling in book.outlines[name].siblings]
    title = text[0].upper() + text[1:]
    ignored = tuple(question.quote({position}) for position in unknown_words(question))
    return Topic(Text(title, title), _in_order(chosen, book), language=question.language, ignored=ignored)


def _in_order(names: Iterable[str], book: RuleBook) -> tuple[str, ...]:
    place = {cite: number for number, cite in enumerate(book.provisions)}
    wanted = set(names)
    listed = (name for name in book.outlines if name in wanted)
    return tuple(sorted(listed, key=lambda name: place.get(home_provision(name, book), 0)))
