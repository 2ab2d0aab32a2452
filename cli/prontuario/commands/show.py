"""`prontuario show`."""

from typing import Annotated

import typer

from prontuario.commands import common
from prontuario.copies.beside import shown_with_text
from prontuario.render.provisions import provisions_page


def register(app: typer.Typer) -> None:
    app.command()(show)


def show(
    citation: Annotated[list[str], typer.Argument(help="Such as: IEPL 7.2, iepl 7/2, art. 48/4 R.S., DET 22.")],
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Show a provision or an article: its summary, its text if imported, its steps, what it cites and what cites it."""
    language = common.language_or_italian(lang)
    book = common.open_book(kb)
    entries = shown_with_text(" ".join(citation), book, language)
    if json:
        common.print_json({"provisions": entries})
    else:
        provisions_page(entries, book, language).print()
