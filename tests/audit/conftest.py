"""The small invented book, with a text of its own, audited in process."""

import pytest

from prontuario.audit.catalogue import CHECKS
from prontuario.audit.evidence import Evidence
from prontuario.audit.running import Selection, audit
from prontuario.base.places import data_folder
from prontuario.compile.graph import Nodes, parse
from prontuario.copies.analysis import Analyser
from prontuario.copies.records import Passage
from tests.audit.demo import OTHER_BOOK
from tests.support.turtle import SMALL_BASE, write_turtle

LAYOUT = 'book:DEMO pr:markers ( m:demo ) . m:demo a pr:Marker ; pr:number "0" ; pr:pattern "§" .'
TEXT = {"DEMO 1": "La vedetta deve segnalare l'aquilone così: «Aquilone a ……» (se occorre: con vento)."}


@pytest.fixture(scope="session")
def evidence_of(tmp_path_factory):
    """The small base with more Turtle. `texts` adds to its imported text; None imports nothing."""
    folder = tmp_path_factory.mktemp("demo")

    def nodes(turtle):
        files = [data_folder("ontology") / "vocabulary.ttl", write_turtle(folder, SMALL_BASE + LAYOUT + turtle)]
        return Nodes(parse(list(map(str, files))))

    analyser = Analyser(Evidence(nodes(OTHER_BOOK.format("a")), {}).book)

    def evidence_of(turtle="", texts=()):
        printed = {} if texts is None else TEXT | dict(texts)
        passages = (text if isinstance(text, Passage) else Passage(cite, text) for cite, text in printed.items())
        return Evidence(nodes(turtle), {passage.cite: analyser.analysed(passage) for passage in passages})

    return evidence_of


@pytest.fixture(scope="session")
def findings(evidence_of):
    def findings(name, turtle="", texts=()):
        return audit(evidence_of(turtle, texts), Selection([CHECKS[name]])).findings

    return findings
