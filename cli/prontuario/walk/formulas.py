"""Spell out a formula: resolve its alternatives and fill its blanks. No word of it is ever composed."""

import re
from collections.abc import Iterator, Mapping

from prontuario.conditions import ALWAYS, NEVER, Condition
from prontuario.model import Choice, Gap, Option, Piece
from prontuario.walk.knowledge import Knowledge

BLANK = "…"


def spell(pieces: tuple[Piece, ...], knowledge: Knowledge, fill: Mapping[str, str]) -> str:
    """What the facts leave open stays in square brackets, with bars between alternatives."""
    text = re.sub(r"\s+", " ", "".join(_spelt(piece, knowledge, fill) for piece in pieces))
    return re.sub(r" (?=[,;.](?:\s|$))", "", text).strip()


def open_conditions(pieces: tuple[Piece, ...], knowledge: Knowledge) -> Iterator[Condition]:
    """The conditions that would settle what `spell` leaves in brackets."""
    for piece in pieces:
        if isinstance(piece, Choice):
            for option, residue in _standing(piece, knowledge):
                if residue is not None and residue != ALWAYS:
                    yield residue
                yield from open_conditions(option.pieces, knowledge)


def _spelt(piece: Piece, knowledge: Knowledge, fill: Mapping[str, str]) -> str:
    if isinstance(piece, str):
        return piece
    if isinstance(piece, Gap):
        return fill.get(piece.blank, BLANK)
    standing = _standing(piece, knowledge)
    texts = [spell(option.pieces, knowledge, fill) for option, _ in standing]
    settled = len(standing) == 1 and (standing[0][1] == ALWAYS or (len(piece.options) > 1 and standing[0][1] is None))
    if not texts:
        return ""
    first = standing[0][0].pieces[:1]
    space = " " if first and isinstance(first[0], str) and first[0].startswith(" ") else ""
    return space + (texts[0] if settled else f"[{' | '.join(texts)}]")


def _standing(choice: Choice, knowledge: Knowledge) -> list[tuple[Option, Condition | None]]:
    """The options that are not ruled out; or just the one that holds."""
    judged = [(option, None if option.when is None else knowledge.residue(option.when)) for option in choice.options]
    holding = [pair for pair in judged if pair[1] == ALWAYS]
    return holding or [pair for pair in judged if pair[1] != NEVER]
