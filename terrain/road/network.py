"""Makes routes of road centrelines, with a chainage in ground metres.

A road is all the pieces with one id. Without an id, it is the parts of a feature and the features that continue it
with no junction. A route is an unbroken stretch of a road. Chainage starts at 0, runs the way most of the road was
drawn, and counts a gap as its straight length. Branches follow the main line, each from its junction. So a chainage
names one place on its road. With M values the chainage is theirs instead: see `measures`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...packages import cKDTree
from ..geometry.frames import Crs, Frames
from ..geometry.shapes import LINE, Shapes
from . import chaining
from .measures import Track, by_measures, measure_unit
from .overlaps import without_overlaps
from .routes import OPEN, Findings, Routes, in_space

JOIN = 0.5  # m: ends that are nearer than this meet
BRANCH_GAP = 100.0  # m: a branch starts at the next multiple of this that is at least as far past the last chainage
_LONGEST_EDGE = 500.0  # m: longer edges are split, since a CRS's scale changes along them
_MOST_SPLITS = 1000
_SHORTEST_EDGE = 1e-6


def build_routes(
    shapes: Shapes,
    crs: Crs,
    ids: Sequence[Any] | np.ndarray | None = None,
    structures: np.ndarray | None = None,
    from_measures: bool = False,
) -> Routes:
    """`ids` and `structures` have one value per feature. Roads without an id are numbered from 1, in the layer's order.

    With `from_measures` the z of the shapes holds M values, which give the chainage.
    """
    names = [id_text(value) for value in ([None] * len(shapes) if ids is None else ids)]
    structures = np.full(len(shapes), OPEN) if structures is None else structures
    pieces = _usable_lines(shapes, crs)
    findings = Findings(skipped=int((pieces.size == 0).sum()))
    if not len(pieces.x):
        nothing = np.zeros(0, np.int64)
        return Routes(crs, np.zeros(0, object), nothing, nothing, pieces.x, pieces.y, np.zeros(0), nothing, findings)
    pieces, repeated, alongside = without_overlaps(pieces, crs, np.unique(names, return_inverse=True)[1], structures)
    findings = replace(findings, repeated=repeated, alongside=alongside)

    edge = np.nan_to_num(_edges(pieces, crs))
    network = _Network(crs, pieces, edge)
    road, names = _roads(pieces.path_row, network.node, names)
    tracks = [list(network.routes_of(chains)) for chains in network.chains_by_road(road, len(names))]
    if from_measures and (unit := measure_unit(pieces, edge)):
        measured = [by_measures(own, pieces.z * unit[1]) for own in tracks]
        unmeasured = tuple(name for name, own in zip(names, measured) if not own)
        tracks = [own or on_ground for own, on_ground in zip(measured, tracks)]
        findings = replace(findings, measure_unit=unit[0] if any(measured) else "", unmeasured=unmeasured)
    return _routes(crs, pieces, structures, names, tracks, findings)


def _routes(
    crs: Crs, pieces: Shapes, structures: np.ndarray, names: list[str], roads: list[list[Track]], findings: Findings
) -> Routes:
    """From the tracks of each road, with one vertex where two pieces meet."""
    road = np.repeat(np.arange(len(roads)), [len(tracks) for tracks in roads])
    size = np.array([len(at) for tracks in roads for at, _ in tracks])
    at, chainage = (np.concatenate(values) for values in zip(*(track for tracks in roads for track in tracks)))
    start, kept = np.cumsum(size) - size, np.diff(chainage, prepend=0) > _SHORTEST_EDGE
    kept[start] = True
    at, size = at[kept], np.add.reduceat(kept.astype(np.int64), start)
    per_vertex = pieces.x[at], pieces.y[at], chainage[kept], structures[pieces.vertex_row[at]]
    return Routes(crs, np.array(names, object)[road], road, size, *per_vertex, findings)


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

    def routes_of(self, chains: list[list[int]]) -> Iterator[Track]:
        """The vertices and chainages of one road's routes: its main line across any gaps, then its branches.

        Where two pieces meet, the vertices of both are there.
        """
        main, branches = _branches(chains, [self._place[self._vertices(chain)] for chain in chains], self._length)
        reached, last_vertex = 0.0, 0
        for index, chain in enumerate([*chaining.across_gaps(main, self._end_place, self._length), *branches]):
            at = self._vertices(chain)
            if index >= len(main):
                reached = (np.ceil(reached / BRANCH_GAP) + 1) * BRANCH_GAP
            elif index:
                reached += max(_gap(self._crs, self._pieces, last_vertex, at[0], self._place), JOIN)
            chainage = reached + np.cumsum(np.r_[0, self._edge_lengths(at)])
            reached, last_vertex = chainage[-1], at[-1]
            yield at, chainage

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


def _gap(crs: Crs, pieces: Shapes, one: int, other: int, place: np.ndarray) -> float:
    x, y = pieces.x[[one, other]], pieces.y[[one, other]]
    gap = 2 * float(np.hypot(*Frames.at(crs, x.mean(keepdims=True), y.mean(keepdims=True)).to_ground(x[1:], y[1:]))[0])
    return gap if np.isfinite(gap) else float(np.linalg.norm(place[one] - place[other]))


def _edges(lines: Shapes, crs: Crs) -> np.ndarray:
    """The ground length from each vertex to the next; 0 at a line's end."""
    x, y = lines.x[lines.following], lines.y[lines.following]
    return 2 * np.hypot(*Frames.at(crs, lines.x / 2 + x / 2, lines.y / 2 + y / 2).to_ground(x, y))


def _usable_lines(shapes: Shapes, crs: Crs) -> Shapes:
    """The lines that have a length and fit the CRS, without repeated vertices and very long edges."""
    lines = shapes.only(shapes.kind[shapes.path_row] == LINE)
    if not len(lines.x):
        return lines
    edge = _edges(lines, crs)
    edge[~Frames.at(crs, lines.x, lines.y).valid] = np.nan
    usable = np.isfinite(np.add.reduceat(edge, lines.path_start))
    usable &= np.fmax.reduceat(edge, lines.path_start) > 2 * _SHORTEST_EDGE
    lines, edge = lines.only(usable), edge[np.repeat(usable, lines.path_size)]
    return lines.with_edges_split(
        np.where(edge > _SHORTEST_EDGE, np.minimum(np.ceil(edge / _LONGEST_EDGE), _MOST_SPLITS), 0)
    )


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


def id_text(value: Any) -> str:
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
