"""The standard streams, made usable whatever the shell and the locale hand over."""

import codecs
import io
import os
import signal
import sys

_LOOK_ALIKE = "prontuario-look-alike"


def prepare() -> None:
    if hasattr(signal, "SIGPIPE"):
        # Typer would turn `| head` into exit 1, which here means that a check found faults.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # the caller closed it
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: SIM115
    codecs.register_error(_LOOK_ALIKE, _look_alike)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_LOOK_ALIKE)


def finish() -> None:
    """Drop the output that cannot be written, or Python would fail on it again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _look_alike(error: UnicodeError) -> tuple[str, int]:
    """A "?" for what the locale lacks would hide a formula's blanks and a bound's sign."""
    from anyascii import anyascii

    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(anyascii(character) or "?" for character in error.object[error.start : error.end]), error.end
