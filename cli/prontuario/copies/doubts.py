"""Warn on the steps of an answer whose provisions read otherwise in the user's copy.

Fingerprints are stored at import, so this only looks up the few that the answer cites.
"""

from msgspec.structs import replace

from prontuario.answer import Answer, AnswerStep
from prontuario.base.rulebook import RuleBook
from prontuario.copies import store
from prontuario.errors import ProntuarioError
from prontuario.model import Text

_CHANGED = Text(
    "Nella tua copia {0} è diverso dal testo su cui si basa questo passo: leggilo con «prontuario show {0}».",
    "In your copy {0} has changed from the text that this step rests on: read it with «prontuario show {0}».",
)
_REMOVED = Text(
    "Nella tua copia manca {0}, su cui si basa questo passo: vedi «prontuario diff».",
    "Your copy lacks {0}, which this step rests on: see «prontuario diff».",
)
_UNCHECKED = Text("Passi non confrontati con la tua copia: {}.", "The steps were not checked against your copy: {}.")


def with_doubts(answer: Answer, book: RuleBook) -> Answer:
    try:
        imported = store.fingerprints(dict.fromkeys(cite for step in answer.steps for cite in provisions_of(step)))
    except ProntuarioError as error:
        return replace(answer, warnings=(*answer.warnings, _UNCHECKED[answer.language].format(error)))
    warnings = {
        cite: (_CHANGED if imported[cite] else _REMOVED)[answer.language].format(cite)
        for cite, encoded in book.fingerprints.some(imported).items()
        if encoded != imported[cite]
    }

    def warned(step: AnswerStep) -> AnswerStep:
        return replace(step, warnings=(*step.warnings, *(warnings[c] for c in provisions_of(step) if c in warnings)))

    return replace(answer, steps=tuple(map(warned, answer.steps))) if warnings else answer


def provisions_of(step: AnswerStep) -> list[str]:
    """The provisions that a step cites, without their letters, then those that its formulas come from."""
    cites = [*step.cites, *(formula.cites[0] for formula in step.wording)]
    return list(dict.fromkeys(" ".join(cite.split()[:2]) for cite in cites))
