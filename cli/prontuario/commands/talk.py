"""`prontuario talk`, which `prontuario` alone opens on a terminal."""

import typer

from prontuario.commands import common
from prontuario.errors import InputError
from prontuario.request import Request, language_named


def register(app: typer.Typer) -> None:
    app.command()(talk)


def talk(lang: common.Lang = None, site: common.SiteFile = None, kb: common.OwnTurtle = None) -> None:
    """Ask, then add or correct facts as the situation unfolds. `prontuario` alone does the same."""
    if not common.on_a_terminal():
        raise InputError("a conversation needs a terminal; in a script, use `prontuario ask`")
    from prontuario.conversation.dialogue import Dialogue
    from prontuario.conversation.terminal import converse

    language = language_named(lang)
    book = common.open_book(kb)
    converse(Dialogue(book, Request(language=language, site=common.open_site(site, book))))
