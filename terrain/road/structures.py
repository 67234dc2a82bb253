"""Tunnels and bridges against the DEM: where the road really goes under ground, and where it cannot be on it."""

from __future__ import annotations

import numpy as np

from ..geometry.frames import Frames
from ..geometry.shapes import spans
from ..grid.dem import Terrain
from .routes import BRIDGE, GALLERY, OPEN, TUNNEL, Routes

STEEPEST_ROAD = 20.0  # degrees: the steepest streets climb at 35%, and mountain roads at under half of that
# A grade is taken over this many metres and cells, so that neither a kerb nor a coarse cell's hillside counts.
GRADE_OVER, GRADE_OVER_CELLS = 20.0, 4.0
PORTAL_ERROR = 60.0  # m by which a portal may be drawn too far into its hill
# It is in the hill if the DEM there is over this many metres higher than a road of this many degrees could climb.
_PORTAL_COVER, _PORTAL_GRADE = 1.0, 10.0
_PORTAL_STEP = 5.0  # m between the heights that show this
_ONE_STRUCTURE = 100.0  # m: steep stretches that are nearer than this are the two sides of one ridge or valley
_SAMPLES_PER_GRADE = 4
_SAMPLES_AT_ONCE = 100_000


def portals(routes: Routes) -> tuple[np.ndarray, np.ndarray]:
    """Route and chainage of both ends of every tunnel."""
    route, ch_from, ch_to = routes.stretches_of(TUNNEL)
    return np.repeat(route, 2), np.column_stack([ch_from, ch_to]).ravel()


def near_portal(routes: Routes, road: np.ndarray, chainage: np.ndarray, within: float = PORTAL_ERROR) -> np.ndarray:
    """Whether each place, given by its road's number, is within some metres of a portal of that road."""
    route, at = portals(routes)
    span = 2 * (np.abs(routes.chainage).max() + within) + 1
    scale, place = np.sort(routes.road[route] * span + at), road * span + chainage
    return np.searchsorted(scale, place + within, "right") > np.searchsorted(scale, place - within)


def outside_tunnels(routes: Routes, terrain: Terrain) -> Routes:
    """The routes without their tunnels, so that each portal is a dead end that faces its hill.

    A portal that is drawn inside the hill is moved out to where the DEM stops rising towards it.
    """
    return routes.part(*_open_stretches(routes, terrain)) if (routes.structure == TUNNEL).any() else routes


def split_at_portals(routes: Routes, terrain: Terrain) -> tuple[Routes, np.ndarray]:
    """All of the routes, with each tunnel as a route of its own, and which those are."""
    if not (routes.structure == TUNNEL).any():
        return routes, np.zeros(len(routes), bool)
    route, ch_from, ch_to = _open_stretches(routes, terrain)
    every = np.arange(len(routes))
    # The ends of a route and of its open stretches, in order, bound a tunnel and an open stretch by turns.
    owner, ends = np.r_[every, route, route, every], np.r_[routes.ch_from, ch_from, ch_to, routes.ch_to]
    order = np.lexsort((ends, owner))
    owner, ends = owner[order], ends[order]
    kept = (np.diff(owner) == 0) & (np.diff(ends) > 1e-6)
    inside = np.arange(len(kept)) % 2 == 0
    return routes.part(owner[:-1][kept], ends[:-1][kept], ends[1:][kept]), inside[kept]


def _open_stretches(routes: Routes, terrain: Terrain) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    route, ch_from, ch_to = routes.stretches_of(OPEN, BRIDGE, GALLERY)
    room = (ch_to - ch_from) / 2 - _PORTAL_STEP / 2
    moved = []
    for end, outward in ((ch_from, 1), (ch_to, -1)):
        at_portal = near_portal(routes, routes.road[route], end, 1.0)
        climb = np.where(at_portal, _climb_to(routes, terrain, route, end, outward), 0)
        moved.append(end + outward * np.clip(climb, 0, np.maximum(room, 0)))
    return route, moved[0], moved[1]


def steep_stretches(routes: Routes, terrain: Terrain) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Route, first and last chainage and steepest angle of the open road that is too steep to lie on the DEM."""
    route, ch_from, ch_to = routes.stretches_of(OPEN)
    cell = terrain.sites(Frames.at(routes.crs, *routes.point(route, ch_from))).cell
    step = np.fmax(GRADE_OVER, GRADE_OVER_CELLS * cell) / _SAMPLES_PER_GRADE
    stretch, within = spans(((ch_to - ch_from) // step).astype(np.int64) + 1)
    chainage = ch_from[stretch] + within * step[stretch]
    z = _ground_at(routes, terrain, route[stretch], chainage)

    upper = np.flatnonzero(within >= _SAMPLES_PER_GRADE)
    lower = upper - _SAMPLES_PER_GRADE
    angle = np.degrees(np.arctan2(np.abs(z[upper] - z[lower]), chainage[upper] - chainage[lower]))
    lower, upper, angle = (values[angle > STEEPEST_ROAD] for values in (lower, upper, angle))
    if not len(angle):
        return route[:0], angle, angle, angle
    apart = (np.diff(stretch[lower]) != 0) | (chainage[lower[1:]] - chainage[upper[:-1]] > _ONE_STRUCTURE)
    first, last = np.flatnonzero(np.r_[True, apart]), np.flatnonzero(np.r_[apart, True])
    return (
        route[stretch[lower[first]]],
        chainage[lower[first]],
        chainage[upper[last]],
        np.maximum.reduceat(angle, first),
    )


def _climb_to(routes: Routes, terrain: Terrain, route: np.ndarray, end: np.ndarray, outward: int) -> np.ndarray:
    """Metres from each portal out to the foot of a steep rise in the DEM that leads up to it; 0 if there is none."""
    out = np.arange(0, PORTAL_ERROR + 1, _PORTAL_STEP)[:, None]
    chainage = end + outward * out
    z = _ground_at(routes, terrain, np.broadcast_to(route, chainage.shape).ravel(), chainage.ravel())
    z = z.reshape(chainage.shape)
    above_grade = np.nan_to_num(z[0] - z - out * np.tan(np.radians(_PORTAL_GRADE)))
    return np.where(above_grade.max(axis=0) > _PORTAL_COVER, out[above_grade.argmax(axis=0), 0], 0)


def _ground_at(routes: Routes, terrain: Terrain, route: np.ndarray, chainage: np.ndarray) -> np.ndarray:
    z = np.full(len(route), np.nan)
    for first in range(0, len(route), _SAMPLES_AT_ONCE):
        part = slice(first, first + _SAMPLES_AT_ONCE)
        sites = terrain.sites(Frames.at(routes.crs, *routes.point(route[part], chainage[part])))
        here = np.zeros((1, len(sites.cell)))
        z[part] = sites.heights(np.arange(here.size), here, here)[0]
    return z
