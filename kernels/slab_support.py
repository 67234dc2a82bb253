"""Tensioned anchors through a body that slides on one plane, per metre of slope.

With T and N the driving and normal forces on a base that dips at θ, and a force P that plunges at i into the slope:

    deficit = F·T − c·L − N·tan φ
    P       = deficit/(F·cos(θ + i) + tan φ·sin(θ + i))
    least P = deficit/√(F² + tan²φ)        at i = atan(tan φ/F) − θ

N keeps its sign in lift-off, since the anchor must first close the joint. Units: degrees and kN/m.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

SPARE = 1 + 1e-9  # a closed form lands on the target, and rounding must not leave it short


class SlidingBodies(NamedTuple):
    """One entry for each body and scenario."""

    slope: np.ndarray
    dip: np.ndarray  # θ
    dip_dir: np.ndarray
    tan_friction: np.ndarray
    target: np.ndarray  # F
    deficit: np.ndarray
    fails: np.ndarray  # without an anchor. In lift-off, cohesion may hold a body that has a deficit.

    def force(self, plunge: np.ndarray) -> np.ndarray:
        """0 for a body that holds already, and NaN where an anchor at that plunge does not help."""
        gain = self._gain(plunge)
        return np.where(self.fails, SPARE * self.deficit / np.where(gain > 0, gain, np.nan), 0)

    def holds(self, force: np.ndarray, plunge: np.ndarray) -> np.ndarray:
        gain = self._gain(plunge)
        unharmed = ~self.fails & (gain >= 0) & (self.dip + plunge <= 90)
        return unharmed | (force * gain >= self.deficit)

    def least(self) -> np.ndarray:
        """(3, bodies): the least force, its plunge and its trend."""
        force = np.where(self.fails, SPARE * self.deficit / np.hypot(self.target, self.tan_friction), 0)
        plunge = np.degrees(np.arctan2(self.tan_friction, self.target)) - self.dip
        return np.array([force, plunge, self.dip_dir + 180])

    def _gain(self, plunge: np.ndarray) -> np.ndarray:
        angle = np.radians(self.dip + plunge)
        return self.target * np.cos(angle) + self.tan_friction * np.sin(angle)
