"""What is worth learning by heart: formulas and numbers. And the provisions behind a sheet."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from prontuario.copies import store
from prontuario.model import Wording
from prontuario.request import inert
from prontuario.study.likeness import QUANTITY
from prontuario.study.reader import Line, Reader, Remark
from prontuario.study.sheets.checklists import Entry
from prontuario.walk.steps import formula


def named_blanks(wording: Wording, reader: Reader) -> Mapping[str, str]:
    return {name: f"‹{reader.book.blanks[name].label[reader.language]}›" for name in wording.blanks}


def formula_line(wording: Wording, reader: Reader) -> Line:
    spelt = formula(wording, reader.book, reader.nothing_known, named_blanks(wording, reader), reader.language)
    errata = (Remark("note", reader.say("erratum", erratum)) for erratum in spelt.errata)
    remarks = (Remark("formula", f"«{spelt.text}»"), *errata)
    return Line(wording.title[reader.language], tuple(map(reader.cite, wording.cites)), remarks=remarks)


def wordings_in(listed: Iterable[Entry], reader: Reader) -> list[Wording]:
    return list(reader.book.wordings.some(name for entry in listed for name in entry.visit.step.wordings).values())


def number_lines(listed: Iterable[Entry], reader: Reader) -> Iterator[Line]:
    seen = set()
    for visit, line, _ in listed:
        values = dict.fromkeys(f"{number}\u00a0{unit}" for number, unit in QUANTITY.findall(line.text))
        if values and not line.goto and visit.step.name not in seen:
            seen.add(visit.step.name)
            case = " — ".join(filter(None, (visit.procedure.title[reader.language], reader.case(visit.open))))
            yield line._replace(head=", ".join(values), case=case, remarks=(), mine=False)


def source_lines(cites: Sequence[str], reader: Reader, with_text: bool) -> Iterator[Line]:
    """Each provision's summary; `with_text` adds its words from the user's copy."""
    copied = store.passages(cites) if with_text else {}
    for cite, provision in reader.book.provisions.some(cites).items():
        remarks = (Remark("copy", inert(copied[cite].full_text), reader.say("copy")),) if cite in copied else ()
        yield Line(provision.summary[reader.language], (reader.cite(cite),), remarks=remarks)
