"""Situations: questions with what the books require in each. docs/encoding.md gives the format."""

import re
import tomllib
import unicodedata
from pathlib import Path

from prontuario.asking import answer
from prontuario.request import PROCEDURE, Request

KEYS = {
    "id",
    "why",
    "ask",
    "procedure",
    "facts",
    "fill",
    "status",
    "steps",
    "also",
    "firm",
    "undecided",
    "absent",
    "wording",
}


def read_cases(path):
    return tomllib.loads(Path(path).read_text("utf-8"))["case"]


def answer_to(case, book):
    facts = {name: str(value) for name, value in case.get("facts", {}).items()}
    if "procedure" in case:
        facts[PROCEDURE] = case["procedure"]
    return answer(Request(case.get("ask", ""), "it", None, facts, case.get("fill", {})), book)


def folded(text):
    plain = "".join(c for c in unicodedata.normalize("NFD", text.lower()) if not unicodedata.combining(c))
    return " ".join(unicodedata.normalize("NFKC", plain.replace("’", "'")).replace(".", "").split())


def letters(text):
    return "".join(filter(str.isalnum, folded(text)))


def listed(value):
    return [value] if isinstance(value, str) else value


def fits(step, wanted):
    said = folded(" ".join([step.text, *(formula.text for formula in step.wording)]))
    tests = {
        "cite": lambda cites: any(
            re.match(re.escape(c) + r"($|[. ])", own) for c in listed(cites) for own in step.cites
        ),
        "actor": lambda actors: not set(listed(actors)).isdisjoint(step.actors),
        "force": lambda forces: step.force in listed(forces),
        "text": lambda pattern: re.search(pattern, said),
    }
    return all(tests[key](value) for key, value in wanted.items())


def faults(case, result):
    """Each way in which the answer falls short of the case."""
    if strange := set(case) - KEYS:
        return [f"unknown keys {sorted(strange)}"]
    if result.status not in listed(case.get("status", ["answered", "needs-facts"])):
        return [f"status is {result.status}"]
    found = []
    rest = list(result.steps)
    for wanted in case.get("steps", []):
        place = next((i for i, step in enumerate(rest) if fits(step, wanted)), None)
        if place is None:
            found.append(f"missing or out of order: {wanted}")
        rest = rest[place or 0 :]
    scopes = {topic.procedure: topic.only_for or "" for topic in result.procedures}
    pools = {
        "also": result.steps,
        "firm": [step for step in result.steps if all(part in scopes[step.procedure] for part in step.conditions)],
        "undecided": [step for step in result.steps if step.condition],
    }
    for key, pool in pools.items():
        found += [f"no {key} step: {want}" for want in case.get(key, []) if not any(fits(step, want) for step in pool)]
    for wanted in case.get("absent", []):
        found += [f"does not apply: {step.id} fits {wanted}" for step in result.steps if fits(step, wanted)][:1]
    spoken = [letters(formula.text) for step in result.steps for formula in step.wording]
    found += [f"no wording: {part}" for part in case.get("wording", []) if all(letters(part) not in s for s in spoken)]
    return found
