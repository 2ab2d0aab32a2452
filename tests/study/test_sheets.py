import re

import pytest

from prontuario.asking import answer
from prontuario.request import Request
from prontuario.site.model import Instruction, Site
from prontuario.study.sheets.records import Fork, lines_in
from tests.study.conftest import sheet_of, written
from tests.support.turtle import SMALL_BASE


@pytest.fixture(scope="module")
def article(book):
    (chapter,) = sheet_of("IEPL 7", book).chapters
    return chapter


def with_conditions(items, above=()):
    for item in items:
        if isinstance(item, Fork):
            yield from with_conditions(item.items, (*above, item.condition))
        else:
            yield from ((line, above) for line in lines_in([item]))


def checklist(chapter, name):
    return next(procedure for procedure in chapter.procedures if procedure.name == name)


@pytest.mark.parametrize("name", ["half-barrier-alarm-a", "half-barrier-alarm-c", "running-past-permissive-signal"])
def test_a_procedure_reads_just_as_ask_gives_it(name, book):
    asked = answer(Request(language="en", facts={"procedure": name}), book)
    printed = list(with_conditions(sheet_of(name, book).chapters[0].procedures[0].items))
    assert [(line.head, line.text) for line, _ in printed] == [(str(n), s.text) for n, s in enumerate(asked.steps, 1)]
    for (_, conditions), step in zip(printed, asked.steps, strict=True):
        assert step.conditions[len(step.conditions) - len(conditions) :] == conditions


def test_the_guards_ban_stands_under_its_condition(article):
    steps = with_conditions(checklist(article, "half-barrier-alarm-a").items)
    ((ban, conditions),) = [pair for pair in steps if pair[0].force == "must-not"]
    assert (ban.actors, ban.mark, ban.cited, conditions) == ("AG", "MUST NOT", "IEPL 7.2", ("station disabled",))


def test_a_procedure_on_the_same_sheet_is_referred_to(article):
    assert list(lines_in(checklist(article, "half-barrier-alarm-a").items))[-1].goto == "half-barrier-attendance"


def test_a_link_past_its_targets_trigger_is_spelt_out(compiled):
    book = compiled(
        SMALL_BASE.replace("pr:steps ( s:one )", "pr:when f:wind ; pr:steps ( s:one )")
        + 'proc:any a pr:Procedure ; dct:title "Sempre"@it, "Always"@en ; pr:cue "sempre" ; pr:steps ( proc:main ) .'
    )
    (line,) = lines_in(checklist(sheet_of("all", book).chapters[0], "any").items)
    assert (line.text, line.goto) == ("Report the kite.", "")


def test_the_three_alarms_are_compared(article):
    table = article.comparisons[0]
    assert ["type a)" in table.cases[0], "type b)" in table.cases[1], "type c)" in table.cases[2]] == [True] * 3
    slowed = [any("whistle" in line.text for _, cells in table.rows for line in cells[n]) for n in range(3)]
    assert slowed == [False, False, True]


def test_enabled_and_disabled_stations_are_compared_without_the_shared_steps(article):
    table = next(table for table in article.comparisons if table.cases == ("station enabled", "station disabled"))
    enabled, disabled = (" ".join(line.text for _, cells in table.rows for line in cells[n]) for n in range(2))
    assert "work the release key" in enabled and "Do not use the release key" not in enabled
    assert "Do not use the release key" in disabled
    assert "maintainer" not in enabled + disabled


def test_terms_formulas_and_numbers_are_those_of_the_article(article):
    assert ("Alarm b)", "IEPL 7.1 b)") in [(term.head, term.cited) for term in article.terms]
    formulas = [line.remarks[0].text for line in article.formulas]
    assert any(text.startswith("«Dalle ore ‹time› assumo servizio P.L. km. ‹") for text in formulas)
    numbers = [(" ".join(line.head.split()), line.cites[0].provision) for line in article.numbers]
    assert {("5 minutes", "IEPL 7.1"), ("30 km/h", "IEPL 7.4")} <= set(numbers)


def test_a_role_has_its_steps_marked_and_keeps_the_others(book):
    lines = list(lines_in(sheet_of("half-barrier-alarm-a", book, role="AG").chapters[0].procedures[0].items))
    assert {line.mine for line in lines} == {True, False}
    assert all(line.mine == ("AG" in line.actors.split("/")) for line in lines)


def test_a_role_that_follows_anothers_rules_is_told_so(book):
    sheet = sheet_of("DET 22", book, role="DPC")
    lines = [line for procedure in sheet.chapters[0].procedures for line in lines_in(procedure.items)]
    assert any(line.mine and line.actors == "DCO" for line in lines)
    assert any("DPC follows the rules for DCO (DET 2" in note for note in sheet.notes)


def test_a_local_instruction_is_marked_under_its_step(book):
    site = Site(station="Castano", instructions=(Instruction("Interno 214.", "iepl-7.1-phone-dm", "23+410"),))
    sheet = sheet_of("half-barrier-alarm-a", book, site=site)
    (remark,) = next(lines_in(sheet.chapters[0].procedures[0].items)).remarks
    assert (remark.tag, remark.text) == ("LOCAL", "km 23+410: Interno 214.")
    assert "Castano" in sheet.subtitle


def test_a_sheet_names_the_books_that_it_cites(book):
    assert [code for code, _ in sheet_of("half-barrier-alarm-a", book).editions] == ["IEPL", "RS"]


def test_the_handbook_has_every_step_formula_and_provision(handbook, book):
    chapters = handbook.chapters
    printed = {line.text for c in chapters for procedure in c.procedures for line in lines_in(procedure.items)}
    assert [step.name for step in book.steps.values() if step.text.it not in printed] == []
    used = {book.wordings[name].title.it for step in book.steps.values() for name in step.wordings}
    assert used == {line.text for chapter in chapters for line in chapter.formulas}
    assert sorted(line.cites[0].provision for c in chapters for line in c.sources) == sorted(book.provisions)


def test_the_handbook_explains_every_aspect_that_a_procedure_names(handbook, book):
    shown = {signal.picture.aspect for chapter in handbook.chapters for signal in chapter.signals if signal.meanings}
    assert {name for outline in book.outlines.values() for name in outline.aspects} - shown == set()


@pytest.mark.parametrize("topic", ["sbarre rotte", "half-barrier-alarm-b", "half-barrier-failed", "DET 22", "IEPL 6"])
def test_nothing_links_to_what_the_sheet_lacks(topic, book):
    page = written("html", topic, book).decode()
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))
