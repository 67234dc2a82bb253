"""The weakest part of a long fill: the lowest quasi-3D factor of any run of neighbouring strips.

The factor of a whole body is a mean, in which a long sound fill hides a short part that fails. A part that is at least
as wide as it is high is taken to be able to slide on its own.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..packages import csr_matrix


@dataclass(frozen=True)
class Runs:
    strips: Any  # sparse (runs, strips): 1 where a strip is in a run
    group: np.ndarray  # each run's feature, in rising order

    @classmethod
    def of(cls, group: np.ndarray, number: np.ndarray, width: np.ndarray, height: np.ndarray) -> Runs:
        """Strips come in the order of their `group`, and within it of their `number`; neighbours differ in that by 1.

        Those of a group are equally wide. Runs that can be cut into two are left out: one of the two is as weak.
        """
        joined = np.append((np.diff(group) == 0) & (np.diff(number) == 1), False)
        tallest = np.zeros(group.max(initial=0) + 1)
        np.maximum.at(tallest, group, height)
        tallest, first = tallest[group], np.flatnonzero(width > 0)
        across, highest = np.zeros((2, len(first)))
        starts, lengths, length = [first[:0]], [first[:0]], 0
        while first.size:
            last, length = first + length, length + 1
            across, highest = across + width[last], np.maximum(highest, height[last])
            wide = across >= highest
            starts.append(first[wide])
            lengths.append(np.full(wide.sum(), length))
            goes_on = joined[last] & (length + 1 < 2 * np.ceil(tallest[last] / width[last]))
            first, across, highest = first[goes_on], across[goes_on], highest[goes_on]

        order = np.argsort(np.concatenate(starts), kind="stable")
        start, count = np.concatenate(starts)[order], np.concatenate(lengths)[order]
        ends = np.concatenate([[0], np.cumsum(count)])
        members = np.arange(ends[-1]) + np.repeat(start - ends[:-1], count)
        return cls(csr_matrix((np.ones(len(members)), members, ends), (len(start), len(group))), group[start])

    def lowest(self, fos: np.ndarray, force: np.ndarray, stretch: np.ndarray, count: int) -> np.ndarray:
        """The lowest F3 = Σ F·S·(ds/dx) / Σ S of each of `count` features; NaN where it has no run.

        The arrays are (strips, cases), and the result is (features, cases). A strip without a finite factor ends a
        run. As in `wedge.quasi_3d`, strips with S ≤ 0 can lower a factor but never raise it.
        """
        solved = np.isfinite(fos)
        driving, resisted = solved & (force > 0), np.where(solved, fos * stretch, 0)
        force, idle = np.where(driving, force, 0), solved & ~driving
        total, moment = self.strips @ force, self.strips @ (resisted * force)
        with np.errstate(all="ignore"):
            factor = moment / total
            if idle.any():
                mean = np.where(total > 0, total / (self.strips @ driving.astype(float)), 1)
                moment, total = moment + mean * (self.strips @ (resisted * idle)), total + mean * (self.strips @ idle)
                factor = np.fmin(factor, moment / total)
        if not solved.all():
            factor[self.strips @ (~solved).astype(float) > 0] = np.nan
        lowest = np.full((count, fos.shape[1]), np.nan)
        features, firsts = np.unique(self.group, return_index=True)
        if features.size:
            lowest[features] = np.fmin.reduceat(factor, firsts, axis=0)
        return lowest
