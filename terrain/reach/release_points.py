"""Where material leaves a feature: points on it, each with a height and the directions in which it can fall."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..geometry.footprints import Box
from ..geometry.frames import azimuth_of, from_compass, heading, turn
from ..geometry.outcome import Outcome
from ..geometry.rows import Rows
from ..geometry.shapes import POINT, POLYGON, Shapes, spans
from ..grid.dem import Sites
from ..measure.blocks import Blocks
from ..measure.faces import UNSEEN_RISE, Faces
from ..measure.fall_lines import NEARBY
from ..measure.other_faces import other_faces
from ..measure.slopes import GENTLEST_FACE, LOWEST_SLOPE, OWN_SLOPE, measure_slopes
from ..measure.transects import centred

SPACING = 5.0  # m between the points of an outline or a line: less than a road is wide
MOST_POINTS = 200  # along one outline; a longer one has them farther apart
# An outline is often a cell or two behind its cliff edge, so the edge is sought this far ahead: metres, and cells.
LAUNCH, LAUNCH_CELLS = 5.0, 2.0
HILLSIDE_RADIUS, HILLSIDE_CELLS = 50.0, 3.0  # the hillside is the ground within this many metres, and at least cells
GENTLEST_HILLSIDE = 10.0  # degrees: gentler ground does not turn a moving block
SAME_FACE = 0.25  # a face on the DEM is the feature's own if their heights agree within this share
BESIDE = 2.0  # launch distances from a crest or a toe within which a feature without a height marks that face
TOE_GRADIENT = 0.15  # as steep as a road or a track gets

_FACE_POINTS = 9
_DOWN_THE_FACE = np.array([[0.0], [1 / 3], [2 / 3]])
_LATTICE = np.array(np.meshgrid(*[np.linspace(-0.85, 0.85, 7)] * 2)).reshape(2, -1, 1)


@dataclass(frozen=True)
class Bodies(Rows):
    """What is known of each feature besides its geometry."""

    azimuth: np.ndarray  # out of the face; NaN if not known, as are the next two
    height: np.ndarray
    face_angle: np.ndarray
    behind: np.ndarray  # m of ground behind the feature that fail with it
    ahead: np.ndarray  # the same in front of it
    unseen: np.ndarray  # m by which it may rise above what the DEM shows of it


@dataclass(frozen=True)
class Releases(Rows):
    """Points in their features' frames, in the order of the features. Every feature has at least one."""

    row: np.ndarray
    east: np.ndarray
    north: np.ndarray
    gap: np.ndarray  # m to the next point
    z: np.ndarray  # where the energy line starts; NaN if none of the feature is on the DEM
    guessed: np.ndarray  # the height is not from the DEM
    foot: np.ndarray  # the level of the feature's lower end
    face: np.ndarray  # the azimuth in which material leaves; NaN for any direction
    hillside: np.ndarray  # the azimuth in which the ground around falls; NaN where it is gentle


def launch_distance(sites: Sites) -> np.ndarray:
    return np.maximum(LAUNCH, LAUNCH_CELLS * sites.cell)


def per_feature(reduce: np.ufunc, values: np.ndarray, row: np.ndarray) -> np.ndarray:
    """One value for each run of equal `row`."""
    return reduce.reduceat(values, np.flatnonzero(np.diff(row, prepend=-1)))


def releases(sites: Sites, shapes: Shapes, bodies: Bodies) -> Releases:
    """For shapes in their own frames, none of them empty.

    The points lie on the ground. Where the DEM shows less relief than the feature's height, they are lifted until the
    highest is that far above the foot; unless the feature only marks a face of that height beside it, which is added.
    A feature without a height also gets the faces that it marks.
    """
    box = Box.enclosing(shapes, np.zeros(len(shapes)))
    points = _on_ground(sites, bodies, *_with_summits(sites, shapes, box, *_along(shapes)))
    lift = _lift(points, bodies)
    size = np.hypot(box.half_right, box.half_ahead)
    lifted, unseen = np.flatnonzero(lift > LOWEST_SLOPE), bodies.unseen.copy()
    if len(lifted):
        faces = _faces_of_their_height(sites, lifted, shapes.take(lifted), bodies.take(lifted))
        unseen[lifted[_top_unseen(sites, lifted, faces)]] = UNSEEN_RISE
        marks = faces.seen & (size[lifted] < NEARBY)
        if marks.any():
            added = _down_the_face(lifted[marks], faces.take(marks))
            points = _on_ground(sites, bodies, *_merged((points.row, points.east, points.north, points.gap), added))
            lift = _lift(points, bodies)

    # The part of a feature that is off the DEM may go on rising, at up to 45°.
    lacking = np.bincount(points.row, points.guessed) / np.bincount(points.row)
    guess = per_feature(np.fmax, points.z, points.row) + 2 * size * lacking
    z = np.where(points.guessed, guess[points.row], points.z) + lift[points.row]
    foot = np.fmin(per_feature(np.fmin, points.z, points.row), per_feature(np.fmax, z, points.row) - bodies.height)
    points = replace(points, z=z, foot=foot[points.row])
    higher = points.take(unseen[points.row] > 0)
    higher = replace(higher, z=higher.z + unseen[higher.row], guessed=np.ones(len(higher.row), bool))
    # The top of a slope is not at the toe of the next one up, though a line along a toe may climb gently.
    lowest = per_feature(np.fmin, points.z, points.row) + np.maximum(2 * size * TOE_GRADIENT, LOWEST_SLOPE)
    heightless = np.isnan(bodies.height)[points.row] & ~points.guessed
    at_foot = (points.z <= lowest[points.row])[heightless]
    points = Releases.joined([points, higher, *_marked_faces(sites, points.take(heightless), at_foot, bodies)])
    return points.take(np.argsort(points.row, kind="stable"))


