"""Places the ends of a face on rough or benched ground, where single samples and the face's mean line mislead."""

from __future__ import annotations

import numpy as np

from . import profiles
from .profiles import Corners, Span, pick
from .slope_breaks import ROUGHNESS

_LINE = np.arange(2, 14)[:, None]  # samples from a corner that a line is fitted to, clear of its rounding
_FEWEST_SAMPLES = 4
_MOST_SHIFT = 3.0  # samples that a corner may move
_BATTER = 1.15  # times the face's mean gradient: a step this steep by a corner belongs to a batter


def fit_corners(z: np.ndarray, crest: np.ndarray, foot: np.ndarray, first: np.ndarray, last: np.ndarray) -> Corners:
    """The corners of faces that fall between two samples of profiles, which have ground from `first` to `last`.

    A corner is where the line of the face next to it meets the line of the ground beyond. Each is fitted by least
    squares where it is straight.
    """
    fall = (pick(z, crest) - pick(z, foot)) / (foot - crest)
    rough = profiles.corners(z, Span(crest, foot, *np.zeros((2, len(crest)), bool)), 0.9 * fall)
    run = np.maximum(rough.foot_at - rough.crest_at, 0.01)
    chord = (rough.foot_z - rough.crest_z) / run

    def corner(end: np.ndarray, at: np.ndarray, level: np.ndarray, outwards: int) -> tuple[np.ndarray, np.ndarray]:
        beyond, within = (np.rint(at).astype(np.int64) + way * _LINE for way in (outwards, -outwards))
        ground, ground_rise, straight = _line(z, beyond, at, (beyond >= first) & (beyond <= last))
        face, face_rise, planar = _line(z, within, at, (within > crest + 1) & (within < foot - 1))

        steps = np.clip(end - outwards * np.arange(3)[:, None] - (outwards > 0), crest, foot - 1)
        steepest = pick(steps, (pick(z, steps + 1) - pick(z, steps)).argmin(axis=0))
        step_rise = pick(z, steepest + 1) - pick(z, steepest)
        batter = step_rise < _BATTER * chord
        face = np.select([planar, batter], [face, pick(z, steepest) + step_rise * (at - steepest)], level)
        face_rise = np.select([planar, batter], [face_rise, step_rise], chord)
        # Uneven ground, such as a berm, cannot be extended back to the face.
        outer = outwards * np.minimum(outwards * level, outwards * pick(z, end))
        ground, ground_rise = np.where(straight, ground, outer), np.where(straight, ground_rise, 0)

        shift = (face - ground) / np.maximum(ground_rise - face_rise, 1e-6)
        fitted = (ground_rise - face_rise > fall / 5) & (np.abs(shift) <= _MOST_SHIFT) & (-outwards * shift < run / 3)
        at, level = np.clip(at + fitted * shift, first, last), np.where(fitted, ground + ground_rise * shift, level)
        # On coarse cells the lines can meet well under a valley floor, or over a ridge.
        around = pick(z, np.rint(at).astype(np.int64) + np.arange(-2, 3)[:, None])
        return at, np.clip(level, around.min(axis=0) - ROUGHNESS[0], around.max(axis=0) + ROUGHNESS[0])

    return Corners(*corner(crest, rough.crest_at, rough.crest_z, -1), *corner(foot, rough.foot_at, rough.foot_z, 1))


def _line(z: np.ndarray, samples: np.ndarray, at: np.ndarray, used: np.ndarray) -> tuple[np.ndarray, ...]:
    """A line through some samples: its height at a place, its rise per sample, and whether the ground follows it."""
    count = np.maximum(used.sum(axis=0), 1)
    place, height = samples - at, pick(z, samples)
    mean_place, mean_height = ((values * used).sum(axis=0) / count for values in (place, height))
    place, height = (place - mean_place) * used, (height - mean_height) * used
    rise = (place * height).sum(axis=0) / np.maximum((place**2).sum(axis=0), 1e-9)
    misfit = np.abs(height - rise * place)
    follows = ((misfit**2).sum(axis=0) / count < (ROUGHNESS[0] / 2) ** 2) & (misfit[0] < ROUGHNESS[0] / 2)
    return mean_height - rise * mean_place, rise, follows & (count >= _FEWEST_SAMPLES)
