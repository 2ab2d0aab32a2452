"""A digest of what a provision says, whatever its layout."""

import hashlib
import re
import unicodedata

from prontuario.copies.records import CALL, Passage

_VERSION = 1
_ORDINALS = str.maketrans({"ª": "a", "º": "°"})
_WORDS = re.compile(r"\d+(?:[.,/]\d+)*|[^\W\d_]+|[<>=≤≥+*%‰°]")


def fingerprint(passage: Passage) -> str:
    """Words, numbers and signs count, in the text and its footnotes. Case, spacing, punctuation and cuts do not."""
    text = " ".join([passage.text, *(note.text or "" for note in passage.footnotes)])
    return f"{_VERSION}:{hashlib.sha256(said(text).encode()).hexdigest()[:16]}"


def said(text: str) -> str:
    """Words run together, so that it makes no difference where they were split. Numbers stay apart."""
    words = _WORDS.findall(unicodedata.normalize("NFC", CALL.sub(" ", text)).translate(_ORDINALS).casefold())
    return "".join(f" {word} " if word[0].isdigit() else word for word in words)
