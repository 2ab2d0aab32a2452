"""Checks on the books themselves."""
