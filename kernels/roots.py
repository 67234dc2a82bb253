"""Where a factor of safety first crosses its target, for many slopes at once.

Factors jump, and are not always monotonic. So a walk in equal steps finds the first change between passing and failing,
and Chandrupatla's (1997) method narrows that step: it interpolates where the factor is smooth, and halves where not.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

# From some rows and a value for each: the factor over its target, less 1. It passes from 0 up. Infinity is a failure
# that cannot occur, and NaN fails without saying by how much.
Margin = Callable[[np.ndarray, np.ndarray], np.ndarray]


class Walk(NamedTuple):
    steps: int
    halvings: int  # it ends when a step has been narrowed as by so many,
    close: float  # or at a passing margin no greater than this


class _Points(NamedTuple):
    """Each is (2, rows): shares of the way from the start to the end, and their margins."""

    newest: np.ndarray
    opposite: np.ndarray  # on the other side of the change
    dropped: np.ndarray

    def take(self, kept: np.ndarray) -> _Points:
        return _Points(*(point[:, kept] for point in self))


def margin_of(factor: np.ndarray, target: np.ndarray | float) -> np.ndarray:
    """A factor of NaN is a failure that cannot occur."""
    return np.where(np.isnan(factor), np.inf, (factor - target) / target)


def first_change(margin: Margin, start: np.ndarray, end: np.ndarray, at_start: np.ndarray, walk: Walk) -> np.ndarray:
    """The passing side of the first change on the way from `start` to `end`; NaN where there is none."""

    def value(rows: np.ndarray, share: np.ndarray) -> np.ndarray:
        return np.where(share == 1, end[rows], start[rows] + share * (end[rows] - start[rows]))

    def tried(rows: np.ndarray, share: np.ndarray) -> np.ndarray:
        return np.array([share, margin(rows, value(rows, share))])

    before, after = np.array([np.zeros(len(start)), at_start]), np.full((2, len(start)), np.nan)
    rows = np.arange(len(start))
    for step in range(1, walk.steps + 1):
        if not len(rows):
            break
        point = tried(rows, np.full(len(rows), step / walk.steps))
        changed = (point[1] >= 0) != (at_start[rows] >= 0)
        after[:, rows[changed]], before[:, rows[~changed]] = point[:, changed], point[:, ~changed]
        rows = rows[~changed]

    rows, found = np.flatnonzero(~np.isnan(after[0])), np.full(len(start), np.nan)
    points = _Points(after, before, np.full(after.shape, np.nan)).take(rows)
    narrowest = 0.5**walk.halvings / walk.steps
    for left in reversed(range(2 * walk.halvings + 1)):
        passing = np.where(points.newest[1] >= 0, points.newest, points.opposite)
        found[rows] = value(rows, passing[0])
        unsettled = (passing[1] > walk.close) & (abs(points.newest[0] - points.opposite[0]) > narrowest)
        rows, points = rows[unsettled], points.take(unsettled)
        if not len(rows) or not left:
            break
        point = tried(rows, _next_share(points, walk.close / 2, narrowest / 2))
        same = (point[1] >= 0) == (points.newest[1] >= 0)
        kept, dropped = np.where(same, points.opposite, points.newest), np.where(same, points.newest, points.opposite)
        points = _Points(point, kept, dropped)
    return found


def _next_share(points: _Points, aim: float, least_move: float) -> np.ndarray:
    """Where the margin should be `aim`: by a secant at first, then by an inverse parabola where that is monotonic."""
    (a, fa), (b, fb), (c, fc) = ((share, margin - aim) for share, margin in points)
    with np.errstate(all="ignore"):
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        parabola = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
        way = np.select([np.isnan(c) & np.isfinite(fa + fb), smooth], [fa / (fa - fb), parabola], 0.5)
    least = least_move / abs(b - a)
    return a + np.clip(np.nan_to_num(way, nan=0.5), least, 1 - least) * (b - a)
