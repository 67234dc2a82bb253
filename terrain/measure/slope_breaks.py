"""Divides whole profiles into slopes.

A profile is reduced to straight pieces between its breaks of slope. Steep pieces with no more than a bench between them
are one slope. A part of that slope which stands out as steeper is a slope of its own too.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .slopes import BENCH_WIDTHS, BREAK_SHARE, LOWEST_SLOPE

# Ground within this many metres of a straight piece is that piece: the least on smooth ground, the most on rough.
ROUGHNESS = (0.4, 1.5)
SAME_ANGLE = 6.0  # degrees: pieces that differ by less are one
BENCH_PER_HEIGHT = 2.0  # a bench is at most this many times as wide as the lower of its two faces is high
BENCH_HOLLOW = 2.0  # m that a bench may fall back into the slope
# A face stands out from its slope when it is this many degrees steeper than the rest. For the cut or fill at the
# slope's near end the second is enough.
DISTINCT_ANGLE, CUT_ANGLE = 15.0, 8.0
# It must also be this share of its distance from the road high, within these heights in metres: far up a mountain
# only cliffs stand out, and not every crag.
DISTINCT_SHARE, DISTINCT_HEIGHTS = 0.2, (3.0, 20.0)
# A cut or fill of up to this share of a slope's height is taken off its near end. Other faces stay part of it.
MINOR_SHARE = 1 / 3


class Piece:
    """Ground between two samples of a profile, with their distances and heights in metres."""

    __slots__ = ("angle", "far", "first", "high", "last", "low", "near", "rise", "run")

    def __init__(self, first: int, last: int, near: float, far: float, low: float, high: float) -> None:
        self.first, self.last, self.near, self.far, self.low, self.high = first, last, near, far, low, high
        self.rise, self.run = high - low, far - near
        self.angle = math.degrees(math.atan2(self.rise, self.run))

    def to(self, other: Piece) -> Piece:
        return Piece(self.first, other.last, self.near, other.far, self.low, other.high)


class Slope(NamedTuple):
    ground: Piece
    part: bool  # it lies within another slope
    overall: bool  # another slope lies within it


@dataclass(frozen=True)
class Limits:
    """The least height (m) and angle (degrees) of a slope."""

    height: float
    angle: float

    @property
    def gentle(self) -> float:
        """Ground under this angle ends a slope."""
        return BREAK_SHARE * self.angle


def breaks(z: np.ndarray, step: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
    """Marks the breaks of slope between two samples of each profile (samples, m), by Douglas and Peucker's rule."""
    place = np.arange(len(z))[:, None]
    inside = (place >= first) & (place <= last)
    bend = np.sort(np.where(inside[1:-1], np.abs(np.diff(z, 2, axis=0)), np.inf), axis=0)
    # The median second difference of white noise is 1.65 standard deviations, so this allows four.
    tolerance = np.clip(2.5 * bend[np.clip((last - first) // 2, 0, len(bend) - 1), np.arange(len(step))], *ROUGHNESS)

    heights, marked = z.T.ravel(), np.zeros(z.size, bool)
    start, end = (np.arange(len(step)) * len(z) + index for index in (first, last))
    marked[start] = marked[end] = True
    while (wide := end - start > 1).any():
        start, end = start[wide], end[wide]
        count, line = end - start, start // len(z)
        offset = np.cumsum(count) - count
        within = np.arange(count.sum()) - np.repeat(offset, count)
        fall = (heights[end] - heights[start]) / count
        chord = np.repeat(heights[start], count) + within * np.repeat(fall, count)
        stray = np.abs(heights[np.repeat(start, count) + within] - chord)
        worst = np.maximum.reduceat(stray, offset)
        middle = start + np.maximum.reduceat(np.where(stray == np.repeat(worst, count), within, 0), offset)
        split = worst > tolerance[line] * np.hypot(1, fall / step[line])
        marked[middle[split]] = True
        start, end = np.r_[start[split], middle[split]], np.r_[middle[split], end[split]]
    return marked.reshape(z.T.shape).T


def rising_slopes(
    samples: list[int], distance: list[float], z: list[float], step: float, limits: Limits, between: tuple[float, float]
) -> list[Slope]:
    """The slopes that rise along one profile, given by its breaks, and reach `between` two distances from the road."""
    gradient = math.tan(math.radians(limits.gentle))
    steep = [
        Piece(first, last, near, far, low, high)
        for first, last, near, far, low, high in zip(samples, samples[1:], distance, distance[1:], z, z[1:])
        if high - low >= gradient * (far - near)
    ]
    if not steep or steep[0].near > between[1]:
        return []
    return [
        slope
        for run in _runs(_benched(_straightened(steep, step), step), step)
        if run[-1].far >= between[0] and run[0].near <= between[1]
        for slope in _divide(run, step, limits, False)
        if slope.ground.far >= between[0] and slope.ground.near <= between[1]
    ]


def _kink(one: Piece, other: Piece) -> float:
    """Under 1 where two pieces touch, and differ too little in angle, or over too short a length, to be told apart."""
    if one.last != other.first:
        return math.inf
    stray = abs(one.run * other.rise - one.rise * other.run) / math.hypot(other.far - one.near, other.high - one.low)
    return min(abs(one.angle - other.angle) / SAME_ANGLE, stray / ROUGHNESS[0])


def _straightened(pieces: list[Piece], step: float) -> list[Piece]:
    """Joins touching pieces of much the same angle, and gives a face the corners that the DEM has rounded off."""
    kinks = list(map(_kink, pieces, pieces[1:]))
    while kinks:
        least = min(kinks)
        if least >= 1:
            break
        k = kinks.index(least)
        pieces[k : k + 2] = [pieces[k].to(pieces[k + 1])]
        del kinks[k]
        for near in range(max(k - 1, 0), min(k + 1, len(kinks))):
            kinks[near] = _kink(pieces[near], pieces[near + 1])

    angles = [-90.0, *(piece.angle for piece in pieces), -90.0]
    touching = [False, *(one.last == other.first for one, other in zip(pieces, pieces[1:])), False]
    joined: list[Piece] = []
    carried = False
    for k, piece in enumerate(pieces):
        before, after = angles[k] if touching[k] else -90.0, angles[k + 2] if touching[k + 1] else -90.0
        small = piece.run < 1.5 * step or (piece.run < 3.5 * step and piece.rise < 2 * LOWEST_SLOPE)
        corner = small and min(before, after) < angles[k + 1] < max(before, after)
        joined.append(joined.pop().to(piece) if carried or (corner and before > after) else piece)
        carried = corner and after > before
    return joined


def _is_bench(lower: Piece, upper: Piece, step: float) -> bool:
    """Whether the ground between two faces is no more than a bench."""
    widest = min(max(BENCH_PER_HEIGHT * min(lower.rise, upper.rise), BENCH_WIDTHS[0]), BENCH_WIDTHS[1])
    return upper.near - lower.far <= widest + min(step, BENCH_WIDTHS[0]) and upper.low > lower.high - BENCH_HOLLOW


def _benched(pieces: list[Piece], step: float) -> list[Piece]:
    """Joins the batters of a benched face, which then never stand out on their own."""
    batters: list[Piece] = []
    for k, piece in enumerate(pieces):
        before = pieces[k - 1] if k and pieces[k - 1].last == piece.first else None
        after = pieces[k + 1] if k + 1 < len(pieces) and pieces[k + 1].first == piece.last else None
        if before and after:
            # A narrow bench shows in a DEM only as a gentler piece.
            ledge = piece.angle < min(before.angle, after.angle) - DISTINCT_ANGLE
            if ledge and piece.rise < min(before.rise, after.rise) / 2 and _is_bench(before, after, step):
                continue
        if before or after or piece.rise >= LOWEST_SLOPE:
            batters.append(piece)

    faces = batters[:1]
    for lower, upper in zip(batters, batters[1:]):
        bench = upper.near - lower.far
        gentler, steeper = (lower, upper) if lower.angle < upper.angle else (upper, lower)
        hillside = steeper.angle - gentler.angle > SAME_ANGLE and gentler.run > 2 * (steeper.run + bench)
        joined = lower.last < upper.first and not hillside and _is_bench(lower, upper, step)
        faces.append(faces.pop().to(upper) if joined else upper)
    return faces


def _runs(faces: list[Piece], step: float) -> list[list[Piece]]:
    """Groups of faces with at most a bench between them."""
    runs: list[list[Piece]] = []
    for face in faces:
        run = [face]
        while runs and _is_bench(runs[-1][0].to(runs[-1][-1]), run[0].to(run[-1]), step):
            run = runs.pop() + run
        runs.append(run)
    return runs


def _divide(run: list[Piece], step: float, limits: Limits, part: bool) -> Iterator[Slope]:
    """A run as one slope, and the faces that stand out from it."""
    whole = run[0].to(run[-1])
    faces = _distinct(run, step, limits) if len(run) > 1 and whole.rise > limits.height else []
    rest = whole.rise - sum(run[last].high - run[first].low for first, last in faces)
    cuts = [last for first, last in faces if first == 0 and run[last].high - whole.low <= MINOR_SHARE * whole.rise]
    start = cuts[0] + 1 if cuts else 0
    kept = not faces or rest >= limits.height
    if kept:
        yield Slope(run[start].to(run[-1]), part, len(faces) > len(cuts))
    for first, last in faces:
        yield from _divide(run[first : last + 1], step, limits, part or (kept and first >= start))


def _distinct(run: list[Piece], step: float, limits: Limits) -> list[tuple[int, int]]:
    """The first and last pieces of the faces that stand out from a run. They do not overlap."""
    whole = run[0].to(run[-1])
    near, far, low, high = np.array([(piece.near, piece.far, piece.low, piece.high) for piece in run]).T
    rise, width = high - low[:, None], far - near[:, None]  # from each piece to each other
    angle = np.degrees(np.arctan2(rise, width))
    margin = np.where(np.arange(len(run)) == 0, CUT_ANGLE, DISTINCT_ANGLE)[:, None]
    needed = np.minimum(DISTINCT_SHARE * near, DISTINCT_HEIGHTS[1])
    needed = np.maximum(needed, max(DISTINCT_HEIGHTS[0], limits.height))[:, None]
    stands_out = (width > 0) & (rise >= needed) & (whole.run - width > 2.5 * step)
    rest = np.degrees(np.arctan2(whole.rise - rise, whole.run - width))
    # A rest that is too low to be a slope is lost, so it must be plainly no part of the face.
    apron = (rest < BREAK_SHARE * angle) & (whole.run - width > 4.5 * step)
    stands_out &= (angle >= rest + margin) & ((whole.rise - rise >= limits.height) | apron)
    if not stands_out.any():
        return []
    # How far the face's far end stands off a line from its near end that is a little steeper than the run.
    score = np.where(stands_out, np.hypot(rise, width) * np.sin(np.radians(angle - whole.angle - margin / 2)), -np.inf)
    faces = []
    while score.max() > -np.inf:
        first, last = divmod(int(score.argmax()), len(run))
        faces.append((first, last))
        score[: last + 1, first:] = -np.inf
    return faces
