"""Seed faults into the real base, and count those reported: python -m tests.benchmarks.seeding BOOKS [SEED]

Faults that are far apart share one audit. One counts as caught when a new finding names its node, its provision or its
procedure. SHACL is left out for speed: the compiler reports nearly the same, and SHACL could only add to the count.
"""

import sys
from pathlib import Path
from random import Random

from prontuario.audit.catalogue import CHECKS
from prontuario.audit.evidence import Evidence
from prontuario.audit.running import Selection, audit
from prontuario.base import cache, places
from prontuario.compile.graph import parse, short
from prontuario.copies.importing import read_copies
from tests.support.faults import KINDS, Base

PER_KIND = 60
ON_THE_ENCODING = [c for c in CHECKS.values() if c.about == "kb" and c.name not in ("malformed", "unused-waiver")]


def reported(nodes, passages):
    """The nodes of each finding, by its id."""
    report = audit(Evidence(nodes, passages), Selection(ON_THE_ENCODING))
    malformed = {problem[1:]: {problem.node} for problem in nodes.problems}
    return malformed | {finding.id: set(finding.nodes) for finding in report.findings}


def batches(faults, base):
    packed = []
    for fault in faults:
        near = base.neighbourhood(fault.node)
        batch = next((batch for batch in packed if not any(near & other for _, other in batch)), None)
        if batch is None:
            packed.append(batch := [])
        batch.append((fault, near))
    return packed


def missed(faults, base, passages, known):
    for batch in batches(faults, base):
        found = reported(base.seeded([fault for fault, _ in batch]), passages)
        named = {node for key, nodes in found.items() if key not in known for node in nodes}
        yield from (fault for fault, near in batch if not near & named)


def main():
    copies = read_copies(sorted(Path(sys.argv[1]).glob("*.txt")), cache.load())
    passages = {passage.cite: passage for copy in copies for passage in copy.passages}
    base, random = Base(parse(places.turtle_sources())), Random(int(sys.argv[2]) if sys.argv[2:] else 0)
    known = reported(base.seeded([]), passages)
    caught = 0
    for kind, ways in KINDS.items():
        for way in ways:
            faults = [way(base, random) for _ in range(PER_KIND // len(ways))]
            left = [short(fault.node) for fault in missed(faults, base, passages, known)]
            caught += len(faults) - len(left)
            print(f"{kind:<30}{way.__name__:<28}{len(faults) - len(left):3}/{len(faults)}", *left, flush=True)
    print(f"{'all':<58}{caught}/{PER_KIND * len(KINDS)} = {caught / (PER_KIND * len(KINDS)):.0%}")


if __name__ == "__main__":
    main()
