"""Joint sets as clusters of poles: finding them among compass readings, their mean and scatter, and samples of them.

A pole is an axis, so readings on either side of the vertical belong together. Scatter is the angular standard deviation
of Fisher's distribution, 81°/√K, within which 63% of the poles lie. Angles are in degrees.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .planes import attitude_of, poles

MOST_SETS = 8
FISHER = 81.0  # degrees of scatter at K = 1
STRAY = -1  # the set of a reading that belongs to none

SMOOTHING = 8.0  # of the poles' density: the radius of the 1% counting circle of a stereonet
CORE = 16.0  # a new set is judged by the readings that are this near its centre
REACH = 35.0  # a reading that is farther from every set belongs to none
LEAST_SHARE = 0.04  # of the readings, in the core of a set. Joints that lie anyhow would put about that many there.
SADDLE = 0.7  # two peaks are two sets where the density between them falls under this share of the lower
MOST_CONTOURED = 2000  # readings. More add nothing to the density, and their pairs would take long.
_REFINEMENTS = 20
_ARC = np.linspace(0, 1, 12)[1:-1, None]
_DECIMALS = 9  # of a density, so that rounding does not choose among equals


class Grouping(NamedTuple):
    sets: np.ndarray  # of each reading: from 0 for the largest, or STRAY
    too_many: bool  # there were more sets than allowed, and the weakest were not kept


def mean_plane(dip: np.ndarray, dip_dir: np.ndarray) -> tuple[float, float, float]:
    """Dip, dip direction and scatter of the readings of one set, with K = (n − 1)/(n − R) for a resultant R."""
    if len(dip) == 1:
        return float(dip[0]), float(dip_dir[0]), 0.0
    resultant = _resultant(poles(dip, dip_dir))
    spread = max(round(len(dip) - float(np.linalg.norm(resultant)), _DECIMALS), 0) / (len(dip) - 1)
    (mean_dip,), (mean_dir,) = attitude_of(resultant[None])
    return float(mean_dip), float(mean_dir), FISHER * spread**0.5


def group(dip: np.ndarray, dip_dir: np.ndarray, among: int = 0, most: int = MOST_SETS) -> Grouping:
    """Find the sets as a geologist does, at the peaks of the poles' density. The readings' order does not matter.

    `among` is the number of readings in all, if some others are in sets already.
    """
    order = np.lexsort([dip_dir, dip])
    pole = poles(dip[order], dip_dir[order])
    centres = _peaks(pole[:: -(-len(pole) // MOST_CONTOURED)], LEAST_SHARE * max(among / len(pole), 1))
    nearest = _gather(pole, centres[:most]) if len(centres[:most]) else np.full(len(pole), STRAY)

    found, sizes = np.unique(nearest[nearest != STRAY], return_counts=True)
    sets = np.full(len(pole), STRAY)
    for rank, own in enumerate(found[np.argsort(-sizes, kind="stable")]):
        sets[order[nearest == own]] = rank
    return Grouping(sets, len(centres) > most)


def scattered(
    dip: np.ndarray, dip_dir: np.ndarray, scatter: np.ndarray, first: np.ndarray, second: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Dip and dip direction of Fisher samples, from two uniform numbers U₁ and U₂ each.

    The pole turns by ω, with cos ω = 1 + ln(U₁ + (1 − U₁)·exp(−2·K))/K, towards 2π·U₂ from the dip line.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        concentration = (FISHER / scatter) ** 2
        cos = 1 + np.log(first + (1 - first) * np.exp(-2 * concentration)) / concentration
        sin, bearing, tilt = np.sqrt(1 - cos**2), 2 * np.pi * second, np.radians(dip)
        down_dip, aside = sin * np.cos(bearing), sin * np.sin(bearing)
        out, up = cos * np.sin(tilt) + down_dip * np.cos(tilt), cos * np.cos(tilt) - down_dip * np.sin(tilt)
        turned = dip_dir + np.degrees(np.arctan2(aside, out)) + 180 * (up < 0)
        steepness = np.degrees(np.arctan2(np.hypot(out, aside), np.abs(up)))
        return np.where(scatter > 0, steepness, dip), np.where(scatter > 0, turned % 360, dip_dir)


def _resultant(pole: np.ndarray) -> np.ndarray:
    """The sum of the poles, each taken on the side of their principal axis."""
    axis = np.linalg.eigh(pole.T @ pole)[1][:, -1]
    return np.where(pole @ axis < 0, -1, 1) @ pole


def _within(angle: float, pole: np.ndarray, centres: np.ndarray) -> np.ndarray:
    return np.abs(pole @ centres.T) >= np.cos(np.radians(angle))


def _density(at: np.ndarray, pole: np.ndarray) -> np.ndarray:
    return np.exp((np.abs(at @ pole.T) - 1) / np.radians(SMOOTHING) ** 2).sum(axis=1)


def _peaks(pole: np.ndarray, least_share: float) -> np.ndarray:
    """The centres of the sets, densest first, and at most one more than MOST_SETS.

    A reading starts a set where it has enough others round it, and either a saddle parts it from every set so far, or
    those others are out of every set's reach. The second cuts the girdle of a fold into several sets.
    """
    density, core = _density(pole, pole), _within(CORE, pole, pole)
    least = least_share * len(pole)
    order = np.argsort(-density.round(_DECIMALS), kind="stable")
    centres, unclaimed = np.empty((0, 3)), np.ones(len(pole), bool)
    for reading in order:
        near, own = core[reading], pole[reading]
        is_peak = near.sum() >= least and density[reading] >= density[near].max() - 10.0**-_DECIMALS
        starts = unclaimed[reading] and (near & unclaimed).sum() >= least
        if starts or (is_peak and all(_parted(own, centre, pole, density[reading]) for centre in centres)):
            centres, unclaimed = np.vstack([centres, own]), unclaimed & ~_within(REACH, pole, own)
            if len(centres) > MOST_SETS:
                break
    return centres


def _parted(peak: np.ndarray, centre: np.ndarray, pole: np.ndarray, height: float) -> bool:
    arc = peak * (1 - _ARC) + np.copysign(1, peak @ centre) * centre * _ARC
    return bool(_density(arc / np.linalg.norm(arc, axis=1, keepdims=True), pole).min() < SADDLE * height)


def _gather(pole: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """Give each reading to the nearest set within reach, and move the sets to their means, until nothing changes."""
    centres, sets = centres.copy(), np.full(len(pole), STRAY)
    for _ in range(_REFINEMENTS):
        before = sets
        sets = np.where(_within(REACH, pole, centres).any(axis=1), np.abs(pole @ centres.T).argmax(axis=1), STRAY)
        if (sets == before).all():
            break
        for own in np.unique(sets[sets != STRAY]):
            resultant = _resultant(pole[sets == own])
            centres[own] = resultant / np.linalg.norm(resultant)
    return sets
