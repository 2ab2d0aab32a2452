"""Questions about steps: what comes next, who does it, may you or not, and which number."""

import re
from collections.abc import Iterator, Sequence

from prontuario.model import LANGUAGES, Language, Step, Text
from prontuario.study.likeness import QUANTITY, differ_in_value, likeness
from prontuario.study.passages import own_steps
from prontuario.study.questions.situations import Situation, situations
from prontuario.study.reader import EVERYONE, Reader
from prontuario.study.sheets.records import Question
from prontuario.walk.walker import Visit

GAP = "_____"
MOST_WRONG = 3
_SAME_ACTION, _SAME_OPTION = 0.5, 0.8
_BAN = Text(r"Non (?:(\w+) mai\b)?", r"(?:Do not|Never) ()")
_TELLS_OR_TWISTS = Text(
    r"[:;]|\b(non|né|mai|nessun\w*|neppure|nemmeno|neanche|salvo|tranne|finché|fino|ma|allora|può|possono|vietat\w+)\b",
    r"[:;]|\b(not|nor|never|no|either|except|save|unless|until|but|then|may|can|forbidden)\b",
)


def about_steps(name: str, reader: Reader) -> Iterator[Question]:
    for situation, visit in situations(name, reader):
        asker = _Asker(situation, visit, reader)
        kinds = (asker.what_next, asker.who, asker.may, asker.number) if reader.concerns(visit.step) else (asker.who,)
        yield from filter(None, (ask() for ask in kinds))


def rule_of(step: Step) -> str:
    return " ".join((*sorted(step.actors), step.force, step.text.it))


def bare_action(step: Step, language: Language) -> str | None:
    """A ban or a permission without the words that say which it is; None where the rest would not read true."""
    actions = {}
    for each in LANGUAGES:
        text = step.text[each]
        if step.force == "must-not":
            if not (ban := re.match(_BAN[each], text)):
                return None
            text = (ban[1] or "") + text[ban.end() :]
        if re.search(_TELLS_OR_TWISTS[each], text, re.IGNORECASE):
            return None
        actions[each] = text[0].upper() + text[1:]
    return actions[language]


def _unlike_each_other(steps: Sequence[Step]) -> list[Step]:
    """Two options that say the same would both be seen to be wrong."""
    kept: list[Step] = []
    for step in steps:
        if all(likeness(step.text, k.text) < _SAME_OPTION or differ_in_value(step.text, k.text) for k in kept):
            kept.append(step)
    return kept


class _Asker:
    def __init__(self, situation: Situation, visit: Visit, reader: Reader) -> None:
        self._situation, self._visit, self._reader = situation, visit, reader
        self._step = visit.step
        self._text = visit.step.text[reader.language]

    def what_next(self) -> Question | None:
        situation, step, reader = self._situation, self._step, self._reader
        if step.force != "must":
            return None
        rivals = [s for s in situation.ruled_out if s.force == "must" and situation.is_plainly_wrong(s, step)]
        rivals.sort(key=lambda rival: set(rival.actors).isdisjoint(step.actors))
        wrong = [rival.text[reader.language] for rival in _unlike_each_other(rivals)]
        if not wrong:
            return None
        duties = [visit for visit in situation.visits if visit.step.force != "info"]
        before = duties[: duties.index(self._visit)][-1:]
        if before and not before[0].open and before[0].step.force == "must":
            done = reader.say("after", before[0].step.text[reader.language])
            return self._question("next", reader.say("ask next"), done, self._text, wrong)
        return self._question("next", reader.say("ask first"), "", self._text, wrong)

    def who(self) -> Question | None:
        step, reader = self._step, self._reader
        if step.force != "must" or EVERYONE in step.actors or any(actor in self._text for actor in step.actors):
            return None
        procedure = self._situation.procedure
        near = [s for name in (procedure.name, *procedure.siblings) for s in own_steps(name, reader.book)]
        cast = dict.fromkeys(actor for other in (*self._situation.possible, *near) for actor in other.actors)
        taken = self._also_doing_it()
        codes = sorted((c for c in cast if c not in taken and c not in self._text), key=lambda c: c != reader.role)
        # A trainee learns a role from the steps that are not theirs too, or the answer would always be the same.
        if len(codes) < 2 or not (reader.concerns(step) or reader.role in codes):
            return None
        # Of several who may hold the post only one is offered, or the longest option would give itself away.
        right = self._role(reader.role if reader.role and reader.role in step.actors else step.actors[0])
        return self._question("who", reader.say("ask who"), self._text, right, [*map(self._role, codes)])

    def may(self) -> Question | None:
        step, reader = self._step, self._reader
        if step.force not in ("may", "must-not") or not (action := bare_action(step, reader.language)):
            return None
        banned = step.force == "must-not"
        opposed = (other for other in self._situation.possible if (other.force == "must-not") != banned)
        if any(other.force != "info" and likeness(step.text, other.text) >= _SAME_ACTION for other in opposed):
            return None
        options = (reader.say("allowed"), reader.say("forbidden"))
        question = self._question("may", reader.say("ask may", "/".join(step.actors)), action, options[banned], ())
        return question._replace(options=options)

    def number(self) -> Question | None:
        found = list(QUANTITY.finditer(self._text))
        if len(found) != 1 or any(len(QUANTITY.findall(self._step.text[each])) != 1 for each in LANGUAGES):
            return None
        (match,) = found
        quote = self._text[: match.start(1)] + GAP + self._text[match.end(1) :]
        if re.search(rf"(?<!\d){re.escape(match[1])}(?!\d)", " ".join((*self._situation.context, quote))):
            return None
        return self._question("number", self._reader.say("ask number"), quote, match[1], ())

    def _also_doing_it(self) -> set[str]:
        """The roles of this step and of any like it, and whoever may stand in for them."""
        book = self._reader.book
        alike = (s for s in self._situation.possible if likeness(s.text, self._step.text) >= _SAME_ACTION)
        actors = {actor for step in (self._step, *alike) for actor in step.actors}
        deputies = {rule.by for rule in book.substitutions.values() if rule.replaces in actors}
        for role in book.roles.values():
            if role.code in actors or actors.intersection(role.overlaps):
                deputies |= set(role.overlaps) if role.code in actors else {role.code}
        return {EVERYONE, *actors, *deputies}

    def _role(self, code: str) -> str:
        return f"{code} ({self._reader.book.roles[code].label[self._reader.language]})"

    def _question(self, kind: str, prompt: str, quote: str, answer: str, wrong: Sequence[str]) -> Question:
        situation, phase = self._situation, self._visit.phase
        return Question(
            kind=kind,
            procedure=situation.procedure.name,
            subject=self._step.name,
            rule=rule_of(self._step),
            context=(*situation.context, phase[self._reader.language]) if phase else situation.context,
            prompt=prompt,
            quote=quote,
            options=(answer, *wrong[:MOST_WRONG]) if wrong else (),
            answer=answer,
            because=self._reader.line(self._visit),
            facts=situation.knowledge.stated,
        )
