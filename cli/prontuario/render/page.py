"""Styled, wrapped lines. Rich colours them on a terminal; in a pipe they are plain and Rich is never loaded.

No text is ever parsed for markup, and control characters are replaced, so a user's text stays text.
"""

import os
import re
import sys
from collections.abc import Iterable, Sequence

from prontuario.request import inert

Segment = tuple[str, str]
"""A text and its Rich style."""
_NARROWEST, _USUAL, _WIDEST = 40, 80, 110
_WORDS = re.compile(r"\s+|\S+")


def terminal_width() -> int:
    columns = os.environ.get("COLUMNS", "")
    try:
        width = int(columns) if columns.isdecimal() else os.get_terminal_size(sys.stdout.fileno()).columns
    except (OSError, ValueError):
        width = _USUAL
    return max(_NARROWEST, min(width or _USUAL, _WIDEST))


class Page:
    def __init__(self, width: int | None = None) -> None:
        self.width = width or terminal_width()
        self.lines: list[list[Segment]] = []

    def gap(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append([])

    def add(self, *segments: Segment | str, lead: Segment | str = "", indent: int = 0, right: str = "") -> None:
        """A paragraph. `lead` hangs before its first line, and `right` ends its last line at the margin."""
        hanging = _styled(lead)
        margin = indent + len(hanging[0])
        line, used = [(" " * indent, ""), hanging], margin
        for word, style in _words(map(_styled, segments), self.width - margin):
            if word != " " and used + len(word) > self.width and used > margin:
                self._finish(line)
                line, used = [(" " * margin, "")], margin
            if word != " " or used > margin:
                line.append((word, style))
                used += len(word)
        if right and used + 2 + len(right) > self.width:
            self._finish(line)
            if margin + len(right) > self.width:
                self.add((right, "dim"), indent=margin)
                return
            line, used = [], 0
        if right:
            line += [(" " * (self.width - used - len(right)), ""), (inert(right), "dim")]
        self._finish(line)

    def rows(self, rows: Sequence[tuple[str, str]], widest_name: int = 30) -> None:
        """Names in a column, each with a wrapped text beside it."""
        column = min(max((len(name) for name, _ in rows), default=0), widest_name) + 2
        for name, text in rows:
            if len(name) + 2 > column:
                self.add((name, "bold"))
                self.add(text, indent=column)
            else:
                self.add(text, lead=(name.ljust(column), "bold"))

    def __str__(self) -> str:
        return "".join("".join(text for text, _ in line) + "\n" for line in self.lines)

    def print(self) -> None:
        if not (sys.stdout.isatty() or os.environ.get("FORCE_COLOR")):
            sys.stdout.write(str(self))
            return
        from rich.console import Console
        from rich.segment import Segment as RichSegment
        from rich.segment import Segments
        from rich.style import Style

        styled = (
            RichSegment(text, Style.parse(style or "none"))
            for line in self.lines
            for text, style in (*line, ("\n", ""))
        )
        Console(markup=False, emoji=False, highlight=False).print(Segments(RichSegment.simplify(styled)), crop=False)

    def _finish(self, line: list[Segment]) -> None:
        while line and not line[-1][0].strip():
            line.pop()
        self.lines.append(line)


def _styled(segment: Segment | str) -> Segment:
    text, style = (segment, "") if isinstance(segment, str) else segment
    return inert(text), style


def _words(segments: Iterable[Segment], longest: int) -> Iterable[Segment]:
    longest = max(longest, 10)
    for text, style in segments:
        for word in _WORDS.findall(text):
            if word.isspace():
                yield " ", style
            else:
                yield from ((word[start : start + longest], style) for start in range(0, len(word), longest))
