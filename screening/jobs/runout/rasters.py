"""The rasters of a runout, a tile at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from ....terrain.reach.passes import TILE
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

    0 means that nothing passes. `empty` means that nothing was computed: where the DEM has nodata, and with `within`
    farther than that many metres from the road, unless a block got there. Tiles that are wholly so far are left out.
    """
    dem, passed = runout.terrain.dem, set(runout.grid)
    for row in range(0, dem.height, TILE):
        columns = np.arange(0, dem.width, TILE)
        near = _near_road(runout, columns + TILE / 2, np.full(len(columns), row + TILE / 2), within, TILE)
        for column, is_near in zip(columns.tolist(), near):
            key = (row // TILE, column // TILE)
            if is_near or key in passed:
                values = _tile(runout, name, column, row, runout.grid.tile(key), within)
                values[np.isnan(values)] = empty
                yield column, row, values
        progress(min(row + TILE, dem.height) / dem.height)


def _tile(
    runout: Runout, name: str, column: int, row: int, sums: np.ndarray | None, within: float | None
) -> np.ndarray:
    dem = runout.terrain.dem
    width, height = min(TILE, dem.width - column), min(TILE, dem.height - row)
    values = np.zeros((height, width), np.float32)
    if sums is not None:
        passes, *weighted = sums[:, :height, :width]
        if name == "passes":
            values[:] = passes
        else:
            np.divide(weighted[0] * np.float32(runout.settings.mass / 2000), passes, out=values, where=passes > 0)
    if within is not None:
        middles = np.meshgrid(*(first + np.arange(_SPOT / 2, TILE, _SPOT) for first in (column, row)))
        near = _near_road(runout, middles[0].ravel(), middles[1].ravel(), within, 0).reshape(middles[0].shape)
        values[~near.repeat(_SPOT, axis=0).repeat(_SPOT, axis=1)[:height, :width] & (values == 0)] = np.nan
    values[np.isnan(dem.read(column, row, width, height))] = np.nan
    return values


def _near_road(runout: Runout, column: np.ndarray, row: np.ndarray, within: float | None, spare: int) -> np.ndarray:
    road, scale = runout.release.road, runout.release.scale
    if within is None or road is None:
        return np.ones(len(column), bool)
    return np.isfinite(road.distance(scale.place(column, row), within + spare * scale.cell))
