"""The job of growing each block's cavities until it turns moderate, and then high."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....i18n import tr
from ....kernels import retreat
from ....kernels.retreat import DAMAGE, FALL, Crossing, Growth
from ...catalogue.classes import CLASSES, HIGH, LOW, MODERATE, UNKNOWN, class_names
from ...catalogue.columns import Column
from ...catalogue.forecast import FORECAST, RETREAT_MM
from ...engine.case import Case
from ...engine.job import Sheet
from ...engine.parallel import in_slices, rows_of
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.values import read_setting
from ...mechanisms.rockfall.mechanism import Rockfall
from ..screen.follow_up import FollowUp

YEARS, YEARS_LIMITS = 50.0, (0.0, 100_000.0)  # the default is a usual design life of roadside works
STATISTICS = ("min", "median", "mean", "max")  # of the critical retreat ratio
MOST_EXAMPLES = 120  # blocks kept for a chart, on which more curves could not be told apart

_SLICE = 10_000


@dataclass(frozen=True)
class _Crossings:
    moderate: Crossing  # or worse
    high: Crossing
    critical: Crossing  # moderate or worse, with the cavities grown from zero


class Forecast(FollowUp):
    """The rockfall screening, and the forecast `years` ahead."""

    own_results = FORECAST

    def __init__(self, years: float = YEARS, scenario: int | str = 0, **options: Any) -> None:
        super().__init__(Rockfall.name, scenario, **options)
        self.years = read_setting("YEARS", years, YEARS_LIMITS)
        self.inputs = (RETREAT_MM, *self.inputs)
        self._rockfall = next(each for each in self.mechanisms if isinstance(each, Rockfall))
        self._future = np.zeros(len(CLASSES), int)
        self._ratios: list[np.ndarray] = []
        self._examples: list[dict[str, float]] = []
        self._stride = 1

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        return [*FORECAST, *super().plan(study, surveys)]

    def settings(self) -> dict[str, str]:
        return {**super().settings(), "forecast.years": f"{self.years:g}", "forecast.scenario": self.scenario}

    def run(self, survey: Survey) -> Sheet:
        sheet = super().run(survey)
        blocks = sheet.cases[Rockfall.name]
        case = Case(survey, blocks.ready, [RETREAT_MM])
        case.defaults(RETREAT_MM)
        rows, notes = np.flatnonzero(case.ready), case.notes
        arguments = self._rockfall.arguments(blocks.arguments(rows, *self._rockfall.inputs))
        check = survey.study.check
        found = in_slices(lambda part: self._cross(rows_of(arguments, part), check), len(rows), _SLICE, check)

        columns, grades = sheet.columns, np.where(case.ready, LOW, UNKNOWN)
        for name, crossing, grade in (("mod", found.moderate, MODERATE), ("high", found.high, HIGH)):
            depth, status = case.spread(rows, crossing.depth), case.spread(rows, crossing.status)
            with np.errstate(all="ignore"):
                years = np.where(depth == 0, 0, 1000 * depth / case[RETREAT_MM])
            grades[years <= self.years] = grade
            columns[f"fc_yr_{name}"] = np.where(np.isfinite(years), years, np.nan)
            columns[f"fc_d_{name}"], columns[f"fc_r_{name}"] = depth, case.spread(rows, crossing.ratio)
            text = tr("turns {name} in a step: its factor jumps past 1").format(name=CLASSES[grade])
            notes.remark(status == retreat.JUMPS, text)
        worn = case.spread(rows, found.high.status == retreat.WORN_AWAY)
        notes.remark(worn, tr("taken as high when no base is left: it neither slides nor topples before"))
        notes.remark(case[RETREAT_MM] == 0, tr("retreat_mm is 0, so the class does not change"))
        columns["fc_class"], columns["fc_r_crit"] = class_names(grades), case.spread(rows, found.critical.ratio)

        texts = np.where(blocks.ready, notes.texts(), blocks.notes.texts())
        columns["fc_note"] = np.where(texts == "", np.array(None), texts)
        self.add_notes(sheet, "forecast", notes, notes.failed)
        self._future += np.bincount(grades, minlength=len(CLASSES))
        self._keep(arguments, found.critical.ratio)
        return sheet

    @property
    def critical_ratios(self) -> np.ndarray:
        """Of every block that has been computed so far."""
        return np.concatenate([np.empty(0), *self._ratios])

    def statistics(self) -> dict[str, float | None]:
        """The site's critical retreat ratio, by the names in STATISTICS; None if no block could be computed."""
        ratios = self.critical_ratios
        return {name: float(getattr(np, name)(ratios)) if ratios.size else None for name in STATISTICS}

    def examples(self) -> Growth:
        """Blocks from evenly through the layer, with their cavities removed. There must be one at least."""
        blocks = {name: np.array([block[name] for block in self._examples]) for name in self._examples[0]}
        return Growth(blocks, self._rockfall.published, self.scenarios, from_zero=True)

    def summary(self) -> list[str]:
        counts = ", ".join(f"{CLASSES[grade]} {self._future[grade]}" for grade in (HIGH, MODERATE, LOW, UNKNOWN))
        lines = [
            *super().summary(),
            tr("Scenario of the forecast: {scenario}.").format(scenario=self.scenario_label),
            tr("After {years:g} years: {counts}.").format(years=self.years, counts=counts),
        ]
        ratios = self.critical_ratios
        if not ratios.size:
            return [*lines, tr("No block could be computed, so the site has no critical retreat ratio.")]
        text = tr(
            "Critical retreat ratio of {count} blocks, with cavities grown from zero: least {min:.3f}, "
            "median {median:.3f}, mean {mean:.3f}, greatest {max:.3f}."
        )
        lines.append(text.format(count=ratios.size, **self.statistics()))
        if (ratios == 0).any():
            text = tr("{count} of them are moderate or high with no cavity at all, and count as 0.")
            lines.append(text.format(count=(ratios == 0).sum()))
        return lines

    def _cross(self, blocks: dict[str, np.ndarray], check: Callable[[], None]) -> _Crossings:
        published = self._rockfall.published
        today, intact = (Growth(blocks, published, self.scenarios, from_zero, check) for from_zero in (False, True))
        moderate, high = today.first_crossing(DAMAGE + FALL), today.first_crossing(FALL)
        # Where a block goes straight to high, the two searches end a rounding apart.
        same = high.depth < moderate.depth
        moderate.depth[same], moderate.ratio[same] = high.depth[same], high.ratio[same]
        if len(self.scenarios) > 1:  # as in `susc_rock`, and not in the class of one scenario
            leaning = np.flatnonzero(self._rockfall.leans_out(blocks))
            moderate.status[leaning], moderate.depth[leaning] = retreat.ALREADY, 0
            moderate.ratio[leaning] = today.ratio(leaning, moderate.depth[leaning])
        return _Crossings(moderate, high, intact.first_crossing(DAMAGE + FALL))

    def _keep(self, blocks: dict[str, np.ndarray], ratios: np.ndarray) -> None:
        """Every critical ratio, and every so many blocks: twice as sparsely whenever they would be too many."""
        seen = sum(map(len, self._ratios))
        self._ratios.append(ratios)
        while seen + len(ratios) > MOST_EXAMPLES * self._stride:
            self._stride, self._examples = 2 * self._stride, self._examples[::2]
        for row in range(-seen % self._stride, len(ratios), self._stride):
            self._examples.append({name: values[row] for name, values in blocks.items()})
