"""The job of running one mechanism on every feature, or every mechanism on the features that it fits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ....i18n import tr
from ...catalogue.classes import CLASSES, HIGH, LOW, MODERATE, NOT_RUN, UNKNOWN, class_names, read_grades
from ...catalogue.columns import Column
from ...catalogue.forecast import FORECAST
from ...catalogue.inputs import MECHANISMS
from ...catalogue.probability import BASE_DAMAGE, PF_OF, PROBABILITY
from ...catalogue.results import LINES, SUMMARY, USED
from ...catalogue.sections import HEIGHT_MIN
from ...engine.case import Case, Lines
from ...engine.job import QUICK_CHUNK, SEARCHED_CHUNK, Job, Sheet
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.values import read_numbers
from ...mechanisms import Mechanism, all_mechanisms
from . import applicability, summary


class Screening(Job):
    """`only` names the one mechanism to run. `all_columns` keeps the columns of mechanisms that fit no feature."""

    marks = ("susc", "fos_mode")

    def __init__(
        self, only: str | None = None, weight_model: int = 0, with_lines: bool = False, all_columns: bool = False
    ) -> None:
        self.only, self.with_lines, self.all_columns = only, with_lines, all_columns
        self._every = all_mechanisms(weight_model)
        self.mechanisms = [mechanism for mechanism in self._every if only in (None, mechanism.name)]
        specs = [spec for mechanism in self.mechanisms for spec in mechanism.inputs]
        self.inputs = tuple(dict.fromkeys(specs if only else [MECHANISMS, *specs]))
        self.line_columns = (*LINES, *(column for mechanism in self.mechanisms for column in mechanism.line_columns))
        self.counts = dict.fromkeys(CLASSES, 0)
        self._replaced: list[Mechanism] = []  # whose earlier results no longer count
        self._earlier: list[Mechanism] = []

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        if self.only:
            self.mechanisms[0].check(study)
            self._replaced = self.mechanisms
        else:
            self._replaced = applicability.offered(self._every, study)
            self.mechanisms = self._replaced if self.all_columns else _fitting(self._replaced, surveys())
        self._earlier = [mechanism for mechanism in self._every if mechanism not in self._replaced]
        self.reads = (
            *(name for mechanism in self._earlier for name in (mechanism.class_column, *mechanism.modes)),
            *(mechanism.class_column for mechanism in self._replaced),
            *(column.name for column in USED.values()),
            *(column.name for column in (*SUMMARY[2:], HEIGHT_MIN)),
        )
        self.chunk_size = SEARCHED_CHUNK if any(mechanism.searched for mechanism in self.mechanisms) else QUICK_CHUNK
        used = [column for name, column in USED.items() if name != "crest_ang" or self.only != "rockfall"]
        return [*SUMMARY, *(column for mechanism in self.mechanisms for column in mechanism.results), *used]

    def retired(self) -> Sequence[str]:
        replaced = [column for mechanism in self._replaced for column in mechanism.results]
        return [column.name for column in (*replaced, *self._outdated())]

    def _outdated(self) -> list[Column]:
        """Forecasts and probabilities rest on the inputs of their own run; the corridor would rank by stale ones."""
        names = {mechanism.name for mechanism in self._replaced}
        chances = [PF_OF[name] for name in names] + [*PROBABILITY] * bool(names)
        return chances + [*BASE_DAMAGE, *FORECAST] * ("rockfall" in names)

    def run(self, survey: Survey) -> Sheet:
        crossing = self._take_weakest_units(survey)
        sheet, grades = self._screen(survey, crossing)
        for name, count in zip(CLASSES, np.bincount(grades, minlength=len(CLASSES)).tolist()):
            self.counts[name] += count
        return sheet

    def _take_weakest_units(self, survey: Survey) -> np.ndarray:
        """Try a line that crosses several geological units in each, and keep the worst. Returns those rows."""

        def danger(trial: Survey) -> np.ndarray:
            sheet, grades = self._screen(trial, np.zeros(trial.size, bool))
            return grades + 1 / (2 + np.nan_to_num(sheet.columns["fos_min"], nan=np.inf))

        crossing, others = np.zeros(survey.size, bool), list(survey.in_other_units())
        if others:
            crossing[np.concatenate([rows for rows, _ in others])] = True
            units, worst = survey.units.copy(), np.zeros(survey.size)
            worst[crossing] = danger(survey.trial(np.flatnonzero(crossing), units[crossing]))
            for rows, trial in others:
                own = danger(trial)
                worse = own > worst[rows]
                worst[rows[worse]], units[rows[worse]] = own[worse], trial.units[worse]
            survey.use_units(units)
        return crossing

    def _screen(self, survey: Survey, crossing: np.ndarray) -> tuple[Sheet, np.ndarray]:
        choice = None if self.only else applicability.choose(self._every, survey)
        cases = {
            mechanism.name: mechanism.run(
                survey, np.ones(survey.size, bool) if choice is None else choice.rows[mechanism.name], self.with_lines
            )
            for mechanism in self.mechanisms
        }
        for case in cases.values():
            case.notes.remark(crossing, tr("the weakest of the geological units that it crosses was used"))
        columns = {name: values for case in cases.values() for name, values in case.results.items()}
        columns.update(summary.used_values(cases.values(), survey.size))
        factors = {mode: columns[name] for mechanism in self.mechanisms for name, mode in mechanism.modes.items()}
        notes = {name: case.notes.texts() for name, case in cases.items()}
        failed = {name: case.notes.failed for name, case in cases.items()}

        grades, earlier_notes = self._carry_over(survey, columns, factors)
        if choice is not None:
            for mechanism in self._replaced:
                if mechanism.class_column in survey.earlier:
                    before = read_grades(survey.earlier[mechanism.class_column], NOT_RUN)
                    text = tr("{name} no longer applies: its earlier class, {was}, was removed")
                    lost = np.isin(before, (MODERATE, HIGH)) & ~choice.rows[mechanism.name]
                    choice.notes.remark(lost, text, name=np.full(survey.size, mechanism.name), was=class_names(before))
            # That no mechanism fits matters only where no earlier step has classed the feature; a misspelt one always.
            misspelt = np.isin(np.arange(survey.size), list(survey.read(MECHANISMS).problems))
            moot = choice.notes.failed & (grades != NOT_RUN) & ~misspelt
            notes["screen"], failed["screen"] = np.where(moot, "", choice.notes.texts()), choice.notes.failed
            grades[misspelt] = np.maximum(grades[misspelt], UNKNOWN)
        grades = np.max([grades, *(case.grades for case in cases.values())], axis=0)
        grades[grades == NOT_RUN] = UNKNOWN
        columns["susc"] = class_names(grades)
        columns["fos_min"], columns["fos_mode"] = summary.lowest_factor(factors, survey.size)
        columns["fos_note"] = summary.join_notes(notes, failed, earlier_notes)
        lines = [lines for name, case in cases.items() for lines in _labelled(name, case)]
        return Sheet(columns, lines, cases), grades

    def summary(self) -> list[str]:
        counts = ", ".join(
            f"{CLASSES[grade]} {self.counts[CLASSES[grade]]}" for grade in (HIGH, MODERATE, LOW, UNKNOWN)
        )
        lines = [tr("{total} features: {counts}.").format(total=sum(self.counts.values()), counts=counts)]
        if self.counts["unknown"]:
            lines.append(tr("Unknown does not mean safe. The column fos_note says why each could not be computed."))
        return lines

    def _carry_over(
        self, survey: Survey, columns: dict[str, np.ndarray], factors: dict[str, np.ndarray]
    ) -> tuple[np.ndarray, np.ndarray]:
        """Take in what other mechanisms left in earlier steps. Returns their worst grade and their notes."""
        earlier = survey.earlier
        is_output = "fos_mode" in earlier
        grades, notes = np.full(survey.size, NOT_RUN), np.full(survey.size, "", object)
        kept = [mechanism for mechanism in self._earlier if mechanism.class_column in earlier]
        for mechanism in kept:
            own = read_grades(earlier[mechanism.class_column], UNKNOWN if is_output else NOT_RUN)
            grades = np.maximum(grades, own)
            for name in mechanism.modes.keys() & earlier.keys():
                factors[mechanism.modes[name]] = np.where(own == NOT_RUN, np.nan, read_numbers(earlier[name]))
        order = [mode for mechanism in self._every for mode in mechanism.modes.values()]
        for mode in sorted(factors, key=order.index):
            factors[mode] = factors.pop(mode)

        if kept and is_output:
            if "fos_note" in earlier:
                notes = summary.notes_of(earlier["fos_note"], [mechanism.name for mechanism in kept])
            for column in USED.values():
                if column.name in earlier:
                    cells, now = earlier[column.name], columns[column.name]
                    before = read_numbers(cells) if column.kind is float else np.array(list(cells), object)
                    unused = np.isnan(now) if column.kind is float else np.equal(now, np.array(None))
                    columns[column.name] = np.where(unused & (grades != NOT_RUN), before, now)
        return grades, notes


def _fitting(mechanisms: Sequence[Mechanism], surveys: Iterable[Survey]) -> list[Mechanism]:
    """Those that fit at least one feature. The layer is read only until all have been seen."""
    unseen = list(mechanisms)
    for survey in surveys if unseen else ():
        for each in (survey, *(trial for _, trial in survey.in_other_units())):
            rows = applicability.choose(unseen, each).rows
            unseen = [mechanism for mechanism in unseen if not rows[mechanism.name].any()]
        if not unseen:
            break
    return [mechanism for mechanism in mechanisms if mechanism not in unseen]


def _labelled(name: str, case: Case) -> list[Lines]:
    def labels(rows: np.ndarray) -> dict[str, np.ndarray]:
        names = np.full(len(rows), name, object)
        return {"feature": case.survey.ids[rows], "mechanism": names, "susc": class_names(case.grades[rows])}

    return [replace(lines, columns={**labels(lines.rows), **lines.columns}) for lines in case.lines]
