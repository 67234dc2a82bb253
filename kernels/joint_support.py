"""Tensioned anchors that bring the wedges, slabs and leaning layers of jointed slopes to a target factor F.

The symbols are those of `joint_wedge` and `joint_toppling`. Forces are in kN per metre of slope, which for a wedge is
its total over its width. Trends are counted from the azimuth of the face, so 180° points straight into the slope.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from . import joint_bodies as bodies
from . import joint_toppling, joint_wedge
from .joint_bodies import Sets, Slopes, take
from .joint_wedge import Wedge, dot, length
from .roots import Walk, first_change, margin_of
from .slab_support import SPARE, SlidingBodies

STRONGEST = 2.0  # times the load on a wedge: an anchor that needs more points the wrong way
WEDGE_WALK = Walk(steps=32, halvings=20, close=1e-9)  # short steps, as a wedge changes its contact on the way

_SCENARIOS: tuple[dict[str, Any], ...] = ({"wet": True}, {}, {"shaken": True})


class LoadedWedges(NamedTuple):
    """One entry for each wedge and scenario."""

    slope: np.ndarray
    shape: Wedge
    load: np.ndarray  # r
    cohesion: np.ndarray  # 0 on a joint that is open without the anchor: closing it does not win its bond back
    tan_friction: np.ndarray
    target: np.ndarray

    def margin(self, rows: np.ndarray, support: np.ndarray) -> np.ndarray:
        """Of some entries, each with a vector in kN."""
        strength = self.cohesion[:, rows], self.tan_friction[:, rows]
        fos = joint_wedge.balance(take(self.shape, rows), self.load[:, rows] + support, *strength).fos
        return margin_of(fos, self.target[rows])

    def force(self, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        """0 for a wedge that holds already, and NaN where no anchor in that direction is enough."""
        way, free, total = _towards(plunge, trend), self._margins(0.0), np.zeros(len(self.slope))
        failing = np.flatnonzero(free < 0)

        def margin(some: np.ndarray, size: np.ndarray) -> np.ndarray:
            return self.margin(failing[some], size * way[:, failing[some]])

        strongest = STRONGEST * length(self.load)[failing]
        total[failing] = first_change(margin, total[failing], strongest, free[failing], WEDGE_WALK)
        return SPARE * total / self.shape.width

    def holds(self, force: np.ndarray, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        return self._margins(force * self.shape.width * _towards(plunge, trend)) >= 0

    def least(self) -> np.ndarray:
        """(3, entries): the least force, its plunge and its trend. It is (−r·g − bond)/‖g‖ along g, where

        on both joints:   g = F·i − [μ₁·(m₁ − q·m₂) + μ₂·(m₂ − q·m₁)]/(1 − q²)
        on joint j only:  g = −F·unit(r − (r·mj)·mj) − μj·mj

        Of those three it is the least that does reach F; NaN if none does.
        """
        inward, friction, bonds = self.shape.inward, self.tan_friction[:, None], self.cohesion * self.shape.area
        cosine = dot(inward[0], inward[1])
        on_both = self.target * self.shape.line - (friction * (inward - cosine * inward[::-1])).sum(0) / (1 - cosine**2)
        along = self.load - dot(self.load, inward)[:, None] * inward
        best, way = np.full(len(self.slope), np.nan), np.full(self.load.shape, np.nan)
        with np.errstate(invalid="ignore", divide="ignore"):  # of a load that is square to a joint
            on_one = -self.target * along / length(along)[:, None] - friction * inward
            for g, bond in zip((on_both, *on_one), (bonds.sum(axis=0), *bonds)):
                total, unit = SPARE * (-dot(self.load, g) - bond) / length(g), g / length(g)
                better = (total > 0) & (self._margins(total * unit) >= 0) & ~(total >= best)
                best, way = np.where(better, total, best), np.where(better, unit, way)
        force = np.where(self._margins(0.0) < 0, best / self.shape.width, 0)
        east, north, up = way
        return np.array([force, *np.degrees([np.arctan2(-up, np.hypot(east, north)), np.arctan2(east, north)])])

    def _margins(self, support: np.ndarray | float) -> np.ndarray:
        return self.margin(np.arange(len(self.slope)), np.broadcast_to(support, self.load.shape))


class ToeColumns(NamedTuple):
    """What the toe column lacks at μ = tan φ/F: one entry for each stack and scenario that is below its target."""

    slope: np.ndarray
    lean: np.ndarray  # λ
    friction: np.ndarray  # μ
    shear: np.ndarray
    pull: np.ndarray  # its moment over its height y₁

    def force(self, plunge: np.ndarray) -> np.ndarray:
        """At the column's top: max(shear/(cos(λ + i) + μ·sin(λ + i)), moment/(y₁·cos(λ + i))). NaN if none helps."""
        angle = np.radians(self.lean + plunge)
        square = np.where(np.cos(angle) > joint_toppling.TINY, np.cos(angle), np.nan)
        along = square + self.friction * np.sin(angle)
        force = np.maximum(self.shear / np.where(along > 0, along, np.nan), self.pull / square)
        return np.where(force > 0, SPARE * force, np.nan)


def loaded_wedges(slopes: Slopes, sets: Sets, target: np.ndarray) -> LoadedWedges:
    wedges = bodies.wedges(slopes, sets)
    each = np.tile(np.arange(len(wedges.slope)), len(_SCENARIOS))
    load = np.hstack([wedges.load(**scenario) for scenario in _SCENARIOS])
    closed = np.hstack([wedges.balance(**scenario).closed for scenario in _SCENARIOS])
    slope, joints = wedges.slope[each], take(wedges.joints, each)
    strength = joints.cohesion * closed, np.tan(np.radians(joints.friction))
    return LoadedWedges(slope, take(wedges.shape, each), load, *strength, target[slope])


def sliding_slabs(slopes: Slopes, sets: Sets, target: np.ndarray) -> SlidingBodies:
    slabs, found = bodies.slabs(slopes, sets), []
    joints, own = slabs.joints, target[slabs.slope]
    tan_friction, dip_dir = np.tan(np.radians(joints.friction)), joints.dip_dir - slabs.slopes.face_az
    for scenario in _SCENARIOS:
        forces = slabs.balance(**scenario)
        deficit = own * forces.driving - joints.cohesion * slabs.shape.base - forces.normal * tan_friction
        found.append((slabs.slope, slabs.shape.dip, dip_dir, tan_friction, own, deficit, forces.fos < own))
    return SlidingBodies(*map(np.concatenate, zip(*found)))


def toe_columns(slopes: Slopes, sets: Sets, target: np.ndarray) -> ToeColumns:
    """Unbroken layers are taken as blocks, which is cautious."""
    stacks, found = bodies.stacks(slopes, sets), []
    for shaken in (False, True):
        rows = np.flatnonzero(stacks.fos(shaken) < target[stacks.slope])
        slope, unit_wt = stacks.slope[rows], stacks.slopes.unit_wt[rows]
        friction = np.tan(np.radians(stacks.joints.friction[rows])) / target[slope]
        toe = joint_toppling.toe_forces(joint_toppling.Columns.of(stacks.layers(shaken).take(rows)), friction)
        pull = toe.moment / np.where(toe.height > 0, toe.height, np.nan)
        found.append((slope, stacks.lean[rows], friction, unit_wt * toe.shear, unit_wt * pull))
    return ToeColumns(*map(np.concatenate, zip(*found)))


def _towards(plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
    plunge, trend = np.radians(plunge), np.radians(trend)
    return np.array([np.cos(plunge) * np.sin(trend), np.cos(plunge) * np.cos(trend), -np.sin(plunge)])
