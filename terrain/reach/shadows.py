"""The ground that lost blocks might have gone on to reach, had the DEM no gap."""

from __future__ import annotations

import math

import numpy as np

from ...packages import cKDTree
from ..geometry.frames import apply
from ..grid.cells import Scale
from .trajectories import Exits

SHADOW_ANGLE = 22.0  # degrees: the line under which the farthest 1% of blocks stop below cliffs
SHADOW_LENGTH = 300.0  # m
SHADOW_SPREAD = 45.0  # degrees to either side of a block's last direction

_SQUARE = 10.0  # m: the ground is tested in squares of about this size
# Of the blocks lost in one square of this many metres and one of so many directions, the highest stands for all.
_THINNING, _SECTORS = 25.0, 12
_EXITS_AT_ONCE = 32


class Shadows:
    def __init__(self, exits: Exits, scale: Scale) -> None:
        # A power of two, so that squares fit tiles.
        self._scale, self._cells = scale, 2 ** max(round(np.log2(_SQUARE / scale.cell)), 0)
        east, north = apply(scale.ground(exits.column, exits.row), exits.column_rate, exits.row_rate)
        direction = np.arctan2(north, east)
        across, down = _THINNING / np.array(scale.sides)
        keys = np.floor([direction / (2 * np.pi) * _SECTORS, exits.column / across, exits.row / down])
        order = np.lexsort((-exits.z, *keys))
        kept = order[np.diff(keys[:, order], axis=1, prepend=np.inf).any(axis=0)]
        self._exits, self._direction = exits.take(kept), direction[kept]
        self._tree = cKDTree(np.nan_to_num(scale.place(self._exits.column, self._exits.row)))

    def cover(self, column: int, row: int, heights: np.ndarray) -> np.ndarray:
        """Which cells of a tile lie in a shadow. Those whose height is NaN are not tested."""
        height, width = heights.shape
        middle = np.array([column + width / 2]), np.array([row + height / 2])
        reach = SHADOW_LENGTH + max(height, width) * self._scale.cell
        near = np.array(self._tree.query_ball_point(np.nan_to_num(self._scale.place(*middle)[0]), reach), np.intp)
        if not len(near):
            return np.zeros(heights.shape, bool)
        rows, columns = (np.arange(0, size, self._cells) for size in heights.shape)
        lowest = np.fmin.reduceat(np.fmin.reduceat(heights, rows, axis=0), columns, axis=1)
        down, across = np.nonzero(np.isfinite(lowest))
        ground, centre = self._scale.ground(*middle)[:, :, 0], (self._cells - 1) / 2
        squares = np.array(apply(ground, columns[across] + centre, rows[down] + centre), np.float32)
        exits, direction = self._exits.take(near), self._direction[near]
        lost = np.array([*apply(ground, exits.column - column, exits.row - row), exits.z, direction], np.float32)

        line = np.full(lowest.shape, -np.inf)
        for first in range(0, len(near), _EXITS_AT_ONCE):
            highest = _highest_line(squares, lost[:, first : first + _EXITS_AT_ONCE, None])
            line[down, across] = np.maximum(line[down, across], highest)
        with np.errstate(invalid="ignore"):
            return heights <= line.repeat(self._cells, axis=0).repeat(self._cells, axis=1)[:height, :width]


def _highest_line(squares: np.ndarray, lost: np.ndarray) -> np.ndarray:
    """Over each square (east, north), from any of some blocks (east, north, z, direction)."""
    east, north = squares[0] - lost[0], squares[1] - lost[1]
    distance = np.sqrt(east * east + north * north)
    onward = east * np.cos(lost[3]) + north * np.sin(lost[3]) + _THINNING / 2  # for the blocks that it stands for
    ahead = onward >= distance * math.cos(math.radians(SHADOW_SPREAD))
    line = lost[2] - distance * math.tan(math.radians(SHADOW_ANGLE))
    return np.where(ahead & (distance <= SHADOW_LENGTH), line, -np.inf).max(axis=0)
