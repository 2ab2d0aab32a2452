"""An Anki deck. Everything has a fixed id, so a newer deck updates the cards and keeps their history."""

import re
import sqlite3
import time
import zipfile
from contextlib import closing
from hashlib import sha256
from io import BytesIO
from itertools import count

import genanki

from prontuario.errors import InputError
from prontuario.study.cards import CLOSE, OPEN, PART, Card, cards_on
from prontuario.study.formats.html import TEMPLATES, anchor, templates
from prontuario.study.passages import home_chapter
from prontuario.study.reader import Reader
from prontuario.study.sheets.compose import chapter_title
from prontuario.study.sheets.extracts import source_lines
from prontuario.study.sheets.terms import Glossary
from prontuario.study.topics import Topic

# Anki will not update a note whose type has other fields or cards, so these must never change.
_FIELDS = ("Key", "Front", "Back", "Source")
_BASIC, _CLOZE = "Prontuario", "Prontuario cloze"
_ANKI_SYNTAX = re.compile(r"[{}\[\]\\]|:(?=:)|(?<=:):")
_CLOZE_MARKS = str.maketrans({OPEN: "{{c", PART: "::", CLOSE: "}}"})


def deck(topic: Topic, reader: Reader, with_text: bool = False) -> bytes:
    notes, glossary = _Notes(reader, with_text), Glossary(reader)
    decks: dict[str, genanki.Deck] = {}
    seen = set()
    for name in topic.procedures:
        cite = home_chapter(name, reader.book)
        path = f"Prontuario ({reader.language})::{cite.split()[0]}::{chapter_title(cite, reader)}"
        for card in cards_on(name, reader, glossary):
            if (card.kind, card.key) not in seen:
                seen.add((card.kind, card.key))
                decks.setdefault(path, genanki.Deck(_id(path), path)).add_note(notes.note(card, len(seen)))
    if not seen:
        raise InputError("this topic gives no cards; try a wider one")
    return _package(list(decks.values()))


class _Notes:
    def __init__(self, reader: Reader, with_text: bool) -> None:
        self._reader, self._with_text = reader, with_text
        self._macros = vars(templates(reader.language).get_template("card.html").module)
        self._models = {False: _model(_BASIC, "{{Front}}"), True: _model(_CLOZE, "{{cloze:Front}}")}

    def note(self, card: Card, place: int) -> genanki.Note:
        reader = self._reader
        cites = list(dict.fromkeys(cite.provision for line in card.back for cite in line.cites))
        books = reader.book.books.some(cite.split()[0] for cite in cites).values()
        editions = " ".join(f"{book.code}: {book.edition[reader.language]}." for book in books)
        fields = (
            self._macros["front"](card),
            self._macros["back"](card),
            self._macros["source"](source_lines(cites, reader, self._with_text), editions),
        )
        key = f"{reader.language}/{card.kind}/{card.key}"
        return genanki.Note(
            model=self._models[card.is_cloze],
            fields=[key, *(_inert(str(field)).translate(_CLOZE_MARKS) for field in fields)],
            tags=[f"prontuario::{tag}" for tag in (card.kind, *map(anchor, cites))],
            guid=genanki.guid_for("prontuario", key),
            due=place,
        )


def _inert(html: str) -> str:
    """Anki reads clozes, sounds and LaTeX out of a field's source, and MathJax reads a backslash out of its text."""
    return _ANKI_SYNTAX.sub(lambda match: f"&#{ord(match[0])};" + "&#8203;" * (match[0] == "\\"), html.strip())


def _model(name: str, front: str) -> genanki.Model:
    return genanki.Model(
        _id(name),
        name,
        fields=[{"name": field} for field in _FIELDS],
        templates=[{"name": "Card", "qfmt": front, "afmt": front + '<hr id="answer">{{Back}}{{Source}}'}],
        css="".join((TEMPLATES / sheet).read_text("utf-8") for sheet in ("common.css", "card.css")),
        model_type=genanki.Model.CLOZE if name == _CLOZE else genanki.Model.FRONT_BACK,
    )


def _id(name: str) -> int:
    return (1 << 30) + int.from_bytes(sha256(name.encode()).digest()[:4]) % (1 << 30)


def _package(decks: list[genanki.Deck]) -> bytes:
    """As `Package.write_to_file` does it, which would leave a copy of the deck in the temporary folder."""
    now, packed = time.time(), BytesIO()
    with (
        closing(sqlite3.connect(":memory:")) as database,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        genanki.Package(decks).write_to_db(database.cursor(), now, count(int(now * 1000)))
        database.commit()
        archive.writestr("collection.anki2", database.serialize())
        archive.writestr("media", "{}")
    return packed.getvalue()
