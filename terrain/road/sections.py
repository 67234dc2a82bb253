"""The slopes beside a road, each measured from toe to crest down its true dip."""

from __future__ import annotations

from dataclasses import dataclass, fields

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
from .search_lines import TANGENT, Views
from .slope_search import CAUTIOUS_GRADIENT, Sightings, look

FURTHEST = 2000.0  # m: a slope is followed at least this far for its other end
VOID_SHARE = 0.25  # of a face that may be nodata, away from its ends
HEAD_ON = 15.0  # degrees within which a slope past the end of a road must face it; others show from its sides
SAME_SLOPE = 0.7  # two sections of one view that share this much of their heights are one slope
_SURROUNDINGS = 40.0  # m of profile past a slope's far end, enough to tell a bench from the top
_BEHIND = 4  # one part in this many of a profile lies behind the slope's near end
_SAMPLES_AT_ONCE = 400_000


@dataclass
class Sections(Faces):
    """`outcome` is NODATA or ENDLESS for a slope with an end unseen; its other values are of the part that is seen."""

    view: np.ndarray
    sign: np.ndarray  # 1 above the road, -1 below
    offset: np.ndarray
    crest_angle: np.ndarray
    overall: np.ndarray  # 1 where it includes a steeper face
    at_road: np.ndarray  # 1 where a road cuts it short
    bridged: np.ndarray  # 1 where it crosses some nodata
    unresolved: np.ndarray  # its run in cells, where that comes from the profile alone
    hidden: np.ndarray  # these two as in its sighting
    needed: np.ndarray

    @classmethod
    def joined(cls, parts: list[Sections]) -> Sections:
        parts = [cls.blank(np.zeros(0)), *parts]
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))

    def near_end(self) -> tuple[np.ndarray, np.ndarray]:
        return self.ahead(np.where(self.sign > 0, self.run, 0))


@dataclass(frozen=True)
class Findings:
    """What was found in some views."""

    sections: Sections  # in the order of their views, and then of offset
    frames: Frames  # per section: that of its view
    off_dem: np.ndarray  # per view: its start has no height
    short: np.ndarray  # per view: the DEM lacks some of its ground


