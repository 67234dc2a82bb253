"""What the mechanisms share that search for their critical surface, without and with the earthquake."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable, ClassVar

import numpy as np

from ...i18n import tr
from ..catalogue.columns import Input
from ..catalogue.inputs import KH
from ..engine.case import Case
from ..engine.parallel import in_slices, joined, rows_of
from .base import Mechanism
from .sampled_search import EVALUATIONS, SEARCHES, Lowest, Sections, Trial, pairs_of
from .samples import CANNOT_FAIL, Factors, Samples, Values


class Rotational(Mechanism):
    """A plane slope that fails on a curved surface."""

    searched = plane_slope = any_direction = True
    arguments: ClassVar[tuple[Input, ...]]  # what its kernel takes
    search: ClassVar[Any]  # the kernel's search, as a static method
    evaluate: ClassVar[Any]  # its factor on a given surface

    def search_ready(self, case: Case, size: int, together: bool = True) -> tuple[np.ndarray, Any, Any]:
        """The ready rows, and their critical surfaces without and with the earthquake."""
        rows = np.flatnonzero(case.ready)
        arguments = case.arguments(rows, *self.arguments)
        case.solution = rows, *both_scenarios(self.search, arguments, size, case.survey.study.check, together)
        return case.solution

    def critical(self, case: Case, row: int, shaken: bool) -> tuple[Values, Any]:
        """The kernel's arguments for a solved row in one scenario, and its critical surface."""
        (solved, *found), rows = case.solution, np.array([row])
        arguments = {**case.arguments(rows, *self.arguments), KH.name: case[KH][rows] * shaken}
        return arguments, rows_of(found[shaken].surface, np.searchsorted(solved, rows))

    def grade_searches(self, case: Case) -> None:
        """`grade_slopes` where a factor is missing only because its search failed."""
        static, shaken = (np.isnan(case.results[name]) for name in list(self.modes)[:2])
        case.notes.fail(case.ready & static & shaken, tr("the search did not converge"))
        case.doubt(static != shaken, tr("the search did not converge in one scenario"))
        self.grade_slopes(case)

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        return Factors(searched_factors(case, samples, scenarios, self._sampled_sections))

    def _sampled_sections(self, case: Case, rows: np.ndarray, values: Values, shaken: bool) -> tuple[Sections, Any]:
        solved, *found = case.solution
        arguments = {spec.name: values[spec.name] for spec in self.arguments}
        sections = SampledCircles(case, arguments, self.search, self.evaluate)
        return sections, rows_of(found[shaken].surface, np.searchsorted(solved, rows))


class SampledCircles(Sections):
    """Surfaces that have no dimensions, and so fit any sample of a slope."""

    DOUBTFUL_BELOW = 2.0

    def __init__(self, case: Case, arguments: Values, search: Callable[..., Any], evaluate: Callable[..., Any]) -> None:
        """`arguments` are those of a kernel's two functions, each of shape (features, samples, …)."""
        count, samples = arguments[KH.name].shape
        super().__init__(np.arange(count), samples)
        self._search, self._evaluate = search, evaluate
        self._values = arguments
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


def searched_factors(
    case: Case,
    samples: Samples,
    scenarios: Sequence[str],
    sections_of: Callable[[Case, np.ndarray, Values, bool], tuple[Sections, Any]],
    **when_dry: float,
) -> np.ndarray:
    """The lowest factor of each sample over the scenarios.

    `sections_of` gives some solved rows' sections, and their critical surfaces for the mean inputs, shaken or not.
    The dry scenario alone has the inputs `when_dry`. The earthquake keeps the water.
    """
    dry, shaken = bool(when_dry) and tuple(scenarios) == ("dry",), "eq" in scenarios
    static = samples.held_at(kh=0.0, **(when_dry if dry else {}))
    sections, surfaces = sections_of(case, samples.rows, (samples if shaken else static).values, shaken)
    if dry:  # The surfaces that are known were found with the water.
        each = np.arange(len(sections.feature))
        _, surfaces = sections.search(each, np.zeros_like(each))
    factors = Lowest(sections, surfaces).refine(samples.scores, samples.varied)
    if len(scenarios) > 1:  # The earthquake all but always governs, so the static case is tried on one surface.
        at_rest = Lowest(*sections_of(case, samples.rows, static.values, False)).factors
        factors = np.minimum(factors, np.fmin(at_rest, CANNOT_FAIL))
    return factors


def weaker_of(rows: np.ndarray, found: Any, some_rows: np.ndarray, other: Any) -> Any:
    """What a search `found` for each of `rows`, or what an `other` search of some of them did, where that is weaker."""
    place, choice = np.searchsorted(rows, some_rows), np.arange(len(rows))
    weaker = np.flatnonzero(other.fos < found.fos[place])
    choice[place[weaker]] = len(rows) + weaker
    return rows_of(joined([found, other]), choice)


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
