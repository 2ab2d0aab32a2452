"""Reading the user's text files and writing ours."""

import codecs
import os
import re
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from prontuario.errors import InputError, unknown


def write_atomically(path: Path, content: bytes) -> None:
    """Readers see the old file or the new one, never part of either."""
    handle, scratch = tempfile.mkstemp(dir=path.parent, prefix=".partial-")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        mask = os.umask(0)
        os.umask(mask)
        os.chmod(scratch, 0o666 & ~mask)
        os.replace(scratch, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(scratch)
        raise


def format_for(named: str | None, output: Path | None, suffixes: Mapping[str, str]) -> str:
    """The format that is named, else the one that the file's suffix stands for; with no file, the first."""
    formats = list(dict.fromkeys(suffixes.values()))
    implied = suffixes.get(output.suffix.lower()) if output else formats[0]
    chosen = implied if named is None else named.lower()
    if chosen is None:
        raise InputError(f"cannot tell the format of {output}; add --format {'|'.join(formats)}")
    if chosen not in formats:
        raise unknown("format", chosen, formats)
    return chosen


def check_output(path: Path, force: bool) -> None:
    """Refuse a file that the user names for output, before any work is spent on it."""
    if os.path.isdir(path):
        raise InputError(f"{path} is a folder; name a file")
    if not os.path.isdir(path.parent):
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if os.path.isfile(path) and not force:
        raise InputError(f"{path} exists; add --force to overwrite it")


def write_output(path: Path, content: bytes, force: bool) -> None:
    """Write the file that the user names. A link is followed, and a pipe or a device is written to, not replaced."""
    check_output(path, force)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            path.write_bytes(content)
        else:
            write_atomically(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def decode(content: bytes) -> str:
    """Text by its byte-order mark, else as UTF-8, else as cp1252, with plain line ends.

    Guessing by statistics is avoided on purpose: it reads Italian cp1252 as cp1250.
    """
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = content.decode("utf-32")
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16")
    elif content[:200].count(0) > len(content[:200]) // 3:
        text = content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1252")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def ungarbled(text: str, path: Path) -> str:
    """The text, unless one stray byte has made its UTF-8 read as cp1252."""
    if garbled := re.search("Ã[\xa0¨©¬²¹]|â€", text):
        raise InputError(f"{path} mixes encodings: its accents read as {garbled[0]!r}; save it again as UTF-8")
    return text


def read_text(path: Path) -> str:
    try:
        return ungarbled(decode(path.read_bytes()), path)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise InputError(f"{path} is not text in UTF-8, UTF-16 or cp1252") from None
