"""Shapes, local frames and footprints: geometry that needs no DEM."""
