"""Read and check a site file. docs/site.md gives the format."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from prontuario.base.rulebook import RuleBook
from prontuario.citations import resolve
from prontuario.conditions import Claim
from prontuario.errors import InputError, unknown
from prontuario.request import claim_named, fill_checked
from prontuario.site.model import Crossing, Instruction, Neighbour, Site
from prontuario.site.tables import Table
from prontuario.understand.particulars import kilometre
from prontuario.walk.knowledge import Conflict, Knowledge

VERSION = 1
KIND = "crossing-kind"
"""The fact that a crossing's `kind` states."""
_KM = re.compile(r"(?:km\.?\s*)?(\d{1,4}\s?[+.,]\s?\d{3})", re.IGNORECASE)


def read_site(path: Path, book: RuleBook) -> Site:
    root = Table.read(path)
    _check_version(root)
    root.allow(("version", "station", "facts", "fill", "neighbour", "crossing", "instruction"))
    crossings: dict[str, Crossing] = {}
    for table in root.tables("crossing"):
        crossing = _crossing(table, book)
        if crossings.setdefault(crossing.km, crossing) is not crossing:
            with table.at("km"):
                raise InputError(f"two crossings are at km {crossing.km}")
    return Site(
        station=root.optional("station"),
        claims=_claims(root.table("facts"), book),
        fill=_fill(root.table("fill"), book),
        neighbours=tuple(_neighbour(table, book) for table in root.tables("neighbour")),
        crossings=tuple(crossings.values()),
        instructions=tuple(i for table in root.tables("instruction") for i in _instructions(table, crossings, book)),
    )


def _check_version(root: Table) -> None:
    version = str(root.content.get("version", ""))
    with root.at("version"):
        if version.isdecimal() and int(version) > VERSION:
            raise InputError(f"the file has version {version}, and this Prontuario reads up to {VERSION}: upgrade it")
        if version != str(VERSION):
            raise InputError(f"a site file begins with version = {VERSION}; `prontuario site init` writes one")


def _claims(table: Table, book: RuleBook, earlier: Sequence[Claim] = ()) -> tuple[Claim, ...]:
    claims = list(earlier)
    for name in table.content:
        value = table.text(name)
        with table.at(name):
            claims.append(claim_named(name, value, book))
            try:
                Knowledge(book.facts, claims)
            except Conflict as conflict:
                raise InputError(f"{name} = {value} contradicts what is said before it of {conflict.fact}") from None
    return tuple(claims)


def _fill(table: Table, book: RuleBook) -> dict[str, str]:
    fill: dict[str, str] = {}
    for name in table.content:
        value = table.text(name)
        with table.at(name):
            fill |= fill_checked({name: value}, book)
    return fill


def _neighbour(table: Table, book: RuleBook) -> Neighbour:
    table.allow(("name", "facts"))
    return Neighbour(table.text("name"), _claims(table.table("facts"), book))


def _crossing(table: Table, book: RuleBook) -> Crossing:
    table.allow(("km", "kind", "name", "facts"))
    written = table.text("kind")
    with table.at("kind"):
        kind = claim_named(KIND, written, book)
    return Crossing(_km(table, "km"), table.optional("name"), _claims(table.table("facts"), book, [kind]))


def _km(table: Table, key: str) -> str:
    written = table.text(key)
    with table.at(key):
        if not (match := _KM.fullmatch(written)):
            raise InputError(f'{written[:60]!r} is no position: write km and three digits of metres, as in "23+410"')
    return kilometre(match[1])


def _instructions(table: Table, crossings: Iterable[str], book: RuleBook) -> list[Instruction]:
    """One for the step; or, for a citation, one for each of its steps that defers to the R.d.s."""
    table.allow(("text", "cite", "step", "crossing"))
    text, step, cite = table.text("text"), table.optional("step"), table.optional("cite")
    km = _km(table, "crossing") if "crossing" in table.content else None
    with table.at("crossing"):
        if km is not None and km not in crossings:
            raise unknown("crossing", km, list(crossings) or ["(the file has none)"])
    with table.at("step"):
        if (step is None) == (cite is None):
            raise InputError("an instruction needs a step or a cite, not both: `prontuario site steps` lists them")
        if step is not None and step not in book.steps:
            raise unknown("step", step, (other.name for other in book.steps.values() if other.local))
    if step is not None:
        return [Instruction(text, step, km)]
    with table.at("cite"):
        names = dict.fromkeys(name for provision in resolve(cite or "", book) for name in provision.steps)
        deferring = [found.name for found in book.steps.some(names).values() if found.local]
        if not deferring:
            raise InputError(f"no step of {cite} defers to the R.d.s.: `prontuario site steps` lists those that do")
    return [Instruction(text, name, km) for name in deferring]
