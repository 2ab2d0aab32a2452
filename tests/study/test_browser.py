"""The HTML, in Chromium."""

import shutil

import pypdfium2
import pytest
from playwright.sync_api import expect, sync_playwright

from prontuario.study.formats.html import html
from tests.study.conftest import MARKUP, MARKUP_SITE, written

PHONE = {"width": 360, "height": 740}
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("no Chromium or Chrome on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-quic"])


@pytest.fixture
def show(browser, tmp_path):
    """Open HTML from a file on a phone. The test fails if the page asks for anything else, or has an error."""
    context = browser.new_context(viewport=PHONE, offline=True)
    page, faults = context.new_page(), []
    page.on("request", lambda request: request.is_navigation_request() or faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))

    def show(content):
        (tmp_path / "sheet.html").write_bytes(content)
        page.goto((tmp_path / "sheet.html").as_uri())
        return page

    yield show
    context.close()
    assert faults == []


def test_the_handbook_has_contents_search_and_linked_citations(show, handbook):
    page = show(html(handbook).encode())
    targets = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
    links = page.evaluate("[...new Set([...document.links].map(a => a.getAttribute('href').slice(1)))]")
    assert len(targets) == len(set(targets)) and set(links) <= set(targets)

    page.locator("nav a[href='#c-IEPL-7']").click()
    expect(page.locator("#c-IEPL-7 h2")).to_be_in_viewport()

    alarm, other = page.locator("#p-half-barrier-alarm-a"), page.locator("#p-crossing-definition")
    page.fill("#search", "TASTO soccorso pl semibarrière")
    expect(alarm).to_be_visible()
    expect(other).to_be_hidden()
    page.fill("#search", "(zzz[")
    expect(page.locator("#found")).to_have_text("Risultati: 0")
    page.fill("#search", "iepl 7.1")
    expect(page.locator("[id='IEPL-7.1']")).to_be_visible()
    expect(page.locator("[id='IEPL-7.12']")).to_be_hidden()

    alarm.locator("a[href='#IEPL-4.23']").first.click()
    expect(page.locator("[id='IEPL-4.23']")).to_be_in_viewport()
    expect(page.locator("[id='IEPL-4.23']")).to_contain_text("polizia")


@pytest.mark.parametrize("topic", ["IEPL 7", "RS 4", "DET 22"])
def test_a_sheet_fits_a_phone_with_its_charts_open(topic, show, book):
    page = show(written("html", topic, book, language="it"))
    assert page.evaluate("[...document.querySelectorAll('.chart')].map(chart => chart.open = true).length") > 0
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_alternate_lights_flash_out_of_step_unless_motion_is_unwanted(show, book):
    page = show(written("html", "RS 4.1", book))
    lamps = page.locator(".gallery svg[aria-label='yellow and green flashing alternately'] .flash")
    delays = "lamps => lamps.flatMap(lamp => lamp.getAnimations()).map(a => a.effect.getTiming().delay)"
    assert len(set(lamps.evaluate_all(delays))) == 2
    page.emulate_media(reduced_motion="reduce")
    assert lamps.evaluate_all(delays) == []


def test_every_printed_page_names_the_editions_and_the_charts_print(show, book):
    document = pypdfium2.PdfDocument(show(written("html", "IEPL 7", book)).pdf(prefer_css_page_size=True))
    pages = [" ".join(page.get_textpage().get_text_range().split()) for page in document]
    assert len(pages) > 5 and all("IEPL: RFI" in page and "Not the text in force" in page for page in pages)
    assert any("station disabled?" in page for page in pages)


def test_a_site_files_text_stays_text(show, book):
    page = show(written("html", "half-barrier-alarm-a", book, site=MARKUP_SITE))
    expect(page.locator(".procedure .remark.local")).to_contain_text(f"LOCAL {MARKUP}")
    expect(page.locator(".subtitle")).to_contain_text("<i>Častano</i>")
    assert page.locator("img").count() == 0 and page.title() != "run"
