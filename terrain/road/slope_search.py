"""Looks out from a road for the slopes that rise or fall from it."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from ..geometry.frames import Frames, heading
from ..grid.dem import Sites
from ..measure.slope_breaks import Limits, breaks, rising_slopes
from ..measure.slopes import BENCH_WIDTHS, LOWEST_SLOPE
from ..measure.transects import Transects, centred, square_to_contours
from .crossings import Crossings
from .search_lines import Views

# A ridge or hollow of more than this many metres, plus this share of its distance, ends the view. Ditches, bunds and
# the crossfall of a plain do not.
BARRIER, BARRIER_GRADE = 3.0, 0.03
# A high slope still stands over the road across a hollow of this share of its rise, up to this many metres.
HOLLOW_SHARE, DEEPEST_HOLLOW = 0.2, 10.0
# Past any ridge or hollow, a slope counts if an energy line from it clears the ground all the way to the road. The
# line is 4° flatter than the default reach angle, so that the corridor decides the close cases.
CAUTIOUS_GRADIENT = float(np.tan(np.radians(28.0)))
MOST_OBLIQUE = 82.0  # degrees between the view and the dip: ground that dips along the road is not beside it
OWN_ROAD = 1.5  # m from a station within which a road is the station's own
_OVERSHOOT = 30.0  # m of view past the distance, to tell a slope that starts just within it
_LENIENCE = 0.8  # of the limits, as a slope seen here is measured properly later


@dataclass(frozen=True)
class Sightings:
    """Slopes as seen from the road. Points are in the frame of the view's station."""

    view: np.ndarray
    sign: np.ndarray  # 1 for a slope that rises from the road, -1 for one that falls
    east: np.ndarray  # of a point just within the slope's near end
    north: np.ndarray
    distance: np.ndarray  # of that point
    azimuth: np.ndarray  # along the true dip, away from the road
    run: np.ndarray
    near_z: np.ndarray
    far_z: np.ndarray
    hidden: np.ndarray  # it counts only if it can reach the road
    needed: np.ndarray  # the level over the road of the lowest energy line that clears the ground; -inf once one does

    def take(self, some: np.ndarray) -> Sightings:
        return Sightings(*(values[some] for values in vars(self).values()))


def look(
    sites: Sites, frames: Frames, lines: Views, roads: Crossings, distance: float, limits: Limits
) -> tuple[Sightings, np.ndarray]:
    """One view per site. Also returns the views in which the DEM lacks ground within the distance."""
    step, azimuth, (east, north) = sites.step, lines.azimuth, heading(lines.azimuth)
    reach = distance + np.maximum(_OVERSHOOT, 2 * step)
    samples = int((reach / step).max()) + 2
    road = OWN_ROAD + roads.distance(frames, OWN_ROAD * east, OWN_ROAD * north, azimuth, reach)
    last = np.rint(np.minimum(road, reach) / step).astype(np.int64)
    middle, every = (samples - 1) / 2 * step, np.arange(len(step))
    views = Transects.read(centred(sites, every, middle * east, middle * north), azimuth, samples, 0 * last, last, 1)
    short = views.voids(every, 0 * last, np.minimum(last, (distance / step).astype(np.int64))) > 0

    barriers = {sign: _barriers(sign * views.z, step) for sign in (1, -1)}
    horizon = {1: views.last, -1: (barriers[-1] <= DEEPEST_HOLLOW).sum(axis=0)}
    view, sign, first, end, run, skew = _slopes(views, step, limits, horizon)
    hidden = ~_in_view(views.z, barriers, view, sign, first, end) | lines.onward[view]
    # Energy lines are compared by their levels over the road. The highest so far clears all the ground before it.
    highest = np.maximum.accumulate(views.z - CAUTIOUS_GRADIENT * np.arange(samples)[:, None] * step, axis=0)
    reaches = highest[end, view] > highest[first, view]
    cut_short = (views.last[view] - end) * step[view] <= BENCH_WIDTHS[1]  # its crest is yet to be found
    needed = np.where(hidden & ~reaches, highest[first, view], -np.inf)
    seen = (~hidden | ((sign > 0) & (reaches | cut_short))) & (first * step[view] <= distance + step[view])
    view, sign, first, end, run, skew, hidden, needed = (
        values[seen] for values in (view, sign, first, end, run, skew, hidden, needed)
    )
    near_z, far_z = views.z[first, view], views.z[end, view]
    middle = (first + end) / 2 * step[view]
    around = centred(sites, view, middle * east[view], middle * north[view])
    dip = square_to_contours(around, azimuth[view] + skew, run, near_z, far_z)
    within = np.maximum((first + 0.5) * step[view], OWN_ROAD)
    place = within * east[view], within * north[view], within
    return Sightings(view, sign, *place, dip, run, near_z, far_z, hidden, needed), short


