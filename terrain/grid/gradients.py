"""The gradient of a whole DEM, a tile at a time, in ground metres and from true north."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..geometry.frames import Frames
from .dem import Dem, Sites, Terrain

TILE = 512  # cells; a multiple of every block

# Scale and north are those at the middle of a block of cells. Across 1 km north turns by about 0.01°.
_BLOCK_METRES = 1000.0
_BLOCKS = (128, 64, 32, 16, 8)  # cells


@dataclass(frozen=True)
class Gradients:
    """Of the tile that starts at `column` and `row`. NaN where any of the nine cells is missing."""

    column: int
    row: int
    east: np.ndarray
    north: np.ndarray


def cell_size(dem: Dem) -> float:
    """The longer side of the middle cell in metres; NaN if the DEM does not lie where its CRS holds."""
    return float(_sites(dem, np.array([dem.width / 2]), np.array([dem.height / 2])).cell[0])


def gradients(dem: Dem) -> Iterator[Gradients]:
    """By Horn's weights on three by three cells. Tiles are read with a rim, so they join without seams."""
    cell = cell_size(dem)
    block = next((block for block in _BLOCKS if block * cell <= _BLOCK_METRES), _BLOCKS[-1])
    for row in range(0, dem.height, TILE):
        for column in range(0, dem.width, TILE):
            width, height = min(TILE, dem.width - column), min(TILE, dem.height - row)
            per_column, per_row = horn(dem.read(column - 1, row - 1, width + 2, height + 2))
            columns, rows = np.meshgrid(_middles(column, width, block), _middles(row, height, block))
            matrix = _sites(dem, columns.ravel(), rows.ravel()).matrix.astype(np.float32)
            matrix = matrix.reshape(2, 2, *rows.shape).repeat(block, axis=3).repeat(block, axis=2)
            east, north = per_column * matrix[0, :, :height, :width] + per_row * matrix[1, :, :height, :width]
            yield Gradients(column, row, east, north)


def horn(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The rise per column and per row of all but the outer cells. One or both are NaN beside nodata."""
    across, down = z[:, 2:] - z[:, :-2], z[2:] - z[:-2]
    per_column = (across[:-2] + 2 * across[1:-1] + across[2:]) / 8
    per_row = (down[:, :-2] + 2 * down[:, 1:-1] + down[:, 2:]) / 8
    per_column[np.isnan(z[1:-1, 1:-1])] = np.nan
    return per_column, per_row


def _middles(first: int, size: int, block: int) -> np.ndarray:
    starts = np.arange(0, size, block)
    return first + (starts + np.minimum(starts + block, size)) / 2


def _sites(dem: Dem, column: np.ndarray, row: np.ndarray) -> Sites:
    west, x_per_column, x_per_row, north, y_per_column, y_per_row = dem.geotransform
    x, y = west + column * x_per_column + row * x_per_row, north + column * y_per_column + row * y_per_row
    return Terrain(dem).sites(Frames.at(dem.crs, x, y))
