"""What every format of the report says, and in which order."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from prontuario.audit.catalogue import CHECKS
from prontuario.audit.checks import SEVERITIES
from prontuario.audit.report import Finding, Report

COVERAGE = ("Book", "Provisions", "Encoded", "With steps", "Steps", "Formulas", "Compared")


class Group(NamedTuple):
    """The findings of one check."""

    check: str
    severity: str
    remedy: str
    findings: list[Finding]


class Part(NamedTuple):
    title: str
    groups: list[Group]


def parts(report: Report) -> list[Part]:
    return [Part(title, groups(list(findings))) for title, findings in groupby(report.findings, _title)]


def groups(findings: Sequence[Finding]) -> list[Group]:
    by_check = groupby(findings, lambda finding: (finding.check, finding.severity, finding.remedy))
    return [Group(*heading, list(found)) for heading, found in by_check]


def summary(report: Report) -> Iterator[str]:
    for about, subject in (("kb", "the encoding"), ("books", "the books")):
        if any(CHECKS[name].about == about for name in report.checks):
            counts = Counter(finding.severity for finding in report.findings if finding.about == about)
            listed = ", ".join(_counted(counts[severity], severity) for severity in SEVERITIES if counts[severity])
            yield f"About {subject}: {listed or 'no findings'}."
    if len(report.checks) < len(CHECKS):
        yield f"The filters left {len(report.checks)} of the {len(CHECKS)} checks."
    if report.in_baseline:
        yield f"Left out because the baseline has them: {report.in_baseline}."
    if report.waived:
        yield f"Waived in the data, each with its reason: {len(report.waived)}."
    if report.not_run:
        yield (
            f"Not run on {', '.join(report.not_imported)}, whose text is not imported (prontuario import FILE): "
            f"{', '.join(report.not_run)}."
        )


def whereabouts(finding: Finding) -> str:
    """Where to mend the Turtle, or to read the note. A computed fault of a book is in the book."""
    if finding.about == "books" and finding.origin == "computed":
        return ""
    return ", ".join(finding.nodes) + (f" in {finding.file}" if finding.file else "")


def _counted(count: int, severity: str) -> str:
    return f"{count} {severity}{'' if count == 1 or severity == 'info' else 's'}"


def _title(finding: Finding) -> str:
    if finding.about == "kb":
        return "The encoding: computed findings"
    if finding.check == "outside-reference":
        return "References to texts that we lack"
    return "The books: computed findings" if finding.origin == "computed" else "The books: editorial notes"
