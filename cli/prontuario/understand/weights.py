"""Fitted weights, in log-odds. docs/understanding.md gives the method."""

WEIGHTS = {
    "word heading": 0.31,
    "word anywhere": 0.44,
    "word share": 4.2,
    "coverage": 0.9,
    "heading coverage": 2.77,
    "pair heading": 0.17,
    "pair body": 0.08,
    "denial heading": 0.2,
    "denial body": 0.2,
    "fact heading": 0.26,
    "fact body": 0.21,
    "facts used": 0.98,
    "cue": 0.78,
    "cue size": 0.88,
    "cue alone": 1.08,
    "cue scattered": 2.29,
    "trigger open": -0.67,
    "scope holds": 0.74,
    "scope open": -0.62,
    "aspect exact": 0.86,
    "aspect described": 2.5,
    "aspect misfit": -1.4,
    "informative": -0.33,
    "informative, meaning asked": 1.74,
    "informative, action asked": -0.77,
}
"""For a procedure being the one meant."""

OUTSIDE_WEIGHTS = {
    "always": 4.07,
    "score": -0.36,
    "word share": -1.81,
    "cue": -1.04,
    "facts used": -1.12,
    "facts stated": -1.3,
    "length": -0.54,
    "unknown share": 3.63,
    "leaning words": 2.99,
}
"""For a question being about something that the books do not govern."""
