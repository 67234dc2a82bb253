"""Which features can reach which stretches of road.

Material that leaves a point at height z has, a horizontal distance d away, the energy line z − d·tan(reach angle).
It reaches a station if the road's near edge is under that line, the station is in the cone about the fall
direction, and the ground on the straight way there does not rise above the line.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...packages import cKDTree
from ..geometry.frames import Crs, Frames, azimuth_of, from_compass, turn
from ..geometry.rows import Rows
from ..geometry.shapes import POLYGON, Shapes, spans
from ..grid.dem import Patch, Sites, Terrain
from ..road.routes import in_space
from .release_points import Bodies, Releases, launch_distance, per_feature, releases

STATION_SPACING = 2.5  # m, at most, between the places at which a road is tested
ROUGHNESS = 0.5  # m by which ground must top the energy line to be a ridge, and not noise or a bush
WIDEST_TURN = 120.0  # degrees between face and hillside up to which material also sweeps the directions between
# Where the feature or the road has no height, reach is undecided over this many metres. A feature that is farther
# from the road marks its nearest stretch, up to the second distance: 1250 m of relief at the default angle.
BLIND_RANGE, FARTHEST_BLIND = 300.0, 2000.0
# A road is on a failing slope, not at its foot, when it is above the foot by this many metres and share of its relief.
ON_SLOPE, ON_SLOPE_SHARE = 1.0, 0.25

# How a feature gets to a station. Of several ways the first is reported.
CARRIES, RUNOUT, ADJOINS, TRAJECTORIES, UNDECIDED = range(5)

_GROUP = 16  # stations that are ruled out together
_PAIRS_AT_ONCE = 500_000
_SAMPLES_AT_ONCE = 1_000_000
# A path is tried coarsely first, then at about every cell, up to the last of these. A ridge that is narrower than
# that share of a long path may be missed, which errs towards reaching.
_PATH_SAMPLES = (16, 64, 256)


@dataclass(frozen=True)
class Rule:
    reach_angle: float = 32.0  # degrees below the horizontal
    cone_angle: float = 30.0  # degrees to either side of the fall direction
    road_width: float = 6.0  # m

    @property
    def gradient(self) -> float:
        return float(np.tan(np.radians(self.reach_angle)))


@dataclass(frozen=True)
class Stations:
    """Points on the centreline, in the order of their segments."""

    crs: Crs
    x: np.ndarray
    y: np.ndarray
    z: np.ndarray  # NaN off the DEM
    segment: np.ndarray

    @cached_property
    def place(self) -> np.ndarray:
        return in_space(self.crs, self.x, self.y)

    @cached_property
    def groups(self) -> tuple[np.ndarray, ...]:
        """First station, size, centre, radius and lowest height of runs of stations; and whether any lacks one."""
        jump = np.r_[True, np.linalg.norm(np.diff(self.place, axis=0), axis=1) > 2 * STATION_SPACING]
        within = spans(np.diff(np.r_[np.flatnonzero(jump), len(jump)]))[1]
        first = np.flatnonzero(within % _GROUP == 0)
        size = np.diff(np.r_[first, len(jump)])
        centre = self.place[first + size // 2]
        radius = np.maximum.reduceat(np.linalg.norm(self.place - np.repeat(centre, size, 0), axis=1), first)
        blind = np.logical_or.reduceat(np.isnan(self.z), first)
        return first, size, centre, radius, np.fmin.reduceat(self.z, first), blind

    @cached_property
    def tree(self) -> cKDTree:
        return cKDTree(self.place)

    @cached_property
    def group_tree(self) -> cKDTree:
        return cKDTree(self.groups[2])


@dataclass(frozen=True)
class Links(Rows):
    """A feature gets to a run of stations in one segment. The other values are those of its strongest path."""

    row: np.ndarray
    first: np.ndarray
    last: np.ndarray
    way: np.ndarray
    station: np.ndarray
    east: np.ndarray  # the start of the energy line, in the feature's frame
    north: np.ndarray
    z: np.ndarray
    azimuth: np.ndarray  # of the path; for a feature that touches the road, of its fall
    distance: np.ndarray  # to the road's near edge
    energy: np.ndarray  # m of energy line above the road; NaN unless material runs out to it

    @classmethod
    def none(cls) -> Links:
        return cls(*np.zeros((5, 0), np.int64), *np.zeros((6, 0)))


@dataclass(frozen=True)
class Reach:
    links: Links
    points: Releases
    off_dem: np.ndarray  # per feature: none of it has a height
    turned: np.ndarray  # its hillside falls outside the cone of its face
    all_round: np.ndarray  # it has no fall direction


def find_reach(terrain: Terrain, frames: Frames, shapes: Shapes, bodies: Bodies, road: Stations, rule: Rule) -> Reach:
    """For some hundreds of shapes in their own frames, none of them empty."""
    sites = terrain.sites(frames)
    points = releases(sites, shapes, bodies)
    count = np.bincount(points.row)
    start = np.cumsum(count) - count
    found, tops = [Links.none()], points.take(np.lexsort((-np.nan_to_num(points.z), points.guessed, points.row))[start])
    for row, station, blind_range in _candidates(frames, points, bodies, road, rule):
        terrain.dem.check()
        east, north = frames.take(row).to_ground(road.x[station], road.y[station])
        targets = _Targets(row, station, east, north, road.z[station], blind_range)
        target, within = spans(count[row])
        point = start[row][target] + within
        kept = (within == 0) | _within_range(points, point, targets, target, bodies, rule)
        links = _links(sites, shapes, bodies, targets, points.take(point[kept]), target[kept], tops.take(row), rule)
        found.append(_by_segment(links, road))

    turned = np.abs(turn(points.face, points.hillside)) > rule.cone_angle
    flags = np.isnan(points.z), turned, np.isnan(points.face)
    return Reach(Links.joined(found), points, *(np.bincount(points.row, flag) > count / 2 for flag in flags))


@dataclass(frozen=True)
class _Targets(Rows):
    """Stations that a feature may get to, each in that feature's frame."""

    row: np.ndarray
    station: np.ndarray
    east: np.ndarray
    north: np.ndarray
    z: np.ndarray
    blind_range: np.ndarray  # m over which reach is undecided without heights


