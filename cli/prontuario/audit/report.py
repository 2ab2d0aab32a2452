"""The audit's report. Its fields are the keys of `audit --json`."""

from typing import Literal

from msgspec import Struct

from prontuario.audit.checks import SEVERITIES, About, Severity

VERSION = 1


class Finding(Struct, frozen=True, kw_only=True):
    id: str
    """The same from run to run, whatever the message says."""
    check: str
    severity: Severity
    about: About
    origin: Literal["computed", "editorial"]
    cites: tuple[str, ...]
    message: str
    remedy: str
    nodes: tuple[str, ...]
    file: str | None
    command: str | None
    notes: tuple[str, ...] = ()
    """The editorial notes on a computed finding; of a waived one, why it is no fault."""


class Coverage(Struct, frozen=True, kw_only=True):
    book: str
    provisions: int
    encoded: int
    with_steps: int
    steps: int
    formulas: int
    compared: int
    """How many were checked against an imported text."""


class Report(Struct, frozen=True, kw_only=True):
    version: int = VERSION
    findings: tuple[Finding, ...]
    waived: tuple[Finding, ...]
    in_baseline: int
    checks: tuple[str, ...]
    """Those that were asked for."""
    not_imported: tuple[str, ...]
    not_run: tuple[str, ...]
    """The checks that need a text, and were not run on the books that are `not_imported`."""
    coverage: tuple[Coverage, ...]

    def reaches(self, severity: Severity) -> bool:
        return any(SEVERITIES.index(finding.severity) <= SEVERITIES.index(severity) for finding in self.findings)
