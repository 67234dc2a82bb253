"""Tells what fills a DEM's collar or missing tiles, 0 or a number such as -99, from the sea and from a low plain.

A fill ends in a wall: the cells next to it are far above it. A shore does not.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...packages import ndimage

FILL_WALL = 200.0  # m: no shore has a median step of this height from one cell to the next
DOUBTFUL_WALL = 30.0  # m: a sea cliff may have, so such cells stay heights, with a warning
_HIGHEST_MARKER = -0.3  # m: -1 is a marker in feet too
_TILE = 256  # cells across the squares for which the look outwards is remembered


class Fills:
    """`read` gives a window of the raster in metres, by column, row, width and height."""

    def __init__(self, width: int, height: int, read: Callable[[int, int, int, int], np.ndarray]) -> None:
        self._size, self._read = (width, height), read
        self._walls: dict[tuple[int, int, float], float] = {}
        self.doubtful = (0.0, 0.0)  # the highest wall that was seen beside cells that were kept, and their level

    def blank(self, cells: np.ndarray, column: int, row: int) -> None:
        """Set the fills in a window to NaN. A negative one is lower than any ground there."""
        lowest = np.fmin.reduce(cells, axis=None)
        if lowest <= _HIGHEST_MARKER:
            self._blank_level(cells, column, row, lowest)
        if lowest <= 0:
            self._blank_level(cells, column, row, np.float32(0))

    def _blank_level(self, cells: np.ndarray, column: int, row: int, level: np.float32) -> None:
        at_level = cells == level
        if not at_level.any():
            return
        above = cells - level
        if not (np.abs(above) > 0).any():  # nothing but this level and nodata: its edge lies further out
            down, across = np.unravel_index(at_level.argmax(), at_level.shape)
            wall = self._wall_around(column + int(across), row + int(down), level)
            cells[self._is_fill(np.array([wall]), level)[0] & at_level] = np.nan
        elif (above > DOUBTFUL_WALL).any():
            patch, count = ndimage.label(at_level)
            cells[np.r_[False, self._is_fill(_walls(above, patch, count), level)][patch]] = np.nan

    def _is_fill(self, wall: np.ndarray, level: np.float32) -> np.ndarray:
        doubtful = wall[(wall > DOUBTFUL_WALL) & (wall <= FILL_WALL)]
        self.doubtful = max(self.doubtful, (float(doubtful.max(initial=0)), float(level)))
        return wall > FILL_WALL

    def _wall_around(self, column: int, row: int, level: np.float32) -> float:
        """The median of the first heights above `level` in four directions from a cell; 0 if there are none."""
        tile = (column // _TILE, row // _TILE, float(level))
        if tile not in self._walls:
            found = [self._first_height([column, row], axis, way, level) for axis in (0, 1) for way in (-1, 1)]
            heights = [height for height in found if height is not None]
            self._walls[tile] = float(np.median(heights)) if heights else 0.0
        return self._walls[tile]

    def _first_height(self, place: list[int], axis: int, way: int, level: np.float32) -> float | None:
        at, length = place[axis], _TILE
        while 0 <= at < self._size[axis]:
            end = int(np.clip(at + way * length, -1, self._size[axis]))
            place[axis], size = min(at, end - way), [1, 1]
            size[axis] = abs(end - at)
            line = self._read(place[0], place[1], size[0], size[1]).ravel()[::way] - level
            heights = line[np.abs(line) > 0]
            if len(heights):
                return float(heights[0])
            at, length = end, 2 * length
        return None


def _walls(cells: np.ndarray, patch: np.ndarray, count: int) -> np.ndarray:
    """The median height beside each patch of zeros, numbered from 1. With only nodata there, that of all."""
    beside = ndimage.grey_dilation(patch, footprint=ndimage.generate_binary_structure(2, 1))
    rim = (beside > 0) & (np.abs(cells) > 0)
    heights, owner = cells[rim], beside[rim] - 1
    if not len(heights):
        return np.full(count, np.nanmin(np.where(cells == 0, np.nan, cells)))
    size = np.bincount(owner, minlength=count)
    middle = np.minimum(np.cumsum(size) - size + (size - 1) // 2, len(heights) - 1)
    return np.where(size > 0, heights[np.lexsort((heights, owner))][middle], np.median(heights))
