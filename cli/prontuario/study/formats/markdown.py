"""A sheet as Markdown: one file, with its pictures inside it and its flow charts in Mermaid."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence

from prontuario.render.markdown import plain
from prontuario.study.pictures.charts import brief
from prontuario.study.pictures.shapes import svg
from prontuario.study.reader import Line
from prontuario.study.sheets.records import Chapter, Checklist, Comparison, Fork, Heading, Item, Question, Sheet, Signal
from prontuario.study.words import Words

_Exit = tuple[str, str]
"""A node of a chart that the flow leaves, and the word on the arrow."""


def markdown(sheet: Sheet) -> str:
    return "\n\n".join(_Writer(sheet).blocks()) + "\n"


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._say = Words(sheet.language)
        self._pictures: dict[str, str] = {}
        self._level = "##" if len(sheet.chapters) == 1 else "###"

    def blocks(self) -> Iterator[str]:
        sheet, say = self._sheet, self._say
        yield f"# {plain(sheet.title)}"
        yield from map(plain, filter(None, (sheet.subtitle, *sheet.notes)))
        yield f"> {plain(sheet.editions_named)} **{say('not in force')}**"
        if sheet.roles:
            yield f"## {say('roles')}"
            yield "\n".join(f"- **{plain(code)}** {plain(label)}" for code, label in sheet.roles)
        for chapter in sheet.chapters:
            if chapter.title:
                yield f"## {plain(chapter.title)}"
            for name in chapter.sections:
                yield f"{self._level} {say(name)}"
                yield from self._section(chapter, name)
        yield from (f"[{name}]: data:image/svg+xml;base64,{data}" for name, data in self._pictures.items())

    def _section(self, chapter: Chapter, name: str) -> Iterator[str]:
        if name in ("signals", "formulas", "comparisons"):
            yield f"*{plain(self._say(f'{name} hint'))}*"
        if name == "answers":
            solved = enumerate(chapter.questions, 1)
            yield "\n".join(f"{n}. **{plain(q.solution)}** *({plain(q.because.cited)})*" for n, q in solved)
        elif name == "signals":
            rows = [(self._picture(signal), _cell(signal.meanings)) for signal in chapter.signals]
            yield _table((" ", " "), rows)
        elif name == "procedures":
            yield from (block for checklist in chapter.procedures for block in self._checklist(checklist))
        elif name == "comparisons":
            yield from (block for table in chapter.comparisons for block in self._comparison(table))
        elif name == "questions":
            yield from (self._question(number, question) for number, question in enumerate(chapter.questions, 1))
        else:
            yield "\n".join(
                _bullet(line._replace(head=line.head and f"{line.head}:"), "- ", "") for line in getattr(chapter, name)
            )

    def _picture(self, signal: Signal) -> str:
        label, name = signal.picture.label, f"picture-{signal.picture.aspect}"
        if signal.drawing is None:
            return f"**{plain(label)}**"
        self._pictures[name] = b64encode(svg(signal.drawing, label).encode()).decode()
        return f"![{plain(label)}][{name}]<br>**{plain(label)}**"

    def _checklist(self, checklist: Checklist) -> Iterator[str]:
        yield f"{self._level}# {plain(checklist.title)}"
        yield from map(plain, checklist.notes)
        yield "\n".join(self._items(checklist.items, "")).strip()
        yield from (f"> {plain(warning)}" for warning in checklist.warnings)
        if checklist.branches:
            yield _Mermaid(self._say).chart(checklist)

    def _items(self, items: Sequence[Item], indent: str) -> Iterator[str]:
        for item in items:
            if isinstance(item, Heading):
                yield f"\n**{plain(item.text)}**\n" if item.text else ""
            elif isinstance(item, Fork):
                yield f"{indent}- *{plain(self._say('if', item.condition))}*"
                yield from self._items(item.items, indent + "  ")
            else:
                yield _bullet(item._replace(head=f"{'» ' * item.mine}{item.head}."), "- [ ] ", indent)

    def _comparison(self, table: Comparison) -> Iterator[str]:
        if table.title:
            yield f"{self._level}# {plain(table.title)}"
        rows = [(plain(phase), *map(_cell, cells)) for phase, cells in table.rows]
        yield _table((" ", *map(plain, table.cases)), rows)

    def _question(self, number: int, question: Question) -> str:
        lead = f"{number}. "
        picture = self._picture(question.signal) if question.signal else ""
        said = [*map(plain, question.context), picture, plain(question.quote), f"**{plain(question.prompt)}**"]
        options = (f"\n{' ' * len(lead)}- {letter}) {plain(option)}" for letter, option in question.lettered.items())
        return lead + f"  \n{' ' * len(lead)}".join(filter(None, said)) + "".join(options)


def _sentence(line: Line) -> str:
    head, actors, mark = (f"**{plain(text)}**" if text else "" for text in (line.head, line.actors, line.mark))
    case = f"*{plain(line.case)}*" if line.case else ""
    parts = (head, "" if head else case, actors and actors + ":", mark and mark + " –", plain(line.text))
    return " ".join(filter(None, (*parts, case if head else "", f"*({plain(line.cited)})*")))


def _bullet(line: Line, lead: str, indent: str) -> str:
    tags = (f"**{remark.tag}:** " if remark.tag else "" for remark in line.remarks)
    remarks = (f"\n{indent}  > {tag}{plain(r.text)}\n" for tag, r in zip(tags, line.remarks, strict=True))
    return f"{indent}{lead}{_sentence(line)}{''.join(remarks)}".rstrip()


def _cell(lines: Sequence[Line]) -> str:
    return "<br>".join(map(_sentence, lines)) or "–"


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


class _Mermaid:
    def __init__(self, say: Words) -> None:
        self._say = say
        self._lines: list[str] = []
        self._nodes = 0

    def chart(self, checklist: Checklist) -> str:
        exits = self._flow(checklist.items, [(self._node("([{}])", self._say("start"), []), "")])
        self._node("([{}])", self._say("end"), exits)
        return "\n".join(("```mermaid", "flowchart TD", *self._lines, "```"))

    def _flow(self, items: Sequence[Item], exits: list[_Exit]) -> list[_Exit]:
        for item in items:
            if isinstance(item, Line):
                exits = [(self._node("[{}]", f"{item.head} {brief(item)}", exits), "")]
            elif isinstance(item, Fork) and item.otherwise:
                exits = [*exits[:-1], *self._flow(item.items, exits[-1:])]
            elif isinstance(item, Fork):
                decision = self._node("{{{{{}}}}}", f"{item.condition}?", exits)
                exits = [*self._flow(item.items, [(decision, self._say("yes"))]), (decision, self._say("no"))]
        return exits

    def _node(self, shape: str, text: str, sources: Sequence[_Exit]) -> str:
        self._nodes += 1
        name = f"n{self._nodes}"
        quoted = '"' + re.sub(r'["#<>&`\n]', lambda match: f"#{ord(match[0])};", text) + '"'
        self._lines.append(f"  {name}{shape.format(quoted)}")
        self._lines += [f"  {source} -->{f'|{word}|' if word else ''} {name}" for source, word in sources]
        return name
