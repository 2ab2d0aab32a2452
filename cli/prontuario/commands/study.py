"""`prontuario study` and `prontuario quiz`."""

import sys
from datetime import UTC, datetime
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Annotated

import typer

from prontuario.base import places
from prontuario.commands import common
from prontuario.errors import InputError
from prontuario.files import check_output, write_output
from prontuario.request import language_named, role_named

if TYPE_CHECKING:
    from prontuario.study.reader import Reader
    from prontuario.study.topics import Topic

_TOPIC = "A citation (IEPL 7), a book, a subject in plain words, a procedure's name, or all."
Role = Annotated[
    str | None,
    typer.Option("--as", metavar="ROLE", help="Study this role's part.", autocompletion=common.complete_role),
]


def register(app: typer.Typer) -> None:
    app.command()(study)
    app.command()(quiz)


def study(
    topic: Annotated[list[str], typer.Argument(help=_TOPIC, autocompletion=common.complete_procedure)],
    role: Role = None,
    lang: common.Lang = None,
    format_name: Annotated[
        str | None, typer.Option("--format", metavar="text|md|html|pdf|anki", help="By default, the file's suffix.")
    ] = None,
    output: common.Output = None,
    force: common.Force = False,
    seed: Annotated[int, typer.Option("--seed", metavar="N", help="Draw other self-test questions.")] = 0,
    with_text: Annotated[bool, typer.Option("--text", help="Add the provisions' text, from your copy.")] = False,
    site: common.SiteFile = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Show a study sheet, or write it as Markdown, HTML, PDF or an Anki deck."""
    from prontuario.study.formats import format_for, rendered
    from prontuario.study.formats.terminal import sheet_page
    from prontuario.study.sheets.compose import compose

    chosen = format_for(format_name, output)
    if output:
        check_output(output, force)
    found, reader = _open(" ".join(topic), role, lang, site, kb)
    if output:
        write_output(output, rendered(chosen, found, reader, seed, with_text), force)
        common.tell(f"Wrote {output}.")
    elif chosen == "text":
        sheet_page(compose(found, reader, seed, with_text)).print()
    else:
        sys.stdout.buffer.write(rendered(chosen, found, reader, seed, with_text))


def quiz(
    topic: Annotated[list[str] | None, typer.Argument(help=_TOPIC, autocompletion=common.complete_procedure)] = None,
    role: Role = None,
    lang: common.Lang = None,
    count: Annotated[int, typer.Option("--count", "-n", metavar="N", help="How many questions.")] = 10,
    seed: Annotated[
        int | None, typer.Option("--seed", metavar="N", help="An exam: the same questions, whatever your progress.")
    ] = None,
    paper: Annotated[bool, typer.Option("--paper", help="Print the questions, then the answers; ask nothing.")] = False,
    site: common.SiteFile = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Drill in the terminal. Questions come back when you are about to forget them."""
    from prontuario.study.formats.terminal import sheet_page
    from prontuario.study.questions.choosing import exam
    from prontuario.study.quiz.drill import Drill
    from prontuario.study.quiz.planning import sitting
    from prontuario.study.quiz.progress import Progress
    from prontuario.study.sheets.compose import exam_paper

    if count < 1:
        raise InputError(f"--count takes a number from 1 up, not {count}")
    found, reader = _open(" ".join(topic or ["all"]), role, lang, site, kb)
    if paper:
        seed = Random().randrange(10_000) if seed is None else seed
        sheet_page(exam_paper(found, exam(found, reader, count, seed), reader, seed)).print()
        return
    progress = Progress(places.home() / "progress.sqlite")
    now = datetime.now(UTC)
    questions = sitting(found, reader, progress, count, now) if seed is None else exam(found, reader, count, seed)
    Drill(found, reader, progress).run(questions)


def _open(
    topic: str, role: str | None, lang: str | None, site: Path | None, kb: list[Path] | None
) -> "tuple[Topic, Reader]":
    from prontuario.study.reader import Reader
    from prontuario.study.sheets.compose import for_role
    from prontuario.study.topics import find_topic

    language = language_named(lang)
    book = common.open_book(kb)
    found = find_topic(topic, book)
    code = None if role is None else role_named(role, book)
    reader = Reader(book, language or found.language or "it", code, common.open_site(site, book))
    return for_role(found, reader), reader
