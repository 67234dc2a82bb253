"""What a mechanism says of the anchors that its slopes need."""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np

from ...kernels.slab_support import SlidingBodies
from ..engine.notes import Notes


class Support(ABC):
    """Arrays cover the chunk. Forces are in kN per metre of slope, and directions in degrees, into the slope.

    A trend of NaN is square to the face. Only a wedge heeds another: the anchors of a slab oppose its sliding.
    """

    horizontal = False  # whatever the plunge
    needs_facing: np.ndarray | bool = False  # the rows on which the ground would slip out between the anchors

    @abstractmethod
    def force(self, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        """The largest over the bodies and scenarios: 0 where all hold, and NaN where no force is enough."""

    @abstractmethod
    def holds(self, force: np.ndarray, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        """Whether every body reaches its target with that force, which may have been sized for another."""

    @abstractmethod
    def least(self) -> np.ndarray:
        """(3, rows): force, plunge and trend for the body whose least force is largest. NaN if one has no such."""

    def remark(self, notes: Notes, rows: np.ndarray, force: np.ndarray) -> None:  # noqa: B027
        """Say what else has to be known on the rows that are below their target. `force` is NaN where there is none."""


class SlabSupport(Support):
    def __init__(self, bodies: SlidingBodies, size: int) -> None:
        """The bodies' `slope` is their row in the chunk."""
        self._bodies, self._size = bodies, size

    def force(self, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        slope = self._bodies.slope
        return largest(slope, self._bodies.force(plunge[slope])[None], self._size)[0]

    def holds(self, force: np.ndarray, plunge: np.ndarray, trend: np.ndarray) -> np.ndarray:
        slope = self._bodies.slope
        return all_hold(slope, self._bodies.holds(force[slope], plunge[slope]), self._size)

    def least(self) -> np.ndarray:
        return largest(self._bodies.slope, self._bodies.least(), self._size)


def largest(row: np.ndarray, table: np.ndarray, size: int) -> np.ndarray:
    """Of each row's bodies, the column of `table` that starts with the largest force, or with NaN. Without any, 0."""
    order, found = np.argsort(table[0], kind="stable"), np.zeros((len(table), size))
    rows, last = np.unique(row[order][::-1], return_index=True)
    found[:, rows] = table[:, order[::-1][last]]
    return found


def all_hold(row: np.ndarray, holds: np.ndarray, size: int) -> np.ndarray:
    return np.bincount(row[~holds], minlength=size) == 0
