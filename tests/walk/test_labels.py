from prontuario.conditions import Is, any_of
from prontuario.walk.labels import label


def test_an_exception_does_not_run_on_into_the_next_alternative(book):
    not_automatic = Is("block", book.facts["block"].domain - {"automatic"})
    condition = any_of([not_automatic, Is("tracks", frozenset({"single"}))])
    assert label(condition, book.facts, "en") == "other than «automatic block» or single track"
