"""All the questions on a procedure, and a varied handful on a topic."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, zip_longest
from random import Random

from prontuario.errors import InputError
from prontuario.study.questions.formulas import about_formulas
from prontuario.study.questions.signals import about_signals
from prontuario.study.questions.steps import about_steps
from prontuario.study.reader import Reader
from prontuario.study.sheets.records import Question
from prontuario.study.topics import Topic

NO_QUESTIONS = "this topic gives no questions; try a wider one"
_POOL = 12
"""How many questions to draw up for each one chosen, so that the rarer kinds get their turn."""


def questions_on(name: str, reader: Reader) -> Iterator[Question]:
    return chain(about_signals(name, reader), about_steps(name, reader), about_formulas(name, reader))


def choose(
    names: Sequence[str], reader: Reader, count: int, random: Random, wanted: Callable[[Question], bool] = bool
) -> list[Question]:
    """The kinds take turns, as do bans and permissions. No two questions share a step while others are left."""
    pool: dict[str, Question] = {}
    for name in random.sample(names, len(names)):
        if len(pool) >= count * _POOL:
            break
        pool |= {question.key: question for question in questions_on(name, reader) if wanted(question)}
    strata = defaultdict(list)
    for question in random.sample(list(pool.values()), len(pool)):
        strata[question.kind, question.kind == "may" and question.answer].append(question)
    in_turn = [question for turn in zip_longest(*strata.values()) for question in turn if question]
    first_on_step: dict[str, Question] = {}
    for question in in_turn:
        first_on_step.setdefault(question.because.text, question)
    fresh = list(first_on_step.values())
    chosen = [*fresh, *(question for question in in_turn if question not in fresh)][:count]
    return [shuffled(question, random) for question in random.sample(chosen, len(chosen))]


def exam(topic: Topic, reader: Reader, count: int, seed: int) -> list[Question]:
    questions = choose(topic.procedures, reader, count, Random(seed))
    if not questions:
        raise InputError(NO_QUESTIONS)
    return questions


def shuffled(question: Question, random: Random) -> Question:
    if question.kind == "may":
        return question
    return question._replace(options=tuple(random.sample(question.options, len(question.options))))
