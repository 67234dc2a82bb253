"""The probabilities, forecasts and remedies of earlier steps, which hold for as long as their screening does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...catalogue.classes import NOT_RUN, read_grades
from ...catalogue.columns import Column
from ...catalogue.forecast import FORECAST
from ...catalogue.probability import BASE_DAMAGE, PROBABILITY
from ...catalogue.remedies import REMEDIES
from ...catalogue.results import SUSC
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.values import read_numbers
from ...mechanisms import Mechanism, all_mechanisms
from .remembering import has_record

SAME_FACTOR = 1e-3  # a share within which a factor is that of the layer


@dataclass(frozen=True)
class KeptResults:
    columns: Sequence[Column] = ()
    mechanisms: Sequence[Mechanism] = ()  # that are run again

    @classmethod
    def of(cls, study: Study, mechanisms: Sequence[Mechanism], own: Sequence[Column]) -> KeptResults:
        """Those of other jobs than the one that writes `own`. None are kept if an input is given anew."""
        typed = any(spec.name in study.typed for mechanism in mechanisms for spec in mechanism.inputs)
        if typed or study.geology is not None or not has_record(study):
            return cls()
        chances = (*(mechanism.probability for mechanism in all_mechanisms()), *BASE_DAMAGE)
        columns = [
            column
            for always, sometimes in ((REMEDIES, ()), (FORECAST, ()), (PROBABILITY, chances))
            if always != own and all(each.name in study.layer_columns for each in always)
            for column in (*always, *sometimes)
            if column.name in study.layer_columns
        ]
        return cls(columns, mechanisms) if columns else cls()

    @property
    def reads(self) -> list[str]:
        screened = (name for each in self.mechanisms for name in (each.class_column, *each.modes))
        return [SUSC.name, *screened, *(column.name for column in self.columns)] if self.columns else []

    def cells(self, survey: Survey, results: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
        """As they were, but empty where a class or a factor has changed, as it does with a cell or the DEM."""
        if not self.columns:
            return {}
        same, nothing = np.ones(survey.size, bool), [None] * survey.size
        for name in (SUSC.name, *(each.class_column for each in self.mechanisms)):
            before, now = (read_grades(own.get(name, nothing), NOT_RUN) for own in (survey.earlier, results))
            same &= before == now
        for name in (name for each in self.mechanisms for name in each.modes):
            factors = (read_numbers(own.get(name, nothing)) for own in (survey.earlier, results))
            same &= np.isclose(*factors, rtol=SAME_FACTOR, equal_nan=True)
        cells = {column.name: _values(column, survey.earlier[column.name]) for column in self.columns}
        self.empty(cells, ~same)
        return cells

    def empty(self, cells: Mapping[str, np.ndarray], rows: np.ndarray) -> None:
        for column in self.columns:
            cells[column.name][rows] = None if column.kind is str else np.nan


def _values(column: Column, cells: Sequence[object] | np.ndarray) -> np.ndarray:
    if column.kind is str:
        return np.array([cell if isinstance(cell, str) else None for cell in cells], object)
    return read_numbers(cells).copy()
