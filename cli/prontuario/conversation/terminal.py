"""The conversation's prompt, with history and completion."""

from collections.abc import Iterable, Iterator

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from prontuario.base import places
from prontuario.catalogue import fact_completions
from prontuario.conversation import pages
from prontuario.conversation.dialogue import ALIASES, Dialogue
from prontuario.errors import InputError
from prontuario.render.page import Page

PROMPT = "prontuario> "
_SHORTEST_COMPLETED = 3
_LONGEST_WORD = 24


def converse(dialogue: Dialogue) -> None:
    session: PromptSession[str] = PromptSession(
        PROMPT, history=_history(), completer=_Completer(dialogue), complete_while_typing=False
    )
    pages.greeting(dialogue.language).print()
    while not dialogue.ended:
        try:
            page = dialogue.hear(session.prompt())
        except EOFError:
            return
        except KeyboardInterrupt:
            continue
        except InputError as error:
            page = Page()
            page.add(str(error), lead=("! ", "bold yellow"))
        page.print()


def _history() -> History:
    path = places.home() / "history"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.open("ab").close()
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)


class _Completer(Completer):
    """Commands and their arguments after a slash; otherwise the words that the base knows."""

    def __init__(self, dialogue: Dialogue) -> None:
        self._book = dialogue.book

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        *before, word = document.text_before_cursor.split(" ")
        for option in sorted(self._options(before[0] if before else "", word)):
            if option.lower().startswith(word.lower()):
                yield Completion(option, -len(word))

    def _options(self, first: str, word: str) -> Iterable[str]:
        book = self._book
        if not first and word.startswith("/"):
            return [name for command, aliases in ALIASES.items() for name in (command, *aliases)]
        command = next((name for name, aliases in ALIASES.items() if first in (name, aliases[0])), None)
        if command == "/fact":
            return fact_completions(word, book)
        if command in ("/why", "/forget", "/fill", "/as"):
            return book.roles if command == "/as" else book.blanks if command == "/fill" else book.facts
        if len(word) < _SHORTEST_COMPLETED:
            return ()
        lists = book.lists.some(f"words-{length}" for length in range(len(word), _LONGEST_WORD))
        return [known for words in lists.values() for known in words]
