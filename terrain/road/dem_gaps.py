"""Where the DEM lacks the ground close beside a road, so that a cut or a fill there would go unseen."""

from __future__ import annotations

import numpy as np

from ..geometry.frames import Frames, heading
from ..grid.dem import Terrain
from .routes import Routes
from .search_lines import TANGENT

ROADSIDE_WIDTH = 30.0  # m to either side of the centreline: most cuts and fills start well within it
# A gap counts if it is two samples wide, and this long in metres and in cells. Stray nodata cells hide no slope.
SHORTEST_GAP, SHORTEST_GAP_CELLS = 10.0, 2.0
# A road that ends askew at the DEM's edge lacks a triangle of one roadside, which is about half of it over a short way.
# Up to this length in metres (27° between road and edge) and this share, that is no gap.
END_CORNER, END_CORNER_SHARE = 2 * ROADSIDE_WIDTH, 2 / 3

_ACROSS = np.linspace(0, ROADSIDE_WIDTH, 13)[1:, None]
_STATIONS_AT_ONCE = 20_000


def roadside_gaps(
    routes: Routes, terrain: Terrain, route: np.ndarray, ch_from: np.ndarray, ch_to: np.ndarray
) -> np.ndarray:
    """Whether there is a gap beside each of the short pieces that the routes are cut into, in their order."""
    chainage, length = (ch_from + ch_to) / 2, ch_to - ch_from
    first, last = np.diff(route, prepend=-1) != 0, np.diff(route, append=-1) != 0
    lacking, cell, at_edge = _nodata_beside(routes, terrain, route, chainage, first)

    gap = np.zeros(len(route), bool)
    for count in lacking:
        new = first | np.r_[True, np.diff(count > 0)]
        run = np.cumsum(new) - 1
        extent, area = np.bincount(run, length), np.bincount(run, length * count / len(_ACROSS))
        corner = (np.bincount(run, at_edge & (first | last)) > 0) & (np.bincount(run, first | last) == 1)
        corner &= (extent <= END_CORNER) & (area <= END_CORNER_SHARE * extent)
        short = extent < np.fmax(SHORTEST_GAP, SHORTEST_GAP_CELLS * cell[new]) - 1e-6
        gap |= (count > 0) & ~(corner | short)[run]
    return gap


def _nodata_beside(
    routes: Routes, terrain: Terrain, route: np.ndarray, chainage: np.ndarray, first: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Per station: the samples without a height on each side, the cell size, and whether the DEM ends just ahead.

    For the `first` station of a route, ahead is back past its start.
    """
    lacking, cell, at_edge = np.zeros((2, len(route)), np.int8), np.zeros(len(route)), np.zeros(len(route), bool)
    for start in range(0, len(route), _STATIONS_AT_ONCE):
        part = slice(start, start + _STATIONS_AT_ONCE)
        sites = terrain.sites(Frames.at(routes.crs, *routes.point(route[part], chainage[part])))
        east, north = heading(routes.heading(route[part], chainage[part], TANGENT))
        void = np.ones((2, len(_ACROSS), len(east)), bool)
        ahead = np.where(first[part], -ROADSIDE_WIDTH, ROADSIDE_WIDTH)
        for patch in sites.patches(np.arange(len(east)), ROADSIDE_WIDTH):
            at = patch.entries
            for side, out in enumerate((-_ACROSS, _ACROSS)):
                void[side][:, at] = np.isnan(patch.nearest(out * north[at], -out * east[at])[2])
            at_edge[start + at] = np.isnan(patch.nearest(ahead[at] * east[at], ahead[at] * north[at])[2])
        lacking[:, part], cell[part] = void.sum(axis=1) * (void[:, 1:] & void[:, :-1]).any(axis=1), sites.cell
    return lacking, cell, at_edge
