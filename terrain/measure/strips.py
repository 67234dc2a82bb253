"""Sections through a dump along its sliding direction, each from its own toe."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..geometry.footprints import Box
from ..geometry.frames import from_compass, to_compass
from ..geometry.outcome import Outcome
from ..geometry.shapes import POLYGON, Shapes
from ..grid.dem import Sites
from .faces import Faces
from .profiles import pick

STRIPS = 15  # across a polygon at least, where the DEM allows; an odd number, so that one runs through the middle
STRIPS_PER_HEIGHT = 3  # along a longer fill, so that a weak part as wide as it is high has several
MOST_STRIPS = 601  # enough for a fill 200 times as long as it is high
THINNEST_FILL = 0.3  # m: a strip with less has no body
THIN_SHARE = 0.05  # of the feature's thickest strip: a thinner one is the fringe of the heap, and has no body either
APRON = 0.2  # ground that climbs more steeply than this gradient from the base is fill, however steep the face
BEHIND = 3.0  # slope heights that a section runs on behind the outline, for the back scarp to come out in
LONGEST_TOP = 10.0  # slope heights of the top that are kept; no wedge of the face reaches farther

_SHOULDER = 0.8  # share of its height at which a face is taken to end
_SCOUT_SAMPLES = 400  # along a strip, to find its toe
_STATIONS = (40, 16, 8)  # of a section: on the face, on the top, and behind the outline


@dataclass(frozen=True)
class Strips:
    """One entry per strip. `x`, `ground` and `base` are (strips, stations), from the toe into the dump."""

    entry: np.ndarray  # the feature's place in the rows that were asked for
    number: np.ndarray
    outcome: np.ndarray  # NO_SLOPE where there is no fill
    width: np.ndarray  # NaN for the single section of a point or line
    toe_east: np.ndarray
    toe_north: np.ndarray
    toe_z: np.ndarray
    x: np.ndarray
    ground: np.ndarray
    base: np.ndarray
    cross_slope: np.ndarray  # the base's gradient across the strip

    def faces(self) -> tuple[np.ndarray, np.ndarray]:
        """Each strip's height within its outline, and the angle of its face up to the shoulder."""
        ground = self.ground[:, : -_STATIONS[2]].T
        height = ground.max(axis=0)
        shoulder = (ground >= _SHOULDER * height).argmax(axis=0)
        return height, np.degrees(np.arctan2(pick(ground, shoulder), pick(self.x.T, shoulder)))


def cut_strips(
    sites: Sites,
    base_sites: Sites | None,
    rows: np.ndarray,
    shapes: Shapes,
    azimuth: np.ndarray,
    faces: Faces,
    base_slopes: tuple[np.ndarray, np.ndarray],
) -> Strips:
    """Cut each polygon into strips; a point or line gives one section through its measured face.

    The base is `base_sites`, or else a plane through each toe that rises by the first of `base_slopes` per metre into
    the dump and by the second across it.
    """
    entry, number, width, right, front, back = _layout(shapes, azimuth, faces, sites.cell[rows])
    lines = _StripLines(sites, base_sites, rows[entry], azimuth[entry], right, np.nan_to_num(base_slopes[0][entry]))
    # The toe may lie in front of a tight outline, or within a generous one.
    start = front + _toe_beyond_outline(shapes, azimuth, faces)[entry] + 3 * lines.step
    toe, shoulder, relief = _find_toes(lines, start, back)
    x = _stations(toe - shoulder, toe - back, relief, lines.step)

    ground, base = lines.levels(toe - x)
    if base_sites is None:
        base = base - base[0] + ground[0]
        cross_slope = np.nan_to_num(base_slopes[1][entry])
    else:
        cross_slope = lines.base_cross_slope(toe - x[: _STATIONS[0]])
    toe_z = ground[0] = base[0]
    _run_out(x, ground, base)
    return Strips(
        entry,
        number,
        _outcomes(ground, base, entry, len(rows)),
        width,
        *to_compass(lines.azimuth, right, toe),
        toe_z,
        x.T,
        (ground - toe_z).T,
        (base - toe_z).T,
        cross_slope,
    )


