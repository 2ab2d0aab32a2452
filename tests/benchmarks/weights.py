"""Fit the ranking's weights on batches of situations: python -m tests.benchmarks.weights FILE...

It maximises the softmax likelihood of the procedures that hold a case's expected steps, and prints the weights for
understand/weights.py with their cross-validated top-1 share.
"""

import sys

import numpy as np

from prontuario.asking import answer
from prontuario.base import cache
from prontuario.request import PROCEDURE, Request
from prontuario.understand.question import Question
from prontuario.understand.reading import understand
from prontuario.understand.weights import WEIGHTS
from tests.support.situations import fits, read_cases

SHRINKAGE = 0.3
FOLDS = 5


def example(case, book, steps_of):
    """The candidates' features, and which of them have the most of the expected steps."""
    wanted = [want for key in ("steps", "also", "firm", "undecided") for want in case.get(key, [])]
    candidates = [c for c in understand(Question(case["ask"], book), book).ranking.candidates if not c.ruled_out]
    for name in (candidate.outline.name for candidate in candidates):
        if name not in steps_of:
            steps_of[name] = answer(Request(language="it", facts={PROCEDURE: name}), book).steps
    held = np.array([sum(any(fits(s, want) for s in steps_of[c.outline.name]) for want in wanted) for c in candidates])
    if not held.any():
        return None
    return np.array([[c.features.get(name, 0.0) for name in WEIGHTS] for c in candidates]), held == held.max()


def fitted(examples):
    """Newton's method, with the softmax's own curvature."""
    scale = np.vstack([features for features, _ in examples]).std(axis=0) + 1e-9
    weights = np.zeros(len(WEIGHTS))
    for _ in range(40):
        gradient, curvature = SHRINKAGE * weights * scale**2, SHRINKAGE * np.diag(scale**2)
        for features, right in examples:
            scores = features @ weights
            chances = np.exp(scores - scores.max()) + 1e-12
            mean = chances @ features / chances.sum()
            gradient += mean - chances[right] @ features[right] / chances[right].sum()
            curvature += (features - mean).T * (chances / chances.sum()) @ (features - mean)
        weights -= 0.5 * np.linalg.solve(curvature + 1e-6 * np.eye(len(weights)), gradient)
    return weights


def hits(examples, weights):
    return sum(right[np.argmax(features @ weights)] for features, right in examples)


def main():
    book, steps_of = cache.load(), {}
    cases = [case for path in sys.argv[1:] for case in read_cases(path) if "ask" in case and "procedure" not in case]
    examples = [found for case in cases if (found := example(case, book, steps_of))]
    folds = [([e for i, e in enumerate(examples) if i % FOLDS != k], examples[k::FOLDS]) for k in range(FOLDS)]
    print(f"# {len(examples)} cases; first with the present weights: {hits(examples, np.array([*WEIGHTS.values()]))}")
    print(f"# first when fitted on the other folds: {sum(hits(test, fitted(train)) for train, test in folds)}")
    for name, weight in zip(WEIGHTS, fitted(examples), strict=True):
        print(f'    "{name}": {weight:.2f},')


if __name__ == "__main__":
    main()
