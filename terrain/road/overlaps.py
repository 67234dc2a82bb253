"""Finds the stretches of road that were drawn more than once, in either direction and with any vertices."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...packages import cKDTree
from ..geometry.frames import Crs
from ..geometry.rows import Rows
from ..geometry.shapes import Shapes, spans
from .routes import in_space

SAME_LINE = 0.5  # m between two lines that are one. It is also how near ends must be to be joined again
ALONGSIDE = 2.5  # m: lines that are nearer than a lane's width are hardly two carriageways
# A slip road runs within those distances of its main line for a way. So a stretch that is not a whole piece must be
# this long in metres, which allows for a radius of 900 and 500 m, or else lie right on the other line.
SAME_LINE_FOR, ALONGSIDE_FOR, RIGHT_ON = 30.0, 50.0, 0.02
_PARALLEL = np.cos(np.radians(20))
_EDGE_LIMITS = (1.0, 20.0)  # m: shorter edges are compared together, and longer ones than is usual in parts
_MOST_PARTS = 10_000_000


@dataclass(frozen=True)
class _Stretches(Rows):
    """Parts of pieces that lie along another line, in metres on the scale of `_scale`."""

    piece: np.ndarray
    start: np.ndarray
    end: np.ndarray
    apart: np.ndarray  # the greatest distance to that line
    same_road: np.ndarray


def without_overlaps(pieces: Shapes, crs: Crs, road: np.ndarray, precedence: np.ndarray) -> tuple[Shapes, float, float]:
    """The pieces with each stretch of a road once, the metres left out, and the metres still alongside another line.

    `road` and `precedence` are per feature. Of two lines the one with more precedence stays, and then the longer.
    """
    scale = _scale(pieces, in_space(crs, pieces.x, pieces.y))
    first, last = scale[pieces.path_start], scale[pieces.path_start + pieces.path_size - 1]
    rank = np.argsort(np.lexsort(((first - last).round(2), -precedence[pieces.path_row])))
    found = _along_earlier_lines(pieces, crs, scale, rank, road[pieces.path_row])
    repeats = _runs(found.take(found.same_road & (found.apart <= SAME_LINE)), first, last, SAME_LINE_FOR)
    repeated = float((repeats.end - repeats.start).sum())
    near = _runs(found, first, last, ALONGSIDE_FOR)
    alongside = float((near.end - near.start).sum()) - repeated
    kept = _cut_out(pieces, scale, first, last, repeats) if repeated else pieces
    return kept, repeated, alongside if alongside >= ALONGSIDE_FOR else 0.0


def _scale(pieces: Shapes, place: np.ndarray) -> np.ndarray:
    """Each vertex's distance along all pieces, laid end to end with gaps that no run bridges."""
    step = np.r_[0, np.linalg.norm(np.diff(place, axis=0), axis=1)]
    step[pieces.path_start] = 10 * ALONGSIDE
    return np.cumsum(step)


