import pytest

from prontuario.copies.cutting import cut
from prontuario.copies.fingerprints import fingerprint
from prontuario.copies.records import Footnote, Notice, Passage
from prontuario.copies.tidy import normalised
from tests.copies.conftest import SAMPLE


def test_words_are_joined_and_a_mentioned_number_opens_nothing(passages_in):
    found = passages_in("IEPL", SAMPLE)
    assert {cite: passage.text for cite, passage in found.items()} == {
        "IEPL 7.1": "La vedetta deve segnalare l’aquilone entro 5 minuti [1], a metà del turno.",
        "IEPL 7.2": "Il D.M. non può recuperarlo, salvo quanto dice il comma 1. In tal caso avvisa la vedetta.",
    }
    assert found["IEPL 7.1"].footnotes == (Footnote("1", "«Aquilone avvistato»."),)


def test_a_compound_keeps_its_hyphen(passages_in):
    found = passages_in("L225", "1. Il porta-\nlume è nel sacco del porta-lume.")
    assert found["L225 1"].text == "Il porta-lume è nel sacco del porta-lume."


def test_an_unlisted_margin_note_is_taken_out_and_reported(book):
    line = "la vedetta osserva il cielo sopra la linea e annota\n"
    text = f"Art. 7\nAQUILONI\n1. Ogni giorno\n{line * 12}Cura degli\naquiloni\n[…]\nogni filo."
    (passage,), notices = cut(normalised(text), "IEPL", book)
    assert passage.text.endswith("e annota […] ogni filo.")
    assert notices == [Notice("margin", "IEPL 7.1", "Cura degli aquiloni")]


def test_a_number_used_twice_hides_neither_text(book):
    (first, _), notices = cut("1. Il vento cala.\n2. Il filo regge.\n1. Il vento sale.", "L225", book)
    assert first.text == "Il vento cala.\nIl vento sale."
    assert Notice("repeated", "L225 1") in notices


@pytest.mark.parametrize(
    ("one", "other"),
    [("1,40 m", "14,0 m"), ("x < 600", "x > 600"), ("1 2", "12"), ("è chiuso", "e chiuso"), ("270*", "270**")],
)
def test_a_fingerprint_tells_small_changes(one, other):
    assert fingerprint(Passage("X 1", one)) != fingerprint(Passage("X 1", other))


def test_a_fingerprint_covers_the_footnotes_and_not_their_numbers():
    def with_note(number, note):
        return fingerprint(Passage("X 1", f"Avvisa [{number}].", (Footnote(number, note),)))

    assert with_note("1", "Subito.") == with_note("9", "Subito.") != with_note("1", "Domani.")
