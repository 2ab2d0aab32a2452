"""The real books, as they are and as other editions might print them."""

import re

import pytest

from prontuario.base import places
from prontuario.copies.fingerprints import fingerprint
from prontuario.copies.importing import cut_source
from prontuario.copies.record_fingerprints import turtle
from prontuario.copies.sources import Source
from tests.support import editions

FILES = ["circolare-1987.txt", "det.txt", "iepl.txt", "libretto-l225c.txt", "rs.txt"]


def passages_of(path, book):
    return {passage.cite: passage for copy in cut_source(Source(path), book) for passage in copy.passages}


def fingerprints_of(path, book):
    return {cite: fingerprint(passage) for cite, passage in passages_of(path, book).items()}


@pytest.fixture(scope="module")
def copies(books, book):
    return [copy for name in FILES for copy in cut_source(Source(books / name), book)]


@pytest.fixture(scope="module")
def passages(copies):
    return {passage.cite: passage for copy in copies for passage in copy.passages}


def encoded(name, copies):
    return {p.cite: fingerprint(p) for copy in copies if copy.file.endswith(name) for p in copy.passages}


def test_every_provision_is_found_and_no_other(passages, book):
    assert len(passages) == 990
    assert passages.keys() == set(book.provisions)


def test_the_recorded_fingerprints_are_those_of_the_books(copies):
    for copy in copies:
        assert (places.data_folder("kb") / copy.book.lower() / "fingerprints.ttl").read_text("utf-8") == turtle(copy)


def test_no_furniture_or_split_word_is_left(passages):
    leftover = re.compile(
        r"IEPL_impag|Pagina \d|SEGNALETICA FERR|Disp\. 46|[a-z]- [a-z]|[\ue000-\uf8ff\f\v]|Generalità"
    )
    assert [cite for cite, passage in passages.items() if leftover.search(passage.full_text)] == []


@pytest.mark.parametrize(
    ("cite", "words"),
    [
        ("IEPL 1.7", "del P.L. esiste […] un collegamento"),
        ("IEPL 3.5", "M.100PL2 e M.100PL3"),
        ("IEPL 6.15", "deve essere azionato solo dopo"),
        ("IEPL 8.13", "la regolare […] liberazione"),
        ("IEPL 10.3", "Gli apparati PAI-PL"),
        ("OS17 1.18", "partenza da binario sprovvisto di segnale di partenza) [10]"),
        ("OS17 1.42", "treni materiali condotti da personale"),
        ("RS 3.1.2.3", "o di 100 [5] km/h"),
    ],
)
def test_sentences_run_across_pages(passages, cite, words):
    assert words in passages[cite].text


@pytest.mark.parametrize(
    ("cite", "number", "words"),
    [
        ("IEPL 4.5", "1", "assumo servizio"),
        ("IEPL 6.13", "1", "assumo servizio"),
        ("DET 6.5", "1", "tasto «Tz»"),
        ("OS17 1.18", "9", "Viaggiate da"),
        ("OS17 1.25", "19", "49/6ter"),
        ("RS 5.4", "24", "aumentate di 150 m"),
    ],
)
def test_a_footnote_goes_to_the_provision_that_calls_it(passages, cite, number, words):
    assert words in {note.number: note.text for note in passages[cite].footnotes}[number]
    assert words not in passages[cite].text


def test_a_lost_footnote_is_known_as_lost(passages):
    assert [(note.number, note.text) for note in passages["IEPL 7.6"].footnotes] == [("1", None)]


def test_official_labels(passages):
    assert passages["RS 3.8.1.4"].labels[0] == "48/4"
    assert passages["RS 2.1.1.5"].labels == ("36/4", "36/4bis", "36/5", "36/5")


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    "change",
    [
        pytest.param(lambda text: editions.rewrapped(text, 44).encode(), id="narrow"),
        pytest.param(lambda text: editions.rewrapped(text, 5000).encode(), id="a line to a paragraph"),
        pytest.param(lambda text: editions.restyled(editions.paginated(text)).encode(), id="other pages and style"),
        pytest.param(lambda text: text.replace("\n", "\r\n").encode("cp1252", "replace"), id="cp1252"),
    ],
)
def test_a_new_layout_changes_no_fingerprint(books, book, copies, tmp_path, name, change):
    path = tmp_path / name
    path.write_bytes(change((books / name).read_text("utf-8")))
    assert fingerprints_of(path, book) == encoded(name, copies)


@pytest.mark.parametrize("name", FILES)
def test_a_pdf_with_headers_and_margin_notes_gives_the_same_provisions(books, book, copies, tmp_path, name):
    path = editions.write_pdf((books / name).read_text("utf-8"), tmp_path / "book.pdf")
    assert fingerprints_of(path, book) == encoded(name, copies)


def test_one_file_can_hold_every_book(books, book, copies, tmp_path):
    path = tmp_path / "all.txt"
    path.write_text("\n".join((books / name).read_text("utf-8") for name in FILES), "utf-8")
    assert fingerprints_of(path, book) == encoded(".txt", copies)
