"""Compile steps, links and procedures."""

from collections.abc import Iterator, Mapping
from typing import cast, get_args

from prontuario.compile.facts import VALUES, Facts
from prontuario.compile.graph import Malformed, Nodes, citation, local
from prontuario.conditions import ALWAYS, Condition, Is, all_of, claims
from prontuario.model import (
    ASPECT,
    Choice,
    Force,
    Link,
    Outline,
    Phase,
    Piece,
    Procedure,
    Step,
    Substitution,
    Wording,
)

_MEMBERS = ("pr:Step", "pr:Link", "pr:Phase", "pr:Procedure")


def compile_steps(nodes: Nodes, facts: Facts, notes: Mapping[str, tuple[str, ...]]) -> dict[str, Step]:
    exceptions: dict[str, list[str]] = {}
    displacing = list(nodes.having("pr:displaces"))
    for node, displaced in nodes.each(displacing, lambda n: nodes.links(n, "pr:displaces", "pr:Step")).items():
        for target in displaced:
            exceptions.setdefault(target, []).append(node)

    def step(node: str) -> Step:
        force = local(nodes.optional(node, "pr:force") or "")
        actors = tuple(map(local, nodes.links(node, "pr:by", "pr:Role")))
        if force not in get_args(Force) or not actors:
            raise Malformed("needs a role (pr:by) and a pr:force: pr:must, pr:must-not, pr:may or pr:info")
        sources = [nodes.link(node, "pr:under", "pr:Provision"), *nodes.links(node, "pr:alsoUnder", "pr:Provision")]
        message, measure = nodes.optional(node, "pr:message"), nodes.optional(node, "pr:gives")
        return Step(
            name=local(node),
            actors=actors,
            force=cast(Force, force),
            text=nodes.text(node, "pr:text"),
            provisions=tuple(map(citation, sources)),
            item=nodes.optional(node, "pr:item"),
            when=all_of([facts.of(node), *(facts.negated(facts.of(other)) for other in exceptions.get(node, ()))]),
            wordings=tuple(map(local, nodes.links(node, "pr:wording", "pr:Wording"))),
            message=message and local(message),
            local=nodes.flag(node, "pr:local"),
            notes=notes.get(node, ()),
            measure=measure and local(measure),
            amount=nodes.number(node, "pr:amount"),
        )

    return nodes.each(nodes.of_type("pr:Step"), step)


def compile_procedures(nodes: Nodes, facts: Facts, steps: Mapping[str, Step]) -> dict[str, Procedure]:
    families: dict[str, list[str]] = {}
    for node in nodes.of_type("pr:Procedure"):
        for family in nodes.all(node, "pr:family"):
            if not nodes.flag(node, "pr:part"):
                families.setdefault(family, []).append(node)

    def link(node: str) -> Link:
        assumed = tuple(map(facts.claim, nodes.links(node, "pr:assume", *VALUES, "pr:Flag")))
        return Link(local(nodes.link(node, "pr:goto", "pr:Procedure")), facts.of(node), assumed)

    items: dict[str, Step | Link | Phase] = {
        **steps,
        **nodes.each(nodes.of_type("pr:Link"), link),
        **nodes.each(nodes.of_type("pr:Phase"), lambda node: Phase(nodes.text(node, "skos:prefLabel"))),
        **{node: Link(local(node), ALWAYS) for node in nodes.of_type("pr:Procedure")},
    }
    unlisted = dict.fromkeys(nodes.of_type("pr:Step", "pr:Link"))

    def procedure(node: str) -> Procedure:
        members = nodes.sequence(node, "pr:steps", *_MEMBERS)
        for member in members:
            unlisted.pop(member, None)
        if not members:
            raise Malformed("needs pr:steps")
        kin = [other for family in nodes.links(node, "pr:family", "pr:Family") for other in families.get(family, ())]
        return Procedure(
            name=local(node),
            title=nodes.text(node, "dct:title"),
            trigger=facts.of(node),
            scope=facts.of(node, "pr:onlyFor"),
            siblings=tuple(dict.fromkeys(local(other) for other in kin if other != node)),
            part=nodes.flag(node, "pr:part"),
            items=tuple(items[member] for member in members if member in items),
        )

    procedures = {p.name: p for p in nodes.each(nodes.of_type("pr:Procedure"), procedure).values()}
    for node in unlisted:
        nodes.report(node, "stands in no procedure: add it to a pr:steps list")
    return procedures


def compile_substitution(nodes: Nodes, facts: Facts, node: str) -> Substitution:
    replaces, by = (local(nodes.link(node, predicate, "pr:Role")) for predicate in ("pr:replaces", "pr:by"))
    within = tuple(map(citation, nodes.links(node, "pr:within", "pr:Division", "pr:Provision")))
    return Substitution(facts.of(node), replaces, by, citation(nodes.link(node, "pr:under", "pr:Provision")), within)


def compile_outlines(
    nodes: Nodes, procedures: Mapping[str, Procedure], wordings: Mapping[str, Wording]
) -> dict[str, Outline]:
    outlines: dict[str, Outline] = {}
    for name, procedure in procedures.items():
        reaches = reach(procedure, procedures)
        if name in reaches:
            nodes.report(f"proc:{name}", "leads back to itself: move the shared steps to a pr:part procedure")
        if procedure.part:
            continue
        conditions = [procedure.trigger, procedure.scope]
        for reached in (name, *reaches):
            conditions += conditions_in(procedures[reached], wordings)
        used = [claim for condition in conditions for claim in claims(condition)]
        aspects = (claim.values for claim in used if isinstance(claim, Is) and claim.fact == ASPECT)
        own = [step for step in procedure.items if isinstance(step, Step)]
        outlines[name] = Outline(
            name=name,
            title=procedure.title,
            trigger=procedure.trigger,
            scope=procedure.scope,
            siblings=tuple(sibling for sibling in procedure.siblings if sibling in procedures),
            reaches=frozenset(reaches),
            facts=frozenset(claim.fact for claim in used),
            aspects=frozenset[str]().union(*(values for values in aspects if "other" not in values)),
            provisions=tuple(dict.fromkeys(step.provisions[0] for step in own)),
            number=len(outlines),
            informative=sum(step.force == "info" for step in own) / max(len(own), 1),
        )
    return outlines


def conditions_in(procedure: Procedure, wordings: Mapping[str, Wording]) -> Iterator[Condition]:
    for item in procedure.items:
        if not isinstance(item, Phase):
            yield item.when
        if isinstance(item, Step):
            for name in item.wordings:
                yield from _option_conditions(wordings[name].pieces if name in wordings else ())


def _option_conditions(pieces: tuple[Piece, ...]) -> Iterator[Condition]:
    for option in (option for piece in pieces if isinstance(piece, Choice) for option in piece.options):
        yield option.when or ALWAYS
        yield from _option_conditions(option.pieces)


def reach(start: Procedure, procedures: Mapping[str, Procedure]) -> list[str]:
    reached: dict[str, None] = {}
    waiting = [start]
    while waiting:
        for item in waiting.pop().items:
            if isinstance(item, Link) and item.procedure in procedures and item.procedure not in reached:
                reached[item.procedure] = None
                waiting.append(procedures[item.procedure])
    return list(reached)
