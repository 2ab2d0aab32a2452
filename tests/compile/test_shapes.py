"""A shape that targets nothing passes in silence, so each has a fixture that fails it."""

import pytest
from rdflib import RDF, SH

from prontuario.base.places import data_folder, turtle_sources
from prontuario.compile import find_problems
from prontuario.compile.graph import parse_file
from prontuario.compile.shapes import as_graph, report, shapes_graph
from tests.support.turtle import SMALL_BASE, write_turtle

TEXT = '"a"@it, "a"@en'
STEP = f"s:x a pr:Step ; pr:by role:R ; pr:force pr:must ; pr:under demo:1 ; pr:text {TEXT} ."
FAULTS = {
    "title": "demo:9 a pr:Division .",
    "label": 'ph:x a pr:Phase ; skos:prefLabel "solo"@it .',
    "text": STEP.replace(', "a"@en', ""),
    "under": STEP.replace("pr:under demo:1 ;", ""),
    "roles": STEP.replace("pr:by role:R ;", ""),
    "force": STEP.replace("pr:must", "pr:should"),
    "also-under": "s:one pr:alsoUnder demo:9 .",
    "step-wording": "s:one pr:wording w:nothing .",
    "step-message": "s:one pr:message pr:spoken .",
    "displaced": "s:one pr:displaces s:nothing .",
    "measure": "s:one pr:amount 30 .",
    "amount": 's:one pr:amount "thirty" .',
    "steps": f"proc:x a pr:Procedure ; dct:title {TEXT} .",
    "members": f"proc:x a pr:Procedure ; dct:title {TEXT} ; pr:steps ( s:one s:nothing ) .",
    "family": "proc:main pr:family fam:nothing .",
    "list-rest": f"proc:x a pr:Procedure ; dct:title {TEXT} ; pr:steps [ rdf:first s:one ] .",
    "goto": "s:x a pr:Link ; pr:under demo:1 ; pr:goto proc:nothing .",
    "replaces": "s:x a pr:Substitution ; pr:by role:R ; pr:under demo:1 .",
    "NoCycle": f"""proc:x a pr:Procedure ; dct:title {TEXT} ; pr:steps ( s:one proc:y ) .
        proc:y a pr:Procedure ; dct:title {TEXT} ; pr:steps ( s:back ) .
        s:back a pr:Link ; pr:under demo:1 ; pr:goto proc:x .""",
    "question": "f:x a pr:Choice .",
    "yes": f"f:x a pr:Flag ; pr:no {TEXT} .",
    "no": f"f:x a pr:Flag ; pr:yes {TEXT} .",
    "unit": 'f:x a pr:Quantity ; pr:unit "mph" .',
    "scheme": f"v:x.y a pr:Value ; skos:prefLabel {TEXT} .",
    "range-fact": "c:x a pr:Range ; pr:above 3 .",
    "bounds": "c:x a pr:Range .",
    "Condition": "s:one pr:when v:wind.purple .",
    "Claim": "f:wind pr:implies v:wind.purple .",
    "trait": "v:aspect.x pr:looks t:nothing .",
    "says": "t:x a pr:Term .",
    "KnownClass": "s:x a pr:Stepp .",
    "KnownProperty": "s:one pr:wen f:wind .",
    "Named": STEP.replace("s:x", "[]"),
    "book-owner": "book:X a pr:Book .",
    "book-edition": "book:X a pr:Book .",
    "book-scope": "book:X a pr:Book .",
    "provision-kind": f"demo:9 a pr:Provision ; pr:summary {TEXT} .",
    "summary": "demo:9 a pr:Provision ; pr:kind pr:rule .",
    "references": "demo:1 eli:cites demo:9 .",
    "compilers": "demo:1 pr:compilers pr:some .",
    "note-kind": f"n:x a pr:Note ; pr:on demo:1 ; pr:text {TEXT} .",
    "note-on": f"n:x a pr:Note ; pr:kind pr:doubt ; pr:text {TEXT} .",
    "waived-check": 'n:x a pr:Waiver ; pr:on demo:1 ; pr:reason "a"@en .',
    "waived-node": 'n:x a pr:Waiver ; pr:waives "no-outcome" ; pr:on s:nothing ; pr:reason "a"@en .',
    "reason": 'n:x a pr:Waiver ; pr:waives "no-outcome" ; pr:on demo:1 .',
    "formula": f"w:x a pr:Wording ; pr:under demo:1 ; dct:title {TEXT} .",
    "blanks": "w:report pr:blank b:nothing .",
    "reads": 'b:place pr:reads "colour" .',
    "erratum-on": f"n:x a pr:Erratum ; pr:on demo:1 ; pr:text {TEXT} .",
    "BlanksDeclared": f'w:x a pr:Wording ; pr:under demo:1 ; dct:title {TEXT} ; pr:formula "Treno {{number}}" .',
}


def failed_shapes(folder, fault):
    files = [data_folder("ontology") / "vocabulary.ttl", write_turtle(folder, SMALL_BASE + fault)]
    results = report(as_graph(parse_file(str(file)) for file in files))
    return {name_of(shape) for shape in results.objects(None, SH.sourceShape)}


def name_of(shape):
    return str(shape).replace("#", "/").rpartition("/")[2]


def test_the_small_base_conforms(tmp_path):
    assert failed_shapes(tmp_path, "") == set()


@pytest.mark.parametrize("shape", FAULTS)
def test_the_shape_rejects_its_fixture(shape, tmp_path):
    assert shape in failed_shapes(tmp_path, FAULTS[shape])


def test_every_shape_with_a_constraint_has_a_fixture():
    shapes = shapes_graph()
    constraining = {
        *shapes.subjects(RDF.type, SH.PropertyShape),
        *(shape for shape in shapes.subjects(RDF.type, SH.NodeShape) if (shape, SH.property, None) not in shapes),
    }
    assert set(map(name_of, constraining)) == set(FAULTS)


def test_the_shipped_base_is_well_formed():
    assert find_problems(turtle_sources()) == []


@pytest.mark.parametrize(("slip", "name"), [("s:one pr:wen f:wind .", "pr:wen"), ("s:x a pr:Stp .", "pr:Stp")])
def test_a_misspelt_name_is_reported_in_the_file_that_uses_it(slip, name, tmp_path):
    path = str(write_turtle(tmp_path, SMALL_BASE + slip))
    problems = find_problems([str(data_folder("ontology") / "vocabulary.ttl"), path])
    assert [problem.file for problem in problems if problem.node == name] == [path]
