"""Measures blocks, slopes, strips and beds on the DEM."""
