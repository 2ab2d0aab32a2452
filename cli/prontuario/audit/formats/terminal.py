"""The report as a page. Its summary comes last, where the eye rests."""

from msgspec.structs import astuple

from prontuario.audit.formats import layout
from prontuario.audit.report import Finding, Report
from prontuario.render.page import Page
from prontuario.request import inert

_STYLES = {"error": "bold red", "warning": "yellow", "info": "cyan"}


def report_page(report: Report, width: int | None = None) -> Page:
    page = Page(width)
    for part in layout.parts(report):
        page.gap()
        page.add((part.title.upper(), "bold"))
        for group in part.groups:
            page.gap()
            page.add((group.check, "bold"), " ", (group.severity, _STYLES[group.severity]), f" ({len(group.findings)})")
            page.add(group.remedy, lead=("What to do: ", "dim"))
            for finding in group.findings:
                _add_finding(page, finding)
    page.gap()
    for row in (layout.COVERAGE, *map(astuple, report.coverage)):
        cells = (str(cell).rjust(len(name)) for cell, name in zip(row[1:], layout.COVERAGE[1:], strict=True))
        page.lines.append([(inert("  ".join([row[0].ljust(8), *cells])), "bold" if row is layout.COVERAGE else "")])
    page.gap()
    for line in layout.summary(report):
        page.add(line)
    return page


def _add_finding(page: Page, finding: Finding) -> None:
    page.add((", ".join(finding.cites), "bold"), ": " if finding.cites else "", finding.message, lead=" - ")
    for note in finding.notes:
        page.add(note, lead=("Note: ", "dim"), indent=3)
    if where := layout.whereabouts(finding):
        page.add((where, "dim"), indent=3)
    if finding.command:
        page.lines.append([("   " + inert(finding.command), "green")])  # on one line, to be copied
