"""The governing wedge, slab or toppling layers of each slope, as a line on the map."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....kernels import joint_bodies as bodies
from ....kernels import joints as kernel
from ....kernels.joint_bodies import Sets, Slopes, take
from ....kernels.joint_wedge import UP
from ...catalogue.inputs import REQ_FOS
from ...engine import section_lines
from ...engine.case import Case, Lines
from .columns import JT_MODE, JT_SETS

# Slope heights. A wedge that holds is often flat and vast, and a wider one would only hide the map.
WIDEST_SAFE = 3.0


class Outline(NamedTuple):
    slope: np.ndarray
    points: np.ndarray  # (points, 3, bodies) from the toe, of a slope that has been turned to face north
    fos: np.ndarray  # static


def draw(case: Case, rows: np.ndarray, slopes: Slopes, sets: Sets, weakest: kernel.Weakest) -> list[Lines]:
    """`slopes`, `sets` and `weakest` are those of `rows`."""
    lines, holds = [], np.fmin.reduce(weakest.lowest) >= case[REQ_FOS][rows]
    for modes, outline_of in (
        ((kernel.WEDGE, kernel.WEDGE_ONE, kernel.LIFT_OFF), _wedges),
        ((kernel.PLANE,), _slabs),
        ((kernel.BLOCK, kernel.FLEXURAL), _stacks),
    ):
        some = np.flatnonzero(np.isin(weakest.mode, modes))
        if len(some):
            outline = outline_of(take(slopes, some), take(sets, some), take(weakest, some))
            wide = np.ptp(outline.points[:, 0], axis=0) > WIDEST_SAFE * slopes.height[some[outline.slope]]
            order = np.argsort(outline.slope)
            outline = take(outline, order[~(wide & holds[some[outline.slope]])[order]])
            own, (right, out, up) = rows[some[outline.slope]], outline.points.swapaxes(0, 1)
            columns = {"fos": outline.fos, **{each.name: case.results[each.name][own] for each in (JT_MODE, JT_SETS)}}
            lines.append(section_lines.on_map(case, own, section_lines.toes(case, own), (-out, up), columns, right))
    return lines


def _wedges(slopes: Slopes, sets: Sets, weakest: kernel.Weakest) -> Outline:
    """Round the joints' traces on the face and the top, and then up the line of intersection."""
    wedges = bodies.wedges(slopes, sets)
    shape, toe = wedges.shape, np.zeros_like(wedges.shape.heel)
    corners = [toe, shape.front[0], shape.back[0], shape.heel, shape.back[1], shape.front[1], toe, shape.heel]
    points = np.array(corners) + _up_the_face(wedges.slopes, wedges.scale)
    governs = (wedges.pair == np.sort(weakest.sets, axis=0)[:, wedges.slope]).all(axis=0)
    return take(Outline(wedges.slope, points, wedges.balance(wet=True).fos), np.flatnonzero(governs))


def _slabs(slopes: Slopes, sets: Sets, weakest: kernel.Weakest) -> Outline:
    """Up the dip of the joint, and then up the fissure."""
    slabs = bodies.slabs(slopes, sets)
    shape, toe = slabs.shape, np.zeros((3, len(slabs.slope)))
    dip, direction = np.radians(shape.dip), np.radians(slabs.joints.dip_dir - slabs.slopes.face_az)
    heel = shape.base * np.array([-np.cos(dip) * np.sin(direction), -np.cos(dip) * np.cos(direction), np.sin(dip)])
    points = np.array([toe, heel, heel + shape.depth * UP]) + _up_the_face(slabs.slopes, shape.scale)

    factors = [slabs.balance(wet=True).fos, slabs.balance().fos, slabs.balance(shaken=True).fos]
    order = np.argsort(np.choose(weakest.scenario[slabs.slope], factors))
    order = order[(slabs.set == weakest.sets[0, slabs.slope])[order]]
    lower = order[np.unique(slabs.slope[order], return_index=True)[1]]
    return take(Outline(slabs.slope, points, factors[kernel.WET]), lower)


def _stacks(slopes: Slopes, sets: Sets, weakest: kernel.Weakest) -> Outline:
    """Up the base of the columns, and then up the layer that comes out at the crest."""
    stacks = bodies.stacks(slopes, sets)
    along, lean, toe = stacks.layers().crest[0], np.radians(stacks.lean), np.zeros((3, len(stacks.slope)))
    root = along * np.array([np.zeros_like(lean), -np.cos(lean), np.sin(lean)])
    points = np.array([toe, root, _up_the_face(stacks.slopes, toe[0])])
    governs = stacks.set == weakest.sets[0, stacks.slope]
    return take(Outline(stacks.slope, points, stacks.fos()), np.flatnonzero(governs))


def _up_the_face(slopes: Slopes, scale: np.ndarray) -> np.ndarray:
    """Where a body that has been scaled down starts: it is free only if it reaches the crest."""
    rise = (1 - scale) * slopes.height
    return np.array([np.zeros_like(rise), -rise * np.tan(np.radians(90 - slopes.face_angle)), rise])
