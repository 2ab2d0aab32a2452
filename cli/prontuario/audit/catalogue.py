"""Every check, in the order of the report."""

from prontuario.audit import waivers
from prontuario.audit.books import gaps, labels, notes, references, twins
from prontuario.audit.checks import Check
from prontuario.audit.encoding import cases, forces, form, formulas, links, numbers, omissions

_MODULES = (form, cases, formulas, numbers, forces, omissions, links, waivers, references, labels, twins, gaps, notes)
_FOUND = [value for module in _MODULES for value in vars(module).values() if isinstance(value, Check)]
CHECKS = {check.name: check for check in sorted(_FOUND, key=lambda check: check is references.outside_reference)}
"""References to books that we lack are no faults, so they stand apart, at the end."""
