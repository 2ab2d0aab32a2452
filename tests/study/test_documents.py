"""The PDF, Markdown and terminal forms of a sheet."""

import re

import pypdfium2
import pytest
from markdown_it import MarkdownIt

from prontuario.site.model import Instruction, Site
from prontuario.study.formats.pdf import pdf
from prontuario.study.formats.terminal import sheet_page
from tests.study.conftest import MARKUP, MARKUP_SITE, sheet_of, written


def pages_of(content):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(content)]


def test_the_pdf_is_a4_names_its_editions_on_every_page_and_ends_with_the_answers(book):
    content = written("pdf", "IEPL 7", book)
    assert {tuple(map(round, page.get_size())) for page in pypdfium2.PdfDocument(content)} == {(595, 842)}
    pages = pages_of(content)
    assert all("Not the text in force. IEPL: RFI" in page and "2005" in page for page in pages)
    assert "MUST NOT – Do not use the release key" in " ".join(pages)
    assert "Flow chart" in " ".join(pages) and "Answers 1." in " ".join(pages[-2:])


def test_the_handbooks_contents_give_the_page_of_each_chapter(handbook):
    document = pypdfium2.PdfDocument(pdf(handbook))
    contents = " ".join(" ".join(document[n].get_textpage().get_text_range() for n in range(3)).split())
    starts = {mark.get_title(): mark.get_dest().get_index() for mark in document.get_toc(max_depth=1)}
    title = next(chapter.title for chapter in handbook.chapters if chapter.cite == "IEPL 7")
    assert f"{title} {starts[title] + 1}" in contents
    assert "IEPL 7 ·" in document[starts[title]].get_textpage().get_text_range()
    assert all(chapter.title in starts for chapter in handbook.chapters)


def test_a_site_files_text_stays_text_in_the_pdf(book):
    text = " ".join(pages_of(written("pdf", "half-barrier-alarm-a", book, site=MARKUP_SITE)))
    assert f"LOCAL: {MARKUP}" in text and "<i>Častano</i>" in text


def test_a_local_instruction_longer_than_a_page_is_printed_whole(book):
    site = Site(instructions=(Instruction("parola " * 3000, "iepl-7.1-phone-dm", None),))
    assert " ".join(pages_of(written("pdf", "half-barrier-alarm-a", book, site=site))).count("parola") == 3000


def test_markdown_renders_with_its_tables_pictures_and_charts(book):
    parser = MarkdownIt().enable("table")
    parser.validateLink = lambda _: True
    page = parser.render(written("md", "RS 4.1", book).decode())
    assert '<img src="data:image/svg+xml;base64,' in page and 'alt="red over green"' in page
    assert "<table>" in page and 'class="language-mermaid"' in page and "**" not in page


def test_the_markdown_chart_sends_each_case_to_its_own_step(book):
    chart = written("md", "half-barrier-alarm-b", book).decode()
    decision = re.search(r'(n\d+)\{\{"station disabled\?"', chart)[1]
    guard = re.search(r'(n\d+)\["1 AG: Phone', chart)[1]
    assert f"{decision} -->|yes| {guard}\n" in chart and f"{decision} -->|no| {guard}\n" not in chart


def test_a_site_files_text_stays_text_in_markdown(book):
    source = written("md", "half-barrier-alarm-a", book, site=MARKUP_SITE).decode()
    inline = [child for token in MarkdownIt().parse(source) for child in token.children or ()]
    assert any(MARKUP in child.content for child in inline if child.type == "text")


@pytest.mark.parametrize("width", [40, 80])
def test_the_terminal_sheet_fits_its_width_and_drives_nothing(width, book):
    text = str(sheet_page(sheet_of("IEPL 7", book, site=MARKUP_SITE), width))
    assert max(map(len, text.splitlines())) <= width
    assert "\x1b" not in text and "[sound:a.mp3]" in text
    assert re.findall(r"══ (.*) ══", text) == [
        *("Roles", "Terms", "Procedures", "How the cases differ", "Formulas", "Numbers to remember"),
        *("Test yourself", "Answers"),
    ]
