"""A branching checklist as a flow chart. It runs down the page, so that it can be split between pages."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from prontuario.study.pictures.shapes import INK, PAPER, Drawing, Label, Point, Polygon, Shape, rectangle, stroke
from prontuario.study.reader import Line
from prontuario.study.sheets.records import Checklist, Fork, Heading, Item, lines_in
from prontuario.study.words import Words

WIDTH = 470.0
_SIZE, _LEADING, _GAP = 8.5, 10.5, 11.0
_CHARACTER = 0.49 * _SIZE
"""A generous mean width."""
_SPINE, _INDENT = 16.0, 34.0
_MOST_BESIDE, _BOX_AS_CHARACTERS = 700, 60
_DECISION = "#fff1c2"
_FILLS = {"must-not": "#fde3e1", "may": "#e2f5e8", "must": "#eaf1fb", "info": PAPER}


def flow_chart(checklist: Checklist, say: Words) -> Drawing:
    chart = _Chart(say)
    y = chart.terminal(say("start"), 1.0)
    y = chart.arrow(1 + _SPINE, chart.flow(checklist.items, 1.0, WIDTH - 2, y))
    height = chart.terminal(say("end"), y) + 1
    return Drawing(WIDTH, height, tuple(chart.shapes), chart.cuts())


def paired(items: Sequence[Item]) -> Iterator[tuple[Item, Fork | None]]:
    """Each item, with the opposite fork where the two are small enough to stand side by side under one decision."""
    waiting = list(items)
    while waiting:
        item, other = waiting.pop(0), next(iter(waiting), None)
        if isinstance(item, Fork) and isinstance(other, Fork) and other.otherwise and _small(item) and _small(other):
            waiting.pop(0)
            yield item, other
        else:
            yield item, None


def _small(fork: Fork) -> bool:
    inner = [item for item in fork.items if isinstance(item, Fork)]
    flat = not any(item.otherwise or any(isinstance(deeper, Fork) for deeper in item.items) for item in inner)
    return flat and sum(len(line.text) + _BOX_AS_CHARACTERS for line in lines_in(fork.items)) <= _MOST_BESIDE


def brief(line: Line) -> str:
    return " ".join(filter(None, (line.actors and f"{line.actors}:", line.mark and f"{line.mark} –", line.text)))


class _Chart:
    """Each method draws below `y`, and returns the height at which the flow goes on."""

    def __init__(self, say: Words) -> None:
        self.shapes: list[Shape] = []
        self._say = say
        self._boxes: list[tuple[float, float]] = []

    def cuts(self) -> tuple[float, ...]:
        gaps = sorted(bottom + 1.5 for _, bottom in self._boxes[1:-2])
        return tuple(y for y in gaps if not any(top - 1 < y < bottom + 1 for top, bottom in self._boxes))

    def terminal(self, text: str, y: float) -> float:
        self._box(rectangle(1, y, 46, 15), INK)
        self.shapes.append(Label(24, y + 10.5, text, _SIZE, PAPER, bold=True))
        return y + 15

    def arrow(self, x: float, y: float) -> float:
        end = y + _GAP
        self.shapes += [stroke((x, y), (x, end)), Polygon(((x - 3, end - 5), (x + 3, end - 5), (x, end)), INK, None)]
        return end

    def flow(self, items: Sequence[Item], x: float, width: float, y: float) -> float:
        for item, other in paired(items):
            if isinstance(item, Heading):
                y = self._heading(item.text, x, y)
            elif isinstance(item, Line):
                y = self._step(item, x, width, self.arrow(x + _SPINE, y))
            else:
                y = self._either(item, other, x, width, y) if other else self._fork(item, x, width, y)
        return y

    def _heading(self, text: str, x: float, y: float) -> float:
        self.shapes += [stroke((x + _SPINE, y), (x + _SPINE, y + 14))]
        self.shapes += [Label(x + _SPINE + 8, y + 16, text, _SIZE, bold=True, anchor="start")]
        self._boxes.append((y + 4, y + 14 + _GAP))
        return y + 14

    def _step(self, line: Line, x: float, width: float, y: float) -> float:
        rows = wrap(brief(line), max(12, int((width - 30) / _CHARACTER)))
        height = 6 + _LEADING * len(rows)
        self._box(rectangle(x, y, width, height), _FILLS[line.force], 2.0 if line.mine else 0.7)
        self.shapes.append(Label(x + 12, y + 11.3, line.head, _SIZE, bold=True))
        self.shapes += [
            Label(x + 24, y + 11.3 + _LEADING * n, row, _SIZE, anchor="start") for n, row in enumerate(rows)
        ]
        return y + height

    def _decision(self, condition: str, x: float, width: float, y: float) -> float:
        rows = wrap(f"{condition}?", max(12, int((width - 30) / (_CHARACTER * 1.08))))
        y = self.arrow(x + _SPINE, y)
        bottom, right = y + 7 + _LEADING * len(rows), x + width
        middle = (y + bottom) / 2
        corners = ((x, middle), (x + 9, y), (right - 9, y), (right, middle), (right - 9, bottom), (x + 9, bottom))
        self._box(corners, _DECISION, below=_GAP + 2)
        for n, row in enumerate(rows):
            self.shapes.append(Label(x + 15, y + 11.8 + _LEADING * n, row, _SIZE, bold=True, anchor="start"))
        return bottom

    def _fork(self, fork: Fork, x: float, width: float, y: float) -> float:
        """The steps stand to the right, and "no" passes them by."""
        top = self._decision(fork.condition, x, width, y)
        self._exit("no", x, top)
        bottom = self.flow(fork.items, x + _INDENT, width - _INDENT, self._exit("yes", x + _INDENT, top))
        return self._join((x + _SPINE, top), (x + _INDENT + _SPINE, bottom))

    def _either(self, fork: Fork, other: Fork, x: float, width: float, y: float) -> float:
        top = self._decision(fork.condition, x, width, y)
        half = (width - 8) / 2
        left = self.flow(fork.items, x, half, self._exit("yes", x, top))
        right = self.flow(other.items, x + half + 8, half, self._exit("no", x + half + 8, top))
        return self._join((x + _SPINE, left), (x + half + 8 + _SPINE, right))

    def _exit(self, answer: str, x: float, y: float) -> float:
        self.shapes.append(stroke((x + _SPINE, y), (x + _SPINE, y + 4)))
        self.shapes.append(Label(x + _SPINE + 5, y + 9.5, self._say(answer), _SIZE - 0.5, anchor="start"))
        return y + 4

    def _join(self, main: Point, side: Point) -> float:
        y = max(main[1], side[1]) + 7
        self.shapes += [stroke(main, (main[0], y)), stroke(side, (side[0], y), (main[0], y))]
        return y

    def _box(self, corners: tuple[Point, ...], fill: str, width: float = 0.7, below: float = 0) -> None:
        self.shapes.append(Polygon(corners, fill, INK, width))
        self._boxes.append((min(y for _, y in corners), max(y for _, y in corners) + below))
