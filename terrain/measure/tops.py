"""The plane of a block's top, fitted to DEM cells and robust against cells of the faces, trees and boulders."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...kernels.arrays import column_sums
from ..geometry.footprints import Box
from ..geometry.frames import azimuth_of
from ..geometry.outcome import Outcome
from ..geometry.shapes import Shapes
from ..grid.dem import Patch
from .faces import Table

STEEPEST_TOP = 60.0  # degrees: a steeper plane is a face
SMALLEST_SPAN = 2.6  # cells each way that a fit needs; a smaller top is widened to this

_SIDE = 6  # at most this many cells each way are used
_CLOSEST = 0.7  # spacing of the lattice, in cells, at which it meets every cell whatever its direction
# A cell belongs to a plane within the larger of these: lidar noise, and a share of the cell size for rough rock.
_NOISE, _ROUGHNESS = 0.2, 0.25
_FEWEST_TO_TRIM = 8  # with fewer cells an outlier cannot be told from the plane
_FEWEST_AGREEING, _LEAST_SHARE = 6, 0.55
_REGULAR = 0.9  # an outline that fills this much of its rectangle is taken as that rectangle

_I, _J = (index.reshape(-1, 1) for index in np.indices((_SIDE, _SIDE)))
# Trial planes come from the quarters and the middle of the lattice: one of them is usually clear of the outliers.
_TRIALS = [
    np.flatnonzero((_I >= i) & (_I < i + size) & (_J >= j) & (_J < j + size))
    for i, j, size in ((0, 0, 3), (0, 3, 3), (3, 0, 3), (3, 3, 3), (1, 1, 4))
]


@dataclass
class Tops(Table):
    dip: np.ndarray
    dip_dir: np.ndarray
    cells: np.ndarray  # that the plane rests on
    share: np.ndarray  # of the cells on the top that agree with it
    misfit: np.ndarray  # their root mean square distance from it, as a share of the distance that is accepted


def fit_tops(patch: Patch, top: Box, cell: np.ndarray, outline: Shapes, fill: np.ndarray) -> Tops:
    """Fit the cells in `top`. `outline` and `fill` cover all rows of the chunk; the rest has one value per entry."""
    east, north, z, usable = _cells(patch, top, cell)
    irregular = np.flatnonzero(fill[patch.rows] < _REGULAR)
    if len(irregular):
        inside = outline.take(patch.rows[irregular]).contains(east[:, irregular], north[:, irregular])
        usable[:, irregular] &= inside | ((inside & usable[:, irregular]).sum(axis=0) < _FEWEST_TO_TRIM)
    void = (usable & np.isnan(z)).sum(axis=0)
    usable &= ~np.isnan(z)
    count = usable.sum(axis=0)

    x, y = east - top.east.astype(np.float32), north - top.north.astype(np.float32)
    z = np.where(usable, z - np.where(usable, z, -np.inf).max(axis=0), np.float32(0))
    tolerance = np.maximum(_NOISE, _ROUGHNESS * cell).astype(np.float32)
    plane = _plane(x, y, z, usable)
    kept = usable.copy()
    rough = np.flatnonzero(
        (_distance(plane, x, y, z) * usable > tolerance / 4).any(axis=0) & (count >= _FEWEST_TO_TRIM)
    )
    if len(rough):
        plane[:, rough], kept[:, rough] = _trimmed(
            *(values[..., rough] for values in (plane, x, y, z, usable, tolerance))
        )

    cells = kept.sum(axis=0)
    misfit = np.sqrt((_distance(plane, x, y, z) ** 2 * kept).sum(axis=0) / np.maximum(cells - 3, 1)) / tolerance
    _, rise_east, rise_north = plane.astype(float)
    dip = np.degrees(np.arctan(np.hypot(rise_east, rise_north)))
    outcome = np.select([void > count, ~(dip <= STEEPEST_TOP)], [Outcome.NODATA, Outcome.NO_TOP], Outcome.MEASURED)
    blank = np.where(outcome == Outcome.MEASURED, 0, np.nan)
    dip_dir = azimuth_of(-rise_east, -rise_north)
    return Tops(
        outcome, dip + blank, dip_dir + blank, cells + blank, cells / np.maximum(count, 1) + blank, misfit + blank
    )


def _cells(patch: Patch, top: Box, cell: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """A lattice of cells over each box, and which of them lie in it and are not repeats."""
    offsets, usable = [], np.ones((_SIDE**2, len(cell)), bool)
    for index, half in ((_I, top.half_right), (_J, top.half_ahead)):
        half = np.maximum(half, SMALLEST_SPAN * cell / 2)
        # Half a cell is kept clear, since the centre of the cell under a point may be that far from it.
        reach = half - cell / 2
        offset = (index - (_SIDE - 1) / 2) * np.maximum(2 * reach / (_SIDE - 1), _CLOSEST * cell / 2)
        usable &= np.abs(offset) <= reach * 1.001 + 0.1 * cell
        offsets.append(offset)
    east, north, z, identity = patch.nearest(*top.point(*offsets))

    grid = np.where(usable, identity, -1).reshape(_SIDE, _SIDE, -1)
    fresh = usable.reshape(grid.shape)
    fresh[1:] &= grid[1:] != grid[:-1]
    fresh[:, 1:] &= grid[:, 1:] != grid[:, :-1]
    fresh[1:, 1:] &= grid[1:, 1:] != grid[:-1, :-1]
    fresh[1:, :-1] &= grid[1:, :-1] != grid[:-1, 1:]
    return east, north, z, usable


def _plane(x: np.ndarray, y: np.ndarray, z: np.ndarray, used: np.ndarray) -> np.ndarray:
    """Least squares z = a + b·x + c·y as (3, m); NaN where the cells lie in a line."""
    weight = used.astype(np.float32)
    count = np.maximum(column_sums(weight), 1)
    mean_x, mean_y, mean_z = (column_sums(values * weight) / count for values in (x, y, z))
    dx, dy = (x - mean_x) * weight, (y - mean_y) * weight
    xx, xy, yy, xz, yz = (
        column_sums(dx * dx),
        column_sums(dx * dy),
        column_sums(dy * dy),
        column_sums(dx * z),
        column_sums(dy * z),
    )
    determinant = xx * yy - xy * xy
    determinant = np.where(determinant > 1e-5 * (xx + yy) ** 2, determinant, np.nan)
    b, c = (xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant
    return np.array([mean_z - b * mean_x - c * mean_y, b, c])


def _distance(plane: np.ndarray, x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
    return np.abs(z - plane[0] - plane[1] * x - plane[2] * y)


def _trimmed(
    plane: np.ndarray, x: np.ndarray, y: np.ndarray, z: np.ndarray, usable: np.ndarray, tolerance: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The trial plane that most cells agree with, fitted again to those cells."""
    steepest = np.tan(np.radians(STEEPEST_TOP))
    best, least = plane, np.full(len(tolerance), np.inf)
    for trial in (plane, *(_plane(x[at], y[at], z[at], usable[at]) for at in _TRIALS)):
        loss = column_sums(np.minimum(_distance(trial, x, y, z), tolerance) * usable)
        better = (loss < least) & (np.hypot(trial[1], trial[2]) <= steepest)
        best, least = np.where(better, trial, best), np.where(better, loss, least)

    kept, limit = usable, tolerance
    for _ in range(2):
        near = usable & (_distance(best, x, y, z) <= limit)
        refit = _plane(x, y, z, near)
        sound = np.isfinite(refit[0]) & (near.sum(axis=0) > 3)
        best, kept = np.where(sound, refit, best), np.where(sound, near, kept)
        scatter = column_sums(_distance(best, x, y, z) * kept) / kept.sum(axis=0).astype(np.float32)
        limit = np.clip(4 * scatter, tolerance / 4, 2 * tolerance)
    # A few cells of a rough top always lie on some plane, by chance. That is no reason to drop the others.
    convincing = kept.sum(axis=0) >= np.maximum(_FEWEST_AGREEING, _LEAST_SHARE * usable.sum(axis=0))
    return np.where(convincing, best, plane), np.where(convincing, kept, usable)
