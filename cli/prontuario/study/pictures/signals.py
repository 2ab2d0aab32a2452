"""Draw an aspect from its traits. Where they leave the look to guesswork, there is no drawing."""

from collections.abc import Iterator, Mapping

from prontuario.model import Aspect, Language
from prontuario.study.pictures import lights, outlines
from prontuario.study.pictures.lights import COLOURS, direction
from prontuario.study.pictures.outlines import ANGLES, HEIGHT, OUTLINES, WIDTH, Outline, X, Y
from prontuario.study.pictures.shapes import INK, PAPER, Circle, Drawing, Label, Polygon, Shape, rectangle, stroke
from prontuario.understand.lexicon import Term

_FIGURES = frozenset({"border", "stripes", "chequers", "cross", "digits"})
_OTHER_FORMS = ("arm", "board-quadrant")
_BARRED = "/"


def draw_aspect(aspect: Aspect, terms: Mapping[str, Term], language: Language) -> Drawing | None:
    if not _is_described(aspect, terms):
        return None
    names = {c: term.label[language] for c in COLOURS if (term := terms.get(c)) and term.label}
    initials = _initials(names)
    shapes: list[Shape] = [Polygon(rectangle(0, 0, WIDTH, HEIGHT), PAPER, None)]
    if "arm" in aspect.looks:
        shapes += _arms(aspect)
    elif aspect.ground:
        shapes += _board(aspect, initials)
    elif not aspect.lights:
        shapes += (Polygon(arm, COLOURS[aspect.marks[0]], INK, 1.5) for arm in _paint(aspect))
    else:
        shapes += [*lights.screen(aspect), *lights.lamps(aspect, (X, Y), initials)]
    if aspect.ground:
        painted = " / ".join(names[colour] for colour in dict.fromkeys((*aspect.ground, *aspect.marks)))
        shapes.append(Label(X, HEIGHT - 3, painted, 9))
    return Drawing(WIDTH, HEIGHT, tuple(shapes))


def _is_described(aspect: Aspect, terms: Mapping[str, Term]) -> bool:
    looks = set(aspect.looks)
    unknown = {t for t in looks if terms[t].trait in ("shape", "figure")} - {*OUTLINES, *_FIGURES, *_OTHER_FORMS}
    if unknown or not {*aspect.lights, *aspect.ground, *aspect.marks} <= set(COLOURS):
        return False
    if "arm" in looks:
        return bool(aspect.count) and direction(aspect) is not None
    if len(aspect.lights) > 1 and direction(aspect) is None:
        return False
    if not aspect.ground:
        return not looks & _FIGURES if aspect.lights else looks == {"cross"} and len(aspect.marks) == 1
    if "stripes" in looks and (direction(aspect) is None or not (aspect.count or aspect.all_over or aspect.lights)):
        return False
    # One colour of markings must go with something to paint in it, and the other way round.
    painted = bool(aspect.inscription or looks & (_FIGURES - ({"stripes", "border"} if aspect.lights else set())))
    to_paint = painted or bool(aspect.marks and "border" in looks)
    return len(aspect.ground) == 1 and len(aspect.marks) == to_paint


def _initials(names: Mapping[str, str]) -> dict[str, str]:
    """One letter for a colour, or two where a commoner colour has taken it."""
    initials: dict[str, str] = {}
    for colour, name in names.items():
        initials[colour] = (name[:2] if name[0].upper() in initials.values() else name[0]).capitalize()
    return initials


def _arms(aspect: Aspect) -> Iterator[Shape]:
    drop = 0 if direction(aspect) == ANGLES["horizontal"] else 1
    mast = X + 26
    yield Polygon(rectangle(mast - 2, 8, 4, 108), COLOURS["grey"])
    for arm in range(aspect.count or 1):
        y = 22 + 38 * arm
        tip = (mast - 62 + 18 * drop, y + 44 * drop)
        yield stroke((mast, y), tip, width=14)
        yield Circle(mast, y, 8, PAPER, INK, 2)


def _board(aspect: Aspect, initials: Mapping[str, str]) -> Iterator[Shape]:
    plain = outlines.UPRIGHT if aspect.all_over else OUTLINES["rectangle"]
    outline = next((OUTLINES[shape] for shape in OUTLINES if shape in aspect.looks), plain)
    ground = COLOURS[aspect.ground[0]]
    marks = COLOURS[aspect.marks[0]] if aspect.marks else None
    face = outline
    if "border" in aspect.looks and marks:
        face = outlines.shrunk(outline, 5)
        yield Polygon(outline, marks, None)
    yield Polygon(face, ground, None)
    if marks:
        yield from (Polygon(part, marks, None) for patch in _paint(aspect) if (part := outlines.clipped(patch, face)))
        yield from _lettering(aspect, face, marks)
    yield Polygon(outline)
    if "stripes" in aspect.looks and aspect.lights:
        yield from lights.lit_bars(aspect)
    elif aspect.lights:
        yield from lights.lamps(aspect, outlines.middle(face), initials, 0.68 if len(aspect.lights) > 1 else 1)
        return
    if "flashing" in aspect.looks:
        yield from _flashing(outline)


def _paint(aspect: Aspect) -> Iterator[Outline]:
    if "stripes" in aspect.looks and not aspect.lights:
        offsets = outlines.spread(aspect.count or 9, 26)
        yield from (outlines.bar(direction(aspect) or 0, offset, 13) for offset in offsets)
    if "chequers" in aspect.looks:
        cells = ((column, row) for column in range(-3, 3) for row in range(-3, 3) if (column + row) % 2)
        yield from (rectangle(X + 25 * column, Y + 22 * row - 11, 25, 22) for column, row in cells)
    if "cross" in aspect.looks:
        yield from (outlines.bar(angle, 0, 3 if "digits" in aspect.looks else 10, 80) for angle in (45, -45))


def _lettering(aspect: Aspect, face: Outline, colour: str) -> Iterator[Shape]:
    inscription = aspect.inscription or ""
    words = [*inscription.removesuffix(_BARRED).split(), *(["##"] if "digits" in aspect.looks else [])]
    if not words:
        return
    room = 48 if "triangle" in aspect.looks else 80
    size = min(46 / len(words), room / (0.72 * max(map(len, words))))
    x, y = outlines.middle(face)
    for word, offset in zip(words, outlines.spread(len(words), size * 1.1), strict=True):
        yield Label(x, y + offset + size * 0.36, word, size, colour, bold=True)
    if inscription.endswith(_BARRED):
        yield Polygon(outlines.bar(-45, 0, 5, 70), colour, None)


def _flashing(outline: Outline) -> Iterator[Shape]:
    """Rays at the sides of a board whose lit figure flashes."""
    for side in (-1, 1):
        edge = X + side * (max(x for x, _ in outline) - X + 3)
        yield from (stroke((edge, Y + 9 * ray), (edge + side * 8, Y + 14 * ray), width=1.5) for ray in (-1, 0, 1))
    yield from lights.beat(X - 14, Y + 47)
