"""Phrasings: sentences that state a fact, or only seem to. docs/lexicon.md gives the format."""

import tomllib
from pathlib import Path

from prontuario.conditions import ALWAYS
from prontuario.model import ASPECT
from prontuario.request import claim_named
from prontuario.understand.consistency import settle
from prontuario.understand.question import Question
from prontuario.understand.reading import understand
from prontuario.understand.statements import read_statements
from prontuario.walk.labels import value_name

UNKNOWN = "unknown"


def read_phrasings(path):
    facts = tomllib.loads(Path(path).read_text("utf-8"))
    return [(fact, value, text) for fact, values in facts.items() for value, texts in values.items() for text in texts]


def misreading(fact, value, text, book):
    """What is read instead; None if the text gives the fact that value."""
    question = Question(text, book)
    if fact == ASPECT:  # a description is only matched against the aspects of the procedure found
        knowledge = understand(question, book).knowledge
    else:
        knowledge = settle(book.facts, (), read_statements(question, book.facts), ()).knowledge
    is_read = fact in knowledge.quantities or (
        not book.facts[fact].unit and knowledge.possible(fact) != book.facts[fact].domain
    )
    if (not is_read) if value == UNKNOWN else knowledge.residue(claim_named(fact, value, book)) == ALWAYS:
        return None
    return "; ".join(f"{c.fact}={value_name(c, book.facts)}" for c in knowledge.grounds(fact)) if is_read else UNKNOWN