def _within_range(
    points: Releases, point: np.ndarray, targets: _Targets, target: np.ndarray, bodies: Bodies, rule: Rule
) -> np.ndarray:
    """A quick, generous test of pairs, since a high slope has hundreds of points for each of a thousand stations."""
    east, north = targets.east[target] - points.east[point], targets.north[target] - points.north[point]
    distance = np.sqrt(east * east + north * north)
    touch = np.maximum(bodies.behind, bodies.ahead)[points.row] + rule.road_width + points.gap + STATION_SPACING
    too_far = (distance - rule.road_width) * rule.gradient > points.z[point] - targets.z[target]
    # One cone about the face that holds the hillside's too. Its margin covers the road's width.
    half = np.radians(np.minimum(rule.cone_angle + np.abs(turn(points.face, points.hillside)), 180))
    face = np.radians(np.where(np.isnan(points.z), np.nan, points.face))
    ahead = east * np.sin(face)[point] + north * np.cos(face)[point]
    aside = ahead < distance * np.cos(half)[point] - max(rule.road_width, STATION_SPACING)
    return ~((too_far | aside) & (distance > touch[point]))


def _links(
    sites: Sites,
    shapes: Shapes,
    bodies: Bodies,
    targets: _Targets,
    points: Releases,
    target: np.ndarray,
    top: Releases,
    rule: Rule,
) -> Links:
    """One link for each target that is got to. `points` has the release points of each `target` in turn, and `top` the
    highest of its feature."""
    pairs = _Pairs(target, targets.east[target] - points.east, targets.north[target] - points.north, targets.z[target])
    way, best = _runout(sites, points, pairs, rule, targets.blind_range[target])

    touches = np.zeros(len(way), bool)
    touches[target[_touching(points, pairs, bodies, rule)]] = True
    on_slope = targets.z - top.foot > np.maximum(ON_SLOPE, ON_SLOPE_SHARE * (top.z - top.foot))
    carries = _inside(shapes, targets.row, targets.east, targets.north) | (touches & on_slope)
    way = np.select([carries, touches & (way != RUNOUT)], [CARRIES, ADJOINS], way)
    return _strongest_paths(targets, way, points.take(best), pairs.take(best), top, rule).take(way >= 0)


