"""Searches lines out from a road for the slopes that rise or fall from it."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from ..geometry.frames import Frames, heading
from ..geometry.rows import Rows
from ..grid.dem import Sites
from ..measure.faces import back_break
from ..measure.slope_breaks import Limits, breaks, rising_slopes
from ..measure.slopes import BENCH_WIDTHS, LOWEST_SLOPE
from ..measure.transects import Transects, centred, square_to_contours
from .crossings import Crossings
from .search_lines import SearchLines

# A ridge or hollow of more than this many metres, plus this share of its distance, ends the search. Ditches, bunds and
# the crossfall of a plain do not.
BARRIER, BARRIER_GRADE = 3.0, 0.03
# A high slope still stands over the road across a hollow of this share of its rise, up to this many metres.
HOLLOW_SHARE, DEEPEST_HOLLOW = 0.2, 10.0
# Past any ridge or hollow, a slope counts if an energy line from it clears the ground all the way to the road. The
# line is 4° flatter than the default reach angle, so that the corridor decides the close cases.
CAUTIOUS_GRADIENT = float(np.tan(np.radians(28.0)))
# Likewise a slope below counts if its failure would take the road, whatever bank lies between: if it passes the road's
# level within its back-break and this many metres of the centreline, which is half of a wide road.
ROAD_EDGE = 5.0
MOST_OBLIQUE = 82.0  # degrees between the line and the dip: ground that dips along the road is not beside it
OWN_ROAD = 1.5  # m from a station within which a road is the station's own
_OVERSHOOT = 30.0  # m of line past the distance, to tell a slope that starts just within it
_LENIENCE = 0.8  # of the limits, as a slope found here is measured properly later

ABOVE, BELOW = 1, -1  # the sign of a slope that rises from the road, and of one that falls


@dataclass(frozen=True)
class Candidates(Rows):
    """Slopes found on the search lines, yet to be measured down their dip. Points are in the frame of their line."""

    line: np.ndarray
    sign: np.ndarray  # ABOVE or BELOW
    east: np.ndarray  # of a point just within the slope's near end
    north: np.ndarray
    distance: np.ndarray  # of that point
    azimuth: np.ndarray  # along the true dip, away from the road
    run: np.ndarray
    near_z: np.ndarray
    far_z: np.ndarray
    shielded: np.ndarray  # behind a ridge or hollow, or past the road's end: it counts only if it can reach the road
    clearing_z: np.ndarray  # at the road, of the lowest energy line that clears the ground; -inf once the slope's does

    def along_dip(self, distance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """East and north of points some distance on from each one's own point."""
        east, north = heading(self.azimuth)
        return self.east + distance * east, self.north + distance * north


@dataclass(frozen=True)
class _Stretches(Rows):
    """Steep stretches of the search lines' profiles."""

    line: np.ndarray
    sign: np.ndarray
    near: np.ndarray  # samples
    far: np.ndarray
    run: np.ndarray  # m down the true dip
    skew: np.ndarray  # degrees from the line to the dip


def find_slopes(
    sites: Sites, frames: Frames, lines: SearchLines, roads: Crossings, distance: float, limits: Limits
) -> tuple[Candidates, np.ndarray]:
    """One line per site. Also returns the lines on which the DEM lacks ground within the distance."""
    step = sites.step
    ground, lacks_ground = _read_profiles(sites, frames, lines.azimuth, roads, distance)
    barriers = {sign: _barriers(sign * ground.z, step) for sign in (ABOVE, BELOW)}
    undermined = ((back_break(np.ptp(ground.z, axis=0)) + ROAD_EDGE) / step).astype(np.int64)
    horizon = {ABOVE: ground.last, BELOW: np.maximum((barriers[BELOW] <= DEEPEST_HOLLOW).sum(axis=0), undermined)}
    steep = _steep_stretches(ground, step, limits, horizon)

    shielded = ~_open_to_road(ground.z, barriers, steep) | lines.past_end[steep.line]
    shielded &= ~_undermines_road(ground, step, steep)
    reaches, clearing_z = _energy_lines(ground.z, step, steep)
    crest_unseen = (ground.last[steep.line] - steep.far) * step[steep.line] <= BENCH_WIDTHS[1]
    kept = ~shielded | ((steep.sign == ABOVE) & (reaches | crest_unseen))
    kept &= steep.near * step[steep.line] <= distance + step[steep.line]
    clearing_z = np.where(shielded & ~reaches, clearing_z, -np.inf)
    return _candidates(sites, lines.azimuth, ground, steep.take(kept), shielded[kept], clearing_z[kept]), lacks_ground


def _read_profiles(
    sites: Sites, frames: Frames, azimuth: np.ndarray, roads: Crossings, distance: float
) -> tuple[Transects, np.ndarray]:
    """The ground along each line as far as the next road, and whether any of it is lacking within the distance."""
    step, (east, north) = sites.step, heading(azimuth)
    reach = distance + np.maximum(_OVERSHOOT, 2 * step)
    samples = int((reach / step).max()) + 2
    next_road = OWN_ROAD + roads.distance(frames, OWN_ROAD * east, OWN_ROAD * north, azimuth, reach)
    last = np.rint(np.minimum(next_road, reach) / step).astype(np.int64)
    first, middle, every = np.zeros_like(last), (samples - 1) / 2 * step, np.arange(len(step))
    ground = Transects.read(centred(sites, every, middle * east, middle * north), azimuth, samples, first, last, 1)
    return ground, ground.voids(every, first, np.minimum(last, (distance / step).astype(np.int64))) > 0


