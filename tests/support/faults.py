"""Faults to seed into the real base. Each is drawn at random among all the places that can have it."""

import re
from collections import defaultdict
from typing import NamedTuple

from rdflib import RDF, Literal, Namespace, URIRef

from prontuario.audit.numerals import numerals
from prontuario.compile.graph import PREFIXES, Nodes, short

PR, ELI = Namespace(PREFIXES["pr"]), Namespace(PREFIXES["eli"])
BOUNDS = (PR.above, PR.atLeast, PR.below, PR.atMost)
LINKS = (ELI.cites, PR.goto, PR.under, PR.wording, PR.when, PR.displaces)
WORDS = "treno segnale binario chiusura partenza libera vostro sinistra".split()


class Fault(NamedTuple):
    node: URIRef
    removed: list
    added: list


class Base:
    def __init__(self, files):
        self.files = files
        self.with_predicate, self.about, self.naming = defaultdict(list), defaultdict(list), defaultdict(list)
        for triple in (triple for triples in files.values() for triple in triples):
            self.about[triple[0]].append(triple)
            self.with_predicate[triple[1]].append(triple)
            self.naming[triple[2]].append(triple)

    def of_type(self, name):
        return [node for node, predicate, _ in self.naming[name] if predicate == RDF.type]

    def values(self, node, *predicates):
        return [value for _, predicate, value in self.about[node] if predicate in predicates]

    def seeded(self, faults):
        removed = {triple for fault in faults for triple in fault.removed}
        files = {file: [triple for triple in triples if triple not in removed] for file, triples in self.files.items()}
        return Nodes(files | {"seeded": [triple for fault in faults for triple in fault.added]})

    def neighbourhood(self, node):
        """The nodes that a finding on a fault in this node may name."""
        near = {node, *self.values(node, PR.under, PR.alsoUnder, PR.fact, PR.wording, PR.gives)}
        near |= {c for c in self.values(node, PR.when, PR.unless) if short(c).startswith("c:")}
        cells = [cell for cell, predicate, _ in self.naming[node] if predicate == RDF.first]
        while cells:
            for owner, predicate, _ in self.naming[cells.pop()]:
                cells += [owner] if predicate == RDF.rest else []
                near |= {owner} if predicate == PR.steps else set()
        return {short(one) for one in near}


def replaced(triple, value):
    return Fault(triple[0], [triple], [(*triple[:2], value)])


def other_number(number, random):
    return random.choice([n for n in (number + 1, number + 10, number * 2, number // 2) if n and n != number])


def number_in_text(base, random, languages):
    while True:
        node = random.choice(base.of_type(PR.Step) + base.of_type(PR.Provision))
        texts = [triple for triple in base.about[node] if triple[1] in (PR.text, PR.summary)]
        italian = next(str(text) for _, _, text in texts if text.language == "it")
        if whole := [int(n.value) for n in numerals(italian, "it") if n.value.is_integer() and not n.ordinal]:
            number = random.choice(whole)
            spelt, new = re.compile(rf"(?<![\d.,/]){number}(?!\d|[.,]\d|ª)"), str(other_number(number, random))
            old = [triple for triple in texts if triple[2].language in languages]
            if all(spelt.search(text) for _, _, text in old):
                return Fault(node, old, [(s, p, Literal(spelt.sub(new, o, 1), lang=o.language)) for s, p, o in old])


def number_in_both_languages(base, random):
    return number_in_text(base, random, ("it", "en"))


def number_in_one_language(base, random):
    return number_in_text(base, random, (random.choice(("it", "en")),))


def number_as_amount_or_bound(base, random):
    triple = random.choice([triple for p in (PR.amount, *BOUNDS) for triple in base.with_predicate[p]])
    return replaced(triple, Literal(other_number(int(triple[2].toPython()), random)))


def force_swapped(base, random, forces):
    old, new = random.sample(forces, 2)
    return replaced(random.choice([triple for triple in base.naming[old] if triple[1] == PR.force]), new)


def force_must_and_must_not(base, random):
    return force_swapped(base, random, [PR.must, PR["must-not"]])


def force_may_and_must_not(base, random):
    return force_swapped(base, random, [PR.may, PR["must-not"]])


def force_must_and_may(base, random):
    return force_swapped(base, random, [PR.must, PR.may])


def formula_word(base, random):
    triple = random.choice(base.with_predicate[PR.formula])
    spoken = re.sub(r"\{[^}]*\}|(?<=[\[|]) ?[!a-z0-9., -]+:", lambda match: " " * len(match[0]), triple[2])
    word = random.choice(list(re.finditer(r"[^\W\d]{2,}", spoken)))
    new = random.choice([other for other in WORDS if other != word[0].lower()])
    new = new.upper() if word[0].isupper() else new
    return replaced(triple, Literal(triple[2][: word.start()] + new + triple[2][word.end() :]))


def link_to_nothing(base, random):
    triple = random.choice(base.with_predicate[random.choice(LINKS)])
    return replaced(triple, URIRef(f"{triple[2]}99"))


def reference_lost_or_moved(base, random):
    triple = random.choice(base.with_predicate[ELI.cites])
    book = str(triple[2]).rpartition("/")[0]
    others = [node for node in base.of_type(PR.Provision) if node.startswith(book) and node != triple[2]]
    return random.choice([Fault(triple[0], [triple], []), replaced(triple, random.choice(others))])


def step_statement(base, random):
    step = random.choice(base.of_type(PR.Step))
    return Fault(step, base.about[step], [])


def step_from_its_lists(base, random):
    step = random.choice(base.of_type(PR.Step))
    removed, added = [], []
    for cell in (cell for cell, predicate, _ in base.naming[step] if predicate == RDF.first):
        removed += base.about[cell] + base.naming[cell]
        added += [(owner, predicate, *base.values(cell, RDF.rest)) for owner, predicate, _ in base.naming[cell]]
    return Fault(step, removed, added)


def step_without_trace(base, random):
    step, removed, added = step_from_its_lists(base, random)
    return Fault(step, removed + base.about[step] + base.naming[step], added)


KINDS = {
    "a number changed": (number_in_both_languages, number_in_one_language, number_as_amount_or_bound),
    "a force flipped": (force_must_and_must_not, force_may_and_must_not, force_must_and_may),
    "a word of a formula changed": (formula_word,),
    "a link broken": (link_to_nothing, reference_lost_or_moved),
    "a step dropped": (step_statement, step_from_its_lists, step_without_trace),
}
