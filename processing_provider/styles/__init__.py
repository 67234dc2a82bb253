"""Symbols, styles and forms of the outputs."""
