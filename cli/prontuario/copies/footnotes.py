"""Lift the footnotes out of a book's text, and tie each to its call."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from prontuario.copies.records import CUT, Footnote
from prontuario.copies.tidy import PAGE, RULE, paragraphs
from prontuario.model import Layout

TIE = re.compile(r"\s*\ue000(\d+)\ue001")
"""Holds the place of a footnote, by its index, until the text is cut into provisions."""
_REACH = 6000
"""How far before its footnote a call can be: more than a page."""
_LONGEST = 3000
# A raised number comes out glued to what precedes it. The surest spellings come first.
_RAISED = (
    r"(?:(?<=[^\W\d])|(?<=[)”»\"])){n}(?![\d/]|\.\d)",
    r"(?<=\s){n}(?=\.(?!\d))|(?<=\d\s){n}(?!\S)|(?<=\.){n}(?=\s)",
    r"(?<=\d){n}(?=\s)|(?<=\s){n}(?=[\s,;:])",
)


class _Span(NamedTuple):
    start: int
    end: int
    note: Footnote


def lift_footnotes(text: str, layout: Layout) -> tuple[str, list[Footnote]]:
    """The text with a `TIE` for each call and no footnotes, and the notes that the ties index."""
    printed = list(_printed(text, layout))
    body = _spliced(text, [(start, end, " " * (end - start)) for start, end, _ in printed])
    calls = _marked_calls(body, printed, layout.footnote_call) if layout.footnote_call else _raised_calls(body, printed)
    called = {id(call.note) for call in calls}
    calls += [_Span(at, at, Footnote(n.number, n.text, called=False)) for at, _, n in printed if id(n) not in called]
    ties = [(start, end, f"\ue000{index}\ue001") for index, (start, end, _) in enumerate(calls)]
    gaps = [(start, end, f"\n{PAGE}\n") for start, end, _ in printed]
    return _spliced(text, sorted(ties + gaps)), [call.note for call in calls]


def _printed(text: str, layout: Layout) -> Iterator[_Span]:
    starts = list(_starts(text, layout.footnote_start)) if layout.footnote_start else []
    ending = re.compile(rf"{layout.footnote_end or PAGE}|{re.escape(CUT)}")
    for start, following in zip(starts, [*(start.start() for start in starts[1:]), len(text)], strict=False):
        limit = min(following, start.end() + _LONGEST)
        end = found.start() if (found := ending.search(text, start.end(), limit)) else limit
        yield _Span(start.start(), end, Footnote(start["n"], paragraphs(text[start.end() : end], 0)))


def _starts(text: str, pattern: str) -> Iterator[re.Match[str]]:
    """A bare number opens a footnote only under the rule, or when it is the next in the book."""
    last, last_at = 0, -_LONGEST
    for match in re.finditer(pattern, text, re.MULTILINE):
        before = text[max(0, match.start() - 9) : match.start()]
        apart = before.endswith("\n") or before.rstrip().endswith((".", "»", "”", '"'))
        if not match[0][0].isdigit():
            opens = apart
        else:
            in_turn = int(match["n"]) == last + 1 and (apart or match.start() - last_at < 200)
            opens = in_turn or before.rstrip(" \n").endswith(RULE)
        if opens:
            last, last_at = int(match["n"]), match.start()
            yield match


def _marked_calls(body: str, printed: Sequence[_Span], pattern: str) -> list[_Span]:
    """Each footnote takes the nearest call before it that has its number. The other calls have lost theirs."""
    calls = [_Span(*call.span(), Footnote(call["n"], None)) for call in re.finditer(pattern, body, re.MULTILINE)]
    waiting: dict[str, int] = {}
    position = 0
    for start, _, note in printed:
        while position < len(calls) and calls[position].start < start:
            waiting[calls[position].note.number] = position
            position += 1
        index = waiting.pop(note.number, None)
        if index is not None and start - calls[index].start < _REACH:
            calls[index] = calls[index]._replace(note=note)
    return calls


def _raised_calls(body: str, printed: Sequence[_Span]) -> list[_Span]:
    """Calls that are bare numbers can only be told from their footnotes: on the same page, and in order."""
    calls: list[_Span] = []
    for start, _, note in printed:
        first = max(start - _REACH, 0, calls[-1].end if calls else 0)
        first = max(first, body.rfind(CUT, first, start))
        for spelling in _RAISED:
            if call := re.compile(spelling.replace("{n}", note.number)).search(body, first, start):
                calls.append(_Span(*call.span(), note))
                break
    return calls


def _spliced(text: str, edits: Sequence[tuple[int, int, str]]) -> str:
    pieces, position = [], 0
    for start, end, replacement in edits:
        pieces += [text[position:start], replacement]
        position = end
    return "".join(pieces) + text[position:]
