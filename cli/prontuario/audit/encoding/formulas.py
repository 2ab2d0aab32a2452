"""Each formula against the provisions that print it, letter for letter."""

import re
from collections.abc import Iterator, Sequence

from prontuario.audit.checks import Flaw, check, quoted
from prontuario.audit.evidence import Evidence, node_of
from prontuario.copies.records import CALL, CUT
from prontuario.model import Choice, Gap, Note, Piece, Wording

_TYPOGRAPHY = str.maketrans("’‘“”«»º", '\'\'""""°')
_TOKEN = re.compile(r"\w+|[^\w\s]")
_EDGE = " .,;:"
_BLANK = r"(?:[\W_]|\([^()]{0,80}\))*?"
"""How a book prints a blank: dots or nothing at all, perhaps with a hint in brackets."""
_ASIDE = r"[\s\S]{0,400}?"
"""What stands between the parts of a formula that has alternatives: those, and the instructions for choosing."""
_OFFERED = r"[^\w\s']|\n|\b(?:oppure|ovvero|od?)\b"
"""What a book sets before an alternative."""
_OPENING, _CLOSING = r"(?:^|(?<=[\"(\[:\n])|(?<=[:\-)\"] ))", r"(?=\s*(?:$|[^\w\s]|\n))"


@check(
    "kb", "error", "Copy the formula from the book again; record a slip of the book as a pr:Erratum.", needs_text=True
)
def formula_differs(evidence: Evidence) -> Iterator[Flaw]:
    for wording in evidence.book.wordings.values():
        errata = list(evidence.book.notes.some(wording.notes).values())
        for cite in wording.cites:
            if cite in evidence.passages:
                text = _mended(evidence.passages[cite].full_text, errata)
                nodes = (f"w:{wording.name}", node_of(cite))
                missing = [run for run in _runs(wording.pieces) if not re.search(_literal(run), text)]
                yield from (Flaw((cite,), f"The book does not print {quoted(run)}.", nodes, run) for run in missing)
                if not missing and (fault := _misplaced(wording, text)):
                    yield Flaw((cite,), fault, nodes)


def _mended(text: str, errata: Sequence[Note]) -> str:
    for erratum in errata:
        if erratum.printed and erratum.mended:
            text = text.replace(erratum.printed, erratum.mended)
    return CALL.sub("", text).replace(CUT, "").translate(_TYPOGRAPHY)


def _misplaced(wording: Wording, text: str) -> str | None:
    for pieces in _sequences(wording.pieces):
        if not re.search(_pattern(pieces), text):
            return "The book prints these words in another order, or has others between them."
    for lead, pieces in _alternatives(wording.pieces):
        if not re.search(rf"(?:{_OFFERED}|{re.escape(lead)}\b)\s*{_pattern(pieces)}", text):
            return f"The book does not offer {quoted(next(_runs(pieces)))} there."
    if not re.search(_pattern(wording.pieces, whole=True), text):
        return "The book's formula starts earlier or ends later."
    return None


def _runs(pieces: Sequence[Piece]) -> Iterator[str]:
    for sequence in _sequences(pieces):
        yield from (piece.strip(_EDGE) for piece in sequence if isinstance(piece, str) and piece.strip(_EDGE))


def _sequences(pieces: Sequence[Piece]) -> Iterator[Sequence[Piece]]:
    """The formula, then each of its alternatives, which a book prints wherever it suits its sentence."""
    yield pieces
    for piece in pieces:
        if isinstance(piece, Choice):
            for option in piece.options:
                yield from _sequences(option.pieces)


def _alternatives(pieces: Sequence[Piece]) -> Iterator[tuple[str, Sequence[Piece]]]:
    """The options that open with words, each with the formula's last word before it."""
    for sequence in _sequences(pieces):
        lead = CUT
        for piece in sequence:
            if isinstance(piece, str) and piece.split():
                lead = piece.split()[-1].translate(_TYPOGRAPHY)
            elif isinstance(piece, Choice):
                yield from ((lead, option.pieces) for option in piece.options if any(_runs(option.pieces[:1])))


def _pattern(pieces: Sequence[Piece], whole: bool = False) -> str:
    kept = [piece for piece in pieces if not isinstance(piece, str) or piece.strip(_EDGE)]
    pattern, between = "", ""
    for piece in kept:
        if isinstance(piece, str):
            pattern += (between if pattern else "") + _literal(piece.strip(_EDGE))
            between = ""
        else:
            between = _BLANK if isinstance(piece, Gap) and between != _ASIDE else _ASIDE
    if whole and kept:
        opening = _OPENING if isinstance(kept[0], str) else ""
        return opening + pattern + (_CLOSING if isinstance(kept[-1], str) else "")
    return pattern


def _literal(run: str) -> str:
    """Spacing and the shape of quotes do not count. Capitals and punctuation do."""
    spaced = r"\s*".join(map(re.escape, _TOKEN.findall(run.translate(_TYPOGRAPHY))))
    return rf"(?<![^\W\d_]){spaced}" + (r"(?!\w)" if run[-1].isalnum() else "")
