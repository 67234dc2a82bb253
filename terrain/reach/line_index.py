"""Finds the short pieces of a line that lie near points, in a window of a DEM."""

from __future__ import annotations

import numpy as np

from ...kernels.trajectory import LEG_REACH, Ground, Leg
from ..geometry.shapes import spans

_SMALLEST_BIN, _MOST_BINS = 2.0, 16  # m, and bins across a cell


class LineIndex:
    """Pieces are known by their middles. What lies within `reach` metres of one is found, and a little more."""

    def __init__(self, ground: Ground, cells_per_metre: np.ndarray, middles: np.ndarray, reach: float) -> None:
        self._fine = _Bins(ground, cells_per_metre, middles, reach)
        self._coarse = _Bins(ground, cells_per_metre, middles, reach + LEG_REACH)

    def blocks_near(self, leg: Leg) -> np.ndarray:
        """Those that could get to a piece within their leg."""
        return self._coarse.count.take(self._coarse.bin(leg.column, leg.row), mode="clip").nonzero()[0]

    def pairs(self, column: np.ndarray, row: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """A point and a piece for each pair, in the order of the points and then of the pieces."""
        bins = self._fine.bin(column, row)
        count = self._fine.count.take(bins, mode="clip")
        near = count.nonzero()[0]
        point, within = spans(count[near])
        return near[point], self._fine.pieces[self._fine.first[bins[near]][point] + within]


class _Bins:
    def __init__(self, ground: Ground, cells_per_metre: np.ndarray, middles: np.ndarray, reach: float) -> None:
        self._size = np.maximum(cells_per_metre * max(reach / 4, _SMALLEST_BIN), 1 / _MOST_BINS)
        self._corner = np.array([ground.column, ground.row])
        shape = (np.array(ground.heights.shape[::-1]) / self._size).astype(np.intp) + 1
        self._pitch = shape[0]
        # A leg's blocks are asked for by the corner of their cell, hence one cell more.
        half = (cells_per_metre * reach + (reach > LEG_REACH))[:, None]
        low, high = ((middles - self._corner[:, None] + side) / self._size[:, None] for side in (-half, half))
        low, high = np.maximum(np.floor(low), 0), np.minimum(np.floor(high) + 1, shape[:, None])
        low, extent = low.astype(np.intp), np.maximum(high - low, 0).astype(np.intp)
        piece, within = spans(extent.prod(axis=0))
        down, across = np.divmod(within, extent[0][piece])
        bins = (low[1][piece] + down) * self._pitch + low[0][piece] + across
        self.pieces = piece[np.argsort(bins, kind="stable")]
        self.count = np.bincount(bins, minlength=shape.prod()).astype(np.int32)
        self.first = np.cumsum(self.count, dtype=np.int32) - self.count

    def bin(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        across, down = (column - self._corner[0]) / self._size[0], (row - self._corner[1]) / self._size[1]
        return down.astype(np.intp) * self._pitch + across.astype(np.intp)


def in_window(ground: Ground, cells_per_metre: np.ndarray, middles: np.ndarray, reach: float) -> np.ndarray:
    """Which of the points (2, n) lie in a window, or within `reach` metres of it."""
    corner, half = np.array([[ground.column], [ground.row]]), (cells_per_metre * reach)[:, None]
    size = np.array(ground.heights.shape[::-1])[:, None]
    return np.flatnonzero(((middles >= corner - half) & (middles <= corner + size + half)).all(axis=0))
