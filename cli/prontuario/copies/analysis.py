"""Find a passage's sentences, cross-references, quantities and modal verbs, with a blank Italian spaCy pipeline."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import spacy
from msgspec.structs import replace
from spacy.lang.it.stop_words import STOP_WORDS
from spacy.matcher import Matcher
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc, Span
from spacy.util import filter_spans

from prontuario.base.rulebook import RuleBook
from prontuario.copies.cutting import labels
from prontuario.copies.records import CALL, CUT, Modal, Passage, Quantity, Reference
from prontuario.copies.references import OPENERS, References
from prontuario.model import Force, Layout

_ABBREVIATIONS = "art artt mod modd all fig figg cpv cat ctg circ segn sez es p n m km cm s".split()
_TOKENS = re.compile(
    rf"(?i:km/h|(?:{'|'.join(_ABBREVIATIONS)})\.(?!\w\.))|(?:[^\W\d_]\.){{2,}}|\d+(?:[.,]\d+)*|[^\W\d_]+['’]?|\S"
)
_UNITS = {
    spelling: unit
    for unit, spellings in {
        "km/h": "km/h",
        "km": "km km. chilometri",
        "m": "m m. metri metro",
        "cm": "cm cm. centimetri",
        "mm": "mm millimetri",
        "h": "ore",
        "min": "minuti minuto",
        "s": "secondi",
        "‰": "‰",
        "%": "%",
        "kV": "kv",
        "Hz": "hz",
        "t": "tonnellate",
    }.items()
    for spelling in spellings.split()
}
_NUMBER_WORDS = {
    **dict(zip("due tre quattro cinque sei sette otto nove dieci".split(), range(2, 11), strict=True)),
    **dict(zip("quindici venti trenta cinquanta sessanta cento".split(), (15, 20, 30, 50, 60, 100), strict=True)),
}
_Token = dict[str, Any]
_DIGITS: _Token = {"TEXT": {"REGEX": r"^(?:\d+|\d{1,3}(?:\.\d{3})+)(?:,\d+)?$"}}
_NUMBER: _Token = {"TEXT": {"REGEX": rf"{_DIGITS['TEXT']['REGEX']}|^(?:{'|'.join(_NUMBER_WORDS)})$"}}
_UNIT: _Token = {"LOWER": {"IN": list(_UNITS)}}
# "M. 45" is a form and "km 18" is a place, so fewer units may come first.
_LEADING_UNIT: _Token = {"TEXT": {"IN": ["m", "m.", "metri", "cm", "cm.", "mm", "km/h", "Km/h"]}}
_OR: list[_Token] = [{"LOWER": {"IN": [",", "o", "od", "e"]}}, {"LOWER": {"IN": ["di", "a"]}, "OP": "?"}]


def _words(spellings: str, **more: str) -> _Token:
    return {"LOWER": {"IN": spellings.split()}, **more}


_MUST = _words("deve devono debbono dovrà dovranno devesi devonsi")
_NEEDED = _words("occorre occorrono occorrerà bisogna")
_MAY = _words("può possono potrà potranno")
_IS = [_words("è e e’ e' sono sarà saranno"), _words("mai anche sempre però invece tuttavia inoltre", OP="?")]
_ALLOWED = {"LOWER": {"REGEX": "^(?:ammess|consentit|permess)[oaie]$"}}
_BOUND = {"LOWER": {"REGEX": "^(?:tenut|obbligatori|necessari)[oaie]?$"}}
_NOT = [_words("non"), _words("si lo la li le ne vi ci gli", OP="*")]
_MODALS: dict[Force, list[list[_Token]]] = {
    "must": [
        [_MUST],
        [_NEEDED],
        [*_IS, _BOUND],
        [_words("ha hanno fa fanno"), _words("l' l’", OP="?"), _words("obbligo")],
        [_words("va vanno"), _words("sempre", OP="?"), {"LOWER": {"REGEX": "(?:[aiu]t|tt|st)[oaie]$"}}],
    ],
    "must-not": [
        [*_NOT, _MUST],
        [*_NOT, _MAY],
        [*_NOT, *_IS, _ALLOWED],
        [{"LOWER": {"REGEX": "^(?:vietat|proibit)[oaie]$"}}],
        [_words("fatto"), _words("divieto")],
    ],
    "may": [[_MAY], [*_IS, _ALLOWED]],
    "info": [[*_NOT, _NEEDED], [*_NOT, *_IS, _BOUND]],
}
_NEVER = re.compile(r"\b(?:in nessun caso|nessun[oa]?)\b[^,;]{0,40}$", re.IGNORECASE)


class Analyser:
    def __init__(self, book: RuleBook) -> None:
        self._layouts = dict(book.layouts)
        self._references = References(
            book.books.values(),
            homonyms={code: layout.homonyms for code, layout in self._layouts.items()},
            relabelled=[code for code, layout in self._layouts.items() if layout.label],
        )
        self._nlp = spacy.blank("it")
        vocabulary = self._nlp.vocab
        self._nlp.tokenizer = Tokenizer(vocabulary, infix_finditer=_TOKENS.finditer, prefix_search=_TOKENS.match)
        self._openers, self._quantities, self._modals = Matcher(vocabulary), Matcher(vocabulary), Matcher(vocabulary)
        self._openers.add("opener", [[{"LOWER": {"REGEX": OPENERS}}]])
        lists = [[_DIGITS, *_OR] * more + [_NUMBER, _UNIT] for more in range(3)]
        self._quantities.add("quantity", [*lists, [_LEADING_UNIT, _DIGITS], [_DIGITS, _words("km"), _words("ora")]])
        for force, patterns in _MODALS.items():
            self._modals.add(force, patterns)

    def analysed(self, passage: Passage) -> Passage:
        texts = [passage.text, *(note.text for note in passage.footnotes if note.text)]
        layout = self._layouts[passage.cite.split()[0]]
        sentences = [sentence for text in texts for sentence in self._sentences(_bare(text, layout))]
        return replace(
            passage,
            sentences=tuple(sentence.text for sentence in sentences),
            references=self._cited(sentences, passage),
            quantities=tuple(q for place, sentence in enumerate(sentences) for q in self._measured(sentence, place)),
            modals=tuple(modal for place, sentence in enumerate(sentences) for modal in self._forces(sentence, place)),
        )

    def _sentences(self, text: str) -> Iterator[Span]:
        for paragraph in re.split(r"(?<![:;,])\n", text):
            doc = self._nlp.tokenizer(" ".join(paragraph.split()))
            starts = [0, *(index for index in range(1, len(doc)) if _opens_sentence(doc, index))]
            for start, end in zip(starts, [*starts[1:], len(doc)], strict=True):
                if end > start:
                    yield doc[start:end]

    def _cited(self, sentences: Iterable[Span], passage: Passage) -> tuple[Reference, ...]:
        found: list[Reference] = []
        for sentence in sentences:
            text, read_to = sentence.text, 0
            for opener in self._openers(sentence, as_spans=True):
                start = opener.start_char - sentence.start_char
                if start >= read_to:
                    references, read_to = self._references.read(text, start, passage, found)
                    found += references
        return tuple(dict.fromkeys(found))

    def _measured(self, sentence: Span, place: int) -> Iterator[Quantity]:
        for span in filter_spans(self._quantities(sentence, as_spans=True)):
            unit = "km/h" if span[-1].lower_ == "ora" else _UNITS.get(span[-1].lower_) or _UNITS[span[0].lower_]
            for token in span:
                if token.text in _NUMBER_WORDS:
                    yield Quantity(float(_NUMBER_WORDS[token.text]), unit, span.text, place)
                elif token.text[0].isdigit():
                    yield Quantity(float(token.text.replace(".", "").replace(",", ".")), unit, span.text, place)

    def _forces(self, sentence: Span, place: int) -> Iterator[Modal]:
        for span in filter_spans(self._modals(sentence, as_spans=True)):
            force = next(force for force in _MODALS if force == span.label_)
            before = sentence.doc[max(sentence.start, span.start - 15) : span.start].text
            never = force in ("must", "may") and _NEVER.search(before)
            yield Modal("must-not" if never else force, span.text, place)


def _bare(text: str, layout: Layout) -> str:
    for label in reversed(list(labels(text, layout))):
        text = text[: label.start()] + text[label.end() :]
    return CALL.sub("", text).replace(f" {CUT}", "").replace(CUT, "")


def _opens_sentence(doc: Doc, index: int) -> bool:
    token, before = doc[index], doc[index - 1]
    if not (before.whitespace_ and token.text[0].isupper() and before.text.endswith(".")):
        return False
    if before.text == ".":
        return index < 3 or doc[index - 2].text != "." or doc[index - 3].text != "."  # not the dots of a blank
    # An abbreviation's dot may end the sentence too: "… del P.L. Egli dovrà …".
    return token.lower_ in STOP_WORDS and len(token) > 1 and not token.is_upper
