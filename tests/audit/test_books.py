"""The real base against the real books. The faults expected here were read in the books."""

import json
import re
import shutil

import msgspec
import pytest

from prontuario.audit.formats import rendered
from prontuario.audit.report import Report

COMPUTED = {
    "dangling-reference": ["CIRC87 Premessa", "CIRC87 1", "IEPL 6.10", "IEPL 10.6", "OS17 1.11"],
    "self-reference": ["RS 3.6.1.8", "RS 3.6.3.6", "RS 8.4.1.1"],
    "stale-reference": ["OS17 1.11"],
    "misdirected-reference": ["RS 15.2.3.11"],
    "label-out-of-sequence": ["RS 3.7.1.1", "RS 12.1.1.8", "RS 15.1.1.2", "RS 15.2.3.15"],
    "label-reused": ["RS 12.1.5.4", "RS 12.1.5.5"],
    "twins-differ-in-number": ["OS17 1.29", "OS17 1.32", "OS17 1.33"],
    "twins-differ-in-force": ["DET 16.4", "IEPL 13.3"],
    "missing-comma": ["IEPL 10.3"],
    "missing-footnote": ["IEPL 7.6", "IEPL 8.7", "IEPL 8.9", "IEPL 8.19", "IEPL 8.21", "IEPL 11.3", "IEPL 11.5"],
    "missing-formula": ["DET 9.1", "IEPL 11.3", "IEPL 11.5"],
}


@pytest.fixture(scope="module")
def audited(run, books, session_home, tmp_path_factory):
    home = tmp_path_factory.mktemp("audited")
    if (session_home / "cache").is_dir():
        shutil.copytree(session_home / "cache", home / "cache")
    env = {"PRONTUARIO_HOME": str(home)}
    assert run("import", *sorted(books.glob("*.txt")), env=env).returncode == 0
    return run("audit", "--json", env=env)


def test_the_encoding_has_no_fault_with_the_books_imported(audited):
    report = json.loads(audited.stdout)
    assert [f for f in report["findings"] if f["about"] == "kb"] == []
    assert (audited.returncode, report["not_run"]) == (0, [])
    assert all(row["provisions"] == row["encoded"] == row["compared"] for row in report["coverage"])
    assert sum(row["provisions"] for row in report["coverage"]) == 990


def test_the_books_faults_are_found_and_no_noise_with_them(audited):
    report = msgspec.json.decode(audited.stdout, type=Report)
    found = {check: [f.cites[0] for f in report.findings if f.check == check] for check in COMPUTED}
    assert found == COMPUTED
    clashes = [set(f.cites) for f in report.findings if f.check == "noted-clash" and f.origin == "editorial"]
    assert {"CIRC87 3", "IEPL 15.4"} in clashes


def test_the_documents_hold_every_finding_and_the_html_needs_no_other_file(audited):
    report = msgspec.json.decode(audited.stdout, type=Report)
    html, markdown = (rendered(report, name).decode() for name in ("html", "md"))
    everything = (*report.findings, *report.waived)
    assert re.findall(r'<tr id="f-(\w+)"', html) == [finding.id for finding in everything]
    assert markdown.count("\n- **") == sum(bool(finding.cites) for finding in everything)
    assert not re.search(r'<(?:script|link|img|iframe)\b|href="(?!#)|url\(', html)
