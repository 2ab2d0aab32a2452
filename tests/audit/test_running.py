"""Waivers, notes, filters, baselines and formats."""

import json

import pytest

from prontuario.audit import options
from prontuario.audit.catalogue import CHECKS
from prontuario.audit.formats import rendered
from prontuario.audit.running import Selection, audit
from prontuario.errors import InputError
from tests.audit.demo import NOTE, OTHER_BOOK, alone, provision, waiver

QUICK = [check for check in CHECKS.values() if check.name != "malformed"]
TWO_NUMBERS = alone("x", "info", "Da 30 a 40 m.", "From 30 to 40 m.")
CITES_ITSELF = (provision("2.1"), {"DEMO 2.1": "Vale il punto 2.1."})
MARKUP = "<script>alert(1)</script> [red]*x*[/red] \\u001b[2J"


def test_a_waiver_covers_only_its_own_detail_and_stays_in_the_report(evidence_of):
    report = audit(evidence_of(TWO_NUMBERS + waiver("number-not-in-book", "s:x", 'pr:detail "30"')), Selection(QUICK))
    assert [finding.message for finding in report.findings] == ["We write 40 m, and the provision does not."]
    assert [finding.notes for finding in report.waived] == [("As printed.",)]


def test_a_waiver_with_no_reason_waives_nothing(findings):
    turtle = TWO_NUMBERS + 'n:w a pr:Waiver ; pr:waives "number-not-in-book" ; pr:on s:x .'
    assert len(findings("number-not-in-book", turtle)) == 2


def test_a_waiver_is_not_called_unused_where_its_check_could_not_run(findings):
    assert not findings("unused-waiver", waiver("number-not-in-book"), None)
    assert findings("unused-waiver", waiver("number-not-in-book"))
    assert "no check" in findings("unused-waiver", waiver("no-such-check"), None)[0].message


def test_a_note_goes_with_the_computed_finding_and_stands_alone_without_it(evidence_of):
    turtle = CITES_ITSELF[0] + NOTE.replace("demo:1", "demo:2.1") + 'fault ; pr:explains "self-reference" .'
    on_books = Selection([check for check in QUICK if check.about == "books"])
    (computed,) = audit(evidence_of(turtle, CITES_ITSELF[1]), on_books).findings
    assert (computed.check, computed.origin, computed.notes) == ("self-reference", "computed", ("Note.",))
    (editorial,) = audit(evidence_of(turtle, None), on_books).findings
    assert (editorial.check, editorial.origin, editorial.message) == ("noted-fault", "editorial", "Note.")


def test_with_nothing_imported_the_report_names_what_it_could_not_run(evidence_of):
    report = audit(evidence_of("demo:1 eli:cites demo:1 .", None), Selection(QUICK))
    assert [finding.check for finding in report.findings] == ["self-reference"]
    assert report.not_imported == ("DEMO",)
    assert "formula-differs" in report.not_run and "two-values" not in report.not_run
    for name in ("text", "md", "html"):
        assert b"formula-differs" in rendered(report, name)
    assert audit(evidence_of(), Selection(QUICK)).not_run == ()


def test_a_book_filter_keeps_findings_with_either_side_in_it(evidence_of):
    old = "<https://prontuario.example/provision/OLD/1>"
    evidence = evidence_of(OTHER_BOOK.format("a") + f"{NOTE}clash ; pr:on {old} . demo:1 eli:cites demo:1 .", None)
    report = audit(evidence, Selection(QUICK, books={"OLD"}))
    assert [finding.check for finding in report.findings] == ["noted-clash"]
    assert [(row.book, row.encoded, row.steps) for row in report.coverage] == [("OLD", 1, 0)]


def test_filters_combine():
    chosen = options.checks_named(["self-reference,Erratum", "two-values"], ["warning", "error"], ["books"])
    assert [check.name for check in chosen] == ["self-reference"]


def test_a_baseline_leaves_only_what_is_new_even_after_rewording(evidence_of, tmp_path):
    path = tmp_path / "baseline.json"
    path.write_text(rendered(audit(evidence_of(f"{NOTE}fault ."), Selection(QUICK)), "json").decode(), "utf-16")
    later = evidence_of(NOTE.replace("Note.", "Reworded.") + "fault ." + TWO_NUMBERS)
    report = audit(later, Selection(QUICK, baseline=options.read_baseline(path)))
    assert ({finding.check for finding in report.findings}, report.in_baseline) == ({"number-not-in-book"}, 1)


@pytest.mark.parametrize(
    ("content", "cause"),
    [("", "not a report"), ("[]", "not a report"), ('{"version": 1}', "findings"), ('{"version": 2}', "newer")],
)
def test_a_bad_baseline_is_refused(content, cause, tmp_path):
    (tmp_path / "b.json").write_text(content)
    with pytest.raises(InputError, match=cause):
        options.read_baseline(tmp_path / "b.json")


def test_the_threshold_counts_graver_findings_too(evidence_of):
    report = audit(evidence_of(f"{NOTE}fault ."), Selection(QUICK))
    assert [report.reaches(severity) for severity in ("error", "warning", "info")] == [False, True, True]


def test_the_order_is_the_books_and_not_the_files(findings):
    turtle = "".join(provision(number, 'pr:citesOutside "RCT"') for number in ("2.10", "10.1", "2.9"))
    assert [f.cites[0] for f in findings("outside-reference", turtle)] == ["DEMO 2.9", "DEMO 2.10", "DEMO 10.1"]


def test_text_from_the_turtle_stays_text_in_every_format(evidence_of):
    report = audit(evidence_of(NOTE.replace("Note.", MARKUP) + "fault ."), Selection(QUICK))
    text, markdown, html = (rendered(report, name).decode() for name in ("text", "md", "html"))
    assert "[red]*x*[/red]" in text
    assert r"\<script\>" in markdown and r"\*x\*" in markdown
    assert "&lt;script&gt;" in html and "<script" not in html
    assert "\x1b" not in text + markdown + html
    assert json.loads(rendered(report, "json"))["findings"][-1]["message"].startswith("<script>")
