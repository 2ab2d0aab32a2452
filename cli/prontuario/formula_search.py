"""Find formulas by name, by citation, or by words of their title or text."""

from contextlib import suppress

from prontuario.base.rulebook import RuleBook
from prontuario.citations import resolve
from prontuario.errors import InputError, unknown
from prontuario.model import Wording
from prontuario.understand.tokens import tokenise, uninflected
from prontuario.walk.formulas import spell
from prontuario.walk.knowledge import Knowledge


def find_wordings(text: str, book: RuleBook) -> list[Wording]:
    if text in book.wordings:
        return [book.wordings[text]]
    cites: set[str] = set()
    with suppress(InputError):
        cites = {provision.cite for provision in resolve(text, book)}
    if cites:
        steps = book.steps.some(name for cite in cites for name in book.provisions[cite].steps).values()
        used = {name for step in steps for name in step.wordings}
        found = [w for w in book.wordings.values() if w.name in used or cites.intersection(w.cites)]
        if not found:
            raise InputError(f"{text[:60]} prescribes no formula; `prontuario list wordings` lists them all")
        return found
    wanted = _words(text)
    nothing_known = Knowledge(book.facts)
    found = [
        wording
        for wording in book.wordings.values()
        if wanted
        <= _words(
            " ".join((wording.name, wording.title.it, wording.title.en, spell(wording.pieces, nothing_known, {})))
        )
    ]
    if not wanted or not found:
        raise unknown("formula", text, book.wordings)
    return found


def _words(text: str) -> set[str]:
    return {uninflected(token.text) for token in tokenise(text) if not token.glue}
