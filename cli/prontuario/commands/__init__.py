"""The command line. Commands only parse arguments and print."""

import gc
import io
import os
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from prontuario import ProntuarioError, __version__
from prontuario.commands.common import on_a_terminal
from prontuario.request import inert

COMMANDS = {
    "ask": "ask",
    "show": "show",
    "wording": "wording",
    "list": "listing",
    "search": "search",
    "import": "importing",
    "imports": "importing",
    "diff": "importing",
    "study": "study",
    "quiz": "study",
    "site": "site",
    "talk": "talk",
    "audit": "audit",
    "validate": "validate",
    "export": "graph",
    "query": "graph",
}
"""Each command's module, which has `register(app)`."""
WRONG_CALL = 2
INTERRUPTED = 130


def build_app(names: Iterable[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(name="prontuario", rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback(invoke_without_command=True)(_root)
    for module in dict.fromkeys(COMMANDS[name] for name in names):
        import_module(f"{__name__}.{module}").register(app)
    return app


def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version and exit.")] = False,
) -> None:
    """Procedures, signals and formulas from Italian railway rule books. Not the text in force."""
    if version:
        print(f"prontuario {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print(context.get_help())


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    if not sys.argv[1:] and on_a_terminal() and "_PRONTUARIO_COMPLETE" not in os.environ:
        sys.argv.append("talk")
    called = [name for name in sys.argv[1:2] if name in COMMANDS]
    gc.set_threshold(200_000)  # collections find nothing to free in so short a run, and slow a compile by a third
    try:
        build_app(called or COMMANDS)(prog_name="prontuario")  # building only the command called keeps `ask` quick
    except ProntuarioError as error:
        print(f"prontuario: {inert(str(error))}", file=sys.stderr)
        sys.exit(WRONG_CALL)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        try:
            sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        gc.freeze()