def _barriers(z: np.ndarray, step: np.ndarray) -> np.ndarray:
    """The deepest hollow up to each sample, less what its distance allows."""
    depth = np.maximum.accumulate(z, axis=0) - z
    return np.maximum.accumulate(depth - BARRIER_GRADE * np.arange(len(z))[:, None] * step, axis=0)


def _steep_stretches(ground: Transects, step: np.ndarray, limits: Limits, horizon: dict[int, np.ndarray]) -> _Stretches:
    """`horizon` has, by sign, the sample of each line past which no slope can start."""
    owner, sample = np.nonzero(breaks(ground.z, step, ground.first, ground.last).T)
    z = ground.z[sample, owner]
    aside = ((np.cumsum(ground.tilt, axis=0) - ground.tilt / 2) * step)[sample, owner]
    along = _down_dip_distances(np.maximum(np.diff(sample), 1) * step[owner[1:]], z, aside, limits)

    found = []
    starts = np.searchsorted(owner, np.arange(len(step) + 1)).tolist()
    for line, (start, stop) in enumerate(zip(starts, starts[1:])):
        own, distance = list(range(start, stop)), (along[start:stop] - along[start]).tolist()
        places = sample[start:stop].tolist()
        for sign in (ABOVE, BELOW):
            heights = (sign * z[start:stop]).tolist()
            between = 0.0, distance[max(bisect_right(places, horizon[sign][line]) - 1, 0)]
            for piece, *_ in rising_slopes(own, distance, heights, float(step[line]), limits, between):
                # What the line's end cuts short may be higher than it looks.
                least = LOWEST_SLOPE if piece.last == stop - 1 else _LENIENCE * limits.height
                if piece.rise >= least and piece.angle >= _LENIENCE * limits.angle:
                    found.append((line, sign, piece.first, piece.last))
    lines, signs, near, far = np.array(found, np.int64).reshape(-1, 4).T
    skew = np.degrees(np.arctan((aside[far] - aside[near]) / (z[far] - z[near])))
    return _Stretches(lines, signs, sample[near], sample[far], along[far] - along[near], skew)


def _down_dip_distances(width: np.ndarray, z: np.ndarray, aside: np.ndarray, limits: Limits) -> np.ndarray:
    """Of each break of slope, with every steep piece shortened to its width down the dip, which gives its true angle.

    `aside` is the gradient across the line, summed along it.
    """
    rise = np.abs(np.diff(z))
    fall = np.hypot(rise, np.diff(aside))
    oblique = (fall > width * np.tan(np.radians(limits.gentle))) & (rise > fall * np.cos(np.radians(MOST_OBLIQUE)))
    return np.cumsum(np.r_[0, width * np.where(oblique, rise / np.maximum(fall, 1e-9), 1)])


def _open_to_road(z: np.ndarray, barriers: dict[int, np.ndarray], steep: _Stretches) -> np.ndarray:
    """Whether each slope leads beyond the road's level, with no ridge or valley before it."""
    is_open = np.zeros(len(steep.line), bool)
    for sign in (ABOVE, BELOW):
        own = steep.take(steep.sign == sign)
        end = sign * z[own.far, own.line]
        rise = end - np.maximum.accumulate(sign * z, axis=0)[own.near, own.line]
        hollow = np.minimum(HOLLOW_SHARE * rise, DEEPEST_HOLLOW) if sign == ABOVE else 0
        unbarred = barriers[sign][own.near, own.line] <= np.maximum(BARRIER, hollow)
        is_open[steep.sign == sign] = unbarred & (end - sign * z[0, own.line] >= LOWEST_SLOPE)
    return is_open


def _undermines_road(ground: Transects, step: np.ndarray, steep: _Stretches) -> np.ndarray:
    """Whether each slope falls below the road so near to it that the road would go with it."""
    z = ground.z[:, steep.line]
    crest_z, toe_z = ground.z[steep.near, steep.line], ground.z[steep.far, steep.line]
    at_road_level = ((z <= z[0]) & (np.arange(len(z))[:, None] >= steep.near)).argmax(axis=0)
    near = at_road_level * step[steep.line] <= back_break(crest_z - toe_z) + ROAD_EDGE
    return (steep.sign == BELOW) & (z[0] - toe_z >= LOWEST_SLOPE) & near


def _energy_lines(z: np.ndarray, step: np.ndarray, steep: _Stretches) -> tuple[np.ndarray, np.ndarray]:
    """Whether an energy line from each slope clears the ground before it, and the level at the road of one that does.

    Energy lines are compared by their levels at the road. The highest so far clears all the ground before it.
    """
    highest = np.maximum.accumulate(z - CAUTIOUS_GRADIENT * np.arange(len(z))[:, None] * step, axis=0)
    clearing_z = highest[steep.near, steep.line]
    return highest[steep.far, steep.line] > clearing_z, clearing_z


def _candidates(
    sites: Sites,
    azimuth: np.ndarray,
    ground: Transects,
    steep: _Stretches,
    shielded: np.ndarray,
    clearing_z: np.ndarray,
) -> Candidates:
    """Places each stretch on the map, and turns it to its true dip."""
    line, step = steep.line, sites.step[steep.line]
    east, north = (part[line] for part in heading(azimuth))
    near_z, far_z = ground.z[steep.near, line], ground.z[steep.far, line]
    middle = (steep.near + steep.far) / 2 * step
    around = centred(sites, line, middle * east, middle * north)
    dip = square_to_contours(around, azimuth[line] + steep.skew, steep.run, near_z, far_z)
    distance = np.maximum((steep.near + 0.5) * step, OWN_ROAD)
    place = distance * east, distance * north, distance
    return Candidates(line, steep.sign, *place, dip, steep.run, near_z, far_z, shielded, clearing_z)
