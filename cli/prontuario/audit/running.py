"""Run the checks, and put their findings together with the waivers and the editorial notes."""

import hashlib
import shlex
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from prontuario.audit.catalogue import CHECKS
from prontuario.audit.checks import Check, Flaw
from prontuario.audit.evidence import Evidence, book_of, node_of
from prontuario.audit.report import Coverage, Finding, Report
from prontuario.audit.waivers import waivers_in
from prontuario.base.places import data_folder
from prontuario.compile.graph import local
from prontuario.compile.provisions import book_order


class Selection(NamedTuple):
    checks: Sequence[Check] = tuple(CHECKS.values())
    books: Collection[str] = ()
    """Empty for all."""
    baseline: Collection[str] = ()
    """The ids of the findings that are known already."""
    own_turtle: Sequence[Path] = ()
    """What `--kb` named, which the commands that reproduce a finding need too."""


def audit(evidence: Evidence, selection: Selection) -> Report:
    options = "".join(f" --kb {shlex.quote(str(folder))}" for folder in selection.own_turtle)
    found = [
        (replace(finding, command=finding.command and finding.command + options), is_waived)
        for check in selection.checks
        for finding, is_waived in _findings(check, evidence)
        if not selection.books or any(book_of(cite) in selection.books for cite in finding.cites)
    ]
    standing = [finding for finding, is_waived in found if not is_waived]
    new = tuple(finding for finding in standing if finding.id not in selection.baseline)
    books = [code for code in evidence.book.books if not selection.books or code in selection.books]
    not_imported = tuple(code for code in books if code not in evidence.imported)
    return Report(
        findings=new,
        waived=tuple(finding for finding, is_waived in found if is_waived),
        in_baseline=len(standing) - len(new),
        checks=tuple(check.name for check in selection.checks),
        not_imported=not_imported,
        not_run=tuple(check.name for check in selection.checks if check.needs_text and not_imported),
        coverage=tuple(_coverage(code, evidence) for code in books),
    )


def _findings(check: Check, evidence: Evidence) -> Iterator[tuple[Finding, bool]]:
    """Each finding, and whether it is waived. A note on a computed finding is told there, and not again."""
    waivers = waivers_in(evidence.nodes)
    explained = _explanations(evidence, None if check.editorial else check.name)
    told = {note for notes in explained.values() for note in notes}
    for flaw in sorted(check.flaws(evidence), key=_place):
        if check.editorial and flaw.nodes[0] in told:
            continue
        finding = _finding(check, flaw, evidence)
        reasons = tuple(waiver.reason for waiver in waivers if waiver.covers(check.name, flaw))
        notes = tuple(evidence.book.notes[local(note)].text.en for note in explained.get(flaw, ()))
        yield replace(finding, notes=reasons or notes), bool(reasons)


def _explanations(evidence: Evidence, only: str | None) -> dict[Flaw, list[str]]:
    """The notes that tell of each computed flaw: of every check, or `only` of one."""
    explained: dict[Flaw, list[str]] = {}
    for node in evidence.nodes.having("pr:explains"):
        note = evidence.book.notes.get(local(node))
        details = evidence.nodes.strings(node, "pr:detail")
        for name in evidence.nodes.strings(node, "pr:explains"):
            if note and name in CHECKS and only in (None, name) and not CHECKS[name].editorial:
                for flaw in CHECKS[name].flaws(evidence):
                    if set(flaw.cites) & set(note.cites) and (not details or flaw.detail in details):
                        explained.setdefault(flaw, []).append(node)
    return explained


def _finding(check: Check, flaw: Flaw, evidence: Evidence) -> Finding:
    identity = "\n".join((check.name, *sorted(flaw.nodes), flaw.detail))
    return Finding(
        id=hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:12],
        check=check.name,
        severity=check.severity,
        about=check.about,
        origin="editorial" if check.editorial else "computed",
        cites=flaw.cites,
        message=flaw.message,
        remedy=check.remedy,
        nodes=flaw.nodes,
        file=_file_of(flaw.nodes[0], evidence),
        command=flaw.command,
    )


def _file_of(node: str, evidence: Evidence) -> str | None:
    """Our own files by their place in the project, so that the report reads the same on every machine."""
    file, root = Path(evidence.nodes.problem(node, "").file), data_folder("kb").parent
    if str(file) == "?":
        return None
    return file.relative_to(root).as_posix() if file.is_relative_to(root) else str(file)


def _place(flaw: Flaw) -> tuple[object, ...]:
    return [book_order(node_of(cite)) for cite in flaw.cites[:1]], flaw.nodes, flaw.detail


def _coverage(code: str, evidence: Evidence) -> Coverage:
    encoded = evidence.within(code)
    known = {*evidence.book.fingerprints, *evidence.passages, *evidence.provisions}
    return Coverage(
        book=code,
        provisions=sum(book_of(cite) == code for cite in known),
        encoded=len(encoded),
        with_steps=sum(bool(provision.steps) for provision in encoded),
        steps=sum(book_of(step.provisions[0]) == code for step in evidence.steps.values()),
        formulas=sum(book_of(wording.cites[0]) == code for wording in evidence.book.wordings.values()),
        compared=sum(provision.cite in evidence.passages for provision in encoded),
    )
