"""Read a cross-reference in any of its spellings: "art. 53/1-b R.S.", "commi 17, 18 e 19", "punto 3.5.3.3 a)"."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from prontuario.copies.records import Passage, Reference
from prontuario.model import Book
from prontuario.understand.tokens import fold

OPENERS = r"^(?:artt?|articol[oi]|comm[ai]|punt[oi]|p|paragrafo|vedi|n|allegato|all)\.*$|^\d+(?:\.\d+){2,}$"
"""The tokens at which a reference may start."""

_COUNT = r"\d++(?: ?(?:bis|ter|quater|quinquies|sexies)\b)?"
_DOTTED = r"\d+(?:\.\d+)+"
_AND = r"(?:,| ed?| o| -) "
_LETTER = r"(?:\.?/[a-z]\b|-[a-z]\b\)?|\.? (?:letter[ae] |punt[oi] )[a-z]\)| ?[a-z]\))"
_LETTERS = rf"(?:{_LETTER}(?:{_AND}[a-z]\))*)?"
_ARTICLE_WORD = r"(?:artt?\.+ ?|articol[oi] )"
_COMMI = rf"comm[ai] (?P<commi>{_COUNT}{_LETTERS}(?:\.?{_AND}{_COUNT}{_LETTERS})*)"
# A scan often reads the digit 1 as the letter l.
_ARTICLE = rf"(?:{_DOTTED}|{_COUNT}|l\b)(?:/{_COUNT}(?:,\d+)*| \d(?=-[a-z]\b))?{_LETTERS}"
_ARTICLES = rf"(?P<articles>{_ARTICLE}(?:{_AND}{_ARTICLE})*)(?:[.,]? (?:{_COMMI}|\w+o comma))?"
_POINT = rf"{_DOTTED}{_LETTERS}"
_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"{_ARTICLE_WORD}{_ARTICLES}",
        rf"{_COMMI}(?:\.? dell['’]{_ARTICLE_WORD}(?P<articles>{_COUNT}))?",
        rf"(?:p\.|punto|n\.) (?P<commi>{_COUNT}{_LETTERS}) dell['’]allegato (?:n\. )?(?P<annex>\d+)",
        r"(?:allegato |all\. )(?:n\. )?(?P<annex>\d+)",
        # A list of points may be broken by asides in brackets.
        rf"(?:(?:punt[oi] |p\. ?|paragrafo |vedi )|(?<=\())(?P<points>{_POINT}"
        rf"(?:\.?(?: \([^()]*\))?{_AND}(?:nei punti )?{_POINT})*)",
        r"(?-i:punto) (?P<points>\d+)\b",
    )
]
_MORE_ARTICLES = re.compile(rf" ed? (?=\d+/){_ARTICLES}", re.IGNORECASE)
_NUMBER = re.compile(
    rf"(?P<number>{_DOTTED}|{_COUNT}|^l\b)(?:[/ ](?P<commi>{_COUNT}(?:,\d+)*))?(?P<letters>{_LETTERS})"
)
_OF = re.compile(r"\.?(?: del | dell['’]| della | delle | al | )")
_OTHER_BOOK = re.compile(
    r"(?:(?:D\.P\.R\.|DPR|D\.lgs\.|legge|decreto)[^.;()]{0,60}n\. \d+(?:/\d+)?"
    r"|(?:Regolamento|Istruzione) (?:per|di|su\w*)(?: (?:(?:il|la|dei|del|delle) )?[\w'’]{4,}){1,2}"
    r"|(?:[A-Z]\.){2,}|[A-Z]{2,6}\b)"
)
_SAID = re.compile(r"(?<=\bcitato )articolo|(?<=\bsuddetto )articolo")
_OF_THE_SAID = re.compile(r" del (?:citato|suddetto|predetto) articolo\b(?! \d)")
_ANNEXES = ("I", "II", "III", "IV", "V")


Items = tuple[str, ...]


class _Source(NamedTuple):
    name: str
    outside: bool
    end: int


class References:
    def __init__(self, books: Iterable[Book], homonyms: Mapping[str, Iterable[str]], relabelled: Iterable[str]) -> None:
        """`relabelled` names the books whose articles are not the numbers of our citations."""
        names = sorted(((name, b.code) for b in books for name in (b.code, *b.aliases)), key=lambda n: -len(n[0]))
        self._names = [(re.compile(rf"{re.escape(name.rstrip('.'))}\b\.?", re.I), code) for name, code in names]
        self._homonyms, self._relabelled = homonyms, set(relabelled)

    def read(
        self, sentence: str, start: int, passage: Passage, earlier: Sequence[Reference]
    ) -> tuple[list[Reference], int]:
        """The targets of the reference at `start`, if there is one, and where it ends."""
        match = next(filter(None, (form.match(sentence, start) for form in _FORMS)), None)
        found: list[Reference] = []
        end = start
        while match:
            parts, source = match.groupdict(), self._source(sentence, match.end(), passage)
            named, end = source.end > match.end(), source.end
            if earlier and not named and (_SAID.match(sentence, start) or _OF_THE_SAID.match(sentence, end)):
                source, named = _Source(earlier[-1].book, earlier[-1].outside, end), True
                if "commi" in parts and not parts.get("articles"):
                    parts["articles"] = re.split("[./]", earlier[-1].target)[0]
            official = source.name in self._relabelled and not source.outside and "points" not in parts
            found += [
                Reference(source.name, target, sentence[start:end], items, official, source.outside)
                for target, items in _targets(parts, passage, official, named)
            ]
            match = _MORE_ARTICLES.match(sentence, end)
        return found, end

    def _source(self, sentence: str, position: int, passage: Passage) -> _Source:
        own = passage.cite.split()[0]
        if of := _OF.match(sentence, position):
            for name, code in self._names:
                if match := name.match(sentence, of.end()):
                    homonym = code in self._homonyms.get(own, ())
                    return _Source(match[0].rstrip(".") if homonym else code, homonym, match.end())
            if match := _OTHER_BOOK.match(sentence, of.end()):
                return _Source(match[0].replace(".", "") if match[0].isupper() else match[0], True, match.end())
        return _Source(own, False, position)


def _targets(
    parts: Mapping[str, str | None], passage: Passage, official: bool, named: bool
) -> Iterator[tuple[str, Items]]:
    number = passage.cite.split()[1]
    join = "/" if official else "."
    commi = list(_numbers(parts.get("commi") or ""))
    heads: list[tuple[str, list[str], Items]]
    if annex := parts.get("annex"):
        roman = official and 0 < int(annex) <= len(_ANNEXES)
        heads = [(f"All.{_ANNEXES[int(annex) - 1] if roman else annex}", [""], ())]
    elif listed := parts.get("articles") or parts.get("points"):
        heads = list(_numbers(re.sub(r"\([^()]*\)", "", listed)))
    else:
        own = passage.labels[0].partition("/")[0] if official and passage.labels else number.rpartition(".")[0]
        heads = [(own, [""], ())]
    for head, own_commi, items in heads:
        if number.startswith("All.") and not named and parts.get("articles") and "." in head:
            head = f"All.{number.split('.')[1]}.{head}"  # an annex counts its own articles
        tails = [(comma, letters) for comma, _, letters in commi] or [(comma, items) for comma in own_commi]
        yield from ((join.join(filter(None, (head, comma))), letters) for comma, letters in tails)


def _numbers(listed: str) -> Iterator[tuple[str, list[str], Items]]:
    """Each number of a list, with the commi after its slash and its letters. "23 - 25" is three numbers."""
    spelt_out = re.sub(r"\b(\d{1,3}) - (\d{1,3})\b", _range, fold(listed))
    for match in _NUMBER.finditer(spelt_out):
        number = "1" if match["number"] == "l" else match["number"].replace(" ", "")
        letters = re.findall(r"\b[a-z](?=\)|$)", match["letters"])
        yield number, (match["commi"] or "").replace(" ", "").split(","), tuple(letters)


def _range(match: re.Match[str]) -> str:
    return ", ".join(map(str, range(int(match[1]), int(match[2]) + 1))) or match[0]
