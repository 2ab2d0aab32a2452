"""`prontuario import`, `imports` and `diff`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from prontuario.commands import common
from prontuario.copies import store
from prontuario.errors import InputError
from prontuario.render.editions import differences_page, editions_page, import_page
from prontuario.request import inert

_LONGEST_NAME = 60


def register(app: typer.Typer) -> None:
    app.command("import")(import_files)
    app.command()(diff)
    imports = typer.Typer(rich_markup_mode=None)
    imports.callback(invoke_without_command=True)(_imports)
    imports.command("list")(list_imports)
    imports.command()(remove)
    app.add_typer(imports, name="imports")


def import_files(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Text or PDF; one may hold several books.")],
    code: Annotated[
        str | None, typer.Option("--book", metavar="CODE", help="The book, where it is not recognised.")
    ] = None,
    edition: Annotated[
        str | None, typer.Option("--edition", metavar="NAME", help="Name the edition; it replaces one of that name.")
    ] = None,
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """Import your copy of a book, to read its text beside the steps and to see where it differs from ours."""
    from prontuario.copies.importing import book_named, copies_in, report
    from prontuario.copies.sources import Source

    language = common.language_or_italian(lang)
    if edition is not None and not (edition.strip() and edition.isprintable() and len(edition) <= _LONGEST_NAME):
        raise InputError(f"--edition takes a name of 1 to {_LONGEST_NAME} printable characters")
    sources = [Source(path) for path in dict.fromkeys(files)]
    book = common.open_book(kb)
    with _progress_bar() as progress:
        copies = copies_in(sources, book, None if code is None else book_named(code, book), progress)
    reports = [report(copy, name, book) for copy, name in zip(copies, store.add(copies, edition), strict=True)]
    if json:
        common.print_json({"books": reports})
    else:
        import_page(reports, language).print()


@contextmanager
def _progress_bar() -> Iterator[Callable[[str, float], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
        task = bar.add_task("", total=1)
        yield lambda name, share: bar.update(task, description=inert(name), completed=share)


def _imports(context: typer.Context, json: common.Json = False, lang: common.Lang = None) -> None:
    """List or remove the imported editions."""
    if context.invoked_subcommand is None:
        list_imports(json, lang)


def list_imports(json: common.Json = False, lang: common.Lang = None) -> None:
    """List the imported editions. The latest of each book is the one in use."""
    language = common.language_or_italian(lang)
    if json:
        common.print_json({"imports": store.editions()})
    else:
        editions_page(store.editions(), language).print()


def remove(
    code: Annotated[str, typer.Argument(metavar="BOOK")],
    edition: Annotated[
        str | None, typer.Option("--edition", metavar="NAME", help="Only this edition, not all the book's.")
    ] = None,
    json: common.Json = False,
) -> None:
    """Remove an imported book. The files that it came from are not touched."""
    editions = store.editions_of(_imported_code(code), edition)
    store.remove(editions)
    if json:
        common.print_json({"removed": editions})
    else:
        print(inert("\n".join(f"Removed {one.book}, edition {one.name}." for one in editions)))


def diff(
    code: Annotated[str | None, typer.Argument(metavar="[BOOK]", help="By default, every imported book.")] = None,
    edition: Annotated[
        str | None, typer.Option("--edition", metavar="NAME", help="Look at this edition, not the one in use.")
    ] = None,
    against: Annotated[
        str | None, typer.Option("--against", metavar="NAME", help="Compare with this imported edition.")
    ] = None,
    json: common.Json = False,
    lang: common.Lang = None,
    kb: common.OwnTurtle = None,
) -> None:
    """List what an imported edition changes from the text encoded, and the steps and formulas in doubt.

    The changed words are shown when the encoded text is imported too, or with --against.
    """
    from prontuario.copies.changes import difference

    language = common.language_or_italian(lang)
    codes = [_imported_code(code)] if code else list(dict.fromkeys(one.book for one in store.editions()))
    if not codes:
        raise InputError("nothing is imported; try: prontuario import FILE")
    if len(codes) > 1 and (edition or against):
        raise InputError(f"name the book whose editions to compare: {', '.join(codes)}")
    book = common.open_book(kb)
    pairs = [(store.editions_of(c, edition)[-1], store.editions_of(c, against)[-1] if against else None) for c in codes]
    differences = [difference(new, old, book, language) for new, old in pairs]
    if json:
        common.print_json({"books": differences})
    else:
        differences_page(differences, language).print()


def _imported_code(name: str) -> str:
    """A code as it is stored needs no rule book, so a book that came from --kb can be named without it."""
    from prontuario.copies.importing import book_named

    if any(edition.book == name.upper() for edition in store.editions()):
        return name.upper()
    return book_named(name, common.open_book())
