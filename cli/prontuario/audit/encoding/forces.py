"""Whether a step obliges, forbids or permits: against its own words, and against the book's."""

import re
from collections.abc import Iterator

from prontuario.audit.checks import Flaw, check, quoted
from prontuario.audit.encoding.clauses import Clause, clauses
from prontuario.audit.encoding.moods import is_ban, is_ceiling, is_order, opens_with_ban, verb_of
from prontuario.audit.evidence import Evidence
from prontuario.audit.vocabulary import roots
from prontuario.copies.records import Modal, Passage
from prontuario.model import Force, Step

_SUBORDINATE = re.compile(r"\b(?:che|cui|quali|quando|qualora|ove|se)\b(?: [^\s,;:]+){0,9} $", re.I)
_OF_A_THING = re.compile(
    r"(?: (?:\w+mente|sempre|però|comunque))* "
    r"(?:essere|venire|risultare|trovarsi|avere|portare|presentare|considerarsi|intendersi)\b"
)
_NO_MEASURE = re.compile(r"^non d\w+ adottare[^;.]*\balcun provvedimento")
"""It reads as a ban, and means that nothing is required."""
_PERMISSION = re.compile(
    r"\b(?:può|poss[aoi]|potr|ammess|ammett|consent|perme[st]|facolt|autorizz|opportun|bast[ae]|salvo|derog|eventual"
    r"|via libera|in alternativa|non occorre)",
    re.I,
)
_MAY = re.compile(r"(?<!non )(?<!che )\b(?:può|possono|potrà|potranno)\b")
_DUTY = re.compile(
    r"\b(?:dev[eo]|debb|dovr|obblig|occorr|necessari|tenut[oi]|va |vanno |(?!potr)\w+r(?:à|anno)\b)", re.I
)
_ONLY = re.compile(r"\b(?:solo|soltanto|esclusivamente|purché)\b")
_ALTERNATIVE = re.compile(r"\bin alternativa\b", re.I)
_GOVERNED = re.compile(
    r"(?<!non )\b(?:(?P<may>può|possono|potrà|potranno)|deve|devono|debbono|dovrà|dovranno)"
    r"(?:,[^,]{1,80},)?(?: (?:essere|venire|anche|sempre|però|comunque|inoltre|\w+mente))* (?P<verb>\w+)"
)
_AS_GOOD = 0.6
"""A sentence may be a step's source if it has this much of what the best sentence has of the step's words."""
_AS_NEAR = 0.8
"""The same for a clause."""
_PROVISO = re.compile(r"\b(?:solo|soltanto) (?:dopo|se|quando|previ)|purché")


@check("kb", "error", "Mend the pr:force, or reword the step so that it reads as its force says.")
def force_against_words(evidence: Evidence) -> Iterator[Flaw]:
    for step in evidence.steps.values():
        text = step.text
        if step.force == "must-not" and not is_ban(text):
            reading = "forbids nothing"
        elif step.force in ("must", "may") and opens_with_ban(text) and not is_ceiling(text):
            reading = "is a ban"
        elif step.force == "info" and is_order(text):
            reading = "is an order"
        else:
            continue
        yield Flaw(step.provisions, f"The force is {step.force}, and {quoted(text.en)} {reading}.", (f"s:{step.name}",))


