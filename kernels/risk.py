"""The yearly chance that falling rock hits a moving vehicle, and the rate of falls from a log of them.

The exposure follows Bunce, Cruden and Morgenstern (1997). It leaves out queues, and driving into debris.
"""

from __future__ import annotations

import numpy as np

from ..packages import special

CONFIDENCE = 0.9


def exposure(aadt: np.ndarray, speed: np.ndarray, vehicle_length: float) -> np.ndarray:
    """The chance that a fall meets a vehicle: P = min(AADT·L / (24,000·v), 1).

    AADT counts both directions a day, v is in km/h and L in metres.
    """
    return np.minimum(aadt * vehicle_length / (24_000 * speed), 1)


def yearly_chance(expected: np.ndarray) -> np.ndarray:
    """Of at least one event, from the mean number a year: 1 − exp(−n)."""
    return -np.expm1(-expected)


def fall_rate(falls: float, years: float, area: float) -> tuple[float, float, float]:
    """Falls per m² of face a year, n / (T·A), and the ends of its exact Poisson interval at CONFIDENCE."""
    tail = (1 - CONFIDENCE) / 2
    low, high = special.gammaincinv(falls, tail) if falls else 0.0, special.gammaincinv(falls + 1, 1 - tail)
    return falls / (years * area), float(low / (years * area)), float(high / (years * area))


def update_factor(expected: np.ndarray, logged: np.ndarray, years: float) -> np.ndarray:
    """What k logged falls in T years make of a segment's F falls a year: (1 + k) / (1 + F·T).

    This is the mean of an exponential prior about F, after a Poisson count.
    """
    return (1 + logged) / (1 + expected * years)


def chance_of_at_least(hits: int, trials: int, share: float) -> float:
    """That chance alone puts `hits` or more of `trials` falls on a share of the road: the binomial tail."""
    return float(special.betainc(hits, trials - hits + 1, share)) if hits else 1.0
