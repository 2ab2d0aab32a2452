"""Take the page out of a text: odd characters, headers, side headings, split words and line ends.

A copy may be wrapped anyhow, so line ends count as evidence and nothing depends on them alone.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from prontuario.copies.records import CUT

PAGE = "\f"
RULE = "\v"
"""Stands for the line that is drawn over a page's footnotes."""

_CHARACTERS = str.maketrans(
    {"\u2028": "\n", "\u2029": "\n", "\x85": "\n", "\v": "\n", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"}
)
_REWRITES = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in (
        (r"\xad(?= *$)", "-"),
        (r"\x1b\[[\d;]*[A-Za-z]", ""),
        (r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]", ""),
        # A code page without the book's bullets and dashes leaves a question mark for each.
        (r"[\u2010-\u2015\u2212\u23af•■▪●◦\ue000-\uf8ff]|(?<!\S)[?\ufffd](?!\S)", "-"),
        (r"^(?: {30,}| *_{5,} *)$(?=\s{1,9}\(?\d)", RULE),
        (r"[^\S\n\f\v]+", " "),
        (r"^ | $", ""),
        (r"^#{1,6} ", ""),
        (r"(?<![\w*])(\*\*?)(?=[^\W_])([^*]{1,400})\1", r"\2"),
        (r"\[\.\.\.\]", CUT),
        (r"\n{3,}", "\n\n"),
    )
]
_PAGE_NUMBER = re.compile(
    r"^(?:- ?\d{1,4} ?-|(?:.{0,70}[-|] )?Pag(?:ina|\.|e) \d+(?: ?(?:di|of|/) ?\d+)?)$", re.M | re.I
)
_NEVER_FURNITURE = re.compile(rf"Art\. ?0|0\.|{re.escape(CUT)}|{RULE}")
_EDGE_LINES = 3
_SPLIT_WORD = re.compile(r"(?<![^\W\d_])([^\W\d_]++)-[ \n]++(?=([^\W\d_]+))")
_SPLIT_BY_CUT = re.compile(rf"(?<=[a-zà-ù])-\s+{re.escape(CUT)}\s+([a-zà-ù]\S*)")
_COMPOUND = re.compile(r"(?<![^\W\d_])[^\W\d_]++-[^\W\d_]+")
_BREAK = re.compile(rf"[ \n]*(?:[{PAGE}{RULE}]|{re.escape(CUT)}|\Z)")
_MARGIN_LINE = rf"[^\n{PAGE}{RULE}\[]{{1,22}}$(?<![a-z.][.;])"
_MARGIN_NOTE = re.compile(
    rf"^(?=[A-Z](?:[a-z]|\.)){_MARGIN_LINE}(?:\n+{_MARGIN_LINE}){{1,30}}+(?=\n+(?:{PAGE}|{re.escape(CUT)}))",
    re.MULTILINE,
)
_NARROW_COLUMN = 44
_ITEM = re.compile(r"- |[a-z]\) ")
_STOP = re.compile(r"(?:[:;]|[^\W\d]{3}\.|[\d.)»”\]]\.)(?<!mod\.)(?<!art\.)(?: ?\[[\d…]+\])*$")
_SHORT_LINE = 48


def normalised(text: str) -> str:
    """Plain characters and single spaces, without the headers and footers that any book may have."""
    text = unicodedata.normalize("NFC", text).translate(_CHARACTERS)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    pages = _without_running_lines([page for page in _PAGE_NUMBER.sub(PAGE, text).split(PAGE) if page.strip()])
    # A copy with cuts was made from other pages than these, and the cuts show where those ended.
    return _unsplit(("\n" if CUT in text else f"\n{PAGE}\n").join(pages))


def _without_running_lines(pages: Sequence[str]) -> list[str]:
    """Drop the first and last lines that recur on a third of the pages, their numbers aside."""
    pages = [page.strip(" \n") for page in pages]
    for _ in range(_EDGE_LINES):
        heads = _recurring([page.partition("\n")[0] for page in pages])
        feet = _recurring([page.rpartition("\n")[2] for page in pages])
        pages = [page.partition("\n")[2] if head else page for page, head in zip(pages, heads, strict=True)]
        pages = [page.rpartition("\n")[0] if foot else page for page, foot in zip(pages, feet, strict=True)]
        pages = [page.strip(" \n") for page in pages]
    return pages


def _recurring(lines: Sequence[str]) -> list[bool]:
    shapes = [re.sub(r"\d+", "0", line) for line in lines]
    counts = Counter(shape for shape in shapes if not _NEVER_FURNITURE.fullmatch(shape))
    return [counts[shape] >= max(2, len(shapes) / 3) for shape in shapes]


def _unsplit(text: str) -> str:
    """Join the words split at a line's end. One that has its hyphen elsewhere in the text keeps it."""
    compounds = {word.lower() for word in _COMPOUND.findall(text)}

    def joined(match: re.Match[str]) -> str:
        head, tail = match.groups()
        if f"{head}-{tail}".lower() in compounds:
            return head + "-"
        return head if tail[0].islower() or (head.isupper() and tail.isupper()) else match[0]

    return _SPLIT_WORD.sub(joined, text)


def line_width(text: str) -> int:
    lengths = sorted(len(line) for line in text.split("\n") if line)
    return lengths[len(lengths) * 3 // 4] if lengths else 0


class SideHeadings:
    """Removes a book's known headings where they cannot be part of a sentence: alone, in a row, or before a break."""

    def __init__(self, headings: Iterable[str]) -> None:
        spelt = [r"[\s.'’]*".join(map(re.escape, re.sub(r"[\s.'’]", "", heading))) for heading in headings]
        one = rf"(?:{'|'.join(sorted(spelt, key=len, reverse=True)) or '(?!)'})\.?(?!\S)"
        self._run = re.compile(rf"(?<!\S){one}(?P<more>(?:\s+{one})*)")

    def removed(self, text: str) -> str:
        def stands_apart(run: re.Match[str]) -> bool:
            on_own_lines = text[run.start() - 1] == text[run.end() : run.end() + 1] == "\n"
            return bool(on_own_lines or run["more"] or _BREAK.match(text, run.end()))

        return self._run.sub(lambda run: "" if stands_apart(run) else run[0], text)


def without_margin_notes(text: str, width: int) -> tuple[str, list[str]]:
    """The text without the stacks of very short lines that end its pages, and what they said."""
    if width < _NARROW_COLUMN:
        return text, []
    return _MARGIN_NOTE.sub("", text), [" ".join(note.split()) for note in _MARGIN_NOTE.findall(text)]


def paragraphs(text: str, width: int) -> str:
    """A line to each paragraph, list item or row of a table."""
    text = re.sub(rf"\s*[{PAGE}{RULE}]\s*", "\n", text)
    text = _SPLIT_BY_CUT.sub(rf"\1 {CUT}", re.sub(r"(?<=[a-zà-ù])-\n+(?=[a-zà-ù])", "", text))
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    return "".join(_joined(lines, min(_SHORT_LINE, width // 2))).strip()


def _joined(lines: Sequence[str], short: int) -> Iterator[str]:
    before = ""
    for line in lines:
        if line == CUT or line[0] in ",;.":
            yield f" {line}" if line == CUT else line
            before = before or line
            continue
        closed = bool(_STOP.search(before[-30:]))
        if _ITEM.match(line):
            opens = closed or before.endswith((".", ",")) or len(before) < short
        else:
            title = before.isupper() and not line.isupper() and len(before) > 12
            opens = not line.lstrip("(")[:1].islower() and (closed or title or len(before) < short)
        yield ("\n" if opens else " ") + line
        before = line
