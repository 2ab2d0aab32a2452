"""`prontuario validate`."""

import typer

from prontuario.base.places import turtle_sources
from prontuario.commands import common
from prontuario.request import inert

_FAULTS_FOUND = 1


def register(app: typer.Typer) -> None:
    app.command()(validate)


def validate(json: common.Json = False, kb: common.OwnTurtle = None) -> None:
    """Check that the Turtle is well formed: against the SHACL shapes, and by compiling it."""
    from prontuario.compile import find_problems

    problems = find_problems([*turtle_sources(), *common.own_turtle(kb)])
    if json:
        common.print_json({"problems": [problem._asdict() for problem in problems]})
    else:
        print(inert("\n".join(map(str, problems))) or "The knowledge base is well formed.")
    raise typer.Exit(_FAULTS_FOUND if problems else 0)
