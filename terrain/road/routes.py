"""Road centrelines as routes with a chainage in ground metres.

A road is all the pieces with one id. Without an id, it is the parts of a feature and the features that continue it
with no junction. A route is an unbroken stretch of a road. Chainage starts at 0, runs the way most of the road was
drawn, and counts a gap as its straight length. Branches follow the main line, each from its junction. So a chainage
names one place on its road.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..geometry.frames import Crs, Frames, azimuth_of
from ..geometry.shapes import LINE, Shapes, spans
from . import chaining

JOIN = 0.5  # m: ends that are nearer than this meet
BRANCH_GAP = 100.0  # m: a branch starts at the next multiple of this that is at least as far past the last chainage
_LONGEST_EDGE = 500.0  # m: longer edges are split, since a CRS's scale changes along them
_MOST_SPLITS = 1000
_SHORTEST_EDGE = 1e-6
_EARTH_RADIUS = 6_371_000.0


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
    skipped: int = 0  # features that have no line with a length, or that do not fit the CRS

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


def build_routes(shapes: Shapes, crs: Crs, ids: Sequence[Any] | np.ndarray | None = None) -> Routes:
    """`ids` has one value per feature, or None. Roads without an id are numbered from 1, in the layer's order."""
    pieces, edge = _pieces(shapes, crs)
    skipped = int((pieces.size == 0).sum())
    if not len(pieces.x):
        nothing = np.zeros(0, np.int64)
        return Routes(crs, np.zeros(0, object), nothing, nothing, pieces.x, pieces.y, edge, skipped)
    network = _Network(crs, pieces, edge)
    road, names = _roads(
        pieces.path_row, network.node, [_text(value) for value in ([None] * len(shapes) if ids is None else ids)]
    )
    owner, vertices, chainages = [], [], []
    for number, chains in enumerate(network.chains_by_road(road, len(names))):
        for at, chainage in network.routes_of(chains):
            owner.append(number)
            vertices.append(at)
            chainages.append(chainage)
    at, size = np.concatenate(vertices), np.array([len(each) for each in vertices])
    road_id = np.array(names, object)[owner]
    return Routes(crs, road_id, np.array(owner), size, pieces.x[at], pieces.y[at], np.concatenate(chainages), skipped)


