"""The user's own text of a provision, as `show`, `ask --text` and `search` print it."""

from collections.abc import Iterator, Sequence

from prontuario.base.rulebook import RuleBook
from prontuario.catalogue import Entry
from prontuario.citations import shown
from prontuario.model import Language, Text
from prontuario.render.page import Page, Segment

_IN_COPY = {
    "changed": Text(
        "Il tuo testo è diverso da quello codificato: sintesi e passi potrebbero non valere più.",
        "Your text has changed from the one encoded: the summary and the steps may no longer hold.",
    ),
    "removed": Text("La tua copia non ha questa norma.", "Your copy does not have this provision."),
    "added": Text(
        "È solo nella tua copia: nessun passo ne tiene conto.", "Only your copy has it: no step takes it into account."
    ),
}
_LOST = Text("La tua copia ha perso questa nota.", "Your copy lost this footnote.")
_HEADING = Text("Il testo, dalla tua copia", "The text, from your copy")
_NOT_IMPORTED = Text(
    "Testo non importato: {}. Importa la tua copia con «prontuario import FILE».",
    "Text not imported: {}. Import your copy with «prontuario import FILE».",
)
_SUMMARIES_ONLY = Text(
    "Cercato solo nelle sintesi. Con «prontuario import FILE» si cerca anche nel testo.",
    "Only the summaries were searched. After «prontuario import FILE» the text is too.",
)
_NO_MATCH = Text("Nessuna norma contiene queste parole.", "No provision has these words.")
_SUMMARY = Text("sintesi", "summary")


def add_text(page: Page, entry: Entry, language: Language) -> None:
    """A bar down the side tells the book's words from ours."""
    first = len(page.lines)
    for paragraph in (entry["text"] or "").splitlines():
        page.add(paragraph, indent=3)
    for note in entry["footnotes"]:
        if note.text is None:
            page.add(f"[{note.number}]", " ", (_LOST[language], "italic"), indent=3)
    for line in page.lines[first:]:
        line[:1] = [(" > ", "dim")]
    if entry["in_copy"] in _IN_COPY:
        page.add((_IN_COPY[entry["in_copy"]][language], "yellow"), lead=(" ! ", "bold yellow"))


def add_texts(page: Page, entries: Sequence[Entry], book: RuleBook, language: Language) -> None:
    imported = [entry for entry in entries if entry["in_copy"]]
    if imported:
        page.gap()
        page.add((_HEADING[language], "bold underline"))
    for entry in imported:
        page.gap()
        page.add((shown(entry["cite"], book), "bold"))
        add_text(page, entry, language)
    if lacking := dict.fromkeys(entry["cite"].split()[0] for entry in entries if not entry["in_copy"]):
        page.gap()
        page.add(_NOT_IMPORTED[language].format(", ".join(lacking)), lead=(" ! ", "bold yellow"))


def results_page(results: Sequence[Entry], with_text: bool, book: RuleBook, language: Language) -> Page:
    page = Page()
    for result in results:
        page.gap()
        page.add((shown(result["cite"], book), "bold"), right=_SUMMARY[language] * (result["source"] == "summary"))
        page.add(*_highlighted(result["excerpt"], result["matches"]), indent=3)
    if not results:
        page.add(_NO_MATCH[language])
    if not with_text:
        page.gap()
        page.add((_SUMMARIES_ONLY[language], "dim"))
    return page


def _highlighted(text: str, matches: Sequence[tuple[int, int]]) -> Iterator[Segment]:
    """Asterisks too, so that the matches show without colour."""
    position = 0
    for start, end in matches:
        yield text[position:start], ""
        yield f"*{text[start:end]}*", "bold yellow"
        position = end
    yield text[position:], ""
