"""Curved surfaces through a dump, and down into its foundation."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels import circle_search, circles, wedge_circles
from ....kernels.circle_search import Critical
from ....kernels.soil import Problem
from ...catalogue import inputs as i
from ...engine.case import Case
from ...engine.parallel import in_slices, rows_of
from ..sampled_search import EVALUATIONS, SEARCHES, Sections, Trial
from ..samples import CANNOT_FAIL, Values
from ..searched import both_scenarios
from .columns import MATERIALS
from .parts import runs_of
from .samples import sampled_dumps
from .sections import SolvedSections

# Degrees: a base with less friction is undrained clay, which is seldom only a skin and gains nothing with depth.
SOFT_BASE = 5.0

_SLICE = 256


@dataclass(frozen=True)
class SolvedCircles:
    """The critical circles of one kind of sections."""

    group: SolvedSections  # with only the main stations of its profiles
    crest: np.ndarray  # the number of that station
    static: Critical
    shaken: Critical

    def take(self, some: np.ndarray) -> SolvedCircles:
        return SolvedCircles(
            self.group.take(some), *(rows_of(own, some) for own in (self.crest, self.static, self.shaken))
        )


def default_firm_depth(friction: np.ndarray, height: np.ndarray) -> np.ndarray:
    return np.where(friction < SOFT_BASE, i.DEFAULT_FIRM_DEPTH * height, 0.0)


def fill_firm_depth(case: Case) -> None:
    """Once the heights are known."""
    depth = default_firm_depth(case[i.FRICTION], case[i.HEIGHT])
    assumed = case.fill(i.FIRM_DEPTH, np.where(case.ready, np.nan_to_num(depth), np.nan), tr("from friction"))
    text = tr("the soft base was taken as {depth:.0f} m deep: give firm_depth")
    case.notes.remark(assumed & (depth > 0), text, depth=depth)


def search_circles(case: Case, group: SolvedSections) -> SolvedCircles:
    section, crest = group.section, np.ones(len(group.rows), int)
    if group.strips is not None:
        section, crest = wedge_circles.simplified(section)
    arguments = {"section": section, "crest": crest, "min_length": group.shortest}
    arguments |= case.arguments(group.rows, *MATERIALS, i.FIRM_DEPTH)

    def search(**own: Any) -> Critical:
        return circle_search.search(*wedge_circles.problem(**own))

    found = both_scenarios(search, arguments, _SLICE, case.survey.study.check, together=False)
    return SolvedCircles(replace(group, section=section), crest, *found)


def feature_factors(group: SolvedSections, feature: np.ndarray, fos: np.ndarray, count: int) -> np.ndarray:
    """The lowest mean of `fos` (sections, cases) over each of `count` features, or over a run of its strips.

    A strip weighs as the square of its height. Its own driving force will not do, as a circle may thin to a skin.
    """
    weight = np.ones(len(feature)) if group.strips is None else group.strips.faces()[0] ** 2
    solved = np.isfinite(fos)
    weight = weight[:, None] * solved
    moment, total = np.zeros((2, count, fos.shape[1]))
    np.add.at(moment, feature, np.where(solved, fos, 0) * weight)
    np.add.at(total, feature, weight)
    part = runs_of(group, feature).lowest(fos, weight, np.ones(fos.shape), count)
    return np.fmin(moment / np.where(total > 0, total, np.nan), part)


class SampledArcs(Sections):
    """The circles of the samples of a dump."""

    # The fill and the base can change places as the weaker one, so a fixed circle may be far out.
    DOUBTFUL_BELOW = 3.0

    def __init__(self, case: Case, rows: np.ndarray, solved: SolvedCircles, values: Values) -> None:
        """`solved` has the sections of the chunk's `rows`, and no others."""
        self._dumps = sampled_dumps(case, rows, solved.group, values)
        super().__init__(self._dumps.feature, self._dumps.samples)
        self._solved, self._firm_depth, self._check = solved, values[i.FIRM_DEPTH.name], case.survey.study.check

    def evaluate(self, surfaces: Any, section: np.ndarray, sample: np.ndarray) -> Trial:
        def run(part: slice) -> np.ndarray:
            lines, soil, _ = self._problem(section[part], sample[part])
            return circles.evaluate(lines, soil, rows_of(surfaces, part)).fos

        return Trial(in_slices(run, len(section), EVALUATIONS, self._check), np.ones(len(section)))

    def search(self, section: np.ndarray, sample: np.ndarray) -> tuple[Trial, Any]:
        def run(part: slice) -> Critical:
            return circle_search.search(*self._problem(section[part], sample[part]))

        found = in_slices(run, len(section), SEARCHES, self._check, together=False)
        # Where no circle fits, the wedges alone decide.
        return Trial(np.fmin(found.fos, CANNOT_FAIL), np.ones(len(section))), found.surface

    def combine(self, trial: Trial) -> np.ndarray:
        return np.fmin(feature_factors(self._solved.group, self.feature, trial.fos, len(self._firm_depth)), CANNOT_FAIL)

    def _problem(self, section: np.ndarray, sample: np.ndarray) -> Problem:
        shape, materials = self._dumps.arguments(section, sample)
        pair, solved = (self.feature[section], sample), self._solved
        firm_depth = self._firm_depth[pair] / self._dumps.enlarged[pair]
        limits = {"firm_depth": firm_depth, "min_length": solved.group.shortest[section]}
        return wedge_circles.problem(shape, **materials, **limits, crest=solved.crest[section])


def weakest_arcs(solved: SolvedCircles, wanted: np.ndarray) -> np.ndarray:
    """For each feature of a mask over the chunk, the section that has its weakest static circle."""
    rows, fos = solved.group.rows, solved.static.fos
    order = np.lexsort((fos, rows))
    first = order[np.unique(rows[order], return_index=True)[1]]
    return first[wanted[rows[first]] & ~np.isnan(fos[first])]
