"""All the faces that a feature stands on or just behind, besides its own. Each mechanism picks its weakest.

Rough ground has no single crest and toe. So each way in which the ground drops from the feature is followed, and for a
series of angles the face is the stretch that falls most in excess of that angle. Steep angles give the wall. Gentle
ones give the whole slope, across its ledges, mounds and rounded crest.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..geometry.footprints import Box
from ..geometry.frames import from_compass, turn
from ..geometry.outcome import Outcome
from ..geometry.shapes import Shapes
from ..grid.dem import Sites
from . import profiles
from .blocks import Blocks
from .faces import Faces
from .fall_lines import NEARBY, Drops, FallLines, drop_past_ridges, drop_steepness, is_large, true_azimuths
from .profiles import Span
from .slopes import BENCH_WIDTHS, BREAK_SHARE, DISTINCT_HEIGHT, LOWEST_SLOPE, Profiles, lengthening

BREAK_ANGLES = (4.0, 7.0, 10.0, 15.0, 22.0, 31.0, 40.0, 52.0, 65.0)  # degrees; each about BREAK_SHARE of the next
# Ground that is gentler than this, and than BREAK_SHARE of the face that a feature is at, is the hillside around that
# face. It counts only as far as the feature covers it, unless that face is too low to be more than a step of it.
HILLSIDE = 31.0
TALUS = 38.0  # degrees: ground that leaves the DEM more steeply than this is a wall, which may be far higher
BESIDE = 5.0  # m, and at least two cells: a feature that is this near to a crest or a toe is on the face
OTHER_WAY = 0.3  # share of the greatest drop from a feature that makes another direction worth following
# Faces within this ratio of heights, and these degrees in angle and in azimuth, are too alike to try both.
SAME_HEIGHT, SAME_ANGLE, SAME_WAY = 1.08, 3.0, 25.0
MOST_SKEW = 40.0  # degrees between a line and the dip of a face that it crosses, up to which the face is turned to it


@dataclass
class OtherFaces(Faces):
    """Any number for each feature."""

    row: np.ndarray
    break_angle: np.ndarray  # the ground past its ends is gentler than this

    @property
    def rows(self) -> np.ndarray:
        return self.row.astype(np.int64)

    def wall_unseen(self, size: int) -> np.ndarray:
        """The features at which a wall runs off the DEM."""
        return np.bincount(self.rows, ~self.found & (self.break_angle > TALUS), size) > 0

    def distinct(self, own: Faces, any_way: bool) -> Iterator[Faces]:
        """Tables like `own`, of the faces that are higher or steeper than each before them, or face another way.

        With `any_way` a face's direction is no reason to try it.
        """
        # No face comes before one that is both higher and steeper.
        faces, last = self.take(np.lexsort((-self.height * self.angle**2, self.row))), own
        while (left := ~_no_worse(faces, last.take(faces.rows), any_way)).any():
            faces = faces.take(left)
            first = faces.take(np.diff(faces.row, prepend=-1) != 0)
            last = Faces.blank(np.full(len(own.outcome), Outcome.NO_SLOPE))
            last.put(first.rows, first)
            yield last


def other_faces(
    sites: Sites,
    rows: np.ndarray,
    shapes: Shapes,
    own: Faces,
    blocks: Blocks,
    azimuth: np.ndarray,
    hillsides: bool = False,
) -> OtherFaces:
    """All arrays have one entry for each of `rows`. The `own` faces are seen. `azimuth` is the user's, or NaN.

    With `hillsides`, the whole HILLSIDE around a face counts too.
    """
    entry, lines = _ways_down(sites, rows, shapes, own, blocks, azimuth)
    at_own_face = _stands_at(lines.take(slice(len(rows))), own, sites.step[rows]) & (own.height >= DISTINCT_HEIGHT)
    hillside = np.where(at_own_face & (not hillsides), np.minimum(BREAK_SHARE * own.angle, HILLSIDE), BREAK_ANGLES[0])
    line, faces = _faces_along(sites, rows[entry], lines, hillside[entry])

    entry = entry[line]
    counts = faces.height >= np.minimum(DISTINCT_HEIGHT, own.height[entry])
    counts &= ~_no_worse(faces, own.take(entry), any_way=False)
    kept = (counts | ~faces.found) & _stands_at(lines.take(line), faces, sites.step[faces.rows])
    # Along the own face's line, only a face that reaches well past that one can dip another way.
    loose = np.isnan(azimuth[entry]) & ((line >= len(rows)) | (faces.height > 2 * own.height[entry]))
    faces, loose = faces.take(kept), np.flatnonzero(loose[kept])
    faces.put(loose, _down_true_dip(sites, faces.rows[loose], faces.take(loose)))
    return faces


def _ways_down(
    sites: Sites, rows: np.ndarray, shapes: Shapes, own: Faces, blocks: Blocks, azimuth: np.ndarray
) -> tuple[np.ndarray, FallLines]:
    """The feature of each line, and the lines: first down the own faces, then down every other marked drop."""
    every, given = np.arange(len(rows)), ~np.isnan(azimuth)
    # A block's free sides are known exactly, and the corner between two of them may hide the drop of one.
    quarters, block = np.nonzero((np.nan_to_num(blocks.free).astype(int) >> np.arange(1, 4)[:, None] & 1 > 0) & ~given)
    drops = Drops.around(sites, rows, shapes, drop_past_ridges)
    # The greatest drop from a long cut may be off the flank of a rib, so the way that most of it faces is followed too.
    large = is_large(Box.enclosing(shapes, np.zeros(len(rows))))
    long = every[large & ~given]
    known = np.r_[every[given], block, long]
    known_way = np.r_[azimuth[given], (blocks.azimuth[block] + 90 * (quarters + 1)) % 360, drops.prevailing(long)]
    ray, entry = drops.peaks(OTHER_WAY)
    ray, entry = ray[~given[entry]], entry[~given[entry]]
    facing = np.r_[drops.azimuth(ray, entry), known_way]
    ray, entry = np.r_[ray, drops.towards(known_way)], np.r_[entry, known]
    ways = entry, facing, drops.east[ray, entry], drops.north[ray, entry]
    steepest = _steepest_ways(sites, rows, shapes, large, given, entry, facing)
    entry, facing, east, north = map(np.concatenate, zip(ways, steepest))

    own_east, own_north = _nearest_on_line(own, *shapes.centres())
    aside, _ = from_compass(own.azimuth[entry], east - own_east[entry], north - own_north[entry])
    new = (np.abs(turn(own.azimuth[entry], facing)) > SAME_WAY / 2) | (np.abs(aside) > BESIDE)
    entry = np.r_[every, entry[new]]
    places = np.r_[own_east, east[new]], np.r_[own_north, north[new]]
    return entry, FallLines.through(shapes.take(entry), *places, np.r_[own.azimuth, facing[new]])


def _steepest_ways(
    sites: Sites,
    rows: np.ndarray,
    shapes: Shapes,
    large: np.ndarray,
    given: np.ndarray,
    entry: np.ndarray,
    facing: np.ndarray,
) -> tuple[np.ndarray, ...]:
    """Feature, azimuth, east and north of the steepest ground of large features, which need not be the highest.

    It is sought in the ways that each `entry` is `facing` and, unless an azimuth is `given`, well away from those.
    """
    some, facing, entry = np.flatnonzero(large), facing[large[entry]], entry[large[entry]]
    if not len(some):
        return entry, facing, facing, facing
    drops, entry = Drops.around(sites, rows[some], shapes.take(some), drop_steepness), np.searchsorted(some, entry)
    followed = np.broadcast_to(given[some], drops.drop.shape).copy()
    for skew in np.linspace(-MOST_SKEW, MOST_SKEW, 5):
        followed[drops.towards(facing + skew), entry] = True
    ray, other = drops.peaks(OTHER_WAY)
    ray, other = ray[~followed[ray, other]], other[~followed[ray, other]]
    ways = np.r_[facing, drops.azimuth(ray, other)]
    ray, entry = np.r_[drops.towards(facing), ray], np.r_[entry, other]
    return some[entry], ways, drops.east[ray, entry], drops.north[ray, entry]


def _nearest_on_line(faces: Faces, east: np.ndarray, north: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return faces.ahead(from_compass(faces.azimuth, east - faces.crest_east, north - faces.crest_north)[1])


def _stands_at(lines: FallLines, faces: Faces, step: np.ndarray) -> np.ndarray:
    """Whether each feature is on its line's face, at the toe, or behind the crest by no more than the face's height."""
    _, crest = from_compass(lines.azimuth, faces.crest_east - lines.east, faces.crest_north - lines.north)
    beside = _beside(step)
    return (crest - lines.ahead <= np.maximum(faces.height, beside)) & (lines.behind - crest - faces.run <= beside)


def _faces_along(
    sites: Sites, rows: np.ndarray, lines: FallLines, hillside: np.ndarray
) -> tuple[np.ndarray, OtherFaces]:
    """The line of each face that is seen, and the faces."""
    angles, count = np.array(BREAK_ANGLES), len(rows)
    faces = OtherFaces.blank(np.full(len(angles) * count, Outcome.NO_SLOPE))
    faces.row[:], faces.break_angle[:] = np.tile(rows, len(angles)), np.repeat(angles, count)
    gentle = angles[:, None] < hillside
    wanted = ~gentle | ((lines.ahead - lines.behind) * np.tan(np.radians(hillside)) > DISTINCT_HEIGHT)
    pending = np.ones(count, bool)
    for ground in lengthening(sites, rows, lines, pending):
        at, tried = ground.entries, np.zeros((2, len(ground.entries)), np.int64)
        for number in np.flatnonzero(wanted[:, at].any(axis=1)):
            gradient, within = np.tan(np.radians(angles[number])) * ground.step, gentle[number, at]
            ends, falls = _greatest_fall(ground, gradient, within)
            # A steeper angle's face lies within a gentler one's. If it has the same ends, it is nothing new.
            some = np.flatnonzero(wanted[number, at] & falls & (ends != tried).any(axis=0))
            wanted[number, at] = False
            if len(some):
                own = ground.take(some)
                span = _to_its_ends(own, ends[:, some], gradient[some], within[some])
                found = own.faces(span, profiles.corners(own.z, span, gradient[some]))
                faces.put(number * count + at[some], found)
                wanted[number, at[some]] = found.outcome == Outcome.ENDLESS
                tried[:, some] = np.array([span.crest, span.foot]) * (found.found & ~within[some])
        pending[at] = wanted[:, at].any(axis=0)
    seen = np.flatnonzero(faces.seen)
    return seen % count, faces.take(seen)


def _greatest_fall(ground: Profiles, gradient: np.ndarray, within: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Crest and foot of the greatest fall near each feature, or `within` it, and whether there is any."""
    step, lines = ground.step, ground.lines
    behind = np.where(within, step, _beside(step))
    ahead = np.where(within, step, NEARBY + 2 * _beside(step))  # to see some way down a face whose crest is NEARBY
    samples, distance = ground.near(behind, ahead)
    near = (distance >= lines.behind - behind) & (distance <= lines.ahead + ahead)
    z = np.where(near, ground.z[samples], np.float32(np.nan))
    crest, foot, excess = profiles.greatest_fall(z, samples, gradient)
    return np.array([crest, foot]), excess > LOWEST_SLOPE / 2


