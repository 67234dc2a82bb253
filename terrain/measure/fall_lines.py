"""The lines down which the faces at a feature are measured."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...kernels.orientation import wrapped
from ..geometry.covering import edge_lengths
from ..geometry.footprints import Box
from ..geometry.frames import azimuth_of, from_compass, heading
from ..geometry.rows import Rows
from ..geometry.shapes import POLYGON, Shapes, spans
from ..grid.dem import Sites
from .faces import Faces
from .profiles import pick

NEARBY = 25.0  # m from a feature within which its faces are sought
# A feature lies on a slope of its own where the ground falls by this many metres across it, at this gradient or more.
OWN_RELIEF, OWN_GRADIENT = 2.0, 0.1

_LATTICE = np.array(np.meshgrid(*[np.linspace(-0.8, 0.8, 5)] * 2)).reshape(2, -1, 1)
_RAYS = 16
# Metres along a ray: far enough to see well down a face whose crest is NEARBY. Cells over 3 m stretch them.
_RAY = np.array([3.0, 7.0, 13.0, 21.0, 30.0, 40.0])[:, None, None]
# What rises behind a point counts for this share of what falls before it: it is that face's only if it is at the toe.
_RISE_WEIGHT = np.array([0.5, 0.5, 0.2, 0.05, 0.05, 0.05])[:, None, None]
_CLOSE_SAMPLES = 3  # of a ray, within which a face behind a point has its toe there
# A point votes for about three rays, so that the winner can be placed between them. Level ground has next to no vote.
_VOTE_POWER, _SLIGHT_DROP = 8, 1.0
# Rays go out every NEARBY / 2 along a large feature, and every NEARBY within a wide outline, from up to so many points.
_MOST_POINTS, _MOST_ACROSS = 400, 20

# Of the ground (rays, points), from its heights and distances (samples, rays, points) and the points' own heights.
Measure = Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]


@dataclass(frozen=True)
class FallLines(Rows):
    """Straight lines through points in local frames."""

    east: np.ndarray
    north: np.ndarray
    azimuth: np.ndarray  # downhill
    behind: np.ndarray  # the stretch of the line, in metres from the point, that the feature covers
    ahead: np.ndarray

    @classmethod
    def through(cls, shapes: Shapes, east: np.ndarray, north: np.ndarray, azimuth: np.ndarray) -> FallLines:
        box = Box.enclosing(shapes, azimuth)
        _, middle = from_compass(azimuth, box.east - east, box.north - north)
        return cls(east, north, azimuth, middle - box.half_ahead, middle + box.half_ahead)


@dataclass(frozen=True)
class Drops:
    """How the ground drops from each feature in every direction, and from which of its points: (rays, features)."""

    drop: np.ndarray
    east: np.ndarray
    north: np.ndarray
    votes: np.ndarray  # of its points, each for the way in which it drops most, however far

    @classmethod
    def around(cls, sites: Sites, rows: np.ndarray, shapes: Shapes, measure: Measure) -> Drops:
        owner, east, north = _spread_points(shapes)
        drop = _drops(sites, rows[owner], east, north, measure)
        first = np.searchsorted(owner, np.arange(len(rows)))
        if len(owner) == len(rows):
            return cls(drop, np.broadcast_to(east, drop.shape), np.broadcast_to(north, drop.shape), drop)
        greatest = np.maximum.reduceat(drop, first, axis=1)
        best = np.maximum.reduceat(np.where(drop == greatest[:, owner], np.arange(len(owner)), 0), first, axis=1)
        votes = (drop / np.maximum(drop.max(axis=0), _SLIGHT_DROP)) ** _VOTE_POWER
        return cls(greatest, east[best], north[best], np.add.reduceat(votes, first, axis=1))

    def prevailing(self, entry: np.ndarray) -> np.ndarray:
        """The azimuth in which the ground drops along most of some features."""
        return replace(self, drop=self.votes).azimuth(self.votes[:, entry].argmax(axis=0), entry)

    def peaks(self, share: float) -> tuple[np.ndarray, np.ndarray]:
        """Ray and feature wherever the drop is more than to either side, and at least a share of the greatest."""
        left, right = np.roll(self.drop, 1, axis=0), np.roll(self.drop, -1, axis=0)
        return np.nonzero((self.drop > left) & (self.drop >= right) & (self.drop >= share * self.drop.max(axis=0)))

    def azimuth(self, ray: np.ndarray, entry: np.ndarray) -> np.ndarray:
        """Of some peaks, between the rays."""
        left, own, right = (self.drop[(ray + side) % _RAYS, entry] for side in (-1, 0, 1))
        return wrapped((ray + (right - left) / np.maximum(2 * (2 * own - left - right), 1e-9)) * 360 / _RAYS)

    def towards(self, azimuth: np.ndarray) -> np.ndarray:
        """The ray that is nearest to each azimuth."""
        return np.rint(azimuth * _RAYS / 360).astype(int) % _RAYS


def main_fall_lines(sites: Sites, rows: np.ndarray, shapes: Shapes, azimuth: np.ndarray) -> FallLines:
    """Down the slope that each feature covers, or else towards the greatest drop by it. A given azimuth is kept."""
    east, north, facing = np.full((3, len(rows)), np.nan)
    box = Box.enclosing(shapes, np.zeros(len(rows)))
    wide = np.flatnonzero(np.hypot(box.half_right, box.half_ahead) > sites.step[rows])
    if len(wide):
        east[wide], north[wide], facing[wide] = _covered_fall(sites, rows[wide], shapes.take(wide), azimuth[wide])
    rest = np.flatnonzero(np.isnan(facing))
    if len(rest):
        drops, given = Drops.around(sites, rows[rest], shapes.take(rest), drop_size), azimuth[rest]
        ray = np.where(np.isnan(given), drops.drop.argmax(axis=0), drops.towards(np.nan_to_num(given)))
        east[rest], north[rest] = pick(drops.east, ray), pick(drops.north, ray)
        facing[rest] = np.where(np.isnan(given), drops.azimuth(ray, np.arange(len(rest))), given)
    return FallLines.through(shapes, east, north, facing)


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


def _ring(points: int) -> tuple[np.ndarray, np.ndarray]:
    return heading(np.arange(points) * 360.0 / points)


def is_large(box: Box) -> np.ndarray:
    """The features that are looked at from several points."""
    return 2 * np.hypot(box.half_right, box.half_ahead) > NEARBY


def _spread_points(shapes: Shapes) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Feature, east and north of the middle of each small feature, and of points along and within each larger one."""
    box = Box.enclosing(shapes, np.zeros(len(shapes)))
    large = is_large(box)
    length = np.bincount(shapes.vertex_row, edge_lengths(shapes), len(shapes))
    count = np.where(large, np.clip(np.ceil(2 * length / NEARBY), 1, _MOST_POINTS), 1).astype(np.int64)
    owner, _ = spans(count)
    east, north = box.east[owner], box.north[owner]
    for points in np.unique(count[large]):
        some = np.flatnonzero(large & (count == points))
        at = np.flatnonzero((large & (count == points))[owner])
        along = shapes.take(some).along((np.arange(points) + 0.5) / points)
        east[at], north[at] = (values.T.ravel() for values in along)
    owner, east, north = map(np.concatenate, zip((owner, east, north), *_inner_points(shapes, box)))
    order = np.argsort(owner, kind="stable")
    return owner[order], east[order], north[order]


