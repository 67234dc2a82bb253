"""The factors of many samples of a searched mechanism, without a search for each.

A fixed surface can only overstate a factor, so a sample that fails on any surface has failed. The others are tried on
the critical surfaces of the samples that are extreme in each input, and then on those of the samples nearest to
failing, for as long as that finds more failures. A sample that is still about to fail, or has no factor, then gets a
search of its own.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ..engine.parallel import rows_of
from .samples import Values

# The samples nearest to failing are searched until this many in a row have turned up no new failure.
PATIENCE = 3
# After that, few factors are overstated by more than 1%.
ABOUT_TO_FAIL = 1.01
# Bounds the time of a feature whose samples all differ in their surfaces.
MOST_ROUNDS = 64
# Pairs of a section and a sample between two chances to cancel.
SEARCHES, EVALUATIONS = 64, 4096


def pairs_of(values: Values, feature: np.ndarray, sample: np.ndarray) -> Values:
    return {name: table[feature, sample] for name, table in values.items()}


@dataclass(frozen=True)
class Trial:
    """Factors, and the sliding forces that weigh them where a feature has several sections."""

    fos: np.ndarray
    force: np.ndarray


class Sections(ABC):
    """The sections of some features, with the samples of their inputs. Most features are one section."""

    # A sample that a fixed surface puts above this is taken not to fail.
    DOUBTFUL_BELOW: ClassVar[float]

    def __init__(self, feature: np.ndarray, samples: int) -> None:
        self.feature, self.samples = feature, samples  # each section's feature, numbered from 0 with none left out

    @abstractmethod
    def evaluate(self, surfaces: Any, section: np.ndarray, sample: np.ndarray) -> Trial:
        """Pairs of a section and a sample, each on a surface of its own."""

    @abstractmethod
    def search(self, section: np.ndarray, sample: np.ndarray) -> tuple[Trial, Any]:
        """The same pairs on their critical surfaces, and those surfaces."""

    def combine(self, trial: Trial) -> np.ndarray:
        """The factors of the features, (features, samples), from those of the sections."""
        return trial.fos.copy()


class Lowest:
    """The lowest factor found so far for every sample. It starts from one surface for each section."""

    def __init__(self, sections: Sections, surfaces: Any) -> None:
        self._sections = sections
        count = len(sections.feature)
        self._best = Trial(*np.full((2, count, sections.samples), np.nan))
        self._searched = np.zeros((sections.feature.max() + 1, sections.samples), bool)
        self.factors = np.full(self._searched.shape, np.nan)
        self._try(np.arange(count), surfaces, ~self._searched)

    def refine(self, scores: np.ndarray, varied: np.ndarray) -> np.ndarray:
        """The factors after the further searches. `varied`, (features, inputs), says which `scores` are in use."""
        self._searched[~varied.any(axis=1)] = True
        for column, own in enumerate(scores):
            for sign in (1, -1):
                self._search_least(np.where(varied[:, [column]], sign * own, np.inf))
        idle = np.zeros(len(varied), int)
        for _ in range(MOST_ROUNDS):
            failures = (self.factors < 1).sum(axis=1)
            if not self._search_least(np.where(idle[:, None] < PATIENCE, np.fmax(self.factors, 0), np.inf)):
                break
            idle = np.where((self.factors < 1).sum(axis=1) > failures, 0, idle + 1)
        feature, close = self._sections.feature, (self.factors >= 1) & (self.factors < ABOUT_TO_FAIL)
        section, sample = np.nonzero((np.isnan(self._best.fos) | close[feature]) & ~self._searched[feature])
        if section.size:
            self._keep(section, sample, self._sections.search(section, sample)[0])
        return self.factors

    def _doubtful(self) -> np.ndarray:
        return ~self._searched & ~((self.factors < 1) | (self.factors >= self._sections.DOUBTFUL_BELOW))

    def _search_least(self, rank: np.ndarray) -> bool:
        """Search each feature's doubtful sample of least finite rank, and try the rest on its surfaces."""
        rank = np.where(self._doubtful(), rank, np.inf)
        chosen, feature = rank.argmin(axis=1), self._sections.feature
        section = np.flatnonzero(np.isfinite(rank.min(axis=1))[feature])
        if section.size:
            sample = chosen[feature[section]]
            trial, surfaces = self._sections.search(section, sample)
            self._searched[feature[section], sample] = True
            self._keep(section, sample, trial)
            found = np.flatnonzero(np.isfinite(trial.fos))
            self._try(section[found], rows_of(surfaces, found), self._doubtful())
        return bool(section.size)

    def _try(self, section: np.ndarray, surfaces: Any, wanted: np.ndarray) -> None:
        place, sample = np.nonzero(wanted[self._sections.feature[section]])
        if place.size:
            self._keep(
                section[place], sample, self._sections.evaluate(rows_of(surfaces, place), section[place], sample)
            )

    def _keep(self, section: np.ndarray, sample: np.ndarray, trial: Trial) -> None:
        lower = ~(trial.fos >= self._best.fos[section, sample]) & ~np.isnan(trial.fos)
        places = section[lower], sample[lower]
        self._best.fos[places], self._best.force[places] = trial.fos[lower], trial.force[lower]
        self.factors = self._sections.combine(self._best)
