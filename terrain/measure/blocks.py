"""A block on a cliff edge: its front face, free sides, height and top."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...kernels.orientation import wrapped
from ..geometry.footprints import Box, Footprints
from ..geometry.frames import heading, turn
from ..geometry.outcome import Outcome
from ..grid.dem import Patch, Sites
from . import profiles
from .faces import Faces
from .profiles import Corners, Span, pick
from .slopes import measure_slopes
from .tops import SMALLEST_SPAN, Tops, fit_tops

NARROWEST = 1.5  # cells: a narrower block leaves no trace in the DEM
FACE_ANGLE = 45.0  # degrees: steeper than any talus
# Below a steeper wall the face ends where the ground is this much gentler than its steepest part, or at 55°, so that
# a rocky mountainside is not taken as part of the wall above it.
BREAK_OF_SLOPE, STEEPEST_FOOT = 20.0, 55.0
LEDGE = 3.0  # m: a wider ledge ends the face
LOWEST_FACE = 1.0  # m, and at least one cell
EDGE_STEPS = 3  # how far from the outline's edge its face may begin
FREE_SHARE = 0.5  # a side is free where it drops at least this share of what the front does
ALIKE = 0.85  # of sides that drop within this share of the most, the longest is the front
SKEW = 10.0  # degrees between an outline and its face beyond which the DEM sets the direction

_ACROSS = np.array([[-0.7], [0.0], [0.7]])  # three profiles a side, as shares of its half length
_INLAND = np.array([[0.4], [0.0], [-0.5], [-1.0]])  # along the middle of the top, as shares of its half width
_SAMPLES = (24, 96, 384, 1536)  # a profile is lengthened until its face ends; a third of it lies behind the edge
_GRAIN = 1.2  # samples: a contour that strays less from a side shows only the grain of the DEM
_CANDIDATE_SHARE = 0.3  # of the greatest drop: a side that drops less is not looked at further


@dataclass
class _Sides(Faces):
    edge_gap: np.ndarray  # from the outline's edge out to the crest
    skew: np.ndarray  # degrees between the side and the face; 0 where the DEM cannot tell
    on_face: np.ndarray  # 1 where the face carries on above the outline


@dataclass
class Blocks(_Sides):
    free: np.ndarray  # bit mask of the sides, clockwise from the front
    front_unsure: np.ndarray  # 1 where another side could as well be the front
    rise: np.ndarray  # from the crest to the highest ground within the outline


def measure_blocks(sites: Sites, prints: Footprints, azimuth: np.ndarray, outcome: np.ndarray) -> tuple[Blocks, Tops]:
    """Measure the rows whose `outcome` is still MEASURED. `azimuth` is NaN where the front is to be found."""
    box = prints.box
    outcome = np.select(
        [outcome != Outcome.MEASURED, 2 * np.minimum(box.half_right, box.half_ahead) < NARROWEST * sites.cell],
        [outcome, Outcome.TOO_COARSE],
        Outcome.MEASURED,
    )
    blocks, tops = Blocks.blank(outcome), Tops.blank(outcome)
    wanted, given = outcome == Outcome.MEASURED, ~np.isnan(azimuth)

    def measure(rows: np.ndarray, facing: np.ndarray | None) -> tuple[Blocks, Tops]:
        frame = box.take(rows) if facing is None else Box.enclosing(prints.outline.take(rows), facing)
        return _measure(sites, prints, rows, frame, facing is not None)

    def store(rows: np.ndarray, results: tuple[Blocks, Tops], kept: np.ndarray) -> None:
        for table, result in zip((blocks, tops), results):
            table.put(rows[kept], result.take(kept))

    for rows, facing in (
        (np.flatnonzero(wanted & given), azimuth[wanted & given]),
        (np.flatnonzero(wanted & ~given), None),
    ):
        store(rows, measure(rows, facing), np.arange(len(rows)))

    # An outline that is not square to its cliff says nothing about the direction of the face.
    rows = np.flatnonzero(wanted & ~given & ((blocks.outcome == Outcome.NO_FACE) | (blocks.skew > SKEW)))
    if len(rows):
        slopes = measure_slopes(sites, rows, prints.outline.take(rows), np.full(len(rows), np.nan))
        change = np.abs(turn(blocks.azimuth[rows], slopes.azimuth))
        other = slopes.seen & (np.isnan(change) | ((change > SKEW) & (change < 60)))
        results = measure(rows[other], slopes.azimuth[other])
        store(rows[other], results, np.flatnonzero(results[0].found))
    return blocks, tops


def _measure(sites: Sites, prints: Footprints, rows: np.ndarray, box: Box, fixed: bool) -> tuple[Blocks, Tops]:
    unread = np.full(len(rows), Outcome.TOO_LARGE)
    blocks, tops = Blocks.blank(unread), Tops.blank(unread)
    pending = np.arange(len(rows))
    for samples in _SAMPLES:
        radius = box.take(pending).radius + (samples * 2 // 3) * sites.step[rows[pending]]
        for patch in sites.patches(rows[pending], radius, 32768 // samples):
            at = pending[patch.entries]
            found, top = _blocks_in(patch, box.take(at), sites.step[patch.rows], samples, fixed)
            blocks.put(at, found)
            tops.put(at, fit_tops(patch, top, sites.cell[patch.rows], prints.outline, prints.fill))
        pending = pending[blocks.outcome[pending] == Outcome.ENDLESS]
    return blocks, tops


def _blocks_in(patch: Patch, box: Box, step: np.ndarray, samples: int, fixed: bool) -> tuple[Blocks, Box]:
    """The blocks of one patch, and the part of each box that lies behind the crests. A `fixed` box faces its front.

    Arrays (4, blocks) have the sides of the box, clockwise from the one that it faces.
    """
    count = len(step)
    turned = [box.turned(np.full(count, quarters)) for quarters in range(4)]
    drop = np.array([_drop(patch, side, step) for side in turned])
    void = np.isnan(drop).any(axis=0)
    sides = _side_faces(patch, box, drop, step, samples, fixed)
    # A side whose face was not followed to its foot is a face all the same.
    steep = sides.outcome.reshape(4, count) != Outcome.NO_FACE
    drop = np.where(steep, np.nan_to_num(drop), 0)
    front, unsure = (np.zeros(count, int), np.zeros(count, bool)) if fixed else _front(turned, steep, drop)
    free = steep & (drop >= FREE_SHARE * pick(drop, front))

    blocks = Blocks.blank(np.zeros(count))
    blocks.put(np.arange(count), sides.take(front * count + np.arange(count)))
    blocks.outcome[void] = Outcome.NODATA
    blocks.free = 1.0 + sum(pick(free, (front + quarters) % 4) * 2**quarters for quarters in (1, 2, 3))
    blocks.front_unsure = unsure.astype(float)
    facing = box.turned(front)
    inland = patch.sample(*facing.point(np.zeros(count), _INLAND * facing.half_ahead))
    blocks.rise = np.fmax.reduce(inland, axis=0) - blocks.crest_z
    for name, values in vars(blocks).items():
        if name != "outcome":
            values[~blocks.found] = np.nan

    # The top stops half a step short of each crest.
    gap = np.where(free, sides.edge_gap.reshape(4, count) - step / 2, 0)
    reach = np.array([side.half_ahead for side in turned]) + np.minimum(np.nan_to_num(gap), 0)
    return blocks, _top_box(facing, [pick(reach, (front + quarters) % 4) for quarters in range(4)], blocks.free, step)


def _side_faces(patch: Patch, box: Box, drop: np.ndarray, step: np.ndarray, samples: int, fixed: bool) -> _Sides:
    """The faces below the sides that drop enough to have one: all first sides, then all second ones, and so on."""
    candidate = (drop > _CANDIDATE_SHARE * np.fmax.reduce(drop, axis=0)) & (drop > LOWEST_FACE / 2)
    candidate[0] |= fixed
    quarters, entry = np.nonzero(candidate)
    sides = _Sides.blank(np.full(drop.size, Outcome.NO_FACE))
    faces = _face_below(patch.take(entry), box.take(entry).turned(quarters), step[entry], samples)
    sides.put(quarters * len(step) + entry, faces)
    return sides


def _front(sides: list[Box], steep: np.ndarray, drop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Which side is the front, and whether another could as well be."""
    alike = steep & (drop >= ALIKE * drop.max(axis=0))
    preference = alike * np.array([side.half_right for side in sides]) * np.sqrt(np.maximum(drop, 1e-6))
    return preference.argmax(axis=0), alike.sum(axis=0) > 1


