"""Turn the visits of a walk into an answer's steps, questions and warnings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from prontuario.answer import AnswerStep, Formula, Light, OpenQuestion, Picture, Reason
from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS, NEVER, AnyOf, Claim, Condition, Is, claims
from prontuario.model import ASPECT, OTHER, Language, Note, Provision, Step, Text, Wording, lies_within
from prontuario.request import PROCEDURE
from prontuario.walk import formulas
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.labels import AND, label
from prontuario.walk.walker import Omission, Visit

_WHICH = Text("Qual è il tuo caso?", "Which is your case?")
_THE_CASE_IS = Text("il caso è «{}»", "the case is «{}»")
_STILL_OPEN = Text("da accertare: {}", "still open: {}")
_NO_CONDITION = Text("vale in ogni caso", "holds in every case")
_NOTE_KINDS = {
    "doubt": Text("Dubbio", "Doubt"),
    "gap": Text("Lacuna", "Gap"),
    "clash": Text("Contrasto", "Clash"),
    "caution": Text("Attenzione", "Caution"),
}
_COMPILERS = {
    "whole": Text(
        "{}: aggiunta del compilatore, non vincolante.", "{}: the compiler's own addition, which binds nobody."
    ),
    "part": Text("{}: in parte aggiunta del compilatore.", "{}: partly the compiler's own addition."),
}
_BORROWED = Text("{}: il compilatore lo riprende da {}.", "{}: the compiler takes it from {}.")
_OUTSIDE = Text("Rinvii a testi che non abbiamo: {}.", "References to texts that we lack: {}.")
_MESSAGES: dict[str | None, Literal["free", "lost"]] = {"free": "free", "lost": "lost"}


def formula(
    wording: Wording, book: RuleBook, knowledge: Knowledge, fill: Mapping[str, str], language: Language
) -> Formula:
    return Formula(
        name=wording.name,
        text=formulas.spell(wording.pieces, knowledge, fill),
        cites=wording.cites,
        blanks=tuple(blank for blank in wording.blanks if blank not in fill),
        errata=tuple(_erratum(note, language) for note in book.notes.some(wording.notes).values()),
    )


def _erratum(note: Note, language: Language) -> str:
    change = f"«{note.printed}» → «{note.mended}». " if note.printed and note.mended else ""
    return change + note.text[language]


class Narrator:
    """Puts a walk into words, in one language."""

    def __init__(self, book: RuleBook, language: Language) -> None:
        self._book = book
        self._language = language

    def step(self, visit: Visit, fill: Mapping[str, str], role: str | None, local: tuple[str, ...] = ()) -> AnswerStep:
        step, language = visit.step, self._language
        actors, cites = self._cast(visit)
        conditions = tuple(map(self._label, visit.open))
        joined = [f"({text})" if " oppure " in text or " or " in text else text for text in conditions]
        wordings = (self._book.wordings[name] for name in step.wordings)
        return AnswerStep(
            id=step.name,
            actors=actors,
            force=step.force,
            text=step.text[language],
            cites=cites,
            condition=AND[language].join(joined if len(joined) > 1 else conditions) or None,
            conditions=conditions,
            wording=tuple(formula(wording, self._book, visit.knowledge, fill, language) for wording in wordings),
            message=_MESSAGES.get(step.message),
            procedure=visit.procedure.name,
            phase=visit.phase[language] if visit.phase else None,
            local=step.local,
            aspects=_aspects_of(visit),
            mine=role in actors,
            local_instructions=local,
        )

    def picture(self, name: str) -> Picture:
        book, language = self._book, self._language
        aspect = book.aspects[name]
        lights = []
        for colour in aspect.lights:
            flashing = aspect.flashes_in(colour)
            words = (book.terms[term].label for term in (colour, "flashing" if flashing else "steady"))
            lights.append(Light(colour=colour, flashing=flashing, label=", ".join(w[language] for w in words if w)))
        words_for_it = label(Is(ASPECT, frozenset({name})), book.facts, language)
        stacked = len(lights) > 1 and "vertical" in aspect.looks
        return Picture(aspect=name, label=words_for_it, lights=tuple(lights), stacked=stacked)

    def questions(self, visits: Sequence[Visit], knowledge: Knowledge) -> list[OpenQuestion]:
        """What would settle the open steps, the most decisive first; then what only chooses a formula's words."""
        hanging: dict[str, dict[int, None]] = defaultdict(dict)
        weight: dict[str, float] = defaultdict(float)
        mentioned: dict[str, set[str]] = defaultdict(set)
        for number, visit in enumerate(visits, 1):
            wordings = [self._book.wordings[name] for name in visit.step.wordings]
            in_words = [c for wording in wordings for c in formulas.open_conditions(wording.pieces, visit.knowledge)]
            for depth, condition in enumerate((*visit.open, *in_words)):
                for claim in claims(condition):
                    hanging[claim.fact][number] = None
                    weight[claim.fact] += 1 / (1 + depth) if depth < len(visit.open) else 0.01
                    mentioned[claim.fact] |= claim.values if isinstance(claim, Is) else set()
        asked = [self._question(fact, mentioned[fact], tuple(hanging[fact]), knowledge) for fact in hanging]
        return sorted(asked, key=lambda question: (question.fact != PROCEDURE, question.later, -weight[question.fact]))

    def warnings(self, visits: Sequence[Visit]) -> list[str]:
        book, language = self._book, self._language
        provisions = book.provisions.some(visit.step.provisions[0] for visit in visits).values()
        above = [cite for provision in provisions for cite in _divisions(provision.cite)]
        names = [name for visit in visits for name in visit.step.notes]
        names += [name for provision in provisions for name in provision.notes]
        names += [name for division in book.divisions.some(above).values() for name in division.notes]
        warnings = [
            f"{_NOTE_KINDS[note.kind][language]} ({', '.join(note.cites[:4])}): {note.text[language]}"
            for note in book.notes.some(names).values()
            if note.kind in _NOTE_KINDS
        ]
        warnings += self._origins(list(provisions))
        if outside := dict.fromkeys(reference for provision in provisions for reference in provision.cites_outside):
            warnings.append(_OUTSIDE[language].format("; ".join(outside)))
        return warnings

    def reasons(self, visits: Sequence[Visit], omissions: Sequence[Omission], knowledge: Knowledge) -> list[Reason]:
        language = self._language
        reasons = []
        for visit in visits:
            because = [text for condition in visit.passed for text in self._deciding(condition, ALWAYS, knowledge)]
            because += [_STILL_OPEN[language].format(self._label(condition)) for condition in visit.open]
            said = tuple(dict.fromkeys(because)) or (_NO_CONDITION[language],)
            step = visit.step
            reasons.append(Reason(id=step.name, text=step.text[language], cites=step.cites, kept=True, because=said))
        for item, condition, known in omissions:
            text, cites = (item.text, item.cites) if isinstance(item, Step) else (item.title, ())
            said = tuple(dict.fromkeys(self._deciding(condition, NEVER, known)))
            reasons.append(Reason(id=item.name, text=text[language], cites=cites, kept=False, because=said))
        return reasons

    def _deciding(self, condition: Condition, outcome: Condition, knowledge: Knowledge) -> Iterator[str]:
        """What is known of the facts that give a condition this outcome."""
        if isinstance(condition, Claim):
            if knowledge.residue(condition) == outcome:
                yield from (self._label(claim) for claim in knowledge.grounds(condition.fact))
        elif knowledge.residue(condition) == outcome or not isinstance(condition, AnyOf):
            for part in condition.parts:
                yield from self._deciding(part, outcome, knowledge)

    def _cast(self, visit: Visit) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The step's roles and citations, once a role that follows another's rules has taken its place."""
        actors, cites = visit.step.actors, visit.step.cites
        for rule in self._book.substitutions.values():
            applies = rule.replaces in actors and any(lies_within(cites[0], part) for part in rule.within)
            if applies and visit.knowledge.residue(rule.when) == ALWAYS:
                actors = tuple(dict.fromkeys(rule.by if actor == rule.replaces else actor for actor in actors))
                cites = tuple(dict.fromkeys((*cites, rule.provision)))
        return actors, cites

    def _label(self, condition: Condition) -> str:
        if isinstance(condition, Is) and condition.fact == PROCEDURE:
            (name,) = condition.values
            return _THE_CASE_IS[self._language].format(self._book.outlines[name].title[self._language])
        return label(condition, self._book.facts, self._language)

    def _question(self, name: str, mentioned: set[str], steps: tuple[int, ...], knowledge: Knowledge) -> OpenQuestion:
        language = self._language
        if name == PROCEDURE:
            names = tuple(sorted(mentioned))
            titles = tuple(self._book.outlines[procedure].title[language] for procedure in names)
            return OpenQuestion(fact=name, text=_WHICH[language], values=names, labels=titles, steps=steps)
        fact = self._book.facts[name]
        possible = frozenset() if fact.unit else knowledge.possible(name)
        if name == ASPECT and OTHER not in mentioned:
            possible &= mentioned
        values = [value for value in fact.values if value.name in possible]
        return OpenQuestion(
            fact=name,
            text=fact.question[language],
            values=tuple(value.name for value in values),
            labels=tuple(value.label[language] for value in values),
            unit=fact.unit,
            later=fact.later,
            steps=steps,
        )

    def _origins(self, provisions: Sequence[Provision]) -> Iterator[str]:
        """Points that are not the official text of their book."""
        for extent, text in _COMPILERS.items():
            if cites := [provision.cite for provision in provisions if provision.compilers == extent]:
                yield text[self._language].format(", ".join(cites))
        borrowed: dict[str, list[str]] = defaultdict(list)
        for provision in provisions:
            if provision.borrowed_from:
                borrowed[", ".join(provision.borrowed_from)].append(provision.cite)
        for source, cites in borrowed.items():
            yield _BORROWED[self._language].format(", ".join(cites), source)


def _aspects_of(visit: Visit) -> tuple[str, ...]:
    if any(claim.fact == ASPECT for condition in visit.passed for claim in claims(condition)):
        possible = visit.knowledge.possible(ASPECT)
        return () if OTHER in possible else tuple(sorted(possible))
    return ()


def _divisions(cite: str) -> Iterator[str]:
    while "." in cite:
        cite = cite.rpartition(".")[0]
        yield cite
