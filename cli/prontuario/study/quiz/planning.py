"""Which questions a sitting has: the reviews that are due, the longest overdue first, then new ones."""

from collections.abc import Iterator
from datetime import datetime
from functools import cache
from itertools import islice, takewhile
from random import Random

from prontuario.errors import InputError
from prontuario.study.passages import own_steps
from prontuario.study.questions.choosing import NO_QUESTIONS, choose, questions_on, shuffled
from prontuario.study.quiz.progress import Progress
from prontuario.study.reader import Reader
from prontuario.study.sheets.records import Question
from prontuario.study.topics import Topic


def sitting(topic: Topic, reader: Reader, progress: Progress, count: int, now: datetime) -> list[Question]:
    random = Random()
    due = (question for _, question in takewhile(lambda review: review[0] <= now, reviews(topic, reader, progress)))
    chosen = [shuffled(question, random) for question in islice(due, count)]
    new = choose(topic.procedures, reader, count - len(chosen), random, lambda q: progress.memory_of(q) is None)
    if not chosen + new and not any(reviews(topic, reader, progress)):
        raise InputError(NO_QUESTIONS)
    return chosen + new


def reviews(topic: Topic, reader: Reader, progress: Progress) -> Iterator[tuple[datetime, Question]]:
    """The answered questions that the base still has, soonest first. A step may have moved to another procedure."""

    @cache
    def questions(name: str) -> dict[str, Question]:
        return {question.key: question for question in questions_on(name, reader)}

    holders: dict[str, list[str]] = {}
    for name in topic.procedures:
        for step in own_steps(name, reader.book):
            for subject in (step.name, *step.wordings):
                holders.setdefault(subject, []).append(name)
    for key, memory in sorted(progress.memories.items(), key=lambda pair: pair[1].card.due):
        names = holders.get(key.split("/")[1], ())
        question = next((questions(name)[key] for name in names if key in questions(name)), None)
        if question and progress.memory_of(question):
            yield memory.card.due, question
