"""Checks on our encoding: by itself, and against the imported text."""
