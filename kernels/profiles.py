"""Reduces a profile to the few stations that shape it."""

from __future__ import annotations

import numpy as np


def main_stations(x: np.ndarray, lines: np.ndarray, tolerance: np.ndarray, most: int) -> np.ndarray:
    """The places, (n, most) and in rising order, of the stations that keep `lines` (lines, n, k) within `tolerance`.

    From the two ends on, the station that lies farthest from the lines so far is added. Where fewer than `most` are
    needed, the last is repeated.
    """
    count, stations = x.shape
    rows, place = np.arange(count), np.arange(stations)
    kept = np.zeros(x.shape, bool)
    kept[:, [0, -1]] = True
    for _ in range(most - 2):
        before = np.maximum.accumulate(np.where(kept, place, 0), axis=1)
        after = np.minimum.accumulate(np.where(kept, place, stations)[:, ::-1], axis=1)[:, ::-1]
        x0, x1 = x[rows[:, None], before], x[rows[:, None], after]
        z0, z1 = lines[:, rows[:, None], before], lines[:, rows[:, None], after]
        chord = np.hypot(x1 - x0, z1 - z0)
        stray = (abs((lines - z0) * (x1 - x0) - (x - x0) * (z1 - z0)) / np.where(chord > 0, chord, 1)).max(axis=0)
        farthest = stray.argmax(axis=1)
        kept[rows, farthest] |= stray[rows, farthest] > tolerance
    padded = np.hstack([np.where(kept, place, stations - 1), np.full((count, most), stations - 1)])
    return np.sort(padded, axis=1)[:, :most]
