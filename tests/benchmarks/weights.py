"""Fit the weights on batches of situations: python -m tests.benchmarks.weights FILE...

It maximises the softmax likelihood of the procedures that hold a case's expected steps, and prints the weights for
understand/weights.py with their cross-validated top-1 share.
"""

import sys

import numpy as np

from prontuario.asking import answer
from prontuario.base import cache
from prontuario.request import PROCEDURE, Request
from prontuario.understand.coverage import foreign_words, outside_signs
from prontuario.understand.question import Question
from prontuario.understand.reading import understand
from prontuario.understand.weights import OUTSIDE_WEIGHTS, WEIGHTS
from tests.support.situations import fits, read_cases

SHRINKAGE = 10
OUTSIDE_COUNTS = 4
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


def outside_weights(cases, book):
    """Logistic regression, with the few outside cases counted several times over."""
    rows, outside = [], []
    for case in cases:
        question = Question(case["ask"], book)
        reading = understand(question, book)
        if reading.ranking.candidates and not foreign_words(question):
            signs = outside_signs(question, reading.ranking, reading.ranking.candidates[0], reading.knowledge)
            rows.append([signs[name] for name in OUTSIDE_WEIGHTS])
            outside.append(case.get("status") == "not-covered")
    signs, weights = np.array(rows, float), np.zeros(len(OUTSIDE_WEIGHTS))
    counts = np.where(outside, OUTSIDE_COUNTS, 1.0)
    for _ in range(30):
        chances = 1 / (1 + np.exp(-signs @ weights))
        curvature = (signs.T * counts * chances * (1 - chances)) @ signs + np.eye(len(weights))
        weights -= np.linalg.solve(curvature, signs.T @ (counts * (chances - outside)) + weights)
    return weights


def main():
    book, steps_of = cache.load(), {}
    cases = [case for path in sys.argv[1:] for case in read_cases(path) if "ask" in case and "procedure" not in case]
    examples = [found for case in cases if (found := example(case, book, steps_of))]
    folds = [([e for i, e in enumerate(examples) if i % FOLDS != k], examples[k::FOLDS]) for k in range(FOLDS)]
    print(f"# {len(examples)} cases; first with the present weights: {hits(examples, np.array([*WEIGHTS.values()]))}")
    print(f"# first when fitted on the other folds: {sum(hits(test, fitted(train)) for train, test in folds)}")
    for names, weights in ((WEIGHTS, fitted(examples)), (OUTSIDE_WEIGHTS, outside_weights(cases, book))):
        print({name: round(float(weight), 2) for name, weight in zip(names, weights, strict=True)})


if __name__ == "__main__":
    main()
