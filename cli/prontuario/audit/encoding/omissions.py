"""Traces of a step that is missing: something in the book, the summary or a procedure that no step answers to."""

import re
from collections.abc import Iterator
from itertools import pairwise

from prontuario.audit.checks import Flaw, check, quoted
from prontuario.audit.encoding.forces import binding
from prontuario.audit.evidence import Evidence
from prontuario.audit.vocabulary import Vocabulary, roots
from prontuario.copies.records import Passage
from prontuario.model import LANGUAGES, Language, Phase, Provision
from prontuario.walk.labels import label

_ECHO = 0.2
"""The share of a sentence's words under which the steps do not tell it."""
_SUMMARY_ECHO = 0.3
"""Higher, for summaries and steps are both in our words."""
_LONG_SENTENCE, _LONG_STATEMENT = 11, 4
"""With fewer words, a paraphrase may well share none."""
_STOP = re.compile(r"(?<=[a-zà-ù)\d]{2})\. |; ")
_POINTER = re.compile(r"\d\.\d+\.\d|\b(?:comm[ai]|art\.|articol[oi]|punt[oi]) \d")
_ITEM = re.compile(r"^([a-z])\)", re.M)
_LETTERS = re.compile(r"\b([a-z])\)(?:[-\u2013]([a-z])\))?")
_REMEDY = "Add the step, or list under the provision the step that says it."


@check("kb", "warning", _REMEDY, needs_text=True)
def duty_without_step(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        yield from _untold(provision, passage, sorted(_duties(passage)), evidence)


@check("kb", "warning", _REMEDY, needs_text=True)
def sentence_without_step(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        long = {place for place, sentence in enumerate(passage.sentences) if len(roots(sentence)) >= _LONG_SENTENCE}
        permissions = {modal.sentence for modal in passage.modals if modal.force == "may"}
        yield from _untold(provision, passage, sorted((long | permissions) - _duties(passage)), evidence)


@check("kb", "warning", _REMEDY)
def summary_without_step(evidence: Evidence) -> Iterator[Flaw]:
    provisions = evidence.provisions.values()
    weights = {language: Vocabulary(one.summary[language] for one in provisions) for language in LANGUAGES}
    for provision in (one for one in provisions if one.steps):
        ours = {language: _words(provision, language, evidence) for language in LANGUAGES}
        for place, said in enumerate(_statements(provision), 1):
            echo = max(weights[language].share(roots(said[language]), ours[language]) for language in said)
            if echo < _SUMMARY_ECHO and len(roots(said["it"])) >= _LONG_STATEMENT and not _POINTER.search(said["it"]):
                message = f"Its summary says {quoted(said['en'])}, and its steps have few of those words."
                yield Flaw((provision.cite,), message, detail=str(place))


@check("kb", "warning", "Add the step, or give its pr:item to the step that says it.", needs_text=True)
def item_without_step(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        items = " ".join(s.item or "" for s in evidence.steps_under(provision) if s.provisions[0] == provision.cite)
        spans = [(first, last or first) for first, last in _LETTERS.findall(items)]
        for letter in _ITEM.findall(passage.text):
            if spans and not any(first <= letter <= last for first, last in spans):
                yield Flaw((provision.cite,), f"Its other letters have steps, and {letter}) has none.", detail=letter)


@check("kb", "warning", "Add the steps of the phase, or take it out of pr:steps.")
def empty_phase(evidence: Evidence) -> Iterator[Flaw]:
    for name in evidence.book.procedures:
        for item, following in pairwise([*evidence.book.procedures[name].items, None]):
            if isinstance(item, Phase) and (following is None or isinstance(following, Phase)):
                yield Flaw((), f"Nothing stands under {quoted(item.label.en)}.", (f"proc:{name}",), item.label.en)


def _duties(passage: Passage) -> set[int]:
    return {modal.sentence for modal in binding(passage)}


def _untold(provision: Provision, passage: Passage, places: list[int], evidence: Evidence) -> Iterator[Flaw]:
    ours = _words(provision, "it", evidence) if places else frozenset()
    for place in places:
        sentence = passage.sentences[place]
        refers = any(reference.written in sentence for reference in passage.references)
        if ours and not refers and evidence.vocabulary.share(roots(sentence), ours) < _ECHO:
            message = f"Its steps have few of the words of sentence {place + 1}: {quoted(sentence)}"
            yield Flaw((provision.cite,), message, detail=str(place + 1))


def _statements(provision: Provision) -> list[dict[Language, str]]:
    """The summary's sentences, each in both languages; the whole of it where the two do not run in step."""
    italian, english = (_STOP.split(provision.summary[language]) for language in LANGUAGES)
    if len(italian) != len(english):
        italian, english = [provision.summary.it], [provision.summary.en]
    return [{"it": it, "en": en} for it, en in zip(italian, english, strict=True)]


def _words(provision: Provision, language: Language, evidence: Evidence) -> frozenset[str]:
    """Those of its steps, with their formulas and conditions."""
    texts = []
    for step in evidence.steps_under(provision):
        texts.append(step.text[language])
        texts += [formula for name in step.wordings for formula in evidence.nodes.strings(f"w:{name}", "pr:formula")]
        texts += [label(claim, evidence.nothing_known.facts, language) for claim in evidence.claims_on[step.name]]
    return frozenset[str]().union(*map(roots, texts))
