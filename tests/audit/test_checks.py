"""Each check has a fault that it reports, and the near miss that it must let pass."""

import re
from pathlib import Path

import pytest

from prontuario.audit.catalogue import CHECKS
from prontuario.audit.running import Selection, audit
from prontuario.copies.records import Footnote, Passage
from tests.audit.demo import NOTE, OTHER_BOOK, alone, cutting, procedure, provision, step, waiver

SPEED = """
f:speed a pr:Quantity ; pr:unit "km/h" ; skos:prefLabel "velocità"@it, "speed"@en ; pr:question "?"@it, "?"@en .
c:slow a pr:Range ; pr:fact f:speed ; pr:atMost 60 .
q:gap a pr:Measure ; pr:unit "m" ; skos:prefLabel "distanza"@it, "gap"@en .
"""
NEAR = step("near", "info", "Sono 50 m.", "It is 50 m.", "pr:when c:slow ; pr:gives q:gap ; pr:amount 50")
FILLER = "".join(provision(f"9.{n}", summary=f"Materia {'xyz'[n % 3] * 5}.") for n in range(1, 10))


def far(bound, under=1):
    more = "pr:when c:fast ; pr:gives q:gap ; pr:amount 90"
    fast = f"c:fast a pr:Range ; pr:fact f:speed ; pr:{bound} ."
    return SPEED + NEAR + fast + step("far", "info", "Sono 90 m.", "It is 90 m.", more, under)


def table(bound):
    return far(bound) + procedure("table", "near far")


def rivals(bound):
    return far(bound, under=2) + provision(2, kind="rule") + procedure("near", "near") + procedure("far", "far")


def second(text, turtle):
    return provision(2, kind="rule") + turtle, {"DEMO 2": text}


def labelled(*labels, summaries=()):
    points = zip((label.split("=") for label in labels), [*summaries, *["Rinvio."] * len(labels)], strict=False)
    return "".join(provision(number, f'pr:official "{label}"', summary=words) for (number, label), words in points)


def twins(one, other):
    return provision(2) + provision(3), {"DEMO 2": one, "DEMO 3": other}


def misdirected(target):
    texts = {"DEMO 2.1": "Le code sono di carta.", "DEMO 2.2": "Il rocchetto bagnato si asciuga al sole."}
    citing = {"DEMO 3": f"Il rocchetto bagnato si asciuga come al punto {target}."}
    return provision("2.1") + provision("2.2") + provision(3), texts | citing


def stale(subject):
    turtle = OTHER_BOOK.format(subject) + 'demo:1 pr:citesMissing "OLD 7" .' + FILLER
    return turtle, {"DEMO 1": "Per gli aquiloni impigliati vale l'art. 1 OLD."}


def formula(printed):
    return "", {"DEMO 1": f"La vedetta deve dire: «{printed}» (se occorre: con vento)."}


def unlabelled(labels):
    texts = {
        "DEMO 2.1": Passage("DEMO 2.1", "Uno.", labels=("4/1",)),
        "DEMO 2.2": Passage("DEMO 2.2", "Due.", (), labels),
    }
    return provision("2.1") + provision("2.2"), texts


def lettered(item):
    text = "Legare:\na) il filo;\nb) la coda;\nc) il rocchetto."
    return second(text, alone("x", "must", TIE, more=f'pr:item "{item}"', under=2))


