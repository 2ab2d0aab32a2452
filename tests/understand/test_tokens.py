import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

from prontuario.asking import answer
from prontuario.render.answers import answer_page
from prontuario.request import Request
from prontuario.understand.question import Question
from prontuario.understand.tokens import fold, tokenise


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("P.L. al Km. 12+345", ["pl", "al", "km", "12+345"]),
        ("M. 45 e B.ca", ["m45", "e", "bca"]),
        ("allarme a, vado a Roma", ["allarme", "a)", "vado", "a", "roma"]),
        ("la lettera A a luce fissa", ["la", "lettera", "a)", "a", "luce", "fissa"]),
        ("l'AI parla ai treni", ["l", "ai)", "parla", "ai", "treni"]),
        ("1.200 m a 30 km/h", ["1200", "m", "a", "30", "kmh"]),
        ("it won't clear", ["it", "not", "clear"]),
    ],
)
def test_spellings_are_normalised(text, words):
    assert [token.text for token in tokenise(text)] == words


@pytest.mark.parametrize("language", ["it", "en"])
def test_the_normaliser_keeps_whole_every_plain_word_that_spacy_finds_in_the_titles(book, language):
    split = spacy.blank(language).tokenizer
    for outline in book.outlines.values():
        title = outline.title[language]
        ours = {(token.start, token.end) for token in tokenise(title)}
        for word in split(title):
            contracted = (
                word.i + 1 < len(word.doc) and fold(word.nbor().text) in ("n't", "not") and not word.whitespace_
            )
            if word.is_alpha and len(word) > 3 and not contracted:
                assert any(start == word.idx and end >= word.idx + len(word) for start, end in ours), (title, word)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("disabilitta", "disabilitat"),
        ("semibariere", "semibarrier"),
        ("ralentamento", "rallentament"),
        ("roso", "rosso"),
    ],
)
def test_a_typo_is_mended(book, typed, meant):
    assert Question(typed, book).tokens[0].text.startswith(meant)


@pytest.mark.parametrize("typed", ["sabilitata", "dabilitata", "mibarriere", "DCX", "mpresenziata"])
def test_mending_never_crosses_to_the_opposite_word(book, typed):
    assert Question(typed, book).tokens[0].text not in ("abilitata", "barriere", "dc", "dco", "presenziata")


WORDS = "non allarme a km 12+345 rosso due gialli oltre 30 km/h se so ma , P luminosa stazione abilitata ‰ ) ' senza"


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(
    text=st.text(min_size=1, max_size=300)
    | st.lists(st.sampled_from(WORDS.split()) | st.text(max_size=3)).map(" ".join)
)
def test_no_text_crashes_the_reader(book, text):
    result = answer(Request(text + "?"), book)
    assert bool(result.steps) == (result.status in ("answered", "needs-facts"))
    assert "\x1b" not in str(answer_page(result, book))
