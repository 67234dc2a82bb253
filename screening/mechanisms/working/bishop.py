"""A circle of Bishop's simplified method, cut into a few slices that can be summed by hand."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....i18n import tr
from ....kernels.circles import LEAST_M_ALPHA, Circles, Equilibrium, Section, Slopes, Soil
from .drawing import BASE, DIVISION, GROUND, LOAD, SLIP, WATER, Drawing, under_ground
from .terms import Working

# Slices are halved where their sums are farthest from the integrals, until all together are within this share of the
# factor or fill a page's width.
FEWEST_SLICES, MOST_SLICES, CLOSE_ENOUGH = 6, 12, 1e-3

_TRACED = 4001  # points along an arc, among which the slices' sides are chosen


@dataclass(frozen=True)
class HandSlices:
    """A circle in a few slices, each with what it holds in all."""

    cuts: np.ndarray  # the x of their sides
    in_base: np.ndarray
    sin: np.ndarray  # of the base angle under which the slice's weight and load drive as they do along its arc
    length: np.ndarray
    weight: np.ndarray
    load: np.ndarray
    uplift: np.ndarray
    lever: np.ndarray  # of the earthquake
    error: np.ndarray  # of the resistance, as a share of the whole


def hand_slices(section: Section, soil: Soil, circle: Circles, factor: float) -> HandSlices:
    """No slice is in both the fill and its foundation."""
    x, z = (own[:, 0] for own in circle.trace(_TRACED))
    below = (z < np.interp(x, section.x[0], section.base[0])) & _is_layered(soil)
    crossings = (np.flatnonzero(np.diff(below[1:-1])) + 2)[:FEWEST_SLICES]
    places = np.union1d(np.linspace(0, _TRACED - 1, FEWEST_SLICES + 1).astype(int), crossings)
    while True:
        found = _sliced(section, soil, circle, x[places], below[(places[:-1] + places[1:]) // 2], factor)
        worst = np.argmax(np.abs(found.error) * (np.diff(places) > 1))
        if len(places) > MOST_SLICES or not np.abs(found.error).sum() > CLOSE_ENOUGH or np.diff(places)[worst] < 2:
            return found
        places = np.insert(places, worst + 1, places[worst : worst + 2].sum() // 2)


def _sliced(
    section: Section, soil: Soil, circle: Circles, cuts: np.ndarray, in_base: np.ndarray, factor: float
) -> HandSlices:
    each, radius = np.zeros(len(cuts) - 1, int), circle.radius[0]
    load = np.diff(np.interp(cuts, section.x[0], np.r_[0, np.cumsum(section.load[0, :-1] * np.diff(section.x[0]))]))
    cohesion = np.where(in_base, soil.base_cohesion, soil.cohesion)
    tan_phi = np.tan(np.radians(np.where(in_base, soil.base_friction, soil.friction)))
    with np.errstate(all="ignore"):
        slices = Slopes(section, soil).slices(each, replace(circle.take(each), start_x=cuts[:-1], end_x=cuts[1:]))
        weight, length, cos = slices.total(slices.weight), slices.total(slices.length), np.cos(slices.alpha)
        moment = slices.total(slices.weight * (radius * cos - slices.depth / 2))
        sin = np.clip(
            np.nan_to_num((slices.total(slices.driving) - soil.kh[0] * moment / radius) / (weight + load)), -1, 1
        )
        uplift = slices.total(slices.pore_pressure * slices.length * cos)
        secant, exact = 1 / np.sqrt(1 - sin**2), slices.resistance(np.full(len(each), factor))
        strength = cohesion * length + np.maximum(weight + load - uplift, 0) * tan_phi * secant
        error = (strength / np.maximum(factor + sin * secant * tan_phi, LEAST_M_ALPHA * factor) - exact) / exact.sum()
        return HandSlices(cuts, in_base, sin, length, weight, load, uplift, np.nan_to_num(moment / weight), error)


def _is_layered(soil: Soil) -> bool:
    return bool(soil.cohesion[0] != soil.base_cohesion[0] or soil.friction[0] != soil.base_friction[0])


def work_circle(working: Working, drawing: Drawing, section: Section, soil: Soil, found: Equilibrium) -> bool:
    """Draws one section's circle, and adds its terms as far as T and R. False if no factor balances it."""
    slices = hand_slices(section, soil, found.circle, found.fos[0])
    _draw(drawing, section, soil, found.circle, slices.cuts[1:-1])
    if found.fos[0] > 0:
        _add_terms(working, soil, slices, found.circle.radius[0], found.fos[0])
    return bool(found.fos[0] > 0)


