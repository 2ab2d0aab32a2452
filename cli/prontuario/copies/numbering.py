"""Find the numbered parts of a book's text, and tell their numbers from those that its sentences mention."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from prontuario.copies.footnotes import TIE
from prontuario.copies.records import CUT
from prontuario.copies.tidy import PAGE
from prontuario.model import Marker

_MENTION = re.compile(
    r"(?:\b(?:comm[ai]|punt[oi]|paragrafo|articol[oi]|allegato|capitolo|figura|tabella|colonna|vedi|ed?|o|al?|del)"
    r"|\b(?:artt?|pp?|n|M|mod|km|fig)\.|\d\.?,)\s+\Z|\S\Z"
)
_AFTER_A_STOP = re.compile(rf"(?:[.:;»”\"{PAGE}]|{re.escape(CUT)}|^)\s*$")
_TITLE = re.compile(r"\s+[A-ZÀ-Ý]{3}\s*[A-ZÀ-Ý]")
_LOOK_BACK = 40


class Part(NamedTuple):
    number: str | None
    """None for what follows a marker that only ends a part."""
    text: str
    remark: str | None
    """The kind of notice that its number calls for."""


def order(number: str) -> tuple[bool, list[tuple[int, str]]]:
    """Sorts numbers as books print them: a preamble, the articles, then the annexes."""
    levels = [(int(digits), suffix) for digits, suffix in re.findall(r"(\d+)([a-z]*)", number)]
    return bool(levels) and not number[0].isdigit(), levels


def parts(text: str, markers: Sequence[Marker], known: Container[str]) -> Iterator[Part]:
    """What comes before the first marker, then each marker's text. `known` holds the numbers that we expect."""
    found = [(match, marker) for marker in markers for match in re.finditer(marker.pattern, text, re.MULTILINE)]
    found.sort(key=lambda pair: pair[0].start())
    count = _Count(known, headed={_spelt(marker, match, "") for match, marker in found if _is_top(marker)})
    number, remark, start, taken = None, None, 0, -1
    for match, marker in found:
        if match.start() >= start and match.start() > taken and count.accepts(marker, match):
            yield Part(number, text[start : match.start()], remark)
            number, remark = count.enter(marker, match)
            start, taken = match.end(), match.start()
    yield Part(number, text[start:], remark)


class _Count:
    """Where the reading has got to in the book's numbering."""

    def __init__(self, known: Container[str], headed: Container[str]) -> None:
        self._known, self._headed = known, headed
        self._parent = self._last = ""
        self._seen: set[str] = set()

    def accepts(self, marker: Marker, match: re.Match[str]) -> bool:
        if marker.inside and not re.match(marker.inside, self._parent):
            return False
        before = TIE.sub("", match.string[max(0, match.start() - _LOOK_BACK) : match.start()])
        if _MENTION.search(before):
            return False
        number = _spelt(marker, match, self._parent)
        if not match[0][:1].isdigit() or _follows(self._last, number):
            return True
        opens_line = before[-1:] in "\n" or before.rstrip().endswith(CUT)
        after_stop = bool(_AFTER_A_STOP.search(before))
        expected = number in self._known and number not in self._seen
        if "." in match[0].rstrip(".") or _TITLE.match(match.string, match.end()):
            return opens_line or after_stop or expected
        return opens_line and (after_stop or expected)

    def enter(self, marker: Marker, match: re.Match[str]) -> tuple[str | None, str | None]:
        if marker.number is None:
            return None, None
        number, remark = _spelt(marker, match, self._parent), None
        if _is_top(marker):
            self._parent = number
        elif number in self._seen and self._parent.isdecimal() and str(int(self._parent) + 1) not in self._headed:
            # The count starts again and the next article has no heading anywhere: the copy lost it.
            following = str(int(self._parent) + 1)
            if _spelt(marker, match, following) in self._known:
                self._parent = following
                number, remark = _spelt(marker, match, following), "lost-heading"
        if self._last and order(number) < order(self._last):
            remark = "out-of-order"
        self._last = number
        self._seen.add(number)
        return number, remark


def _is_top(marker: Marker) -> bool:
    return "{parent}" not in (marker.number or "")


def _spelt(marker: Marker, match: re.Match[str], parent: str) -> str:
    printed = "".join((match.groupdict().get("n") or "").split())
    return (marker.number or "").replace("{n}", printed).replace("{parent}", parent)


def _follows(last: str, number: str) -> bool:
    """Whether `number` is the first part under `last`, or the next at one of its levels."""
    old, new = order(last)[1], order(number)[1]
    if not new or new[:-1] != old[: len(new) - 1]:
        return False
    count, suffix = new[-1]
    return count == (old[len(new) - 1][0] if len(old) >= len(new) else 0) + (not suffix)
