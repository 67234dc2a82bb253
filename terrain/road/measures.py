"""Chainage from the M values of a road's lines, as its authority has set it out.

A route ends where the values jump, as at a chainage equation, or turn back. Between values, and past the last one,
the chainage follows the ground.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..geometry.shapes import Shapes

Track = tuple[np.ndarray, np.ndarray]  # some vertices in the order of a route, and their rising chainages

UNITS = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "mi": 1609.344}
# M values may differ from the ground by this share, for gradient, realignment and a generalised line, or by this many
# metres, as kilometres are often given to two decimals. More is a jump.
STRETCH, JUMP = 0.2, 10.0
MOST_UNFIT = 0.5  # share of a road's length over which its M values may be jumps


def measure_unit(pieces: Shapes, edge: np.ndarray) -> tuple[str, float] | None:
    """The unit in which the M values, in z, fit the longest part of the lines, and its metres; None if they fit none.

    `edge` is the ground length from each vertex to the next.
    """
    known = np.flatnonzero(np.isfinite(pieces.z))
    piece = np.searchsorted(pieces.path_start, known, "right")
    within = np.diff(piece) == 0
    steps = np.abs(np.diff(pieces.z[known])), np.diff((np.cumsum(edge) - edge)[known])
    # Over single edges rounding may hide the unit, and over whole pieces a jump may.
    counted, ground = (np.r_[own[within], np.bincount(piece[1:][within], own[within])] for own in steps)
    fitting = {name: ground[np.abs(counted * size - ground) <= STRETCH * ground].sum() for name, size in UNITS.items()}
    best = max(fitting, key=lambda name: fitting[name])
    return (best, UNITS[best]) if fitting[best] > 0 else None


def by_measures(tracks: list[Track], measures: np.ndarray) -> list[Track]:
    """One road's tracks with their chainage from `measures`, in metres per vertex. Empty if those are of no use."""
    found: list[Track] = []
    unfit = 0.0
    for at, ground in tracks:
        known = np.flatnonzero(np.isfinite(measures[at]))
        counted, step = np.diff(measures[at[known]]), np.diff(ground[known])
        if not counted.any():
            return []
        jumps = np.abs(np.abs(counted) - step) > np.maximum(JUMP, STRETCH * step)
        unfit += step[jumps].sum()
        for first, last, after in _steady_runs(counted, step, jumps):
            part = slice(known[first] if first else 0, known[after] + 1 if after < len(known) - 1 else len(at))
            own = known[first : last + 1]
            if ground[part][-1] - ground[part][0] > 1e-3:
                found.append(_calibrated(at[part], ground[part], ground[own], measures[at[own]]))
    if unfit > MOST_UNFIT * sum(ground[-1] - ground[0] for _, ground in tracks):
        return []
    return sorted(found, key=lambda track: track[1][0])


def measured_between(lines: Shapes, first: np.ndarray, last: np.ndarray) -> Shapes:
    """Lines with M values in z that run evenly from `first` to `last`, which are per feature."""
    edge = np.hypot(lines.x[lines.following] - lines.x, lines.y[lines.following] - lines.y)
    along, row = np.cumsum(edge) - edge, lines.vertex_row
    start, end = lines.bounds(along)
    share = (along - start[row]) / np.where(end > start, end - start, 1)[row]
    return replace(lines, z=first[row] + share * (last - first)[row])


def _steady_runs(counted: np.ndarray, step: np.ndarray, jumps: np.ndarray) -> list[tuple[int, int, int]]:
    """Runs of values that go one way without a jump: the first, the last, and the value up to which the run lasts."""
    runs, first, way = [], 0, 0.0
    # Where two pieces meet, a small difference between their values says nothing of the direction.
    signs = np.where(np.abs(counted) > 2 * step + 1, 0, np.sign(counted))
    for at, (sign, jump) in enumerate(zip(signs.tolist(), jumps.tolist())):
        if jump:
            runs.append((first, at, at + 1))
            first, way = at + 1, 0.0
        elif sign * way < 0:
            runs.append((first, at, at))
            first, way = at, sign
        else:
            way = sign or way
    return [*runs, (first, len(step), len(step))]


def _calibrated(at: np.ndarray, ground: np.ndarray, places: np.ndarray, values: np.ndarray) -> Track:
    """Some vertices in the order in which `values` rise. Those lie at `places` on the scale of `ground`."""
    if values[-1] < values[0]:
        at, ground, places, values = at[::-1], -ground[::-1], -places[::-1], values[::-1]
    distinct = np.r_[True, np.diff(places) > 1e-3]
    places, values = places[distinct], values[distinct]
    rising = np.r_[True, values[1:] > np.maximum.accumulate(values)[:-1]]
    return at, ground + np.interp(ground, places[rising], (values - places)[rising])
