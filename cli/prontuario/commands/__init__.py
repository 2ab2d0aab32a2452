"""The command line. Commands only parse arguments and print."""

import gc
import os
import shlex
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from prontuario import InputError, ProntuarioError, __version__
from prontuario.commands import streams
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
    app = typer.Typer(
        name="prontuario",
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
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
    streams.prepare()
    if not sys.argv[1:] and on_a_terminal() and "_PRONTUARIO_COMPLETE" not in os.environ:
        sys.argv.append("talk")
    gc.set_threshold(200_000)  # collections find nothing to free in so short a run, and slow a compile by a third
    try:
        _run(sys.argv[1] if sys.argv[1:] else "")
    except ProntuarioError as error:
        _refuse(str(error))
    except OSError as error:
        _refuse(f"{error.filename or 'input or output failed'}: {error.strerror or error}")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        streams.finish()
        gc.freeze()


def _run(first: str) -> None:
    if " " in first.strip() and not first.startswith("-"):
        raise InputError(f"a question needs the command: prontuario ask {shlex.quote(first[:200])}")
    try:
        # Building only the command called keeps `ask` quick.
        build_app([first] if first in COMMANDS else COMMANDS)(prog_name="prontuario")
    finally:
        sys.stdout.flush()


def _refuse(message: str) -> None:
    print(f"prontuario: {inert(message)}", file=sys.stderr)
    sys.exit(WRONG_CALL)
