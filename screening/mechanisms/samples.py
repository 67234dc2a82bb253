"""What a mechanism is given, and gives back, when its inputs are sampled."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

CANNOT_FAIL = np.inf  # as the factor of a sample. NaN is a sample that is impossible, or could not be computed.

Values = dict[str, np.ndarray]


@dataclass(frozen=True)
class Samples:
    rows: np.ndarray  # of the chunk, in rising order. All or none of them are `Case.on_dem`.
    values: Values  # every input of the mechanism, (rows, samples)
    scores: np.ndarray  # normal scores, (sampled inputs, samples)
    varied: np.ndarray  # (rows, sampled inputs): which scores are in use

    def take(self, some: np.ndarray) -> Samples:
        """Those of some of the rows."""
        values = {name: table[some] for name, table in self.values.items()}
        return Samples(self.rows[some], values, self.scores, self.varied[some])

    def held_at(self, **constants: float) -> Samples:
        """With one value throughout for some inputs."""
        held = {name: np.full(self.values[name].shape, value) for name, value in constants.items()}
        return replace(self, values={**self.values, **held})

    def flat(self) -> Values:
        return {name: table.ravel() for name, table in self.values.items()}

    def lowest(self, factors: Sequence[np.ndarray], computed: np.ndarray) -> np.ndarray:
        """The lowest of some flat factors, as (rows, samples)."""
        lowest = np.where(computed, np.fmin.reduce(factors, initial=CANNOT_FAIL), np.nan)
        return lowest.reshape(len(self.rows), self.scores.shape[1])


@dataclass(frozen=True)
class Factors:
    """The lowest over the scenarios, (rows, samples)."""

    failure: np.ndarray
    damage: np.ndarray | None = None  # of the mechanism's `damage_modes`
