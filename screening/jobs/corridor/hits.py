"""Which screened features get to which segments."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ....terrain.geometry.footprints import MAX_VERTICES
from ....terrain.geometry.frames import Frames
from ....terrain.geometry.outcome import Outcome
from ....terrain.geometry.rows import Rows
from ....terrain.geometry.shapes import Shapes, spans
from ....terrain.grid.dem import Terrain
from ....terrain.reach.energy_lines import UNDECIDED, Links, Rule, find_reach
from ....terrain.road.routes import in_space
from ...catalogue.classes import UNKNOWN
from ...catalogue.runout import SOURCE_DISTANCE
from .feature_falls import FeatureFalls
from .features import Features
from .segments import CutRoad

WAYS = np.array(["carries", "runout", "adjoins", "trajectories", "undecided"], object)

_FEATURES_AT_ONCE = 500


@dataclass(frozen=True)
class Findings(Rows):
    """Per feature: whether its geometry could be used, and the flags of `Reach`."""

    outcome: np.ndarray
    off_dem: np.ndarray
    turned: np.ndarray
    all_round: np.ndarray


@dataclass(frozen=True)
class Hits(Links):
    """A feature's strongest link to a segment."""

    segment: np.ndarray
    ch_from: np.ndarray
    ch_to: np.ndarray
    grade: np.ndarray  # the class that it counts as there


def find_hits(
    road: CutRoad,
    terrain: Terrain,
    features: Features,
    shapes: Shapes,
    frames: Frames,
    rule: Rule,
    falls: FeatureFalls,
    shedding: np.ndarray,
    progress: Callable[[float], None],
) -> tuple[Findings, Hits]:
    """`shedding` are the features that release blocks too."""
    reasons = [Outcome.NO_GEOMETRY, Outcome.TOO_MANY_VERTICES, Outcome.OFF_CRS]
    outcome = np.select([shapes.size == 0, shapes.size > MAX_VERTICES, ~frames.valid], reasons, Outcome.MEASURED)
    findings = Findings(outcome, *np.zeros((3, len(outcome)), bool))
    usable = np.flatnonzero(outcome == Outcome.MEASURED)
    away, nearest = road.stations.group_tree.query(in_space(frames.crs, frames.x[usable], frames.y[usable]))
    shedding = shedding.copy()
    shedding[usable] &= away <= 2 * SOURCE_DISTANCE.number  # its middle, and a feature may be large
    usable = usable[np.argsort(nearest, kind="stable")]  # neighbours share their reads of the DEM

    found, bodies = [Links.none()], features.bodies
    for first in range(0, len(usable), _FEATURES_AT_ONCE):
        terrain.dem.check()
        rows = usable[first : first + _FEATURES_AT_ONCE]
        own = frames.take(rows)
        reach = find_reach(terrain, own, own.localise(shapes.take(rows)), bodies.take(rows), road.stations, rule)
        links = [reach.links]
        starts = reach.points.take(shedding[rows][reach.points.row] & ~reach.points.guessed)
        if len(starts.row):
            links.append(falls.links(own, starts, features.id[rows]))
        found += [replace(some, row=rows[some.row]) for some in links]
        for name in ("off_dem", "turned", "all_round"):
            getattr(findings, name)[rows] = getattr(reach, name)
        progress((first + len(rows)) / len(usable))
    return findings, _strongest(Links.joined(found), features, road)


def _strongest(links: Links, features: Features, road: CutRoad) -> Hits:
    """One entry for each feature and segment, once a link is widened to the stretch that its feature stands for."""
    routes, segments, own_segment = road.routes, road.segments, road.stations.segment[links.station]
    route, half = segments.route[own_segment], features.stretch[links.row] / 2
    ch_from = np.maximum(road.station_from[links.first] - half, routes.ch_from[route])
    ch_to = np.minimum(road.station_to[links.last] + half, routes.ch_to[route])
    slack = np.minimum(1e-3, (ch_to - ch_from) / 4)
    first, last = road.segment_at(route, ch_from + slack), road.segment_at(route, ch_to - slack)
    link, within = spans(last - first + 1)
    segment, row = first[link] + within, links.row[link]

    borrowed = segment != own_segment[link]
    strength = links.distance[link], -np.nan_to_num(links.energy[link]), borrowed, links.way[link]
    order = np.lexsort((*strength, segment, row))
    link, segment, row = link[order], segment[order], row[order]
    starts = np.flatnonzero((np.diff(row, prepend=-1) != 0) | (np.diff(segment, prepend=-1) != 0))
    low = np.maximum(np.minimum.reduceat(ch_from[link], starts), segments.ch_from[segment[starts]])
    high = np.minimum(np.maximum.reduceat(ch_to[link], starts), segments.ch_to[segment[starts]])
    best = links.take(link[starts])
    # What may not get there cannot make a segment high; but neither can it make it worse than its own class.
    grade = np.where(best.way == UNDECIDED, np.minimum(features.grade[best.row], UNKNOWN), features.grade[best.row])
    return Hits(**vars(best), segment=segment[starts], ch_from=low, ch_to=high, grade=grade)