PHASE = 'ph:last a pr:Phase ; skos:prefLabel "Infine"@it, "Last"@en . '
KEEP = "Ogni aquilone {} restare ad almeno {} metri dalla linea di contatto più vicina."
TIE = "Legare il filo al palo."
CASES = {
    "malformed": ("s:one pr:wen f:wind .", "s:one pr:when f:wind ."),
    "unused-node": (SPEED, table("above 60")),
    "not-encoded": (("", {"DEMO 2": "Nuovo."}), (provision(2), {"DEMO 2": "Nuovo."})),
    "text-changed": ('demo:1 pr:fingerprint "1:0" .', ('demo:1 pr:fingerprint "1:0" .', None)),
    "must-against-must-not": (cutting(""), cutting("pr:unless f:wind")),
    "two-values": (table("atLeast 60"), table("above 60")),
    "never-applies": (
        step("x", "must", TIE, more="pr:unless f:wind") + procedure("x", "x", "pr:when f:wind"),
        step("x", "must", TIE, more="pr:when f:wind") + procedure("x", "x", "pr:when f:wind"),
    ),
    "no-outcome": (table("atLeast 61"), table("above 60")),
    "formula-differs": (formula("Aquiloni a ……"), formula("Aquilone\na....")),
    "languages-differ": (
        alone("x", "info", "A 1.200 m.", "At 120 m."),
        alone("x", "info", "A 1.200 m.", "At 1,200 m."),
    ),
    "amount-not-in-text": (table("above 60").replace("amount 90", "amount 95"), table("above 60")),
    "number-not-in-book": (
        second("Il filo è di 30 metri.", alone("x", "info", "Si va a 30 km/h.", under=2)),
        second("Il filo è di trenta metri.", alone("x", "info", "Il filo è di 30 m (art. 7).", under=2)),
    ),
    "count-differs": (
        second("Ha tre code e due fili.", alone("x", "info", "Ha 2 code.", under=2)),
        second("Ha tre code e due fili.", alone("x", "info", "Ha 3 code.", under=2)),
    ),
    "bound-not-in-book": ((table("above 60"), {"DEMO 1": "A 80 km/h."}), (table("above 60"), {"DEMO 1": "A 60 km/h."})),
    "quantity-not-encoded": (
        (provision(2, summary="Pochi metri."), {"DEMO 2": "Bastano metri 1,65."}),
        (provision(2, summary="1,65 m."), {"DEMO 2": "Bastano metri 1,65."}),
    ),
    "force-against-words": (alone("x", "must", "Non legare il filo."), alone("x", "must", "Non superare 30 km/h.")),
    "force-not-encoded": (
        second("La vedetta non deve legare il filo.", alone("x", "must", TIE, under=2)),
        second("La vedetta lega il filo che non deve volare.", alone("x", "must", TIE, under=2)),
    ),
    "force-not-in-book": (
        second("La vedetta può legare il filo al palo.", alone("x", "must", TIE, under=2)),
        second("La vedetta può legare il filo al palo.", alone("x", "may", TIE, under=2)),
    ),
    "duty-without-step": (
        second("Si deve legare il filo al palo. Poi occorre avvertire i pompieri.", alone("x", "must", TIE, under=2)),
        second("Si deve legare il filo al palo. Poi arrivano i pompieri.", alone("x", "must", TIE, under=2)),
    ),
    "sentence-without-step": (
        second("Si lega il filo al palo. Poi si possono avvertire i pompieri.", alone("x", "must", TIE, under=2)),
        second("Si lega il filo al palo. Poi arrivano i pompieri.", alone("x", "must", TIE, under=2)),
    ),
    "summary-without-step": (
        provision(2, kind="rule", summary=f"{TIE} Poi avvertire subito i pompieri.") + alone("x", "must", TIE, under=2),
        provision(2, kind="rule", summary=f"{TIE} Poi vale il comma 3.") + alone("x", "must", TIE, under=2),
    ),
    "item-without-step": (lettered("a)-b)"), lettered("a)-c)")),
    "empty-phase": (PHASE + procedure("x", "one ph:last"), PHASE + procedure("x", "ph:last one")),
    "reference-not-encoded": (
        (provision(2), {"DEMO 2": "Vale l'art. 1."}),
        (provision(2, "eli:cites demo:1"), {"DEMO 2": "Vale l'art. 1."}),
    ),
    "reference-not-in-book": (
        (provision(2, "eli:cites demo:1"), {"DEMO 2": "Vale il buon senso."}),
        (provision(2, "eli:cites demo:1"), {"DEMO 2": "Vale l'articolo precedente."}),
    ),
    "unused-waiver": (waiver("self-reference"), waiver("self-reference") + "demo:1 eli:cites demo:1 ."),
    "dangling-reference": (("", {"DEMO 1": "Vale l'art. 12 bis."}), ("", {"DEMO 1": "Vale l'art. 12 bis R.C.T."})),
    "repealed-reference": (
        provision(2, kind="repealed") + "demo:1 eli:cites demo:2 .",
        provision(2) + "demo:1 eli:cites demo:2 .",
    ),
    "self-reference": (
        (provision("2.1"), {"DEMO 2.1": "Vale il punto 2.1."}),
        (provision("2.1"), {"DEMO 2.1": "Vale il punto 2.1 a)."}),
    ),
    "stale-reference": (stale("Orario della mensa."), stale("Per gli aquiloni impigliati vale questo.")),
    "misdirected-reference": (misdirected("2.1"), misdirected("2.2")),
    "label-out-of-sequence": (labelled("2.1=30/1", "2.2=38/2"), labelled("2.1=30/1", "2.2=38/1")),
    "label-reused": (
        FILLER + labelled("2.1=38/2", "3.1=38/2", summaries=["Code di carta.", "Rocchetti bagnati."]),
        FILLER + labelled("2.1=38/2", "3.1=38/2", summaries=["Code di carta.", "Code di carta rossa."]),
    ),
    "label-missing": (unlabelled(()), unlabelled(("*",))),
    "conflicting-values": (rivals("atLeast 50"), rivals("above 60")),
    "twins-differ-in-number": (
        twins(KEEP.format("deve", 200), KEEP.format("deve", 260)),
        twins(KEEP.format("deve", "1.200"), KEEP.format("deve", 1200)),
    ),
    "twins-differ-in-force": (
        twins(KEEP.format("deve", 200), KEEP.format("può", 200)),
        twins(KEEP.format("deve", 200), KEEP.format("dovrà", 200)),
    ),
    "missing-comma": (provision("2.1") + provision("2.3"), provision("2.1") + provision("2.2")),
    "missing-official-comma": (labelled("2.1=22/1", "2.2=22/3"), labelled("2.1=22/1", "2.2=22/2")),
    "missing-footnote": (
        ("", {"DEMO 1": Passage("DEMO 1", "Così [1].", (Footnote("1", None),))}),
        ("", {"DEMO 1": Passage("DEMO 1", "Così [1].", (Footnote("1", "Nota."),))}),
    ),
    "missing-formula": ("s:one pr:message pr:lost .", "s:one pr:message pr:free ."),
    **{f"noted-{kind}": (f"{NOTE}{kind} .", "") for kind in ("clash", "fault", "gap", "doubt", "caution")},
    "erratum": ('n:x a pr:Erratum ; pr:on w:report ; pr:text "Refuso."@it, "A slip."@en .', ""),
    "outside-reference": ('demo:1 pr:citesOutside "RCT art. 6" .', ""),
}


