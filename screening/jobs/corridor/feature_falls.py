"""Screened rock features that are not low let blocks fall from their faces, which may get past the energy line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....terrain.geometry.frames import Frames, azimuth_of, heading
from ....terrain.geometry.shapes import POINT, Shapes
from ....terrain.grid.dem import Terrain
from ....terrain.reach.energy_lines import TRAJECTORIES, UNDECIDED, Links
from ....terrain.reach.release_points import Releases, launch_distance
from .. import runout
from ..runout import BarrierLines, ForestStands, Roadway, Runout, Sources
from .lost_blocks import threatened
from .segments import CutRoad

FEATURE_BLOCKS = 100  # from each feature: the fewest of which one is the share that counts
REACHING_SHARE = 0.01
EDGE_ANGLE = 40.0  # degrees: a block is released where the ground ahead falls this steeply, if the feature has such

_TOWARDS_EDGE = np.linspace(0, 1.25, 6)[:, None]  # launch distances


@dataclass(frozen=True)
class Hillside:
    """What falling blocks meet, besides the ground."""

    settings: runout.Settings = runout.Settings()  # noqa: RUF009
    barriers: BarrierLines | None = None
    forest: ForestStands | None = None


@dataclass(frozen=True)
class FeatureFalls:
    terrain: Terrain
    road: CutRoad
    roadway: Roadway
    hillside: Hillside

    def run(self, frames: Frames, points: Releases, ids: np.ndarray) -> Runout:
        """One source for each frame. `points` are where material leaves those features."""
        row, east, north = _edges(self.terrain, frames, points)
        x, y = frames.take(row).to_layer(east, north)
        single = np.ones(len(row), np.int64)
        shapes = Shapes(np.full(len(ids), POINT), row, single, single == 0, x, y, np.full(len(row), np.nan))
        sources, own = Sources.of(shapes, id=ids, area=1.0, fewest=FEATURE_BLOCKS), self.hillside
        return runout.simulate(sources, self.terrain, own.settings, self.roadway, own.barriers, own.forest)

    def links(self, frames: Frames, points: Releases, ids: np.ndarray) -> Links:
        """To the segments that enough of a feature's blocks reach, or were lost above."""
        fallen = self.run(frames, points, ids)
        arrivals = fallen.arrivals
        reached = arrivals.source, self.road.station_at(arrivals.segment, arrivals.chainage), arrivals.weight
        found = [(TRAJECTORIES, *reached), (UNDECIDED, *threatened(fallen.lost(), self.road.stations))]
        by_height = np.lexsort((-np.nan_to_num(points.z), points.row))
        rows, first = np.unique(points.row[by_height], return_index=True)
        top = np.zeros(len(ids), np.int64)
        top[rows] = by_height[first]
        return Links.joined([self._links(frames, points.take(top), fallen.area, *own) for own in found])

    def _links(
        self, frames: Frames, tops: Releases, area: np.ndarray, way: int, row: np.ndarray, station: np.ndarray,
        weight: np.ndarray,
    ) -> Links:  # fmt: skip
        stations = self.road.stations
        order = np.lexsort((station, row))
        row, station = row[order].astype(np.int64), station[order]
        pair = np.cumsum((np.diff(row, prepend=-1) != 0) | (np.diff(stations.segment[station], prepend=-1) != 0)) - 1
        count, total = np.bincount(pair), np.bincount(pair, weight[order])
        first = np.cumsum(count) - count
        enough = total >= (1 - 1e-6) * REACHING_SHARE * area[row[first]]
        first, count = first[enough], count[enough]
        row, middle, top = row[first], station[first + count // 2], tops.take(row[first])
        east, north = frames.take(row).to_ground(stations.x[middle], stations.y[middle])
        east, north = east - top.east, north - top.north
        return Links(
            *(row, station[first], station[first + count - 1], np.full(len(row), way), middle),
            *(top.east, top.north, top.z, azimuth_of(east, north)),
            np.maximum(np.hypot(east, north) - self.roadway.width / 2, 0),
            np.full(len(row), np.nan),
        )


def _edges(terrain: Terrain, frames: Frames, points: Releases) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Row, east and north of the places on each feature's face. An outline is often drawn a little behind its edge."""
    sites = terrain.sites(frames)
    ahead = _TOWARDS_EDGE * launch_distance(sites)[points.row]
    out_east, out_north = np.nan_to_num(heading(points.face))
    east, north = points.east + ahead * out_east, points.north + ahead * out_north
    z = sites.heights(points.row, east, north)
    steep = z[:-1] - z[1:] > np.diff(ahead, axis=0) * np.tan(np.radians(EDGE_ANGLE))
    at_edge, every = steep.any(axis=0), np.arange(len(points.row))
    step = steep.argmax(axis=0)
    east, north = (np.where(at_edge, (own[step, every] + own[step + 1, every]) / 2, own[0]) for own in (east, north))
    kept = at_edge | (np.bincount(points.row, at_edge) == 0)[points.row]
    return points.row[kept], east[kept], north[kept]
