"""`prontuario search`."""

from typing import Annotated

import typer

from prontuario.commands import common
from prontuario.render.passages import results_page

_NO_MATCH = 4


def register(app: typer.Typer) -> None:
    app.command()(search)


def search(
    words: Annotated[list[str], typer.Argument(help="In Italian or English, in any inflection.")],
    within: Annotated[
        str | None, typer.Option("--in", metavar="CITATION", help="Only in this book, article or section.")
    ] = None,
    limit: Annotated[int, typer.Option("--limit", metavar="N", min=1, help="How many to show.")] = 10,
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Find provisions by their words: in our summaries, and in the text that you have imported."""
    from prontuario.copies import store
    from prontuario.copies.search import ranked, scope

    language = common.language_or_italian(lang)
    book = common.open_book(kb)
    passages = store.passages()
    results = ranked(" ".join(words), scope(within, passages, book), passages, book, language, limit)
    if json:
        common.print_json({"results": results})
    else:
        results_page(results, bool(passages), book, language).print()
    raise typer.Exit(0 if results else _NO_MATCH)
