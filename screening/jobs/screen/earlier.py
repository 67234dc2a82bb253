"""What earlier steps left in a layer: the results of mechanisms that this run does not repeat still count."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...catalogue.classes import NOT_RUN, UNKNOWN, class_names, read_grades
from ...catalogue.results import FOS_FAIL, FOS_MODE, FOS_NOTE, UNCHECKED, USED, read_unchecked
from ...engine.survey import Cells, Survey
from ...inputs.values import read_numbers
from ...mechanisms import PLAUSIBLE_ON, Mechanism
from .note_column import causes_in, notes_of
from .why import Verdict


@dataclass(frozen=True)
class EarlierResults:
    verdicts: list[Verdict]
    grades: np.ndarray  # the worst of each feature, or NOT_RUN
    notes: np.ndarray
    used: dict[str, np.ndarray]  # the `used_` columns
    unchecked: dict[str, np.ndarray]  # the rows of each id that still holds

    @staticmethod
    def columns(mechanisms: Sequence[Mechanism]) -> list[str]:
        """Those that `read` looks at."""
        own = (name for each in mechanisms for name in (each.class_column, *each.modes, *each.mode_details))
        return [*own, *(column.name for column in (*USED, FOS_MODE, FOS_NOTE, FOS_FAIL, UNCHECKED))]

    @classmethod
    def read(cls, survey: Survey, mechanisms: Sequence[Mechanism]) -> EarlierResults:
        cells = survey.earlier
        is_output = FOS_MODE.name in cells  # else a column with a class's name may be the user's own
        kept = [mechanism for mechanism in mechanisms if mechanism.class_column in cells]
        notes, used = np.full(survey.size, "", object), {}
        if kept and is_output:
            if FOS_NOTE.name in cells:
                notes = notes_of(cells[FOS_NOTE.name], [mechanism.name for mechanism in kept])
            for column in (column for column in USED if column.name in cells):
                own = cells[column.name]
                used[column.name] = read_numbers(own) if column.kind is float else np.array(list(own), object)
        verdicts = [_verdict(mechanism, cells, notes, UNKNOWN if is_output else NOT_RUN) for mechanism in kept]
        worst = np.max([np.full(survey.size, NOT_RUN), *(verdict.grades for verdict in verdicts)], axis=0)
        return cls(verdicts, worst, notes, used, _still_unchecked(cells, verdicts))

    def with_used(self, now: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """This run's `used_` columns, with the earlier values where it used none."""
        merged = dict(now)
        for name, before in self.used.items():
            unused = np.isnan(now[name]) if now[name].dtype.kind == "f" else np.equal(now[name], np.array(None))
            merged[name] = np.where(unused & (self.grades != NOT_RUN), before, now[name])
        return merged


def _verdict(mechanism: Mechanism, cells: Cells, notes: np.ndarray, unreadable: int) -> Verdict:
    grades = read_grades(cells[mechanism.class_column], unreadable)
    factors = {
        name: np.where(grades == NOT_RUN, np.nan, read_numbers(cells[name]))
        for name in mechanism.modes
        if name in cells
    }
    details = {name: np.array(list(cells[name]), object) for name in mechanism.mode_details if name in cells}
    return Verdict(mechanism, grades, {**factors, **details}, causes_in(notes, mechanism.name, class_names(grades)))


def _still_unchecked(cells: Cells, verdicts: Sequence[Verdict]) -> dict[str, np.ndarray]:
    """An id holds for as long as a result does that may have put it there."""
    listed = None
    if FOS_FAIL.name in cells and UNCHECKED.name in cells:
        listed = [read_unchecked(cell) for cell in cells[UNCHECKED.name]]
    rows: dict[str, np.ndarray] = {}
    for verdict in verdicts:
        for word in (*(PLAUSIBLE_ON if listed else ()), *verdict.mechanism.may_leave_out):
            # A layer from before there was a list had nothing checked that a mechanism can leave out.
            named = np.array([word in words for words in listed]) if listed else True
            rows[word] = rows.get(word, False) | (named & (verdict.grades != NOT_RUN))
    return rows
