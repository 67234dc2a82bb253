"""The slope that a point, line or polygon stands on or beside, measured down its true dip."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry.footprints import Box
from ..geometry.frames import azimuth_of, from_compass, heading
from ..geometry.outcome import Outcome
from ..geometry.shapes import POLYGON, Shapes
from ..grid.dem import Patch, Sites
from . import profiles
from .faces import Faces
from .profiles import Span, pick

GENTLEST_FACE = 5.0  # degrees: gentler ground is flat
LOWEST_SLOPE = 1.0  # m
NEARBY = 25.0  # m from a feature within which its slope is sought
OWN_SLOPE = 25.0  # degrees
# A face ends where the ground is gentler than this share of the face's mean angle, or than 50° below a wall. That
# parts a 45° cut from a 30° hillside, and a 60° cut from its talus.
BREAK_SHARE, STEEPEST_BREAK = 0.7, 50.0
# A bench is part of the slope up to this share of the slope's height wide, within these widths in metres.
BENCH_SHARE, BENCH_WIDTHS = 0.8, (3.0, 12.0)
# A face within a larger slope is measured instead of it when it is this much steeper, and this high.
DISTINCT_ANGLE, DISTINCT_HEIGHT = 15.0, 5.0

_SAMPLES = (128, 512, 2048, 8192)  # a profile is lengthened until its face ends
_LATTICE = np.array(np.meshgrid(*[np.linspace(-0.8, 0.8, 5)] * 2)).reshape(2, -1, 1)


def _ring(points: int) -> tuple[np.ndarray, np.ndarray]:
    return heading(np.arange(points) * 360.0 / points)


@dataclass(frozen=True)
class Seeds:
    """Where to look for faces: lines through points in local frames, one per entry."""

    east: np.ndarray
    north: np.ndarray
    azimuth: np.ndarray  # downhill
    behind: np.ndarray  # the stretch of the line, in metres from the point, that the feature covers
    ahead: np.ndarray

    def take(self, some: np.ndarray) -> Seeds:
        return Seeds(*(values[some] for values in vars(self).values()))


def measure_slopes(sites: Sites, rows: np.ndarray, shapes: Shapes, azimuth: np.ndarray) -> Faces:
    """One face per entry of `rows`, for shapes in their own frames. `azimuth` is NaN where it is to be found."""

    def seeds(some: np.ndarray, east: np.ndarray, north: np.ndarray, facing: np.ndarray) -> Seeds:
        box = Box.enclosing(shapes.take(some), facing)
        _, middle = from_compass(facing, box.east - east, box.north - north)
        return Seeds(east, north, facing, middle - box.half_ahead, middle + box.half_ahead)

    east, north, facing, outcome = _steepest_place(sites, rows, shapes, azimuth)
    faces = Faces.blank(outcome)
    some = np.flatnonzero(faces.found)
    faces.put(some, trace_faces(sites, rows[some], seeds(some, east[some], north[some], facing[some])))

    some = np.flatnonzero(faces.found & np.isnan(azimuth))
    rough = faces.take(some)
    facing = true_azimuths(sites, rows[some], rough)
    exact = trace_faces(sites, rows[some], seeds(some, east[some], north[some], facing))
    faces.put(some[exact.found], exact.take(exact.found))
    return faces


def true_azimuths(sites: Sites, rows: np.ndarray, faces: Faces) -> np.ndarray:
    """The direction in which each face falls, from the ground around its middle.

    Heights are clipped to the middle half of the face, so that the ground above and below has no say.
    """
    step = sites.step[rows]
    radius = np.maximum(np.clip(faces.height / 2, 6 * step, 12 * step), faces.run / 3)
    ring_east, ring_north = (np.outer([0.5, 0.75, 1.0], values).reshape(-1, 1) for values in _ring(48))
    east, north = faces.ahead(faces.run / 2)
    z = sites.heights(rows, east + ring_east * radius, north + ring_north * radius)
    level = np.clip((z - faces.crest_z) / faces.height + 0.5, -0.25, 0.25)
    # A point counts only with the one opposite, so that nodata on one side does not pull.
    level = level.reshape(3, 48, -1)
    contrast = np.nan_to_num(level - np.roll(level, 24, axis=1)).reshape(z.shape)
    fall_east, fall_north = -(contrast * ring_east).sum(axis=0), -(contrast * ring_north).sum(axis=0)
    return np.where(np.hypot(fall_east, fall_north) > 0, azimuth_of(fall_east, fall_north), faces.azimuth)


def _steepest_place(sites: Sites, rows: np.ndarray, shapes: Shapes, azimuth: np.ndarray) -> tuple[np.ndarray, ...]:
    """The point of each feature with the most telling fall, that fall's azimuth, and the outcome so far."""
    box = Box.enclosing(shapes, np.zeros(len(rows)))
    east, north = shapes.along(np.linspace(0.02, 0.98, _LATTICE.shape[1]))
    lattice = box.point(_LATTICE[0] * box.half_right, _LATTICE[1] * box.half_ahead)
    inside = shapes.contains(*lattice) & (shapes.kind == POLYGON)
    east, north = np.where(inside, lattice[0], east), np.where(inside, lattice[1], north)

    size = np.hypot(box.half_right, box.half_ahead)
    close = np.maximum(2 * sites.step[rows], size / 5)
    wide = np.maximum(close, NEARBY)
    ring_east, ring_north = (values[:, None, None] for values in _ring(8))
    fall = np.zeros((2, *east.shape))
    outcome = np.full(len(rows), Outcome.TOO_LARGE)
    for patch in sites.patches(rows, box.radius + wide, 512):
        at = patch.entries
        seen = np.zeros(len(at), bool)
        for radius, weight in ((close[at], 1.0), (np.sqrt(close * wide)[at], 0.5), (wide[at], 0.1)):
            z = patch.sample(east[:, at] + ring_east * radius, north[:, at] + ring_north * radius).astype(float)
            contrast = z[:4] - z[4:]
            seen |= ~np.isnan(contrast).any(axis=0).all(axis=0)
            gradient = np.array([np.nan_to_num((contrast * ring[:4]).sum(axis=0)) for ring in (ring_east, ring_north)])
            gradient /= 4 * radius
            # Capped at 45°, so that a wall or a tree does not outvote a whole slope.
            fall[:, :, at] -= weight * gradient / np.maximum(np.hypot(*gradient), 1)
        outcome[at] = np.where(seen, Outcome.MEASURED, Outcome.NODATA)

    given = ~np.isnan(azimuth)
    strength = np.hypot(*fall)
    unit = fall / np.maximum(strength, 1e-12)
    unit = np.where(given, np.array(heading(np.nan_to_num(azimuth)))[:, None], unit)
    # Each point is backed by the others that fall the same way; of equals, the most central wins.
    agreement = sum(np.maximum(unit[0] * u + unit[1] * v, 0) ** 2 for u, v in zip(*fall))
    off_centre = np.hypot(east - box.east, north - box.north) / np.maximum(size, 1e-6)
    best = (agreement * (fall * unit).sum(axis=0) * (1 - 0.5 * off_centre**2)).argmax(axis=0)
    facing = np.where(given, azimuth, azimuth_of(pick(unit[0], best), pick(unit[1], best)))
    return pick(east, best), pick(north, best), facing, outcome