def _strongest_paths(
    targets: _Targets, way: np.ndarray, source: Releases, path: _Pairs, top: Releases, rule: Rule
) -> Links:
    """From its `source` where material runs out to a target, and from the feature's `top` where it touches it."""
    runs = np.isin(way, (RUNOUT, UNDECIDED))
    distance = np.maximum(path.distance - rule.road_width / 2, 0)
    return Links(
        row=targets.row,
        first=targets.station,
        last=targets.station,
        way=way,
        station=targets.station,
        east=np.where(runs, source.east, top.east),
        north=np.where(runs, source.north, top.north),
        z=np.where(runs, source.z, top.z),
        azimuth=np.where(runs | np.isnan(top.face), azimuth_of(path.east, path.north), top.face),
        distance=np.where(runs, distance, 0),
        energy=np.where(way == RUNOUT, source.z - distance * rule.gradient - path.z, np.nan),
    )


@dataclass(frozen=True)
class _Pairs(Rows):
    """From a release point to a station."""

    target: np.ndarray  # the same for all pairs of one feature and station
    east: np.ndarray
    north: np.ndarray
    z: np.ndarray  # of the station

    @property
    def distance(self) -> np.ndarray:
        return np.hypot(self.east, self.north)


def _candidates(
    frames: Frames, points: Releases, bodies: Bodies, road: Stations, rule: Rule
) -> Iterator[tuple[np.ndarray, ...]]:
    """Batches of features and stations that are not plainly too far apart, and the range of each without heights."""
    first, size, centre, radius, lowest, blind = road.groups
    place = in_space(frames.crs, frames.x, frames.y)
    top = per_feature(np.fmax, points.z, points.row)
    extent = per_feature(np.maximum, np.hypot(points.east, points.north) + points.gap, points.row)
    limit, lost = np.full(len(top), BLIND_RANGE), np.flatnonzero(np.isnan(top))
    if len(lost):
        nearest = road.tree.query(place[lost])[1]
        away = np.hypot(*frames.take(lost).to_ground(road.x[nearest], road.y[nearest]))
        limit[lost] = np.where(
            away - extent[lost] <= FARTHEST_BLIND, np.maximum(away + rule.road_width, BLIND_RANGE), 0
        )

    def farthest(row: np.ndarray, low: np.ndarray, gaps: np.ndarray, spread: np.ndarray) -> np.ndarray:
        runout = np.fmax((top[row] - low) / rule.gradient, np.where(gaps | np.isnan(top[row]), limit[row], 0))
        touch = np.maximum(bodies.behind, bodies.ahead)[row]
        return 1.01 * (np.maximum(runout, touch) + extent[row] + rule.road_width + spread)  # in_space is not exact

    widest = farthest(np.arange(len(top)), np.fmin.reduce(lowest), blind.any(), radius.max())
    near = road.group_tree.query_ball_point(place, widest, return_sorted=True)
    row = np.repeat(np.arange(len(top)), [len(groups) for groups in near])
    group = np.concatenate([np.array(groups, np.int64) for groups in near])
    apart = np.linalg.norm(place[row] - centre[group], axis=1)
    kept = apart <= farthest(row, lowest[group], blind[group], radius[group])
    row, group = row[kept], group[kept]
    batch = np.cumsum(np.bincount(points.row)[row] * size[group]) // _PAIRS_AT_ONCE
    for some in np.split(np.arange(len(row)), np.flatnonzero(np.diff(batch)) + 1) if len(row) else ():
        entry, within = spans(size[group[some]])
        yield row[some][entry], first[group[some]][entry] + within, limit[row[some][entry]]


