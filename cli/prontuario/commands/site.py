"""`prontuario site`."""

from pathlib import Path
from typing import Annotated

import typer

from prontuario.base.places import PACKAGE
from prontuario.commands import common
from prontuario.errors import InputError
from prontuario.render.page import Page
from prontuario.site.file import KIND, read_site
from prontuario.walk.labels import label

_DEFAULT = Path("site.toml")
File = Annotated[Path, typer.Argument(envvar="PRONTUARIO_SITE", help="The site file.")]


def register(app: typer.Typer) -> None:
    site = typer.Typer(help="Describe your own station in a site file.", no_args_is_help=True)
    for command in (init, check, steps):
        site.command()(command)
    app.add_typer(site, name="site")


def init(file: File = _DEFAULT) -> None:
    """Write a commented site file to fill in. An existing file is never overwritten."""
    kinds = ", ".join(value.name for value in common.open_book().facts[KIND].values)
    template = (PACKAGE / "site" / "template.toml").read_text("utf-8").replace("{kinds}", kinds)
    try:
        with file.open("x", encoding="utf-8") as output:
            output.write(template)
    except FileExistsError:
        raise InputError(f"{file} exists, and is never overwritten; name another file") from None
    except OSError as error:
        raise InputError(f"cannot write {file}: {error.strerror}") from None
    common.tell(f"Wrote {file}. Fill it in, then: prontuario ask --site {file} …")


def check(file: File = _DEFAULT, lang: common.Lang = None, kb: common.OwnTurtle = None) -> None:
    """Check a site file, and show what it says."""
    language = common.language_or_italian(lang)
    book = common.open_book(kb)
    site = read_site(file, book)
    stated = [(site.station or "facts", site.claims)] if site.station or site.claims else []
    stated += [(neighbour.name, neighbour.claims) for neighbour in site.neighbours]
    stated += [(f"km {crossing.km} {crossing.name or ''}", crossing.claims) for crossing in site.crossings]
    page = Page()
    page.rows(
        [
            *((name, " · ".join(label(claim, book.facts, language) for claim in claims)) for name, claims in stated),
            *site.fill.items(),
            *((local.step, f"km {local.km}: {local.text}" if local.km else local.text) for local in site.instructions),
        ]
    )
    page.print()
    common.tell(f"{file} is valid." if page.lines else f"{file} is valid, and says nothing yet.")


def steps(lang: common.Lang = None, kb: common.OwnTurtle = None) -> None:
    """List the steps that leave a detail to the local R.d.s."""
    language = common.language_or_italian(lang)
    page = Page()
    for step in common.open_book(kb).steps.values():
        if step.local:
            page.add((step.name, "bold"), right=step.provisions[0])
            page.add(step.text[language], indent=2)
    page.print()