def _inner_points(shapes: Shapes, box: Box) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """The same of a lattice within the outlines whose middle may be out of sight of their edges."""
    wide = (shapes.kind == POLYGON) & (np.minimum(box.half_right, box.half_ahead) > NEARBY)
    across = np.minimum(np.ceil(2 * np.maximum(box.half_right, box.half_ahead) / NEARBY), _MOST_ACROSS)
    for points in np.unique(across[wide]):
        some = np.flatnonzero(wide & (across == points))
        right, ahead = np.array(np.meshgrid(*[(2 * np.arange(points) + 1) / points - 1] * 2)).reshape(2, -1, 1)
        east, north = box.take(some).point(right * box.half_right[some], ahead * box.half_ahead[some])
        inside = shapes.take(some).contains(east, north)
        yield some[np.nonzero(inside)[1]], east[inside], north[inside]


def _drops(sites: Sites, rows: np.ndarray, east: np.ndarray, north: np.ndarray, measure: Measure) -> np.ndarray:
    drop = np.zeros((_RAYS, len(rows)))
    stretch = np.maximum(sites.step[rows] / _RAY[0, 0], 1)
    ray_east, ray_north = (values[:, None].astype(np.float32) for values in _ring(_RAYS))
    for patch in sites.patches(rows, np.hypot(east, north) + _RAY.max() * stretch, 512):
        at = patch.entries
        distance, (x, y) = (
            (_RAY * stretch[at]).astype(np.float32),
            (own[at].astype(np.float32) for own in (east, north)),
        )
        z, level = patch.sample(x + ray_east * distance, y + ray_north * distance), patch.sample(x, y)
        drop[:, at] = measure(z, distance, np.where(np.isnan(level), np.fmax.reduce(z[0]), level))
    return drop