def _add_terms(working: Working, soil: Soil, slices: HandSlices, radius: float, factor: float) -> None:
    """A soil without layers has the symbols c and φ."""
    load, uplift, in_base, kh = slices.load, slices.uplift, slices.in_base, soil.kh[0]
    working.take("r", tr("Radius"), radius, "m")
    working.take("F0", tr("Trial factor"), factor)
    working.take("θ", tr("Base angle"), np.degrees(np.arcsin(slices.sin)), "°", range(1, len(slices.cuts)))
    working.take("l", tr("Base length"), slices.length, "m")
    working.take("W", tr("Weight"), slices.weight, "kN/m")
    vertical = "W"
    if load.any():
        working.take("Q", tr("Load"), load, "kN/m")
        vertical = "(W + Q)"
    if uplift.any():
        working.take("U", tr("Pore pressure × width"), uplift, "kN/m")
    if kh:
        working.take("e", tr("Centroid, below the centre"), slices.lever, "m")
    c, phi = "c", "φ"
    if "cf" in working.values:
        c, phi = "cs", "φs"
        working.take(c, tr("Cohesion"), np.where(in_base, soil.base_cohesion, soil.cohesion), "kPa")
        working.take(phi, tr("Friction angle"), np.where(in_base, soil.base_friction, soil.friction), "°")
    effective = f"max({vertical.strip('()')} − U, 0)" if uplift.any() else vertical
    working.let("m", "", f"cos(θ)·max(1 + tan(θ)·tan({phi})/F0, {LEAST_M_ALPHA})")
    working.let("t", tr("Driving"), f"{vertical}·sin(θ)" + " + kh·W·e/r" * bool(kh), "kN/m")
    working.let("s", tr("Resisting"), f"({c}·l·cos(θ) + {effective}·tan({phi}))/m", "kN/m")
    working.let("T", tr("Driving force"), "Σ(t)", "kN/m")
    working.let("R", tr("Resisting force"), "Σ(s)", "kN/m")
    working.remarks.append(tr("Slices are numbered from the lower end. The trial factor is right if it comes back."))


def _draw(drawing: Drawing, section: Section, soil: Soil, circle: Circles, cuts: np.ndarray) -> None:
    x, ground = section.x[0], section.ground[0]
    drawing.lines = []
    drawing.add(GROUND, x, ground)
    if _is_layered(soil):
        drawing.add(BASE, x, section.base[0])
    if not np.isnan(section.water[0]).all():
        drawing.add(WATER, x, np.minimum(section.water[0], ground))
    for place in np.flatnonzero(section.load[0, :-1] > 0):
        drawing.add(LOAD, x[place : place + 2], ground[place : place + 2])
    arc_x, arc_z = (own[:, 0] for own in circle.trace(_TRACED // 20))
    draw_arc(drawing, (arc_x, arc_z), (x, ground), cuts, bool(soil.kh[0]))


def draw_arc(
    drawing: Drawing, arc: tuple[np.ndarray, np.ndarray], ground: tuple[np.ndarray, np.ndarray], cuts: np.ndarray,
    shaken: bool,
) -> None:  # fmt: skip
    """A body on a curved surface, with the sides of its slices at the x of `cuts`."""
    x, z = arc
    drawing.add_body(*under_ground(x, z, ground), shaken)
    for cut in cuts:
        drawing.add(DIVISION, [cut, cut], [np.interp(cut, x, z), np.interp(cut, *ground)])
    drawing.add(SLIP, x, z)
    at = 2 * len(x) // 3
    drawing.add_reactions(x[at], z[at], np.degrees(np.arctan2(z[at + 1] - z[at], x[at + 1] - x[at])))