def _top_box(facing: Box, reach: list[np.ndarray], free: np.ndarray, step: np.ndarray) -> Box:
    """The box that reaches so far from the centre to each side, widened away from the front if too little is left."""
    ahead, right, back, left = reach
    back = np.where(wrapped(free, 8) < 4, np.maximum(back, SMALLEST_SPAN * step - ahead), back)
    centre = facing.point((right - left) / 2, (ahead - back) / 2)
    return Box(*centre, facing.azimuth, (right + left) / 2, (ahead + back) / 2)


def _drop(patch: Patch, side: Box, step: np.ndarray) -> np.ndarray:
    """The mean fall of the ground across the edge that each box faces; NaN without data."""
    reach = EDGE_STEPS * step
    inner, middle = (np.minimum(reach, depth) for depth in (2 * side.half_ahead - step / 2, side.half_ahead))
    ahead = side.half_ahead + np.array([-inner, -middle, reach + step])
    z = patch.sample(*side.point(_ACROSS * side.half_right, ahead[:, None]))
    drops = np.fmax(z[0], z[1]) - z[2]
    known = (~np.isnan(drops)).sum(axis=0)
    return np.nansum(drops, axis=0) / np.where(known > 1, known, np.nan)


def _face_below(patch: Patch, side: Box, step: np.ndarray, samples: int) -> _Sides:
    """The face below the edge that each box faces, as the median of three profiles."""
    count, edge = len(step), samples // 3
    east, north = (values.ravel() for values in side.point(_ACROSS * side.half_right, side.half_ahead))
    each = np.tile(np.arange(count), len(_ACROSS))
    spacing = step[each]
    out_east, out_north = (values[each] * spacing for values in heading(side.azimuth))
    z = patch.take(each).profile(east, north, out_east, out_north, np.arange(samples) - edge)
    back = edge - np.maximum(np.ceil(2 * side.half_ahead[each] / spacing), EDGE_STEPS + 1).astype(int)
    outcome, span, corners, carries_on = _walls(z, edge, back, spacing)
    outcome = outcome.reshape(len(_ACROSS), count)
    found = outcome == Outcome.MEASURED

    gap = (_median(corners.crest_at, found) - edge) * step
    return _Sides(
        _agreed_outcome(outcome),
        side.azimuth,
        _median(corners.crest_z - corners.foot_z, found),
        _median(corners.foot_at - corners.crest_at, found) * step,
        *side.point(np.zeros(count), side.half_ahead + gap),
        _median(corners.crest_z, found),
        gap,
        _skew(z, span, corners, found, side, step),
        np.ceil(_median(carries_on.astype(float), found)),
    )


