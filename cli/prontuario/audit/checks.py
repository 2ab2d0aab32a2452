"""What a check is, and what it finds."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from prontuario.audit.evidence import Evidence, node_of

About = Literal["kb", "books"]
Severity = Literal["error", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")
_QUOTED = 90


class Flaw(NamedTuple):
    cites: tuple[str, ...]
    message: str
    nodes: tuple[str, ...] = ()
    """The nodes at fault; by default, the provisions cited."""
    detail: str = ""
    """What tells it from the check's other flaws in the same nodes: a number, a reference, a force."""
    command: str | None = None


Finder = Callable[[Evidence], Iterable[Flaw]]


class Check(NamedTuple):
    name: str
    about: About
    severity: Severity
    remedy: str
    find: Finder
    needs_text: bool
    editorial: bool

    def flaws(self, evidence: Evidence) -> list[Flaw]:
        """Each flaw once, with its nodes. Waivers and notes ask again, so they are kept with the evidence."""
        if self.name not in evidence.found:
            found = (f._replace(nodes=f.nodes or tuple(map(node_of, f.cites))) for f in self.find(evidence))
            evidence.found[self.name] = list({(frozenset(f.nodes), f.detail): f for f in found}.values())
        flaws: list[Flaw] = evidence.found[self.name]
        return flaws


def check(
    about: About, severity: Severity, remedy: str, needs_text: bool = False, editorial: bool = False
) -> Callable[[Finder], Check]:
    """Make a function a check. Its name, with hyphens, is the one in reports, baselines and waivers: keep it."""
    return lambda find: Check(find.__name__.replace("_", "-"), about, severity, remedy, find, needs_text, editorial)


def quoted(text: str) -> str:
    """Enough of a text to find it by."""
    line = " ".join(text.split())
    return f"«{line}»" if len(line) <= _QUOTED else f"«{line[:_QUOTED].rpartition(' ')[0]} …»"
