"""The formats that a topic is written in. Each loads its libraries only when it is asked for."""

from pathlib import Path

from prontuario import files
from prontuario.errors import InputError
from prontuario.study.reader import Reader
from prontuario.study.sheets.compose import compose
from prontuario.study.topics import Topic

SUFFIXES = {".txt": "text", ".md": "md", ".html": "html", ".htm": "html", ".pdf": "pdf", ".apkg": "anki"}
FORMATS = tuple(dict.fromkeys(SUFFIXES.values()))
_BINARY = {"pdf": "sheet.pdf", "anki": "deck.apkg"}
_FILE_WIDTH = 100


def format_for(named: str | None, output: Path | None) -> str:
    chosen = files.format_for(named, output, SUFFIXES)
    if output is None and chosen in _BINARY:
        raise InputError(f"--format {chosen} writes a file; add -o {_BINARY[chosen]}")
    return chosen


def rendered(format_name: str, topic: Topic, reader: Reader, seed: int = 0, with_text: bool = False) -> bytes:
    if format_name == "anki":
        from prontuario.study.formats.anki import deck

        return deck(topic, reader, with_text)
    sheet = compose(topic, reader, seed, with_text)
    if format_name == "pdf":
        from prontuario.study.formats.pdf import pdf

        return pdf(sheet)
    if format_name == "html":
        from prontuario.study.formats.html import html

        return html(sheet).encode()
    if format_name == "md":
        from prontuario.study.formats.markdown import markdown

        return markdown(sheet).encode()
    from prontuario.study.formats.terminal import sheet_page

    return str(sheet_page(sheet, _FILE_WIDTH)).encode()
