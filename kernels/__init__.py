"""Mechanics, one module per mechanism: arrays in, arrays out. NaN stands for "no such factor"."""
