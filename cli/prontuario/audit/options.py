"""Check what the user asks of an audit, before the slow work starts."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import msgspec

from prontuario.audit.catalogue import CHECKS
from prontuario.audit.checks import SEVERITIES, Check, Severity
from prontuario.audit.report import VERSION
from prontuario.base.rulebook import RuleBook
from prontuario.copies.importing import book_named
from prontuario.errors import InputError, unknown
from prontuario.files import read_text

_NEVER = "never"


class _Known(msgspec.Struct):
    id: str


class _Baseline(msgspec.Struct):
    findings: list[_Known]


class _Versioned(msgspec.Struct):
    version: int


def checks_named(names: Sequence[str], severities: Sequence[str], about: Sequence[str]) -> list[Check]:
    """Each filter that is given must let the check through."""
    named = _among("check", names, CHECKS)
    grave = _among("severity", severities, SEVERITIES)
    subjects = _among("--about", about, ("kb", "books"))
    return [c for c in CHECKS.values() if c.name in named and c.severity in grave and c.about in subjects]


def threshold(name: str) -> Severity | None:
    """The least severity that fails the audit."""
    if name.lower() not in (*SEVERITIES, _NEVER):
        raise unknown("--fail-on", name, (*SEVERITIES, _NEVER))
    return next((severity for severity in SEVERITIES if severity == name.lower()), None)


def books_named(names: Sequence[str], book: RuleBook) -> set[str]:
    return {name.upper() if name.upper() in book.books else book_named(name, book) for name in _split(names)}


def read_baseline(path: Path) -> set[str]:
    """The ids of the findings of an earlier `audit --json`. One that was waived then is new if it stands now."""
    text = read_text(path)
    try:
        if (version := msgspec.json.decode(text, type=_Versioned).version) > VERSION:
            raise InputError(f"{path} was written by a newer Prontuario (format {version}); upgrade to use it")
        return {finding.id for finding in msgspec.json.decode(text, type=_Baseline).findings}
    except (msgspec.DecodeError, RecursionError) as error:
        raise InputError(f"{path} is not a report of `prontuario audit --json`: {error}") from None


def _among(what: str, given: Sequence[str], valid: Iterable[str]) -> set[str]:
    valid = list(valid)
    chosen = {name.lower() for name in _split(given)}
    for name in sorted(chosen.difference(valid)):
        raise unknown(what, name, valid)
    return chosen or set(valid)


def _split(given: Sequence[str]) -> list[str]:
    return [name.strip() for listed in given for name in listed.split(",")]
