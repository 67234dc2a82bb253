"""Straight strips of ground: their profiles, the way they dip, and the angle of a face only a few cells wide."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...kernels.orientation import wrapped
from ..geometry.frames import apply, from_compass, heading, to_compass
from ..grid.dem import Sites
from .faces import Faces

# A face's direction is taken over six cells to either side, within these distances in metres.
_HALF_WIDTHS = (8.0, 14.0)
_STRANDS, _STRAND_SAMPLES = np.linspace(-1, 1, 13), 32
_STRAND_GAP = 1.5  # m at most between the parallel profiles that are averaged to calm rough ground
NARROW_FACE = 5.0  # cells in plan: interpolation flattens a narrower face, so it is fitted to the cells themselves
_FEWEST_CELLS = 5
_SAMPLES_AT_ONCE = 400_000


def centred(sites: Sites, rows: np.ndarray, east: np.ndarray, north: np.ndarray) -> Sites:
    """Sites with their origins moved to some points, so that only the ground near those is read."""
    matrix = sites.matrix[:, :, rows]
    across, down = apply(matrix, east, north)
    return Sites(sites.dem, sites.column[rows] + across, sites.row[rows] + down, matrix)


def strands(sites: Sites, azimuth: np.ndarray, right: np.ndarray, step: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """Heights (strands, steps, sites) on parallel profiles that lie `right` (strands, sites) of each origin."""
    z = np.full((len(right), len(steps), len(azimuth)), np.nan, np.float32)
    radius = np.hypot(np.abs(right).max(axis=0), np.abs(steps).max() * step)
    east, north = heading(azimuth)
    for patch in sites.patches(np.arange(len(azimuth)), radius, max(1, _SAMPLES_AT_ONCE // len(steps))):
        at = patch.entries
        for strand, aside in enumerate(right[:, at]):
            z[strand][:, at] = patch.profile(
                aside * north[at], -aside * east[at], east[at] * step[at], north[at] * step[at], steps
            )
    return z


@dataclass(frozen=True)
class Transects:
    """Profiles (samples, m). Nodata within one is bridged by a straight line, and past its ends it is level."""

    z: np.ndarray
    void: np.ndarray  # where the DEM has no height
    tilt: np.ndarray  # the gradient to the right
    first: np.ndarray  # the samples between which there is ground
    last: np.ndarray

    @classmethod
    def read(
        cls, sites: Sites, azimuth: np.ndarray, samples: int, first: np.ndarray, last: np.ndarray, width: int
    ) -> Transects:
        """Profiles centred on the sites, used from `first` to `last`. Each is the mean of 2 `width` + 1 strands."""
        gap = np.minimum(sites.step, _STRAND_GAP)
        right = np.arange(-width, width + 1)[:, None] * gap
        heights = strands(sites, azimuth, right, sites.step, np.arange(samples) - (samples - 1) / 2)
        tilt = np.nan_to_num(heights[-1] - heights[0]) / (2 * width * gap)
        z = heights.mean(axis=0, dtype=float)
        z = np.where(np.isnan(z), heights[width], z)
        void, place = np.isnan(z), np.arange(samples)[:, None]
        usable = ~void & (place >= first) & (place <= last)
        before = np.maximum.accumulate(np.where(usable, place, -1), axis=0)
        after = np.minimum.accumulate(np.where(usable, place, samples)[::-1], axis=0)[::-1]
        last = np.maximum(before[-1], 0)
        first = np.minimum(after[0], last)
        before, after = np.clip(before, first, last), np.clip(after, first, last)
        behind, ahead = np.take_along_axis(z, before, 0), np.take_along_axis(z, after, 0)
        z = np.nan_to_num(behind + (ahead - behind) * (place - before) / np.maximum(after - before, 1))
        return cls(z, void, tilt, first, last)

    def voids(self, line: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
        """How many samples lack a height, from one sample of a profile to another."""
        count = np.cumsum(self.void, axis=0)
        first, last = np.clip(first, 0, len(count) - 1), np.clip(last, 0, len(count) - 1)
        return count[last, line] - count[first, line] + self.void[first, line]


def _half_width(sites: Sites) -> np.ndarray:
    return np.maximum(np.clip(6 * sites.cell, *_HALF_WIDTHS), sites.cell)


def square_to_contours(
    sites: Sites, azimuth: np.ndarray, run: np.ndarray, start_z: np.ndarray, end_z: np.ndarray
) -> np.ndarray:
    """Turns each rough azimuth across a face, which is centred on its site, until it is square to the contours.

    Only the contours of the middle half of the face count. Their mean place on parallel profiles gives the strike.
    """
    half = np.maximum(_half_width(sites), run / 6)
    steps = np.arange(_STRAND_SAMPLES) - (_STRAND_SAMPLES - 1) / 2
    for slack in (0.6, 0.3, 0.2):
        step = (run + 2 * (slack * half + sites.cell)) / _STRAND_SAMPLES
        z = strands(sites, azimuth, _STRANDS[:, None] * half, step, steps)
        passed = np.clip(2 * (z - start_z) / (end_z - start_z) - 0.5, 0, 1)
        # A strand counts only with its mirror image, so that nodata on one side does not pull.
        lead = np.nan_to_num(passed - passed[::-1]).sum(axis=1) * step / 2
        weight = _STRANDS[:, None] ** 2 * ~np.isnan(passed + passed[::-1]).all(axis=1)
        skew = (_STRANDS[:, None] * lead).sum(axis=0) / np.maximum(weight.sum(axis=0) * half, 1e-9)
        azimuth = azimuth + np.degrees(np.arctan(skew))
    return wrapped(azimuth)


def fit_narrow(sites: Sites, rows: np.ndarray, faces: Faces) -> tuple[np.ndarray, np.ndarray]:
    """The run and azimuth of narrow faces, from a plane through the cells that lie on each. NaN where none fits.

    Distance out of the face is regressed on height and on distance along it, which holds up to the vertical.
    """
    run, azimuth = np.full((2, len(rows)), np.nan)
    around = centred(sites, rows, *faces.ahead(faces.run / 2))
    half = 1.5 * _half_width(around)
    along, across = (grid.reshape(-1, 1) for grid in np.meshgrid(np.linspace(-1, 1, 49), np.linspace(-1, 1, 11)))
    depth = faces.run / 2 + around.cell
    for patch in around.patches(np.arange(len(rows)), half + depth, 256):
        at = patch.entries
        east, north, z, cell = patch.nearest(*to_compass(faces.azimuth[at], along * half[at], across * depth[at]))
        order = np.argsort(cell, axis=0)
        east, north, z, cell = (np.take_along_axis(values, order, 0) for values in (east, north, z, cell))
        right, out = from_compass(faces.azimuth[at], east, north)
        drop = np.nan_to_num((faces.crest_z[at] - z) / faces.height[at] - 0.5, nan=1)
        on_face = (np.abs(drop) < 0.38) & (np.diff(cell, axis=0, prepend=-1) != 0)
        terms = np.array([np.ones_like(drop), drop, right / half[at]]) * on_face
        normal = np.einsum("ikm,jkm->mij", terms, terms)
        inverse = np.linalg.inv(normal + 1e-9 * np.eye(3))
        fit = np.einsum("mij,jkm,km->im", inverse, terms, out)
        count = on_face.sum(axis=0)
        misfit = np.sqrt(((out * on_face - (terms * fit[:, None]).sum(axis=0)) ** 2).sum(axis=0) / np.maximum(count, 1))
        # The cells must lie in one plane, and at enough different heights to fix its lean.
        fixed = (count >= _FEWEST_CELLS) & (inverse[:, 1, 1] * count < 1 / 0.08**2) & (misfit < 0.15 * around.cell[at])
        fixed &= (fit[1] > 0) & (fit[1] < faces.run[at] + around.cell[at] / 2)
        turn = np.arctan2(fit[2], half[at])
        run[at] = np.where(fixed, fit[1] * np.cos(turn), np.nan)
        azimuth[at] = np.where(fixed, wrapped(faces.azimuth[at] - np.degrees(turn)), np.nan)
    return run, azimuth
