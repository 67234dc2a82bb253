"""Faces above a road that a gap in the DEM hides, so that too few sources are found on them, or none.

Surveys from the air leave their voids on just the steepest ground. Lines square to the road look for them.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry.frames import Frames, heading
from ..geometry.rows import Rows
from ..grid.dem import Terrain
from ..measure.faces import UNSEEN_RISE
from .routes import Routes
from .search_lines import TANGENT

LEAST_RISE = 3.0  # m across a gap, as for a source
STEEP_EDGE, EDGE_RUN = 45.0, 3.0  # degrees over the last metres before the DEM ends, from which a face is cut off

_STATIONS_AT_ONCE = 20_000
_SAMPLES_AT_ONCE = 500_000


@dataclass(frozen=True)
class HiddenFaces(Rows):
    station: np.ndarray  # a place in the chainages that were given
    cut_off: np.ndarray  # the DEM ends on the face. Otherwise it goes on above the gap
    x: np.ndarray  # the last ground that shows under the gap, in the road's CRS
    y: np.ndarray


def find_hidden_faces(
    routes: Routes, terrain: Terrain, route: np.ndarray, chainage: np.ndarray, distance: float, reach_angle: float
) -> HiddenFaces:
    """Those within `distance` whose top is, or may be, over a line that rises from the road at `reach_angle`."""
    found = [HiddenFaces(np.zeros(0, np.int64), np.zeros(0, bool), np.zeros(0), np.zeros(0))]
    for start in range(0, len(route), _STATIONS_AT_ONCE):
        part = slice(start, start + _STATIONS_AT_ONCE)
        frames = Frames.at(routes.crs, *routes.point(route[part], chainage[part]))
        sites = terrain.sites(frames)
        step = float(np.fmin.reduce(sites.step, initial=distance))
        out = np.arange(0, distance + step / 2, step, np.float32)[:, None]
        east, north = heading(routes.heading(route[part], chainage[part], TANGENT))
        for patch in sites.patches(np.arange(len(east)), distance + step, max(_SAMPLES_AT_ONCE // len(out), 1)):
            at = patch.entries
            for side in (-1, 1):
                way = side * north[at], -side * east[at]
                z = patch.sample(out * way[0].astype(np.float32), out * way[1].astype(np.float32))
                line, last, cut_off = _gaps_on_faces(z - z[0], step, reach_angle)
                x, y = frames.take(at[line]).to_layer(last * step * way[0][line], last * step * way[1][line])
                found.append(HiddenFaces(start + at[line], cut_off, x, y))
    return HiddenFaces.joined(found)


def _gaps_on_faces(rise: np.ndarray, step: float, reach_angle: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """From heights over the road (samples, lines): each gap's line, the sample before it, and whether it has no end."""
    void = np.pad(np.isnan(rise.T), ((0, 0), (0, 1)))
    void[void[:, 0]] = False  # the road itself has no DEM
    line, change = np.nonzero(void[:, 1:] != void[:, :-1])
    line, last, resumed = line[::2], change[::2], change[1::2] + 1
    endless, foot = resumed == len(rise), rise[last, line]
    back = max(round(EDGE_RUN / step), 1)
    steep = foot - rise[np.maximum(last - back, 0), line] >= back * step * np.tan(np.radians(STEEP_EDGE))
    top = np.where(endless, foot + UNSEEN_RISE, rise[np.minimum(resumed, len(rise) - 1), line])
    face = np.where(endless, steep & (foot > 0), top - foot >= LEAST_RISE)
    hidden = face & (top > last * step * np.tan(np.radians(reach_angle)))
    return line[hidden], last[hidden], endless[hidden]
