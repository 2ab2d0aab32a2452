"""An invented text, numbered as the IEPL is, for the tests that need no real book."""

import pytest

from prontuario.copies.analysis import Analyser
from prontuario.copies.cutting import cut
from prontuario.copies.tidy import normalised

SAMPLE = """ISTRUZIONE PER L'ESERCIZIO DEI PASSAGGI A LIVELLO
Art. 7
AQUILONI SULLA LINEA
1. La vedetta deve segnalare l’aqui-
lone entro 5 minuti (1), a metà del turno.
(1) «Aquilone avvistato».
2. Il D.M. non può recuperarlo, salvo quanto dice il comma
1. In tal caso avvisa la vedetta.
"""


@pytest.fixture
def sample(tmp_path):
    path = tmp_path / "sample.txt"
    path.write_text(SAMPLE, "utf-8")
    return path


@pytest.fixture(scope="session")
def passages_in(book):
    """Cut a text as the book with that code."""
    return lambda code, text: {passage.cite: passage for passage in cut(normalised(text), code, book)[0]}


@pytest.fixture(scope="session")
def analyser(book):
    return Analyser(book)
