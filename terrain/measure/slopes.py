"""A feature's own face: the slope that a point, line or polygon stands on or beside, measured down its true dip."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..geometry.frames import heading
from ..geometry.outcome import Outcome
from ..geometry.shapes import Shapes
from ..grid.dem import Sites
from . import profiles
from .faces import Faces
from .fall_lines import NEARBY, FallLines, main_fall_lines, true_azimuths
from .profiles import Corners, Span, pick

GENTLEST_FACE = 5.0  # degrees: gentler ground is flat
LOWEST_SLOPE = 1.0  # m
OWN_SLOPE = 25.0  # degrees: a feature that covers ground this steep means that, and not a wall or a wood beside it
# A face ends where the ground is gentler than this share of the face's mean angle, or than 50° below a wall. That
# parts a 45° cut from a 30° hillside, and a 60° cut from its talus.
BREAK_SHARE, STEEPEST_BREAK = 0.7, 50.0
# A bench is part of the slope up to this share of the slope's height wide, within these widths in metres.
BENCH_SHARE, BENCH_WIDTHS = 0.8, (3.0, 12.0)
DISTINCT_HEIGHT = 5.0  # m: a lower face on a larger slope is a mound or a step of that slope

_SAMPLES = (128, 256, 512, 2048, 8192)  # a profile is lengthened until its face ends
_SCALES = (1, 2, 4, 8, 16)  # times 1.5 m to either side of a sample, over which its slope is taken


@dataclass(frozen=True)
class Profiles:
    """The ground (samples, lines) along some fall lines, centred on their points."""

    entries: np.ndarray  # places among the lines that were asked for
    lines: FallLines
    step: np.ndarray
    z: np.ndarray

    def take(self, some: np.ndarray) -> Profiles:
        return Profiles(self.entries[some], self.lines.take(some), self.step[some], self.z.take(some, axis=1))

    def near(self, behind: np.ndarray, ahead: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The samples that come within some metres of any of the features, and their distances along each line."""
        middle = len(self.z) // 2
        first = max(middle + int(np.floor(((self.lines.behind - behind) / self.step).min())), 0)
        last = min(middle + int(np.ceil(((self.lines.ahead + ahead) / self.step).max())), len(self.z) - 1)
        samples = np.arange(first, last + 1)
        return samples, (samples[:, None] - middle) * self.step

    def faces(self, span: Span, corners: Corners) -> Faces:
        """A face that runs into nodata or off its profile has the values of the part that is seen."""
        height, run = corners.crest_z - corners.foot_z, (corners.foot_at - corners.crest_at) * self.step
        sloping = (np.degrees(np.arctan2(height, run)) >= GENTLEST_FACE) & (height >= LOWEST_SLOPE)
        outcome = np.select(
            [~sloping, span.unfinished, span.nodata],
            [Outcome.NO_SLOPE, Outcome.ENDLESS, Outcome.NODATA],
            Outcome.MEASURED,
        )
        offset = (corners.crest_at - len(self.z) // 2) * self.step
        east, north = heading(self.lines.azimuth)
        crest = self.lines.east + offset * east, self.lines.north + offset * north, corners.crest_z
        return Faces(outcome, *np.where(sloping, [self.lines.azimuth, height, run, *crest], np.nan))


def lengthening(sites: Sites, rows: np.ndarray, lines: FallLines, pending: np.ndarray) -> Iterator[Profiles]:
    """Ever longer profiles along the lines that are `pending`. The caller clears that mask as it finishes with them."""
    step = sites.step[rows]
    needed = 2 * (np.maximum(np.abs(lines.behind), np.abs(lines.ahead)) + NEARBY) / step
    for samples in _SAMPLES:
        some = np.flatnonzero(pending & (needed < samples))
        radius = np.hypot(lines.east[some], lines.north[some]) + samples / 2 * step[some]
        for patch in sites.patches(rows[some], radius, 131072 // samples):
            at = some[patch.entries]
            own, (east, north) = lines.take(at), heading(lines.azimuth[at])
            z = patch.profile(own.east, own.north, east * step[at], north * step[at], np.arange(samples) - samples // 2)
            yield Profiles(at, own, step[at], z)


def measure_slopes(sites: Sites, rows: np.ndarray, shapes: Shapes, azimuth: np.ndarray) -> Faces:
    """One face per entry of `rows`, for shapes in their own frames. `azimuth` is NaN where it is to be found."""
    lines = main_fall_lines(sites, rows, shapes, azimuth)
    faces = _own_faces(sites, rows, lines)
    some = np.flatnonzero(faces.seen & np.isnan(azimuth))
    facing = true_azimuths(sites, rows[some], faces.take(some))
    lines = FallLines.through(shapes.take(some), lines.east[some], lines.north[some], facing)
    exact = _own_faces(sites, rows[some], lines)
    faces.put(some[exact.seen], exact.take(exact.seen))
    return faces


def _own_faces(sites: Sites, rows: np.ndarray, lines: FallLines) -> Faces:
    faces, pending = Faces.blank(np.full(len(rows), Outcome.TOO_LARGE)), np.ones(len(rows), bool)
    for ground in lengthening(sites, rows, lines, pending):
        seed, angle, void = _steepest_ground(ground)
        found = _face_through(ground, seed, angle)
        found.outcome[(found.outcome == Outcome.NO_SLOPE) & void] = Outcome.NODATA
        faces.put(ground.entries, found)
        pending[ground.entries] = found.outcome == Outcome.ENDLESS
    return faces


def _steepest_ground(ground: Profiles) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Where each face is started from: a step, the angle about it, and whether there is nodata near the feature.

    Ground counts by its angle, but for less the farther it is from the feature, and if it falls by too little to be a
    face of its own.
    """
    z, step, lines = ground.z, ground.step, ground.lines
    reach = np.maximum(NEARBY, 3 * step)
    samples, distance = ground.near(reach, reach)
    away = np.maximum(np.maximum(lines.behind - distance, distance - lines.ahead), 0)
    narrow = np.ceil(1.5 / step).astype(int)
    half = np.array(_SCALES)[:, None, None] * narrow
    fall = np.nan_to_num(pick(z, samples[:, None] - half) - pick(z, samples[:, None] + half))
    angle = np.degrees(np.arctan(fall / (2 * half * step)))

    covered = (distance >= lines.behind + half * step) & (distance <= lines.ahead - half * step)
    own = (covered[1:] & (angle[1:] >= OWN_SLOPE)).any(axis=(0, 1))
    nearness = np.maximum(1 - (away / reach) ** 2, 0)
    weight = np.where(own, covered, nearness) * np.clip(fall / DISTINCT_HEIGHT, 0, 1) ** 2
    best = (angle * weight).reshape(-1, len(step)).argmax(axis=0)
    scale, place = np.divmod(best, len(samples))
    seed = _steepest_step(z, samples[place], pick(half[:, 0], scale))
    return seed, pick(angle.reshape(-1, len(step)), best), (np.isnan(z[samples]) & (nearness > 0)).any(axis=0)


def _steepest_step(z: np.ndarray, sample: np.ndarray, half: np.ndarray) -> np.ndarray:
    """The start of the steepest step within `half` samples of one."""
    starts = np.clip(sample + np.clip(np.arange(-half.max(), half.max())[:, None], -half, half - 1), 0, len(z) - 2)
    return pick(starts, np.nan_to_num(pick(z, starts) - pick(z, starts + 1), nan=-np.inf).argmax(axis=0))


def _face_through(ground: Profiles, seed: np.ndarray, angle: np.ndarray) -> Faces:
    """The face through a seed step. Its ends depend on its mean angle and height, so they are found in a few rounds."""
    z, step, height = ground.z, ground.step, np.zeros(len(seed))
    for _ in range(4):
        limit = np.clip(BREAK_SHARE * angle, BREAK_SHARE * GENTLEST_FACE, STEEPEST_BREAK)
        gradient = np.tan(np.radians(limit)) * step
        span = profiles.grow(z, seed, gradient, np.maximum(np.clip(BENCH_SHARE * height, *BENCH_WIDTHS) / step, 1))
        corners = profiles.corners(z, span, gradient)
        height = np.nan_to_num(corners.crest_z - corners.foot_z)
        angle = np.degrees(np.arctan2(height, np.nan_to_num(corners.foot_at - corners.crest_at) * step))
    return ground.faces(span, corners)
