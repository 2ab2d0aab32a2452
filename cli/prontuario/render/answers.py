"""An answer on one page: what was understood, the steps, what is still open, and which editions speak."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from prontuario.answer import Answer, AnswerStep, Picture, Topic
from prontuario.base.rulebook import RuleBook
from prontuario.citations import shown
from prontuario.model import Language, Text
from prontuario.render.page import Page, Segment
from prontuario.site.model import SOURCE

_WORDS = {
    "understood": Text("Capito: ", "Understood: "),
    "topic only": Text("solo l'argomento", "only the topic"),
    "nothing": Text("nessun fatto", "no fact"),
    "so": Text("quindi", "so"),
    "site": Text("dal file dell'impianto", "from the site file"),
    "ignored": Text("Ignorato: ", "Ignored: "),
    "only for": Text("Vale solo per: ", "Applies only to: "),
    "if": Text("Se {}:", "If {}:"),
    "and if": Text("e se {}:", "and if {}:"),
    "must-not": Text("VIETATO", "MUST NOT"),
    "may": Text("PUÒ", "MAY"),
    "local": Text("(dettagli nel R.d.s.)", "(details in the local R.d.s.)"),
    "local instruction": Text("LOCALE: ", "LOCAL: "),
    "free": Text("Il testo non fissa le parole del messaggio.", "The book fixes no words for the message."),
    "lost": Text("La nostra copia ha perso la formula.", "Our copy lost the formula."),
    "from": Text("formula da {}", "wording from {}"),
    "erratum": Text("Formula emendata: vedi sotto.", "Mended formula: see below."),
    "errata": Text("Emendamento: ", "Erratum: "),
    "brackets": Text(
        "Nelle formule: … è da compilare, [ ] è facoltativo, | separa le alternative.",
        "In formulas: … is to be filled, [ ] is optional, | separates alternatives.",
    ),
    "yours": Text("I tuoi passi", "Your steps"),
    "others": Text("I passi degli altri", "The others' steps"),
    "open": Text("Da accertare", "Still open"),
    "why": Text("Perché", "Why"),
    "kept": Text("incluso", "in"),
    "left out": Text("escluso", "out"),
    "not in force": Text("Non è il testo in vigore.", "Not the text in force."),
    "nearest": Text("Le procedure più vicine", "The nearest procedures"),
    "see also": Text("Se il caso è un altro", "If your case is another"),
    "ambiguous": Text(
        "La domanda si adatta a più situazioni. Scegline una.", "Several situations fit the question. Choose one."
    ),
    "contradictory": Text("I fatti indicati si escludono a vicenda.", "The stated facts exclude each other."),
    "not-covered": Text("Questi testi non trattano il caso.", "These books do not cover it."),
}
_FORCE_STYLES = {"must-not": "bold reverse red", "may": "bold green"}
_LAMP_STYLES = {"red": "red1", "yellow": "yellow1", "green": "green1", "blue": "dodger_blue1", "violet": "purple"}
_MOST_QUESTIONS = 8
_MOST_VALUES = 6
_EVERYONE = ("TUTTI",)


def answer_page(answer: Answer, book: RuleBook, width: int | None = None) -> Page:
    return _Layout(answer, book, Page(width)).lay_out()


def force_mark(force: str, language: Language) -> list[Segment]:
    """Bans and permissions are named in words, so that they stand out without colour too."""
    return [(_WORDS[force][language], _FORCE_STYLES[force]), (" – ", "")] if force in _FORCE_STYLES else []


def editions_line(editions: Iterable[tuple[str, str]], language: Language) -> list[Segment]:
    named = ". ".join(f"{code}: {edition}" for code, edition in editions)
    return [(f"{named}. ", "dim"), (_WORDS["not in force"][language], "bold")]


def add_formula(page: Page, text: str, indent: int, right: str = "") -> None:
    page.add((f"«{text}»", "bold cyan"), lead=("┃ ", "cyan"), indent=indent, right=right)


def add_picture(page: Page, picture: Picture, indent: int, named: bool) -> None:
    """The lights as they stand on the signal, with words beside them: colour is never the only sign."""
    lamps = [(("◉" if lamp.flashing else "●") + " ", _LAMP_STYLES.get(lamp.colour, "white")) for lamp in picture.lights]
    if named:
        page.add((picture.label, "bold"), indent=indent)
    if picture.stacked:
        for lamp, light in zip(lamps, picture.lights, strict=True):
            page.add(light.label, lead=lamp, indent=indent + 3)
    elif lamps:
        page.add(*lamps, " · ".join(light.label for light in picture.lights), indent=indent + 3)


class _Layout:
    def __init__(self, answer: Answer, book: RuleBook, page: Page) -> None:
        self._answer, self._book, self._page = answer, book, page
        self._language: Language = answer.language
        self._undrawn = {picture.aspect: picture for picture in answer.pictures}

    def _say(self, key: str) -> str:
        return _WORDS[key][self._language]

    def lay_out(self) -> Page:
        answer, page = self._answer, self._page
        self._understood()
        page.gap()
        if not answer.steps:
            page.add((self._say(answer.status), "bold"))
            self._warnings()
            self._candidates()
        numbered = list(enumerate(answer.steps, 1))
        own = [(number, step) for number, step in numbered if step.mine]
        if own and len(own) < len(numbered):
            for heading, steps in (("yours", own), ("others", [pair for pair in numbered if not pair[1].mine])):
                page.gap()
                page.add((f"══ {self._say(heading)} ══", "bold"))
                self._procedures(steps)
        else:
            self._procedures(numbered)
        self._why()
        if answer.steps:
            self._questions()
            self._warnings()
            self._candidates()
            self._editions()
        return page

    def _understood(self) -> None:
        answer = self._answer
        said = [fact for fact in answer.understood if not fact.derived]
        groups = (
            ("", [fact.label for fact in said if fact.source != SOURCE]),
            (self._say("site") + ": ", [fact.label for fact in said if fact.source == SOURCE]),
            (self._say("so") + " ", [fact.label for fact in answer.understood if fact.derived]),
        )
        text = "; ".join(lead + " · ".join(labels) for lead, labels in groups if labels)
        nothing = self._say("topic only" if answer.steps else "nothing")
        self._page.add(text or nothing, lead=(self._say("understood"), "bold"))
        if answer.ignored:
            self._page.add(" · ".join(_outermost(answer.ignored)), lead=(self._say("ignored"), "bold yellow"))

    def _procedures(self, numbered: Sequence[tuple[int, AnswerStep]]) -> None:
        topics = {topic.procedure: topic for topic in self._answer.procedures}
        for name, group in groupby(numbered, key=lambda pair: pair[1].procedure):
            steps = list(group)
            shared = _common_start([step.conditions for _, step in steps])
            self._title(topics[name], shared)
            for phase, in_phase in groupby(steps, key=lambda pair: pair[1].phase):
                self._page.gap()
                if phase:
                    self._page.add((phase, "bold underline"))
                self._steps(list(in_phase), len(shared))

    def _title(self, topic: Topic, conditions: tuple[str, ...]) -> None:
        page = self._page
        page.gap()
        page.add((topic.title, "bold"))
        if topic.only_for:
            page.add(topic.only_for, lead=(self._say("only for"), "yellow"))
        for depth, condition in enumerate(own for own in conditions if own != topic.only_for):
            page.add((self._say("and if" if depth else "if").format(condition), "yellow"))

    def _steps(self, numbered: Sequence[tuple[int, AnswerStep]], settled: int) -> None:
        """Steps under the headings of their conditions. A bar shows how far each condition reaches."""
        page = self._page
        current: tuple[str, ...] = ()
        for number, step in numbered:
            conditions = step.conditions[settled:]
            kept = len(_common_start([current, conditions]))
            for depth in range(kept, len(conditions)):
                first = len(page.lines)
                page.add((self._say("if").format(conditions[depth]), "yellow"), indent=1 + 2 * depth)
                self._bars(first, depth)
            current = conditions
            first, indent = len(page.lines), 2 * len(conditions)
            if len(step.aspects) == 1 and (picture := self._undrawn.pop(step.aspects[0], None)):
                add_picture(page, picture, indent + 1, named=picture.label not in conditions)
            self._step(number, step, indent)
            self._bars(first, len(conditions))

    def _bars(self, first: int, depth: int) -> None:
        for line in self._page.lines[first:] if depth else ():
            line[:1] = [(" │" * depth, "yellow"), (line[0][0][2 * depth :], "")]

    def _step(self, number: int, step: AnswerStep, indent: int) -> None:
        page = self._page
        segments: list[Segment] = [] if step.actors == _EVERYONE else [("/".join(step.actors) + ": ", "bold")]
        segments += force_mark(step.force, self._language)
        segments.append((step.text, "bold red" if step.force == "must-not" else ""))
        if step.local and "R.d.s." not in step.text:
            segments.append((" " + self._say("local"), "italic"))
        cites = ", ".join(shown(cite, self._book) for cite in step.cites)
        page.add(*segments, lead=f"{number:>3} ", indent=indent, right=cites)
        indent += 4
        own = {" ".join(cite.split()[:2]) for cite in step.cites}
        for formula in step.wording:
            source = self._say("from").format(shown(formula.cites[0], self._book))
            add_formula(page, formula.text, indent, "" if own.intersection(formula.cites) else source)
            if formula.errata:
                page.add((self._say("erratum"), "dim"), indent=indent + 2)
        if step.message:
            page.add((self._say(step.message), "italic"), indent=indent)
        for instruction in step.local_instructions:
            page.add((instruction, "magenta"), lead=(self._say("local instruction"), "bold magenta"), indent=indent)
        for warning in step.warnings:
            page.add((warning, "yellow"), lead=("! ", "bold yellow"), indent=indent)

    def _questions(self) -> None:
        questions = [question for question in self._answer.questions if not question.later]
        if questions:
            self._page.gap()
            self._page.add((self._say("open"), "bold underline"))
        for question in questions[:_MOST_QUESTIONS]:
            values = "|".join((*question.values[:_MOST_VALUES], *("…",) * (len(question.values) > _MOST_VALUES)))
            self._page.add(question.text, lead=" ? ", right=f"--fact {question.fact}={values or 'N'}")
        if len(questions) > _MOST_QUESTIONS:
            self._page.add(f"… +{len(questions) - _MOST_QUESTIONS}", indent=3)

    def _why(self) -> None:
        if self._answer.why:
            self._page.gap()
            self._page.add((self._say("why"), "bold underline"))
        for reason in self._answer.why:
            verdict = (self._say("kept").ljust(8), "green") if reason.kept else (self._say("left out").ljust(8), "red")
            because = (f" ← {'; '.join(reason.because)}", "bold")
            self._page.add(reason.text, because, lead=verdict, indent=1, right=", ".join(reason.cites))

    def _warnings(self) -> None:
        formulas = [formula for step in self._answer.steps for formula in step.wording]
        errata = dict.fromkeys(erratum for formula in formulas for erratum in formula.errata)
        notes = [*self._answer.warnings, *(self._say("errata") + erratum for erratum in errata)]
        if any("[" in formula.text for formula in formulas):
            notes.append(self._say("brackets"))
        if notes:
            self._page.gap()
        for note in notes:
            self._page.add(note, lead=(" ! ", "bold yellow"))

    def _candidates(self) -> None:
        if self._answer.candidates:
            self._page.gap()
            self._page.add((self._say("see also" if self._answer.steps else "nearest"), "bold underline"))
        for topic in self._answer.candidates:
            self._page.add(topic.title, lead=" • ", right=topic.cites[0] if topic.cites else "")
            self._page.add((topic.command, "cyan"), indent=3)

    def _editions(self) -> None:
        self._page.gap()
        self._page.add(*editions_line(((used.book, used.edition) for used in self._answer.editions), self._language))


def _common_start(sequences: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    length = 0
    for column in zip(*sequences, strict=False):
        if len(set(column)) > 1:
            break
        length += 1
    return sequences[0][:length]


def _outermost(phrases: Sequence[str]) -> list[str]:
    return [one for one in phrases if not any(f" {one} " in f" {other} " for other in phrases if other != one)]
