"""`prontuario audit`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from prontuario.base.places import turtle_sources
from prontuario.commands import common
from prontuario.errors import InputError
from prontuario.files import check_output, write_output

_FAULTS_FOUND = 1


def register(app: typer.Typer) -> None:
    app.command()(audit)


def audit(
    books: Annotated[
        list[str] | None, typer.Option("--book", metavar="CODE", help="Only findings that cite this book.")
    ] = None,
    checks: Annotated[list[str] | None, typer.Option("--check", metavar="NAME", help="Only this check.")] = None,
    severities: Annotated[
        list[str] | None, typer.Option("--severity", metavar="error|warning|info", help="Only this severity.")
    ] = None,
    about: Annotated[
        list[str] | None, typer.Option("--about", metavar="kb|books", help="Only the encoding, or only the books.")
    ] = None,
    fail_on: Annotated[
        str, typer.Option("--fail-on", metavar="error|warning|info|never", help="Exit 1 on a finding this grave.")
    ] = "error",
    baseline: Annotated[
        Path | None, typer.Option("--baseline", metavar="FILE", help="Leave out what this earlier --json report has.")
    ] = None,
    json: common.Json = False,
    format_name: Annotated[
        str | None, typer.Option("--format", metavar="text|json|md|html", help="By default, the file's suffix.")
    ] = None,
    output: common.Output = None,
    force: common.Force = False,
    kb: common.OwnTurtle = None,
) -> None:
    """Report the faults of the books and of our encoding of them. Import the books first, for all the checks."""
    from prontuario.audit import formats, options, running
    from prontuario.audit.evidence import Evidence
    from prontuario.audit.formats.terminal import report_page
    from prontuario.compile.graph import Nodes, parse
    from prontuario.copies import store

    if json and format_name not in (None, "json"):
        raise InputError(f"--json and --format {format_name[:20]} ask for two formats")
    chosen = formats.report_format("json" if json else format_name, output)
    wanted = options.checks_named(checks or (), severities or (), about or ())
    threshold = options.threshold(fail_on)
    known = options.read_baseline(baseline) if baseline else set()
    if output:
        check_output(output, force)
    own = parse(common.own_turtle(kb))
    evidence = Evidence(Nodes(parse(turtle_sources()) | own), store.passages())
    codes = options.books_named(books or (), evidence.book)
    report = running.audit(evidence, running.Selection(wanted, codes, known, kb or ()))
    if output:
        write_output(output, formats.rendered(report, chosen), force)
        common.tell(f"Wrote {output}.")
    elif chosen == "text":
        report_page(report).print()
    else:
        sys.stdout.buffer.write(formats.rendered(report, chosen))
    raise typer.Exit(_FAULTS_FOUND if threshold and report.reaches(threshold) else 0)