@dataclass(frozen=True)
class _StripLines:
    """The middle line of each strip. Places on it are in metres ahead of its feature's origin."""

    sites: Sites
    base_sites: Sites | None
    rows: np.ndarray
    azimuth: np.ndarray
    right: np.ndarray
    base_rise: np.ndarray  # of a plane base, per metre into the dump

    @property
    def step(self) -> np.ndarray:
        return self.sites.step[self.rows]

    def levels(self, ahead: np.ndarray, aside: np.ndarray | float = 0.0) -> tuple[np.ndarray, np.ndarray]:
        """The ground and the base; a plane base is at an arbitrary level."""
        east, north = to_compass(self.azimuth, self.right + aside, ahead)
        base = -self.base_rise * ahead if self.base_sites is None else self.base_sites.heights(self.rows, east, north)
        return self.sites.heights(self.rows, east, north), base

    def base_cross_slope(self, ahead: np.ndarray) -> np.ndarray:
        across = (self.levels(ahead, self.step)[1] - self.levels(ahead, -self.step)[1]) / (2 * self.step)
        return np.nan_to_num(across).mean(axis=0)


def _toe_beyond_outline(shapes: Shapes, azimuth: np.ndarray, faces: Faces) -> np.ndarray:
    """Metres by which each measured face reaches out in front of its feature."""
    _, toe = from_compass(azimuth, *faces.ahead(faces.run))
    box = Box.enclosing(shapes, azimuth)
    _, middle = from_compass(azimuth, box.east, box.north)
    return np.maximum(np.where(faces.found, toe - box.half_ahead - middle, 0), 0)


