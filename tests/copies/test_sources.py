import pytest
from reportlab.pdfgen.canvas import Canvas

from prontuario.copies.importing import cut_source
from prontuario.copies.sources import Source
from prontuario.errors import InputError
from tests.copies.conftest import SAMPLE
from tests.support.editions import write_pdf


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_and_line_end_gives_the_same_text(book, sample, tmp_path, encoding, line_end):
    path = tmp_path / "other.txt"
    path.write_bytes(SAMPLE.replace("\n", line_end).encode(encoding))
    (plain,), (other,) = cut_source(Source(sample), book), cut_source(Source(path), book)
    assert other.passages == plain.passages


def pages_without_text(count):
    def write(path):
        canvas = Canvas(str(path))
        for _ in range(count):
            canvas.rect(50, 50, 300, 500, fill=1)
            canvas.showPage()
        canvas.save()

    return write


def oversized(path):
    with path.open("wb") as file:
        file.truncate(50_000_001)


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (pages_without_text(2), "scan"),
        (pages_without_text(2001), "2,001 pages"),
        (lambda path: write_pdf(SAMPLE, path, encrypt="secret"), "encrypted"),
        (lambda path: path.write_bytes(write_pdf(SAMPLE, path).read_bytes()[:-400]), "broken"),
        (lambda path: path.write_bytes(b"%PDF-1.7 and no more"), "broken"),
        (oversized, "over 50 MB"),
        (lambda path: path.write_text("1. Lessare le patate."), "unknown book.*--book"),
        (lambda path: path.write_text("Lessare le patate.\n" * 60_000), "unknown book"),
        (lambda path: path.write_bytes(b"PK\x03\x04\x14\x00\x00\x00 a zipped document"), "neither a PDF nor text"),
        (lambda path: path.write_bytes(SAMPLE.encode() + b"\xe8"), "mixes encodings"),
        (lambda path: path.write_text(" \n"), "empty"),
        (lambda path: path.mkdir(), "cannot read"),
        (lambda path: None, "No such file"),
    ],
)
def test_a_refusal_names_its_cause(book, tmp_path, write, cause):
    path = tmp_path / "copy"
    write(path)
    with pytest.raises(InputError, match=cause):
        cut_source(Source(path), book)


def test_a_book_can_be_named_but_not_misnamed(book, sample, tmp_path):
    path = tmp_path / "excerpt.txt"
    path.write_text(SAMPLE.partition("\n")[2], "utf-8")
    (copy,) = cut_source(Source(path), book, "IEPL")
    assert [passage.cite for passage in copy.passages] == ["IEPL 7.1", "IEPL 7.2"]
    with pytest.raises(InputError, match="no provision numbered as in OS17"):
        cut_source(Source(path), book, "OS17")
    with pytest.raises(InputError, match="holds IEPL, not DET"):
        cut_source(Source(sample), book, "DET")