def _faces_of_their_height(sites: Sites, rows: np.ndarray, shapes: Shapes, bodies: Bodies) -> Faces:
    """Of the faces at each feature, the one that is nearest to its height, if any is near enough to be the same."""
    own = measure_slopes(sites, rows, shapes, bodies.azimuth)
    some = np.flatnonzero(own.seen)
    no_blocks = Blocks.blank(np.full(len(some), Outcome.NO_FACE))
    others = other_faces(sites, rows[some], shapes.take(some), own.take(some), no_blocks, bodies.azimuth[some])
    entry, every = np.r_[some, np.searchsorted(rows, others.rows)], Faces.joined([own.take(some), others])
    misfit = np.abs(every.height / bodies.height[entry] - 1)
    order = np.lexsort((misfit, entry))
    best = order[(np.diff(entry[order], prepend=-1) != 0) & (misfit[order] <= SAME_FACE)]
    faces = Faces.blank(np.full(len(rows), Outcome.NO_SLOPE))
    faces.put(entry[best], every.take(best))
    return faces


def _top_unseen(sites: Sites, rows: np.ndarray, faces: Faces) -> np.ndarray:
    """The entries whose faces run off the DEM at their upper ends."""
    partial = np.flatnonzero(faces.seen & ~faces.found)
    behind = faces.take(partial).ahead(-np.arange(1, 6)[:, None] * sites.step[rows[partial]])
    return partial[np.isnan(sites.heights(rows[partial], *behind)).any(axis=0)]


def _down_the_face(rows: np.ndarray, faces: Faces) -> tuple[np.ndarray, ...]:
    """Row, east, north and gap of points from each crest to its toe."""
    east, north = faces.ahead(np.linspace(0, 1, _FACE_POINTS)[:, None] * faces.run)
    gap = np.maximum(faces.run / (_FACE_POINTS - 1), SPACING)
    return np.tile(rows, _FACE_POINTS), east.ravel(), north.ravel(), np.tile(gap, _FACE_POINTS)


def _marked_faces(sites: Sites, points: Releases, at_foot: np.ndarray, bodies: Bodies) -> list[Releases]:
    """Starts on the steep face that each point is at the toe of, just behind, or on and near the crest of.

    Far down a long slope a point stands for itself. At the toe of a face whose top is unseen, the start is a guess.
    Only the points `at_foot` of their own feature can be at a toe.
    """
    size = len(points.row)
    if not size:
        return []
    around, every, zeros = centred(sites, points.row, points.east, points.north), np.arange(size), np.zeros(size)
    spots = Shapes(np.full(size, POINT), every, np.ones(size, np.int64), np.zeros(size, bool), zeros, zeros, zeros)
    faces, beside = measure_slopes(around, every, spots, bodies.azimuth[points.row]), BESIDE * launch_distance(around)
    _, out = from_compass(faces.azimuth, -faces.crest_east, -faces.crest_north)
    marks = (out >= -beside) & (out <= faces.run + beside) & ((out <= NEARBY) | (out >= faces.run - beside))
    marked = np.flatnonzero(
        marks & (at_foot | (out < faces.run - beside / 2) | (out <= 0)) & (faces.angle >= OWN_SLOPE)
    )
    own = faces.take(marked)
    east, north = own.ahead(_DOWN_THE_FACE * own.run)
    z = around.heights(marked, east, north)
    z[0] = np.fmax(z[0], own.crest_z)  # interpolation rounds a crest off
    # A hillside that falls behind the crest is the other side of a ridge.
    hillside = np.where(np.abs(turn(own.azimuth, points.hillside[marked])) <= 90, points.hillside[marked], np.nan)
    base = replace(points.take(marked), face=own.azimuth, hillside=hillside)
    base = replace(base, foot=np.fmin(base.foot, own.crest_z - own.height))
    starts = [
        replace(base, east=base.east + east[k], north=base.north + north[k], z=z[k]).take(~np.isnan(z[k]))
        for k in range(len(z))
    ]

    unseen = np.flatnonzero(
        np.isin(faces.outcome, (Outcome.NODATA, Outcome.ENDLESS)) & ~np.isnan(points.face) & at_foot
    )
    base, along = points.take(unseen), np.array([[-1.0], [1.0]]) * beside[unseen]
    behind, ahead = around.heights(unseen, *(along * part for part in heading(base.face)))
    steep = beside[unseen] * np.tan(np.radians(OWN_SLOPE))
    base = base.take(~(behind - base.z < steep) & (base.z - ahead < steep / 2))
    return [*starts, replace(base, z=base.z + UNSEEN_RISE, guessed=np.ones(len(base.row), bool))]


