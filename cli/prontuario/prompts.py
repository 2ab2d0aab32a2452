"""On a terminal, ask for the facts that would change the answer, the most decisive first."""

from collections.abc import Container

from prontuario.answer import Answer, OpenQuestion
from prontuario.asking import answer
from prontuario.base.rulebook import RuleBook
from prontuario.errors import InputError
from prontuario.model import Language, Text
from prontuario.request import PROCEDURE, Request, claim_named

_DONT_KNOW = Text("non so", "don't know")
_ENOUGH = Text("basta domande: mostra tutti i casi", "no more questions: show every case")
_WHICH = Text("Qual è il tuo caso?", "Which is your case?")
_NUMBER_HINT = Text("({}; Invio se non lo sai)", "({}; Enter if you don't know)")
_ARROWS = Text("(frecce e Invio)", "(arrows and Enter)")
_UNKNOWN, _STOP = "", "\n"


def settle(request: Request, result: Answer, book: RuleBook) -> Answer:
    """The answer once the user has said what they know. "Don't know" keeps a fact's branches."""
    request = request._replace(language=result.language)
    declined: set[str] = set()
    while question := next_question(result, declined):
        declined.add(question.fact)
        value = _prompt(question, result.language, book)
        if value == _STOP:
            break
        if value != _UNKNOWN:
            request = request.with_fact(question.fact, value)
            result = answer(request, book)
    return result


def next_question(result: Answer, declined: Container[str]) -> OpenQuestion | None:
    questions = list(result.questions)
    if result.status == "ambiguous":
        names, titles = zip(*((topic.procedure, topic.title) for topic in result.candidates), strict=True)
        questions = [OpenQuestion(fact=PROCEDURE, text=_WHICH[result.language], values=names, labels=titles)]
    return next((question for question in questions if not question.later and question.fact not in declined), None)


def _prompt(question: OpenQuestion, language: Language, book: RuleBook) -> str:
    import questionary

    def valid(written: str) -> bool | str:
        try:
            return not written.strip() or bool(claim_named(question.fact, written, book))
        except InputError as error:
            return str(error)

    if question.unit:
        prompt = questionary.text(
            question.text, instruction=_NUMBER_HINT[language].format(question.unit), validate=valid
        )
    else:
        options = [*zip(question.labels, question.values, strict=True)]
        options += [(_DONT_KNOW[language], _UNKNOWN), (_ENOUGH[language], _STOP)]
        choices = [questionary.Choice(title, (value,)) for title, value in options]
        # A stray Enter must not state a fact.
        prompt = questionary.select(question.text, choices, default=choices[-2], instruction=_ARROWS[language])
    try:
        chosen = prompt.unsafe_ask()
    except EOFError:
        return _STOP
    return str(chosen.strip() if question.unit else chosen[0])
