"""Get the text out of a user's file, or say at once why it cannot be had."""

from collections.abc import Callable
from pathlib import Path

from prontuario.errors import InputError
from prontuario.files import decode

MAX_BYTES = 50_000_000
_SAMPLE = 4096


def text_of(path: Path, advance: Callable[[float], None]) -> str:
    """`advance` hears the share of the file that has been read."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES // 1_000_000} MB, the most that can be imported")
    if b"%PDF-" in content[:1024]:
        from prontuario.copies.pdf import pdf_text

        return pdf_text(content, str(path), advance)
    not_text = InputError(f"{path} is neither a PDF nor text in UTF-8, UTF-16 or cp1252")
    try:
        text = decode(content)
    except UnicodeDecodeError:
        raise not_text from None
    if "\x00" in text[:_SAMPLE]:
        raise not_text
    if not text.strip():
        raise InputError(f"{path} is empty")
    return text
