"""Seeded properties of the walk, over the real base."""

from hypothesis import given, settings
from hypothesis import strategies as st

from prontuario.conditions import Interval, Is, Within
from prontuario.walk.knowledge import Conflict, Knowledge
from prontuario.walk.walker import Walk

NUMBERS = st.sampled_from([0, 1, 2, 6, 10, 15, 30, 60, 80, 90, 100, 110, 120, 140, 150, 180, 200, 400, 1000, 1200])


def claim_on(fact):
    if fact.unit:
        return NUMBERS.map(lambda number: Within(fact.name, Interval(number, number)))
    return st.sampled_from(fact.values).map(lambda value: Is(fact.name, frozenset({value.name})))


def steps_of(name, knowledge, book):
    walk = Walk(book, knowledge)
    walk.enter(name)
    return {visit.step.name for visit in walk.visits if not visit.open}, {visit.step.name for visit in walk.visits}


@settings(max_examples=1000, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_one_more_consistent_fact_removes_no_firm_step_and_revives_no_step(book, data):
    outline = book.outlines[data.draw(st.sampled_from(list(book.outlines)))]
    knowledge = Knowledge(book.facts)
    firm, possible = steps_of(outline.name, knowledge, book)
    for name in data.draw(st.permutations(sorted(outline.facts))):
        try:
            knowledge = knowledge.plus(data.draw(claim_on(book.facts[name])))
        except Conflict:
            continue
        now_firm, now_possible = steps_of(outline.name, knowledge, book)
        assert firm <= now_firm
        assert now_possible <= possible
        firm, possible = now_firm, now_possible
