"""Provisions and formulas on their own, as `show` and `wording` print them."""

from collections.abc import Sequence

from prontuario.base.rulebook import RuleBook
from prontuario.catalogue import Entry
from prontuario.citations import shown
from prontuario.model import Language, Text
from prontuario.render.answers import add_formula, editions_line, force_mark
from prontuario.render.page import Page
from prontuario.render.passages import add_text

_REFERENCES = {
    "cites": Text("Rinvia a: ", "Cites: "),
    "cites_outside": Text("Rinvia a testi che non abbiamo: ", "Cites texts that we lack: "),
    "cites_missing": Text("Rinvia a norme che la nostra copia non ha: ", "Cites what our copy does not have: "),
    "cited_by": Text("Richiamato da: ", "Cited by: "),
    "borrowed_from": Text("Ripreso da: ", "Taken from: "),
    "procedures": Text("Procedure: ", "Procedures: "),
}
_COMPILERS = {
    "whole": Text("Aggiunta del compilatore, non vincolante.", "The compiler's own addition, which binds nobody."),
    "part": Text("In parte aggiunta del compilatore.", "Partly the compiler's own addition."),
}
_KINDS = {
    "rule": Text("norma", "rule"),
    "definition": Text("definizione", "definition"),
    "description": Text("descrizione", "description"),
    "table": Text("tabella", "table"),
    "repealed": Text("soppresso", "repealed"),
    "figure": Text("figura", "figure"),
    "pointer": Text("rinvio", "pointer"),
    "not-encoded": Text("non codificato", "not encoded"),
}
_IF = Text("Se {}: ", "If {}: ")
_BLANKS = Text("Da compilare con --fill: ", "To fill with --fill: ")
_ERRATUM = Text("Emendamento: ", "Erratum: ")


def provisions_page(entries: Sequence[Entry], book: RuleBook, language: Language) -> Page:
    page = Page()
    for entry in entries:
        page.gap()
        page.add((shown(entry["cite"], book), "bold underline"), right=_KINDS[entry["kind"]][language])
        if entry["compilers"]:
            page.add((_COMPILERS[entry["compilers"]][language], "yellow"))
        page.add(entry["summary"])
        if entry.get("in_copy"):
            page.gap()
            add_text(page, entry, language)
        _add_steps(page, entry["steps"], language)
        page.gap()
        for note in entry["notes"]:
            page.add(note["text"], lead=(" ! ", "bold yellow"))
        for key, heading in _REFERENCES.items():
            if entry[key]:
                page.add((heading[language], "dim"), ", ".join(entry[key]))
    _add_editions(page, [entry["cite"] for entry in entries], book, language)
    return page


def wordings_page(entries: Sequence[Entry], book: RuleBook, language: Language) -> Page:
    page = Page()
    for entry in entries:
        page.gap()
        cites = ", ".join(shown(cite, book) for cite in entry["cites"])
        page.add((entry["title"], "bold"), f" ({entry['name']})", right=cites)
        add_formula(page, entry["text"], indent=1)
        if entry["blanks"]:
            named = (f"{name} ({book.blanks[name].label[language]})" for name in entry["blanks"])
            page.add((_BLANKS[language] + ", ".join(named), "dim"), indent=3)
        for erratum in entry["errata"]:
            page.add(_ERRATUM[language] + erratum, lead=(" ! ", "bold yellow"))
    _add_editions(page, [cite for entry in entries for cite in entry["cites"]], book, language)
    return page


def _add_steps(page: Page, steps: Sequence[Entry], language: Language) -> None:
    page.gap()
    for step in steps:
        condition = (_IF[language].format(step["if"]) if step["if"] else "", "yellow")
        actors = ("/".join(step["actors"]) + ": ", "bold")
        page.add(condition, actors, *force_mark(step["force"], language), step["text"], lead=" • ")
        for wording in step["wording"]:
            add_formula(page, wording["text"], indent=3)


def _add_editions(page: Page, cites: Sequence[str], book: RuleBook, language: Language) -> None:
    books = book.books.some(cite.split()[0] for cite in cites).values()
    page.gap()
    page.add(*editions_line(((record.code, record.edition[language]) for record in books), language))
