"""Ask the questions one by one. Answers are plain lines, so a pipe or a screen reader does as well as a terminal."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime

from prontuario.render.answers import editions_line
from prontuario.render.page import Page
from prontuario.study.formats.terminal import add_line, add_question
from prontuario.study.quiz.planning import reviews
from prontuario.study.quiz.progress import Progress
from prontuario.study.reader import Reader
from prontuario.study.sheets.records import Question
from prontuario.study.topics import Topic
from prontuario.understand.tokens import fold

_PASS, _QUIT = "?", "q"


def is_right(question: Question, reply: str) -> bool:
    """Typed words count whatever their case, accents and punctuation; a number, with or without its unit."""
    if question.options:
        return question.lettered.get(reply) == question.answer
    if question.kind == "number":
        number = re.fullmatch(r"(\d+(?:[.,]\d+)?)\s*[^\d\s]*", re.sub(r"(?<=\d)[. ](?=\d{3}\b)", "", reply))
        return number is not None and number[1].replace(",", ".") == question.answer.replace(",", ".")
    return re.findall(r"[a-z0-9]", fold(reply)) == re.findall(r"[a-z0-9]", fold(question.answer))


class Drill:
    def __init__(self, topic: Topic, reader: Reader, progress: Progress) -> None:
        self._topic, self._reader, self._progress = topic, reader, progress
        self._say = reader.say
        self._results: list[tuple[Question, bool]] = []

    def run(self, questions: Sequence[Question]) -> None:
        page = Page()
        page.add((self._topic.title[self._reader.language], "bold"))
        page.add((self._say("how to answer" if questions else "nothing due"), "dim"))
        page.print()
        try:
            for number, question in enumerate(questions, 1):
                reply = self._ask(question, f"{number}/{len(questions)} ")
                if reply == _QUIT:
                    break
                right = is_right(question, reply)
                self._progress.record(question, right, datetime.now(UTC))
                self._results.append((question, right))
                self._explain(question, right, reply == _PASS)
        finally:
            self._sum_up()

    def _ask(self, question: Question, lead: str) -> str:
        page = Page()
        page.lines.append([])
        add_question(page, question, lead)
        page.print()
        while True:
            try:
                reply = input("> ").strip().lower()
            except EOFError:
                return _QUIT
            except UnicodeDecodeError:
                reply = ""
            reply = reply.rstrip(").") if question.options else reply
            if reply in (_PASS, _QUIT, *question.lettered) or (reply and not question.options):
                return reply
            print(self._say("choose", max(question.lettered)) if question.options else self._say("write"))

    def _explain(self, question: Question, right: bool, passed: bool) -> None:
        page, reader = Page(), self._reader
        if right:
            page.add((self._say("right"), "bold green"), lead=("✓ ", "bold green"))
        else:
            page.add((self._say("passed" if passed else "wrong", question.solution), "bold"), lead=("✗ ", "bold red"))
        add_line(page, question.because._replace(mine=False), "  ")
        if provision := reader.book.provisions.get(question.because.cites[0].provision):
            page.add((provision.summary[reader.language], "dim"), lead=(f"{provision.cite}: ", "dim"), indent=2)
        page.print()

    def _sum_up(self) -> None:
        page, reader, now = Page(), self._reader, datetime.now(UTC)
        page.lines.append([])
        if self._results:
            page.add((self._say("score", sum(right for _, right in self._results), len(self._results)), "bold"))
        if missed := dict.fromkeys(asked.because.cites[0].label for asked, right in self._results if not right):
            page.add(self._say("read again", ", ".join(missed)))
        if upcoming := next(reviews(self._topic, reader, self._progress), None):
            page.add(self._say("next review", f"{max(now, upcoming[0]).astimezone():%Y-%m-%d %H:%M}"))
        codes = (cite.provision.split()[0] for asked, _ in self._results for cite in asked.because.cites)
        if books := reader.book.books.some(codes).values():
            page.add(*editions_line(((b.code, b.edition[reader.language]) for b in books), reader.language))
        page.print()
