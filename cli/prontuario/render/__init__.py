"""Answers and look-ups as a person reads them."""
