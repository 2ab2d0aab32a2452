"""Tables of how look-alike cases differ: the members of a family, and the branches of one procedure."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from prontuario.conditions import Is
from prontuario.model import ASPECT
from prontuario.study.reader import Line, Reader
from prontuario.study.sheets.checklists import Entry, applies_to, entries
from prontuario.study.sheets.records import Comparison

_MOST_COLUMNS = 3
_LEAST_DIFFERENCES = 3
Case = tuple[str, Sequence[Entry]]


def comparisons(procedures: Mapping[str, Sequence[Entry]], reader: Reader) -> Iterator[Comparison]:
    for family in _families(procedures, reader):
        cases = [_member(name, reader) for name in family]
        for start in range(0, len(cases) - 1, _MOST_COLUMNS):
            # A last lone case would have nothing to differ from, so it joins the table before.
            end = start + _MOST_COLUMNS + (len(cases) - start == _MOST_COLUMNS + 1)
            yield from _table("", cases[start:end], reader)
    told: set[str] = set()
    for name, listed in procedures.items():
        for table in _table(
            reader.book.procedures[name].title[reader.language], _branches(name, listed, reader), reader
        ):
            # Procedures that share a passage would each repeat its table.
            if not (texts := {line.text for line in table.lines}) <= told:
                told |= texts
                yield table


def _families(procedures: Mapping[str, Sequence[Entry]], reader: Reader) -> list[list[str]]:
    """The sets of these procedures that are all each other's siblings."""
    families: list[list[str]] = []
    for name in procedures:
        siblings = reader.book.procedures[name].siblings
        home = next((family for family in families if all(member in siblings for member in family)), None)
        if home:
            home.append(name)
        else:
            families.append([name])
    return [family for family in families if len(family) > 1]


def _member(name: str, reader: Reader) -> Case:
    listed = entries(name, reader, reader.book.outlines)
    return reader.book.procedures[name].title[reader.language], listed


def _branches(name: str, listed: Sequence[Entry], reader: Reader) -> list[Case]:
    """The procedure under each value of the fact that most of its steps hang on."""
    claims = [c for entry in listed for c in entry.conditions if isinstance(c, Is) and c.fact != ASPECT]
    inside = reader.nothing_known
    for condition in applies_to(listed[0]):
        inside = inside.supposing(condition) or inside
    for fact, count in Counter(claim.fact for claim in claims).most_common():
        used = {claim.values for claim in claims if claim.fact == fact}
        alike = defaultdict(list)
        for value in reader.book.facts[fact].values:
            if value.name in inside.possible(fact):
                alike[frozenset(values for values in used if value.name in values)].append(value.name)
        splits = [Is(fact, frozenset(names)) for key, names in alike.items() if key]
        if count >= _LEAST_DIFFERENCES and 1 < len(splits) <= _MOST_COLUMNS:
            known = [(split, inside.supposing(split)) for split in splits]
            return [(reader.label(s), entries(name, reader, reader.book.outlines, k)) for s, k in known if k]
    return []


def _table(title: str, cases: Sequence[Case], reader: Reader) -> Iterator[Comparison]:
    keys = [{(entry.visit.step.name, entry.conditions) for entry in listed} for _, listed in cases]
    shared = set.intersection(*keys) if keys else set()
    rows: dict[str, list[list[Line]]] = defaultdict(lambda: [[] for _ in cases])
    for column, (_, listed) in enumerate(cases):
        differing = [entry for entry in listed if (entry.visit.step.name, entry.conditions) not in shared]
        for (phase, conditions), run in groupby(differing, key=lambda entry: (entry.visit.phase, entry.conditions)):
            for number, (_, line, _) in enumerate(run):
                case = reader.say("same case") if number else reader.say("if", reader.case(conditions))
                brief = line._replace(case=case if conditions else "", remarks=(), mine=False, goto="")
                rows[phase[reader.language] if phase else ""][column].append(brief)
    if rows and len(cases) > 1:
        ordered = sorted(rows.items(), key=lambda row: bool(row[0]))
        cells = tuple((phase, tuple(map(tuple, columns))) for phase, columns in ordered)
        yield Comparison(title, tuple(name for name, _ in cases), cells)
