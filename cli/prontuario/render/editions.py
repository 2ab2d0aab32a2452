"""Imports and their differences, as `import`, `imports` and `diff` print them."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from prontuario.catalogue import Entry
from prontuario.copies.records import Edition
from prontuario.model import Language, Text
from prontuario.render.page import Page

_WORDS = {
    "edition": Text("{}, edizione {}", "{}, edition {}"),
    "read": Text("Norme: {}. Note: {}. Tagli: {}.", "Provisions: {}. Footnotes: {}. Cuts: {}."),
    "as encoded": Text("È il testo che è stato codificato.", "It is the text that was encoded."),
    "see diff": Text("Dettagli: prontuario diff {}", "Details: prontuario diff {}"),
    "missing": Text("Mancanti", "Missing"),
    "unexpected": Text("Inattese", "Not expected"),
    "different": Text("Diverse dal testo codificato", "Changed from the text encoded"),
    "unchecked": Text("Codificate senza impronta, non confrontate", "Encoded with no fingerprint, so not compared"),
    "repeated": Text("Numeri usati più volte (tenuti tutti i testi)", "Numbers used again (every text is kept)"),
    "out-of-order": Text("Fuori sequenza", "Out of sequence"),
    "lost-heading": Text("Manca il titolo dell'articolo prima di", "The article's heading is missing before"),
    "loose-text": Text("Testo fuori dalle norme, non importato", "Text in no provision, not imported"),
    "margin": Text("Tolto come titolo a margine", "Taken out as a margin heading"),
    "lost-footnote": Text("Richiami senza la nota", "Calls whose footnote is lost"),
    "uncalled-footnote": Text("Note senza richiamo", "Footnotes with no call"),
    "none": Text("Nessun testo importato: prontuario import FILE", "Nothing is imported: prontuario import FILE"),
    "listed": Text("norme: {}, da {}, il {}", "provisions: {}, from {}, on {}"),
    "current": Text(" (in uso)", " (in use)"),
    "against encoded": Text(", rispetto al testo codificato", ", against the text encoded"),
    "against": Text(", rispetto all'edizione {}", ", against edition {}"),
    "no change": Text("Nessuna differenza. Norme confrontate: {}.", "No difference. Provisions compared: {}."),
    "counts": Text(
        "Modificate: {changed}. Aggiunte: {added}. Tolte: {removed}. Invariate: {0}.",
        "Changed: {changed}. Added: {added}. Removed: {removed}. Unchanged: {0}.",
    ),
    "changed": Text("modificata", "changed"),
    "added": Text("aggiunta", "added"),
    "removed": Text("tolta", "removed"),
    "moved_to": Text("Il suo testo è ora in {}.", "Its text is now in {}."),
    "moved_from": Text("Ha il testo che era di {}.", "It has the text that {} had."),
    "steps": Text("Passi in dubbio:", "Steps in doubt:"),
    "wordings": Text("Formule in dubbio:", "Formulas in doubt:"),
    "no words": Text(
        "Per vedere le parole cambiate importa anche l'altra edizione: vedi «prontuario diff --help».",
        "To see the changed words, import the other edition too: see «prontuario diff --help».",
    ),
}
_STATUS_STYLES = {"changed": "yellow", "added": "green", "removed": "red"}
_MOST_LISTED = 12


def import_page(reports: Sequence[Entry], language: Language) -> Page:
    page, say = Page(), _words(language)
    for report in reports:
        page.gap()
        page.add((say["edition"].format(report["book"], report["edition"]), "bold"), right=report["file"])
        page.add(say["read"].format(len(report["found"]), report["footnotes"], report["cuts"]), indent=3)
        lists = {"missing": report["missing"], "unexpected": report["unexpected"], "different": report["changed"]}
        lists["unchecked"] = report["unchecked"]
        page.add(say["see diff"].format(report["book"]) if any(lists.values()) else say["as encoded"], indent=3)
        notices = defaultdict(list)
        for notice in report["notices"]:
            notices[notice["kind"]].append(notice["cite"] + (f" ({notice['detail']})" if notice["detail"] else ""))
        for kind, items in (lists | notices).items():
            _add_list(page, say[kind], items)
    return page


def _add_list(page: Page, heading: str, items: Sequence[str]) -> None:
    if items:
        more = f" … +{len(items) - _MOST_LISTED}" * (len(items) > _MOST_LISTED)
        page.add((f"{heading}: ", "yellow"), ", ".join(items[:_MOST_LISTED]), more, lead=" ! ")


def editions_page(editions: Sequence[Edition], language: Language) -> Page:
    page, say = Page(), _words(language)
    for edition in editions:
        page.add((say["edition"].format(edition.book, edition.name), "bold"), say["current"] * edition.current)
        page.add(say["listed"].format(edition.provisions, edition.file, edition.imported[:10]), indent=3)
    if not editions:
        page.add(say["none"])
    return page


def differences_page(differences: Sequence[Entry], language: Language) -> Page:
    page, say = Page(), _words(language)
    for one in differences:
        page.gap()
        against = say["against"].format(one["against"]) if one["against"] else say["against encoded"]
        page.add((say["edition"].format(one["book"], one["edition"]) + against, "bold underline"))
        counts = Counter(change["status"] for change in one["changes"])
        totals = {status: counts[status] for status in _STATUS_STYLES}
        page.add(say["counts" if counts else "no change"].format(one["unchanged"], **totals))
        _add_list(page, say["unchecked"], one["unchecked"])
        for change in one["changes"]:
            _add_change(page, change, say)
    if any(c["status"] == "changed" and c["words"] is None for one in differences for c in one["changes"]):
        page.gap()
        page.add((say["no words"], "dim"))
    return page


def _add_change(page: Page, change: Entry, say: dict[str, str]) -> None:
    page.gap()
    page.add((change["cite"], "bold"), " ", (say[change["status"]], _STATUS_STYLES[change["status"]]))
    moves = [say[key].format(change[key]) for key in ("moved_to", "moved_from") if change[key]]
    for move in moves:
        page.add(move, indent=3)
    if change["words"] and not change["moved_from"]:
        for place in change["words"]:
            old, new = f"[-{place['old']}-]" * bool(place["old"]), f"{{+{place['new']}+}}" * bool(place["new"])
            page.add(f"{place['before']} ", (old, "red"), (new, "green"), f" {place['after']}", lead=" ~ ")
    elif change["text"] and not change["moved_from"]:
        for paragraph in change["text"].splitlines():
            page.add(paragraph, lead=" > ")
    for key, name, words in (("steps", "id", "text"), ("wordings", "name", "title")):
        if change[key]:
            page.add((say[key], "dim"), indent=3)
        for entry in change[key]:
            page.add(entry[words], lead="• ", indent=3, right=entry[name])


def _words(language: Language) -> dict[str, str]:
    return {key: text[language] for key, text in _WORDS.items()}