def _along_earlier_lines(pieces: Shapes, crs: Crs, scale: np.ndarray, rank: np.ndarray, road: np.ndarray) -> _Stretches:
    """Where edges run along an edge of a piece of lower rank, or an earlier one of their own."""
    length = scale[pieces.following] - scale
    shortest = _EDGE_LIMITS[0]
    usual = np.clip(np.median(length[length > 0]), 2 * shortest, _EDGE_LIMITS[1])
    longest = max(float(usual), length.sum() / _MOST_PARTS)
    kept = (length >= shortest) | (np.diff(scale // shortest, prepend=-1) > 0)
    parts = replace(pieces, z=scale).with_edges_split(kept * np.maximum(np.ceil(length / longest), 1))
    place = in_space(crs, parts.x, parts.y)
    edges = np.flatnonzero(np.linalg.norm(place[parts.following] - place, axis=1) > 0)
    piece, at = spans(parts.path_size)[0][edges], parts.z[edges]
    start, way = place[edges], place[edges + 1] - place[edges]
    size = np.linalg.norm(way, axis=1)

    one, other = cKDTree(start + way / 2).query_pairs(longest + ALONGSIDE, output_type="ndarray").T
    onward = (piece[one] == piece[other]) & (np.einsum("ij,ij->i", way[one], way[other]) > 0)
    onward &= np.abs(at[one] - at[other]) < 2 * (longest + ALONGSIDE)  # most pairs just follow each other
    one, other = one[~onward], other[~onward]
    swap = rank[piece[one]] > rank[piece[other]]
    own, earlier = np.where(swap, one, other), np.where(swap, other, one)

    low, high, apart = _shadows(way[own], start[earlier] - start[own], way[earlier])
    found = _Stretches(piece[own], at[own] + low, at[own] + high, apart, road[piece[own]] == road[piece[earlier]])
    return found.take((high > low + np.minimum(RIGHT_ON, size[own] / 2)) & (apart <= ALONGSIDE))


def _shadows(way: np.ndarray, other_start: np.ndarray, other_way: np.ndarray) -> tuple[np.ndarray, ...]:
    """From where to where along edges that start at the origin other edges lie beside them, and how far off at most.

    That distance is infinite for edges that are not parallel.
    """
    length = np.linalg.norm(way, axis=1)
    unit = way / length[:, None]
    start, run = (np.einsum("ij,ij->i", unit, vector) for vector in (other_start, other_way))
    parallel = np.abs(run) >= _PARALLEL * np.linalg.norm(other_way, axis=1)
    ends = np.clip(np.sort([start, start + run], axis=0), 0, length)
    share = (ends - start) / np.where(parallel, run, 1)
    apart = np.linalg.norm(other_start + share[..., None] * other_way - ends[..., None] * unit, axis=2).max(axis=0)
    return ends[0], ends[1], np.where(parallel, apart, np.inf)


def _runs(found: _Stretches, first: np.ndarray, last: np.ndarray, shortest: float) -> _Stretches:
    """Stretches that touch as one, where that is long enough to count. `first` and `last` are the pieces' ends."""
    if not len(found.start):
        return found
    found = found.take(np.argsort(found.start))
    new = np.flatnonzero(np.r_[True, found.start[1:] > np.maximum.accumulate(found.end)[:-1] + 2 * SAME_LINE])
    runs = replace(
        found.take(new), end=np.maximum.reduceat(found.end, new), apart=np.maximum.reduceat(found.apart, new)
    )
    first, last, length = first[runs.piece], last[runs.piece], runs.end - runs.start
    slack = np.minimum(SAME_LINE, (last - first) / 10)
    from_start, to_end = runs.start <= first + slack, runs.end >= last - slack
    runs = replace(runs, start=np.where(from_start, first, runs.start), end=np.where(to_end, last, runs.end))
    return runs.take((from_start & to_end) | (length >= shortest) | ((runs.apart <= RIGHT_ON) & (length > SAME_LINE)))


def _cut_out(pieces: Shapes, scale: np.ndarray, first: np.ndarray, last: np.ndarray, gaps: _Stretches) -> Shapes:
    start, end = np.sort(np.r_[first, gaps.end]), np.sort(np.r_[last, gaps.start])
    start, end = start[end > start], end[end > start]
    # A vertex right beside a cut would leave an edge too short to have a direction.
    margin = np.minimum(RIGHT_ON, (end - start) / 4)
    before, after = np.searchsorted(scale, start + margin) - 1, np.searchsorted(scale, end - margin)
    size = after - before + 1
    path, within = spans(size)
    at = np.select([within == 0, within == size[path] - 1], [start[path], end[path]], scale[before[path] + within])
    x, y, z = (np.interp(at, scale, values) for values in (pieces.x, pieces.y, pieces.z))
    return Shapes(pieces.kind, pieces.vertex_row[before], size, np.zeros(len(size), bool), x, y, z)
