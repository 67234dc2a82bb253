"""Which mechanisms of each feature a remedy has to answer to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ...catalogue.classes import HIGH, MODERATE
from ...engine.case import Case
from ...mechanisms import Mechanism
from ...mechanisms.remedies import Remedies


@dataclass(frozen=True)
class Concern:
    """One mechanism on a chunk. The masks hold only features that are to be remedied."""

    mechanism: Mechanism
    remedies: Remedies
    computed: np.ndarray
    fails: np.ndarray  # it is below its target, whether or not its class is known
    margin: np.ndarray  # as things are

    @classmethod
    def of(cls, mechanism: Mechanism, case: Case, rows: np.ndarray) -> Concern:
        remedies, computed = mechanism.remedies(mechanism, case), rows & case.ready
        margin = remedies.solved_margin(case)
        fails = computed & (np.isin(case.grades, (MODERATE, HIGH)) | (margin < 0))
        return cls(mechanism, remedies, computed, fails, margin)

    @property
    def case(self) -> Case:
        return self.remedies.case

    @property
    def name(self) -> str:
        return name_of(self.mechanism)


def name_of(mechanism: Mechanism) -> str:
    return tr("{failure} ({name})").format(failure=tr(mechanism.failure.name), name=mechanism.name)


def names_where(masks: Sequence[tuple[str, np.ndarray]], size: int) -> np.ndarray:
    """For each row, the names whose masks hold it, as a list in words; empty where none does."""
    names = np.full(size, "", object)
    for name, rows in masks:
        names[rows] = [f"{before}, {name}" if before else name for before in names[rows]]
    return names
