"""Read a question into tokens, terms and candidate patterns."""

import unicodedata
from collections.abc import Iterable

from prontuario.base.rulebook import RuleBook
from prontuario.model import LANGUAGES, Language
from prontuario.understand import grammar
from prontuario.understand.index import stem_key
from prontuario.understand.lexicon import Term, find_terms
from prontuario.understand.negation import mark_negation
from prontuario.understand.patterns import NUMBER, Passage, Pattern, Span, word_keys
from prontuario.understand.tokens import Token, tokenise, uninflected

_SHORTEST_MENDED = 5
_MOST_MENDED = 12
"""More unknown words than this are not typos."""


class Question:
    def __init__(self, text: str, book: RuleBook, about: str = "", names: Iterable[str] = ()) -> None:
        """`about` is what the text is known to concern: it helps find the topic and states no fact."""
        said = unicodedata.normalize("NFC", text)
        self.text = f"{said}\n{about}" if about else said
        self._book = book
        self._names = {token.text for name in names for token in tokenise(name)}
        self.tokens = tokenise(self.text)
        for token in self.tokens:
            token.uncertain = token.start > len(said)
        self._marks = book.words.some(token.text for token in self.tokens)
        self.language = self._language()
        self.mended: dict[str, str] = {}
        self.unknown = self._mend_typos()
        """The positions of the words that neither the lexicon nor the books' encoding has."""
        mark_negation(self.tokens, head_first=self.language == "it")
        keys = [word_keys(token.text) + (() if token.number is None else (NUMBER,)) for token in self.tokens]
        self.passage = Passage(self.tokens, keys)
        find_terms(self.passage, self._term_patterns, book.terms.__getitem__)
        self.mentions: list[tuple[Term, Span]] = [
            (book.terms[key[1:]], span) for key, spans in self.passage.spans.items() if key[0] == "@" for span in spans
        ]
        filed = book.patterns.some(self.passage.spans)
        self.patterns = list(dict.fromkeys(pattern for patterns in filed.values() for pattern in patterns))
        self.chatter = {position for term, span in self.mentions if term.chatter for position in span.positions}

    def quote(self, positions: Iterable[int]) -> str:
        """The user's own words from the first of these positions to the last, with a negator before them."""
        places = set(positions)
        places |= {negator for p in places if (negator := self.tokens[p].negator) is not None}
        last = max(places)
        if self.tokens[last].unit:
            last += 1
        return self.text[self.tokens[min(places)].start : self.tokens[last].end]

    def is_stop_word(self, position: int) -> bool:
        return "stop" in self._marks.get(self.tokens[position].text, ())

    def is_a_name(self, position: int) -> bool:
        """One of the known names, or a capitalised word in mid-sentence."""
        token = self.tokens[position]
        if token.text in self._names:
            return True
        before = self.text[: token.start].rstrip()
        return self.text[token.start : token.end].istitle() and bool(before) and before[-1] not in ".?!"

    def _term_patterns(self, keys: Iterable[str]) -> list[Pattern]:
        return [pattern for patterns in self._book.term_patterns.some(keys).values() for pattern in patterns]

    def _language(self) -> Language:
        votes = dict.fromkeys(LANGUAGES, 0)
        for token in (token for token in self.tokens if not token.uncertain):
            for language, marks in zip(LANGUAGES, (grammar.ITALIAN_MARKS, grammar.ENGLISH_MARKS), strict=True):
                votes[language] += (token.text in marks) + (language in self._marks.get(token.text, ()))
        return "en" if votes["en"] > votes["it"] else "it"

    def _mend_typos(self) -> set[int]:
        unknown = [position for position, token in enumerate(self.tokens) if not self._is_known(token)]
        left = set(unknown)
        for position in unknown[:_MOST_MENDED]:
            token = self.tokens[position]
            if not self.is_a_name(position) and (word := self._nearest(token.text)):
                self.mended[token.text] = word
                token.text, token.glue = word, word in grammar.GLUE or word in grammar.NEGATORS
                left.remove(position)
        return {position for position in left if not self._begins_as_a_known_word(self.tokens[position].text)}

    def _is_known(self, token: Token) -> bool:
        if token.glue or not token.text[0].isalpha() or token.text in self._marks or token.text.endswith(")"):
            return True
        whole = [key for key in word_keys(token.text) if not key.endswith("*")]
        return uninflected(token.text) in self._book.postings or bool(self._book.pattern_keys.some(whole))

    def _begins_as_a_known_word(self, word: str) -> bool:
        return self._has_a_known_stem(word) or bool(self._book.pattern_keys.some(word_keys(word)))

    def _has_a_known_stem(self, word: str) -> bool:
        return stem_key(word, self.language) in self._book.postings

    def _nearest(self, word: str) -> str | None:
        """The known word one slip away. A tie, or a slip in the first letter, might cross to its opposite."""
        if len(word) < _SHORTEST_MENDED - 1 or self._has_a_known_stem(word):
            return None
        # The commonest slip of all: "roso" for "rosso".
        doubled = self._book.words.some(word[: i + 1] + word[i:] for i in range(1, len(word)))
        if len(doubled) == 1 or len(word) < _SHORTEST_MENDED:
            return next(iter(doubled)) if len(doubled) == 1 else None
        from rapidfuzz.distance import OSA

        lists = self._book.lists.some(f"words-{length}" for length in (len(word) - 1, len(word), len(word) + 1))
        near = [
            known
            for words in lists.values()
            for known in words
            if (known[0] == word[0] or known[-2:] == word[-2:]) and OSA.distance(word, known, score_cutoff=1) <= 1
        ]
        if len(word) == _SHORTEST_MENDED:  # short words have many neighbours: trust only a dropped or swapped letter
            near = [known for known in near if len(known) > len(word) or sorted(known) == sorted(word)]
        if len({stem_key(known, self.language) for known in near}) == 1 and near[-1][0] == word[0]:
            return near[-1]
        return None
