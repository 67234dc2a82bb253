"""The DEM as the terrain code sees it: a grid that is read in windows, and sampled in local frames."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Callable

import numpy as np

from ..geometry.frames import Crs, Frames, Transform, apply, derivatives, inverse
from .fills import Fills

# No land lies outside these heights, so -9999, -32768, 9999 and their like are nodata even where not declared.
LOWEST_GROUND, HIGHEST_GROUND = -900.0, 9000.0
_MARKERS = (-9999, -32767, -32768)  # in centimetres, these lie within those heights
MAX_WINDOW = 32768  # cells across the ground that one feature may need
MIN_STEP = 0.5  # m between samples of a profile: finer detail is roughness, not the shape of a slope

_FULL_RESOLUTION = 2048  # a wider window is thinned to at most this many cells across
_TILE = 256  # features in one tile of this many cells share a read
_READ_COST = 20_000  # cells that could be copied in the time that starting one more read takes
_CELLS_AT_ONCE = 8_000_000


class Dem(ABC):
    """One band of a raster. An adapter sets the attributes and implements `read_raw`."""

    width: int
    height: int
    geotransform: tuple[float, float, float, float, float, float]  # as in GDAL
    crs: Crs
    metres_per_z: float = 1.0
    check: Callable[[], None] = staticmethod(lambda: None)  # called before each read; raises to cancel

    @abstractmethod
    def read_raw(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        """A new float32 array of cells inside the raster, with scale and offset applied and NaN for nodata."""

    def read(self, column: int, row: int, width: int, height: int) -> np.ndarray:
        """Heights in metres. The window may reach past the raster; there and at nodata they are NaN."""
        self.check()
        left, top = max(column, 0), max(row, 0)
        right, bottom = min(column + width, self.width), min(row + height, self.height)
        if right <= left or bottom <= top:
            return np.full((height, width), np.nan, np.float32)
        cells = self._in_metres(self.read_raw(left, top, right - left, bottom - top))
        self.fills.blank(cells, left, top)
        if cells.shape == (height, width):
            return cells
        window = np.full((height, width), np.nan, np.float32)
        window[top - row : bottom - row, left - column : right - column] = cells
        return window

    def read_thinned(self, column: int, row: int, width: int, height: int, stride: int) -> np.ndarray:
        """Every `stride`-th cell. The window is given in cells of the thinned grid."""
        if stride == 1:
            return self.read(column, row, width, height)
        band = max(1, _CELLS_AT_ONCE // (width * stride**2))
        window = np.empty((height, width), np.float32)
        for top in range(0, height, band):
            rows = min(band, height - top)
            cells = self.read(column * stride, (row + top) * stride, width * stride, rows * stride)
            window[top : top + rows] = cells[::stride, ::stride]
        return window

    @cached_property
    def fills(self) -> Fills:
        return Fills(self.width, self.height, lambda *window: self._in_metres(self.read_raw(*window)))

    @property
    def warnings(self) -> list[str]:
        """What the user should know of this DEM. Reading it may add to them, so ask once the work is done."""
        return []

    def _in_metres(self, cells: np.ndarray) -> np.ndarray:
        low, high = np.fmin.reduce(cells, axis=None), np.fmax.reduce(cells, axis=None)
        if low < LOWEST_GROUND or high >= HIGHEST_GROUND:
            if self.metres_per_z > 0.3:  # -999 and 9999 would pass for real heights once taken as feet
                marked = (cells < LOWEST_GROUND) | (cells == 9999)
            else:
                marked = (cells < LOWEST_GROUND / self.metres_per_z) | np.isin(cells, _MARKERS)
            cells[marked | (cells > HIGHEST_GROUND / self.metres_per_z)] = np.nan
        if self.metres_per_z != 1:
            cells *= np.float32(self.metres_per_z)
        return cells


@dataclass(frozen=True)
class Terrain:
    """A DEM, and the ways to it from a layer's CRS and back (None where the two are the same)."""

    dem: Dem
    to_dem: Transform | None = None
    from_dem: Transform | None = None

    def sites(self, frames: Frames) -> Sites:
        west, *x_step, north, y_per_column, y_per_row = self.dem.geotransform
        to_cells = inverse(np.array([x_step, [y_per_column, y_per_row]]))
        x, y, matrix = frames.x, frames.y, inverse(frames.ground)
        if self.to_dem is not None:
            x, y = np.full((2, len(x)), np.nan)
            valid = frames.valid
            if valid.any():
                x[valid], y[valid] = self.to_dem(frames.x[valid], frames.y[valid])
            x[~np.isfinite(x)], y[~np.isfinite(y)] = np.nan, np.nan
            _, jacobian = derivatives(self.to_dem, frames.x, frames.y, frames.crs.geographic)
            matrix = np.einsum("ijn,jkn->ikn", jacobian, matrix)
        column, row = apply(to_cells, x - west, y - north)
        return Sites(self.dem, column - 0.5, row - 0.5, np.einsum("ij,jkn->ikn", to_cells, matrix))


