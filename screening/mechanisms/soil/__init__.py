"""Drained failure of a cut or an embankment: on a circle, or as a shallow slip."""
