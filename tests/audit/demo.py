"""Turtle to add to the small invented book."""

NOTE = 'n:x a pr:Note ; pr:on demo:1 ; pr:text "Nota."@it, "Note."@en ; pr:kind pr:'
OTHER_BOOK = """
book:OLD a pr:Book ; dct:title "V"@it, "O"@en ; pr:owner "x" ; pr:edition "v"@it, "o"@en ; pr:scope "v"@it, "o"@en .
<https://prontuario.example/provision/OLD/1> a pr:Provision ; pr:kind pr:pointer ; pr:summary "{0}"@it, "{0}"@en .
"""


def provision(number, more="", kind="pointer", summary="Rinvio."):
    return f'demo:{number} a pr:Provision ; pr:kind pr:{kind} ; pr:summary "{summary}"@it, "{summary}"@en ; {more} . '


def step(name, force, italian, english="So.", more="", under=1):
    words = f'pr:text "{italian}"@it, "{english}"@en'
    return f"s:{name} a pr:Step ; pr:by role:R ; pr:force pr:{force} ; pr:under demo:{under} ; {words} ; {more} . "


def procedure(name, members, more=""):
    steps = " ".join(member if ":" in member else f"s:{member}" for member in members.split())
    return f'proc:{name} a pr:Procedure ; dct:title "Prova"@it, "Trial"@en ; pr:steps ( {steps} ) ; {more} . '


def alone(*arguments, **options):
    """A step in a procedure of its own."""
    return step(*arguments, **options) + procedure(arguments[0], arguments[0])


def cutting(condition):
    ban = step("ban", "must-not", "Non tagliare il filo.", "Do not cut the string.", "pr:when f:wind")
    return ban + step("cut", "must", "Tagliare subito il filo.", more=condition) + procedure("cut", "ban cut")


def waiver(check, on="demo:1", more=""):
    return f'n:w a pr:Waiver ; pr:waives "{check}" ; pr:on {on} ; pr:reason "As printed."@en ; {more} . '
