"""Drained failure of a cut or an embankment in one soil: its section for Bishop's circles, and the shallow slip.

The toe is the origin, x runs into the slope and z up. The ground in front is level. Units are m, degrees, kPa and
kN/m³. See docs/methods/soil.md.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from . import circle_search, circles
from .arrays import Values, as_columns
from .circle_search import Critical, Face
from .circles import Equilibrium, Section, Soil, Surface

#: How far from the toe and the crest a circle may end, in slope heights. Beyond, it is the hillside that fails.
REACH = 3.0
#: The least ground on a sliding body, in m, or half of a shorter face. Smaller ones only ravel.
SHORTEST_SLIP = 2.0
#: The shallow slip takes no steeper slope: its layer would get ever thinner, and so ever safer.
STEEPEST_SKIN = 45.0


class Problem(NamedTuple):
    """What `circle_search.search` takes."""

    section: Section
    soil: Soil
    face: Face


def problem(
    *,
    height: Values,
    face_angle: Values,
    unit_wt: Values,
    soil_c: Values,
    soil_phi: Values,
    firm_depth: Values,
    crest_ang: Values = 0.0,
    ru: Values = 0.0,
    wt_depth: Values = np.nan,
    water_wt: Values = 10.0,
    surcharge: Values = 0.0,
    load_from: Values = 0.0,
    load_wid: Values = np.nan,
    kh: Values = 0.0,
    corners: np.ndarray | None = None,
) -> Problem:
    """Slopes as sections. NaN is no water table, and a load without an end.

    The water table runs straight from the toe to `wt_depth` below the crest edge, and on parallel to the ground. Where
    that is below the toe, it is level as far back as the crest. A face is plane, or passes through `corners`,
    (n, k, 2): shares of its run and of its height.
    """
    shape = height, face_angle, crest_ang, firm_depth, wt_depth, surcharge, load_from, load_wid
    *columns, c, phi, unit_wt, ru, water_wt, kh = as_columns(*shape, soil_c, soil_phi, unit_wt, ru, water_wt, kh)
    height, face_angle, crest_ang, firm_depth, wt_depth, surcharge, load_from, load_wid = (v[:, None] for v in columns)
    corners = np.zeros((len(c), 0, 2)) if corners is None else corners
    with np.errstate(all="ignore"):
        possible = (height > 0) & (face_angle > 0) & (face_angle <= 90) & (abs(crest_ang) < 90)
        possible &= (load_from >= 0) & ~(load_wid < 0) & ~(wt_depth < 0)
        run = np.where(possible, height * np.tan(np.radians(90 - face_angle)), np.nan)
        zero, reach = np.zeros(height.shape), REACH * height
        behind = np.fmin(np.hstack([zero, load_from, load_from + load_wid, reach]), reach)
        top = height + behind * np.tan(np.radians(crest_ang))
        x = np.hstack([-reach, zero, corners[:, :, 0] * run, run + behind])
        ground = np.hstack([zero, zero, corners[:, :, 1] * height, top])

        at_toe = np.minimum(height - wt_depth, 0)
        water = np.hstack([at_toe, at_toe, at_toe + corners[:, :, 0] * (height - wt_depth - at_toe), top - wt_depth])
        load = np.zeros(x.shape)
        load[:, -3] = surcharge[:, 0]
        toe = np.ones(len(c), int)
        face = Face(toe, toe + corners.shape[1] + 1, np.minimum(SHORTEST_SLIP, np.hypot(run, height)[:, 0] / 2))
        section = Section(x, ground, np.zeros(x.shape), water, load, firm_depth[:, 0])
    return Problem(section, Soil(c, phi, c, phi, unit_wt, ru, water_wt, kh), face)


def search(**inputs: np.ndarray) -> Critical:
    """The critical circles of the slopes that `problem` describes."""
    return circle_search.search(*problem(**inputs))


def evaluate(surface: Surface, **inputs: np.ndarray) -> Equilibrium:
    """Their factors on given circles."""
    section, soil, _ = problem(**inputs)
    return circles.evaluate(section, soil, surface)


class ShallowSlip(NamedTuple):
    """Stresses on the slip plane, in kPa."""

    pore_pressure: np.ndarray
    driving: np.ndarray
    resisting: np.ndarray

    @property
    def fos(self) -> np.ndarray:
        """NaN where nothing drives the layer."""
        return self.resisting / np.where(self.driving > 0, self.driving, np.nan)


def shallow_slip(
    *,
    slope: Values,
    skin_depth: Values,
    unit_wt: Values,
    soil_c: Values,
    soil_phi: Values,
    skin_wet: Values = 0.0,
    ru: Values = 0.0,
    water_wt: Values = 10.0,
    kh: Values = 0.0,
) -> ShallowSlip:
    """The infinite slope, for a layer of vertical depth d on ground of slope β, with seepage parallel to that.

    u = max(ru·γ·d, skin_wet·γw·d·cos²β)
    F = [c + max(γ·d·cos β·(cos β − kh·sin β) − u, 0)·tan φ]/[γ·d·cos β·(sin β + kh·cos β)]
    """
    slope, depth, unit_wt, c, phi, wet, ru, water_wt, kh = as_columns(
        slope, skin_depth, unit_wt, soil_c, soil_phi, skin_wet, ru, water_wt, kh
    )
    beta = np.radians(np.minimum(slope, STEEPEST_SKIN))
    sin, cos = np.sin(beta), np.cos(beta)
    pore_pressure = depth * np.maximum(ru * unit_wt, wet * water_wt * cos**2)
    weight = unit_wt * depth * cos
    resisting = c + np.maximum(weight * (cos - kh * sin) - pore_pressure, 0) * np.tan(np.radians(phi))
    return ShallowSlip(pore_pressure, weight * (sin + kh * cos), resisting)
