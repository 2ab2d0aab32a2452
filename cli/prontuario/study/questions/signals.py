"""Read the signal: the wrong options are what the other aspects of the same signal mean."""

from collections.abc import Iterator

from prontuario.conditions import Is, all_of
from prontuario.model import ASPECT, Text
from prontuario.study.likeness import differ_in_value, likeness, stems
from prontuario.study.questions.situations import Situation, settled
from prontuario.study.questions.steps import MOST_WRONG, rule_of
from prontuario.study.reader import Reader
from prontuario.study.sheets.records import Question
from prontuario.study.sheets.signals import appearance, aspects_in, meanings_of, signal, without_appearance
from prontuario.walk.walker import Visit

_SAME_MEANING = 0.7


def about_signals(name: str, reader: Reader) -> Iterator[Question]:
    meanings = {aspect: found for aspect in aspects_in(name, reader) if (found := meanings_of(aspect, name, reader))}
    for aspect, (meant, *_) in meanings.items():
        rivals = [(other, visit) for other, found in meanings.items() if other != aspect for visit in found[:1]]
        if reader.concerns(meant.step) and (question := _question(aspect, meant, rivals, reader)):
            yield question


def _question(aspect: str, meant: Visit, rivals: list[tuple[str, Visit]], reader: Reader) -> Question | None:
    procedure, seen = meant.procedure, Is(ASPECT, frozenset({aspect}))
    knowledge = settled([seen, all_of([procedure.scope, procedure.trigger]), *meant.open], reader.nothing_known)
    if knowledge is None:
        return None
    possible = Situation(procedure.name, knowledge, reader).possible
    right = without_appearance(meant.step.text, aspect, reader)
    true = [_gist(step.text) for step in possible if step.force == "info" or step == meant.step]
    # The most alike make the best wrong options, once those that say the same are gone.
    wrong = {
        without_appearance(visit.step.text, other, reader): likeness(visit.step.text, meant.step.text)
        for other, visit in rivals
        if visit.step not in possible and not any(_says_the_same(_gist(visit.step.text), text) for text in true)
    }
    if not wrong or right in wrong or _gives_itself_away(right, aspect, reader):
        return None
    stated = [claim for claim in knowledge.stated if claim.fact != ASPECT]
    title = procedure.title[reader.language]
    return Question(
        kind="signal",
        procedure=procedure.name,
        subject=f"{meant.step.name}/{aspect}",
        rule=rule_of(meant.step),
        context=(title, reader.say("case", reader.case(stated))) if stated else (title,),
        prompt=reader.say("ask signal"),
        quote="",
        options=(right, *sorted(wrong, key=lambda text: -wrong[text])[:MOST_WRONG]),
        answer=right,
        because=reader.line(meant)._replace(actors=""),
        facts=knowledge.stated,
        signal=signal(aspect, procedure.name, reader),
    )


def _gives_itself_away(meaning: str, aspect: str, reader: Reader) -> bool:
    looks = stems(appearance(aspect, reader)[reader.language], reader.language)
    return len(looks & stems(meaning, reader.language)) > len(looks) / 2


def _gist(text: Text) -> Text:
    return Text(text.it.split(": ", 1)[-1], text.en.split(": ", 1)[-1])


def _says_the_same(one: Text, other: Text) -> bool:
    return likeness(one, other) >= _SAME_MEANING and not differ_in_value(one, other)