def _slopes(
    views: Transects, step: np.ndarray, limits: Limits, horizon: dict[int, np.ndarray]
) -> tuple[np.ndarray, ...]:
    """View, sign, first and last sample, run down the dip, and the turn from the view to the dip, of every slope.

    `horizon` has, by sign, the sample of each view past which no slope can be seen to start.
    """
    line, sample = np.nonzero(breaks(views.z, step, views.first, views.last).T)
    z = views.z[sample, line]
    aside = ((np.cumsum(views.tilt, axis=0) - views.tilt / 2) * step)[sample, line]
    # Each steep piece is shortened to its width down the dip, so that it has its true angle.
    width, rise = np.maximum(np.diff(sample), 1) * step[line[1:]], np.abs(np.diff(z))
    fall = np.hypot(rise, np.diff(aside))
    oblique = (fall > width * np.tan(np.radians(limits.gentle))) & (rise > fall * np.cos(np.radians(MOST_OBLIQUE)))
    along = np.cumsum(np.r_[0, width * np.where(oblique, rise / np.maximum(fall, 1e-9), 1)])

    found = []
    starts = np.searchsorted(line, np.arange(len(step) + 1)).tolist()
    for view, (start, stop) in enumerate(zip(starts, starts[1:])):
        own, distance = list(range(start, stop)), (along[start:stop] - along[start]).tolist()
        places = sample[start:stop].tolist()
        for sign in (1, -1):
            heights = (sign * z[start:stop]).tolist()
            between = 0.0, distance[max(bisect_right(places, horizon[sign][view]) - 1, 0)]
            for piece, *_ in rising_slopes(own, distance, heights, float(step[view]), limits, between):
                # What the view's end cuts short may be higher than it looks.
                least = LOWEST_SLOPE if piece.last == stop - 1 else _LENIENCE * limits.height
                if piece.rise >= least and piece.angle >= _LENIENCE * limits.angle:
                    found.append((view, sign, piece.first, piece.last))
    view, sign, first, last = np.array(found, np.int64).reshape(-1, 4).T
    skew = np.degrees(np.arctan((aside[last] - aside[first]) / (z[last] - z[first])))
    return view, sign, sample[first], sample[last], along[last] - along[first], skew


def _barriers(z: np.ndarray, step: np.ndarray) -> np.ndarray:
    """The deepest hollow up to each sample, less what its distance allows."""
    depth = np.maximum.accumulate(z, axis=0) - z
    return np.maximum.accumulate(depth - BARRIER_GRADE * np.arange(len(z))[:, None] * step, axis=0)


def _in_view(
    z: np.ndarray,
    barriers: dict[int, np.ndarray],
    view: np.ndarray,
    sign: np.ndarray,
    first: np.ndarray,
    last: np.ndarray,
) -> np.ndarray:
    """Whether each slope leads beyond the road's level, with no ridge or valley before it."""
    seen = np.zeros(len(view), bool)
    for way in (1, -1):
        own = sign == way
        highest = np.maximum.accumulate(way * z, axis=0)
        barrier = barriers[way][first[own], view[own]]
        end = way * z[last[own], view[own]]
        hollow = np.minimum(HOLLOW_SHARE * (end - highest[first[own], view[own]]), DEEPEST_HOLLOW) if way == 1 else 0
        seen[own] = (barrier <= np.maximum(BARRIER, hollow)) & (end - way * z[0, view[own]] >= LOWEST_SLOPE)
    return seen
