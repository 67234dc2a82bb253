"""The road under a mountain side that goes on rising past the ground where sources were sought."""

from __future__ import annotations

import numpy as np

from ....terrain.geometry.frames import Frames
from ....terrain.grid.dem import Terrain
from ....terrain.road.routes import in_space
from .segments import CutRoad, ground_heights

# The ground is probed on two rings, as multiples of the distance searched. The outer finds a wall behind a long apron.
_RINGS, _DIRECTIONS = (1.1, 1.5), 16


def under_unsearched_ground(road: CutRoad, terrain: Terrain, searched: float, reach_angle: float) -> np.ndarray:
    """The segments from which ground beyond `searched` metres of the road is seen above the energy line."""
    stations, under = road.stations, np.zeros(len(road.segments), bool)
    open_road = np.flatnonzero(~road.segments.in_tunnel)
    middle = road.station_at(open_road, road.segments.middle[open_road])
    frames = Frames.at(stations.crs, stations.x[middle], stations.y[middle])
    azimuth = np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)
    distance, azimuth = (own.reshape(-1, 1) for own in np.meshgrid(searched * np.array(_RINGS), azimuth))
    x, y = (own.ravel() for own in frames.to_layer(distance * np.sin(azimuth), distance * np.cos(azimuth)))
    line = (stations.z[middle] + distance * np.tan(np.radians(reach_angle))).ravel()

    place = in_space(stations.crs, x, y)
    probes = np.flatnonzero(np.isfinite(line) & np.isfinite(place).all(axis=1))
    probes = probes[np.isinf(stations.tree.query(place[probes], distance_upper_bound=searched)[0])]
    above = ground_heights(terrain, Frames.at(stations.crs, x[probes], y[probes])) > line[probes]
    under[open_road[probes[above] % len(open_road)]] = True
    return under
