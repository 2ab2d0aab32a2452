"""What goes wrong in some combination of a procedure's facts."""

from collections.abc import Callable, Iterator
from itertools import combinations

from prontuario.audit.checks import Flaw, check, quoted
from prontuario.audit.encoding.moods import same_action
from prontuario.audit.encoding.solver import ask_command, case_where
from prontuario.audit.evidence import Evidence
from prontuario.conditions import Condition, Is, all_of, any_of, claims
from prontuario.model import ASPECT, OTHER, Step
from prontuario.understand.tokens import number_text
from prontuario.walk.labels import label

_EVERYBODY = "TUTTI"


@check("kb", "error", "Give the steps conditions that exclude each other, or make one pr:displaces the other.")
def must_against_must_not(evidence: Evidence) -> Iterator[Flaw]:
    def opposed(one: Step, other: Step) -> bool:
        ban, duty = (one, other) if one.force == "must-not" else (other, one)
        if ban.force != "must-not" or duty.force not in ("must", "may"):
            return False
        same_people = set(ban.actors) & set(duty.actors) or _EVERYBODY in (*ban.actors, *duty.actors)
        same_formula = set(ban.wordings) & set(duty.wordings)
        return bool(same_people) and (bool(same_formula) or same_action(ban.text, duty.text, evidence.vocabulary))

    for one, other, command in _together(evidence, opposed):
        said = " and ".join(f"{quoted(step.text.en)} ({step.force})" for step in (one, other))
        yield _pair(one, other, f"{said} hold together.", command)


@check("kb", "error", "Mend the bounds or the conditions, so that each case has one value.")
def two_values(evidence: Evidence) -> Iterator[Flaw]:
    def differ(one: Step, other: Step) -> bool:
        return one.measure is not None and one.measure == other.measure and one.amount != other.amount

    for one, other, command in _together(evidence, differ):
        amounts = " and ".join(number_text(step.amount or 0) for step in (one, other))
        yield _pair(one, other, f"In one case q:{one.measure} is both {amounts}.", command)


@check("kb", "error", "Mend its condition, the trigger or the link that leads to it, or the step that displaces it.")
def never_applies(evidence: Evidence) -> Iterator[Flaw]:
    reached: set[str] = set()
    for visit in (visit for visits in evidence.visits.values() for visit in visits):
        if visit.step.name not in reached and case_where(all_of(visit.open), evidence.nothing_known):
            reached.add(visit.step.name)
    for procedure in evidence.book.procedures.values():
        for step in procedure.items:
            if isinstance(step, Step) and step.name not in reached:
                reached.add(step.name)
                entries = (o.name for o in evidence.book.outlines.values() if procedure.name in (o.name, *o.reaches))
                entry = next(entries, None)
                why = "No combination of facts leads to" if entry else "No procedure that can be asked for links to"
                command = ask_command(entry or procedure.name, evidence.nothing_known, "--why")
                yield Flaw(step.provisions, f"{why} {quoted(step.text.en)}", (f"s:{step.name}",), command=command)


@check("kb", "error", "Add the step for that case, be it «the book sets nothing», or narrow the procedure's trigger.")
def no_outcome(evidence: Evidence) -> Iterator[Flaw]:
    for name, visits in evidence.visits.items():
        outline = evidence.book.outlines[name]
        if not visits or any(not visit.open for visit in visits):
            continue
        some_step = any_of(all_of(visit.open) for visit in visits)
        wanted = [
            outline.scope,
            outline.trigger,
            *_own_cases(some_step, evidence),
            evidence.conditions.negated(some_step),
        ]
        if case := case_where(all_of(wanted), evidence.nothing_known):
            words = "; ".join(label(claim, case.facts, "en") for claim in case.stated)
            message = f"{quoted(outline.title.en)} has no step for: {words}."
            cites = outline.provisions or tuple(dict.fromkeys(visit.step.provisions[0] for visit in visits))
            yield Flaw(cites[:3], message, (f"proc:{name}",), command=ask_command(name, case))


def _own_cases(condition: Condition, evidence: Evidence) -> Iterator[Is]:
    """An open-ended choice has values that are other procedures' business, such as the aspects of other signals."""
    named: dict[str, frozenset[str]] = {}
    for claim in claims(condition):
        open_ended = OTHER in evidence.nothing_known.facts[claim.fact].domain
        if isinstance(claim, Is) and open_ended and (claim.fact != ASPECT or OTHER not in claim.values):
            named[claim.fact] = named.get(claim.fact, frozenset()) | claim.values
    return (Is(fact, values) for fact, values in named.items())


def _together(evidence: Evidence, related: Callable[[Step, Step], bool]) -> Iterator[tuple[Step, Step, str]]:
    """Each related pair of steps that some case makes firm in one answer, with the command that shows it."""
    seen = set()
    for name, visits in evidence.visits.items():
        for one, other in combinations(visits, 2):
            pair = frozenset((one.step.name, other.step.name))
            if related(one.step, other.step) and pair not in seen:
                case = case_where(all_of([*one.open, *other.open]), evidence.nothing_known)
                if case and pair <= {visit.step.name for visit in evidence.walk(name, case) if not visit.open}:
                    seen.add(pair)
                    yield one.step, other.step, ask_command(name, case)


def _pair(one: Step, other: Step, message: str, command: str) -> Flaw:
    cites = tuple(dict.fromkeys((one.provisions[0], other.provisions[0])))
    return Flaw(cites, message, (f"s:{one.name}", f"s:{other.name}"), command=command)
