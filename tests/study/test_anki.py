"""The decks are imported by Anki's own library."""

import html
import re
import time
from collections import Counter

import pytest
from anki.collection import Collection, ImportAnkiPackageRequest

from tests.study.conftest import KITES, MARKUP, MARKUP_SITE, written


@pytest.fixture
def anki(tmp_path):
    collection = Collection(str(tmp_path / "collection.anki2"))
    yield collection
    collection.close()


def load(anki, deck, folder):
    (folder / "deck.apkg").write_bytes(deck)
    anki.import_anki_package(ImportAnkiPackageRequest(package_path=str(folder / "deck.apkg")))


def cards(anki, key):
    return [anki.get_card(number) for number in anki.find_cards(f'"Key:{key}"')]


def seen(side):
    return " ".join(html.unescape(re.sub(r"(?s)<style>.*?</style>|<[^>]*>", "", side)).replace("\u200b", "").split())


def test_the_whole_deck_imports_with_all_five_kinds_and_no_broken_card(anki, book, tmp_path):
    load(anki, written("anki", "all", book, language="it"), tmp_path)
    kinds = Counter(anki.get_note(number)["Key"].split("/")[1] for number in anki.find_notes(""))
    assert set(kinds) == {"action", "formula", "signal", "number", "term"} and min(kinds.values()) > 30
    assert not anki.get_empty_cards().notes


def test_a_card_gives_the_situation_then_the_action_with_its_provision_and_edition(anki, book, tmp_path):
    load(anki, written("anki", "IEPL 7", book), tmp_path)
    (card,) = cards(anki, "en/action/half-barrier-alarm-a/iepl-7.2-no-key")
    front, back = seen(card.question()), seen(card.answer())
    assert "station disabled" in front and "AG: what must you not do?" in front and "release key" not in front
    assert "Do not use the release key" in back and "IEPL 7.2" in back and "2014" in back
    fronts = [seen(card.question()) for card in cards(anki, "en/formula/take-duty")]
    assert any("Dalle ore ‹time› [...]" in front for front in fronts)


def test_a_signal_card_shows_the_picture_and_hides_the_meaning(anki, book, tmp_path):
    load(anki, written("anki", "RS 4.1", book), tmp_path)
    card = cards(anki, "en/signal/*/yellow-green-alternating")[0]
    assert "<svg" in card.question() and "100 km/h" not in card.question()
    assert "100 km/h" in seen(card.answer())


def test_a_procedure_that_only_explains_has_cards_too(anki, book, tmp_path):
    load(anki, written("anki", "half-barrier-equipment", book), tmp_path)
    (card,) = cards(anki, "en/term/half-barrier-equipment/*")
    assert "trestles" in seen(card.answer()) and "trestles" not in seen(card.question())


def test_a_newer_deck_updates_the_cards_and_keeps_their_history(anki, compiled, tmp_path):
    load(anki, written("anki", "all", compiled(KITES)), tmp_path)
    (card,) = cards(anki, "en/action/main/two")
    card.start_timer()
    anki.sched.answerCard(card, 4)
    before = anki.card_count(), anki.get_card(card.id).due
    time.sleep(1.1)  # Anki dates a note to the second
    load(anki, written("anki", "DEMO 1", compiled(KITES.replace("20 m", "50 m"))), tmp_path)
    (after,) = cards(anki, "en/action/main/two")
    assert "Stay 50 m" in seen(after.answer())
    assert (after.id, after.reps, anki.card_count(), after.due) == (card.id, 1, *before)


def test_a_site_files_text_stays_text(anki, book, tmp_path):
    load(anki, written("anki", "half-barrier-alarm-a", book, site=MARKUP_SITE), tmp_path)
    (card,) = cards(anki, "en/action/half-barrier-alarm-a/iepl-7.1-phone-dm")
    assert f"LOCAL {MARKUP}" in seen(card.answer())
    assert not card.answer_av_tags()
    assert not re.search(r"<img|<script|\{\{c|\\\(", card.answer())
