"""A whole DEM in its own columns and rows, and what they measure on the ground. Whole numbers are cell centres."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..geometry.frames import Frames, apply, inverse
from ..geometry.geocentric import positions
from .dem import Dem, Terrain

_NODE_SPACING = 1000.0  # m: between nodes this far apart, scale and north are linear to 1e-8
_MOST_NODES = 128  # along a side
_TILE = 256  # scattered cells in one tile of this many share a read


@dataclass(frozen=True)
class Scale:
    """The size and direction of the cells all over a DEM, interpolated in a lattice. It holds only arrays."""

    spacing: tuple[float, float]  # columns and rows between nodes
    steps: np.ndarray  # (2, 2, rows, columns): a column and a row as metres east and north
    places: np.ndarray  # (3, rows, columns): positions in space
    sides: tuple[float, float]  # m from column to column and from row to row, at the middle of the DEM

    @classmethod
    def of(cls, dem: Dem) -> Scale:
        """`sides` are NaN if the DEM does not lie where its CRS holds."""
        middle = _steps(dem, np.array([dem.width / 2]), np.array([dem.height / 2]))
        sides, size = np.hypot(*middle)[:, 0], np.array([dem.width, dem.height])
        count = np.clip(np.nan_to_num(np.ceil(size * sides / _NODE_SPACING)), 1, _MOST_NODES).astype(int)
        column, row = np.meshgrid(*(np.linspace(0, cells, parts + 1) for cells, parts in zip(size, count)))
        steps = _steps(dem, column.ravel(), row.ravel()).reshape(2, 2, *row.shape)
        places = positions(dem.crs, *to_map(dem, column.ravel(), row.ravel())).T.reshape(3, *row.shape)
        return cls((size[0] / count[0], size[1] / count[1]), steps, places, (float(sides[0]), float(sides[1])))

    @property
    def cell(self) -> float:
        """The longer side of the middle cell, in metres."""
        return max(self.sides)

    def ground(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        """Matrices (2, 2, points) from offsets in columns and rows to metres east and north."""
        return self._between(self.steps, column, row)

    def place(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        """Points (n, 3) whose distances are ground metres."""
        return self._between(self.places, column, row).T

    def cells_in(self, metres: float, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        """The most columns and the most rows that a distance spans at any of some points."""
        per_metre = inverse(self.ground(column, row))
        return metres * np.fmax.reduce(np.hypot(per_metre[:, 0], per_metre[:, 1]), axis=1, initial=0)

    def _between(self, nodes: np.ndarray, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        rows, columns = nodes.shape[-2:]
        across, down = column / self.spacing[0], row / self.spacing[1]
        left, top = np.clip(np.floor(across), 0, columns - 2), np.clip(np.floor(down), 0, rows - 2)
        at, flat = (top * columns + left).astype(np.intp), nodes.reshape(*nodes.shape[:-2], -1)
        upper, right, lower, far = (flat.take(at + step, axis=-1, mode="clip") for step in (0, 1, columns, columns + 1))
        upper += (across - left) * (right - upper)
        lower += (across - left) * (far - lower)
        return upper + (down - top) * (lower - upper)


def to_map(dem: Dem, column: np.ndarray, row: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Coordinates in the DEM's CRS."""
    west, x_per_column, x_per_row, north, y_per_column, y_per_row = dem.geotransform
    column, row = column + 0.5, row + 0.5
    return west + column * x_per_column + row * x_per_row, north + column * y_per_column + row * y_per_row


def to_layer(terrain: Terrain, column: np.ndarray, row: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    x, y = to_map(terrain.dem, column, row)
    if terrain.to_dem is None or not len(x):
        return x, y
    if terrain.from_dem is None:
        raise ValueError("The terrain has no way back from the DEM's CRS.")
    return terrain.from_dem(x, y)


def to_cells(terrain: Terrain, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From the layer's CRS; not finite where the transform fails."""
    if terrain.to_dem is not None and len(x):
        x, y = terrain.to_dem(x, y)
    west, *x_step, north, y_per_column, y_per_row = terrain.dem.geotransform
    with np.errstate(invalid="ignore", over="ignore"):
        column, row = apply(inverse(np.array([x_step, [y_per_column, y_per_row]])), x - west, y - north)
    return column - 0.5, row - 0.5


def by_tile(column: np.ndarray, row: np.ndarray, size: int) -> Iterator[tuple[tuple[int, int], np.ndarray]]:
    """The row and column of each tile that holds some of the points, and which they are."""
    across, down = (np.floor(values / size).astype(np.int64) for values in (column, row))
    key = down * 2**32 + across
    order = np.argsort(key, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(key[order])) + 1) if len(order) else ():
        yield (int(down[members[0]]), int(across[members[0]])), members


def neighbourhoods(dem: Dem, column: np.ndarray, row: np.ndarray) -> np.ndarray:
    """The heights (3, 3, points) of the cells under some points and round them, by row and column."""
    column, row = np.floor(column + 0.5), np.floor(row + 0.5)
    heights = np.full((9, len(column)), np.nan, np.float32)
    on_dem = np.flatnonzero((column >= 0) & (column < dem.width) & (row >= 0) & (row < dem.height))
    for _, members in by_tile(column[on_dem], row[on_dem], _TILE):
        at = on_dem[members]
        across, down = column[at].astype(np.intp), row[at].astype(np.intp)
        left, top, width = int(across.min()), int(down.min()), int(np.ptp(across)) + 3
        window = dem.read(left - 1, top - 1, width, int(np.ptp(down)) + 3)
        offsets = (np.arange(3)[:, None] * width + np.arange(3)).reshape(9, 1)
        heights[:, at] = window.take((down - top) * width + (across - left) + offsets)
    return heights.reshape(3, 3, -1)


def bilinear(around: np.ndarray, column: np.ndarray, row: np.ndarray) -> np.ndarray:
    """The ground at points, from their `neighbourhoods`. Beside nodata it is the height of the point's own cell."""
    across, down = column - np.floor(column + 0.5), row - np.floor(row + 0.5)
    beside = np.where(across < 0, around[:, 0], around[:, 2])
    rows = around[:, 1] + np.abs(across) * (beside - around[:, 1])
    height = rows[1] + np.abs(down) * (np.where(down < 0, rows[0], rows[2]) - rows[1])
    return np.where(np.isnan(height), around[1, 1], height)


def _steps(dem: Dem, column: np.ndarray, row: np.ndarray) -> np.ndarray:
    return inverse(Terrain(dem).sites(Frames.at(dem.crs, *to_map(dem, column, row))).matrix)
