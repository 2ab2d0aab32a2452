"""Read TOML tables with errors that give the line. tomllib keeps no positions, so they are looked up in the text."""

import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from prontuario.errors import InputError, unknown
from prontuario.files import read_text

_HEADER = re.compile(r"\s*\[+\s*([^\]]*?)\s*\]")
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")


class Table:
    def __init__(self, path: Path, lines: list[str], content: dict[str, Any], name: str = "", start: int = 0) -> None:
        self._path, self._lines, self._name, self._start = path, lines, name, start
        self.content = content

    @classmethod
    def read(cls, path: Path) -> "Table":
        text = unicodedata.normalize("NFC", read_text(path)).replace("\xa0", " ")
        lines = text.split("\n")
        try:
            return cls(path, lines, tomllib.loads(text))
        except tomllib.TOMLDecodeError as error:
            place = _PLACE.search(str(error))
            line = int(place[1]) if place and place[1] else len(lines)
            reason = _PLACE.sub("", str(error))
            raise InputError(
                f'{path}:{line}: {reason}; text and km go in straight quotes, as in km = "23+410"'
            ) from None
        except RecursionError:
            raise InputError(f"{path}: its brackets nest too deeply") from None

    @contextmanager
    def at(self, key: str) -> Iterator[None]:
        """Give an error in this block the file and the line of the key."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self._path}:{self._line_of(key) + 1}: {error}") from None

    def allow(self, keys: Collection[str]) -> None:
        for key in self.content:
            if key not in keys:
                with self.at(key):
                    raise unknown("key", key, keys)

    def optional(self, key: str) -> str | None:
        return self.text(key) if key in self.content else None

    def text(self, key: str) -> str:
        """A plain value as it was written: TOML would read the km 23.410 as the number 23.41."""
        value = self.content.get(key)
        with self.at(key):
            if value is None or isinstance(value, dict | list) or not str(value).strip():
                raise InputError(f'{key} needs one value, as in {key} = "…"')
        if isinstance(value, float):
            written = re.search(rf"{re.escape(key)}[\"']?\s*=\s*([\d.]+)", self._lines[self._line_of(key)])
            return written[1] if written else str(value)
        return str(value).lower() if isinstance(value, bool) else str(value).strip()

    def table(self, key: str) -> "Table":
        content = self.content.get(key, {})
        with self.at(key):
            if not isinstance(content, dict):
                raise InputError(f"{key} must be a table of name = value lines")
        return Table(self._path, self._lines, content, key, self._line_of(key))

    def tables(self, key: str) -> list["Table"]:
        contents = self.content.get(key, [])
        with self.at(key):
            if not isinstance(contents, list) or not all(isinstance(content, dict) for content in contents):
                raise InputError(f"write each {key} under a line [[{key}]], with double brackets")
        starts = [number for number, line in enumerate(self._lines) if _header(line) == key]
        starts += [self._line_of(key)] * len(contents)  # tables written inline have no header
        return [Table(self._path, self._lines, one, key, start) for one, start in zip(contents, starts, strict=False)]

    def _line_of(self, key: str) -> int:
        assigned = re.compile(rf"(?:^|[{{,.\[])\s*[\"']?{re.escape(key)}[\"']?\s*[=\].]")
        for number in range(self._start, len(self._lines)):
            line = self._lines[number]
            if number > self._start and self._name and _header(line) == self._name:
                break
            if not line.lstrip().startswith("#") and assigned.search(line):
                return number
        return self._start


def _header(line: str) -> str | None:
    match = _HEADER.match(line)
    return match[1] if match else None
