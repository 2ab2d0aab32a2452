"""`prontuario show`."""

from typing import Annotated

import typer

from prontuario.catalogue import provision_in_full
from prontuario.citations import resolve
from prontuario.commands import common
from prontuario.render.provisions import provisions_page


def register(app: typer.Typer) -> None:
    app.command()(show)


def show(
    citation: Annotated[list[str], typer.Argument(help="Such as: IEPL 7.2, iepl 7/2, art. 48/4 R.S., DET 22.")],
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Show a provision or an article: its summary, its steps, what it cites and what cites it."""
    language = common.language_or_italian(lang)
    book = common.open_book(kb)
    entries = [provision_in_full(provision, book, language) for provision in resolve(" ".join(citation), book)]
    if json:
        common.print_json({"provisions": entries})
    else:
        provisions_page(entries, book, language).print()