class Sites:
    """Where some frames lie on a DEM."""

    def __init__(self, dem: Dem, column: np.ndarray, row: np.ndarray, matrix: np.ndarray) -> None:
        self.dem = dem
        self.column, self.row = column, row  # of each origin; whole numbers are cell centres
        self.matrix = matrix  # (2, 2, rows): east and north to columns and rows
        self.cell = np.hypot(*inverse(matrix)).max(axis=0)  # the longer side of a cell, in metres
        self.step = np.maximum(self.cell, MIN_STEP)
        self._cells_per_metre = np.hypot(matrix[:, 0], matrix[:, 1])

    def touches(self, radius: np.ndarray | float) -> np.ndarray:
        """Whether any of the raster lies within about `radius` metres of each origin."""
        across, down = self._cells_per_metre * radius + 0.5
        return (
            (self.column > -across)
            & (self.column < self.dem.width - 1 + across)
            & (self.row > -down)
            & (self.row < self.dem.height - 1 + down)
        )

    def fits(self, radius: np.ndarray | float) -> np.ndarray:
        """Whether the window that each radius needs is within `MAX_WINDOW`."""
        return 2 * self._cells_per_metre.max(axis=0) * radius <= MAX_WINDOW

    def patches(self, rows: np.ndarray, radius: np.ndarray | float, most: int = 2048) -> Iterator[Patch]:
        """The ground within `radius` metres (one value per entry of `rows`), for at most `most` entries at a time.

        Entries that are off the raster or past `MAX_WINDOW` are in no patch.
        """
        half = self._cells_per_metre[:, rows] * radius
        centre = np.array([self.column[rows], self.row[rows]])
        extent = np.array([[self.dem.width], [self.dem.height]])
        wanted = ((centre > -half - 1) & (centre < extent + half) & (2 * half <= MAX_WINDOW)).all(axis=0)
        entries, half, centre = np.flatnonzero(wanted), half[:, wanted], centre[:, wanted]
        stride = _power_of_two(2 * half.max(axis=0) / _FULL_RESOLUTION)
        half, centre = half / stride + 2, centre / stride
        low, high = np.floor(centre - half).astype(np.int64), np.ceil(centre + half).astype(np.int64) + 1

        anchor = np.floor(centre)
        for members, cells, corner, start, pitch in self._atlases(stride, low, high):
            offset = anchor[:, members].astype(np.int64) - corner
            at = entries[members]
            patch = Patch(
                at,
                rows[at],
                cells,
                start + offset[1] * pitch + offset[0],
                pitch,
                (centre - anchor)[:, members].astype(np.float32),
                (self.matrix[:, :, rows[at]] / stride[members]).astype(np.float32),
            )
            for first in range(0, len(at), most):
                self.dem.check()
                yield patch.take(slice(first, first + most))

    def heights(self, rows: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """The ground at points (k, entries); NaN where there is none."""
        heights = np.full(east.shape, np.nan)
        radius = np.hypot(east, north).max(axis=0, initial=0)
        for patch in self.patches(rows, radius, max(1, 500_000 // max(len(east), 1))):
            heights[:, patch.entries] = patch.sample(east[:, patch.entries], north[:, patch.entries])
        return heights

    def _atlases(self, stride: np.ndarray, low: np.ndarray, high: np.ndarray) -> Iterator[tuple[np.ndarray, ...]]:
        """Windows laid end to end in one array, so that scattered features are still sampled together."""
        windows: list[np.ndarray] = []
        members: list[np.ndarray] = []
        places: list[tuple[int, int, int, int]] = []
        held = 0

        def atlas() -> tuple[np.ndarray, ...]:
            place = np.repeat(np.array(places), [len(group) for group in members], axis=0).T
            return np.concatenate(members), np.concatenate(windows), place[:2], place[2], place[3]

        for group in _neighbours(stride, low, high):
            (left, top), (right, bottom) = low[:, group].min(axis=1).tolist(), high[:, group].max(axis=1).tolist()
            window = self.dem.read_thinned(left, top, right - left, bottom - top, int(stride[group[0]]))
            windows.append(window.ravel())
            members.append(group)
            places.append((left, top, held, right - left))
            held += window.size
            if held > _CELLS_AT_ONCE:
                yield atlas()
                windows, members, places, held = [], [], [], 0
        if windows:
            yield atlas()


def _power_of_two(least: np.ndarray) -> np.ndarray:
    return 2 ** np.ceil(np.log2(np.maximum(least, 1))).astype(np.int64)


def _neighbours(stride: np.ndarray, low: np.ndarray, high: np.ndarray) -> Iterator[np.ndarray]:
    """Groups of windows that are cheaper to read as one, in the raster's own order."""
    if not len(stride):
        return
    tile = np.maximum(_power_of_two((high - low).max(axis=0) / 2), _TILE)
    keys = np.array([*((low + high) // 2 // tile), tile, stride])
    order = np.lexsort(keys)
    firsts = np.flatnonzero(np.r_[True, np.diff(keys[:, order], axis=1).any(axis=0)])
    together = np.maximum.reduceat(high[:, order], firsts, axis=1) - np.minimum.reduceat(low[:, order], firsts, axis=1)
    apart = np.add.reduceat((high - low).prod(axis=0)[order] + _READ_COST, firsts)
    for group, shared in zip(np.split(order, firsts[1:]), together.prod(axis=0) + _READ_COST <= apart):
        yield from [group] if shared else group[:, None]


@dataclass(frozen=True)
class Patch:
    """The ground around some origins. Offsets are arrays (..., m), and must stay within the radius asked for."""

    entries: np.ndarray  # places in the `rows` that were asked for
    rows: np.ndarray
    cells: np.ndarray
    anchor: np.ndarray  # index in `cells` of the cell centre up and left of each origin
    pitch: np.ndarray
    origin: np.ndarray  # (2, m): columns and rows from that centre
    matrix: np.ndarray

    def take(self, some: np.ndarray | slice) -> Patch:
        return replace(
            self,
            entries=self.entries[some],
            rows=self.rows[some],
            anchor=self.anchor[some],
            pitch=self.pitch[some],
            origin=self.origin[:, some],
            matrix=self.matrix[:, :, some],
        )

    def sample(self, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """Bilinear heights; NaN next to nodata."""
        return self._interpolate(*self._locate(east, north))

    def profile(
        self, east: np.ndarray, north: np.ndarray, step_east: np.ndarray, step_north: np.ndarray, steps: np.ndarray
    ) -> np.ndarray:
        """Heights (steps, m) at multiples of a step from a starting point."""
        column, row = self._locate(east, north)
        across, down = apply(self.matrix, step_east.astype(np.float32), step_north.astype(np.float32))
        multiple = steps.astype(np.float32)[:, None]
        return self._interpolate(column + multiple * across, row + multiple * down)

    def nearest(self, east: np.ndarray, north: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """The cells under some points: east, north and height of their centres, and a number that identifies each."""
        column, row = (np.rint(value) for value in self._locate(east, north))
        index = self._index(column, row)
        east, north = apply(inverse(self.matrix), column - self.origin[0], row - self.origin[1])
        return east, north, self.cells.take(index, mode="clip"), index

    def _locate(self, east: np.ndarray, north: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        column, row = apply(self.matrix, east.astype(np.float32, copy=False), north.astype(np.float32, copy=False))
        return column + self.origin[0], row + self.origin[1]

    def _index(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        # Exact in float32: a window has fewer than 2**24 cells on either side of an anchor.
        return (row * self.pitch.astype(np.float32) + column).astype(np.intp) + self.anchor

    def _interpolate(self, column: np.ndarray, row: np.ndarray) -> np.ndarray:
        left, top = np.floor(column), np.floor(row)
        across, down = column - left, row - top
        index = self._index(left, top)
        upper = self.cells.take(index, mode="clip")
        upper += across * (self.cells[1:].take(index, mode="clip") - upper)
        index += self.pitch
        lower = self.cells.take(index, mode="clip")
        lower += across * (self.cells[1:].take(index, mode="clip") - lower)
        return upper + down * (lower - upper)
