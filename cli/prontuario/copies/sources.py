"""Get the text out of a user's file, or say at once why it cannot be had."""

from collections.abc import Callable
from pathlib import Path

from prontuario.errors import InputError
from prontuario.files import decode, ungarbled

MAX_BYTES = 50_000_000
_FIRST_CHARACTERS, _FIRST_PAGES = 1_000_000, 50


class Source:
    """A file that has text. Opening one needs no rule book, and reads no more than its `beginning`."""

    def __init__(self, path: Path) -> None:
        self.path = path
        content = _content(path)
        if b"%PDF-" in content[:1024]:
            from prontuario.copies.pdf import Pdf

            self._pdf = Pdf(content, str(path))
            self.beginning, self.is_long = self._pdf.text(_FIRST_PAGES), len(self._pdf) > _FIRST_PAGES
            self._text = None
        else:
            self._text = _decoded(content, path)
            self.beginning, self.is_long = self._text[:_FIRST_CHARACTERS], len(self._text) > _FIRST_CHARACTERS

    def text(self, advance: Callable[[float], None]) -> str:
        """`advance` hears the share of the file that has been read."""
        return self._text or self._pdf.text(len(self._pdf), advance)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES // 1_000_000} MB, the most that can be imported")
    return content


def _decoded(content: bytes, path: Path) -> str:
    not_text = InputError(f"{path} is neither a PDF nor text in UTF-8, UTF-16 or cp1252")
    try:
        text = decode(content)
    except UnicodeDecodeError:
        raise not_text from None
    if "\x00" in text[:4096]:
        raise not_text
    if not text.strip():
        raise InputError(f"{path} is empty")
    return ungarbled(text, path)
