"""The base's contents as plain records: what `list`, `show` and `wording` print."""

from collections.abc import Iterator, Mapping
from typing import Any

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS
from prontuario.model import Language, Provision, Wording
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.labels import label
from prontuario.walk.steps import formula

Entry = dict[str, Any]


def books(book: RuleBook, language: Language) -> Iterator[Entry]:
    cites = list(book.provisions)
    for record in book.books.values():
        yield {
            "code": record.code,
            "title": record.title[language],
            "owner": record.owner,
            "edition": record.edition[language],
            "scope": record.scope[language],
            "provisions": sum(cite.startswith(record.code + " ") for cite in cites),
        }


def roles(book: RuleBook, language: Language) -> Iterator[Entry]:
    return ({"code": role.code, "title": role.label[language]} for role in book.roles.values())


def provisions(book: RuleBook, language: Language) -> Iterator[Entry]:
    return (_provision(provision, language) for provision in book.provisions.values())


def procedures(book: RuleBook, language: Language) -> Iterator[Entry]:
    for outline in book.outlines.values():
        yield {
            "name": outline.name,
            "title": outline.title[language],
            "cites": outline.provisions,
            "facts": sorted(outline.facts),
        }


def facts(book: RuleBook, language: Language) -> Iterator[Entry]:
    for fact in book.facts.values():
        yield {
            "name": fact.name,
            "question": fact.question[language],
            "values": [value.name for value in fact.values],
            "labels": [value.label[language] for value in fact.values],
            "unit": fact.unit,
        }


def fact_completions(incomplete: str, book: RuleBook) -> list[str]:
    """The facts' names or, once a name and its = are typed, that fact's values."""
    name, equals, _ = incomplete.partition("=")
    if equals and name in book.facts:
        return [f"{name}={value.name}" for value in book.facts[name].values]
    return [f"{name}=" for name in book.facts]


def wordings(book: RuleBook, language: Language) -> Iterator[Entry]:
    nothing_known = Knowledge(book.facts)
    return (wording(record, book, nothing_known, {}, language) for record in book.wordings.values())


def wording(
    record: Wording, book: RuleBook, knowledge: Knowledge, fill: Mapping[str, str], language: Language
) -> Entry:
    spelt = formula(record, book, knowledge, fill, language)
    return {
        "name": spelt.name,
        "title": record.title[language],
        "text": spelt.text,
        "cites": spelt.cites,
        "blanks": spelt.blanks,
        "errata": spelt.errata,
    }


def provision_in_full(provision: Provision, book: RuleBook, language: Language) -> Entry:
    """A provision with its references, notes and the steps drawn from it."""
    steps = book.steps.some(provision.steps).values()
    nothing_known = Knowledge(book.facts)
    return _provision(provision, language) | {
        "text": None,
        "compilers": provision.compilers,
        "borrowed_from": provision.borrowed_from,
        "cites": provision.cites,
        "cites_outside": provision.cites_outside,
        "cites_missing": provision.cites_missing,
        "cited_by": provision.cited_by,
        "procedures": list(book.outlines.some(provision.procedures)),
        "notes": [
            {"kind": note.kind, "text": note.text[language]}
            for note in book.notes.some([*provision.notes, *(name for step in steps for name in step.notes)]).values()
        ],
        "steps": [
            {
                "id": step.name,
                "actors": step.actors,
                "force": step.force,
                "text": step.text[language],
                "if": None if step.when == ALWAYS else label(step.when, book.facts, language),
                "wording": [wording(book.wordings[name], book, nothing_known, {}, language) for name in step.wordings],
            }
            for step in steps
        ],
    }


def _provision(provision: Provision, language: Language) -> Entry:
    return {
        "cite": provision.cite,
        "official": provision.official,
        "kind": provision.kind,
        "rules": len(provision.steps),
        "summary": provision.summary[language],
    }
