"""Options and output that several commands share."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated

import msgspec
import typer

from prontuario.base import cache, places
from prontuario.base.rulebook import RuleBook
from prontuario.errors import InputError, ProntuarioError
from prontuario.model import LANGUAGES, Language
from prontuario.request import inert, language_named
from prontuario.site.model import Site


def _completions(incomplete: str, names: Iterable[str]) -> list[str]:
    return [name for name in names if name.lower().startswith(incomplete.lower())]


def _quiet_book() -> RuleBook:
    try:
        return cache.load()
    except ProntuarioError:
        raise typer.Exit from None


def complete_role(incomplete: str) -> list[str]:
    return _completions(incomplete, _quiet_book().roles)


def complete_procedure(incomplete: str) -> list[str]:
    return _completions(incomplete, _quiet_book().outlines)


def complete_wording(incomplete: str) -> list[str]:
    return _completions(incomplete, _quiet_book().wordings)


def _complete_fact(incomplete: str) -> list[str]:
    from prontuario.catalogue import fact_completions

    return _completions(incomplete, fact_completions(incomplete, _quiet_book()))


def _complete_blank(incomplete: str) -> list[str]:
    return _completions(incomplete, (f"{name}=" for name in _quiet_book().blanks))


Json = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Lang = Annotated[
    str | None,
    typer.Option(
        "--lang",
        metavar="it|en",
        envvar="PRONTUARIO_LANG",
        help="The language to write in.",
        autocompletion=lambda: LANGUAGES,
    ),
]
Facts = Annotated[
    list[str] | None,
    typer.Option("--fact", metavar="NAME=VALUE", help="State a fact; see `list facts`.", autocompletion=_complete_fact),
]
Fill = Annotated[
    list[str] | None,
    typer.Option("--fill", metavar="BLANK=VALUE", help="Fill a blank of a formula.", autocompletion=_complete_blank),
]
OwnTurtle = Annotated[
    list[Path] | None, typer.Option("--kb", metavar="DIR", help="Add the Turtle files in this folder to the base.")
]
Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write this file.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite the file if it exists.")]
SiteFile = Annotated[
    Path | None, typer.Option("--site", metavar="FILE", envvar="PRONTUARIO_SITE", help="Your station's site file.")
]


def tell(message: str) -> None:
    """A message for the person, kept out of what scripts read."""
    print(inert(message), file=sys.stderr)


def own_turtle(folders: Sequence[Path] | None) -> list[str]:
    files = []
    for folder in folders or ():
        found = [str(folder)] if folder.is_file() else places.files_under(folder, ".ttl")
        if not found:
            raise InputError(f"--kb {folder}: {'no .ttl file in it' if folder.is_dir() else 'no such folder'}")
        files += found
    return files


def open_book(folders: Sequence[Path] | None = None) -> RuleBook:
    return cache.load(own_turtle(folders), tell)


def open_site(file: Path | None, book: RuleBook) -> Site:
    if file is None:
        return Site()
    from prontuario.site.file import read_site

    return read_site(file, book)


def language_or_italian(name: str | None) -> Language:
    """For commands that have no question to take the language from."""
    return language_named(name) or "it"


def pairs(option: str, written: Sequence[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in written or ():
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not equals or not name:
            raise InputError(f"{option} takes NAME=VALUE, not {pair[:60]!r}")
        if found.setdefault(name, value) != value:
            raise InputError(f"{option} gives {name[:60]} two values")
    return found


def print_json(content: object) -> None:
    """UTF-8, whatever the locale."""
    sys.stdout.flush()
    sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(content), indent=2) + b"\n")


def on_a_terminal() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty() and sys.stdout.isatty()
