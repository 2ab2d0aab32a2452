"""Walk procedures under what is known, following their links."""

from typing import NamedTuple

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS, NEVER, Condition, all_of, conjuncts
from prontuario.model import Link, Phase, Procedure, Step, Text
from prontuario.walk.knowledge import Knowledge


class Visit(NamedTuple):
    """A step that the facts do not rule out."""

    step: Step
    open: tuple[Condition, ...]
    """What must still hold for it, outermost first. Empty for a firm step."""
    passed: tuple[Condition, ...]
    """The conditions on its path as they are written, for explaining it."""
    procedure: Procedure
    """The procedure that the walk began in."""
    phase: Text | None
    knowledge: Knowledge
    """What holds inside its branch."""


class Omission(NamedTuple):
    """A step, or a linked procedure, that the facts rule out."""

    item: Step | Procedure
    condition: Condition
    knowledge: Knowledge


class Branch(NamedTuple):
    knowledge: Knowledge
    open: tuple[Condition, ...] = ()
    passed: tuple[Condition, ...] = ()

    def under(self, condition: Condition) -> "Branch | None":
        if condition == ALWAYS:
            return self
        residue = self.knowledge.residue(condition)
        inside = None if residue == NEVER else self.knowledge.supposing(residue)
        if inside is None:
            return None
        return Branch(inside, (*self.open, *conjuncts(residue)), (*self.passed, condition))


class Walk:
    """The steps of one or more procedures, in order."""

    def __init__(self, book: RuleBook, knowledge: Knowledge) -> None:
        self._book = book
        self._knowledge = knowledge
        self._shown: dict[str, list[frozenset[Condition]]] = {}
        self.visits: list[Visit] = []
        self._omissions: dict[str, Omission] = {}

    @property
    def omissions(self) -> list[Omission]:
        return [omission for name, omission in self._omissions.items() if name not in self._shown]

    def enter(self, name: str, guard: tuple[Condition, ...] = ()) -> None:
        """Add a procedure's steps, under its scope, its trigger and `guard`, which no fact decides."""
        procedure = self._book.procedures[name]
        entry = all_of([procedure.scope, procedure.trigger])
        branch = Branch(self._knowledge, guard).under(entry)
        if branch is None:
            self._omissions[name] = Omission(procedure, entry, self._knowledge)
        else:
            self._follow(procedure, branch, procedure, None)

    def _follow(self, procedure: Procedure, outer: Branch, origin: Procedure, phase: Text | None) -> None:
        for item in procedure.items:
            if isinstance(item, Phase):
                phase = item.label
                continue
            target = self._book.procedures[item.procedure] if isinstance(item, Link) else item
            branch = outer.under(item.when)
            if branch is None:
                self._omissions.setdefault(target.name, Omission(target, item.when, outer.knowledge))
            elif isinstance(target, Step):
                self._show(Visit(target, branch.open, branch.passed, origin, phase, branch.knowledge))
            else:
                if isinstance(item, Link) and item.assume:
                    branch = branch._replace(knowledge=branch.knowledge.overridden(item.assume))
                self._shown.setdefault(target.name, [])
                self._follow(target, branch, origin, phase)

    def _show(self, visit: Visit) -> None:
        """A step is repeated only in a branch that its earlier place does not cover, so each branch reads in order."""
        conditions = frozenset(visit.open)
        earlier = self._shown.setdefault(visit.step.name, [])
        if not any(before <= conditions for before in earlier):
            earlier.append(conditions)
            self.visits.append(visit)
