"""What earlier steps left in a layer: the results of mechanisms that this run does not repeat still count."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...catalogue.classes import NOT_RUN, UNKNOWN, read_grades
from ...catalogue.results import USED
from ...engine.survey import Survey
from ...inputs.values import read_numbers
from ...mechanisms import Mechanism
from .summary import notes_of


@dataclass(frozen=True)
class EarlierResults:
    grades: np.ndarray  # the worst of each feature, or NOT_RUN
    factors: dict[str, np.ndarray]  # by column
    notes: np.ndarray
    used: dict[str, np.ndarray]  # the `used_` columns

    @classmethod
    def read(cls, survey: Survey, mechanisms: Sequence[Mechanism]) -> EarlierResults:
        cells = survey.earlier
        is_output = "fos_mode" in cells  # else a column with a class's name may be the user's own
        kept = [mechanism for mechanism in mechanisms if mechanism.class_column in cells]
        worst, factors = np.full(survey.size, NOT_RUN), {}
        for mechanism in kept:
            grades = read_grades(cells[mechanism.class_column], UNKNOWN if is_output else NOT_RUN)
            worst = np.maximum(worst, grades)
            for name in mechanism.modes.keys() & cells.keys():
                factors[name] = np.where(grades == NOT_RUN, np.nan, read_numbers(cells[name]))

        notes, used = np.full(survey.size, "", object), {}
        if kept and is_output:
            if "fos_note" in cells:
                notes = notes_of(cells["fos_note"], [mechanism.name for mechanism in kept])
            for column in (column for column in USED if column.name in cells):
                own = cells[column.name]
                used[column.name] = read_numbers(own) if column.kind is float else np.array(list(own), object)
        return cls(worst, factors, notes, used)

    def with_used(self, now: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """This run's `used_` columns, with the earlier values where it used none."""
        merged = dict(now)
        for name, before in self.used.items():
            unused = np.isnan(now[name]) if now[name].dtype.kind == "f" else np.equal(now[name], np.array(None))
            merged[name] = np.where(unused & (self.grades != NOT_RUN), before, now[name])
        return merged
