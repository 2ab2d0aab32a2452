"""Put a topic's parts together into a sheet."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random

from prontuario.citations import shown
from prontuario.errors import InputError
from prontuario.model import lies_within
from prontuario.request import inert
from prontuario.study.passages import home_chapter, own_steps, walked
from prontuario.study.questions.choosing import choose
from prontuario.study.reader import Line, Reader
from prontuario.study.sheets import extracts, signals
from prontuario.study.sheets.checklists import checklist, entries
from prontuario.study.sheets.comparisons import comparisons
from prontuario.study.sheets.records import Chapter, Question, Sheet, lines_in
from prontuario.study.sheets.terms import Glossary
from prontuario.study.topics import Topic

_SELF_TEST = 10
_MOST_IN_ONE_CHAPTER = 25


def for_role(topic: Topic, reader: Reader) -> Topic:
    """Without the procedures in which the reader's role has no part."""
    kept = tuple(name for name in topic.procedures if _has_a_part(name, reader))
    if not kept:
        roles = dict.fromkeys(a for name in topic.procedures for s in own_steps(name, reader.book) for a in s.actors)
        raise InputError(f"{reader.role} has no step in this topic; those who have: {', '.join(roles)}")
    return topic._replace(procedures=kept)


def _has_a_part(name: str, reader: Reader) -> bool:
    """A remark for everyone does not make a procedure the reader's, unless it has nothing else."""
    if reader.role is None:
        return True
    steps = list(own_steps(name, reader.book)) or [v.step for v in walked(name, reader.book, reader.nothing_known)]
    duties = (step for step in steps if step.force != "info")
    return any(map(reader.is_mine, steps)) or any(map(reader.concerns, duties)) or all(map(reader.concerns, steps))


def chapters_of(topic: Topic, reader: Reader) -> dict[str, list[str]]:
    """The procedures by the article or chapter that they belong to; all under "" where they are few."""
    grouped: dict[str, list[str]] = {}
    for name in topic.procedures:
        grouped.setdefault(home_chapter(name, reader.book), []).append(name)
    return grouped if len(topic.procedures) > _MOST_IN_ONE_CHAPTER and len(grouped) > 1 else {"": [*topic.procedures]}


def chapter_title(cite: str, reader: Reader) -> str:
    record = reader.book.divisions.get(cite) or reader.book.books.get(cite.partition(" ")[0])
    return f"{cite} · {record.title[reader.language]}" if record else ""


def compose(topic: Topic, reader: Reader, seed: int = 0, with_text: bool = False) -> Sheet:
    glossary = Glossary(reader)
    grouped = chapters_of(topic, reader)
    chapters = [_chapter(cite, names, topic, reader, glossary, seed) for cite, names in grouped.items()]
    chapters = [
        chapter._replace(sources=tuple(extracts.source_lines(share, reader, with_text)))
        for chapter, share in zip(chapters, _shared_out(topic, chapters, reader), strict=True)
    ]
    return _sheet(topic, reader.say("sheet") if len(chapters) == 1 else "", chapters, reader)


def exam_paper(topic: Topic, questions: Sequence[Question], reader: Reader, seed: int | None) -> Sheet:
    kind = reader.say("exam") + ("" if seed is None else f", {reader.say('seed', seed)}")
    return _sheet(topic, kind, [Chapter("", "", questions=tuple(questions))], reader)._replace(notes=())


def _chapter(cite: str, names: Sequence[str], topic: Topic, reader: Reader, glossary: Glossary, seed: int) -> Chapter:
    procedures = {name: listed for name in names if (listed := entries(name, reader, topic.procedures))}
    steps = [entry for listed in procedures.values() for entry in listed if not entry.line.goto]
    own = [entry for entry in steps if reader.concerns(entry.visit.step)]
    return Chapter(
        cite=cite,
        title=chapter_title(cite, reader),
        terms=tuple(term.line for term in glossary.terms_for(entry.visit.step for entry in steps)),
        signals=tuple(signals.signal(aspect, name, reader) for aspect, name in signals.explained(names, reader)),
        procedures=tuple(checklist(listed, reader) for listed in procedures.values()),
        comparisons=tuple(comparisons(procedures, reader)),
        formulas=tuple(extracts.formula_line(wording, reader) for wording in extracts.wordings_in(steps, reader)),
        numbers=tuple(extracts.number_lines(own, reader)),
        questions=tuple(choose(names, reader, _SELF_TEST, Random(seed))),
    )


def _shared_out(topic: Topic, chapters: Sequence[Chapter], reader: Reader) -> list[list[str]]:
    """Each provision is listed once: in its own chapter, else in the first that cites it, else beside its neighbour."""
    place = {
        cite.provision: n for n in reversed(range(len(chapters))) for ln in _lines(chapters[n]) for cite in ln.cites
    }
    last = 0
    for cite in topic.provisions:
        last = place.setdefault(cite, last)
    shares: list[list[str]] = [[] for _ in chapters]
    for cite in (cite for cite in reader.book.provisions if cite in place):
        own = (number for number, chapter in enumerate(chapters) if lies_within(cite, chapter.cite))
        shares[next(own, place[cite])].append(cite)
    return shares


def _lines(chapter: Chapter) -> Iterator[Line]:
    yield from (*chapter.terms, *chapter.formulas, *chapter.numbers, *chapter.sources)
    yield from (line for signal in chapter.signals for line in signal.meanings)
    yield from (line for procedure in chapter.procedures for line in lines_in(procedure.items))
    yield from (line for table in chapter.comparisons for line in table.lines)
    yield from (question.because for question in chapter.questions)


def _sheet(topic: Topic, kind: str, chapters: Sequence[Chapter], reader: Reader) -> Sheet:
    book, language = reader.book, reader.language
    lines = [line for chapter in chapters for line in _lines(chapter)]
    codes = {cite.provision.split()[0] for line in lines for cite in line.cites}
    actors = {actor for line in lines for actor in line.actors.split("/")}
    return Sheet(
        title=topic.title[language],
        subtitle=" · ".join(filter(None, (kind, *_audience(reader)))),
        language=language,
        notes=tuple(_notes(topic, reader)),
        roles=tuple((role.code, role.label[language]) for role in book.roles.values() if role.code in actors),
        chapters=tuple(chapters),
        editions=tuple((b.code, b.edition[language]) for b in book.books.values() if b.code in codes),
        book_titles={b.code: b.title[language] for b in book.books.values()},
    )


def _audience(reader: Reader) -> Iterable[str]:
    if reader.role:
        yield reader.say("for role", reader.role, reader.book.roles[reader.role].label[reader.language])
    if reader.site.instructions:
        yield reader.say("for site", inert(reader.site.station or reader.say("your site")))


def _notes(topic: Topic, reader: Reader) -> Iterable[str]:
    if topic.ignored:
        yield reader.say("ignored", " · ".join(topic.ignored))
    if reader.role:
        yield reader.say("yours")
    for rule in reader.substitutions:
        yield reader.say("follows", reader.label(rule.when), rule.by, rule.replaces, shown(rule.provision, reader.book))
