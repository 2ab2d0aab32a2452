"""Decide what a question is about: one situation, a few that it could be, too many to tell, or none of ours."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS
from prontuario.understand.coverage import FEW_WORDS, is_outside
from prontuario.understand.question import Question
from prontuario.understand.ranking import Candidate, Ranking
from prontuario.walk.knowledge import Knowledge

CLEAR_LEAD = 2.0
"""A procedure that trails by less is the one meant about one time in ten, or more."""
MOST_READINGS = 3
INHERITED = 1.5
"""What a procedure loses when it stands in for a member of its family that the facts rule out."""
_OUT_OF_SIGHT = 7.0
"""A member of the family that trails by more is about something else than the question."""
_CANDIDATES = 5
_WORTH_A_LOOK = 4.0


class Selection(NamedTuple):
    verdict: Literal["found", "ambiguous", "not-covered"]
    readings: tuple[tuple[str, ...], ...]
    """Each reading is the procedures that apply together, or that differ only by an open fact."""
    nearest: tuple[str, ...]
    """The procedures to offer in place of an answer or, if they came close, after it."""


def select(question: Question, ranking: Ranking, knowledge: Knowledge, book: RuleBook) -> Selection:
    standing = _standing(ranking, book)
    nearest = tuple(candidate.outline.name for candidate in standing[:_CANDIDATES])
    if not standing or is_outside(question, ranking, standing[0], knowledge):
        return Selection("not-covered", (), nearest)
    is_terse = len(ranking.rarities) <= FEW_WORDS
    # A few words stand in many procedures, and score alike there. Then only a cue tells them apart.
    rivals = [c for c in standing if c.features["cue"]] if is_terse and standing[0].features["cue"] else standing
    readings: list[tuple[str, ...]] = []
    covered: set[str] = set()
    for candidate in rivals:
        if candidate.score < standing[0].score - CLEAR_LEAD:
            break
        if candidate.outline.name not in covered:
            group = _with_family(candidate, ranking, knowledge, book)
            readings.append(tuple(name for name in group if name not in covered))
            covered.update(group, *(book.outlines[name].reaches for name in group))
    tied = sum(candidate.score > standing[0].score - CLEAR_LEAD / 2 for candidate in rivals)
    if min(len(readings), tied) > (MOST_READINGS if is_terse else 2 * MOST_READINGS):
        return Selection("ambiguous", (), nearest)
    close = (c.outline.name for c in standing if c.score > standing[0].score - _WORTH_A_LOOK)
    others = [*(names[0] for names in readings[MOST_READINGS:]), *(name for name in close if name not in covered)]
    return Selection("found", tuple(readings[:MOST_READINGS]), tuple(others[:MOST_READINGS]))


def _standing(ranking: Ranking, book: RuleBook) -> list[Candidate]:
    """The candidates that the facts allow. One that they rule out speaks for the rest of its family."""
    best = {candidate.outline.name: candidate for candidate in ranking.candidates if not candidate.ruled_out}
    for fallen in ranking.candidates[:_CANDIDATES]:
        if fallen.ruled_out:
            for outline in book.outlines.some(fallen.outline.siblings).values():
                heir = best.get(outline.name) or ranking.candidate(outline)
                if not heir.ruled_out:
                    best[outline.name] = heir._replace(score=max(heir.score, fallen.score - INHERITED))
    return sorted(best.values(), key=lambda candidate: -candidate.score)


def _with_family(chosen: Candidate, ranking: Ranking, knowledge: Knowledge, book: RuleBook) -> Sequence[str]:
    """The procedure with the members of its family that hold too or, if its own trigger is open, that may hold."""
    settled = knowledge.residue(chosen.outline.trigger) == ALWAYS
    members = [chosen.outline.name]
    for outline in book.outlines.some(chosen.outline.siblings).values():
        holds = knowledge.residue(outline.trigger) == ALWAYS
        sibling = ranking.candidate(outline)
        if not sibling.ruled_out and (holds or (not settled and sibling.score > chosen.score - _OUT_OF_SIGHT)):
            members.append(outline.name)
    return members if settled else sorted(members, key=lambda name: book.outlines[name].number)
