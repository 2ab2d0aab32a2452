"""From Turtle to the rule book. Only this package and the heavier commands import rdflib and spaCy."""

from collections.abc import Sequence

from prontuario.base.rulebook import Tables
from prontuario.compile.facts import Facts
from prontuario.compile.graph import Nodes, Problem, parse
from prontuario.compile.lexicon import Lexicon
from prontuario.compile.records import compile_records, compile_rules
from prontuario.errors import KnowledgeError

_PROBLEMS_SHOWN = 10


def find_problems(sources: Sequence[str]) -> list[Problem]:
    return problems_in(Nodes(parse(sources)))


def problems_in(nodes: Nodes) -> list[Problem]:
    """Everything that is malformed. Where a shape rejects a node, its message stands for the compiler's."""
    from prontuario.compile.shapes import violations

    problems = violations(nodes)
    rejected = {problem.node for problem in problems}
    facts = Facts(nodes)
    compile_rules(nodes, facts)
    Lexicon(nodes, facts)  # the word index, which takes longest, finds no problems of its own
    return problems + [problem for problem in dict.fromkeys(nodes.problems) if problem.node not in rejected]


def compile_base(sources: Sequence[str], validate: bool) -> Tables:
    """Compile the Turtle files. SHACL is slow, so the tests validate the shipped base, and a compile does not."""
    nodes = Nodes(parse(sources))
    problems: list[Problem] = []
    if validate:
        from prontuario.compile.shapes import violations

        problems = violations(nodes)
    tables = {} if problems else compile_records(nodes)
    if problems := problems or nodes.problems:
        lines = [str(problem) for problem in problems[:_PROBLEMS_SHOWN]]
        if len(problems) > _PROBLEMS_SHOWN:
            lines.append(f"and {len(problems) - _PROBLEMS_SHOWN} more: `prontuario validate` lists them")
        raise KnowledgeError("\n".join(lines))
    return tables