def trace_faces(sites: Sites, rows: np.ndarray, seeds: Seeds, overall: bool = False) -> Faces:
    """The face on each seed's line that is at or near its feature; or, `overall`, the whole slope that it covers."""
    faces = Faces.blank(np.full(len(rows), Outcome.TOO_LARGE))
    step = sites.step[rows]
    needed = 2 * (np.maximum(np.abs(seeds.behind), np.abs(seeds.ahead)) + NEARBY) / step
    for samples in _SAMPLES:
        open_ended = np.isin(faces.outcome, (Outcome.TOO_LARGE, Outcome.ENDLESS))
        pending = np.flatnonzero(open_ended & (needed < samples))
        radius = (np.hypot(seeds.east, seeds.north) + samples / 2 * step)[pending]
        for patch in sites.patches(rows[pending], radius, 131072 // samples):
            at = pending[patch.entries]
            faces.put(at, _trace(patch, seeds.take(at), step[at], samples, overall))
    return faces


def _trace(patch: Patch, seeds: Seeds, step: np.ndarray, samples: int, overall: bool) -> Faces:
    out_east, out_north = heading(seeds.azimuth)
    places = np.arange(samples) - samples // 2
    z = patch.profile(seeds.east, seeds.north, out_east * step, out_north * step, places)
    found = (_covered_slope if overall else _nearest_face)(z, places[:, None] * step, seeds, step)
    offset = (found.crest_at - samples // 2) * step
    return Faces(
        found.outcome,
        np.where(found.found, seeds.azimuth, np.nan),
        found.height,
        found.run,
        seeds.east + offset * out_east,
        seeds.north + offset * out_north,
        found.crest_z,
    )


def _covered_slope(z: np.ndarray, distance: np.ndarray, seeds: Seeds, step: np.ndarray) -> ProfileFaces:
    """From the first steep ground that the feature covers to the last, whatever benches lie between."""
    covered = (distance >= seeds.behind - step) & (distance <= seeds.ahead + step) & ~np.isnan(z)
    place = np.arange(len(z))[:, None]
    crest, foot = covered.argmax(axis=0), len(z) - 1 - covered[::-1].argmax(axis=0)
    for _ in range(4):
        mean = np.arctan(np.nan_to_num(pick(z, crest) - pick(z, foot)) / np.maximum(foot - crest, 1) / step)
        excess = -z - place * np.tan(BREAK_SHARE * np.maximum(mean, np.radians(GENTLEST_FACE))) * step
        lowest = np.minimum.accumulate(np.where(covered, excess, np.inf), axis=0)
        foot = np.where(covered, excess - lowest, -1).argmax(axis=0)
        crest = (lowest > pick(lowest, foot)).sum(axis=0)
    height, run = (pick(z, crest) - pick(z, foot)).astype(float), (foot - crest) * step
    faces = ProfileFaces.blank(np.where(height >= LOWEST_SLOPE, Outcome.MEASURED, Outcome.NO_SLOPE))
    faces.height, faces.run, faces.crest_z, faces.crest_at = height, run, pick(z, crest), crest.astype(float)
    return faces


def _nearest_face(z: np.ndarray, distance: np.ndarray, seeds: Seeds, step: np.ndarray) -> ProfileFaces:
    samples = len(z)
    away = np.maximum(np.maximum(seeds.behind - distance, distance - seeds.ahead), 0)
    nearness = np.maximum(1 - (away / np.maximum(NEARBY, 3 * step)) ** 2, 0)

    def angles(width: np.ndarray) -> np.ndarray:
        """The slope over `width` samples on either side of each."""
        index = np.arange(samples)[:, None]
        upper, lower = (np.take_along_axis(z, np.clip(index + side, 0, samples - 1), 0) for side in (-width, width))
        return np.nan_to_num(np.degrees(np.arctan2(upper - lower, 2 * width * step)))

    # Two starts, as the feature may mean a cut within a hillside, or a rough dump with steep spots.
    narrow = np.ceil(1.5 / step).astype(int)
    broad = np.maximum(narrow, ((seeds.ahead - seeds.behind) / 8 / step).astype(int))
    local, overall = angles(narrow), angles(broad)
    # A feature that covers a steep slope of its own means that one, not a wall or a wood beside it.
    covered = (distance >= seeds.behind + narrow * step) & (distance <= seeds.ahead)
    own = (np.where(covered, overall, 0).max(axis=0) >= OWN_SLOPE) & (seeds.ahead - seeds.behind > 4 * narrow * step)
    nearness = np.where(own, covered, nearness)
    spot = (local * nearness).argmax(axis=0)
    middle = (overall * nearness).argmax(axis=0)
    inner = np.where(np.abs(np.arange(samples)[:, None] - middle) <= broad, local, -90).argmax(axis=0)
    small, large = (
        face_on_profile(z, _steeper_step(z, seed), angle, step)
        for seed, angle in ((spot, pick(local, spot)), (inner, pick(overall, middle)))
    )
    distinct = (small.height >= DISTINCT_HEIGHT) & ~(small.angle < large.angle + DISTINCT_ANGLE)
    chosen = np.flatnonzero(distinct | (large.outcome == Outcome.NO_SLOPE))
    large.put(chosen, small.take(chosen))
    large.outcome[(large.outcome == Outcome.NO_SLOPE) & (np.isnan(z) & (nearness > 0)).any(axis=0)] = Outcome.NODATA
    return large


def _steeper_step(z: np.ndarray, sample: np.ndarray) -> np.ndarray:
    """The start of the steepest step near a sample."""
    starts = np.clip(sample + np.arange(-3, 3)[:, None], 0, len(z) - 2)
    falls = np.take_along_axis(z, starts, 0) - np.take_along_axis(z, starts + 1, 0)
    return pick(starts, np.nan_to_num(falls, nan=-np.inf).argmax(axis=0))


@dataclass
class ProfileFaces(Faces):
    """Faces on bare profiles, which have no azimuth or map position."""

    crest_at: np.ndarray  # in samples


def face_on_profile(z: np.ndarray, seed: np.ndarray, angle: np.ndarray, step: np.ndarray) -> ProfileFaces:
    """The face through a seed step. Its ends depend on its mean angle and height, so they are found in a few rounds."""
    height = np.zeros(len(step))
    span = Span(seed, seed + 1, *np.zeros((2, len(step)), bool))
    for _ in range(4):
        limit = np.clip(BREAK_SHARE * angle, BREAK_SHARE * GENTLEST_FACE, STEEPEST_BREAK)
        gradient = np.tan(np.radians(limit)) * step
        span = profiles.grow(z, seed, gradient, np.maximum(np.clip(BENCH_SHARE * height, *BENCH_WIDTHS) / step, 1))
        corners = profiles.corners(z, span, gradient)
        height = np.nan_to_num(corners.crest_z - corners.foot_z)
        run = np.nan_to_num(corners.foot_at - corners.crest_at) * step
        angle = np.degrees(np.arctan2(height, run))

    outcome = np.select(
        [(angle < GENTLEST_FACE) | (height < LOWEST_SLOPE), span.nodata, span.unfinished],
        [Outcome.NO_SLOPE, Outcome.NODATA, Outcome.ENDLESS],
        Outcome.MEASURED,
    )
    faces = ProfileFaces.blank(outcome)
    blank = np.where(faces.found, 0, np.nan)
    faces.height, faces.run = height + blank, run + blank
    faces.crest_z, faces.crest_at = corners.crest_z + blank, corners.crest_at + blank
    return faces
