"""`prontuario list`."""

from collections.abc import Callable, Iterator
from typing import Annotated

import typer

from prontuario import catalogue
from prontuario.base.rulebook import RuleBook
from prontuario.catalogue import Entry
from prontuario.citations import resolve
from prontuario.commands import common
from prontuario.errors import InputError, unknown
from prontuario.model import Language
from prontuario.render.page import Page

_LISTS: dict[str, tuple[Callable[[RuleBook, Language], Iterator[Entry]], Callable[[Entry], tuple[str, str]]]] = {
    "books": (catalogue.books, lambda e: (e["code"], f"{e['title']}. {e['edition']}. {e['scope']}")),
    "provisions": (catalogue.provisions, lambda e: (e["cite"], e["summary"])),
    "procedures": (catalogue.procedures, lambda e: (e["name"], f"{e['title']} ({', '.join(e['cites'][:1])})")),
    "facts": (catalogue.facts, lambda e: (e["name"], f"{e['question']} [{e['unit'] or ' | '.join(e['values'])}]")),
    "wordings": (catalogue.wordings, lambda e: (e["name"], f"«{e['text']}» ({', '.join(e['cites'])})")),
    "roles": (catalogue.roles, lambda e: (e["code"], e["title"])),
}


def register(app: typer.Typer) -> None:
    app.command("list")(list_things)


def list_things(
    what: Annotated[str, typer.Argument(help=" | ".join(_LISTS), autocompletion=lambda: list(_LISTS))],
    within: Annotated[
        str | None,
        typer.Option("--in", metavar="CITATION", help="Only what stands in this book, article or provision."),
    ] = None,
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """List the books, provisions, procedures, facts, wordings or roles."""
    if what not in _LISTS:
        raise unknown("list", what, _LISTS)
    language = common.language_or_italian(lang)
    entries_of, row_of = _LISTS[what]
    book = common.open_book(kb)
    entries = list(entries_of(book, language))
    if within is not None:
        if what not in ("provisions", "procedures", "wordings"):
            raise InputError("--in goes with provisions, procedures or wordings")
        cites = {provision.cite for provision in resolve(within, book)}
        entries = [entry for entry in entries if cites.intersection(entry.get("cites", [entry.get("cite")]))]
    if json:
        common.print_json({what: entries})
    else:
        page = Page()
        page.rows(list(map(row_of, entries)), widest_name=24)
        page.print()
