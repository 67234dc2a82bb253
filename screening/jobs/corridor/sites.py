"""Merges neighbouring segments that have one cause into places to inspect."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....terrain.geometry.rows import Rows
from ...catalogue.classes import LOW
from .features import Features
from .ranking import Ranking
from .rockfall import Rockfall
from .segments import Segments
from .threats import Threats

LONGEST_SITE = 500.0  # m: about what a crew walks from one stop
NEXT_PEAK = 2.0  # where the fall index rises again by more than this factor, another gully or face begins


@dataclass(frozen=True)
class Sites(Rows):
    """In the order of their ranks. All are segments."""

    worst: np.ndarray
    first: np.ndarray
    last: np.ndarray

    def __len__(self) -> int:
        return len(self.worst)

    def of_segments(self, size: int) -> np.ndarray:
        """The rank of each segment's site; NaN if it is in none."""
        ranks = np.full(size, np.nan)
        for rank, (first, last) in enumerate(zip(self.first.tolist(), self.last.tolist()), 1):
            ranks[first : last + 1] = rank
        return ranks


def find_sites(segments: Segments, ranking: Ranking, threats: Threats, rockfall: Rockfall, features: Features) -> Sites:
    """Each grows from the best-ranked segment that is left, towards the better-ranked of its neighbours."""
    free = ((ranking.grade > LOW) & (ranking.status != "no_dem")).tolist()
    joins = [*_one_cause(segments, ranking, threats, rockfall, features).tolist(), False]
    index = np.where(ranking.by_rockfall, np.nan_to_num(rockfall.index), 0).tolist()
    rank, length, found = ranking.rank.tolist(), segments.length.tolist(), []
    for worst in np.argsort(ranking.rank).tolist():
        if not free[worst]:
            continue
        ends, least = {-1: worst, 1: worst}, {-1: index[worst], 1: index[worst]}  # by the way along the road
        extent, free[worst] = length[worst], False
        while ways := [
            way
            for way, end in ends.items()
            if joins[min(end, end + way)]
            and free[end + way]
            and extent + length[end + way] <= LONGEST_SITE + 1e-6
            and index[end + way] <= NEXT_PEAK * least[way]
        ]:
            way = min(ways, key=lambda way: rank[ends[way] + way])
            at = ends[way] = ends[way] + way
            least[way], extent, free[at] = min(least[way], index[at]), extent + length[at], False
        found.append((worst, ends[-1], ends[1]))
    return Sites(*np.array(found, np.int64).reshape(-1, 3).T)


def _one_cause(
    segments: Segments, ranking: Ranking, threats: Threats, rockfall: Rockfall, features: Features
) -> np.ndarray:
    """Whether each segment but the last has the cause of the next.

    That is the same feature or source. A wall is cut into many sources and a cutting into many sections, so it is also
    rockfall, or one mechanism on sections, in the same class.
    """

    def same(values: np.ndarray) -> np.ndarray:
        return values[1:] == values[:-1]

    falling = ranking.by_rockfall
    culprit = np.where(falling, rockfall.source, threats.feature)
    mechanisms = np.array([*(mode.partition(" ")[0] for mode in features.mode), ""], object)
    kind = np.where(falling, "", mechanisms[threats.feature])
    grade = np.where(falling, ranking.fall_grade, ranking.grade)
    in_pieces = falling | np.append(features.is_section, False)[threats.feature]
    alike = in_pieces[1:] & in_pieces[:-1] & same(kind) & same(grade)
    return same(segments.route) & same(falling) & ((same(culprit) & (culprit[1:] >= 0)) | alike)
