"""What the mechanisms share that search for their critical surface, without and with the earthquake."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, Callable, ClassVar

import numpy as np

from ...i18n import tr
from ..catalogue.columns import Input
from ..catalogue.inputs import HEIGHT, KH
from ..engine.case import Case
from ..engine.parallel import in_slices, rows_of
from .base import Mechanism
from .sampled_search import EVALUATIONS, SEARCHES, Lowest, Sections, Trial, pairs_of
from .samples import CANNOT_FAIL, Factors, Samples, Values


class Searched(Mechanism):
    searched = True

    @abstractmethod
    def sampled_sections(self, case: Case, rows: np.ndarray, values: Values, shaken: bool) -> tuple[Sections, Any]:
        """The sections of some solved rows, and their critical surfaces for the mean inputs in one scenario."""

    def in_scenario(self, case: Case, samples: Samples, shaken: bool) -> tuple[Sections, Any]:
        values = samples.values
        values = values if shaken else {**values, KH.name: np.zeros(values[KH.name].shape)}
        return self.sampled_sections(case, samples.rows, values, shaken)

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        # These mechanisms have no water, so dry and wet are both the static case.
        factors = Lowest(*self.in_scenario(case, samples, "eq" in scenarios)).refine(samples.scores, samples.varied)
        if len(scenarios) > 1:  # The earthquake all but always governs, so the static case is tried on one surface.
            static = Lowest(*self.in_scenario(case, samples, False)).factors
            factors = np.minimum(factors, np.fmin(static, CANNOT_FAIL))
        return Factors(factors)


class Rotational(Searched):
    """A plane slope that fails on a curved surface."""

    plane_slope = any_direction = True
    arguments: ClassVar[tuple[Input, ...]]  # what its kernel takes
    search: ClassVar[Any]  # the kernel's search, as a static method
    evaluate: ClassVar[Any]  # its factor on a given surface

    def search_ready(self, case: Case, size: int, together: bool = True) -> tuple[np.ndarray, Any, Any]:
        """The ready rows, and their critical surfaces without and with the earthquake."""
        rows = np.flatnonzero(case.ready)
        arguments = case.arguments(rows, *self.arguments)
        case.solution = rows, *both_scenarios(self.search, arguments, size, case.survey.study.check, together)
        return case.solution

    def grade_searches(self, case: Case) -> None:
        """`grade_slopes` where a factor is missing only because its search failed."""
        static, shaken = (np.isnan(case.results[name]) for name in self.modes)
        case.notes.fail(case.ready & static & shaken, tr("the search did not converge"))
        case.doubt(static != shaken, tr("the search did not converge in one scenario"))
        self.grade_slopes(case)

    def sampled_sections(self, case: Case, rows: np.ndarray, values: Values, shaken: bool) -> tuple[Sections, Any]:
        solved, *found = case.solution
        return _Circles(self, case, values), rows_of(found[shaken].surface, np.searchsorted(solved, rows))


class _Circles(Sections):
    """Surfaces that have no dimensions, and so fit any sample of a slope."""

    DOUBTFUL_BELOW = 2.0

    def __init__(self, mechanism: Rotational, case: Case, values: Values) -> None:
        count, samples = values[HEIGHT.name].shape
        super().__init__(np.arange(count), samples)
        self._search, self._evaluate = mechanism.search, mechanism.evaluate
        self._values = {spec.name: values[spec.name] for spec in mechanism.arguments}
        self._check = case.survey.study.check

    def evaluate(self, surfaces: Any, section: np.ndarray, sample: np.ndarray) -> Trial:
        def run(part: slice) -> np.ndarray:
            return self._evaluate(rows_of(surfaces, part), **pairs_of(self._values, section[part], sample[part]))

        return Trial(in_slices(run, len(section), EVALUATIONS, self._check), np.ones(len(section)))

    def search(self, section: np.ndarray, sample: np.ndarray) -> tuple[Trial, Any]:
        def run(part: slice) -> Any:
            return self._search(**pairs_of(self._values, section[part], sample[part]))

        found = in_slices(run, len(section), SEARCHES, self._check)
        return Trial(found.fos, np.ones(len(section))), found.surface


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