@check("kb", "error", "Add a step of that force, or mend the force of one.", needs_text=True)
def force_not_encoded(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        steps = evidence.steps_under(provision)
        unmet = [modal for modal in binding(passage) if not any(_meets(step, modal, passage) for step in steps)]
        for force, modal in {modal.force: modal for modal in reversed(unmet)}.items():
            message = f"No step is a {force}, and the book says {quoted(_from(modal, passage))}"
            yield Flaw((provision.cite,), message, detail=force)


@check("kb", "error", "Mend the pr:force: «può» permits, «deve» obliges.", needs_text=True)
def force_not_in_book(evidence: Evidence) -> Iterator[Flaw]:
    for step in evidence.steps.values():
        if step.force in ("must", "may") and all(cite in evidence.passages for cite in step.provisions):
            source = _source(step, evidence)
            if (_book_force(step, source) or _clause_force(step, evidence)) not in (None, step.force):
                message = (
                    f"{quoted(step.text.en)} is a {step.force}, which the book does not bear out: {quoted(source)}"
                )
                yield Flaw(step.provisions, message, (f"s:{step.name}",))


def binding(passage: Passage) -> Iterator[Modal]:
    """The duties and bans of main clauses. "The signal that the train must obey" lays down nothing."""
    for modal in passage.modals:
        sentence = passage.sentences[modal.sentence]
        starts = (match.start() for match in re.finditer(rf"\b{re.escape(modal.written)}\b", sentence))
        binds = modal.force in ("must", "must-not") and not _NO_MEASURE.search(_from(modal, passage))
        if binds and any(not _SUBORDINATE.search(sentence[:at]) for at in starts):
            yield modal


def _from(modal: Modal, passage: Passage) -> str:
    sentence = passage.sentences[modal.sentence]
    return sentence[max(sentence.find(modal.written), 0) :]


def _meets(step: Step, modal: Modal, passage: Passage) -> bool:
    """What a thing must be like may be told as a fact or as a ban, and a speed limit as a duty."""
    if step.force == modal.force:
        return True
    if modal.force == "must-not":
        return step.force == "must" and is_ceiling(step.text)
    said = _from(modal, passage)
    passive = _OF_A_THING.match(said, len(modal.written)) or said.startswith(("va ", "vanno "))
    return step.force in ("info", "must-not") and bool(passive)


def _source(step: Step, evidence: Evidence) -> str:
    """The sentences that the step most likely comes from, the likeliest first."""
    words = roots(step.text.it)
    sentences = [sentence for cite in step.provisions for sentence in evidence.passages[cite].sentences]
    shares = {sentence: evidence.vocabulary.share(words, roots(sentence)) for sentence in sentences}
    ranked = sorted(shares, key=lambda sentence: -shares[sentence])
    return " ".join(sentence for sentence in ranked if shares[sentence] >= _AS_GOOD * shares[ranked[0]])


def _book_force(step: Step, source: str) -> Force | None:
    """By the modal verb on the step's own verb, else by the source's other words. "May only if" is both."""
    verb = verb_of(step.text)
    governing = {match["may"] is None for match in _GOVERNED.finditer(source) if verb and roots(match["verb"]) & verb}
    limited = _ONLY.search(step.text.it) or _ONLY.search(source)
    if not _PERMISSION.search(source) or (governing == {True} and not _ALTERNATIVE.search(source)):
        return "must"
    if not limited and (governing == {False} or (_MAY.search(source) and not _DUTY.search(source))):
        return "may"
    return None


def _clause_force(step: Step, evidence: Evidence) -> Force | None:
    """Where the sentences both oblige and permit: by the clause nearest to the step, unless another disagrees
    that is nearly as near, or has the step's verb."""
    words = roots(step.text.it)
    sentences = (sentence for cite in step.provisions for sentence in evidence.passages[cite].sentences)
    shares = {part: evidence.vocabulary.share(words, roots(part.text)) for s in sentences for part in clauses(s)}
    nearest = max(shares, key=lambda part: shares[part], default=None)
    if nearest is None or not shares[nearest]:
        return None
    verb = verb_of(step.text)
    rivals = (part for part in shares if shares[part] >= _AS_NEAR * shares[nearest] or verb & roots(part.text))
    forces = {part.force for part in rivals if part.force}
    if forces != {nearest.force} or nearest.force == "info":
        return None
    return None if nearest.force == "may" and _may_bring_duties(nearest, step, evidence) else nearest.force


def _may_bring_duties(permission: Clause, step: Step, evidence: Evidence) -> bool:
    """A permission's provisos are duties, and so is the manner of using one that another step grants."""
    if _ONLY.search(step.text.it) or _PROVISO.search(permission.text):
        return True

    def likeness(one: Step) -> float:
        return evidence.vocabulary.likeness(roots(one.text.it), roots(permission.text))

    others = (one for cite in step.provisions for one in evidence.steps_under(evidence.provisions[cite]))
    return any(one.name != step.name and one.force == "may" and likeness(one) >= likeness(step) / 2 for one in others)
