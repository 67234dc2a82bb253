"""Where joints leave a slope free to slide or topple.

Each test holds from some slope angle upwards, so the joints reduce to the least slope for each aspect. Angles are in
degrees: ψ and a are the slope's angle and aspect, δ and α a joint's dip and dip direction, φ the friction angle.

planar     δ ≥ φ, α is within the lateral limit of a, and the dip line daylights: tan ψ·cos(a − α) ≥ tan δ.
wedge      Two joints meet in a line of plunge p ≥ φ and trend t that daylights: tan ψ·cos(a − t) ≥ tan p.
toppling   α + 180° is within the lateral limit of a, and the layers can slip on each other: ψ ≥ φ + n, where n is the
           plunge of their pole in the slope's section, tan n = cot δ / cos(a − α − 180°).

The tests know nothing of cohesion, water, or whether a joint is there at all.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..packages import ConvexHull
from .arrays import Values
from .planes import poles

PLANAR, WEDGE, TOPPLING = 1, 2, 4
NOT_COMPUTED = 255
ASPECTS = 7200  # in the table, so that an aspect is rounded by at most 0.025°

_ROUNDING = 1e-9  # keeps a joint that lies exactly on a limit inside it
_FLATTEST = 1e-6  # the least gradient of a line that can slide, for a friction angle of 0
_PARALLEL = 1e-6  # the sine of the angle within which two readings are one plane
_PAIRS_AT_ONCE = 30_000


@dataclass(frozen=True)
class LeastSlopes:
    """For each of `ASPECTS` aspects from north, tan ψ of the gentlest slope that can fail; NaN where none can."""

    planar: np.ndarray
    wedge: np.ndarray
    toppling: np.ndarray


def least_slopes(
    *,
    dip: np.ndarray,
    dip_dir: np.ndarray,
    friction: float,
    planar_limit: float,
    toppling_limit: float,
    curved_limits: bool = False,
    check: Callable[[], None] = lambda: None,
) -> LeastSlopes:
    """For joints with dips from 0° to 90°. `check` is called now and then, and may raise to cancel.

    A straight lateral limit bounds the difference Δ in azimuth. A curved one bounds the angle between the pole and the
    slope's section, asin(sin δ·sin Δ), and so lets gentle joints through at a wider Δ.
    """
    dip, dip_dir = np.unique([dip, np.mod(dip_dir, 360)], axis=1) if len(dip) else np.zeros((2, 0))
    phi = np.radians(friction)

    planar, pole_plunge = np.full((2, ASPECTS), np.inf)  # both as tangents
    for joint_dip, direction in zip(dip.tolist(), dip_dir.tolist()):
        check()
        gradient, scale = np.tan(np.radians(joint_dip)), np.sin(np.radians(joint_dip)) if curved_limits else 1.0
        if friction <= joint_dip < 90 and gradient >= _FLATTEST:
            aspects, alignment = _facing(direction, planar_limit, scale)
            planar[aspects] = np.minimum(planar[aspects], gradient / alignment)
        # A vertical joint dips into the slopes on both its sides.
        for away in (direction + 180, direction)[: 1 + (joint_dip == 90)] if gradient >= _FLATTEST else ():
            aspects, alignment = _facing(away, toppling_limit, scale)
            pole_plunge[aspects] = np.minimum(pole_plunge[aspects], 1 / (gradient * alignment))
    slip = phi + np.arctan(pole_plunge)
    toppling = np.where(slip < np.pi / 2, np.tan(slip), np.inf)

    aspect = np.radians(np.arange(ASPECTS) * 360 / ASPECTS)
    out_east, out_north = np.sin(aspect), np.cos(aspect)
    reach = np.zeros(ASPECTS)
    for east, north in _gentlest_intersections(poles(dip, dip_dir), phi, check):
        reach = np.maximum(reach, east * out_east + north * out_north)
    wedge = np.divide(1, reach, out=np.full(ASPECTS, np.inf), where=reach > 10 * _ROUNDING)
    return LeastSlopes(*(np.where(np.isfinite(least), least, np.nan) for least in (planar, wedge, toppling)))


def failures(least: LeastSlopes, *, rise_east: np.ndarray, rise_north: np.ndarray) -> np.ndarray:
    """The sum of PLANAR, WEDGE and TOPPLING for ground with these gradients; NOT_COMPUTED where one is not finite."""
    with np.errstate(over="ignore", invalid="ignore"):
        gradient = np.sqrt(rise_east * rise_east + rise_north * rise_north)
    known = np.isfinite(gradient)
    modes = np.where(known, np.uint8(0), np.uint8(NOT_COMPUTED))
    tables = {PLANAR: least.planar, WEDGE: least.wedge, TOPPLING: least.toppling}
    steep = known & (gradient >= np.fmin.reduce(list(tables.values()), axis=None)) & (gradient > 0)
    uphill = np.arctan2(rise_east[steep], rise_north[steep])
    aspect = np.rint((uphill + np.pi) * (ASPECTS / (2 * np.pi))).astype(np.intp)
    gradient = gradient[steep]
    modes[steep] = sum((gradient >= table.take(aspect, mode="wrap")) * np.uint8(bit) for bit, table in tables.items())
    return modes


def _facing(azimuth: float, limit: float, scale: float) -> tuple[np.ndarray, np.ndarray]:
    """The table's aspects whose difference Δ from an azimuth has scale·sin Δ ≤ sin(limit), and cos Δ for each."""
    step = 360 / ASPECTS
    half = np.degrees(np.arcsin(min(np.sin(np.radians(limit)) / scale, 1)))
    half = min(half + _ROUNDING, 90 - _ROUNDING)
    aspects = np.arange(np.ceil((azimuth - half) / step), np.floor((azimuth + half) / step) + 1)
    return aspects.astype(np.intp) % ASPECTS, np.cos(np.radians(aspects * step - azimuth))