def _walls(
    z: np.ndarray, edge: int, back: np.ndarray, step: np.ndarray
) -> tuple[np.ndarray, Span, Corners, np.ndarray]:
    """The wall by sample `edge` of each profile: its outcome, span and corners, and whether it goes on above `back`."""
    near = z[edge - EDGE_STEPS : edge + EDGE_STEPS + 2]
    falls = near[:-1] - near[1:]
    seed = np.nan_to_num(falls).argmax(axis=0)
    steepest = np.degrees(np.arctan2(np.nan_to_num(pick(falls, seed)), step))
    gradient = np.tan(np.radians(np.clip(steepest - BREAK_OF_SLOPE, FACE_ANGLE, STEEPEST_FOOT))) * step
    span = profiles.grow(z, seed + edge - EDGE_STEPS, gradient, np.maximum(LEDGE / step, 1), back)
    corners = profiles.corners(z, span, gradient)
    steep, high = steepest >= FACE_ANGLE, corners.crest_z - corners.foot_z >= np.maximum(LOWEST_FACE, step)
    outcome = np.select(
        [np.isnan(falls).any(axis=0) & ~steep, ~steep, span.nodata, span.unfinished, ~high],
        [Outcome.NODATA, Outcome.NO_FACE, Outcome.NODATA, Outcome.ENDLESS, Outcome.NO_FACE],
        Outcome.MEASURED,
    )
    return outcome, span, corners, (span.crest == back) & (pick(z, back - 1) - pick(z, back) > gradient)


def _agreed_outcome(outcome: np.ndarray) -> np.ndarray:
    """That of two of a side's three profiles, once all are long enough."""
    measured, no_face = ((outcome == value).sum(axis=0) > 1 for value in (Outcome.MEASURED, Outcome.NO_FACE))
    return np.select(
        [(outcome == Outcome.ENDLESS).any(axis=0), measured, no_face],
        [Outcome.ENDLESS, Outcome.MEASURED, Outcome.NO_FACE],
        Outcome.NODATA,
    )


def _median(values: np.ndarray, found: np.ndarray) -> np.ndarray:
    """Of a side's three profiles, or the mean of the two that found a face."""
    a, b, c = np.where(found, values.reshape(found.shape), np.nan)
    low, high = np.fmin(np.fmin(a, b), c), np.fmax(np.fmax(a, b), c)
    return np.where(found.all(axis=0), a + b + c - low - high, (low + high) / 2)


def _skew(z: np.ndarray, span: Span, corners: Corners, found: np.ndarray, side: Box, step: np.ndarray) -> np.ndarray:
    """Degrees between a side and a contour just below its crest."""
    depth = np.minimum((corners.crest_z - corners.foot_z) / 2, 4 * np.tile(step, len(found)))
    level = (corners.crest_z - depth).reshape(found.shape).min(axis=0)
    contour = profiles.crossing(z, np.tile(level, len(found)), span).reshape(found.shape)
    offset = np.where(found[0] & found[-1], np.abs(contour[0] - contour[-1]), np.inf)
    return np.where(offset > _GRAIN, np.degrees(np.arctan2(offset * step, np.ptp(_ACROSS) * side.half_right)), 0)
