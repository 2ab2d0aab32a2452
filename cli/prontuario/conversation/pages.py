"""What a conversation prints beside the answers."""

from prontuario.answer import Answer, OpenQuestion
from prontuario.base.rulebook import RuleBook
from prontuario.citations import shown
from prontuario.model import Language, Text
from prontuario.render.answers import force_mark
from prontuario.render.page import Page

_GREETING = Text(
    "Descrivi la situazione, in italiano o in inglese. /aiuto elenca i comandi, /esci chiude.",
    "Describe the situation, in Italian or English. /help lists the commands, /quit leaves.",
)
_HOW_TO_GO_ON = Text(
    "Dopo una risposta aggiungi o correggi un fatto a parole, oppure fai un'altra domanda.",
    "After an answer, add or correct a fact in your own words, or ask something else.",
)
_HELP = (
    (Text("/perche [FATTO]", "/why [FACT]"), Text("perché la domanda conta", "why the question matters")),
    (Text("/salta", "/skip"), Text("non lo so: lascia aperti i casi", "I don't know: keep the branches")),
    (Text("/annulla", "/undo"), Text("ritira l'ultima riga", "take the last line back")),
    (Text("/dimentica FATTO", "/forget FACT"), Text("ritira una risposta precedente", "take an earlier answer back")),
    (Text("/aggiungi TESTO", "/add TEXT"), Text("è la stessa situazione", "this is the same situation")),
    (Text("/nuova TESTO", "/new TEXT"), Text("è un'altra situazione", "this is another situation")),
    (Text("/fatto NOME=VALORE", "/fact NAME=VALUE"), Text("indica un fatto per nome", "state a fact by name")),
    (Text("/compila NOME=VALORE", "/fill NAME=VALUE"), Text("compila le formule", "fill a blank of the formulas")),
    (Text("/ruolo RUOLO", "/as ROLE"), Text("prima i passi di questo ruolo", "bring this role's steps forward")),
    (Text("/lingua it|en", "/lang it|en"), Text("cambia lingua", "change language")),
    (Text("/esci", "/quit"), Text("chiudi (anche Ctrl-D)", "leave (Ctrl-D too)")),
)
_REPLIES = Text("Rispondi, oppure: non so · perché · annulla", "Answer, or: don't know · why · undo")
_DECIDES = Text("Da «{}» dipendono questi passi:", "These steps hang on «{}»")
_CHOOSES = Text("Ogni caso ha la sua procedura.", "Each case has a procedure of its own.")
_IF = Text("Se {}: ", "If {}: ")
_IN_THE_WORDING = Text("Cambia le parole della formula: ", "It changes the words of the formula: ")


def greeting(language: Language) -> Page:
    page = Page()
    page.add(_GREETING[language])
    return page


def help_page(language: Language) -> Page:
    page = Page()
    page.add(_HOW_TO_GO_ON[language])
    page.rows([(command[language], effect[language]) for command, effect in _HELP])
    return page


def add_question(page: Page, question: OpenQuestion | None, language: Language) -> Page:
    if question is not None:
        page.gap()
        page.add((question.text, "bold"), f" ({question.unit})" if question.unit else "", lead=("? ", "bold cyan"))
        for number, label in enumerate(question.labels, 1):
            page.add(label, lead=f"{number:>3}) ")
        page.add((_REPLIES[language], "dim"), indent=2)
    return page


def why_page(question: OpenQuestion, answer: Answer, book: RuleBook) -> Page:
    page, language = Page(), answer.language
    page.add((_DECIDES[language].format(question.text) if question.steps else _CHOOSES[language], "bold"))
    for number in question.steps:
        step = answer.steps[number - 1]
        reason = _IF[language].format(step.condition) if step.condition else _IN_THE_WORDING[language]
        segments = [(reason, "yellow"), ("/".join(step.actors) + ": ", "bold"), *force_mark(step.force, language)]
        page.add(*segments, step.text, lead=f"{number:>3} ", right=shown(step.cites[0], book))
    return page
