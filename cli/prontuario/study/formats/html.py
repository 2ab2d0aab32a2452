"""A sheet as one HTML file that needs nothing else."""

import re
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from prontuario.model import Language
from prontuario.study.pictures.charts import paired
from prontuario.study.pictures.shapes import Drawing, svg
from prontuario.study.sheets.records import Fork, Heading, Sheet
from prontuario.study.words import Words

TEMPLATES = Path(__file__).parent / "templates"


def html(sheet: Sheet) -> str:
    return templates(sheet.language).get_template("sheet.html").render(sheet=sheet)


def templates(language: Language) -> Environment:
    say = Words(language)
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"say": say, "paired": paired}
    environment.filters |= {"svg": _svg, "anchor": anchor}
    environment.tests["fork"] = lambda item: isinstance(item, Fork)
    environment.tests["heading"] = lambda item: isinstance(item, Heading)
    return environment


def anchor(name: str) -> str:
    return re.sub(r"[^\w.-]", "-", name)


def _svg(drawing: Drawing, title: str) -> Markup:
    return Markup(svg(drawing, title))
