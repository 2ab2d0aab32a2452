"""Score batches of situations, and print each miss: python -m tests.benchmarks.understanding FILE..."""

import sys
from collections import Counter

from prontuario.base import cache
from tests.support.situations import answer_to, faults, fits, read_cases


def main():
    book, asked, held, wrongly_firm = cache.load(), Counter(), Counter(), 0
    for case in (case for path in sys.argv[1:] for case in read_cases(path)):
        result = answer_to(case, book)
        found = faults(case, result)
        kind = "not covered" if case.get("status") == "not-covered" else "situations"
        asked[kind] += 1
        held[kind] += not found
        firm = [step for step in result.steps if not step.condition]
        wrongly_firm += any(fits(step, ruled_out) for step in firm for ruled_out in case.get("absent", []))
        if found:
            print(f"{case['id']}: {'; '.join(found)}")
    for kind, count in asked.items():
        print(f"{kind}: {held[kind]} of {count} hold")
    print(f"with a firm step that the facts rule out: {wrongly_firm}")


if __name__ == "__main__":
    main()
