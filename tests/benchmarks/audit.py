"""Time `audit`, `export` and `query` as whole processes: python -m tests.benchmarks.audit BOOKS"""

import sys
import tempfile
from pathlib import Path

from tests.benchmarks.importing import report, timed

ROUNDS = 3
AUDIT = ["audit", "--fail-on", "never"]


def main():
    with tempfile.TemporaryDirectory() as home:
        report("audit, nothing imported", [timed(AUDIT, home) for _ in range(ROUNDS)])
        timed(["import", *sorted(Path(sys.argv[1]).glob("*.txt"))], home)
        for name, arguments in {
            "audit, all imported": AUDIT,
            "audit --about books": [*AUDIT, "--about", "books"],
            "export": ["export"],
            "query": ["query", "SELECT ?book { ?book a pr:Book }"],
        }.items():
            report(name, [timed(arguments, home) for _ in range(ROUNDS)])


if __name__ == "__main__":
    main()
