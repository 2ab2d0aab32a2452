"""`prontuario export` and `prontuario query`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from prontuario.base.places import turtle_sources
from prontuario.commands import common
from prontuario.errors import InputError
from prontuario.files import check_output, decode, format_for, read_text, write_output


def register(app: typer.Typer) -> None:
    app.command()(export)
    app.command()(query)


def export(
    format_name: Annotated[
        str | None, typer.Option("--format", metavar="turtle|json-ld", help="By default, the file's suffix.")
    ] = None,
    output: common.Output = None,
    force: common.Force = False,
    kb: common.OwnTurtle = None,
) -> None:
    """Write the whole base as one RDF graph, for other tools. It holds none of the books' text."""
    from prontuario.graph.export import SUFFIXES, exported
    from prontuario.graph.whole import whole_graph

    chosen = format_for(format_name, output, SUFFIXES)
    if output:
        check_output(output, force)
    content = exported(whole_graph([*common.own_turtle(kb), *turtle_sources()]), chosen)
    if output:
        write_output(output, content, force)
        common.tell(f"Wrote {output}.")
    else:
        sys.stdout.buffer.write(content)


def query(
    sparql: Annotated[str | None, typer.Argument(metavar="[SPARQL]", help="The query; - reads standard input.")] = None,
    file: Annotated[Path | None, typer.Option("--file", metavar="FILE", help="Read the query from a file.")] = None,
    json: common.Json = False,
    kb: common.OwnTurtle = None,
) -> None:
    """Run a read-only SPARQL query on the base. Its prefixes (pr:, eli:, iepl: …) need no declaring."""
    from prontuario.graph import results
    from prontuario.graph.query import checked, run
    from prontuario.graph.whole import whole_graph

    parsed = checked(_query_text(sparql, file))
    graph = whole_graph([*common.own_turtle(kb), *turtle_sources()])
    result = run(parsed, graph)
    if json:
        sys.stdout.buffer.write(results.as_json(result, graph))
    else:
        sys.stdout.write(results.as_text(result, graph))


def _query_text(sparql: str | None, file: Path | None) -> str:
    if file and sparql is None:
        return read_text(file)
    if file or sparql is None:
        raise InputError("give the query either as the argument or with --file")
    if sparql.endswith((".rq", ".sparql")) and "{" not in sparql:
        return read_text(Path(sparql))
    try:
        return decode(sys.stdin.buffer.read()) if sparql == "-" else sparql
    except UnicodeDecodeError:
        raise InputError("standard input is not text in UTF-8, UTF-16 or cp1252") from None
