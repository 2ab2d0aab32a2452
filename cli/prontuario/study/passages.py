"""A procedure's own steps, where in the books it belongs, and walks that stop at the procedures it continues into."""

from collections import Counter
from collections.abc import Container, Iterator

from prontuario.base.rulebook import RuleBook
from prontuario.conditions import ALWAYS, all_of, conjuncts
from prontuario.model import Link, Procedure, Step, Text
from prontuario.walk.knowledge import Knowledge
from prontuario.walk.walker import Branch, Visit, Walk

_REFERENCE = "→"


def own_steps(name: str, book: RuleBook, seen: set[str] | None = None) -> Iterator[Step]:
    """Those of the procedure and of its parts, without the procedures that stand by themselves."""
    seen = set() if seen is None else seen
    for item in book.procedures[name].items:
        if isinstance(item, Step):
            yield item
        elif isinstance(item, Link) and item.procedure not in seen and book.procedures[item.procedure].part:
            seen.add(item.procedure)
            yield from own_steps(item.procedure, book, seen)


def home_provision(name: str, book: RuleBook) -> str:
    """The provision that most of its steps come from, in the chapter that most of them come from."""
    items = book.procedures[name].items
    cites = [item.provisions[0] for item in items if isinstance(item, Step)]
    if not cites:
        return home_provision(next(item.procedure for item in items if isinstance(item, Link)), book)
    chapter = Counter(map(_chapter_of, cites)).most_common(1)[0][0]
    return Counter(cite for cite in cites if _chapter_of(cite) == chapter).most_common(1)[0][0]


def at_home_in(cites: Container[str], book: RuleBook) -> list[str]:
    return [name for name in book.outlines if home_provision(name, book) in cites]


def home_chapter(name: str, book: RuleBook) -> str:
    """The article, chapter or annex that the procedure belongs to; the book, where that has none."""
    parts = home_provision(name, book).split(".")
    code, _, first = parts[0].partition(" ")
    if parts[0] in book.divisions:
        return parts[0]
    return ".".join(parts[:2]) if len(parts) > 1 and not first.isdecimal() else code


def _chapter_of(cite: str) -> str:
    return cite.partition(".")[0]


def entry_depth(procedure: Procedure, knowledge: Knowledge) -> int:
    """How many of a visit's open conditions are just the procedure's scope and trigger."""
    return len(conjuncts(knowledge.residue(all_of([procedure.scope, procedure.trigger]))))


def walked(name: str, book: RuleBook, knowledge: Knowledge, elsewhere: Container[str] = ()) -> list[Visit]:
    """The procedure's visits. A link into one that is printed `elsewhere` becomes one visit that refers to it."""
    walk = _ReferringWalk(book, knowledge, elsewhere)
    walk.enter(name)
    return walk.visits


def referred(visit: Visit) -> str:
    """The procedure that the visit refers to; empty for a real step."""
    return visit.step.name.partition(_REFERENCE)[2]


class _ReferringWalk(Walk):
    def __init__(self, book: RuleBook, knowledge: Knowledge, elsewhere: Container[str]) -> None:
        super().__init__(book, knowledge)
        self._elsewhere = elsewhere
        self._assuming: set[str] = set()

    def _follow(self, procedure: Procedure, outer: Branch, origin: Procedure, phase: Text | None) -> None:
        if procedure.name != origin.name and self._reads_the_same(procedure, outer):
            cites = (home_provision(procedure.name, self._book),)
            name = _REFERENCE + procedure.name
            step = Step(name, (), "info", procedure.title, cites, None, ALWAYS, (), None, False, ())
            self._show(Visit(step, outer.open, outer.passed, origin, phase, outer.knowledge))
        else:
            self._assuming.update(item.procedure for item in procedure.items if isinstance(item, Link) and item.assume)
            super()._follow(procedure, outer, origin, phase)

    def _reads_the_same(self, procedure: Procedure, branch: Branch) -> bool:
        """A link enters whatever the trigger and may assume facts, so the target's own checklist may not fit it."""
        if procedure.name not in self._elsewhere or procedure.name in self._assuming:
            return False
        return branch.knowledge.residue(all_of([procedure.scope, procedure.trigger])) == ALWAYS