def drop_size(z: np.ndarray, distance: np.ndarray, level: np.ndarray, top: np.ndarray | None = None) -> np.ndarray:
    """Grows with how far, how steeply and how soon the ground falls from `top`, or else from the points."""
    fall = np.fmax((level if top is None else top) - z, 0)
    rise = (_size(np.fmax(z - level, 0), distance) * _RISE_WEIGHT).sum(axis=0)
    return _size(fall, distance).sum(axis=0) + np.roll(rise, _RAYS // 2, axis=0)


def drop_past_ridges(z: np.ndarray, distance: np.ndarray, level: np.ndarray) -> np.ndarray:
    """A fall counts from the highest ground before it, so that no mound or ridge hides it."""
    return drop_size(z, distance, level, np.fmax(np.fmax.accumulate(z), level))


def drop_steepness(z: np.ndarray, distance: np.ndarray, level: np.ndarray) -> np.ndarray:
    """The steepest gradient between two samples: down from the points, or down to them from close behind."""
    gradient = np.diff(z, axis=0, prepend=np.broadcast_to(level, z[:1].shape)) / np.diff(distance, axis=0, prepend=0)
    behind = np.roll(gradient[:_CLOSE_SAMPLES], _RAYS // 2, axis=1)
    return np.fmax(np.fmax.reduce(np.concatenate([-gradient, behind])), 0)


def _size(fall: np.ndarray, distance: np.ndarray) -> np.ndarray:
    """A fall times the sine of its angle, and for less the farther away it is."""
    return fall * fall / np.sqrt((fall * fall + distance * distance) * distance)


def _covered_fall(sites: Sites, rows: np.ndarray, shapes: Shapes, azimuth: np.ndarray) -> tuple[np.ndarray, ...]:
    """The point of each feature with the most telling fall, and its azimuth; NaN if it has no slope of its own."""
    box = Box.enclosing(shapes, np.zeros(len(rows)))
    east, north = shapes.along(np.linspace(0.02, 0.98, _LATTICE.shape[1]))
    lattice = box.point(_LATTICE[0] * box.half_right, _LATTICE[1] * box.half_ahead)
    inside = shapes.contains(*lattice) & (shapes.kind == POLYGON)
    east, north = np.where(inside, lattice[0], east), np.where(inside, lattice[1], north)
    size = np.hypot(box.half_right, box.half_ahead)
    fall = _falls(sites, rows, east, north, np.maximum(2 * sites.step[rows], size / 5))

    given = ~np.isnan(azimuth)
    unit = fall / np.maximum(np.hypot(*fall), 1e-12)
    unit = np.where(given, np.array(heading(np.nan_to_num(azimuth)))[:, None], unit)
    gradient = (fall * unit).sum(axis=0)
    # Each point is backed by the others that fall the same way; of equals, the most central wins.
    agreement = sum(np.maximum(unit[0] * u + unit[1] * v, 0) ** 2 for u, v in zip(*fall))
    off_centre = np.hypot(east - box.east, north - box.north) / size
    best = (agreement * gradient * (1 - 0.5 * off_centre**2)).argmax(axis=0)
    facing = np.where(given, azimuth, azimuth_of(pick(unit[0], best), pick(unit[1], best)))
    sloping = pick(gradient, best) >= np.maximum(OWN_GRADIENT, OWN_RELIEF / (2 * size))
    return pick(east, best), pick(north, best), np.where(sloping, facing, np.nan)


def _falls(sites: Sites, rows: np.ndarray, east: np.ndarray, north: np.ndarray, radius: np.ndarray) -> np.ndarray:
    """The downhill gradient (2, points, features) of a ring of ground about some points.

    It is capped at 45°, so that a wall or a tree does not outvote a whole slope.
    """
    ring_east, ring_north = (values[:, None, None] for values in _ring(8))
    around = (values.reshape(-1, len(rows)) for values in (east + ring_east * radius, north + ring_north * radius))
    z = sites.heights(rows, *around).reshape(8, *east.shape)
    fall = np.array([np.nan_to_num(((z[4:] - z[:4]) * ring[:4]).sum(axis=0)) for ring in (ring_east, ring_north)])
    fall /= 4 * radius
    return fall / np.maximum(np.hypot(*fall), 1)
