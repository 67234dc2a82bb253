"""A road as falling blocks meet it: a ribbon of short pieces on the DEM's grid, and the arrivals on them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...kernels.trajectory import LEG, Ground, Leg
from ...packages import cKDTree
from ..geometry.frames import apply
from ..geometry.rows import Rows
from ..geometry.shapes import spans
from ..grid.cells import Scale, bilinear, neighbourhoods, to_cells
from ..grid.dem import Terrain
from ..road.routes import TUNNEL, Routes
from .energy_lines import STATION_SPACING
from .line_index import LineIndex

LEAST_FALL = 1.0  # m: a block that starts lower than this above the road has not fallen onto it
NARROWEST = 1.5  # m: a narrower road is taken as this wide, or a block could step over it
_FARTHEST_OFF_DEM = 10_000.0  # m
_BLOCKS_AT_ONCE = 2000  # each makes up to a hundred pairs of a place and a piece


@dataclass(frozen=True)
class Pieces(Rows):
    """Straight pieces of centreline, at most `STATION_SPACING` long."""

    segment: np.ndarray
    chainage: np.ndarray  # of the middle
    length: np.ndarray
    middle: np.ndarray  # (n, 2): column and row
    z: np.ndarray  # NaN where the DEM has none
    # (n, 4, 3): factors of the offset from the middle in columns and rows, and a constant. They give the metres
    # across the piece, along it, past its start and past its end. The ends are mitred, so pieces join without a gap.
    measures: np.ndarray


@dataclass(frozen=True)
class Arrivals(Rows):
    """One entry for each block and segment, as the block first entered it."""

    source: np.ndarray  # its row among the sources
    block: np.ndarray  # its number within its source
    step: np.ndarray
    segment: np.ndarray
    chainage: np.ndarray  # m
    weight: np.ndarray  # m² of face that the block stands for
    energy: np.ndarray  # kJ
    height: np.ndarray  # m above the ground

    @classmethod
    def none(cls) -> Arrivals:
        return cls(*(np.zeros(0, kind) for kind in ("i4", "i4", "i4", "i4", "f8", "f4", "f4", "f4")))

    def firsts(self) -> Arrivals:
        """Without later entries of a block into the same segment; in the order of source, block and segment."""
        order = np.lexsort((self.step, self.segment, block_keys(self.source, self.block)))
        keys = (np.diff(values[order], prepend=-1) != 0 for values in (self.source, self.block, self.segment))
        return self.take(order[np.logical_or.reduce(list(keys))])


@dataclass(frozen=True)
class Roadway:
    pieces: Pieces
    width: float  # m
    places: np.ndarray  # (n, 3): the pieces' middles in space

    @classmethod
    def along(
        cls, routes: Routes, terrain: Terrain, width: float = 0.0, segments: tuple[np.ndarray, ...] | None = None
    ) -> Roadway:
        """`segments` are the route, first and last chainage of each, in order. Without them a route is one segment.

        Tunnels are left out. A bridge or a gallery is taken to lie on the ground, open to the sky.
        """
        route, ch_from, ch_to = segments or (np.arange(len(routes)), routes.ch_from, routes.ch_to)
        count = np.maximum(np.ceil((ch_to - ch_from) / STATION_SPACING - 1e-6), 1).astype(np.int64)
        segment, within = spans(count)
        length = ((ch_to - ch_from) / count)[segment]
        chainage = ch_from[segment] + (within + 0.5) * length
        ends = [np.array(to_cells(terrain, *routes.point(route[segment], chainage + s * length))) for s in (-0.5, 0.5)]
        # Far from the DEM its scale means nothing, and no block gets there.
        size, scale = np.array([[terrain.dem.width], [terrain.dem.height]]), Scale.of(terrain.dem)
        rim = _FARTHEST_OFF_DEM / np.array(scale.sides)[:, None]
        with np.errstate(invalid="ignore"):
            middle, chord = (ends[0] + ends[1]) / 2, ends[1] - ends[0]
            near = ((middle > -rim) & (middle < size + rim)).all(axis=0) & chord.any(axis=0)
        kept = np.flatnonzero(near & (routes.structure_at(route[segment], chainage) != TUNNEL))
        middle, chord, segment = middle[:, kept], chord[:, kept], segment[kept]
        joined = (np.diff(kept) == 1) & (np.diff(route[segment]) == 0)
        z = bilinear(neighbourhoods(terrain.dem, *middle), *middle)
        measures = _measures(scale.ground(*middle), chord, joined)
        pieces = Pieces(segment.astype(np.int32), chainage[kept], length[kept], middle.T, z, measures)
        return cls(pieces, max(width, NARROWEST), scale.place(*middle))

    @cached_property
    def tree(self) -> cKDTree:
        return cKDTree(self.places)

    @property
    def reach(self) -> float:
        """The farthest that a point of a piece's ribbon lies from its middle."""
        return float(np.hypot(self.width / 2, self.width / 2 + STATION_SPACING / 2))

    def distance(self, places: np.ndarray, most: float = np.inf) -> np.ndarray:
        """From points in space to the centreline; infinite beyond `most`."""
        return self.tree.query(np.nan_to_num(places), distance_upper_bound=most)[0]

    def part(self, rows: np.ndarray) -> Roadway:
        return Roadway(self.pieces.take(rows), self.width, self.places[rows])


