"""Answer a request: understand it, walk its procedures, and put the result into words."""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from msgspec.structs import replace

from prontuario import request as requests
from prontuario.answer import Answer, Edition, Topic, Understood
from prontuario.base.places import imports_file
from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS, NEVER, Is
from prontuario.model import Language, Step, Text
from prontuario.request import PROCEDURE, Request
from prontuario.site.model import SOURCE, Crossing
from prontuario.understand.coverage import foreign_words, leaning_words, unknown_words
from prontuario.understand.particulars import values_for_blanks
from prontuario.understand.question import Question
from prontuario.understand.reading import Reading, understand
from prontuario.understand.statements import Statement
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.labels import label, value_name
from prontuario.walk.steps import Narrator
from prontuario.walk.walker import Visit, Walk

_CLASH = Text("Non possono valere insieme: {}.", "These cannot hold together: {}.")
_NOTHING_APPLIES = Text(
    "Con questi fatti non si applica alcun passo di «{}».", "With these facts no step of «{}» applies."
)
_MENDED = Text("Letto «{}» come «{}».", "Read «{}» as «{}».")
_FILLED = Text(
    "Preso dalla domanda, da controllare nelle formule: {}.", "Taken from the question, to check in the formulas: {}."
)
_GIVEN = "--fact"


def answer(request: Request, book: RuleBook) -> Answer:
    requests.check_question(request)
    role = requests.role_named(request.role, book) if request.role is not None else None
    fill = requests.fill_checked(request.fill, book)
    facts = dict(request.facts)
    procedure = requests.procedure_named(facts.pop(PROCEDURE), book) if PROCEDURE in facts else None
    given = [Statement(requests.claim_named(name, value, book), _GIVEN) for name, value in facts.items()]
    text, site = requests.inert(request.text), request.site
    crossing = site.crossing_in(text)
    question = Question(text, book, label(crossing.claims[0], book.facts, "it") if crossing else "", site.names)
    language = requests.language_named(request.language) or question.language
    standing = [Statement(claim, SOURCE) for claim in site.claims_for(text, crossing)]
    reading = understand(question, book, given, standing, procedure)

    opening = Answer(
        status="not-covered",
        language=language,
        understood=_understood(reading, book, language),
        ignored=_ignored(reading),
        warnings=tuple(_MENDED[language].format(*slip) for slip in question.mended.items()),
    )
    selection = reading.selection
    nearest = tuple(topic(name, book, reading.knowledge, language) for name in selection.nearest)
    if reading.clash and not foreign_words(question):
        said = " / ".join(f"{label(s.claim, book.facts, language)} («{s.source}»)" for s in reading.clash)
        return replace(opening, status="contradictory", warnings=(_CLASH[language].format(said), *opening.warnings))
    if selection.verdict != "found":
        # Facts with no question name no subject, so they cannot show that the books lack it.
        status = "ambiguous" if nearest and not text.strip() else selection.verdict
        return replace(opening, status=status, candidates=nearest)
    checked = request._replace(role=role, fill=fill)
    found = _with_steps(replace(opening, candidates=nearest), reading, checked, crossing, book)
    if not found.steps or not os.path.exists(imports_file()):
        return found
    from prontuario.copies.doubts import with_doubts

    return with_doubts(found, book)


def _with_steps(
    opening: Answer, reading: Reading, request: Request, crossing: Crossing | None, book: RuleBook
) -> Answer:
    language, knowledge, site = opening.language, reading.knowledge, request.site
    walk = _walk(reading, book)
    narrator = Narrator(book, language)
    why = tuple(narrator.reasons(walk.visits, walk.omissions, knowledge)) if request.why else ()
    if not walk.visits:
        idle = topic(reading.selection.readings[0][0], book, knowledge, language)
        warning = _NOTHING_APPLIES[language].format(idle.title)
        return replace(opening, candidates=(idle, *opening.candidates), warnings=(warning,), why=why)
    particulars = values_for_blanks(request.text, site.stations) | ({"km": [crossing.km]} if crossing else {})
    taken = filled_from(particulars, [visit.step for visit in walk.visits], book)
    told = " · ".join(
        f"{book.blanks[name].label[language]} {taken[name]}" for name in taken if name not in request.fill
    )
    filled = [_FILLED[language].format(told)] if told else []
    fill = {**site.fill, **taken, **request.fill}
    steps = tuple(
        narrator.step(visit, fill, request.role, tuple(site.instructions_for(visit.step.name, crossing)))
        for visit in walk.visits
    )
    return replace(
        opening,
        status="needs-facts" if any(step.condition for step in steps) else "answered",
        procedures=tuple(topic(name, book, knowledge, language) for name in dict.fromkeys(s.procedure for s in steps)),
        steps=steps,
        pictures=tuple(map(narrator.picture, dict.fromkeys(name for step in steps for name in step.aspects))),
        questions=tuple(narrator.questions(walk.visits, knowledge)),
        warnings=(*opening.warnings, *filled, *narrator.warnings(walk.visits)),
        editions=_editions(walk.visits, book, language),
        why=why,
    )


