"""Three ways from a subject in plain words to procedures, the surest first."""

from prontuario.base.rulebook import RuleBook
from prontuario.errors import nearest
from prontuario.model import LANGUAGES, Text, lies_within
from prontuario.study.likeness import stems
from prontuario.study.passages import at_home_in, own_steps
from prontuario.understand.question import Question
from prontuario.understand.reading import Reading

_SUGGESTIONS = 2
_CLOSE_SCORE = 0.8
"""A procedure belongs to a subject when it scores this share of the best one."""


def titled(question: Question, book: RuleBook) -> list[str]:
    """The procedures whose own title, or whose division's, has all the subject's words."""
    concepts = _concepts(question)

    def names_it(title: Text) -> bool:
        if _has_the_words(title, question):
            return True
        return bool(concepts) and concepts <= {term.name for term, _ in Question(title.it, book).mentions}

    divisions = [division.cite for division in book.divisions.values() if names_it(division.title)]
    cites = {cite for cite in book.provisions if any(lies_within(cite, division) for division in divisions)}
    return [*at_home_in(cites, book), *(o.name for o in book.outlines.values() if _has_the_words(o.title, question))]


def ranked(reading: Reading) -> list[str]:
    """Those that `ask` would answer with, and those that come close."""
    if reading.selection.verdict == "not-covered":
        return []
    standing = [candidate for candidate in reading.ranking.candidates if not candidate.ruled_out]
    close = (c.outline.name for c in standing if c.score >= _CLOSE_SCORE * standing[0].score)
    return [*(name for names in reading.selection.readings for name in names), *close]


def mentioning(question: Question, book: RuleBook) -> list[str]:
    """Those with a step that has all the subject's words."""
    return [name for name in book.outlines if any(_has_the_words(s.text, question) for s in own_steps(name, book))]


def suggestions(reading: Reading, book: RuleBook) -> list[str]:
    language = reading.question.language
    titles = {division.title[language]: division.cite for division in book.divisions.values()}
    procedures = book.outlines.some(reading.selection.nearest[:_SUGGESTIONS]).values()
    found = [f"{outline.name} ({outline.title[language]})" for outline in procedures]
    return found + [f"{titles[title]} ({title})" for title in nearest(reading.question.text, titles, _SUGGESTIONS)]


def _has_the_words(text: Text, question: Question) -> bool:
    wanted = {language: stems(question.text, language) for language in LANGUAGES}
    return any(words and words <= stems(text[language], language) for language, words in wanted.items())


def _concepts(question: Question) -> set[str]:
    """The subject's terms, if it is made of nothing else: "level crossings" is then the same as "P.L."."""
    covered = {position for _, span in question.mentions for position in span.positions}
    whole = all(token.glue or position in covered for position, token in enumerate(question.tokens))
    negated = any(span.negators for _, span in question.mentions)
    return {term.name for term, _ in question.mentions} if whole and not negated else set()
