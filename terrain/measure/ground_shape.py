"""The shape of the ground within a slope: how steep it gets under a feature, and the corners of a face's profile."""

from __future__ import annotations

import numpy as np

from ...kernels.profiles import main_stations
from ..geometry.footprints import Box
from ..geometry.shapes import POINT, POLYGON, Shapes
from ..grid.dem import Sites

STEEPEST_SHARE = 0.1  # of a feature's ground: enough to slip, and more than a stray cell
# A profile keeps the corners that stand out by this share of its height, within these limits in metres, and by half a
# cell. Smaller ones are boulders and noise, which would attract small circles.
ROUGHNESS_SHARE, ROUGHNESS = 0.02, (0.5, 1.0)
MOST_CORNERS = 20  # ten benches
MISFIT = (
    0.2  # share of a face's height by which the rise of its profile may differ, as where the face is curved in plan
)

_GRID = 15  # places across an outline, and as many along it
_FEWEST_INSIDE = 10  # an outline that holds fewer of them is sampled along its edge
_PROFILE_SAMPLES = 256


def steepest_ground(sites: Sites, rows: np.ndarray, shapes: Shapes, box: Box) -> np.ndarray:
    """The angle that the steepest tenth of the ground under each feature reaches; NaN where the DEM has none.

    `shapes` and their enclosing `box` have one entry for each of `rows`. A point stands for the cells around it.
    """
    step = sites.step[rows]
    across, along = (grid.reshape(-1, 1) for grid in np.meshgrid(*[(2 * np.arange(_GRID) + 1) / _GRID - 1] * 2))
    east, north = shapes.along((np.arange(_GRID**2) + 0.5) / _GRID**2)
    around = np.where(shapes.kind == POINT, 1.5 * step, 0)
    east, north = east + across * around, north + along * around

    grid = box.point(across * box.half_right, along * box.half_ahead)
    inside = shapes.contains(*grid)
    filled = (shapes.kind == POLYGON) & (inside.sum(axis=0) >= _FEWEST_INSIDE)
    east, north = np.where(filled, grid[0], east), np.where(filled, grid[1], north)

    beside = (
        np.concatenate([east + step, east - step, east, east]),
        np.concatenate([north, north, north + step, north - step]),
    )
    z = sites.heights(rows, *beside).reshape(4, *east.shape)
    gradient = np.sort(np.where(inside | ~filled, np.hypot(z[0] - z[1], z[2] - z[3]) / (2 * step), np.nan), axis=0)
    known = (~np.isnan(gradient)).sum(axis=0)
    return np.degrees(np.arctan(gradient[((1 - STEEPEST_SHARE) * known).astype(int), np.arange(len(rows))]))


def face_profiles(sites: Sites, rows: np.ndarray, toe: np.ndarray, crest: np.ndarray) -> np.ndarray:
    """Heights (rows, samples), evenly spaced from each toe to its crest. Both are east and north, (2, rows)."""
    east, north = np.linspace(toe, crest, _PROFILE_SAMPLES, axis=1)
    return sites.heights(rows, east, north).T


def profile_corners(z: np.ndarray, run: np.ndarray, height: np.ndarray, cell: np.ndarray) -> np.ndarray:
    """The corners between the ends of each profile, (rows, MOST_CORNERS, 2), as shares of its `run` and `height`.

    Rows are padded with the crest, (1, 1), and a plane face has nothing else. Gaps in a profile are bridged.
    """
    share = np.linspace(0, 1, z.shape[1])
    z = z.copy()
    for row in np.flatnonzero(np.isnan(z).any(axis=1)):
        known = ~np.isnan(z[row])
        z[row] = np.interp(share, share[known], z[row, known]) if known[[0, -1]].all() else share * height[row]
    tolerance = np.maximum(np.clip(ROUGHNESS_SHARE * height, *ROUGHNESS), cell / 2)
    z = _fitted_to_face(z, height[:, None], tolerance[:, None])
    kept = main_stations(share * run[:, None], z[None], tolerance, MOST_CORNERS + 2)
    place, level = _sharpened(z, kept, cell / np.maximum(run, cell) * (z.shape[1] - 1))
    return np.stack([place / (z.shape[1] - 1), np.maximum(level, 0) / height[:, None]], axis=2)


def _fitted_to_face(z: np.ndarray, height: np.ndarray, tolerance: np.ndarray) -> np.ndarray:
    """Profiles that run from 0 to the height of their face. One that is far from doing so is made a plane.

    A DEM rounds off the toe and the crest, so a little of what is lacking belongs at the ends. The rest is spread over
    the face, where it makes no step.
    """
    share, lacking = np.linspace(0, 1, z.shape[1]), height - (z[:, -1:] - z[:, :1])
    rounding = np.clip(lacking, -tolerance, tolerance)
    z = z - z[:, :1] + rounding / 2 + share * (lacking - rounding)
    z[:, :1], z[:, -1:] = 0, height
    return np.where(abs(lacking - rounding) > MISFIT * height, share * height, z)


def _sharpened(z: np.ndarray, kept: np.ndarray, cell: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each inner corner where the pieces on either side meet, since a DEM rounds it off. Places are in samples."""
    length = np.diff(kept, axis=1)
    margin = np.minimum(cell[:, None], length / 3).astype(int)
    first, last = kept[:, :-1] + margin, kept[:, 1:] - margin
    first_z, last_z, own_z = (np.take_along_axis(z, at, axis=1) for at in (first, last, kept[:, 1:-1]))
    with np.errstate(all="ignore"):
        gradient, corner = (last_z - first_z) / (last - first), kept[:, 1:-1]
        before = last_z[:, :-1] + gradient[:, :-1] * (corner - last[:, :-1])
        after = first_z[:, 1:] + gradient[:, 1:] * (corner - first[:, 1:])
        shift = (after - before) / (gradient[:, :-1] - gradient[:, 1:])
        near = (abs(shift) <= cell[:, None]) & (shift > -length[:, :-1] / 2) & (shift < length[:, 1:] / 2)
        return np.where(near, corner + shift, corner), np.where(near, before + gradient[:, :-1] * shift, own_z)
