"""What each line of a conversation does. Nothing here touches the terminal."""

import re
from collections.abc import Callable

from prontuario.answer import Answer, OpenQuestion
from prontuario.asking import answer
from prontuario.base.rulebook import RuleBook
from prontuario.conversation import pages
from prontuario.conversation.amendments import amended, with_claims
from prontuario.errors import InputError, unknown
from prontuario.model import NO, YES, Language
from prontuario.prompts import next_question
from prontuario.render.answers import answer_page
from prontuario.render.page import Page
from prontuario.request import PROCEDURE, Request, check_question, claim_named
from prontuario.understand.tokens import fold

ALIASES = {
    "/new": ("/nuova",),
    "/add": ("/aggiungi",),
    "/undo": ("/annulla", "annulla", "undo", "indietro", "back"),
    "/why": ("/perche", "perche", "why"),
    "/skip": ("/salta", "non so", "non lo so", "boh", "don't know", "i don't know", "dont know"),
    "/forget": ("/dimentica",),
    "/fact": ("/fatto",),
    "/fill": ("/compila",),
    "/as": ("/ruolo",),
    "/lang": ("/lingua",),
    "/help": ("/aiuto", "aiuto", "help", ""),
    "/quit": ("/esci", "esci", "quit", "exit"),
}
"""Each command, with its Italian name and the plain words that do the same."""
_COMMANDS = {alias: command for command, aliases in ALIASES.items() for alias in (command, *aliases)}
_ASKS_WHY = re.compile(r"(?:perche|why)(?: \w+){0,3} (?:chied|conta|serve|importa|domanda|ask|matter)\w*(?: \w+)?\W*")
_YES_OR_NO = {"si": YES, "yes": YES, "y": YES, "no": NO, "n": NO}


class Dialogue:
    def __init__(self, book: RuleBook, settings: Request) -> None:
        self.book = book
        self.ended = False
        self._turns: list[tuple[Request, Answer | None, frozenset[str]]] = [(settings, None, frozenset())]
        """After each line: the request, its answer, and the questions that the user could not answer."""

    @property
    def language(self) -> Language:
        request, result, _ = self._turns[-1]
        return result.language if result else "en" if request.language == "en" else "it"

    @property
    def pending(self) -> OpenQuestion | None:
        _, result, declined = self._turns[-1]
        return next_question(result, declined) if result else None

    def hear(self, line: str) -> Page:
        """The reply to a line. A line that raises `InputError` changes nothing."""
        check_question(Request(line or "?"))
        word, _, argument = line.strip().partition(" ")
        if not word.startswith("/"):
            word, argument = line, ""
        command = "/why" if _ASKS_WHY.fullmatch(fold(word)) else _COMMANDS.get(fold(word).strip(" ?!."))
        if command is None and word.startswith("/"):
            raise unknown("command", word, (name for name in _COMMANDS if name.startswith("/")))
        actions: dict[str | None, Callable[[str], Page]] = {
            None: lambda _: self._say(line.strip()),
            "/new": self._begin,
            "/add": self._add,
            "/undo": self._undo,
            "/why": self._why,
            "/skip": self._skip,
            "/forget": self._forget,
            "/fact": lambda pair: self._state(*_pair(pair)),
            "/fill": lambda pair: self._go(
                self._request._replace(fill=dict([*self._request.fill.items(), _pair(pair)]))
            ),
            "/as": lambda role: self._go(self._request._replace(role=role or None)),
            "/lang": lambda language: self._go(self._request._replace(language=language or None)),
            "/help": lambda _: pages.help_page(self.language),
            "/quit": self._quit,
        }
        return actions[command](argument.strip())

    @property
    def _request(self) -> Request:
        return self._turns[-1][0]

    def _say(self, line: str) -> Page:
        request, result, _ = self._turns[-1]
        if (question := self.pending) and (value := _reply(question, line)):
            return self._state(question.fact, value)
        changed = result and amended(request, result, line, self.book)
        if result and not changed and line[:1].isdigit() and len(line.split()) <= 2:
            raise InputError("say what that number is, as in: linea a 120 km/h")
        return self._go(changed) if changed else self._begin(line)

    def _begin(self, text: str) -> Page:
        return self._go(self._request._replace(text=text, facts={}, fill={}), declined=frozenset())

    def _add(self, line: str) -> Page:
        request, result, _ = self._turns[-1]
        if result is None:
            return self._begin(line)
        changed = amended(request, result, line, self.book, surely=True)
        return self._go(changed or request._replace(text=f"{request.text}, {line}"))

    def _state(self, name: str, value: str) -> Page:
        request = self._request
        if name == PROCEDURE:
            return self._go(request.with_fact(name, value))
        return self._go(
            request._replace(facts=with_claims(request.facts, [claim_named(name, value, self.book)], self.book))
        )

    def _forget(self, name: str) -> Page:
        facts = dict(self._request.facts)
        if facts.pop(name, None) is None:
            raise unknown("answer", name, facts or ["(none has been given)"])
        return self._go(self._request._replace(facts=facts))

    def _undo(self, _: str) -> Page:
        del self._turns[max(len(self._turns) - 1, 1) :]
        return self._page()

    def _skip(self, _: str) -> Page:
        request, result, declined = self._turns[-1]
        if question := self.pending:
            self._turns.append((request, result, declined | {question.fact}))
        return pages.add_question(Page(), self.pending, self.language)

    def _why(self, name: str) -> Page:
        request, result, _ = self._turns[-1]
        if result is None:
            return pages.help_page(self.language)
        questions = {question.fact: question for question in result.questions}
        if name and name not in questions:
            raise unknown("open question", name, questions or ["(there is none)"])
        question = questions[name] if name else self.pending
        if question is None:
            return answer_page(answer(request._replace(why=True), self.book), self.book)
        return pages.add_question(pages.why_page(question, result, self.book), self.pending, self.language)

    def _quit(self, _: str) -> Page:
        self.ended = True
        return Page()

    def _go(self, request: Request, declined: frozenset[str] | None = None) -> Page:
        check_question(request._replace(text=request.text or "?"))
        result = answer(request, self.book) if request.text or request.facts else None
        self._turns.append((request, result, self._turns[-1][2] if declined is None else declined))
        return self._page()

    def _page(self) -> Page:
        result = self._turns[-1][1]
        if result is None:
            return pages.greeting(self.language)
        return pages.add_question(answer_page(result, self.book), self.pending, self.language)


def _reply(question: OpenQuestion, line: str) -> str | None:
    """The value that a line gives to the pending question: a number, a value's name or label, or yes or no."""
    word = fold(line).strip(" .!")
    if question.unit:
        return (
            word
            if word.lstrip("<>= ").removesuffix(question.unit.lower()).strip().replace(",", "").isdecimal()
            else None
        )
    for number, (value, label) in enumerate(zip(question.values, question.labels, strict=True), 1):
        if word in (str(number), value, fold(label)) or _YES_OR_NO.get(word) == value:
            return value
    if word.isdecimal() or word in _YES_OR_NO:
        raise InputError(f"answer with a number from 1 to {len(question.values)}")
    return None


def _pair(written: str) -> tuple[str, str]:
    name, equals, value = written.partition("=")
    if not equals:
        raise InputError(f"write NAME=VALUE, not {written[:60]!r}")
    return name.strip(), value.strip()
