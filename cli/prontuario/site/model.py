"""A site, and what it adds to one question."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from prontuario.conditions import Claim
from prontuario.understand.particulars import read_particulars
from prontuario.understand.tokens import fold

SOURCE = "site"
"""What an answer gives as the origin of a fact from the site file."""


class Neighbour(NamedTuple):
    name: str
    claims: tuple[Claim, ...]


class Crossing(NamedTuple):
    km: str
    name: str | None
    claims: tuple[Claim, ...]
    """Its kind first."""


class Instruction(NamedTuple):
    text: str
    step: str
    km: str | None


class Site(NamedTuple):
    station: str | None = None
    claims: tuple[Claim, ...] = ()
    fill: Mapping[str, str] = {}
    neighbours: tuple[Neighbour, ...] = ()
    crossings: tuple[Crossing, ...] = ()
    instructions: tuple[Instruction, ...] = ()

    @property
    def stations(self) -> list[str]:
        return [name for name in (self.station, *(neighbour.name for neighbour in self.neighbours)) if name]

    @property
    def names(self) -> list[str]:
        return [*self.stations, *(crossing.name for crossing in self.crossings if crossing.name)]

    def crossing_in(self, text: str) -> Crossing | None:
        """The one crossing that the text names. A second position in the text leaves it in doubt."""
        positions = set(read_particulars(text).get("km", ()))
        named = [crossing for crossing in self.crossings if crossing.km in positions or _names(text, crossing.name)]
        return named[0] if len(named) == 1 and positions <= {named[0].km} else None

    def claims_for(self, text: str, crossing: Crossing | None) -> list[Claim]:
        """The more particular first, since of two claims that clash the first stands."""
        named = [neighbour for neighbour in self.neighbours if _names(text, neighbour.name)]
        return [*(crossing.claims if crossing else ()), *(named[0].claims if len(named) == 1 else ()), *self.claims]

    def instructions_for(self, step: str, crossing: Crossing | None) -> Iterable[str]:
        """Where no crossing is named, each crossing's instruction is given with its km."""
        for instruction in self.instructions:
            if instruction.step == step:
                if instruction.km is None or (crossing and crossing.km == instruction.km):
                    yield instruction.text
                elif crossing is None:
                    yield f"km {instruction.km}: {instruction.text}"


def _names(text: str, name: str | None) -> bool:
    return bool(name and re.search(rf"(?<!\w){re.escape(fold(name))}(?!\w)", fold(text)))
