"""The errors that a caller can act on. Each message is one line that names the cause."""

from collections.abc import Iterable


class ProntuarioError(Exception):
    """Anything that Prontuario refuses or cannot do."""


class InputError(ProntuarioError, ValueError):
    """A question, option or file of the user's is not usable."""


class KnowledgeError(ProntuarioError):
    """The Turtle of the knowledge base is malformed."""


def nearest(given: str, valid: Iterable[str], limit: int = 4) -> list[str]:
    """The valid values most like `given`; all of them when they are few."""
    from rapidfuzz import fuzz, process

    choices = list(valid)
    if len(choices) <= limit + 2:
        return choices
    found = process.extract(given[:100], choices, scorer=fuzz.WRatio, processor=str.lower, limit=limit)
    return [choice for choice, _, _ in found]


def unknown(what: str, given: str, valid: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest that do."""
    return InputError(f"unknown {what} {given[:60]!r}; nearest: {', '.join(nearest(given, valid))}")
