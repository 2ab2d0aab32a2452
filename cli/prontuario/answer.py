"""An answer, as the Python API returns it. `Answer.to_dict()` is what `ask --json` prints."""

from typing import Any, Literal

import msgspec

from prontuario.model import Force, Language

Status = Literal["answered", "needs-facts", "ambiguous", "contradictory", "not-covered"]


class Understood(msgspec.Struct, frozen=True, kw_only=True):
    fact: str
    value: str
    source: str = msgspec.field(name="from")
    """The question's words, `--fact`, or the site file."""
    label: str
    derived: bool = False


class Formula(msgspec.Struct, frozen=True, kw_only=True):
    name: str
    text: str
    cites: tuple[str, ...]
    blanks: tuple[str, ...]
    """The names of the blanks that are not filled."""
    errata: tuple[str, ...]


class AnswerStep(msgspec.Struct, frozen=True, kw_only=True):
    id: str
    actors: tuple[str, ...]
    force: Force
    text: str
    cites: tuple[str, ...]
    condition: str | None = msgspec.field(name="if")
    conditions: tuple[str, ...]
    """The parts of `condition`, outermost first."""
    wording: tuple[Formula, ...]
    message: Literal["free", "lost"] | None
    procedure: str
    phase: str | None
    local: bool
    aspects: tuple[str, ...] = ()
    """The appearances of a signal that it is about."""
    mine: bool = False
    local_instructions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


class OpenQuestion(msgspec.Struct, frozen=True, kw_only=True):
    fact: str
    text: str
    values: tuple[str, ...]
    """Empty for a quantity."""
    labels: tuple[str, ...]
    unit: str | None = None
    later: bool = False
    """It can only be known as the procedure unfolds."""
    steps: tuple[int, ...] = ()
    """The steps that hang on it, counted from 1."""


class Topic(msgspec.Struct, frozen=True, kw_only=True):
    procedure: str
    title: str
    cites: tuple[str, ...]
    command: str
    only_for: str | None = None


class Reason(msgspec.Struct, frozen=True, kw_only=True):
    id: str
    text: str
    cites: tuple[str, ...]
    kept: bool
    because: tuple[str, ...]


class Light(msgspec.Struct, frozen=True, kw_only=True):
    colour: str
    flashing: bool
    label: str


class Picture(msgspec.Struct, frozen=True, kw_only=True):
    aspect: str
    label: str
    lights: tuple[Light, ...]
    stacked: bool
    """Whether the lights stand one above the other."""


class Edition(msgspec.Struct, frozen=True, kw_only=True):
    book: str
    owner: str
    edition: str


class Answer(msgspec.Struct, frozen=True, kw_only=True):
    status: Status
    language: Language
    understood: tuple[Understood, ...] = ()
    ignored: tuple[str, ...] = ()
    procedures: tuple[Topic, ...] = ()
    steps: tuple[AnswerStep, ...] = ()
    pictures: tuple[Picture, ...] = ()
    questions: tuple[OpenQuestion, ...] = ()
    candidates: tuple[Topic, ...] = ()
    warnings: tuple[str, ...] = ()
    editions: tuple[Edition, ...] = ()
    why: tuple[Reason, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """Plain dicts, lists and strings, with the keys of `ask --json`."""
        plain: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(self))
        return plain
