"""Road centrelines as routes with a chainage. A route is an unbroken stretch of a road."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..geometry.frames import Crs, Frames, azimuth_of
from ..geometry.shapes import LINE, Shapes, spans

OPEN, BRIDGE, GALLERY, TUNNEL = range(4)  # where lines are drawn over each other, the later of these counts
STRUCTURES = ("", "bridge", "gallery", "tunnel")  # their names

_EARTH_RADIUS = 6_371_000.0


@dataclass(frozen=True)
class Findings:
    """What there is to say of the lines that the routes were made from."""

    skipped: int = 0  # features that have no line with a length, or that do not fit the CRS
    repeated: float = 0.0  # m that were drawn more than once, and count once
    alongside: float = 0.0  # m that lie on or nearly on another line, and were kept
    has_measures: bool = False  # the lines have M values
    measure_unit: str = ""  # of the M values, if the chainage comes from them
    unmeasured: tuple[str, ...] = ()  # the roads whose M values were asked for and are of no use
    structure_columns: tuple[str, ...] = ()
    unknown_structures: tuple[str, ...] = ()  # values in those columns that were taken as open road


@dataclass(frozen=True)
class Routes:
    """Routes are in the order of their roads, and then of chainage. Coordinates are in the layer's CRS."""

    crs: Crs
    road_id: np.ndarray  # per route: text
    road: np.ndarray  # per route: its road's number, from 0
    size: np.ndarray  # per route: its number of vertices
    x: np.ndarray  # per vertex
    y: np.ndarray
    chainage: np.ndarray
    structure: np.ndarray  # per vertex: what the edge that ends there is, from OPEN to TUNNEL
    findings: Findings = Findings()

    def __len__(self) -> int:
        return len(self.size)

    @cached_property
    def start(self) -> np.ndarray:
        """Each route's first vertex."""
        return np.cumsum(self.size) - self.size

    @cached_property
    def ch_from(self) -> np.ndarray:
        return self.chainage[self.start]

    @cached_property
    def ch_to(self) -> np.ndarray:
        return self.chainage[self.start + self.size - 1]

    @property
    def length(self) -> np.ndarray:
        return self.ch_to - self.ch_from

    def point(self, route: np.ndarray, chainage: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """x and y at chainages, which are clipped to their routes."""
        at, chainage = self._edge(route, chainage)
        share = (chainage - self.chainage[at]) / (self.chainage[at + 1] - self.chainage[at])
        return self.x[at] + share * (self.x[at + 1] - self.x[at]), self.y[at] + share * (self.y[at + 1] - self.y[at])

    def heading(self, route: np.ndarray, chainage: np.ndarray, over: float = 0.01) -> np.ndarray:
        """The true azimuth of rising chainage, along the chord of `over` metres of road about each place."""
        chainage = np.clip(chainage, self.ch_from[route], self.ch_to[route])
        behind = Frames.at(self.crs, *self.point(route, chainage - over / 2))
        return azimuth_of(*behind.to_ground(*self.point(route, chainage + over / 2)))

    def cut(self, route: np.ndarray, ch_from: np.ndarray, ch_to: np.ndarray) -> Shapes:
        """One line for each stretch between two chainages."""
        first, last = self._edge(route, ch_from)[0], self._edge(route, ch_to, "left")[0]
        size = np.maximum(last - first, 0) + 2
        line, within = spans(size)
        x, y = self.x[first[line] + within], self.y[first[line] + within]
        for ends, chainage in ((within == 0, ch_from), (within == size[line] - 1, ch_to)):
            x[ends], y[ends] = self.point(route, chainage)
        count = len(size)
        return Shapes(
            np.full(count, LINE), np.arange(count), size, np.zeros(count, bool), x, y, np.full_like(x, np.nan)
        )

    def part(self, route: np.ndarray, ch_from: np.ndarray, ch_to: np.ndarray) -> Routes:
        """Some stretches as routes of their own, with the same roads and chainage."""
        lines = self.cut(route, ch_from, ch_to)
        line, within = spans(lines.path_size)
        at = self._edge(route, ch_from)[0][line] + within
        chainage = np.clip(self.chainage[at], ch_from[line], ch_to[line])
        own = {"road_id": self.road_id[route], "road": self.road[route], "size": lines.path_size}
        return replace(self, **own, x=lines.x, y=lines.y, chainage=chainage, structure=self.structure[at])

    def structure_at(self, route: np.ndarray, chainage: np.ndarray) -> np.ndarray:
        """OPEN, BRIDGE, GALLERY or TUNNEL at some places."""
        return self.structure[self._edge(route, chainage)[0] + 1]

    def stretches_of(self, *structures: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Route, first and last chainage of each unbroken stretch that is any of some structures."""
        wanted = np.isin(self.structure, structures)
        wanted[self.start] = False
        first, last = np.flatnonzero(np.diff(np.r_[wanted, False])).reshape(-1, 2).T
        return np.repeat(np.arange(len(self)), self.size)[first], self.chainage[first], self.chainage[last]

    def count_stations(self, spacing: float) -> np.ndarray:
        """How many stations each route gets."""
        return np.maximum(np.floor((self.ch_to + 1e-3) / spacing) - self._first_station(spacing) + 1, 1)

    def stations(self, spacing: float) -> tuple[np.ndarray, np.ndarray]:
        """Route and chainage at every multiple of `spacing`, and in the middle of a route that has none."""
        route, within = spans(self.count_stations(spacing).astype(np.int64))
        chainage = (self._first_station(spacing)[route] + within) * spacing
        return route, np.where(chainage > self.ch_to[route] + 1e-3, (self.ch_from + self.ch_to)[route] / 2, chainage)

    def _first_station(self, spacing: float) -> np.ndarray:
        return np.ceil(self.ch_from / spacing - 1e-9) + 0.0

    @cached_property
    def _shift(self) -> np.ndarray:
        """Added to a route's chainages, this lays all routes along one rising scale."""
        return np.cumsum(self.length + 1) - (self.length + 1) - self.ch_from

    @cached_property
    def _scale(self) -> np.ndarray:
        return self.chainage + np.repeat(self._shift, self.size)

    def _edge(self, route: np.ndarray, chainage: np.ndarray, side: Any = "right") -> tuple[np.ndarray, np.ndarray]:
        chainage = np.clip(chainage, self.ch_from[route], self.ch_to[route])
        at = np.searchsorted(self._scale, chainage + self._shift[route], side) - 1
        return np.clip(at, self.start[route], self.start[route] + self.size[route] - 2), chainage


def in_space(crs: Crs, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Positions (points, 3) whose distances are ground metres within 0.6%, for finding neighbours in any CRS."""
    if crs.to_lonlat is None or not len(x):
        return np.column_stack([x, y, np.zeros(len(x))]) * crs.metres_per_unit
    lon, lat = np.radians(np.nan_to_num(np.array(crs.to_lonlat(x, y), float), posinf=0, neginf=0))
    return _EARTH_RADIUS * np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
