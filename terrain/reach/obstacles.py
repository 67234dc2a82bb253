"""What takes energy from a block on its way: barriers and trees. Their shapes are in the DEM's columns and rows."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...kernels.trajectory import LONGEST_STEP, Ground, Leg, Strikes, uniform
from ..geometry.frames import apply
from ..geometry.outlines import runs_inside
from ..geometry.rows import Rows
from ..geometry.shapes import Shapes, spans
from ..grid.cells import Scale
from .line_index import LineIndex

PANEL = 4.0  # m: barriers are cut into pieces no longer than this
BARRIER_REACH = PANEL / 2 + LONGEST_STEP
# The most that a stem absorbs is 38.7·(diameter in cm)^2.31 J, after Dorren and Berger (2005).
TREE_JOULES, TREE_EXPONENT = 38.7, 2.31
TREE_HEIGHT = 30.0  # m: a block that flies higher, off a cliff, is above the trees
_HECTARE = 10_000.0
_MOST_PANELS = 25_000  # of one edge


@dataclass(frozen=True)
class Barriers(Rows):
    start: np.ndarray  # (n, 2): column and row
    end: np.ndarray
    height: np.ndarray  # m
    capacity: np.ndarray  # kJ

    @classmethod
    def along(cls, lines: Shapes, height: np.ndarray, capacity: np.ndarray, scale: Scale) -> Barriers:
        start = np.column_stack([lines.x, lines.y])
        chord = start[lines.following] - start
        length = np.nan_to_num(np.hypot(*apply(scale.ground(*(start + chord / 2).T), *chord.T)))
        count = np.minimum(np.ceil(length / PANEL), _MOST_PANELS).astype(np.int64)
        edge, within = spans(count)
        first, last = (start[edge] + chord[edge] * ((within + side) / count[edge])[:, None] for side in (0, 1))
        return cls(first, last, height[lines.vertex_row[edge]], capacity[lines.vertex_row[edge]])

    @property
    def middles(self) -> np.ndarray:
        return (self.start + self.end).T / 2


@dataclass(frozen=True)
class Forest:
    """Where stands overlap, the later one holds."""

    stands: Shapes
    stems: np.ndarray  # per hectare
    diameter: np.ndarray  # m

    @cached_property
    def bounds(self) -> tuple[tuple[np.ndarray, np.ndarray], ...]:
        return self.stands.bounds(self.stands.x), self.stands.bounds(self.stands.y)

    def part(self, rows: np.ndarray) -> Forest:
        return Forest(self.stands.take(rows), self.stems[rows], self.diameter[rows])


class BarrierStrikes:
    """An obstacle for `advance`. A barrier catches a block that crosses it wholly below its top."""

    def __init__(self, barriers: Barriers, ground: Ground, cells_per_metre: np.ndarray, radius: float) -> None:
        self._barriers, self._radius = barriers, radius
        self._index = LineIndex(ground, cells_per_metre, barriers.middles, BARRIER_REACH)

    def __call__(self, leg: Leg) -> Strikes | None:
        near = self._index.blocks_near(leg)
        return partial(self._strikes, leg, near) if len(near) else None

    def _strikes(self, leg: Leg, near: np.ndarray, step: int) -> tuple[np.ndarray, np.ndarray]:
        point, panel = self._index.pairs(*leg.place(step, near))
        if not len(point):
            return point, np.zeros(0)
        block, start, end = near[point], self._barriers.start[panel].T, self._barriers.end[panel].T
        old, new = np.array(leg.place(step, block)), np.array(leg.place(step + 1, block))
        before, after = _side(start, end, old), _side(start, end, new)
        between = (_side(old, new, start) > 0) != (_side(old, new, end) > 0)
        crossed = np.flatnonzero(((before > 0) != (after > 0)) & between)
        block, panel, share = block[crossed], panel[crossed], before[crossed] / (before - after)[crossed]
        z = leg.z[step, block] + share * (leg.z[step + 1, block] - leg.z[step, block])
        clearance = z - leg.ground.height(*(old[:, crossed] + share * (new - old)[:, crossed]))
        caught = np.maximum(clearance, 0) + self._radius < self._barriers.height[panel]
        # Of several in one step only the strongest counts, so that a line drawn twice is not twice as strong.
        struck, which = np.unique(block[caught], return_inverse=True)
        joules = np.zeros(len(struck))
        np.maximum.at(joules, which, 1000 * self._barriers.capacity[panel[caught]])
        return struck, joules


class TreeStrikes:
    """An obstacle for `advance`. A cell is wooded if its centre is in a stand."""

    def __init__(self, forest: Forest, ground: Ground, radius: float) -> None:
        height, width = ground.heights.shape
        stand = np.zeros((height, width), np.int32)
        number, row, first, last = runs_inside(forest.stands, ground.row, ground.row + height)
        first, last = (np.clip(column - ground.column, 0, width) for column in (first, last))
        for own, line, left, right in np.array([number + 1, row - ground.row, first, last], np.int64).T.tolist():
            stand[line, left:right] = own
        self._stand = stand.ravel()
        self._hits_per_metre = np.r_[0, forest.stems * (forest.diameter + 2 * radius) / _HECTARE]
        self._joules = np.r_[0, TREE_JOULES * (100 * forest.diameter) ** TREE_EXPONENT]

    def __call__(self, leg: Leg) -> Strikes:
        return partial(self._strikes, leg)

    def _strikes(self, leg: Leg, step: int) -> tuple[np.ndarray, np.ndarray]:
        stand = self._stand.take(leg.nearest_cell(step + 1), mode="clip")
        block = ((stand > 0) & (leg.clearance[step] < TREE_HEIGHT)).nonzero()[0]
        columns, rows = (values[step + 1][block] - values[step][block] for values in (leg.x, leg.y))
        length = leg.plan_length(columns, rows, block)
        chance, draw = self._hits_per_metre[stand[block]] * length, uniform(leg.dice[block] + np.uint64(step))
        hit = (draw < chance).nonzero()[0]
        # Given a hit, the draw is uniform below the chance, and so serves for the share as well.
        return block[hit], self._joules[stand[block[hit]]] * draw[hit] / np.minimum(chance[hit], 1)


def _side(start: np.ndarray, end: np.ndarray, point: np.ndarray) -> np.ndarray:
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])