def _in_cone(points: Releases, pairs: _Pairs, rule: Rule) -> np.ndarray:
    """A station stands for a disc of road. Material leaves out of the face, and then turns down the hillside."""
    disc = max(rule.road_width, STATION_SPACING) / 2
    distance, bearing = pairs.distance, azimuth_of(pairs.east, pairs.north)
    half = rule.cone_angle + np.where(distance > disc, np.degrees(np.arcsin(disc / np.maximum(distance, disc))), 180)
    off, swing = turn(points.face, bearing), turn(points.face, points.hillside)
    between = (np.abs(off - swing / 2) <= np.abs(swing) / 2) & (np.abs(swing) <= WIDEST_TURN)
    return ~(np.abs(off) > half) | (np.abs(turn(points.hillside, bearing)) <= half) | between


def _touching(points: Releases, pairs: _Pairs, bodies: Bodies, rule: Rule) -> np.ndarray:
    """The pairs whose road lies on the ground that fails."""
    behind, ahead, margin = bodies.behind[points.row], bodies.ahead[points.row], (rule.road_width + points.gap) / 2
    near = np.flatnonzero(pairs.distance <= np.maximum(behind, ahead) + margin)
    right, out = from_compass(points.face[near], pairs.east[near], pairs.north[near])
    beyond = np.hypot(right, out - np.clip(out, -behind[near], ahead[near]))
    return near[~(beyond > margin[near])]


def _inside(shapes: Shapes, row: np.ndarray, east: np.ndarray, north: np.ndarray) -> np.ndarray:
    (west, far_east), (south, far_north) = shapes.bounds(shapes.x), shapes.bounds(shapes.y)
    inside = (east > west[row]) & (east < far_east[row]) & (north > south[row]) & (north < far_north[row])
    inside &= shapes.kind[row] == POLYGON
    for feature in np.unique(row[inside]):
        some = np.flatnonzero(inside & (row == feature))
        inside[some] = shapes.take(np.array([feature])).contains(east[some, None], north[some, None])[:, 0]
    return inside


def _runout(sites: Sites, points: Releases, pairs: _Pairs, rule: Rule, limit: np.ndarray) -> tuple[np.ndarray, ...]:
    """For each target RUNOUT, UNDECIDED or -1, and the pair that shows it."""
    length = np.maximum(pairs.distance - rule.road_width / 2, 0)
    energy = points.z - length * rule.gradient - pairs.z
    best = np.flatnonzero(np.diff(pairs.target, prepend=-1))
    way = np.full(len(best), -1)
    possible = np.flatnonzero((energy >= 0) | (np.isnan(energy) & (length <= limit)))
    lost = possible[np.isnan(points.z[possible])]
    way[pairs.target[lost]], best[pairs.target[lost]] = UNDECIDED, lost
    possible = possible[~np.isnan(points.z[possible])]
    possible = possible[_in_cone(points.take(possible), pairs.take(possible), rule)]
    if not len(possible):
        return way, best

    # The strongest path to a station is tried first, and the others only if that is not open.
    strength = points.z[possible] - length[possible] * rule.gradient
    leading = _first_greatest(strength, pairs.target[possible])
    rows, entry = np.unique(points.row[possible], return_inverse=True)
    radius = per_feature(np.maximum, (np.hypot(points.east, points.north) + length)[possible], entry)
    launch, unseen = launch_distance(sites), np.ones(len(possible), bool)
    for patch in sites.patches(rows, radius):
        place = np.full(len(rows), -1)
        place[patch.entries] = np.arange(len(patch.entries))
        here = place[entry] >= 0
        unseen &= ~here
        for stage in (leading, ~leading):
            tried = np.flatnonzero(here & stage & (way[pairs.target[possible]] != RUNOUT))
            tried = tried[np.argsort(-strength[tried], kind="stable")]
            at = possible[tried]
            own, row = points.take(at), points.row[at]
            path = _Paths(
                *(place[entry[tried]], own.east, own.north, own.z, pairs.east[at], pairs.north[at]),
                *(length[at], launch[row], sites.step[row]),
            )
            blocked, void = _obstacles(sites, patch, path, rule)
            doubt = void | own.guessed | np.isnan(pairs.z[at])
            for outcome, some in ((UNDECIDED, at[~blocked & doubt]), (RUNOUT, at[~blocked & ~doubt])):
                some = some[np.unique(pairs.target[some], return_index=True)[1]]
                way[pairs.target[some]], best[pairs.target[some]] = outcome, some
    at = possible[unseen & leading]  # too far for one window of the DEM
    way[pairs.target[at]], best[pairs.target[at]] = UNDECIDED, at
    return way, best