def arguments(case):
    return (case,) if isinstance(case, str) else case


@pytest.mark.parametrize("name", CHECKS)
def test_the_check_reports_its_fault_and_lets_the_near_miss_pass(name, findings):
    faulty, sound = CASES[name]
    assert [finding.check for finding in findings(name, *arguments(faulty))][:1] == [name]
    assert findings(name, *arguments(sound)) == ()


def test_the_small_base_is_clean(evidence_of):
    assert audit(evidence_of(), Selection()).findings == ()


def test_the_manual_has_an_entry_for_each_check_with_its_severity():
    manual = (Path(__file__).parents[2] / "docs" / "audit.md").read_text("utf-8")
    entries = re.findall(r"^\| `([a-z-]+)`( ¹)? \| (error|warning|info) \|", manual, re.MULTILINE)
    assert entries == [(check.name, " ¹" * check.needs_text, check.severity) for check in CHECKS.values()]


@pytest.mark.parametrize(
    ("check", "bound", "speed"), [("two-values", "atLeast 60", "60"), ("no-outcome", "atLeast 61", "60.5")]
)
def test_a_case_is_found_at_the_boundary(check, bound, speed, findings):
    (finding,) = findings(check, table(bound))
    assert finding.command == f"prontuario ask --no-input --procedure table --fact speed={speed}"


@pytest.mark.parametrize(
    ("words", "right", "wrong"),
    [("Avvolgere la coda di carta.", "may", "must"), ("Assicurare il filo al palo.", "must", "may")],
)
def test_a_sentence_that_obliges_and_permits_is_read_clause_by_clause(words, right, wrong, findings):
    text = "La vedetta deve legare il filo al palo; è ammesso arrotolare la coda di carta."
    assert findings("force-not-in-book", *second(text, alone("x", wrong, words, under=2)))
    assert not findings("force-not-in-book", *second(text, alone("x", right, words, under=2)))


def test_facts_that_exclude_each_other_make_no_case(findings):
    rain = 'f:rain a pr:Flag ; pr:yes "piove"@it, "rain"@en ; pr:no "no"@it, "dry"@en .'
    assert findings("must-against-must-not", rain + cutting("pr:when f:rain"))
    assert not findings("must-against-must-not", rain + "f:rain pr:excludes f:wind ." + cutting("pr:when f:rain"))


def test_an_exception_settles_a_must_against_a_must_not(findings):
    assert not findings("must-against-must-not", cutting("") + "s:ban pr:displaces s:cut .")


def test_a_clash_is_found_across_a_link(findings):
    linked = cutting("").replace("s:ban s:cut", "s:ban proc:part") + procedure("part", "cut", "pr:part true")
    (finding,) = findings("must-against-must-not", linked)
    assert finding.command.endswith("--procedure cut --fact wind=yes")


@pytest.mark.parametrize("printed", ["aquilone a ……", "Aquilone rosso a ……", "Grande Aquilone a ……", "Aquilone, a ……"])
def test_a_formula_is_compared_letter_for_letter(printed, findings):
    assert findings("formula-differs", *formula(printed))


def test_an_erratum_excuses_its_own_slip_and_no_other(findings):
    erratum = (
        'n:x a pr:Erratum ; pr:on w:report ; pr:printed "Aqnilone" ; pr:mended "Aquilone" ; pr:text "a"@it, "a"@en .'
    )
    assert not findings("formula-differs", erratum, formula("Aqnilone a ……")[1])
    assert findings("formula-differs", erratum, formula("Aquilono a ……")[1])


@pytest.mark.parametrize(
    "broken",
    [
        "s:one pr:when v:wind.purple .",
        "w:report pr:under demo:9 .",
        "proc:main pr:family fam:nothing ." + procedure("x", "proc:main"),
        procedure("x", "one proc:y") + procedure("y", "proc:x"),
        'demo:1 pr:summary "Terzo."@it .',
        "s:one pr:alsoUnder demo:2 . demo:2 a pr:Provision .",
        "n:w a pr:Waiver .",
    ],
)
def test_every_check_runs_on_a_malformed_base(broken, evidence_of):
    assert "malformed" in {finding.check for finding in audit(evidence_of(broken), Selection()).findings}
