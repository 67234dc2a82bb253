"""What the blocks from the sources bring to each segment, and the class of that."""

from __future__ import annotations

from dataclasses import dataclass, fields
from enum import IntEnum

import numpy as np

from ....packages import cKDTree
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import Shapes
from ....terrain.reach.energy_lines import BLIND_RANGE, CARRIES, ON_SLOPE
from ....terrain.reach.shadows import SHADOW_ANGLE
from ....terrain.road.hidden_faces import find_hidden_faces
from ....terrain.road.routes import in_space
from ...catalogue.classes import HIGH, LOW, MODERATE, NOT_RUN, UNKNOWN
from ...catalogue.runout import ENERGY_LIMITS
from ..runout import Runout
from .features import Features
from .hits import Hits
from .lost_blocks import threatened
from .segments import CutRoad
from .settings import Settings

HARM = np.array([0.1, 0.3, 1.0])  # of an arrival under, between and over the ENERGY_LIMITS
FEW_BLOCKS = 30  # a segment's figures from fewer are rough
MOSTLY_SEEN = 0.9  # a source with less of it on the DEM may shed what was not simulated
SAME_FACE = 10.0  # m between a feature and a source, up to which the source stands for the feature's face

_EVERY = 2  # stations, from one look for a hidden face to the next
_FEWEST_LOOKS = 2  # that must find one, which is about 10 m of road


class Doubt(IntEnum):
    """Why more rock may arrive than was counted."""

    NONE = 0
    GAP = 1  # in the DEM, under or beside the road
    LOST = 2  # blocks ran into a gap above it
    SOURCE_UNSEEN = 3  # a source near it is off the DEM
    NOT_SIMULATED = 4  # a steep rock face above it released no blocks
    LOGGED = 5  # falls were logged where none arrives
    TOO_STEEP = 6  # the DEM does not show the road here, so that nothing computed for it holds
    UNSEARCHED = 7  # the mountain side goes on rising past the distance within which sources were sought
    FACE_HIDDEN = 8  # a face above it lies in a gap, or runs off the DEM
    NO_SOURCE = 9  # sources were given, and all lie far off the DEM or have no place


@dataclass(frozen=True)
class Rockfall(Rows):
    """Per segment. Numbers are NaN where no source was given, and all but the first three where nothing arrives."""

    index: np.ndarray
    arrive: np.ndarray
    count: np.ndarray
    e50: np.ndarray
    e95: np.ndarray
    h95: np.ndarray
    source_share: np.ndarray
    source: np.ndarray  # the governing one's row, or -1
    doubt: np.ndarray

    @property
    def arrives(self) -> np.ndarray:
        return self.count > 0

    def grades(self, settings: Settings) -> np.ndarray:
        """A doubt makes it unknown, unless enough arrives for `high`. Arrivals that are `moderate` stand against all
        but a gap at the road or on a face, since they already call for a visit."""
        limits = [self.index >= settings.fall_high, self.index >= settings.fall_moderate, self.arrives]
        grades = np.select(limits, [HIGH, MODERATE, LOW], NOT_RUN)
        gap = np.isin(self.doubt, (Doubt.GAP, Doubt.FACE_HIDDEN))
        doubtful = gap | ((self.doubt != Doubt.NONE) & (grades < MODERATE))
        return np.where(doubtful, np.maximum(grades, UNKNOWN), grades)


def count_rockfall(
    road: CutRoad, fallen: Runout | None, unsimulated: np.ndarray, unsearched: np.ndarray, searched: bool
) -> Rockfall:
    """`unsimulated` and `unsearched` mark the segments under a steep rock face that released no blocks, and under
    unsearched ground. `searched` says that the sources were found on the DEM, and not given."""
    size, doubts = len(road.segments), [Doubt.TOO_STEEP, Doubt.NOT_SIMULATED, Doubt.UNSEARCHED]
    doubt = np.select([road.segments.too_steep, unsimulated, unsearched], doubts, Doubt.NONE)
    if fallen is None:
        numbers = {field.name: np.full(size, np.nan) for field in fields(Rockfall)[:-2]}
        return Rockfall(**numbers, source=np.full(size, -1), doubt=doubt)

    arrivals = fallen.arrivals
    segment, weight = arrivals.segment, arrivals.weight.astype(float)
    harm = weight * HARM[np.searchsorted(ENERGY_LIMITS, arrivals.energy, "right")]
    arrive, total = np.bincount(segment, weight, size), np.bincount(segment, harm, size)
    source, part = _largest_parts(segment, arrivals.source, harm, size)

    _, station, lost = threatened(fallen.lost(), road.stations)
    near_unseen = _near_unseen_sources(road, fallen)
    if len(fallen.sources) and not fallen.simulated.any() and not near_unseen.any():
        doubt[~road.segments.in_tunnel] = Doubt.NO_SOURCE
    doubt[near_unseen] = Doubt.SOURCE_UNSEEN
    doubt[np.bincount(road.stations.segment[station], lost, size) > arrive] = Doubt.LOST
    doubt[road.segments.too_steep] = Doubt.TOO_STEEP
    doubt[road.segments.unseen] = Doubt.GAP
    on_dem = (road.segments.gap == 0) & ~road.segments.too_steep
    doubt[_under_hidden_faces(road, fallen, searched) & on_dem] = Doubt.FACE_HIDDEN
    return Rockfall(
        index=total / road.segments.length,
        arrive=arrive,
        count=np.bincount(segment, minlength=size).astype(float),
        e50=_percentiles(segment, arrivals.energy, weight, 0.5, size),
        e95=_percentiles(segment, arrivals.energy, weight, 0.95, size),
        h95=_percentiles(segment, arrivals.height, weight, 0.95, size),
        source_share=part / np.where(total > 0, total, np.nan),
        source=source,
        doubt=doubt,
    )


