"""The text of a PDF, page by page, without what stands in the side margins."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from prontuario.errors import InputError

MAX_PAGES = 2000
_PAGE_BREAK = "\n\f\n"
_LINE_END_HYPHENS = (0x02, 0xFFFE)
_HANGING_NUMBER = re.compile(r"[\d.]+(?: ?(?:bis|ter)\.)?|[a-z]\)|\W")
_SLACK = 3.0


@dataclass(slots=True)
class _Run:
    """Characters that follow each other on a line."""

    left: float
    right: float
    bottom: float
    height: float
    text: str


class Pdf:
    def __init__(self, content: bytes, name: str) -> None:
        self._name = name
        self._pages: list[list[_Run]] = []
        with self._errors_named():
            self._document = pdfium.PdfDocument(content)
            if b"%%EOF" not in content[-65536:]:
                raise InputError(f"{name} is a broken PDF: its end is missing")
            if len(self) > MAX_PAGES:
                raise InputError(f"{name} has {len(self):,} pages; the most is {MAX_PAGES:,}")
            if not any(page.get_textpage().count_chars() for page in self._document):
                raise InputError(f"{name} has no text: it looks like a scan, which needs OCR first")

    def __len__(self) -> int:
        return len(self._document)

    def text(self, last: int, advance: Callable[[float], None] = lambda share: None) -> str:
        """The text up to page `last`. `advance` hears the share of the pages that has been read."""
        pages = self._pages
        with self._errors_named():
            for index in range(len(pages), min(last, len(self))):
                with closing(self._document[index]) as page:
                    pages.append(list(_runs(page.get_textpage())))
                advance(len(pages) / len(self))
        # Facing pages may mirror their margins.
        columns = [_column([run for page in pages[side::2] for run in page]) for side in (0, 1)]
        return _PAGE_BREAK.join(_page_text(_in_column(page, columns[index % 2])) for index, page in enumerate(pages))

    @contextmanager
    def _errors_named(self) -> Iterator[None]:
        try:
            yield
        except pdfium.PdfiumError as error:
            if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
                raise InputError(f"{self._name} is an encrypted PDF; save a copy without the password") from None
            raise InputError(f"{self._name} is a broken PDF, and cannot be read") from None


def _runs(page: pdfium.PdfTextPage) -> Iterator[_Run]:
    handle, box, run = page.raw, raw.FS_RECTF(), None
    for index in range(page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        character = "-" if code in _LINE_END_HYPHENS else chr(code) if code < 0xD800 or 0xDFFF < code < 0x110000 else ""
        if character.isspace() or not raw.FPDFText_GetLooseCharBox(handle, index, box):
            if run:
                run.text += " "
            continue
        if run and abs(box.bottom - run.bottom) < run.height / 2 and -run.height < box.left - run.right < run.height:
            run.text += character
            run.right = box.right
        else:
            if run:
                yield run
            run = _Run(box.left, box.right, box.bottom, max(box.top - box.bottom, 1.0), character)
    if run:
        yield run


def _column(runs: Sequence[_Run]) -> tuple[float, float]:
    """The edges of the main column: where its long lines start and end, a few odd ones aside."""
    if not runs:
        return 0.0, 0.0
    widths = sorted(run.right - run.left for run in runs)
    long = [run for run in runs if run.right - run.left >= 0.6 * widths[len(widths) * 9 // 10]]
    odd = len(long) // 10
    return sorted(run.left for run in long)[odd], sorted(run.right for run in long)[-1 - odd]


def _in_column(page: Sequence[_Run], usual: tuple[float, float]) -> list[_Run]:
    own = _column(page)
    # A page whose own lines are as long as the usual ones may have been set further to one side.
    left, right = (min(own[0], usual[0]), max(own[1], usual[1])) if _width(own) > _width(usual) / 2 else usual
    return [
        run
        for run in page
        if (run.left < right and run.right > left + _SLACK) or _HANGING_NUMBER.fullmatch(run.text.strip())
    ]


def _width(column: tuple[float, float]) -> float:
    return column[1] - column[0]


def _page_text(runs: Sequence[_Run]) -> str:
    """The lines from the top down, with an empty one at each wide gap."""
    lines: list[list[_Run]] = []
    for run in sorted(runs, key=lambda run: -run.bottom):
        if lines and lines[-1][0].bottom - run.bottom < run.height * 0.6:
            lines[-1].append(run)
        else:
            lines.append([run])
    height = median(run.height for run in runs) if runs else 0
    gaps = [0.0, *(above[-1].bottom - below[-1].bottom for above, below in pairwise(lines))]
    return "\n".join(
        "\n" * (gap > 1.7 * height) + " ".join(run.text.strip() for run in sorted(line, key=lambda run: run.left))
        for gap, line in zip(gaps, lines, strict=False)
    )
