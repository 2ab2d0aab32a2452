"""Procedures, signals and formulas from Italian railway rule books.

The public API is what `__all__` lists; every submodule is internal. See docs/python.md.
"""

import os
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from prontuario.answer import Answer
from prontuario.errors import InputError, KnowledgeError, ProntuarioError

if TYPE_CHECKING:
    from prontuario.base.rulebook import RuleBook

__version__ = "0.1.0"
__all__ = ["Answer", "InputError", "KnowledgeError", "ProntuarioError", "__version__", "ask"]


def ask(
    question: str = "",
    *,
    lang: str | None = None,
    role: str | None = None,
    procedure: str | None = None,
    facts: Mapping[str, str | float | bool] | None = None,
    fill: Mapping[str, str] | None = None,
    why: bool = False,
    site: str | os.PathLike[str] | None = None,
) -> Answer:
    """The answer that `prontuario ask` gives. Raises `InputError` where the command would exit with 2."""
    from prontuario.asking import answer
    from prontuario.request import PROCEDURE, Request, check_question

    stated = {name: str(value) for name, value in (facts or {}).items()}
    if procedure is not None:
        stated[PROCEDURE] = procedure
    request = Request(question, lang, role, stated, fill or {}, why)
    check_question(request)
    if site is not None:
        from prontuario.site.file import read_site

        request = request._replace(site=read_site(Path(site), _rule_book()))
    return answer(request, _rule_book())


@cache
def _rule_book() -> "RuleBook":
    from prontuario.base.cache import load

    return load()