def under_unsimulated_faces(
    road: CutRoad, features: Features, shapes: Shapes, hits: Hits, shedding: np.ndarray, fallen: Runout | None
) -> np.ndarray:
    """The segments under a steep rock face whose stones nothing has looked at, however stable its mass."""
    above = (hits.way != CARRIES) & (hits.z > road.stations.z[hits.station] + ON_SLOPE)
    faces = hits.take(above & (features.steep_rock & ~shedding)[hits.row])
    rows = np.unique(faces.row)
    if fallen is not None and len(rows):
        rows = rows[~_at_sources(road, fallen, *_circles(road, shapes.take(rows)))]
    return np.bincount(faces.segment[np.isin(faces.row, rows)], minlength=len(road.segments)) > 0


def _under_hidden_faces(road: CutRoad, fallen: Runout, searched: bool) -> np.ndarray:
    """A stray cell without a height does not count. Nor does a steep edge of the DEM where the user put no source."""
    segment, size = road.stations.segment[::_EVERY], len(road.segments)
    where = road.segments.route[segment], (road.station_from + road.station_to)[::_EVERY] / 2
    faces = find_hidden_faces(road.routes, fallen.terrain, *where, BLIND_RANGE, SHADOW_ANGLE)
    if not searched and faces.cut_off.any():
        places = in_space(road.routes.crs, faces.x, faces.y)
        faces = faces.take(~faces.cut_off | _at_sources(road, fallen, places, np.zeros(len(places))))
    under, looks = np.bincount(segment[np.unique(faces.station)], minlength=size), np.bincount(segment, minlength=size)
    return under >= np.clip(looks, 1, _FEWEST_LOOKS)


def _at_sources(road: CutRoad, fallen: Runout, centres: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """Whether each of some circles in space lies on the face of a source that released blocks."""
    if not fallen.simulated.any():
        return np.zeros(len(radii), bool)
    middles, sizes = _circles(road, fallen.sources.shapes.take(np.flatnonzero(fallen.simulated)))
    near = cKDTree(middles).query_ball_point(centres, radii + sizes.max() + SAME_FACE)
    return np.array(
        [
            (np.linalg.norm(middles[some] - centre, axis=1) <= sizes[some] + radius + SAME_FACE).any()
            for some, centre, radius in zip(near, centres, radii)
        ]
    )


def _circles(road: CutRoad, shapes: Shapes) -> tuple[np.ndarray, np.ndarray]:
    """The centre in space and the radius of a circle around each shape."""
    frames = Frames.around(road.routes.crs, shapes)
    local = frames.localise(shapes)
    return in_space(frames.crs, frames.x, frames.y), np.nan_to_num(local.bounds(np.hypot(local.x, local.y))[1])


def _near_unseen_sources(road: CutRoad, fallen: Runout) -> np.ndarray:
    unseen = (~fallen.simulated | (fallen.unseen > 1 - MOSTLY_SEEN)) & (fallen.sources.shapes.size > 0)
    near = np.zeros(len(road.segments), bool)
    for centre, radius in zip(*_circles(road, fallen.sources.shapes.take(np.flatnonzero(unseen)))):
        near[road.stations.segment[road.stations.tree.query_ball_point(centre, radius + BLIND_RANGE)]] = True
    return near


def _largest_parts(
    segment: np.ndarray, source: np.ndarray, values: np.ndarray, size: int
) -> tuple[np.ndarray, np.ndarray]:
    """For each segment the source whose values add up to most, or -1, and that sum."""
    sources = int(source.max(initial=0)) + 1
    pairs, pair = np.unique(segment.astype(np.int64) * sources + source, return_inverse=True)
    sums = np.bincount(pair, values, len(pairs))
    order = np.argsort(-sums, kind="stable")
    reached, first = np.unique(pairs[order] // sources, return_index=True)
    largest, part = np.full(size, -1), np.zeros(size)
    largest[reached], part[reached] = pairs[order[first]] % sources, sums[order[first]]
    return largest, part


def _percentiles(segment: np.ndarray, values: np.ndarray, weight: np.ndarray, share: float, size: int) -> np.ndarray:
    """For each segment the least value that a share of its weight does not exceed."""
    order = np.lexsort((values, segment))
    count, total = np.bincount(segment, minlength=size), np.bincount(segment, weight, size)
    end, reached = np.cumsum(count), count > 0
    at = np.searchsorted(np.cumsum(weight[order]), np.cumsum(total) - (1 - share) * total)
    found = np.full(size, np.nan)
    found[reached] = values[order][np.clip(at, end - count, end - 1)[reached]]
    return found
