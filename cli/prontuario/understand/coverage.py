"""Whether the books govern a question at all."""

from math import log, log1p

from prontuario.understand.question import Question
from prontuario.understand.ranking import Candidate, Features, Ranking
from prontuario.understand.weights import OUTSIDE_WEIGHTS
from prontuario.walk.knowledge import Knowledge

FEW_WORDS = 4
_AMPLE_SCORE = 16.0
_MOST_LEANING = 2


def is_outside(question: Question, ranking: Ranking, best: Candidate, knowledge: Knowledge) -> bool:
    if foreign_words(question):
        return True
    signs = outside_signs(question, ranking, best, knowledge)
    is_all_ours = best.features["coverage"] > 0.99 and not signs["unknown share"] and not signs["leaning words"]
    if is_all_ours and len(ranking.rarities) <= FEW_WORDS:
        return False  # "segnale rosso" scores little only because it is short
    return sum(OUTSIDE_WEIGHTS[name] * value for name, value in signs.items()) > 0


def outside_signs(question: Question, ranking: Ranking, best: Candidate, knowledge: Knowledge) -> Features:
    unknown = len(unknown_words(question))
    length = max(len(ranking.rarities) + unknown, 1)
    leaning = {min(mention) for mention in leaning_words(question)}
    return {
        "always": 1.0,
        "score": min(best.score, _AMPLE_SCORE),
        **{name: best.features[name] for name in ("word share", "cue", "facts used")},
        "facts stated": log1p(len(knowledge.stated)),
        "length": log(length),
        "unknown share": unknown / length,
        "leaning words": min(len(leaning), _MOST_LEANING),
    }


def unknown_words(question: Question) -> list[int]:
    """The positions of the unknown words that could name a subject."""
    return sorted(p for p in question.unknown if not question.is_a_name(p) and len(question.tokens[p].text) > 2)


def foreign_words(question: Question) -> list[frozenset[int]]:
    """The mentions of subjects that the books do not govern."""
    return [span.positions for term, span in question.mentions if term.outside and not span.negators]


def leaning_words(question: Question) -> list[frozenset[int]]:
    """The mentions of things that are mostly other books' subjects."""
    return [span.positions for term, span in question.mentions if term.leans_outside]