class Roadside:
    def __init__(self, routes: Routes, terrain: Terrain, distance: float, limits: Limits) -> None:
        self._routes, self._terrain, self._distance, self._limits = routes, terrain, distance, limits
        self._roads = Crossings(routes)

    def survey(self, views: Views) -> Findings:
        """A view's sections do not depend on the other views."""
        frames = Frames.at(self._routes.crs, *self._routes.point(views.route, views.chainage))
        back = np.array([[0.0], [-TANGENT]]) * views.onward
        east, north = heading(views.azimuth)
        level, before = self._terrain.sites(frames).heights(np.arange(len(east)), back * east, back * north)
        off_dem, short = np.isnan(level), np.zeros(len(level), bool)
        # A road that ends while it climbs a hillside has no other slope ahead than the one that it lies on.
        climbs = level - before > TANGENT * np.tan(np.radians(self._limits.gentle))
        used = np.flatnonzero(~off_dem & ~climbs)
        if not len(used):
            return Findings(Sections.joined([]), frames.take(used), off_dem, short)
        frames, views = frames.take(used), views.take(used)
        sites = self._terrain.sites(frames)
        sightings, short[used] = look(sites, frames, views, self._roads, self._distance, self._limits)

        sections = self._measure(sites, frames, sightings)
        view = sections.view.astype(np.int64)
        own = views.take(view)
        sections.offset = self._offsets(frames.take(view), own.route, own.chainage, sections)
        faces_road = ~own.onward | (np.abs(turn(own.azimuth + 180, sections.azimuth)) <= HEAD_ON)
        sections = sections.take(faces_road & self._wanted(frames.take(view), level[used[view]], sections))
        sections = sections.take(_without_repeats(sections))
        view = sections.view.astype(np.int64)
        sections.crest_angle = _crest_angles(sites, view, sections)
        sections.view = used[view]
        return Findings(sections, frames.take(view), off_dem, short)

    def _measure(self, sites: Sites, frames: Frames, sightings: Sightings) -> Sections:
        """Follows each sighting down its dip, on a profile that is lengthened until it holds the whole slope."""
        step = sites.step[sightings.view]
        needed = (1.25 * sightings.run + _SURROUNDINGS) / step * _BEHIND / (_BEHIND - 1)
        samples = 2 ** np.ceil(np.log2(np.maximum(needed, 32))).astype(np.int64)
        parts = []
        while samples.any():
            size = int(samples[samples > 0].min())
            pending = np.flatnonzero(samples == size)
            for some in np.array_split(pending, min(-(-len(pending) * size // _SAMPLES_AT_ONCE), len(pending))):
                sections, line = _trace(sites, frames, self._roads, sightings.take(some), size, self._limits)
                longer = np.isin(np.arange(len(some)), line[sections.outcome == Outcome.ENDLESS])
                longer &= size * step[some] * (_BEHIND - 1) / _BEHIND < FURTHEST
                samples[some] = np.where(longer, 2 * size, 0)
                parts.append(sections.take(~longer[line]))
        sections = Sections.joined(parts)
        _sharpen(sites, sections)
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

    def _wanted(self, frames: Frames, road_z: np.ndarray, sections: Sections) -> np.ndarray:
        least = np.where(sections.found, self._limits.height, min(self._limits.height, LOWEST_SLOPE))
        wanted = (sections.height >= least) & (sections.angle >= self._limits.angle)
        # Most of a slope must lie on its own side of the road's level, unless it is there because it can reach it.
        own_side = sections.sign * (sections.crest_z - sections.height / 2 - road_z) > -LOWEST_SLOPE
        top = sections.crest_z + np.where(sections.found, 0, UNSEEN_RISE)
        reaches = top - CAUTIOUS_GRADIENT * np.hypot(sections.crest_east, sections.crest_north) > sections.needed
        wanted &= np.where(sections.hidden > 0, reaches & (top > road_z), own_side)
        # A slope that leads straight to a much nearer stretch of road is that stretch's.
        east, north = sections.near_end()
        inwards, reach = sections.azimuth + np.where(sections.sign > 0, 0, 180), np.hypot(east, north) / 2 - TANGENT
        back_east, back_north = heading(inwards)
        road = self._roads.distance(frames, east - back_east, north - back_north, inwards, np.maximum(reach, 0))
        return wanted & (sections.offset <= self._distance) & ~(road < reach)


def _trace(
    sites: Sites, frames: Frames, roads: Crossings, seen: Sightings, samples: int, limits: Limits
) -> tuple[Sections, np.ndarray]:
    """The sections on profiles down the dip, which stop at any road, and the sighting that each belongs to."""
    step, frames, pivot = sites.step[seen.view], frames.take(seen.view), samples // _BEHIND
    behind = roads.distance(frames, seen.east, seen.north, seen.azimuth + 180, pivot * step)
    ahead = roads.distance(frames, seen.east, seen.north, seen.azimuth, (samples - 1 - pivot) * step)
    # A sample falls on the road behind, so that a slope which the road lies on starts exactly there.
    lag = np.where(np.isfinite(behind), behind, pivot * step)
    first = pivot - np.rint(lag / step).astype(np.int64)
    start = -lag - first * step
    last = np.minimum(np.rint((ahead - start) / step), samples - 1).astype(np.int64)
    east, north = heading(seen.azimuth)
    middle = start + (samples - 1) / 2 * step
    around = centred(sites, seen.view, seen.east + middle * east, seen.north + middle * north)
    ground = Transects.read(around, seen.azimuth, samples, first, last, 2)

    line, slopes = _matches(ground, seen, step, seen.distance + start, limits)
    near, far = np.array([(slope.ground.first, slope.ground.last) for slope in slopes], np.int64).reshape(-1, 2).T
    step, sign = step[line], seen.sign[line]
    # Corners are found on a profile that falls, so their crest is the near end.
    corners = fit_corners(-sign * ground.z[:, line], near, far, ground.first[line], ground.last[line])
    near_at, far_at = corners.crest_at, corners.foot_at

    # An end is sure only if more than a bench's width of ground is seen beyond it.
    bench = np.clip(BENCH_PER_HEIGHT * (corners.crest_z - corners.foot_z), *BENCH_WIDTHS)
    clear = np.ceil(bench / step).astype(np.int64) + 1
    outside = np.maximum(near - clear, first[line]), np.minimum(far + clear, last[line])
    gaps = ground.voids(line, near, far)
    unseen = ground.voids(line, outside[0], near) + ground.voids(line, far, outside[1]) > 0
    unseen |= gaps > VOID_SHARE * (far - near)
    room = np.ceil(_SURROUNDINGS / 2 / step)
    endless = (np.isinf(behind[line]) & (near < clear)) | (np.isinf(ahead[line]) & (far >= samples - room))
    sections = Sections.blank(np.select([endless, unseen], [Outcome.ENDLESS, Outcome.NODATA], Outcome.MEASURED))

    crest = start[line] + np.where(sign > 0, far_at, near_at) * step
    sections.crest_east, sections.crest_north = (
        seen.east[line] + crest * east[line],
        seen.north[line] + crest * north[line],
    )
    sections.crest_z = np.where(sign > 0, -corners.foot_z, corners.crest_z)
    sections.height, sections.run = corners.crest_z - corners.foot_z, np.maximum(far_at - near_at, 0.01) * step
    sections.azimuth = wrapped(seen.azimuth[line] + np.where(sign > 0, 180, 0))
    sections.view, sections.sign, sections.bridged = seen.view[line], sign, gaps > 0
    sections.hidden, sections.needed = seen.hidden[line], seen.needed[line]
    sections.overall = np.array([slope.overall for slope in slopes], bool)
    sections.at_road = np.isfinite(ahead[line]) & (far == last[line])
    return sections, line


def _matches(
    ground: Transects, seen: Sightings, step: np.ndarray, start: np.ndarray, limits: Limits
) -> tuple[np.ndarray, list[Slope]]:
    """On each profile, the slope that best matches the heights of its sighting, and whole slopes within those."""
    line, sample = np.nonzero(breaks(ground.z, step, ground.first, ground.last).T)
    columns = (
        sample.tolist(),
        (start[line] + sample * step[line]).tolist(),
        (seen.sign[line] * ground.z[sample, line]).tolist(),
    )
    starts = np.searchsorted(line, np.arange(len(step) + 1)).tolist()
    heights = zip((seen.sign * seen.near_z).tolist(), (seen.sign * seen.far_z).tolist())
    lines, matches = [], []
    for index, (low, high) in enumerate(heights):
        samples, distance, z = (values[starts[index] : starts[index + 1]] for values in columns)
        # Ground well past the sighting that is back at its heights lies over a ridge or across a valley.
        between = seen.distance[index] + np.array([-2 * step[index], 1.5 * seen.run[index] + 2 * step[index]])
        slopes = [
            (shared / (slope.ground.rise + high - low - shared), shared, slope)
            for slope in rising_slopes(samples, distance, z, float(step[index]), limits, tuple(between.tolist()))
            if (shared := min(slope.ground.high, high) - max(slope.ground.low, low)) > 0
        ]
        for rank, (_, shared, slope) in enumerate(sorted(slopes, key=lambda match: -match[0])):
            if rank == 0 or (not slope.part and shared > SAME_SLOPE * slope.ground.rise):
                lines.append(index)
                matches.append(slope)
    return np.array(lines, np.int64), matches


def _sharpen(sites: Sites, sections: Sections) -> None:
    """Gives narrow faces the run and azimuth of a plane through their cells, about the same middle."""
    view = sections.view.astype(np.int64)
    sections.unresolved = sections.run / sites.cell[view]
    narrow = np.flatnonzero(sections.found & (sections.unresolved < NARROW_FACE) & (sections.height > 0))
    run, azimuth = fit_narrow(sites, view[narrow], sections.take(narrow))
    fitted = ~np.isnan(run)
    narrow, run, azimuth = narrow[fitted], run[fitted], azimuth[fitted]
    faces = sections.take(narrow)
    faces.crest_east, faces.crest_north = faces.ahead(faces.run / 2)
    faces.run, faces.azimuth, faces.unresolved = run, azimuth, np.full(len(run), np.nan)
    faces.crest_east, faces.crest_north = faces.ahead(-run / 2)
    sections.put(narrow, faces)


def _crest_angles(sites: Sites, view: np.ndarray, sections: Sections) -> np.ndarray:
    faces = sections.take(np.arange(len(view)))
    faces.crest_east, faces.crest_north = np.zeros((2, len(view)))
    return crest_angles(centred(sites, view, sections.crest_east, sections.crest_north), np.arange(len(view)), faces)


def _without_repeats(sections: Sections) -> np.ndarray:
    """The sections to keep, by view and offset. One that lies within a higher one of its view must be steeper."""
    view, top, height, angle, sign, found = (
        values.tolist()
        for values in (sections.view, sections.crest_z, sections.height, sections.angle, sections.sign, sections.found)
    )
    near, far = sections.offset.tolist(), (sections.offset + sections.run).tolist()
    kept: dict[tuple[float, float], list[int]] = {}
    for own in np.lexsort((sections.offset, -sections.height.round(1))).tolist():
        others = kept.setdefault((view[own], sign[own]), [])
        for other in others:
            shared = min(top[own], top[other]) - max(top[own] - height[own], top[other] - height[other])
            stands_out = angle[own] > angle[other] + CUT_ANGLE / 2 if found[own] else found[other]
            apart = far[own] < near[other] or far[other] < near[own]  # such as a bank, and a cliff behind it
            if shared > SAME_SLOPE * height[own] and not stands_out and not apart:
                break
        else:
            others.append(own)
    rows = np.array([row for rows in kept.values() for row in rows], np.int64)
    return rows[np.lexsort((sections.height[rows], sections.offset[rows].round(1), sections.view[rows]))]
