"""Lit aspects. Colour is never the only sign: a lamp bears its initial, and a flashing one has rays and a beat."""

from collections.abc import Iterator, Mapping
from math import cos, radians, sin

from prontuario.model import Aspect
from prontuario.study.pictures.outlines import ANGLES, WIDTH, X, Y, bar, spread
from prontuario.study.pictures.shapes import INK, PAPER, Circle, Label, Point, Polygon, Shape, rectangle, stroke

COLOURS = {
    "red": "#d92121",
    "yellow": "#ffd21f",
    "green": "#12a150",
    "white": PAPER,
    "blue": "#1f62e0",
    "violet": "#8a3fd1",
    "black": "#16181d",
    "orange": "#ff8a00",
    "grey": "#9aa1ab",
}
_PALE = ("yellow", "white", "orange", "grey")
_SCREEN = "#2b303a"
_RADIUS, _PITCH = 10.5, 36.0


def ink_on(colour: str) -> str:
    return INK if colour in _PALE else PAPER


def direction(aspect: Aspect) -> float | None:
    angles = [ANGLES[trait] for trait in aspect.looks if trait in ANGLES]
    return angles[0] if len(angles) == 1 else None


def screen(aspect: Aspect) -> Iterator[Shape]:
    """A plain dark plate behind lamps that stand on no described board."""
    length = _PITCH * (len(aspect.lights) - 1)
    yield Polygon(bar(direction(aspect) or 0, 0, 40, length), _SCREEN, None)
    for x, y in _places(aspect, (X, Y), 1):
        yield Circle(x, y, 20, _SCREEN, None)


def lamps(aspect: Aspect, centre: Point, initials: Mapping[str, str], scale: float = 1) -> Iterator[Shape]:
    beats: list[tuple[Point, bool]] = []
    for colour, (x, y) in zip(aspect.lights, _places(aspect, centre, scale), strict=True):
        late = "alternately" in aspect.looks and len(beats) % 2 == 1
        role = ""
        if aspect.flashes_in(colour):
            role = "flash late" if late else "flash"
            beats.append(((x, y), late))
            yield Circle(x, y, 18 * scale, _SCREEN, None)
            yield from rays(x, y, 12.5 * scale, 17 * scale)
        yield Circle(x, y, _RADIUS * scale, COLOURS[colour], INK if aspect.ground else PAPER, 1.2, role)
        yield Label(x, y + 4 * scale, initials[colour], 11 * scale, ink_on(colour), bold=True)
    stacked = direction(aspect) == ANGLES["vertical"] and len(aspect.lights) > 1
    for (x, y), late in beats:
        yield from beat(WIDTH - 30, y - 4, late) if stacked else beat(x - 14, Y + 40, late)


def rays(x: float, y: float, inner: float, outer: float) -> Iterator[Shape]:
    for angle in map(radians, range(0, 360, 30)):
        ends = ((x + radius * cos(angle), y + radius * sin(angle)) for radius in (inner, outer))
        yield stroke(*ends, colour=PAPER, width=1.5)


def beat(x: float, y: float, late: bool = False) -> Iterator[Shape]:
    """Four moments, filled when the light is on."""
    for moment in range(4):
        yield Polygon(rectangle(x + 7 * moment, y, 7, 8), INK if moment % 2 == late else PAPER, INK, 0.7)


def lit_bars(aspect: Aspect) -> Iterator[Shape]:
    angle = direction(aspect) or 0
    for colour, offset in zip(aspect.lights, spread(len(aspect.lights), 24), strict=True):
        role = "flash" if aspect.flashes_in(colour) else ""
        yield Polygon(bar(angle, offset, 11, 62), COLOURS[colour], None, role=role)


def _places(aspect: Aspect, centre: Point, scale: float) -> list[Point]:
    angle = radians(direction(aspect) or 0)
    offsets = spread(len(aspect.lights), _PITCH * scale)
    return [(centre[0] + offset * cos(angle), centre[1] + offset * sin(angle)) for offset in offsets]
