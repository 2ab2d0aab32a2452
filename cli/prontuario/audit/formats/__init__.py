"""The report for the terminal, and as JSON, Markdown or HTML."""

from pathlib import Path

import msgspec

from prontuario.audit.formats.documents import document
from prontuario.audit.formats.terminal import report_page
from prontuario.audit.report import Report
from prontuario.files import format_for

SUFFIXES = {".txt": "text", ".json": "json", ".md": "md", ".html": "html", ".htm": "html"}
_FILE_WIDTH = 110


def report_format(named: str | None, output: Path | None) -> str:
    return format_for(named, output, SUFFIXES)


def rendered(report: Report, format_name: str) -> bytes:
    if format_name == "json":
        return msgspec.json.format(msgspec.json.encode(report), indent=2) + b"\n"
    text = str(report_page(report, _FILE_WIDTH)) if format_name == "text" else document(report, format_name)
    return text.encode()
