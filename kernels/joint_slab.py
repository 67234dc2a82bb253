"""A slab on one joint through the toe, per metre of slope, in the section along the joint's dip (Hoek and Bray, 1981).

With W its weight, L its base, V the thrust of water in a fissure behind it, U the uplift, and P an anchor that plunges
at i into the slope:

    T = W·(sin θ + kh·cos θ) + V·cos θ − P·cos(θ + i)
    N = W·(cos θ − kh·sin θ) − V·sin θ − U + P·sin(θ + i)
    Fos = (c·L + max(N, 0)·tan φ)/T

Units: m, degrees, kN/m, kPa and kN/m³.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .arrays import Values

FARTHEST = 2.0  # slope heights behind the crest: a slab that is any longer is cut off by a fissure
NEAREST = 0.25  # of the way to the joint's outcrop: in front of that, a full fissure would push over a mere sliver
NOISE = 1e-9  # a smaller share of a height or a weight is rounding error


class Section(NamedTuple):
    """A slope along the dip of a joint."""

    height: np.ndarray
    run: np.ndarray  # from the toe to the crest edge
    tan_crest: np.ndarray
    tan_dip: np.ndarray

    @classmethod
    def along_dip(
        cls, height: np.ndarray, face_angle: np.ndarray, crest_ang: np.ndarray, dip: np.ndarray, obliquity: Values
    ) -> Section:
        """`obliquity` is the angle between the dip direction and the azimuth of the face, under 90°."""
        alignment = np.cos(np.radians(obliquity))
        run = height * np.tan(np.radians(90 - face_angle)) / alignment
        return cls(height, run, np.tan(np.radians(crest_ang)) * alignment, np.tan(np.radians(dip)))

    @property
    def edge_depth(self) -> np.ndarray:
        """Of the joint below the crest edge."""
        return self.height - self.run * self.tan_dip

    @property
    def daylights(self) -> np.ndarray:
        return self.edge_depth > NOISE * self.height

    @property
    def outcrop(self) -> np.ndarray:
        """How far behind the crest edge the joint comes out; infinite if it never does."""
        with np.errstate(divide="ignore"):
            return self.edge_depth / np.maximum(self.tan_dip - self.tan_crest, 0)

    @property
    def worst_fissure(self) -> np.ndarray:
        """Behind the crest edge. A dry slab is weakest at the geometric mean of the runs to edge and outcrop."""
        with np.errstate(invalid="ignore"):  # a vertical face, and no outcrop
            dry = np.sqrt(self.run * (self.run + self.outcrop)) - self.run
        return np.minimum(np.fmax(dry, NEAREST * self.outcrop), FARTHEST * self.height)


class Slab(NamedTuple):
    """The rock above the joint."""

    dip: np.ndarray
    base: np.ndarray  # L
    depth: np.ndarray  # of the fissure; 0 without one
    area: np.ndarray
    scale: np.ndarray  # of its size to that of the slope

    def scaled(self, scale: np.ndarray) -> Slab:
        """A similar slab."""
        return Slab(self.dip, self.base * scale, self.depth * scale, self.area * scale**2, self.scale * scale)


class Balance(NamedTuple):
    weight: np.ndarray
    thrust: np.ndarray
    uplift: np.ndarray
    normal: np.ndarray  # effective; negative in lift-off
    driving: np.ndarray
    resisting: np.ndarray

    @property
    def fos(self) -> np.ndarray:
        """NaN where nothing drives the slab."""
        return self.resisting / np.where(self.driving > NOISE * self.weight, self.driving, np.nan)


def shape(section: Section, behind: np.ndarray) -> Slab:
    """The slab that ends `behind` the crest edge: at a fissure, or at the joint's outcrop."""
    run, dip = section.run + behind, np.arctan(section.tan_dip)
    depth = section.edge_depth + behind * (section.tan_crest - section.tan_dip)
    depth = np.where(behind < section.outcrop, depth, 0)
    area = (run * section.edge_depth + behind * depth) / 2
    return Slab(np.degrees(dip), run / np.cos(dip), depth, area, np.ones_like(area))


def balance(
    slab: Slab,
    *,
    unit_wt: Values,
    cohesion: Values,
    tan_friction: Values,
    fill: Values = 0.0,
    water_wt: Values = 10.0,
    kh: Values = 0.0,
    support: Values = 0.0,
    plunge: Values = 0.0,
) -> Balance:
    """Water stands to the share `fill` of the fissure's depth, and drains at the toe.

    Without a fissure it fills that share of the joint, and its pressure peaks half-way up the wet part.
    """
    dip, anchor = np.radians(slab.dip), np.radians(slab.dip + plunge)
    sin, cos = np.sin(dip), np.cos(dip)
    weight, water_depth = unit_wt * slab.area, fill * slab.depth
    thrust = water_wt * water_depth**2 / 2
    uplift = water_wt * np.where(slab.depth > 0, slab.base * water_depth / 2, (fill * slab.base) ** 2 * sin / 4)
    push = thrust + kh * weight
    normal = weight * cos - push * sin - uplift + support * np.sin(anchor)
    driving = weight * sin + push * cos - support * np.cos(anchor)
    return Balance(weight, thrust, uplift, normal, driving, cohesion * slab.base + np.maximum(normal, 0) * tan_friction)
