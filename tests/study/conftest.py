import pytest

from prontuario.base.rulebook import RuleBook, store
from prontuario.compile import compile_base
from prontuario.site.model import Instruction, Site
from prontuario.study.formats import rendered
from prontuario.study.reader import Reader
from prontuario.study.sheets.compose import compose, for_role
from prontuario.study.topics import find_topic
from tests.support.turtle import SMALL_BASE, write_turtle

MARKUP = '<b>bold</b> <img src="x"> <script>document.title="run"</script> &amp; {{c1::x}} [sound:a.mp3] \\(x\\) *a*'
MARKUP_SITE = Site(station="<i>Častano</i>", instructions=(Instruction(MARKUP + "\x1b[2J", "iepl-7.1-phone-dm", None),))
KITES = (
    SMALL_BASE.replace("( s:one )", "( s:one s:two )")
    + """
s:two a pr:Step ; pr:by role:R ; pr:force pr:must ; pr:under demo:1 ;
    pr:text "Stare a 20 m dal filo."@it, "Stay 20 m from the string."@en .
"""
)


def opened(topic, book, language="en", **options):
    reader = Reader(book, language, **options)
    return for_role(find_topic(topic, book), reader), reader


def sheet_of(topic, book, **options):
    return compose(*opened(topic, book, **options))


def written(format_name, topic, book, with_text=False, **options):
    return rendered(format_name, *opened(topic, book, **options), with_text=with_text)


@pytest.fixture
def compiled(tmp_path):
    """Compile some Turtle by itself."""
    return lambda turtle: RuleBook(store(compile_base([str(write_turtle(tmp_path, turtle))], validate=False)))


@pytest.fixture(scope="session")
def handbook(book):
    return sheet_of("all", book, language="it")
