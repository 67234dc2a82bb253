"""What every mechanism has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, Callable, ClassVar

import numpy as np

from ...i18n import tr
from ...terrain.geometry.outcome import Outcome
from ...terrain.measure.faces import Faces
from ..catalogue.classes import HIGH, UNKNOWN, class_names, grade_factor
from ..catalogue.columns import Column, Input
from ..catalogue.inputs import HEIGHT, KH, REQ_FOS
from ..engine.case import Case
from ..engine.parallel import in_slices, rows_of
from ..engine.study import Study
from ..engine.survey import Survey


class Mechanism(ABC):
    name: ClassVar[str]
    inputs: ClassVar[tuple[Input, ...]]
    results: ClassVar[tuple[Column, ...]]
    line_columns: ClassVar[tuple[Column, ...]] = ()  # of its lines, besides those that all lines have
    class_column: ClassVar[str]
    modes: ClassVar[dict[str, str]]  # the factors that can govern, with their `fos_mode`; for slopes, static first
    telling: ClassVar[tuple[Input, ...]]  # a value for one of these says that the mechanism applies
    for_rock: ClassVar[bool] = True
    plane_slope: ClassVar[bool] = False  # works on a height and two angles, which may come from the DEM
    searched: ClassVar[bool] = False  # takes milliseconds a feature, not microseconds

    def offered(self, study: Study) -> bool:
        """Whether the mechanism could apply to any feature of this run."""
        return any(study.offers(spec) for spec in self.telling)

    def applies(self, survey: Survey) -> np.ndarray:
        """The rows that have this mechanism's inputs, or enough of them that leaving it out would mislead."""
        return np.logical_or.reduce([survey.given(spec) for spec in self.telling])

    def check(self, study: Study) -> None:  # noqa: B027
        """Raise InputError if this mechanism, asked for by name, cannot run at all."""

    def prepare(self, survey: Survey, active: np.ndarray) -> Case:
        """The inputs, gathered and checked. `case.ready` are the rows that can be computed."""
        rival = self._weaker_faces(survey, active) if self.plane_slope else None
        case = Case(survey, active, self.inputs, rival)
        self.gather(case)
        if rival is not None:
            case.notes.remark(rival.found, tr("the weakest of several faces at this feature was used"))
        return case

    def _weaker_faces(self, survey: Survey, active: np.ndarray) -> Faces | None:
        """Where the DEM shows several faces at a feature, try each. Returns those that are weaker than the first."""
        measured = active & ~survey.given(HEIGHT)
        rivals = [faces for faces in survey.rivals(measured) if (faces.found & measured).any()]
        if not rivals:
            return None

        def factor(rows: np.ndarray, faces: Faces | None) -> np.ndarray:
            trial = Case(survey, rows & measured, self.inputs, faces)
            self.gather(trial)
            self.solve(trial, False)
            return np.where(trial.ready, np.nan_to_num(self.lowest(trial), nan=np.inf), np.nan)

        weakest = Faces.blank(np.full(survey.size, Outcome.NO_SLOPE))
        least = factor(np.logical_or.reduce([faces.found for faces in rivals]), None)
        for faces in rivals:
            own = factor(faces.found, faces)
            weaker = np.flatnonzero(own < least)
            least[weaker] = own[weaker]
            weakest.put(weaker, faces.take(weaker))
        return weakest

    def lowest(self, case: Case) -> np.ndarray:
        return np.fmin.reduce([case.results[name] for name in self.modes])

    def run(self, survey: Survey, active: np.ndarray, lines: bool = False) -> Case:
        case = self.prepare(survey, active)
        survey.study.check()
        self.solve(case, lines)
        case.results[self.class_column] = class_names(case.grades)
        return case

    @abstractmethod
    def gather(self, case: Case) -> None:
        """Fill in the values that were not given, and fail the rows that cannot be computed."""

    @abstractmethod
    def solve(self, case: Case, lines: bool) -> None:
        """Set the results, other than the class column, and the grades; and the lines, if they are wanted."""

    def grade_slopes(self, case: Case) -> None:
        """Class the ready rows by their lowest factor. Where `case.incomplete`, only a failure is certain."""
        grades = grade_factor(self.lowest(case), case[REQ_FOS])
        grades = np.where(case.incomplete & (grades != HIGH), UNKNOWN, grades)
        case.grades = np.where(case.ready, grades, case.grades)

    def grade_searches(self, case: Case) -> None:
        """`grade_slopes` where a factor is missing only because its search failed."""
        static, shaken = (np.isnan(case.results[name]) for name in self.modes)
        case.notes.fail(case.ready & static & shaken, tr("the search did not converge"))
        case.notes.remark(static != shaken, tr("the search did not converge in one scenario"))
        case.incomplete |= static | shaken
        self.grade_slopes(case)


def both_scenarios(
    search: Callable[..., Any], arguments: dict[str, Any], size: int, check: Callable[[], None], together: bool = True
) -> tuple[Any, Any]:
    """A search without and with the earthquake, `size` rows at a time. Where kh is 0, one search serves both."""
    count = len(arguments[KH.name])
    shaken = np.flatnonzero(arguments[KH.name] > 0)
    source = np.concatenate([np.arange(count), shaken])
    kh = np.concatenate([np.zeros(count), arguments[KH.name][shaken]])
    found = in_slices(
        lambda part: search(**{**rows_of(arguments, source[part]), KH.name: kh[part]}),
        len(source),
        size,
        check,
        together,
    )
    second = np.arange(count)
    second[shaken] = count + np.arange(len(shaken))
    return rows_of(found, slice(count)), rows_of(found, second)