def _to_its_ends(ground: Profiles, ends: np.ndarray, gradient: np.ndarray, within: np.ndarray) -> Span:
    """Follows falls up and down across benches, except those that must stay `within` their features."""
    span = profiles.grow(ground.z, ends[1] - 1, gradient, np.maximum(BENCH_WIDTHS[1] / ground.step, 2))
    crest, foot = np.where(within, ends, [span.crest, span.foot])
    return Span(crest, foot, span.unfinished & ~within, span.nodata & ~within)


def _beside(step: np.ndarray) -> np.ndarray:
    return np.maximum(BESIDE, 2 * step)


def _down_true_dip(sites: Sites, rows: np.ndarray, faces: Faces) -> Faces:
    """Turns faces about their middles to the way that they dip. A line that is askew makes a face look too gentle."""
    azimuth = true_azimuths(sites, rows, faces)
    skew = turn(faces.azimuth, azimuth)
    turned = np.abs(skew) <= MOST_SKEW
    faces.crest_east, faces.crest_north = faces.ahead(faces.run / 2)
    faces.azimuth = np.where(turned, azimuth, faces.azimuth)
    faces.run = faces.run * np.where(turned, np.cos(np.radians(skew)), 1)
    faces.crest_east, faces.crest_north = faces.ahead(-faces.run / 2)
    return faces


def _no_worse(faces: Faces, than: Faces, any_way: bool) -> np.ndarray:
    alike = any_way | (np.abs(turn(than.azimuth, faces.azimuth)) <= SAME_WAY)
    return alike & (faces.height <= SAME_HEIGHT * than.height) & (faces.angle <= than.angle + SAME_ANGLE)
