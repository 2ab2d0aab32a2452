"""Assemble the rule book's tables."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from prontuario.base.rulebook import Tables
from prontuario.compile import procedures as procedure_records
from prontuario.compile import provisions as provision_records
from prontuario.compile.facts import Facts, compile_aspect
from prontuario.compile.graph import Nodes, citation, local
from prontuario.compile.index import Indexer
from prontuario.compile.layouts import compile_fingerprints, compile_layouts
from prontuario.compile.lexicon import Lexicon
from prontuario.compile.wordings import compile_blank, compile_wording
from prontuario.model import LANGUAGES, Division, Language, Role
from prontuario.understand.tokens import fold

_LANGUAGE_MARGIN = 3
"""A word marks a language when it is this many times as common there as in the other."""


def compile_records(nodes: Nodes) -> Tables:
    """All the tables. Malformed nodes are left out, and listed in `nodes.problems`."""
    facts = Facts(nodes)
    rules = compile_rules(nodes, facts)
    lexicon = Lexicon(nodes, facts)
    indexer = Indexer(nodes, lexicon, facts.by_name, rules["procedures"], rules["wordings"], rules["provisions"])
    postings = indexer.postings(rules["outlines"])
    return {
        **rules,
        "terms": lexicon.terms,
        "term_patterns": lexicon.term_patterns,
        "patterns": lexicon.other_patterns,
        "pattern_keys": dict.fromkeys(sorted(lexicon.keys), True),
        "postings": postings,
        "lists": {"procedures": tuple(rules["outlines"]), **_word_lists(indexer.words, lexicon.words)},
        "words": _word_kinds(indexer.words, lexicon.words),
    }


def compile_rules(nodes: Nodes, facts: Facts) -> dict[str, Mapping[str, Any]]:
    """The tables of what the books say, without those that find it from a question's words."""

    def by_name(records: Mapping[str, object]) -> dict[str, object]:
        return {local(node): record for node, record in records.items()}

    notes, notes_on = provision_records.compile_notes(nodes)
    formulas = nodes.each(nodes.of_type("pr:Wording"), lambda n: compile_wording(nodes, facts, n, notes_on.get(n, ())))
    wordings = {wording.name: wording for wording in formulas.values()}
    steps = procedure_records.compile_steps(nodes, facts, notes_on)
    procedures = procedure_records.compile_procedures(nodes, facts, steps)
    outlines = procedure_records.compile_outlines(nodes, procedures, wordings)
    provisions = provision_records.compile_provisions(nodes, steps.values(), procedures.values(), notes_on)
    divisions = nodes.each(
        sorted(nodes.of_type("pr:Division"), key=provision_records.book_order),
        lambda node: Division(citation(node), nodes.text(node, "dct:title"), notes_on.get(node, ())),
    )
    aspects = nodes.each(nodes.of_type("pr:Aspect"), lambda node: compile_aspect(nodes, node))
    roles = nodes.each(nodes.of_type("pr:Role"), lambda node: _role(nodes, node))
    return {
        "books": by_name(nodes.each(nodes.of_type("pr:Book"), lambda n: provision_records.compile_book(nodes, n))),
        "roles": by_name(roles),
        "divisions": {division.cite: division for division in divisions.values()},
        "provisions": provisions,
        "layouts": compile_layouts(nodes),
        "fingerprints": compile_fingerprints(nodes),
        "notes": notes,
        "facts": facts.by_name,
        "blanks": by_name(nodes.each(nodes.of_type("pr:Blank"), lambda node: compile_blank(nodes, node))),
        "wordings": wordings,
        "steps": by_name(steps),
        "procedures": procedures,
        "outlines": outlines,
        "substitutions": nodes.each(
            nodes.of_type("pr:Substitution"), lambda node: procedure_records.compile_substitution(nodes, facts, node)
        ),
        "aspects": {aspect.name: aspect for aspect in aspects.values()},
    }


def _role(nodes: Nodes, node: str) -> Role:
    overlaps = tuple(map(local, nodes.links(node, "pr:overlaps", "pr:Role")))
    return Role(local(node), nodes.text(node, "skos:prefLabel"), overlaps)


def _stop_words() -> set[str]:
    from spacy.lang.en.stop_words import STOP_WORDS as ENGLISH
    from spacy.lang.it.stop_words import STOP_WORDS as ITALIAN

    return {fold(word) for word in ITALIAN | ENGLISH}


def _word_kinds(used: Mapping[Language, Counter[str]], spelt: set[str]) -> dict[str, tuple[str, ...]]:
    """For each known word: the language that it marks, and whether it is a stop word."""
    kinds: dict[str, tuple[str, ...]] = dict.fromkeys(sorted({*spelt, *used["it"], *used["en"]}), ())
    for language, other in zip(LANGUAGES, reversed(LANGUAGES), strict=True):
        for word, count in used[language].items():
            if count > _LANGUAGE_MARGIN * used[other][word]:
                kinds[word] += (language,)
    for word in sorted(_stop_words()):
        kinds[word] = (*kinds.get(word, ()), "stop")
    return kinds


def _word_lists(used: Mapping[Language, Counter[str]], spelt: set[str]) -> dict[str, tuple[str, ...]]:
    """Known words by length, for mending typos."""
    by_length: dict[str, list[str]] = defaultdict(list)
    for word in sorted({*spelt, *used["it"], *used["en"]}):
        if word.isalpha():
            by_length[f"words-{len(word)}"].append(word)
    return {name: tuple(words) for name, words in by_length.items()}
