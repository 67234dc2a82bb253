"""Underpinning a block."""

from __future__ import annotations

import numpy as np

from ...catalogue.classes import LOW
from ...engine.case import Case
from ..remedies import Remedies
from .columns import CAVITIES


class BlockRemedies(Remedies):
    can_be_cut = False

    @property
    def target(self) -> np.ndarray:
        return np.ones(self.case.size)

    def solved_margin(self, solved: Case) -> np.ndarray:
        """A block has a rule of its own, so its class is the target."""
        return np.where(solved.ready & (solved.grades == LOW), np.inf, np.nan)

    def underpinning(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The cavities grow from nothing, so that every shallower one is low too."""
        none, deepest = np.zeros(self.case.size), np.max([self.case[spec] for spec in CAVITIES], axis=0)
        filled = self.margin(self.changed(rows, _limit_cavities, none))
        left = self.root(rows & (filled >= 0), _limit_cavities, none, deepest, filled)
        return deepest - left, left


def _limit_cavities(trial: Case, depth: np.ndarray) -> None:
    """A side stays free when its cavity is filled."""
    for spec in CAVITIES:
        np.minimum(trial[spec], depth, out=trial[spec])