def _find_toes(lines: _StripLines, start: np.ndarray, back: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The toe, shoulder and relief of the fill between two places on each line."""

    def between(start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        ahead = start + np.linspace(0, 1, _SCOUT_SAMPLES)[:, None] * (end - start)
        ground, base = lines.levels(ahead)
        return _toes(ahead, ground - base)

    toe, shoulder, relief = between(start, back)
    for _ in range(2):  # again and closer, since the top of a dump may be far longer than its face
        closer = np.minimum(start, 2 * toe - shoulder + 3 * lines.step)
        toe, shoulder, _ = between(start, np.maximum(back, 2 * shoulder - toe - 3 * lines.step))
        start = closer
    return toe, shoulder, relief


def _stations(to_shoulder: np.ndarray, to_back: np.ndarray, relief: np.ndarray, step: np.ndarray) -> np.ndarray:
    """Distances (stations, strips) from the toe: close together on the face, wider on the top and behind it."""
    inside = np.clip(to_back, step, to_shoulder + LONGEST_TOP * np.maximum(relief, step))
    face = np.minimum(1.6 * to_shoulder + 2 * step, 0.9 * inside)
    return np.concatenate(
        [
            np.zeros((1, len(step))),  # twice, as the fill may stand on a raster base with some thickness at the toe
            np.linspace(0, face, _STATIONS[0] - 1),
            np.linspace(face, inside, _STATIONS[1] + 1)[1:],
            np.linspace(inside, inside + BEHIND * np.maximum(relief, step), _STATIONS[2] + 1)[1:],
        ]
    )


def _outcomes(ground: np.ndarray, base: np.ndarray, entry: np.ndarray, features: int) -> np.ndarray:
    thickness = np.nan_to_num(ground - base).max(axis=0)
    thickest = np.zeros(features)
    np.maximum.at(thickest, entry, thickness)
    return np.select(
        [np.isnan(ground + base).any(axis=0), thickness < np.maximum(THINNEST_FILL, THIN_SHARE * thickest[entry])],
        [Outcome.NODATA, Outcome.NO_SLOPE],
        Outcome.MEASURED,
    )


def strip_counts(shapes: Shapes, azimuth: np.ndarray, height: np.ndarray, cell: np.ndarray) -> np.ndarray:
    """How many strips each feature is cut into: an odd number, and none narrower than a cell."""
    left_edge, right_edge = shapes.bounds(from_compass(azimuth[shapes.vertex_row], shapes.x, shapes.y)[0])
    length = right_edge - left_edge
    wanted = np.fmax(np.ceil(STRIPS_PER_HEIGHT * length / np.maximum(height, cell)) + 1, STRIPS)
    count = np.floor((np.minimum(wanted, length / cell) - 1) / 2) * 2 + 1
    return np.where(shapes.kind == POLYGON, np.clip(count, 1, MOST_STRIPS), 1).astype(int)


def _layout(shapes: Shapes, azimuth: np.ndarray, faces: Faces, cell: np.ndarray) -> tuple[np.ndarray, ...]:
    """Each strip's feature, number and width, how far to the right it lies, and how far ahead it starts and ends."""
    right, ahead = from_compass(azimuth[shapes.vertex_row], shapes.x, shapes.y)
    left_edge, right_edge = shapes.bounds(right)
    polygon = shapes.kind == POLYGON
    count = strip_counts(shapes, azimuth, faces.height, cell)
    places = np.arange(count.max(initial=1))[:, None]
    width = np.where(polygon, (right_edge - left_edge) / count, np.nan)
    offset = left_edge + (places + 0.5) * width

    # Where each strip's middle line crosses each edge of its polygon.
    next_right, next_ahead, at = right[shapes.following], ahead[shapes.following], offset[:, shapes.vertex_row]
    crosses = (right > at) != (next_right > at)
    crossing = ahead + (at - right) * (next_ahead - ahead) / np.where(next_right == right, 1, next_right - right)
    crossing = np.where(crosses, crossing, np.nan)
    front, back = (extreme.reduceat(crossing, shapes.start, axis=1) for extreme in (np.fmax, np.fmin))

    crest_right, crest_ahead = from_compass(azimuth, faces.crest_east, faces.crest_north)
    offset[0, ~polygon], front[0, ~polygon] = crest_right[~polygon], (crest_ahead + faces.run)[~polygon]
    back[0, ~polygon] = (crest_ahead - BEHIND * faces.height)[~polygon]
    entry, number = np.nonzero(((places < count) & (front > back)).T)
    return entry, number + 1, width[entry], offset[number, entry], front[number, entry], back[number, entry]


def _toes(ahead: np.ndarray, thickness: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Where the fill begins, where it has gained most of its thickness, and that gain.

    The toe is the point that lies deepest under a line less than half as steep as the way up to that shoulder.
    """
    gain = np.nan_to_num(thickness - np.fmin.accumulate(thickness, axis=0))
    relief = gain.max(axis=0)
    shoulder = (gain >= _SHOULDER * relief).argmax(axis=0)
    before = np.arange(len(ahead))[:, None] <= shoulder
    toe = np.zeros(len(relief), int)
    for _ in range(3):
        gradient = np.minimum(0.4 * relief / np.maximum(pick(ahead, toe) - pick(ahead, shoulder), 1e-3), APRON)
        toe = np.where(before & ~np.isnan(thickness), thickness + gradient * ahead, np.inf).argmin(axis=0)
    return pick(ahead, toe), pick(ahead, shoulder), relief


def _run_out(x: np.ndarray, ground: np.ndarray, base: np.ndarray) -> None:
    """Behind the outline the ground may fall away, but a wall, a tree or the next heap is not part of this dump."""
    last = len(x) - _STATIONS[2] - 1
    earlier = last - _STATIONS[1] // 2
    distance = x[last + 1 :] - x[last]

    def continued(z: np.ndarray, least: float) -> np.ndarray:
        return z[last] + distance * np.maximum((z[last] - z[earlier]) / (x[last] - x[earlier]), least)

    base[last + 1 :] = np.where(np.isnan(base[last + 1 :]), continued(base, -np.inf), base[last + 1 :])
    thickness = np.fmin(ground[last + 1 :], continued(ground, 0)) - base[last + 1 :]
    ended = np.logical_or.accumulate(np.concatenate([[ground[last] - base[last]], thickness]) < THINNEST_FILL)[1:]
    ground[last + 1 :] = base[last + 1 :] + np.where(ended, 0, thickness)
