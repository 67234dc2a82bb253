"""The slopes beside a road, each measured from toe to crest down its true dip."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...kernels.orientation import wrapped
from ..geometry.frames import Frames, heading, turn
from ..geometry.outcome import Outcome
from ..grid.dem import Sites, Terrain
from ..measure.corners import fit_corners
from ..measure.faces import UNSEEN_RISE, Faces, crest_angles
from ..measure.slope_breaks import BENCH_PER_HEIGHT, CUT_ANGLE, Limits, Slope, breaks, rising_slopes
from ..measure.slopes import BENCH_WIDTHS, LOWEST_SLOPE
from ..measure.transects import NARROW_FACE, Transects, centred, fit_narrow
from .crossings import Crossings
from .routes import Routes
from .search_lines import TANGENT, SearchLines
from .slope_search import ABOVE, CAUTIOUS_GRADIENT, Candidates, find_slopes

FURTHEST = 2000.0  # m: a slope is followed at least this far for its other end
VOID_SHARE = 0.25  # of a face that may be nodata, away from its ends
HEAD_ON = 15.0  # degrees within which a slope past the end of a road must face it; others show from its sides
SAME_SLOPE = 0.7  # two sections of one line that share this much of their heights are one slope
_SURROUNDINGS = 40.0  # m of profile past a slope's far end, enough to tell a bench from the top
_BEHIND = 4  # one part in this many of a profile lies behind the slope's near end
_SAMPLES_AT_ONCE = 400_000


@dataclass
class Sections(Faces):
    """`outcome` is NODATA or ENDLESS for a slope with an end unseen; its other values are of the part that is seen."""

    line: np.ndarray  # the search line that found it
    sign: np.ndarray  # 1 above the road, -1 below
    offset: np.ndarray
    crest_angle: np.ndarray
    overall: np.ndarray  # 1 where it includes a steeper face
    at_road: np.ndarray  # 1 where a road cuts it short
    bridged: np.ndarray  # 1 where it crosses some nodata
    run_cells: np.ndarray  # its run in cells, where that comes from the profile alone
    shielded: np.ndarray  # these two as in its candidate
    clearing_z: np.ndarray

    def near_end(self) -> tuple[np.ndarray, np.ndarray]:
        return self.ahead(np.where(self.sign > 0, self.run, 0))


@dataclass(frozen=True)
class RoadsideSections:
    """What was found on some search lines."""

    sections: Sections  # in the order of their lines, and then of offset
    frames: Frames  # per section: that of its line
    off_dem: np.ndarray  # per line: its start has no height
    lacks_ground: np.ndarray  # per line: the DEM lacks some of its ground


class Roadside:
    def __init__(self, routes: Routes, terrain: Terrain, distance: float, limits: Limits) -> None:
        self._routes, self._terrain, self._distance, self._limits = routes, terrain, distance, limits
        self._roads = Crossings(routes)

    def survey(self, lines: SearchLines) -> RoadsideSections:
        """A line's sections do not depend on the other lines."""
        frames = Frames.at(self._routes.crs, *self._routes.point(lines.route, lines.chainage))
        back = np.array([[0.0], [-TANGENT]]) * lines.past_end
        east, north = heading(lines.azimuth)
        level, before = self._terrain.sites(frames).heights(np.arange(len(east)), back * east, back * north)
        off_dem, lacks_ground = np.isnan(level), np.zeros(len(level), bool)
        # A road that ends while it climbs a hillside has no other slope ahead than the one that it lies on.
        climbs = level - before > TANGENT * np.tan(np.radians(self._limits.gentle))
        used = np.flatnonzero(~off_dem & ~climbs)
        if not len(used):
            none = replace(Sections.joined([]), line=used)  # whole numbers, since callers index with them
            return RoadsideSections(none, frames.take(used), off_dem, lacks_ground)
        frames, lines = frames.take(used), lines.take(used)
        sites = self._terrain.sites(frames)
        candidates, lacks_ground[used] = find_slopes(sites, frames, lines, self._roads, self._distance, self._limits)

        sections = self._measure(sites, frames, candidates)
        line = sections.line.astype(np.int64)
        own = lines.take(line)
        sections.offset = self._offsets(frames.take(line), own.route, own.chainage, sections)
        faces_road = ~own.past_end | (np.abs(turn(own.azimuth + 180, sections.azimuth)) <= HEAD_ON)
        sections = sections.take(faces_road & self._beside_road(frames.take(line), level[used[line]], sections))
        sections = sections.take(_without_repeats(sections))
        line = sections.line.astype(np.int64)
        sections.crest_angle = _crest_angles(sites, line, sections)
        sections.line = used[line]
        return RoadsideSections(sections, frames.take(line), off_dem, lacks_ground)

    def _measure(self, sites: Sites, frames: Frames, candidates: Candidates) -> Sections:
        """Follows each candidate down its dip, on a profile that is lengthened until it holds the whole slope."""
        step = sites.step[candidates.line]
        needed = (1.25 * candidates.run + _SURROUNDINGS) / step * _BEHIND / (_BEHIND - 1)
        samples = 2 ** np.ceil(np.log2(np.maximum(needed, 32))).astype(np.int64)
        parts = []
        while samples.any():
            size = int(samples[samples > 0].min())
            pending = np.flatnonzero(samples == size)
            for some in np.array_split(pending, min(-(-len(pending) * size // _SAMPLES_AT_ONCE), len(pending))):
                own = candidates.take(some)
                profiles = _dip_profiles(sites, frames, self._roads, own, size)
                sections, profile = _sections_on(profiles, own, self._limits)
                longer = np.isin(np.arange(len(some)), profile[sections.outcome == Outcome.ENDLESS])
                longer &= size * step[some] * (_BEHIND - 1) / _BEHIND < FURTHEST
                samples[some] = np.where(longer, 2 * size, 0)
                parts.append(sections.take(~longer[profile]))
        sections = Sections.joined(parts)
        _fit_narrow_faces(sites, sections)
        return sections

    def _offsets(self, frames: Frames, route: np.ndarray, chainage: np.ndarray, sections: Sections) -> np.ndarray:
        """From each slope's near end to the stretch of road about its station."""
        east, north = sections.near_end()
        along = chainage + np.linspace(-1, 1, 9)[:, None] * np.hypot(east, north)
        road_east, road_north = frames.to_ground(*self._routes.point(np.broadcast_to(route, along.shape), along))
        road = road_east - east + 1j * (road_north - north)
        chord = np.diff(road, axis=0)
        share = np.clip(-(road[:-1] * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-12), 0, 1)
        return np.abs(road[:-1] + share * chord).min(axis=0)

    def _beside_road(self, frames: Frames, road_z: np.ndarray, sections: Sections) -> np.ndarray:
        least = np.where(sections.found, self._limits.height, min(self._limits.height, LOWEST_SLOPE))
        wanted = (sections.height >= least) & (sections.angle >= self._limits.angle)
        # Most of a slope must lie on its own side of the road's level, unless it is there because it can reach it.
        own_side = sections.sign * (sections.crest_z - sections.height / 2 - road_z) > -LOWEST_SLOPE
        top = sections.crest_z + np.where(sections.found, 0, UNSEEN_RISE)
        reaches = top - CAUTIOUS_GRADIENT * np.hypot(sections.crest_east, sections.crest_north) > sections.clearing_z
        wanted &= np.where(sections.shielded > 0, reaches & (top > road_z), own_side)
        # A slope that leads straight to a much nearer stretch of road is that stretch's.
        east, north = sections.near_end()
        inwards, reach = sections.azimuth + np.where(sections.sign > 0, 0, 180), np.hypot(east, north) / 2 - TANGENT
        back_east, back_north = heading(inwards)
        road = self._roads.distance(frames, east - back_east, north - back_north, inwards, np.maximum(reach, 0))
        return wanted & (sections.offset <= self._distance) & ~(road < reach)


@dataclass(frozen=True)
class _DipProfiles:
    """One profile down the dip of each candidate. It runs away from the road, and stops at any road."""

    ground: Transects
    step: np.ndarray
    start: np.ndarray  # m from the candidate's point to the first sample
    road_behind: np.ndarray  # a road ends the profile there
    road_ahead: np.ndarray
    first: np.ndarray  # the samples between those roads
    last: np.ndarray


def _dip_profiles(sites: Sites, frames: Frames, roads: Crossings, candidates: Candidates, samples: int) -> _DipProfiles:
    step, frames, pivot = sites.step[candidates.line], frames.take(candidates.line), samples // _BEHIND
    point, azimuth = (candidates.east, candidates.north), candidates.azimuth
    behind = roads.distance(frames, *point, azimuth + 180, pivot * step)
    ahead = roads.distance(frames, *point, azimuth, (samples - 1 - pivot) * step)
    # A sample falls on the road behind, so that a slope which the road lies on starts exactly there.
    lag = np.where(np.isfinite(behind), behind, pivot * step)
    first = pivot - np.rint(lag / step).astype(np.int64)
    start = -lag - first * step
    last = np.minimum(np.rint((ahead - start) / step), samples - 1).astype(np.int64)
    around = centred(sites, candidates.line, *candidates.along_dip(start + (samples - 1) / 2 * step))
    ground = Transects.read(around, azimuth, samples, first, last, 2)
    return _DipProfiles(ground, step, start, np.isfinite(behind), np.isfinite(ahead), first, last)


def _sections_on(profiles: _DipProfiles, candidates: Candidates, limits: Limits) -> tuple[Sections, np.ndarray]:
    """The sections on some profiles, and the profile that each lies on."""
    ground = profiles.ground
    profile, slopes = _matching_slopes(ground, candidates, profiles.step, candidates.distance + profiles.start, limits)
    near, far = np.array([(slope.ground.first, slope.ground.last) for slope in slopes], np.int64).reshape(-1, 2).T
    own, step = candidates.take(profile), profiles.step[profile]
    above = own.sign == ABOVE
    # Corners are found on a profile that falls, so their crest is the near end.
    corners = fit_corners(-own.sign * ground.z[:, profile], near, far, ground.first[profile], ground.last[profile])
    near_at, far_at, height = corners.crest_at, corners.foot_at, corners.crest_z - corners.foot_z

    sections = Sections.blank(_ends_seen(profiles, profile, near, far, height))
    crest = profiles.start[profile] + np.where(above, far_at, near_at) * step
    sections.crest_east, sections.crest_north = own.along_dip(crest)
    sections.crest_z = np.where(above, -corners.foot_z, corners.crest_z)
    sections.height, sections.run = height, np.maximum(far_at - near_at, 0.01) * step
    sections.azimuth = wrapped(own.azimuth + np.where(above, 180, 0))
    sections.line, sections.sign = own.line, own.sign
    sections.shielded, sections.clearing_z = own.shielded, own.clearing_z
    sections.bridged = ground.voids(profile, near, far) > 0
    sections.overall = np.array([slope.overall for slope in slopes], bool)
    sections.at_road = profiles.road_ahead[profile] & (far == profiles.last[profile])
    return sections, profile


def _ends_seen(
    profiles: _DipProfiles, profile: np.ndarray, near: np.ndarray, far: np.ndarray, height: np.ndarray
) -> np.ndarray:
    """The outcome of each slope. An end is sure only if more than a bench's width of ground is seen beyond it."""
    ground, step = profiles.ground, profiles.step[profile]
    clear = np.ceil(np.clip(BENCH_PER_HEIGHT * height, *BENCH_WIDTHS) / step).astype(np.int64) + 1
    before, after = np.maximum(near - clear, profiles.first[profile]), np.minimum(far + clear, profiles.last[profile])
    nodata = ground.voids(profile, before, near) + ground.voids(profile, far, after) > 0
    nodata |= ground.voids(profile, near, far) > VOID_SHARE * (far - near)
    room = np.ceil(_SURROUNDINGS / 2 / step)
    endless = ~profiles.road_behind[profile] & (near < clear)
    endless |= ~profiles.road_ahead[profile] & (far >= len(ground.z) - room)
    return np.select([endless, nodata], [Outcome.ENDLESS, Outcome.NODATA], Outcome.MEASURED)


def _matching_slopes(
    ground: Transects, candidates: Candidates, step: np.ndarray, start: np.ndarray, limits: Limits
) -> tuple[np.ndarray, list[Slope]]:
    """On each profile, the slope that best matches the heights of its candidate, and whole slopes within those."""
    profile, sample = np.nonzero(breaks(ground.z, step, ground.first, ground.last).T)
    columns = (
        sample.tolist(),
        (start[profile] + sample * step[profile]).tolist(),
        (candidates.sign[profile] * ground.z[sample, profile]).tolist(),
    )
    starts = np.searchsorted(profile, np.arange(len(step) + 1)).tolist()
    heights = zip((candidates.sign * candidates.near_z).tolist(), (candidates.sign * candidates.far_z).tolist())
    profiles, matches = [], []
    for index, (low, high) in enumerate(heights):
        samples, distance, z = (values[starts[index] : starts[index + 1]] for values in columns)
        # Ground well past the candidate that is back at its heights lies over a ridge or across a valley.
        slack = 2 * step[index]
        between = candidates.distance[index] + np.array([-slack, 1.5 * candidates.run[index] + slack])
        slopes = [
            (shared / (slope.ground.rise + high - low - shared), shared, slope)
            for slope in rising_slopes(samples, distance, z, float(step[index]), limits, tuple(between.tolist()))
            if (shared := min(slope.ground.high, high) - max(slope.ground.low, low)) > 0
        ]
        for rank, (_, shared, slope) in enumerate(sorted(slopes, key=lambda match: -match[0])):
            if rank == 0 or (not slope.part and shared > SAME_SLOPE * slope.ground.rise):
                profiles.append(index)
                matches.append(slope)
    return np.array(profiles, np.int64), matches


def _fit_narrow_faces(sites: Sites, sections: Sections) -> None:
    """Gives narrow faces the run and azimuth of a plane through their cells, about the same middle."""
    line = sections.line.astype(np.int64)
    sections.run_cells = sections.run / sites.cell[line]
    narrow = np.flatnonzero(sections.found & (sections.run_cells < NARROW_FACE) & (sections.height > 0))
    run, azimuth = fit_narrow(sites, line[narrow], sections.take(narrow))
    fitted = ~np.isnan(run)
    narrow, run, azimuth = narrow[fitted], run[fitted], azimuth[fitted]
    faces = sections.take(narrow)
    faces.crest_east, faces.crest_north = faces.ahead(faces.run / 2)
    faces.run, faces.azimuth, faces.run_cells = run, azimuth, np.full(len(run), np.nan)
    faces.crest_east, faces.crest_north = faces.ahead(-run / 2)
    sections.put(narrow, faces)


def _crest_angles(sites: Sites, line: np.ndarray, sections: Sections) -> np.ndarray:
    faces = sections.take(np.arange(len(line)))
    faces.crest_east, faces.crest_north = np.zeros((2, len(line)))
    return crest_angles(centred(sites, line, sections.crest_east, sections.crest_north), np.arange(len(line)), faces)


def _without_repeats(sections: Sections) -> np.ndarray:
    """The sections to keep, by line and offset. One that lies within a higher one of its line must be steeper."""
    line, top, height, angle, sign, found = (
        values.tolist()
        for values in (sections.line, sections.crest_z, sections.height, sections.angle, sections.sign, sections.found)
    )
    near, far = sections.offset.tolist(), (sections.offset + sections.run).tolist()
    kept: dict[tuple[float, float], list[int]] = {}
    for own in np.lexsort((sections.offset, -sections.height.round(1))).tolist():
        others = kept.setdefault((line[own], sign[own]), [])
        for other in others:
            shared = min(top[own], top[other]) - max(top[own] - height[own], top[other] - height[other])
            stands_out = angle[own] > angle[other] + CUT_ANGLE / 2 if found[own] else found[other]
            apart = far[own] < near[other] or far[other] < near[own]  # such as a bank, and a cliff behind it
            if shared > SAME_SLOPE * height[own] and not stands_out and not apart:
                break
        else:
            others.append(own)
    rows = np.array([row for rows in kept.values() for row in rows], np.int64)
    return rows[np.lexsort((sections.height[rows], sections.offset[rows].round(1), sections.line[rows]))]
