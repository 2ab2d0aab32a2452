"""Our numbers against the book's, and the Italian against the English."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import isfinite

from prontuario.audit.checks import Flaw, check, quoted
from prontuario.audit.evidence import Evidence, cites_of, node_of, section_of
from prontuario.audit.numerals import POINT, Numeral, counts_in, numerals, values_in
from prontuario.conditions import Claim, Within
from prontuario.model import LANGUAGES, Step
from prontuario.understand.tokens import number_text

_BILINGUAL = {
    "pr:summary": ("pr:Provision",),
    "pr:text": ("pr:Step", "pr:Note", "pr:Erratum"),
    "dct:title": ("pr:Procedure", "pr:Division"),
    "skos:prefLabel": ("pr:Value", "pr:Aspect", "pr:Phase"),
    "pr:yes": ("pr:Flag",),
    "pr:no": ("pr:Flag",),
}
_METRES = {"cm": 0.01, "km": 1000}
_APART = " ¶ "
_FIRST_YEAR = 1800
_PAIR = Numeral(2, None, False)
"""Books imply it in many ways, as "each direction" does. `count-differs` checks it where they count the same thing."""


@check("kb", "error", "Mend the one that the book does not bear out.")
def languages_differ(evidence: Evidence) -> Iterator[Flaw]:
    nodes = evidence.nodes
    for predicate, classes in _BILINGUAL.items():
        for node in nodes.of_type(*classes):
            texts = {getattr(text, "language", None): str(text) for text in nodes.all(node, predicate)}
            if set(texts) == set(LANGUAGES) and (odd := list(_in_one_language(texts["it"], texts["en"]))):
                yield Flaw(cites_of(node, evidence), f"In its {predicate}, {' and '.join(odd)}.", (node,), predicate)


@check("kb", "error", "Make the pr:amount and the text agree with the book.")
def amount_not_in_text(evidence: Evidence) -> Iterator[Flaw]:
    for step in evidence.steps.values():
        if step.amount is not None and step.amount not in values_in(step.text.it, "it"):
            message = f"The pr:amount is {number_text(step.amount)}, and the text says {quoted(step.text.en)}"
            yield Flaw(step.provisions, message, (f"s:{step.name}",))


@check("kb", "error", "Mend the number, or cite the provision that gives it with pr:alsoUnder.", needs_text=True)
def number_not_in_book(evidence: Evidence) -> Iterator[Flaw]:
    printed = {provision.cite: _printed(provision.cite, evidence) for provision, _ in evidence.printed()}
    editions = _APART.join(record.edition.it for record in evidence.book.books.values())
    years = {(value, None) for value in values_in(editions, "it") if value > _FIRST_YEAR}
    for node, cites, text, steps in _our_texts(evidence):
        if all(cite in printed for cite in cites):
            # A text may repeat a bound that its steps hang on, such as the line speed of a whole section.
            bounds = {(value, None) for step in steps for _, value in _bounds(evidence.claims_on[step.name])}
            known = set[tuple[float, str | None]]().union(years, bounds, *(printed[cite] for cite in cites))
            for numeral in dict.fromkeys(n for n in numerals(text, "it") if n != _PAIR and not _is_among(n, known)):
                number = number_text(numeral.value)
                message = f"We write {number} {numeral.unit or ''}".strip() + ", and the provision does not."
                yield Flaw(cites, message, (node,), number)


@check("kb", "error", "Mend the number.", needs_text=True)
def count_differs(evidence: Evidence) -> Iterator[Flaw]:
    """A small number is somewhere in most provisions, so here it must count the same thing."""
    for node, cites, text, _ in _our_texts(evidence):
        if (ours := counts_in(text)) and all(cite in evidence.passages for cite in cites):
            theirs = counts_in(
                _APART.join(sentence for cite in cites for sentence in evidence.passages[cite].sentences)
            )
            for noun in sorted(ours.keys() & theirs.keys()):
                for value in sorted(ours[noun] - theirs[noun] - {1}):
                    number, printed = number_text(value), " or ".join(map(number_text, sorted(theirs[noun])))
                    yield Flaw(cites, f"We count {number} «{noun}…» where the book counts {printed}.", (node,), number)


@check("kb", "error", "Mend the bound of the pr:Range.", needs_text=True)
def bound_not_in_book(evidence: Evidence) -> Iterator[Flaw]:
    sources: dict[tuple[str, float], dict[str, None]] = defaultdict(dict)
    for step in evidence.steps.values():
        for bound in _bounds(evidence.claims_on[step.name]):
            sources[bound] |= dict.fromkeys(step.provisions)
    for (fact, value), cites in sources.items():
        cited = [target for cite in cites if cite in evidence.provisions for target in evidence.provisions[cite].cites]
        read = [cite for cite in (*cites, *cited) if cite in evidence.passages]
        if set(cites) <= set(read) and all(value != number for cite in read for number, _ in _printed(cite, evidence)):
            message = (
                f"Steps hang on a bound of {number_text(value)} that neither their provisions nor those cited have."
            )
            yield Flaw(tuple(cites)[:3], message, (f"f:{fact}",), number_text(value))


@check("kb", "error", "Put it in a step or in a step's condition, and in the summary.", needs_text=True)
def quantity_not_encoded(evidence: Evidence) -> Iterator[Flaw]:
    for provision, passage in evidence.printed():
        if not passage.quantities:
            continue
        places = {"the summary": values_in(provision.summary.it, "it")}
        if provision.steps:
            places["the steps"] = {v for step in evidence.steps_under(provision) for v in _step_values(step, evidence)}
        for quantity in {quantity.number: quantity for quantity in passage.quantities}.values():
            spellings = {quantity.number, quantity.number * _METRES.get(quantity.unit, 1)}
            if lacking := [place for place, values in places.items() if not spellings & values]:
                number = number_text(quantity.number)
                message = f"The book's {number} {quantity.unit} is missing from {' and '.join(lacking)}."
                yield Flaw((provision.cite,), message, detail=number)


def _our_texts(evidence: Evidence) -> Iterator[tuple[str, tuple[str, ...], str, list[Step]]]:
    """Each summary and step: its node, its provisions, its Italian and the steps that it speaks of."""
    for provision in evidence.provisions.values():
        yield node_of(provision.cite), (provision.cite,), provision.summary.it, evidence.steps_under(provision)
    for step in evidence.steps.values():
        yield f"s:{step.name}", step.provisions, step.text.it, [step]


def _in_one_language(italian: str, english: str) -> Iterator[str]:
    """An ordinal may be put into words that have no number: "1ª categoria" is "main"."""
    points = POINT.findall(italian)
    english = POINT.sub(lambda match: " " if match[0] in points else match[0], english)
    for name, own, other in (
        ("Italian", numerals(italian, "it"), values_in(english, "en")),
        ("English", numerals(english, "en"), values_in(italian, "it")),
    ):
        if odd := sorted({numeral.value for numeral in own if not numeral.ordinal} - other):
            yield f"only the {name} has {', '.join(map(number_text, odd))}"


def _printed(cite: str, evidence: Evidence) -> set[tuple[float, str | None]]:
    """The numbers of a provision's text and of the headings above it, each with its unit where one follows it."""
    passage = evidence.passages[cite]
    headings = evidence.book.divisions.some([section_of(cite), section_of(section_of(cite))]).values()
    text = _APART.join([*passage.sentences, *(heading.title.it for heading in headings)])
    found = {(numeral.value, numeral.unit) for numeral in numerals(text, "it")}
    found |= {(value, None) for value in values_in(text, "it") - {value for value, _ in found}}
    return found | {(round(q.number * _METRES[q.unit], 6), "m") for q in passage.quantities if q.unit in _METRES}


def _is_among(numeral: Numeral, known: set[tuple[float, str | None]]) -> bool:
    return any(
        value == numeral.value and (unit == numeral.unit or not (unit and numeral.unit)) for value, unit in known
    )


def _step_values(step: Step, evidence: Evidence) -> set[float]:
    facts, claims = evidence.nothing_known.facts, evidence.claims_on[step.name]
    words = [step.text.it, *(f for name in step.wordings for f in evidence.nodes.strings(f"w:{name}", "pr:formula"))]
    for claim in claims:
        if not isinstance(claim, Within):
            words += [value.label.it for value in facts[claim.fact].values if value.name in claim.values]
    return values_in(_APART.join(words), "it") | {value for _, value in _bounds(claims)}


def _bounds(claims: Iterable[Claim]) -> list[tuple[str, float]]:
    ranges = (claim for claim in claims if isinstance(claim, Within))
    return sorted({(r.fact, end) for r in ranges for end in (r.interval.low, r.interval.high) if isfinite(end)})
