"""The graph's cross-references against those of the text."""

import re
from collections.abc import Iterator

from prontuario.audit.checks import Flaw, check
from prontuario.audit.evidence import Evidence, book_of, node_of, section_of
from prontuario.audit.references import is_listed, named, overlap, targets
from prontuario.copies.records import Passage, Reference
from prontuario.model import Provision

_TABLE = re.compile(r"\btab(?:ell[ae]|\.) (\d[ab]?\b(?:(?:,| ed?| o) \d[ab]?\b)*)", re.I)
_PRECEDING = re.compile(r"\b(?:comma|punto|articolo) precedente|precedente (?:comma|punto|articolo)\b(?! \d)")
_THIS_ARTICLE = re.compile(r"\bpresente articolo")


@check("kb", "error", "Add it to eli:cites, pr:citesMissing or pr:citesOutside.", needs_text=True)
def reference_not_encoded(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        for reference in {named(reference): reference for reference in passage.references}.values():
            if not _is_encoded(reference, provision, evidence):
                message = f"The book refers to {named(reference)} («{reference.written}»), and the graph does not."
                yield Flaw((provision.cite,), message, detail=named(reference))


@check("kb", "error", "Make eli:cites name what the book names.", needs_text=True)
def reference_not_in_book(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        for cite in provision.cites:
            printed = any(_leads_to(reference, cite, evidence) for reference in passage.references)
            if not printed and not _is_described(cite, passage, evidence):
                message = f"The graph has it cite {cite}, and its text does not."
                yield Flaw((provision.cite, cite), message, (node_of(provision.cite),), cite)


def _is_encoded(reference: Reference, provision: Provision, evidence: Evidence) -> bool:
    if not reference.outside and any(_leads_to(reference, cite, evidence) for cite in provision.cites):
        return True
    to_own_letter = reference.items and named(reference) == provision.cite
    return bool(to_own_letter) or is_listed(reference, provision.cites_outside + provision.cites_missing)


def _leads_to(reference: Reference, cite: str, evidence: Evidence) -> bool:
    if reference.outside or not reference.official:
        return not reference.outside and named(reference) == cite
    return any(overlap(target.cite, cite) for target in targets(reference, evidence))


def _is_described(cite: str, passage: Passage, evidence: Evidence) -> bool:
    """The text names it otherwise: "(7.1)", "tabella 2", "il comma precedente", "il presente articolo"."""
    text = " ".join(passage.sentences)
    if book_of(cite) != book_of(passage.cite):
        return False
    if f"({cite.partition(' ')[2]})" in text:
        return True
    if cite == section_of(passage.cite):
        return bool(_THIS_ARTICLE.search(text))
    title = _TABLE.match(evidence.passages[cite].text) if cite in evidence.passages else None
    if title and any(title[1].lower() in re.findall(r"\d[ab]?", listed.lower()) for listed in _TABLE.findall(text)):
        return True
    return cite == evidence.before.get(passage.cite) and bool(_PRECEDING.search(text))
