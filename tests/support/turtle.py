"""A small invented book, for tests that must not depend on the real ones."""

from prontuario.compile.graph import BASE, PREFIXES

SMALL_BASE = """
book:DEMO a pr:Book ; dct:title "Prova"@it, "Demo"@en ; pr:owner "nobody" ;
    pr:edition "inventata"@it, "invented"@en ; pr:scope "prove"@it, "tests"@en .
role:R a pr:Role ; skos:prefLabel "vedetta"@it, "lookout"@en .
f:wind a pr:Flag ; pr:yes "tira vento"@it, "it is windy"@en ; pr:no "calma"@it, "it is calm"@en ;
    pr:says "vento|windy" .
b:place a pr:Blank ; skos:prefLabel "luogo"@it, "place"@en .
demo:1 a pr:Provision ; pr:kind pr:rule ; pr:summary "Aquiloni."@it, "Kites."@en .
w:report a pr:Wording ; pr:under demo:1 ; dct:title "Rapporto"@it, "Report"@en ;
    pr:formula "Aquilone a {place} [wind: con vento]" ; pr:blank b:place .
proc:main a pr:Procedure ; dct:title "Aquilone impigliato"@it, "Kite entangled"@en ;
    pr:cue "aquilone|kite" ; pr:steps ( s:one ) .
s:one a pr:Step ; pr:by role:R ; pr:force pr:must ; pr:under demo:1 ; pr:wording w:report ;
    pr:text "Segnalare l'aquilone."@it, "Report the kite."@en .
"""


def write_turtle(folder, body):
    prefixes = PREFIXES | {"demo": BASE + "provision/DEMO/"}
    path = folder / "demo.ttl"
    path.write_text(" ".join(f"@prefix {name}: <{iri}> ." for name, iri in prefixes.items()) + body, "utf-8")
    return path
