"""`prontuario ask`."""

from typing import Annotated, Any

import typer

from prontuario.answer import Answer
from prontuario.asking import answer
from prontuario.base.rulebook import RuleBook
from prontuario.commands import common
from prontuario.request import PROCEDURE, Request, check_question

_EXIT = {"answered": 0, "needs-facts": 0, "ambiguous": 3, "contradictory": 3, "not-covered": 4}


def register(app: typer.Typer) -> None:
    app.command()(ask)


def ask(
    text: Annotated[list[str] | None, typer.Argument(help="The question, in Italian or English.")] = None,
    json: common.Json = False,
    no_input: Annotated[bool, typer.Option("--no-input", help="Never prompt: show open facts as branches.")] = False,
    lang: common.Lang = None,
    role: Annotated[
        str | None,
        typer.Option(
            "--as", metavar="ROLE", help="Bring this role's steps forward.", autocompletion=common.complete_role
        ),
    ] = None,
    fact: common.Facts = None,
    fill: common.Fill = None,
    procedure: Annotated[
        str | None,
        typer.Option(
            "--procedure", metavar="NAME", help="Open this procedure.", autocompletion=common.complete_procedure
        ),
    ] = None,
    why: Annotated[bool, typer.Option("--why", help="Show which fact let each step in or kept it out.")] = False,
    with_text: Annotated[bool, typer.Option("--text", help="Add the provisions' text, from your copy.")] = False,
    site: common.SiteFile = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Answer a question: what to do, what a signal or a term means, how far or how fast."""
    request = Request(" ".join(text or ()), lang, role, common.pairs("--fact", fact), common.pairs("--fill", fill), why)
    if procedure is not None:
        request = request.with_fact(PROCEDURE, procedure)
    check_question(request)
    book = common.open_book(kb)
    request = request._replace(site=common.open_site(site, book))
    result = answer(request, book)
    if json:
        common.print_json(result.to_dict() | {"provisions": _texts(result, book)} if with_text else result)
    else:
        from prontuario.render.answers import answer_page

        if not no_input and common.on_a_terminal():
            from prontuario.prompts import settle

            result = settle(request, result, book)
        page = answer_page(result, book)
        if with_text:
            from prontuario.render.passages import add_texts

            add_texts(page, _texts(result, book), book, result.language)
        page.print()
    raise typer.Exit(_EXIT[result.status])


def _texts(result: Answer, book: RuleBook) -> list[dict[str, Any]]:
    from prontuario.copies.beside import texts_behind

    return texts_behind(result, book)
