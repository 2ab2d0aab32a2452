"""The report as Markdown, or as one HTML file that needs nothing else."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from msgspec.structs import astuple

from prontuario.audit.formats import layout
from prontuario.audit.report import Report
from prontuario.render.markdown import plain
from prontuario.request import inert


def document(report: Report, format_name: str) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=format_name == "html",
        finalize=None if format_name == "html" else lambda value: plain(str(value)),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    written = environment.get_template(f"report.{format_name}").render(
        summary=list(layout.summary(report)),
        parts=layout.parts(report),
        waived=layout.groups(report.waived),
        columns=layout.COVERAGE,
        coverage=list(map(astuple, report.coverage)),
        whereabouts=layout.whereabouts,
    )
    return inert(written)
