"""Cuts roads into segments, and those into the stations at which reach is tested."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ....i18n import tr
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import spans
from ....terrain.grid.dem import Terrain
from ....terrain.reach.energy_lines import STATION_SPACING, Stations
from ....terrain.reach.roadway import Roadway
from ....terrain.road.dem_gaps import roadside_gaps
from ....terrain.road.routes import TUNNEL, Routes
from ....terrain.road.structures import split_at_portals, steep_stretches
from ...inputs.errors import InputError

MAX_LENGTH = 10_000_000.0  # m of road
MAX_SEGMENTS = 500_000
SHORTEST_SEGMENT = 0.1  # of the segment length: a shorter end of a route joins its neighbour

_BESIDE_STEEP = 25.0  # m before and after a stretch that is too steep, where a portal would be
_STATIONS_AT_ONCE = 100_000


@dataclass(frozen=True)
class Segments(Rows):
    route: np.ndarray
    ch_from: np.ndarray
    ch_to: np.ndarray
    gap: np.ndarray  # the share of it that has no DEM
    bare: np.ndarray  # the DEM lacks ground close beside a part of it that is on the DEM
    structure: np.ndarray  # at its middle. A TUNNEL has no stations, and nothing reaches it.
    too_steep: np.ndarray  # the DEM under or next to it is no road, as over a tunnel that is not marked

    def __len__(self) -> int:
        return len(self.route)

    @property
    def length(self) -> np.ndarray:
        return self.ch_to - self.ch_from

    @property
    def middle(self) -> np.ndarray:
        return (self.ch_from + self.ch_to) / 2

    @property
    def in_tunnel(self) -> np.ndarray:
        return self.structure == TUNNEL

    @property
    def unseen(self) -> np.ndarray:
        """Whether a gap in the DEM could hide a slope of any class."""
        return (self.gap > 0) | self.bare


@dataclass(frozen=True)
class CutRoad:
    routes: Routes
    segments: Segments
    stations: Stations
    station_from: np.ndarray  # the chainages between which each station stands for its road
    station_to: np.ndarray

    def station_at(self, segment: np.ndarray, chainage: np.ndarray) -> np.ndarray:
        first, end = (np.searchsorted(self.stations.segment, segment, side) for side in ("left", "right"))
        share = (chainage - self.segments.ch_from[segment]) / self.segments.length[segment]
        return np.clip(first + np.floor(share * (end - first)).astype(np.int64), first, end - 1)

    def segment_at(self, route: np.ndarray, chainage: np.ndarray) -> np.ndarray:
        """The chainages must lie on their routes."""
        shift = np.cumsum(self.routes.length + 1) - self.routes.ch_to  # lays all routes along one rising scale
        starts = self.segments.ch_from + shift[self.segments.route]
        return np.searchsorted(starts, chainage + shift[route], "right") - 1

    def roadway(self, terrain: Terrain, width: float) -> Roadway:
        """The open road as falling blocks meet it."""
        rows = np.flatnonzero(~self.segments.in_tunnel)
        own = self.segments.take(rows)
        road = Roadway.along(self.routes, terrain, width, (own.route, own.ch_from, own.ch_to))
        return replace(road, pieces=replace(road.pieces, segment=rows[road.pieces.segment].astype(np.int32)))


def cut_road(whole: Routes, terrain: Terrain, length: float) -> CutRoad:
    _check_length(whole)
    routes, tunnel = split_at_portals(whole, terrain)
    if tunnel.all():
        raise InputError(tr("All of ROAD is marked as tunnel. Check ROAD_STRUCTURE."))
    route, ch_from, ch_to = _segment_ends(routes, length)
    count = np.maximum(np.ceil((ch_to - ch_from) / STATION_SPACING - 1e-6), 1).astype(np.int64)
    segment, within = spans(count * ~tunnel[route])
    step = ((ch_to - ch_from) / count)[segment]
    begin = ch_from[segment] + within * step
    x, y = routes.point(route[segment], begin + step / 2)
    z = ground_heights(terrain, Frames.at(routes.crs, x, y))
    if np.isnan(z).all():
        raise InputError(tr("No part of ROAD lies on the DEM. Check that they cover the same ground, and their CRSs."))

    gap = np.bincount(segment, np.isnan(z), len(route)) / count
    bare = roadside_gaps(routes, terrain, route[segment], begin, begin + step) & ~np.isnan(z)
    structure = np.where(tunnel[route], TUNNEL, routes.structure_at(route, (ch_from + ch_to) / 2))
    too_steep = np.zeros(len(route), bool)
    for own, first, last, _ in zip(*steep_stretches(routes, terrain)):
        too_steep |= (route == own) & (ch_to > first - _BESIDE_STEEP) & (ch_from < last + _BESIDE_STEEP)
    own_bare = np.bincount(segment, bare, len(route)) > 0
    segments = Segments(route, ch_from, ch_to, gap, own_bare, structure, too_steep & ~tunnel[route])
    return CutRoad(routes, segments, Stations(routes.crs, x, y, z, segment), begin, begin + step)


def ground_heights(terrain: Terrain, frames: Frames) -> np.ndarray:
    """At the origins; NaN off the DEM."""
    z = np.full(len(frames.x), np.nan)
    for start in range(0, len(z), _STATIONS_AT_ONCE):
        rows = np.arange(start, min(start + _STATIONS_AT_ONCE, len(z)))
        for patch in terrain.sites(frames.take(rows)).patches(rows - start, 0.0):
            here = np.zeros(len(patch.entries))
            between = patch.sample(here, here)
            # A road that was clipped to the DEM ends in the outer half of a cell.
            z[start + patch.entries] = np.where(np.isnan(between), patch.nearest(here, here)[2], between)
    return z


def chainage_text(metres: float) -> str:
    """Kilometres and metres, as in 12+340."""
    return "{}+{:03d}".format(*divmod(round(float(metres)), 1000))


def stretch_text(ch_from: float, ch_to: float) -> str:
    return f"{chainage_text(ch_from)} – {chainage_text(ch_to)}"


def road_name(road_id: str) -> str:
    return tr("Road {number}").format(number=road_id) if road_id.lstrip("#").isdecimal() else road_id


def _check_length(routes: Routes) -> None:
    if routes.length.sum() > MAX_LENGTH:
        text = tr("ROAD is longer than {limit:g} km. Select a part of it, and check its CRS.")
        raise InputError(text.format(limit=MAX_LENGTH / 1000))


def _segment_ends(routes: Routes, length: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The route and both chainages of each segment. They end on multiples of their length, so that those are round."""
    first = np.floor(routes.ch_from / length + SHORTEST_SEGMENT)
    count = np.maximum(np.ceil(routes.ch_to / length - SHORTEST_SEGMENT) - first, 1).astype(np.int64)
    if count.sum() > MAX_SEGMENTS:
        text = tr("The road would have more than {limit} segments. Raise SEGMENT_LENGTH, or select a part of ROAD.")
        raise InputError(text.format(limit=MAX_SEGMENTS))
    route, within = spans(count)
    ch_from = np.where(within == 0, routes.ch_from[route], (first[route] + within) * length)
    ch_to = np.where(within == count[route] - 1, routes.ch_to[route], (first[route] + within + 1) * length)
    return route, ch_from, ch_to
