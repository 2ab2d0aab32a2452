"""Tell a line that adds to the situation from one that begins another, and apply it."""

from collections.abc import Mapping, Sequence

from prontuario.answer import Answer
from prontuario.asking import filled_from
from prontuario.base.rulebook import RuleBook
from prontuario.conditions import Claim
from prontuario.request import PROCEDURE, Request, claim_named
from prontuario.understand.particulars import values_for_blanks
from prontuario.understand.question import Question
from prontuario.understand.reading import bears_on
from prontuario.understand.statements import read_statements
from prontuario.walk.knowledge import Conflict, Knowledge
from prontuario.walk.labels import value_name

_MOST_OTHER_WORDS = 2
"""A line with more words than this beside its facts is a new question."""


def amended(request: Request, current: Answer, line: str, book: RuleBook, surely: bool = False) -> Request | None:
    """The request with what the line adds or corrects; None if the line is about something else."""
    question = Question(line, book, names=request.site.names)
    topics = book.outlines.some(topic.procedure for topic in (*current.procedures, *current.candidates)).values()
    used = {fact for outline in topics for fact in outline.facts} | {fact.fact for fact in current.understood}
    statements = read_statements(question, book.facts)
    if not statements and topics:  # many patterns need a context, which the first question gave
        in_context = Question(line, book, about=request.text, names=request.site.names)
        statements = [s for s in read_statements(in_context, book.facts) if max(s.positions) < len(question.tokens)]
    statements = [s for s in statements if surely or bears_on(s.claim.fact, used, book.facts)]
    particulars = values_for_blanks(line, request.site.stations)
    explained = question.chatter.union(*(statement.positions for statement in statements))
    others = [
        token
        for position, token in enumerate(question.tokens)
        if not (token.glue or position in explained or question.is_a_name(position) or token.text[0].isdigit())
    ]
    is_new = len(others) > _MOST_OTHER_WORDS + len(particulars) or ("?" in line and bool(others))
    if not (statements or particulars) or (is_new and not surely):
        return None
    facts = with_claims(request.facts, [statement.claim for statement in statements], book)
    fill = filled_from(particulars, book.steps.some(step.id for step in current.steps).values(), book)
    return request._replace(facts=facts, fill={**request.fill, **fill})


def with_claims(facts: Mapping[str, str], claims: Sequence[Claim], book: RuleBook) -> dict[str, str]:
    """The facts with the new claims, less the earlier ones that these correct."""
    kept = {claim.fact: value_name(claim, book.facts) for claim in claims}
    standing = list(claims)
    for name, value in reversed(list(facts.items())):
        if name == PROCEDURE:
            kept[name] = value
        elif name not in kept:
            try:
                Knowledge(book.facts, [*standing, claim := claim_named(name, value, book)])
            except Conflict:
                continue
            kept[name] = value
            standing.append(claim)
    return dict(reversed(kept.items()))