class ArrivalCounter:
    """Watches the legs in one window."""

    def __init__(self, road: Roadway, ground: Ground, cells_per_metre: np.ndarray, mass: float) -> None:
        self._pieces, self._half, self._mass = road.pieces, road.width / 2, mass
        self._index = LineIndex(ground, cells_per_metre, road.pieces.middle.T, road.reach)
        self._middle = np.ascontiguousarray(road.pieces.middle.T)
        self._measures = np.ascontiguousarray(road.pieces.measures.transpose(1, 2, 0))
        self._found = [Arrivals.none()]

    def watch(self, leg: Leg) -> None:
        near = self._index.blocks_near(leg)
        for first in range(0, len(near), _BLOCKS_AT_ONCE):
            self._count(leg, near[first : first + _BLOCKS_AT_ONCE])

    def arrivals(self) -> Arrivals:
        return Arrivals.joined(self._found).firsts()

    def _count(self, leg: Leg, near: np.ndarray) -> None:
        column, row = (values.T.ravel() for values in leg.place(slice(1, None), near))
        point, piece = self._index.pairs(column, row)
        offset = column[point] - self._middle[0][piece], row[point] - self._middle[1][piece]
        on = np.flatnonzero((self._measure(2, piece, *offset) >= 0) & (self._measure(3, piece, *offset) < 0))
        point, piece, offset = point[on], piece[on], (offset[0][on], offset[1][on])

        block, step = near[point // LEG], point % LEG
        along, half = self._measure(1, piece, *offset), self._pieces.length[piece] / 2
        inside = (np.abs(self._measure(0, piece, *offset)) <= self._half) & (np.abs(along) <= half + self._half)
        fallen = ~(leg.blocks["start_z"][block] < self._pieces.z[piece] + LEAST_FALL)
        on = np.flatnonzero(inside & fallen & (step < leg.taken[block]))
        segment = self._pieces.segment[piece[on]]
        on = on[(np.diff(block[on], prepend=-1) != 0) | (np.diff(segment, prepend=-1) != 0)]
        block, step, piece, blocks = block[on], step[on], piece[on], leg.blocks.take(block[on])
        self._found.append(
            Arrivals(
                *(blocks["source"].copy(), blocks["number"].copy(), (blocks["steps"] - LEG + step).astype(np.int32)),
                self._pieces.segment[piece],
                self._pieces.chainage[piece] + np.clip(along[on], -half[on], half[on]),
                blocks["weight"].copy(),
                leg.speed2[step, block] * np.float32(self._mass / 2000),
                np.maximum(leg.clearance[step, block], np.float32(0)),
            )
        )

    def _measure(self, which: int, piece: np.ndarray, columns: np.ndarray, rows: np.ndarray) -> np.ndarray:
        per_column, per_row, constant = self._measures[which]
        return per_column[piece] * columns + per_row[piece] * rows + constant[piece]


def block_keys(source: np.ndarray, block: np.ndarray) -> np.ndarray:
    """One number for each block, in the order of source and block."""
    return np.asarray(source, np.int64) * 2**32 + block


def _measures(ground: np.ndarray, chord: np.ndarray, joined: np.ndarray) -> np.ndarray:
    """See `Pieces.measures`. `joined` says whether each piece but the last is continued by the next."""
    east, north = apply(ground, *chord)
    way = (east + 1j * north) / np.hypot(east, north)
    start, end = way.copy(), way.copy()
    start[1:][joined] = end[:-1][joined] = (way[1:] + way[:-1])[joined] / 2
    measures = np.zeros((len(way), 4, 3))
    for which, (direction, at) in enumerate(((way * 1j, 0), (way, 0), (start, -0.5), (end, 0.5))):
        factors = direction.real * ground[0] + direction.imag * ground[1]
        measures[:, which, :2], measures[:, which, 2] = factors.T, -at * (factors * chord).sum(axis=0)
    return measures