def topic(name: str, book: RuleBook, knowledge: Knowledge, language: Language) -> Topic:
    outline = book.outlines.get(name)
    procedure = outline or book.procedures[name]
    scope = knowledge.residue(procedure.scope)
    return Topic(
        procedure=name,
        title=procedure.title[language],
        cites=outline.provisions if outline else (),
        command=f"prontuario ask --procedure {name}",
        only_for=None if scope == ALWAYS else label(procedure.scope if scope == NEVER else scope, book.facts, language),
    )


def _walk(reading: Reading, book: RuleBook) -> Walk:
    """Where the question has two readings, each one's steps hang on which is meant. A reading with no step is none."""

    def walked(readings: Sequence[tuple[str, ...]]) -> Walk:
        walk = Walk(book, reading.knowledge)
        for names in readings:
            guard = (Is(PROCEDURE, frozenset(names[:1])),) if len(readings) > 1 else ()
            for name in names:
                walk.enter(name, guard)
        return walk

    readings = reading.selection.readings
    if len(readings) > 1:
        readings = tuple(names for names in readings if walked([names]).visits) or readings[:1]
    return walked(readings)


def _understood(reading: Reading, book: RuleBook, language: Language) -> tuple[Understood, ...]:
    def understood(statement: Statement, derived: bool = False) -> Understood:
        claim = statement.claim
        value, words = value_name(claim, book.facts), label(claim, book.facts, language)
        return Understood(fact=claim.fact, value=value, source=statement.source, label=words, derived=derived)

    statements = sorted(dict.fromkeys((*reading.statements, *reading.clash)), key=lambda s: min(s.positions, default=0))
    sources = {statement.claim.fact: statement.source for statement in statements}
    derived = []
    for fact, cause in reading.knowledge.derived_from.items():
        values = reading.knowledge.possible(fact)
        if cause in sources and fact not in sources and len(values) == 1:
            sources[fact] = sources[cause]
            derived.append(understood(Statement(Is(fact, values), sources[cause]), derived=True))
    return (*map(understood, statements), *derived)


def _ignored(reading: Reading) -> tuple[str, ...]:
    question = reading.question
    places = [*foreign_words(question), *leaning_words(question), *({position} for position in unknown_words(question))]
    doubted = () if reading.clash else (statement.source for statement in reading.set_aside)
    return tuple(dict.fromkeys((*(question.quote(place) for place in sorted(places, key=min)), *doubted)))


def filled_from(particulars: Mapping[str, Sequence[str]], steps: Iterable[Step], book: RuleBook) -> dict[str, str]:
    """A value fills a blank only when it is the one value of its kind, and that is the one blank of its kind."""
    blanks: dict[str | None, set[str]] = defaultdict(set)
    for name in (blank for step in steps for wording in step.wordings for blank in book.wordings[wording].blanks):
        blanks[book.blanks[name].reads].add(name)
    return {
        name: values[0]
        for kind, values in particulars.items()
        for name in blanks[kind]
        if len(values) == len(blanks[kind]) == 1 and not book.blanks[name].explicit
    }


def _editions(visits: Sequence[Visit], book: RuleBook, language: Language) -> tuple[Edition, ...]:
    codes = dict.fromkeys(cite.split()[0] for visit in visits for cite in visit.step.provisions)
    return tuple(
        Edition(book=record.code, owner=record.owner, edition=record.edition[language])
        for record in book.books.some(codes).values()
    )
