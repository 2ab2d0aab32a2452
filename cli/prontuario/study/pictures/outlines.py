"""The outlines of boards, and the geometry of what is painted on them."""

from collections.abc import Sequence
from math import cos, radians, sin

from prontuario.study.pictures.shapes import Point, rectangle

Outline = tuple[Point, ...]
WIDTH, HEIGHT = 130.0, 128.0
X, Y = WIDTH / 2, 58.0
"""The centre of a board."""
ANGLES = {"horizontal": 0.0, "vertical": 90.0, "oblique": -45.0}
_FAR = 200.0


def regular(sides: int, radius: float, turn: float, y: float = Y) -> Outline:
    angles = (radians(turn + 360 * side / sides) for side in range(sides))
    return tuple((X + radius * cos(angle), y + radius * sin(angle)) for angle in angles)


def centred(width: float, height: float) -> Outline:
    return rectangle(X - width / 2, Y - height / 2, width, height)


OUTLINES: dict[str, Outline] = {
    "post": centred(24, 96),
    "square": centred(88, 88),
    "rectangle": centred(100, 66),
    "diamond": regular(4, 52, 0),
    "triangle": ((X, 4), (X + 60, 106), (X - 60, 106)),
    "hexagon": regular(6, 52, 0),
    "octagon": regular(8, 50, 22.5),
    "disc": regular(48, 46, 0),
}
UPRIGHT = centred(56, 96)


def middle(outline: Outline) -> Point:
    return sum(x for x, _ in outline) / len(outline), sum(y for _, y in outline) / len(outline)


def shrunk(outline: Outline, margin: float) -> Outline:
    """The outline with every side moved in by the margin."""
    inner = outline
    for (x1, y1), (x2, y2) in _sides(outline):
        scale = margin / ((x2 - x1) ** 2 + (y2 - y1) ** 2) ** 0.5
        dx, dy = (y1 - y2) * scale, (x2 - x1) * scale
        inner = _cut(inner, (x1 + dx, y1 + dy), (x2 + dx, y2 + dy))
    return inner


def bar(angle: float, offset: float, thickness: float, length: float = _FAR) -> Outline:
    """A band through the centre, moved sideways by the offset."""
    along_x, along_y = cos(radians(angle)), sin(radians(angle))
    corners = rectangle(-length / 2, offset - thickness / 2, length, thickness)
    return tuple((X + a * along_x - b * along_y, Y + a * along_y + b * along_x) for a, b in corners)


def clipped(shape: Outline, outline: Outline) -> Outline:
    """The part of the shape inside a convex, clockwise outline (Sutherland–Hodgman)."""
    for start, end in _sides(outline):
        shape = _cut(shape, start, end)
    return shape


def spread(count: int, pitch: float) -> list[float]:
    return [(place - (count - 1) / 2) * pitch for place in range(count)]


def _sides(outline: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(outline, (*outline[1:], *outline[:1]), strict=True))


def _cut(shape: Outline, start: Point, end: Point) -> Outline:
    def depth(point: Point) -> float:
        return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])

    kept = []
    for a, b in _sides(shape):
        if depth(a) >= 0:
            kept.append(a)
        if depth(a) * depth(b) < 0:
            share = depth(a) / (depth(a) - depth(b))
            kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return tuple(kept)