class _Network:
    """The pieces of all roads, and where their ends meet. Ends and chains are numbered as in `chaining`."""

    def __init__(self, crs: Crs, pieces: Shapes, edge: np.ndarray) -> None:
        self._crs, self._pieces, self._edge = crs, pieces, edge
        self._length = np.add.reduceat(edge, pieces.path_start)
        self._end_vertex = np.column_stack([pieces.path_start, pieces.path_start + pieces.path_size - 1]).ravel()
        self._place = in_space(crs, pieces.x, pieces.y)
        self._end_place = self._place[self._end_vertex]
        self.node = _nodes(self._end_place)

    def chains_by_road(self, road: np.ndarray, roads: int) -> list[list[list[int]]]:
        """The unbroken chains of each road. `road` has the road of each piece."""
        x, y, end = self._pieces.x, self._pieces.y, self._end_vertex
        inner = end + np.tile([1, -1], len(road))
        east, north = Frames.at(self._crs, x[end], y[end]).to_ground(x[inner], y[inner])
        partner = chaining.partners(self.node * roads + np.repeat(road, 2), np.exp(1j * np.arctan2(north, east)))
        chains: list[list[list[int]]] = [[] for _ in range(roads)]
        for chain in chaining.chains(partner):
            chains[road[chain[0] // 2]].append(chain)
        return chains

    def routes_of(self, chains: list[list[int]]) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """The vertices and chainages of one road's routes: its main line across any gaps, then its branches."""
        main, branches = _branches(chains, [self._place[self._vertices(chain)] for chain in chains], self._length)
        reached, last_vertex = 0.0, 0
        for index, chain in enumerate([*chaining.across_gaps(main, self._end_place, self._length), *branches]):
            at = self._vertices(chain)
            if index >= len(main):
                reached = (np.ceil(reached / BRANCH_GAP) + 1) * BRANCH_GAP
            elif index:
                reached += max(_gap(self._crs, self._pieces, last_vertex, at[0], self._place), JOIN)
            lengths = self._edge_lengths(at)
            kept = np.r_[True, lengths > _SHORTEST_EDGE]
            chainage = reached + np.cumsum(np.r_[0, lengths][kept])
            reached, last_vertex = chainage[-1], at[kept][-1]
            yield at[kept], chainage

    def _vertices(self, chain: list[int]) -> np.ndarray:
        vertex = self._end_vertex
        return np.concatenate(
            [np.arange(vertex[end & ~1], vertex[end | 1] + 1)[:: -1 if end % 2 else 1] for end in chain]
        )

    def _edge_lengths(self, at: np.ndarray) -> np.ndarray:
        """Within a piece an edge has its ground length; a joint is bridged by the straight line."""
        straight = np.linalg.norm(np.diff(self._place[at], axis=0), axis=1)
        own = self._edge[np.minimum(at[:-1], at[1:])]
        return np.where((np.abs(np.diff(at)) == 1) & (own > 0), own, straight)


def in_space(crs: Crs, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Positions (points, 3) whose distances are ground metres within 0.6%, for finding neighbours in any CRS."""
    if crs.to_lonlat is None or not len(x):
        return np.column_stack([x, y, np.zeros(len(x))]) * crs.metres_per_unit
    lon, lat = np.radians(np.nan_to_num(np.array(crs.to_lonlat(x, y), float), posinf=0, neginf=0))
    return _EARTH_RADIUS * np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def _gap(crs: Crs, pieces: Shapes, one: int, other: int, place: np.ndarray) -> float:
    x, y = pieces.x[[one, other]], pieces.y[[one, other]]
    gap = 2 * float(np.hypot(*Frames.at(crs, x.mean(keepdims=True), y.mean(keepdims=True)).to_ground(x[1:], y[1:]))[0])
    return gap if np.isfinite(gap) else float(np.linalg.norm(place[one] - place[other]))


def _pieces(shapes: Shapes, crs: Crs) -> tuple[Shapes, np.ndarray]:
    """The usable lines, and the ground length from each vertex to the next (0 at a line's end)."""

    def edges(lines: Shapes) -> np.ndarray:
        x, y = lines.x[lines.following], lines.y[lines.following]
        return 2 * np.hypot(*Frames.at(crs, lines.x / 2 + x / 2, lines.y / 2 + y / 2).to_ground(x, y))

    def resampled(lines: Shapes, copies: np.ndarray) -> Shapes:
        vertex, within = spans(copies)
        share, after = within / copies[vertex], lines.following[vertex]
        x, y = (values[vertex] + share * (values[after] - values[vertex]) for values in (lines.x, lines.y))
        size = np.add.reduceat(copies, lines.path_start)
        return Shapes(lines.kind, lines.path_row, size, lines.path_hole, x, y, np.full_like(x, np.nan))

    lines = shapes.only(shapes.kind[shapes.path_row] == LINE)
    if len(lines.x):
        edge = edges(lines)
        edge[~Frames.at(crs, lines.x, lines.y).valid] = np.nan
        usable = np.isfinite(np.add.reduceat(edge, lines.path_start))
        usable &= np.fmax.reduceat(edge, lines.path_start) > 2 * _SHORTEST_EDGE
        lines, edge = lines.only(usable), edge[np.repeat(usable, lines.path_size)]
    if not len(lines.x):
        return lines, np.zeros(0)
    copies = np.where(edge > _SHORTEST_EDGE, np.minimum(np.ceil(edge / _LONGEST_EDGE), _MOST_SPLITS), 0)
    copies[lines.path_start + lines.path_size - 1] = 1
    lines = resampled(lines, copies.astype(np.int64))
    return lines, np.nan_to_num(edges(lines))


def _nodes(tips: np.ndarray) -> np.ndarray:
    """A number for each end, shared by those that meet. The ends of a very short piece do not meet each other."""
    unique, index = np.unique(tips.round(3), axis=0, return_inverse=True)
    index = index.ravel()
    # Only loose ends are snapped, so that a road cut into pieces shorter than JOIN does not fuse into one junction.
    pairs = cKDTree(unique).query_pairs(JOIN, output_type="ndarray")
    loose = np.bincount(index) == 1
    other = np.empty(len(unique), np.int64)
    other[index] = index[np.arange(len(index)) ^ 1]
    long = np.linalg.norm(unique - unique[other], axis=1) > JOIN
    wanted = loose[pairs].all(axis=1) | (loose & long)[pairs].any(axis=1)
    pairs = pairs[wanted & (other[pairs] != pairs[:, ::-1]).all(axis=1)]
    return chaining.components(len(unique), *pairs.T)[index]


def _text(value: Any) -> str:
    """An id as text; empty for none. 12.0 is 12, so that the type of the field does not matter."""
    if isinstance(value, (float, np.floating)):
        return "" if np.isnan(value) else str(int(value)) if float(value).is_integer() else str(value)
    return "" if value is None else str(value).strip()


def _roads(row: np.ndarray, node: np.ndarray, ids: list[str]) -> tuple[np.ndarray, list[str]]:
    """Each piece's road, and the roads' names."""
    own = [ids[feature] for feature in row.tolist()]
    leader: dict[Any, int] = {}
    same = [leader.setdefault(name or feature, piece) for piece, (name, feature) in enumerate(zip(own, row.tolist()))]
    nameless = np.array([not name for name in own])
    ends = np.flatnonzero(np.bincount(node)[node] == 2)
    joints = ends[np.argsort(node[ends], kind="stable")].reshape(-1, 2) // 2
    joints = joints[nameless[joints].all(axis=1)]
    road = chaining.components(len(own), np.r_[np.arange(len(own)), joints[:, 0]], np.r_[same, joints[:, 1]])

    names, used, number = [], set(own), 0
    for piece in np.unique(road, return_index=True)[1].tolist():
        name = own[piece]
        while not own[piece] and name in used:
            number += 1
            name = str(number) if len(used) == 1 else f"#{number}"
        names.append(name)
    return road, names


def _branches(
    stretches: list[list[int]], places: list[np.ndarray], length: np.ndarray
) -> tuple[list[list[int]], list[list[int]]]:
    """The main line, and the branches: chains that end on a vertex of a longer one. These start at that vertex."""
    if len(stretches) == 1:
        return stretches, []
    rank = np.argsort(np.argsort([-length[np.array(chain) // 2].sum() for chain in stretches], kind="stable"))
    owner = np.repeat(rank, [len(place) for place in places])
    near = cKDTree(np.concatenate(places)).query_ball_point([place[end] for place in places for end in (0, -1)], JOIN)
    joined = np.array([owner[found].min() for found in near]).reshape(-1, 2) < rank[:, None]
    main = [chain for chain, ends in zip(stretches, joined) if not ends.any()]
    branches = [
        chaining.backwards(chain) if not first or (last and chaining.against_drawing(chain, length)) else chain
        for chain, (first, last) in zip(stretches, joined)
        if first or last
    ]
    return main, branches
