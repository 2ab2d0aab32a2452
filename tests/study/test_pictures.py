from collections import defaultdict
from xml.etree import ElementTree

import pytest

from prontuario.study.pictures.charts import flow_chart
from prontuario.study.pictures.shapes import Circle, Label, svg
from prontuario.study.pictures.signals import draw_aspect
from prontuario.study.sheets.records import lines_in
from prontuario.study.words import Words
from tests.study.conftest import sheet_of


@pytest.fixture
def drawn(book):
    return lambda name: draw_aspect(book.aspects[name], book.terms, "it")


def labels(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Label)]


def on_paper(drawing):
    """What a black and white print keeps: outlines, letters, and whether a fill is dark."""

    def is_dark(fill):
        return fill and sum(bytes.fromhex(fill[1:])) < 150

    return tuple(
        s if isinstance(s, Label) else (s[: 3 if isinstance(s, Circle) else 1], is_dark(s.fill)) for s in drawing.shapes
    )


def test_lights_stand_from_top_to_bottom_with_their_initials(drawn):
    assert [label.text for label in sorted(labels(drawn("red-over-yellow-green")), key=lambda s: s.y)] == [
        "R",
        "G",
        "V",
    ]


def test_only_the_flashing_light_flashes(drawn):
    lamps = [shape for shape in drawn("red-over-flashing-yellow").shapes if isinstance(shape, Circle)]
    (flashing,) = [lamp for lamp in lamps if lamp.role == "flash"]
    assert flashing.y == max(lamp.y for lamp in lamps)


def test_different_lights_look_different_without_colour_or_motion(book, drawn):
    looks = defaultdict(set)
    for aspect in book.aspects.values():
        if aspect.lights and (drawing := drawn(aspect.name)):
            looks[on_paper(drawing)].add((aspect.lights, "flashing" in aspect.looks, "alternately" in aspect.looks))
    assert len(looks) > 20
    assert [alike for alike in looks.values() if len(alike) > 1] == []


def test_every_lit_aspect_is_drawn(book, drawn):
    assert [aspect.name for aspect in book.aspects.values() if aspect.lights and not drawn(aspect.name)] == []


def test_a_board_has_its_inscription_its_colours_in_words_and_its_number_of_stripes(drawn):
    assert [label.text for label in labels(drawn("crossing-warning-board"))] == ["PL", "giallo / nero"]
    striped = drawn("crossing-striped-board").shapes
    assert sum(shape.fill == "#16181d" for shape in striped) == 2


@pytest.mark.parametrize("name", ["overhead-line-board", "marker-post", "line-speed-board", "right-side-arrow"])
def test_what_the_data_leaves_to_guesswork_is_not_drawn(name, drawn):
    assert drawn(name) is None


def test_every_picture_is_well_formed_svg_with_a_name(book, drawn):
    for drawing in filter(None, map(drawn, book.aspects)):
        assert ElementTree.fromstring(svg(drawing, 'a "<name>"')).get("aria-label") == 'a "<name>"'


def test_a_chart_has_every_step_whole_and_one_decision_for_two_opposite_cases(book):
    (checklist,) = sheet_of("half-barrier-alarm-b", book).chapters[0].procedures
    words = " ".join(label.text for label in labels(flow_chart(checklist, Words("en"))))
    assert all(line.text in words.replace("- ", "-") for line in lines_in(checklist.items))
    assert "station disabled?" in words and "station enabled?" not in words
