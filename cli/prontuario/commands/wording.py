"""`prontuario wording`."""

from typing import Annotated

import typer

from prontuario import catalogue
from prontuario.commands import common
from prontuario.errors import InputError, unknown
from prontuario.formula_search import find_wordings
from prontuario.render.provisions import wordings_page
from prontuario.request import claim_named, fill_checked
from prontuario.walk.knowledge import Conflict, Knowledge


def register(app: typer.Typer) -> None:
    app.command()(wording)


def wording(
    text: Annotated[
        list[str],
        typer.Argument(
            help="A formula's name, a citation, or some of its words.", autocompletion=common.complete_wording
        ),
    ],
    fill: common.Fill = None,
    fact: common.Facts = None,
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Look up a prescribed formula, and fill its blanks."""
    language = common.language_or_italian(lang)
    book = common.open_book(kb)
    found = find_wordings(" ".join(text), book)
    values = fill_checked(common.pairs("--fill", fill), book)
    blanks = dict.fromkeys(blank for record in found for blank in record.blanks)
    for name in values.keys() - blanks:
        raise unknown("blank in this formula", name, blanks or ["(it has none)"])
    try:
        knowledge = Knowledge(book.facts, [claim_named(*pair, book) for pair in common.pairs("--fact", fact).items()])
    except Conflict as conflict:
        raise InputError(f"the facts given contradict each other on {conflict.fact}") from None
    entries = [catalogue.wording(record, book, knowledge, values, language) for record in found]
    if json:
        common.print_json({"wordings": entries})
    else:
        wordings_page(entries, book, language).print()