def _along(shapes: Shapes) -> tuple[np.ndarray, ...]:
    """Row, east, north and gap of points along every path: its ends, its corners, and points between them."""
    dx, dy = shapes.x[shapes.following] - shapes.x, shapes.y[shapes.following] - shapes.y
    length = np.hypot(dx, dy)
    gap = np.maximum(np.bincount(shapes.vertex_row, length) / MOST_POINTS, SPACING)[shapes.vertex_row]
    pieces = np.maximum(np.ceil(length / gap - 1e-6), 1).astype(np.int64)
    vertex, within = spans(pieces)
    share = within / pieces[vertex]
    # Of vertices that crowd together, one in each quarter of a gap is kept. Millimetres add up exactly.
    whole = np.round(length * 1000)
    before = np.cumsum(whole) - whole
    before -= np.repeat(before[shapes.path_start], shapes.path_size)
    place = np.floor((before[vertex] + share * whole[vertex]) / (250 * gap[vertex]))
    kept = (np.diff(place, prepend=-1) != 0) | (shapes.following[vertex] == vertex) | (pieces[vertex] > 1)
    kept[(np.cumsum(pieces) - pieces)[shapes.path_start]] = True
    vertex, share = vertex[kept], share[kept]
    east, north = shapes.x[vertex] + share * dx[vertex], shapes.y[vertex] + share * dy[vertex]
    return shapes.vertex_row[vertex], east, north, gap[vertex]


def _with_summits(sites: Sites, shapes: Shapes, box: Box, *points: np.ndarray) -> tuple[np.ndarray, ...]:
    """Adds the highest place inside each polygon: the top of a heap is not on its outline."""
    rows = np.flatnonzero(shapes.kind == POLYGON)
    box = box.take(rows)
    east, north = box.point(_LATTICE[0] * box.half_right, _LATTICE[1] * box.half_ahead)
    z = sites.heights(rows, east, north)
    z[np.isnan(z) | ~shapes.take(rows).contains(east, north)] = -np.inf
    found = np.flatnonzero(np.isfinite(z).any(axis=0))
    best = z.argmax(axis=0)[found]
    return _merged(points, (rows[found], east[best, found], north[best, found], np.full(len(found), SPACING)))


def _merged(some: tuple[np.ndarray, ...], more: tuple[np.ndarray, ...]) -> tuple[np.ndarray, ...]:
    both = [np.concatenate(pair) for pair in zip(some, more)]
    order = np.argsort(both[0], kind="stable")
    return tuple(values[order] for values in both)


def _on_ground(sites: Sites, bodies: Bodies, *points: np.ndarray) -> Releases:
    row, east, north, gap = points
    launch = launch_distance(sites)[row]
    wide = np.maximum(HILLSIDE_RADIUS, HILLSIDE_CELLS * sites.cell[row])
    hillside = _fall(sites, row, east, north, wide, GENTLEST_HILLSIDE)
    face = bodies.azimuth[row]
    lost = np.flatnonzero(np.isnan(face))
    face[lost] = _fall(sites, row[lost], east[lost], north[lost], launch[lost], GENTLEST_FACE)

    run = np.nan_to_num(bodies.height / np.tan(np.radians(np.maximum(bodies.face_angle, GENTLEST_FACE))))[row]
    ahead = np.linspace(0, 1, 5)[:, None] * (run + launch)
    out_east, out_north = np.nan_to_num(heading(face))
    z = sites.heights(row, east + ahead * out_east, north + ahead * out_north)
    foot = per_feature(np.fmin, np.fmin.reduce(z), row)[row]
    return Releases(row, east, north, gap, z[0], np.isnan(z[0]), foot, face, hillside)


def _lift(points: Releases, bodies: Bodies) -> np.ndarray:
    relief = per_feature(np.fmax, points.z - points.foot, points.row)
    return np.fmax(bodies.height - relief, 0)


def _fall(
    sites: Sites, row: np.ndarray, east: np.ndarray, north: np.ndarray, radius: np.ndarray, gentlest: float
) -> np.ndarray:
    """The azimuth of steepest descent of a plane through a ring of ground; NaN if it is gentler than `gentlest`."""
    ring_east, ring_north = (values[:, None] for values in heading(np.arange(16) * 22.5))
    z = sites.heights(row, east + ring_east * radius, north + ring_north * radius)
    contrast = np.nan_to_num(z[8:] - z[:8]) / (8 * radius)
    fall_east, fall_north = (contrast * ring_east[:8]).sum(axis=0), (contrast * ring_north[:8]).sum(axis=0)
    steep = np.hypot(fall_east, fall_north) >= np.tan(np.radians(gentlest))
    return np.where(steep, azimuth_of(fall_east, fall_north), np.nan)