def _gentlest_intersections(pole: np.ndarray, phi: float, check: Callable[[], None]) -> np.ndarray:
    """Of the lines steep enough to slide, those that daylight first at some aspect, as v = (sin t, cos t)·cot p.

    A line daylights where v·(sin a, cos a) ≥ cot ψ, so only the corners of the convex hull of all v matter.
    """
    corners = _ROUNDING * np.array([[1.0, 0], [0, 1], [-1, 0], [0, -1]])
    batch = max(1, _PAIRS_AT_ONCE // max(len(pole), 1))
    for first in range(0, len(pole), batch):
        check()
        east, north, up = np.cross(pole[first : first + batch, None], pole[first:]).reshape(-1, 3).T
        run = np.hypot(east, north)
        slides = (np.abs(up) >= run * max(np.tan(phi) - _ROUNDING, _FLATTEST)) & (run > _ROUNDING)
        slides &= np.hypot(run, up) > _PARALLEL
        if slides.any():
            points = np.concatenate([corners, np.column_stack([east[slides], north[slides]]) / -up[slides, None]])
            # Joggling copes with points in a line, and only chooses among them: it moves none.
            corners = points[ConvexHull(points, qhull_options="QJ").vertices]
    return corners


def can_topple(
    *, dip: np.ndarray, dip_dir: np.ndarray, friction: np.ndarray, slope: np.ndarray, aspect: np.ndarray, limit: Values
) -> np.ndarray:
    """The toppling test for one set of layers in each of many slopes, with a straight lateral limit."""
    with np.errstate(all="ignore"):
        alignment = -np.cos(np.radians(dip_dir - aspect))
        alignment = np.where(dip == 90, np.abs(alignment), alignment)
        pole_plunge = np.degrees(np.arctan2(1, np.tan(np.radians(dip)) * alignment))
        return (alignment >= np.cos(np.radians(limit + _ROUNDING))) & (slope >= friction + pole_plunge - _ROUNDING)
