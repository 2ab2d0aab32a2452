"""The audit of the books and of our encoding of them. docs/audit.md has an entry per check.

graph, imported text ─evidence→ checks (encoding/, books/) ─running: waivers, notes→ report ─formats
"""
