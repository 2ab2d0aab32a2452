"""The cache of the compiled rule book.

A cache file is named after the content that it was compiled from and after its own checksum. So a changed source or
a damaged file is simply not found, and two first runs at once write the same thing.
"""

import os
import sqlite3
import zlib
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from prontuario.base import places
from prontuario.base.rulebook import RuleBook, store

_KEPT = 4
"""How many compiled bases stay cached, for those who switch between releases or between sets of their own Turtle."""
_CHUNK = 1 << 18


def load(extra: Sequence[str] = (), tell: Callable[[str], None] = lambda _: None) -> RuleBook:
    """The rule book of the shipped Turtle plus the `extra` files, compiled if need be. `tell` hears of slow work."""
    sources = [*places.turtle_sources(), *extra]
    stem = "base-" + _checksum([*sources, *_compiler_sources()])
    folder = places.cache_folder()
    for path in _cached(folder, stem):
        with suppress(OSError, sqlite3.Error):
            if path.stem == f"{stem}-{_checksum([str(path)])}":
                return RuleBook(_opened(path))
    tell("Compiling the knowledge base. This happens once, and takes some seconds.")
    from prontuario.compile import compile_base

    database = store(compile_base(sources, validate=bool(extra)))
    try:
        _save(database.serialize(), folder, stem)
    except OSError as error:
        tell(f"Cannot keep the compiled base in {folder} ({error.strerror}). Set PRONTUARIO_HOME to a writable folder.")
    return RuleBook(database)


def _compiler_sources() -> list[str]:
    """The code that decides what a cache holds."""
    package = places.PACKAGE
    modules = [str(package / name) for name in ("model.py", "conditions.py", "base/rulebook.py")]
    return modules + places.files_under(package / "compile", ".py") + places.files_under(package / "understand", ".py")


def _checksum(paths: Iterable[str]) -> str:
    crc = size = 0
    for path in paths:
        with open(path, "rb", buffering=0) as file:
            while chunk := file.read(_CHUNK):
                crc = zlib.crc32(chunk, crc)
                size += len(chunk)
    return f"{size:x}.{crc:08x}"


def _cached(folder: Path, stem: str) -> list[Path]:
    try:
        return [folder / name for name in os.listdir(folder) if name.startswith(stem) and name.endswith(".sqlite")]
    except OSError:
        return []


def _opened(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True, check_same_thread=False)


def _save(content: bytes, folder: Path, stem: str) -> None:
    from prontuario.files import write_atomically

    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / f"{stem}-{len(content):x}.{zlib.crc32(content):08x}.sqlite", content)
    with suppress(OSError):
        for path in sorted(_cached(folder, "base-"), key=lambda path: path.stat().st_mtime)[:-_KEPT]:
            path.unlink()
