"""The search for the critical circle of a section, whether of a cut, an embankment or a dump.

Four families are searched at the whole face, and again at each lift of a benched one: circles through the toe, circles
that come up just in front of it, deep ones that come up far in front, and circles that leave the face. A coarse grid
gives each its start, and a pattern search refines it. Every step handles all sections at once, and nothing is random.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from .circles import BATCH, NEGLIGIBLE, Circles, Equilibrium, Section, Slices, Slopes, Soil, Surface

MODES = ("toe", "below-toe", "face")
TOE, BELOW_TOE, FACE = range(3)
DEEP = 3  # a family of its own, though its mode is below-toe: in clay each can hold a minimum

#: The coarse grid. Lower ends are in heights in front of the toe or shares of the face; upper ends are in shares of
#: the face or heights behind the crest.
STARTS_IN_FRONT, STARTS_DEEP, STARTS_ON_FACE = (0.05, 0.15, 0.4), (0.7, 1.4, 2.5), (0.1, 0.6, 1.0)
ENDS_ON_FACE, ENDS_BEHIND = (0.3, 0.7, 1.0), (0.1, 0.3, 0.8, 2.0, 3.0)
BULGES = (0.1, 0.45, 0.75, 1.0)
#: Rounds of the pattern search, and its first steps: for the ends as a share of the ground between them.
ROUNDS, FIRST_END_STEP, FIRST_BULGE_STEP = 24, 0.15, 0.2
#: What a step is multiplied by after it has helped, and after it has not.
ONWARDS, BACK = 1.5, -0.6
#: Another family must be lower than the toe circle by this share to be reported, as each can come to that circle.
TIE = 1e-4
#: Circles from in front stay this many heights from the toe. On the toe, their bulge would mean a flatter arc.
BEFORE_TOE = 1e-3
#: A corner is the toe of a lift where the ground steepens by this many degrees.
LEAST_CORNER = 5.0
#: Lifts that get families of their own: the lowest, and those that stand out most. The families of the whole face
#: also reach the others.
MOST_LIFTS = 5

#: What a search makes least, from the circles and their slices and the row of each. NaN rules a circle out.
Score = Callable[[np.ndarray, Circles, Slices], np.ndarray]


@dataclass(frozen=True)
class Face:
    """The slope within each section, (n,)."""

    toe: np.ndarray  # the numbers of two stations
    crest: np.ndarray
    shortest: np.ndarray  # the least length of ground on a sliding body


@dataclass(frozen=True)
class Critical(Equilibrium):
    """The critical circle of each section. Where there is none, numbers are NaN and `mode` is -1."""

    surface: Surface
    mode: np.ndarray  # a place in MODES, by where the circle comes out on the whole face
    at_limit: np.ndarray  # it ends where the section does: a larger one may be weaker
    valid: np.ndarray  # the inputs were usable


class _Lifts(NamedTuple):
    """Faces to search at. Their ends are distances along the ground."""

    row: np.ndarray
    toe: np.ndarray
    crest: np.ndarray
    height: np.ndarray
    shortest: np.ndarray


def factor_of(rows: np.ndarray, circles: Circles, slices: Slices) -> np.ndarray:
    return slices.factor()


def search(section: Section, soil: Soil, face: Face, score: Score = factor_of) -> Critical:
    """The circle of each section with the lowest factor of safety, or with the lowest of another `score`."""
    with np.errstate(all="ignore"):
        slopes, rows = Slopes(section, soil), np.arange(len(section.x))
        families = _Families(slopes, _lifts(slopes, face), score)
        least, trial = families.refine(*families.starts())
        toe, margin = slopes.distance[face.toe, rows], NEGLIGIBLE * slopes.distance[-1]
        # Of equal circles, one through the face's toe comes before one through a lift's, and that before any other.
        least = least + TIE * abs(least) * np.where(families.kind == TOE, (trial[0] != toe[families.row]) / 2, 1)
        order = np.lexsort((least, families.row))
        best = order[np.searchsorted(families.row[order], rows)]
        start, end, bulge = np.where(np.isfinite(least[best]), trial[:, best], np.nan)

        return Critical(
            **vars(slopes.equilibrium(rows, slopes.circles(rows, start, end, bulge))),
            surface=Surface(slopes.place(rows, start), slopes.place(rows, end), bulge),
            mode=np.select([start < toe, start == toe, start > toe], [BELOW_TOE, TOE, FACE], -1),
            at_limit=(start < margin) | (end > slopes.distance[-1] - margin),
            valid=slopes.valid,
        )


def _lifts(slopes: Slopes, face: Face) -> _Lifts:
    """The whole face of each section, and each part of it that starts at a corner and is steeper than the whole."""
    rows, station = np.arange(slopes.x.shape[1]), np.arange(len(slopes.x))[:, None]
    angle = np.degrees(np.arctan2(slopes.rise, slopes.run))
    steepens = np.diff(angle, axis=0, prepend=angle[:1], append=angle[-1:]) > LEAST_CORNER
    is_toe = (station == face.toe) | (steepens & (station > face.toe) & (station < face.crest))
    toe, row = np.nonzero(is_toe)

    # A lift's crest is the station before the next corner that stands out farthest from the line of the whole face.
    run, rise = (line[face.crest, rows] - line[face.toe, rows] for line in (slopes.x, slopes.ground))
    out = (slopes.ground * run - slopes.x * rise)[:, row]
    corners = is_toe.cumsum(axis=0)[:, row]
    own = (station > toe) & (station <= face.crest[row]) & (corners == corners[toe, np.arange(len(row))])
    out = np.where(own, out - out[toe, np.arange(len(row))], -np.inf)
    steeper = out.max(axis=0) > NEGLIGIBLE * (run**2 + rise**2)[row]
    order = np.lexsort((-out.max(axis=0), toe != face.toe[row], row))
    steeper[order] &= np.arange(len(row)) - np.searchsorted(row[order], row[order]) < MOST_LIFTS

    row, toe, crest = (
        np.r_[rows, row[steeper]],
        np.r_[face.toe, toe[steeper]],
        np.r_[face.crest, out.argmax(0)[steeper]],
    )
    height = slopes.ground[crest, row] - slopes.ground[toe, row]
    return _Lifts(row, slopes.distance[toe, row], slopes.distance[crest, row], height, face.shortest[row])


def _end_of_load(slopes: Slopes) -> np.ndarray:
    """Along the ground; 0 without a load. The factor has a kink there, which can be a minimum of its own."""
    return np.where(slopes.load[:-1] > 0, slopes.distance[1:], 0).max(axis=0)


class _Families:
    """The families of every lift. A trial is the two ends and the bulge, (3, families)."""

    def __init__(self, slopes: Slopes, lifts: _Lifts, score: Score) -> None:
        self._slopes, self._score = slopes, score
        self.kind = np.repeat([TOE, BELOW_TOE, FACE, DEEP], len(lifts.row))
        self._lifts = own = _Lifts(*(np.tile(column, DEEP + 1) for column in lifts))
        self.row = own.row
        self._last_end = slopes.distance[-1, own.row]
        self._first_start = np.choose(self.kind, [own.toe, 0, own.toe, 0])
        in_front = own.toe - BEFORE_TOE * own.height
        self._last_start = np.choose(self.kind, [own.toe, in_front, own.crest, in_front])

    def starts(self) -> tuple[np.ndarray, np.ndarray]:
        """The score and the trial of each family's best circle on the coarse grid."""
        own = self._lifts
        length = own.crest - own.toe
        in_front, deep = (own.toe - np.outer(each, own.height) for each in (STARTS_IN_FRONT, STARTS_DEEP))
        on_face = np.minimum(
            own.toe + np.outer(STARTS_ON_FACE, length), own.crest - np.minimum(own.shortest, length / 5)
        )
        starts = np.choose(self.kind, [own.toe, in_front, on_face, deep])
        behind = own.crest + np.outer(ENDS_BEHIND, own.height)
        ends = np.vstack([own.toe + np.outer(ENDS_ON_FACE, length), behind, _end_of_load(self._slopes)[own.row]])

        wanted = ends > starts[:, None]
        wanted[1:, :, self.kind == TOE] = False
        wanted = np.broadcast_to(wanted, (len(BULGES), *wanted.shape))
        bulge, start, end, family = np.nonzero(wanted)
        trial = np.array([starts[start, family], ends[end, family], np.take(BULGES, bulge)])
        scores = np.full(wanted.shape, np.inf)
        scores[wanted] = self._try(family, self._bounded(family, trial))

        family = np.arange(len(self.row))
        best = scores.reshape(int(np.prod(wanted.shape[:-1])), -1).argmin(axis=0) if len(family) else family
        bulge, start, end = np.unravel_index(best, wanted.shape[:-1])
        trial = np.array([starts[start, family], ends[end, family], np.take(BULGES, bulge)])
        return scores[bulge, start, end, family], self._bounded(family, trial)

    def refine(self, least: np.ndarray, best: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Step each variable in turn, keeping what helps, and then try the round's whole move once more."""

        def move(family: np.ndarray, by: np.ndarray) -> np.ndarray:
            trial = self._bounded(family, best[:, family] + by)
            scores = self._try(family, trial)
            better = scores < least[family]
            least[family[better]], best[:, family[better]] = scores[better], trial[:, better]
            return better

        found = np.flatnonzero(np.isfinite(least))
        free = (found[self.kind[found] != TOE], found, found)
        span = FIRST_END_STEP * (best[1] - best[0])
        steps = np.array([span, span, np.full(len(span), FIRST_BULGE_STEP)])
        for _ in range(ROUNDS):
            before = best.copy()
            for step, direction, family in zip(steps, np.eye(3), free):
                step[family] *= np.where(move(family, np.outer(direction, step[family])), ONWARDS, BACK)
            moved = found[(best != before).any(axis=0)[found]]
            move(moved, (best - before)[:, moved])
        return least, best

    def _bounded(self, family: np.ndarray, trial: np.ndarray) -> np.ndarray:
        shortest, last_end = self._lifts.shortest[family], self._last_end[family]
        start = np.clip(trial[0], self._first_start[family], self._last_start[family])
        end = np.minimum(np.maximum(trial[1], start + shortest), last_end)
        fits = (end - start >= shortest * (1 - NEGLIGIBLE)) & (end > self._lifts.toe[family])
        return np.array([start, np.where(fits, end, np.nan), np.clip(trial[2], 0, 1)])

    def _try(self, family: np.ndarray, trial: np.ndarray) -> np.ndarray:
        """The scores of some trials; infinite where there is no such circle."""
        scores = np.full(len(family), np.inf)
        for first in range(0, len(family), BATCH):
            part = slice(first, first + BATCH)
            rows = self.row[family[part]]
            circles = self._slopes.circles(rows, *trial[:, part])
            scores[part] = np.fmin(self._score(rows, circles, self._slopes.slices(rows, circles)), np.inf)
        return scores
