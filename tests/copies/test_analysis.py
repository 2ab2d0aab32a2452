import pytest

from prontuario.copies.records import Passage


@pytest.mark.parametrize(
    ("cite", "written", "expected"),
    [
        ("CIRC87 1", "art. 53/1-b R.S.", [("RS", "53/1", "b", "official")]),
        ("CIRC87 1", "comma 2 bis dell'art. 8 I.E.P.L.", [("IEPL", "8.2bis", "", "")]),
        ("IEPL 8.15", "successivi commi 17, 18 e 19", [("IEPL", f"8.{n}", "", "") for n in (17, 18, 19)]),
        ("IEPL 8.9", "art. 4 comma 7 lettere a) e b)", [("IEPL", "4.7", "ab", "")]),
        ("IEPL 11.1", "art. l, comma 6", [("IEPL", "1.6", "", "")]),
        ("RS 3.5.3.5", "punto 3.5.3.3 a)", [("RS", "3.5.3.3", "a", "")]),
        ("OS17 1.11", "art.11/3,4 I.E.P.L.", [("IEPL", "11.3", "", ""), ("IEPL", "11.4", "", "")]),
        ("OS17 1.5", "p. 1.4./a", [("OS17", "1.4", "a", "")]),
        ("OS17 1.5", "p. 23 dell’Allegato n. 1 al R.S.", [("RS", "All.I/23", "", "official")]),
        ("OS17 1.5", "artt. 2/1 RCT e 8/4 I.P.C.L.", [("RCT", "2.1", "", "outside"), ("IPCL", "8.4", "", "outside")]),
        ("DET 1.1", "articolo 22. commi 4. e 7.", [("DET", "22.4", "", ""), ("DET", "22.7", "", "")]),
        ("DET 22.4", "articolo 35.2.3. del RS", [("RS", "35.2.3", "", "outside")]),
        ("DET All.2.1", "successivo articolo 3.2.", [("DET", "All.2.3.2", "", "")]),
        ("DET 1.1", "modulo n. 5 al punto di origine", []),
    ],
)
def test_references(analyser, cite, written, expected):
    found = analyser.analysed(Passage(cite, f"Si veda ({written}) per il resto.")).references
    assert [
        (r.book, r.target, "".join(r.items), "official" * r.official + "outside" * r.outside) for r in found
    ] == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a metri 1.200 dal ponte", [(1200, "m")]),
        ("largo m 1,40 o cm 70", [(1.4, "m"), (70, "cm")]),
        ("a 30, 60 o 100 Km/h", [(30, "km/h"), (60, "km/h"), (100, "km/h")]),
        ("per tre minuti, sul 10‰", [(3, "min"), (10, "‰")]),
        ("con il mod. M. 45 al km 18, comma 5", []),
    ],
)
def test_quantities(analyser, text, expected):
    assert [(q.number, q.unit) for q in analyser.analysed(Passage("RS 5.4", text)).quantities] == expected


def test_sentences_and_their_modals(analyser):
    text = (
        "(48/4) Il D.M. deve guardare il P.L. Egli non si può […] assentare [2]. Non occorre il mod. M. 40.\n"
        "È ammesso:\na) fischiare;\nb) cantare. In nessun caso potrà dormire."
    )
    passage = analyser.analysed(Passage("RS 3.8.1.4", text))
    assert passage.sentences == (
        "Il D.M. deve guardare il P.L.",
        "Egli non si può assentare.",
        "Non occorre il mod. M. 40.",
        "È ammesso: a) fischiare; b) cantare.",
        "In nessun caso potrà dormire.",
    )
    assert [(modal.sentence, modal.force) for modal in passage.modals] == list(
        enumerate(["must", "must-not", "info", "may", "must-not"])
    )
