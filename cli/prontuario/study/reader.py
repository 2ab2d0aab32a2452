"""Who is studying, and how the rule book is put into words for them."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from prontuario.answer import Answer, AnswerStep
from prontuario.base.places import imports_file
from prontuario.base.rulebook import RuleBook
from prontuario.citations import shown
from prontuario.conditions import AnyOf, Condition, conjuncts
from prontuario.copies.doubts import with_doubts
from prontuario.model import Language, Step, lies_within
from prontuario.request import inert
from prontuario.site.model import Site
from prontuario.study.words import Words
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.labels import label
from prontuario.walk.steps import Narrator
from prontuario.walk.walker import Visit

EVERYONE = "TUTTI"
_LONGEST_CONDITION = 170
_NO_SITE = Site()


class Cite(NamedTuple):
    label: str
    provision: str


class Remark(NamedTuple):
    kind: str
    """`formula`, `note`, `warning`, or the user's own text: `local` or `copy`."""
    text: str
    tag: str = ""


class Line(NamedTuple):
    """One cited statement: a step, a term, a number, a formula or a provision."""

    text: str
    cites: tuple[Cite, ...]
    head: str = ""
    """What stands in the margin: a step's number, the term, the value."""
    actors: str = ""
    force: str = "info"
    mark: str = ""
    """The force in words, for a ban or a permission."""
    case: str = ""
    remarks: tuple[Remark, ...] = ()
    mine: bool = False
    goto: str = ""
    """The procedure that it continues into."""

    @property
    def cited(self) -> str:
        return ", ".join(cite.label for cite in self.cites)


class Reader:
    def __init__(self, book: RuleBook, language: Language, role: str | None = None, site: Site = _NO_SITE) -> None:
        self.book, self.role, self.site = book, role, site
        self.language: Language = language
        self.say = Words(language)
        self.narrator = Narrator(book, language)
        self.nothing_known = Knowledge(book.facts)
        self.substitutions = [rule for rule in book.substitutions.values() if rule.by == role]
        """Where the reader's role follows another's rules."""
        self._has_copies = os.path.exists(imports_file())

    def label(self, condition: Condition) -> str:
        """Alternatives that only a calculation can follow are left to `ask`, and the label says so."""
        words = label(condition, self.book.facts, self.language)
        if isinstance(condition, AnyOf) and len(words) > _LONGEST_CONDITION:
            plain = tuple(part for part in condition.parts if not any(isinstance(p, AnyOf) for p in conjuncts(part)))
            if 0 < len(plain) < len(condition.parts):
                return self.say("or further", label(AnyOf(plain), self.book.facts, self.language))
        return words

    def case(self, conditions: Sequence[Condition]) -> str:
        """Conditions that all hold. A semicolon parts them, since each may have an "and" or an "or" of its own."""
        return "; ".join(map(self.label, conditions))

    def cite(self, cite: str) -> Cite:
        return Cite(shown(cite, self.book), " ".join(cite.split()[:2]))

    def is_mine(self, step: Step) -> bool:
        return self.role in step.actors or any(
            rule.replaces in step.actors and lies_within(step.provisions[0], part)
            for rule in self.substitutions
            for part in rule.within
        )

    def concerns(self, step: Step) -> bool:
        return self.role is None or EVERYONE in step.actors or self.is_mine(step)

    def told(self, visits: Sequence[Visit]) -> tuple[AnswerStep, ...]:
        """The steps just as `ask` gives them."""
        steps = tuple(
            self.narrator.step(visit, {}, self.role, tuple(self.site.instructions_for(visit.step.name, None)))
            for visit in visits
        )
        if not self._has_copies:
            return steps
        return with_doubts(Answer(status="answered", language=self.language, steps=steps), self.book).steps

    def line(self, visit: Visit, step: AnswerStep | None = None) -> Line:
        step = step or self.told([visit])[0]
        return Line(
            text=step.text,
            cites=tuple(map(self.cite, step.cites)),
            actors="" if step.actors == (EVERYONE,) else "/".join(step.actors),
            force=step.force,
            mark=self.say(step.force) if step.force in ("must-not", "may") else "",
            remarks=tuple(self._remarks(step)),
            mine=self.is_mine(visit.step),
        )

    def _remarks(self, step: AnswerStep) -> Iterator[Remark]:
        own = {self.cite(cite).provision for cite in step.cites}
        for formula in step.wording:
            yield Remark("formula", f"«{formula.text}»")
            if own.isdisjoint(formula.cites):
                yield Remark("note", self.say("from", shown(formula.cites[0], self.book)))
            yield from (Remark("note", self.say("erratum", erratum)) for erratum in formula.errata)
        if step.message:
            yield Remark("note", self.say(step.message))
        if step.local and "R.d.s." not in step.text and not step.local_instructions:
            yield Remark("note", self.say("see local"))
        yield from (Remark("local", inert(text), self.say("local")) for text in step.local_instructions)
        yield from (Remark("warning", warning) for warning in step.warnings)
