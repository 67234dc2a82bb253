"""The rasters of a runout, a tile at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ....terrain.reach.passes import TILE
from ....terrain.reach.shadows import Shadows
from .job import Runout

_SPOT = 8  # cells across the squares for which the distance from the road is taken


def raster_tiles(
    runout: Runout,
    name: str,
    within: float | None = None,
    progress: Callable[[float], None] = lambda share: None,
    empty: float = np.nan,
) -> Iterator[tuple[int, int, np.ndarray]]:
    """The first column, first row and float32 values of tiles of `passes` or `energy` (kJ), row by row.

    0 means that nothing passes. `empty` means that it is not known: on nodata, and unless a block got there, ahead of
    blocks that were lost, and with `within` farther than that many metres from the road. Tiles that are wholly so far
    are left out.
    """
    dem, passed = runout.terrain.dem, set(runout.grid)
    shadows = Shadows(runout.record.lost, runout.release.scale)
    for row in range(0, dem.height, TILE):
        columns = np.arange(0, dem.width, TILE)
        near = _near_road(runout, columns + TILE / 2, np.full(len(columns), row + TILE / 2), within, TILE)
        for column, is_near in zip(columns.tolist(), near):
            key = (row // TILE, column // TILE)
            if is_near or key in passed:
                heights = dem.read(column, row, min(TILE, dem.width - column), min(TILE, dem.height - row))
                values = _values(runout, name, runout.grid.tile(key))[: heights.shape[0], : heights.shape[1]]
                unreached = values == 0
                unknown = shadows.cover(column, row, np.where(unreached, heights, np.nan)) | np.isnan(heights)
                unknown |= unreached & _too_far(runout, column, row, heights.shape, within)
                yield column, row, np.where(unknown, np.float32(empty), values)
        progress(min(row + TILE, dem.height) / dem.height)


def _values(runout: Runout, name: str, sums: np.ndarray | None) -> np.ndarray:
    values = np.zeros((TILE, TILE), np.float32)
    if sums is None:
        return values
    if name == "passes":
        return sums[0]
    return np.divide(sums[1] * np.float32(runout.settings.mass / 2000), sums[0], out=values, where=sums[0] > 0)


def _too_far(runout: Runout, column: int, row: int, shape: tuple[int, ...], within: float | None) -> np.ndarray:
    middles = np.meshgrid(*(first + np.arange(_SPOT / 2, TILE, _SPOT) for first in (column, row)))
    near = _near_road(runout, middles[0].ravel(), middles[1].ravel(), within, 0).reshape(middles[0].shape)
    return ~near.repeat(_SPOT, axis=0).repeat(_SPOT, axis=1)[: shape[0], : shape[1]]


def _near_road(runout: Runout, column: np.ndarray, row: np.ndarray, within: float | None, spare: int) -> np.ndarray:
    road, scale = runout.release.road, runout.release.scale
    if within is None or road is None:
        return np.ones(len(column), bool)
    return np.isfinite(road.distance(scale.place(column, row), within + spare * scale.cell))