def _first_greatest(values: np.ndarray, group: np.ndarray) -> np.ndarray:
    """Marks one greatest value in each run of equal `group`."""
    run = np.cumsum(np.diff(group, prepend=-1) != 0) - 1
    greatest = np.flatnonzero(values == per_feature(np.maximum, values, group)[run])
    marked = np.zeros(len(values), bool)
    marked[greatest[np.diff(run[greatest], prepend=-1) != 0]] = True
    return marked


@dataclass(frozen=True)
class _Paths(Rows):
    entry: np.ndarray  # in the patch
    east: np.ndarray
    north: np.ndarray
    z: np.ndarray
    to_east: np.ndarray  # the station, from the start
    to_north: np.ndarray
    length: np.ndarray
    launch: np.ndarray
    step: np.ndarray


def _obstacles(sites: Sites, patch: Patch, paths: _Paths, rule: Rule) -> tuple[np.ndarray, np.ndarray]:
    """Whether a ridge stops each path, and whether it crosses nodata."""
    blocked, void = np.zeros((2, len(paths.z)), bool)
    pending = np.arange(len(paths.z))
    for samples in _PATH_SAMPLES:
        batch, steps = max(1, _SAMPLES_AT_ONCE // samples), np.arange(samples) + 0.5
        for first in range(0, len(pending), batch):
            sites.dem.check()
            at = pending[first : first + batch]
            own = paths.take(at)
            share = own.length / np.maximum(np.hypot(own.to_east, own.to_north), 1e-9) / samples
            ground = patch.take(own.entry).profile(
                own.east, own.north, own.to_east * share, own.to_north * share, steps
            )
            distance = steps[:, None] * (own.length / samples)
            # Until material has cleared the edge, only ground that is higher than its start holds it.
            line = own.z + ROUGHNESS - np.where(distance > own.launch, distance * rule.gradient, 0)
            blocked[at] = (ground > line).any(axis=0)
            void[at] |= np.isnan(ground).any(axis=0)
        pending = pending[~blocked[pending] & (paths.length[pending] > samples * paths.step[pending])]
    return blocked, void


def _by_segment(links: Links, road: Stations) -> Links:
    """Joins neighbouring stations of a segment that a feature gets to with the same certainty."""
    if not len(links.row):
        return links
    keys = np.array([links.row, road.segment[links.station], links.way == UNDECIDED])
    new = np.r_[True, np.diff(keys, axis=1).any(axis=0) | (np.diff(links.station) != 1)]
    starts = np.flatnonzero(new)
    joined = links.take(np.lexsort((links.distance, -np.nan_to_num(links.energy), links.way, np.cumsum(new)))[starts])
    joined.first[:], joined.last[:] = links.station[starts], np.maximum.reduceat(links.station, starts)
    return joined
