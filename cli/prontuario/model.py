"""The compiled rule book's records. They are frozen, and refer to each other by name."""

from typing import Literal

from msgspec import Struct

from prontuario.conditions import Condition, Is

Language = Literal["it", "en"]
Force = Literal["must", "must-not", "may", "info"]

LANGUAGES: tuple[Language, ...] = ("it", "en")
YES, NO, OTHER = "yes", "no", "other"
ASPECT = "aspect"
"""The fact whose values are the appearances of signals and boards."""


class Record(Struct, frozen=True, array_like=True):
    pass


class Text(Record, frozen=True):
    it: str
    en: str

    def __getitem__(self, language: Language) -> str:
        return self.it if language == "it" else self.en


class Book(Record, frozen=True):
    code: str
    title: Text
    owner: str
    edition: Text
    scope: Text
    aliases: tuple[str, ...]


class Marker(Record, frozen=True):
    """What opens a numbered part in a copy of a book; with no `number`, what only ends one."""

    pattern: str
    number: str | None
    inside: str | None


class Layout(Record, frozen=True):
    """How a book is printed, as regular expressions. docs/importing.md explains each."""

    opening: str | None
    markers: tuple[Marker, ...]
    furniture: str | None
    side_headings: tuple[str, ...]
    footnote_start: str | None
    footnote_end: str | None
    footnote_call: str | None
    label: str | None
    homonyms: tuple[str, ...]
    """Books of ours whose names, in this book, mean another railway's."""


class Role(Record, frozen=True):
    code: str
    label: Text
    overlaps: tuple[str, ...] = ()
    """Roles that the same person may hold."""


class Note(Record, frozen=True):
    """A doubt, gap, clash, caution, fault or erratum, and the provisions that it concerns."""

    name: str
    kind: str
    text: Text
    cites: tuple[str, ...]
    printed: str | None = None
    mended: str | None = None


class Provision(Record, frozen=True):
    cite: str
    kind: str
    summary: Text
    official: tuple[str, ...]
    compilers: str | None
    borrowed_from: tuple[str, ...]
    cites: tuple[str, ...]
    cites_outside: tuple[str, ...]
    cites_missing: tuple[str, ...]
    cited_by: tuple[str, ...]
    notes: tuple[str, ...]
    steps: tuple[str, ...]
    procedures: tuple[str, ...]


class Division(Record, frozen=True):
    cite: str
    title: Text
    notes: tuple[str, ...]


class Value(Record, frozen=True):
    name: str
    label: Text
    implies: tuple[Is, ...] = ()


class Fact(Record, frozen=True):
    """A choice among `values`, or a quantity when it has a `unit`."""

    name: str
    question: Text
    values: tuple[Value, ...] = ()
    unit: str | None = None
    label: Text | None = None
    strict: bool = False
    later: bool = False
    shadows: tuple[str, ...] = ()

    @property
    def domain(self) -> frozenset[str]:
        return frozenset(value.name for value in self.values)


class Aspect(Record, frozen=True):
    """What a signal or board looks like. Colours and traits are names of terms."""

    name: str
    lights: tuple[str, ...]
    flashes: tuple[str, ...]
    ground: tuple[str, ...]
    marks: tuple[str, ...]
    looks: tuple[str, ...]
    inscription: str | None
    count: int | None = None
    """How many stripes or arms it has."""
    all_over: bool = False
    """Its stripes cover it, in no set number."""

    def flashes_in(self, colour: str) -> bool:
        return colour in self.flashes or (not self.flashes and "flashing" in self.looks)


class Blank(Record, frozen=True):
    name: str
    label: Text
    reads: str | None
    explicit: bool


class Gap(Record, frozen=True, tag="gap"):
    blank: str


class Option(Record, frozen=True):
    when: Condition | None
    pieces: "tuple[str | Gap | Choice, ...]"


class Choice(Record, frozen=True, tag="choice"):
    """Alternatives in a formula; with one option, an optional part."""

    options: tuple[Option, ...]


Piece = str | Gap | Choice


class Wording(Record, frozen=True):
    name: str
    title: Text
    cites: tuple[str, ...]
    pieces: tuple[Piece, ...]
    blanks: tuple[str, ...]
    notes: tuple[str, ...]


class Step(Record, frozen=True, tag="step"):
    name: str
    actors: tuple[str, ...]
    force: Force
    text: Text
    provisions: tuple[str, ...]
    """The provision that it comes from, then those that say the same."""
    item: str | None
    when: Condition
    wordings: tuple[str, ...]
    message: str | None
    local: bool
    notes: tuple[str, ...]
    measure: str | None = None
    amount: float | None = None

    @property
    def cites(self) -> tuple[str, ...]:
        first, *others = self.provisions
        return (f"{first} {self.item}" if self.item else first, *others)


class Link(Record, frozen=True, tag="link"):
    procedure: str
    when: Condition
    assume: tuple[Is, ...] = ()


class Phase(Record, frozen=True, tag="phase"):
    label: Text


class Procedure(Record, frozen=True):
    name: str
    title: Text
    trigger: Condition
    scope: Condition
    siblings: tuple[str, ...]
    """The other members of its family."""
    part: bool
    items: tuple[Step | Link | Phase, ...]


class Outline(Record, frozen=True):
    """What choosing a procedure needs to know of it, without its steps."""

    name: str
    title: Text
    trigger: Condition
    scope: Condition
    siblings: tuple[str, ...]
    reaches: frozenset[str]
    """The procedures that its links lead to, however deep."""
    facts: frozenset[str]
    """Every fact that it or they depend on."""
    aspects: frozenset[str]
    provisions: tuple[str, ...]
    number: int
    """Its place among the outlines, by which the index knows it."""
    informative: float
    """The share of its steps that explain and prescribe nothing."""


class Substitution(Record, frozen=True):
    """One role follows another's rules in some provisions."""

    when: Condition
    replaces: str
    by: str
    provision: str
    within: tuple[str, ...]


def lies_within(cite: str, division: str) -> bool:
    return cite == division or cite.startswith((division + ".", division + " "))
