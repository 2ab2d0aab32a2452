"""Signals and flow charts as plain shapes, which SVG and PDF both draw."""
