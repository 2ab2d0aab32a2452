"""Formulas with some of their words hidden."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import count
from math import ceil

from prontuario.model import Choice, Option, Piece, Wording
from prontuario.study.passages import own_steps
from prontuario.study.questions.steps import GAP
from prontuario.study.reader import Reader
from prontuario.study.sheets.extracts import formula_line, named_blanks
from prontuario.study.sheets.records import Question
from prontuario.walk.formulas import spell

_MOST_HIDDEN = 4
_SHORTEST_HIDDEN = 4
Hide = Callable[[int, str], str]
"""What to print for a run of words, given its number from 1."""


def about_formulas(name: str, reader: Reader) -> Iterator[Question]:
    steps = (step for step in own_steps(name, reader.book) if reader.concerns(step))
    for wording in reader.book.wordings.some(used for step in steps for used in step.wordings).values():
        line = formula_line(wording, reader)
        for number, words in enumerate(runs_of(wording, reader), 1):
            yield Question(
                kind="formula",
                procedure=name,
                subject=f"{wording.name}/{number}",
                rule=words,
                context=(reader.book.procedures[name].title[reader.language], line.text),
                prompt=reader.say("ask formula"),
                quote=f"«{with_hidden(wording, reader, _hiding(number))}»",
                options=(),
                answer=words,
                because=line,
            )


def runs_of(wording: Wording, reader: Reader) -> list[str]:
    runs: list[str] = []

    def collect(_: int, words: str) -> str:
        runs.append(words)
        return words

    with_hidden(wording, reader, collect)
    return runs


def with_hidden(wording: Wording, reader: Reader, hide: Hide) -> str:
    numbers = count(1)
    blanks: Mapping[str, str] = named_blanks(wording, reader)

    def rewritten(pieces: tuple[Piece, ...]) -> tuple[Piece, ...]:
        return tuple(map(piece_with_gaps, pieces))

    def piece_with_gaps(piece: Piece) -> Piece:
        if isinstance(piece, Choice):
            return Choice(tuple(Option(option.when, rewritten(option.pieces)) for option in piece.options))
        if not isinstance(piece, str):
            return piece
        words = len(piece.split())
        size = ceil(words / ceil(words / _MOST_HIDDEN)) if words else 1
        run = re.compile(rf"\w\S*(?: \S+){{0,{size - 1}}}")
        return run.sub(lambda m: hide(next(numbers), m[0]) if len(m[0]) >= _SHORTEST_HIDDEN else m[0], piece)

    return spell(rewritten(wording.pieces), reader.nothing_known, blanks)


def _hiding(wanted: int) -> Hide:
    return lambda number, words: " ".join(GAP for _ in words.split()) if number == wanted else words
