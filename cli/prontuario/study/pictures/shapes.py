"""A drawing, in points from its top left corner, and its SVG."""

from html import escape
from typing import Literal, NamedTuple

Point = tuple[float, float]
INK, PAPER = "#1c2430", "#ffffff"


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: str | None = None
    stroke: str | None = INK
    width: float = 1.0
    closed: bool = True
    role: str = ""
    """A class for the style sheet, which makes lights flash on a screen."""


class Circle(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str | None
    stroke: str | None = INK
    width: float = 1.0
    role: str = ""


class Label(NamedTuple):
    x: float
    y: float
    """Its baseline."""
    text: str
    size: float
    fill: str = INK
    bold: bool = False
    anchor: Literal["start", "middle"] = "middle"


Shape = Polygon | Circle | Label


class Drawing(NamedTuple):
    width: float
    height: float
    shapes: tuple[Shape, ...]
    cuts: tuple[float, ...] = ()
    """The heights at which it may be split between pages."""


def rectangle(x: float, y: float, width: float, height: float) -> tuple[Point, ...]:
    return ((x, y), (x + width, y), (x + width, y + height), (x, y + height))


def stroke(*points: Point, colour: str = INK, width: float = 1.0) -> Polygon:
    return Polygon(points, None, colour, width, closed=False)


def svg(drawing: Drawing, title: str) -> str:
    size = f"{drawing.width:.0f} {drawing.height:.0f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size}" width="{drawing.width:.0f}"'
        f' height="{drawing.height:.0f}" role="img" aria-label="{escape(title)}"'
        f' font-family="Helvetica,Arial,sans-serif">{"".join(map(_element, drawing.shapes))}</svg>'
    )


def _element(shape: Shape) -> str:
    if isinstance(shape, Label):
        weight = ' font-weight="bold"' if shape.bold else ""
        place = f'x="{_short(shape.x)}" y="{_short(shape.y)}" text-anchor="{shape.anchor}"'
        return f'<text {place} font-size="{_short(shape.size)}" fill="{shape.fill}"{weight}>{escape(shape.text)}</text>'
    paint = f'fill="{shape.fill or "none"}"'
    paint += f' stroke="{shape.stroke}" stroke-width="{_short(shape.width)}"' if shape.stroke else ""
    paint += f' class="{shape.role}"' if shape.role else ""
    if isinstance(shape, Circle):
        return f'<circle cx="{_short(shape.x)}" cy="{_short(shape.y)}" r="{_short(shape.radius)}" {paint}/>'
    points = " ".join(f"{_short(x)},{_short(y)}" for x, y in shape.points)
    return f'<path d="M{points}{"Z" if shape.closed else ""}" {paint}/>'


def _short(number: float) -> str:
    return f"{round(number, 1):g}"
