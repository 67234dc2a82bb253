"""Where straight lines on the ground meet a road."""

from __future__ import annotations

import numpy as np

from ...packages import cKDTree
from ..geometry.frames import Frames, from_compass, to_compass
from ..geometry.shapes import spans
from .routes import Routes, in_space

_CHORD = 4.0  # m: the roads are followed in chords no longer than this, which stray 0.2 m in a bend of 10 m radius
_PROBE = 25.0  # m between the points of a line about which chords are looked up
_PROBES_AT_ONCE = 50_000


class Crossings:
    """An index of all routes."""

    def __init__(self, routes: Routes) -> None:
        chords = np.ceil(routes.length / _CHORD).astype(np.int64)
        route, within = spans(chords + 1)
        self._x, self._y = routes.point(route, routes.ch_from[route] + within * (routes.length / chords)[route])
        self._first = np.flatnonzero(within < chords[route])
        place = in_space(routes.crs, self._x, self._y)
        self._tree = cKDTree((place[self._first] + place[self._first + 1]) / 2)

    def distance(
        self, frames: Frames, east: np.ndarray, north: np.ndarray, azimuth: np.ndarray, reach: np.ndarray
    ) -> np.ndarray:
        """Metres from a point in each frame, along an azimuth, to the first road; inf if none is within `reach`."""
        nearest = np.full(len(east), np.inf)
        onward = to_compass(azimuth, np.zeros(len(east)), reach)
        start = in_space(frames.crs, *frames.to_layer(east, north))
        end = in_space(frames.crs, *frames.to_layer(east + onward[0], north + onward[1]))
        probes = np.maximum(np.ceil(reach / _PROBE), 1).astype(np.int64)
        lines, within = spans(probes)
        for first in range(0, len(lines), _PROBES_AT_ONCE):
            part = slice(first, first + _PROBES_AT_ONCE)
            line = lines[part]
            points = start[line] + ((within[part] + 0.5) / probes[line])[:, None] * (end - start)[line]
            tree = cKDTree(points, balanced_tree=False)
            pairs = tree.sparse_distance_matrix(self._tree, _PROBE / 2 + _CHORD, output_type="ndarray")
            line, vertex = line[pairs["i"]], self._first[pairs["j"]] + np.array([[0], [1]])
            chord_east, chord_north = frames.take(line).to_ground(self._x[vertex], self._y[vertex])
            right, ahead = from_compass(azimuth[line], chord_east - east[line], chord_north - north[line])
            # With a little slack, so that a line through the very end of a road still meets it.
            cuts = (right.min(axis=0) < 0.01) & (right.max(axis=0) > -0.01) & (right[0] != right[1])
            right, ahead, line = right[:, cuts], ahead[:, cuts], line[cuts]
            at = ahead[0] + np.clip(right[0] / (right[0] - right[1]), 0, 1) * (ahead[1] - ahead[0])
            met = (at >= 0) & (at <= reach[line])
            np.minimum.at(nearest, line[met], at[met])
        return nearest
