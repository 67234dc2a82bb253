"""Horizontal, tensioned support that is spread evenly over a soil face of height H, per metre of slope.

A circle of `circles`, centred at the height z_c, carries the face from z₁ to z₂. To reach the factor F it needs

    P = (D − G(F))·R·H/[(z₂ − z₁)·(z_c − (z₁ + z₂)/2)]

The circle that needs most is usually larger than the one with the lowest factor, so it has a search of its own.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from . import circle_search
from .circles import NEGLIGIBLE, Circles, Slices, Slopes
from .soil import Problem

#: A circle whose centre is about level with the middle of the face gains nothing. This is the least relief of D for
#: each unit of P that counts; it keeps the search's score finite.
LEAST_RELIEF = 1e-6


@dataclass(frozen=True)
class SoilSupport:
    force: np.ndarray  # kN/m; 0 where every circle holds, and NaN where support cannot hold one
    behind: np.ndarray  # m behind the crest edge at which the circle that needs it comes out


def largest_force(problem: Problem, target: np.ndarray) -> SoilSupport:
    """A second search, for the weakest circle with that force in place, catches what the first one missed."""
    section, soil, face = problem
    every = np.arange(len(target))
    run, height = section.x[every, face.crest], section.ground[every, face.crest]

    def relief(rows: np.ndarray, circles: Circles) -> np.ndarray:
        own = height[rows]
        low = np.clip(circles.start_z, 0, own)
        high = np.where(circles.end_x > run[rows] - NEGLIGIBLE * own, own, circles.end_z)
        return np.maximum((high - low) * (circles.centre_z - (low + high) / 2) / (circles.radius * own), LEAST_RELIEF)

    def spare_force(rows: np.ndarray, circles: Circles, slices: Slices) -> np.ndarray:
        return (slices.resistance(target[rows]) - slices.total(slices.driving)) / relief(rows, circles)

    def needed(circles: Circles) -> np.ndarray:
        force = -spare_force(every, circles, Slopes(section, soil).slices(every, circles))
        return np.where((force > 0) & (relief(every, circles) <= LEAST_RELIEF), np.inf, force)

    def spare_share(rows: np.ndarray, circles: Circles, slices: Slices) -> np.ndarray:
        left = slices.total(slices.driving) - first[rows] * relief(rows, circles)
        return (slices.resistance(target[rows]) - left) / slices.total(slices.weight)

    with np.errstate(all="ignore"):
        heaviest = circle_search.search(section, soil, face, spare_force).circle
        first = np.maximum(needed(heaviest), 0)
        weakest = circle_search.search(section, soil, face, spare_share).circle
        second = needed(weakest)
    force, end = np.where(second > first, [second, weakest.end_x], [first, heaviest.end_x])
    return SoilSupport(np.where(np.isfinite(force), force, np.nan), np.maximum(end - run, 0))
