"""The job of running one mechanism on every feature, or every mechanism on the features that it fits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ....i18n import tr
from ...catalogue.classes import CLASSES, HIGH, LOW, MODERATE, NOT_RUN, UNKNOWN, class_names, read_grades
from ...catalogue.columns import Column
from ...catalogue.inputs import CREST_ANG
from ...catalogue.probability import PROBABILITY
from ...catalogue.results import LINES, SUMMARY, USED
from ...catalogue.sections import HEIGHT_MIN
from ...engine.case import Case, Lines
from ...engine.job import QUICK_CHUNK, SEARCHED_CHUNK, Job, Sheet
from ...engine.study import Study
from ...engine.survey import Survey
from ...mechanisms import MECHANISMS, Mechanism, all_mechanisms
from . import applicability, summary
from .applicability import Choice
from .earlier import EarlierResults


class Screening(Job):
    """`only` names the one mechanism to run. `all_columns` keeps the columns of mechanisms that fit no feature.

    `options` are those of the mechanisms.
    """

    marks = ("susc", "fos_mode")

    def __init__(
        self, only: str | None = None, with_lines: bool = False, all_columns: bool = False, **options: int
    ) -> None:
        self.only, self.with_lines, self.all_columns = only, with_lines, all_columns
        self._every = all_mechanisms(**options)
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
            *(column.name for column in USED),
            *(column.name for column in (*SUMMARY[2:], HEIGHT_MIN)),
        )
        self.chunk_size = SEARCHED_CHUNK if any(mechanism.searched for mechanism in self.mechanisms) else QUICK_CHUNK
        has_crest = CREST_ANG in self.inputs
        used = [column for column in USED if has_crest or column.name != CREST_ANG.recorded_in]
        return [*SUMMARY, *(column for mechanism in self.mechanisms for column in mechanism.results), *used]

    def retired(self) -> Sequence[str]:
        replaced = [column for mechanism in self._replaced for column in mechanism.results]
        return [column.name for column in (*replaced, *self._outdated())]

    def _outdated(self) -> list[Column]:
        """Forecasts and probabilities rest on the inputs of their own run; the corridor would rank by stale ones."""
        own = [column for mechanism in self._replaced for column in (mechanism.probability, *mechanism.outdates)]
        return [*own, *PROBABILITY] if own else []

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
        """A chunk's results, and its grades. `crossing` are the lines that cross several geological units."""
        choice = None if self.only else applicability.choose(self._every, survey)
        cases = self._run_mechanisms(survey, choice)
        for case in cases.values():
            case.notes.remark(crossing, tr("the weakest of the geological units that it crosses was used"))
        earlier = EarlierResults.read(survey, self._earlier)
        if choice is not None:
            self._note_lost_classes(survey, choice)

        columns = {name: values for case in cases.values() for name, values in case.results.items()}
        columns.update(earlier.with_used(summary.used_values(cases.values(), survey.size)))
        grades = _worst_grades(survey, cases, earlier, choice)
        columns["susc"] = class_names(grades)
        columns["fos_min"], columns["fos_mode"] = self._lowest_factor({**earlier.factors, **columns}, survey.size)
        columns["fos_note"] = _joined_notes(survey, cases, earlier, choice)
        lines = [lines for name, case in cases.items() for lines in _labelled(name, case)]
        return Sheet(columns, lines, cases), grades

    def _run_mechanisms(self, survey: Survey, choice: Choice | None) -> dict[str, Case]:
        cases = {}
        for mechanism in self.mechanisms:
            rows = np.ones(survey.size, bool) if choice is None else choice.rows[mechanism.name]
            cases[mechanism.name] = mechanism.run(survey, rows, self.with_lines)
        return cases

    def _note_lost_classes(self, survey: Survey, choice: Choice) -> None:
        """Say so where a mechanism that gave cause for concern in an earlier run no longer applies."""
        text = tr("{name} no longer applies: its earlier class, {was}, was removed")
        for mechanism in self._replaced:
            if mechanism.class_column in survey.earlier:
                before = read_grades(survey.earlier[mechanism.class_column], NOT_RUN)
                lost = np.isin(before, (MODERATE, HIGH)) & ~choice.rows[mechanism.name]
                choice.notes.remark(lost, text, name=np.full(survey.size, mechanism.name), was=class_names(before))

    def _lowest_factor(self, columns: dict[str, np.ndarray], size: int) -> tuple[np.ndarray, np.ndarray]:
        modes = {name: mode for mechanism in self._every for name, mode in mechanism.modes.items()}
        return summary.lowest_factor({mode: columns[name] for name, mode in modes.items() if name in columns}, size)

    def summary(self) -> list[str]:
        counts = ", ".join(
            f"{CLASSES[grade]} {self.counts[CLASSES[grade]]}" for grade in (HIGH, MODERATE, LOW, UNKNOWN)
        )
        lines = [tr("{total} features: {counts}.").format(total=sum(self.counts.values()), counts=counts)]
        if self.counts["unknown"]:
            lines.append(tr("Unknown does not mean safe. The column fos_note says why each could not be computed."))
        return lines


def _misspelt(survey: Survey) -> np.ndarray:
    """The features whose column `mechanisms` cannot be read."""
    return np.isin(np.arange(survey.size), list(survey.read(MECHANISMS).problems))


def _worst_grades(survey: Survey, cases: dict[str, Case], earlier: EarlierResults, choice: Choice | None) -> np.ndarray:
    grades = np.max([earlier.grades, *(case.grades for case in cases.values())], axis=0)
    doubtful = (grades == NOT_RUN) | (choice is not None and _misspelt(survey))
    return np.where(doubtful, np.maximum(grades, UNKNOWN), grades)


def _joined_notes(survey: Survey, cases: dict[str, Case], earlier: EarlierResults, choice: Choice | None) -> np.ndarray:
    texts = {name: case.notes.texts() for name, case in cases.items()}
    failed = {name: case.notes.failed for name, case in cases.items()}
    if choice is not None:
        # That no mechanism fits matters only where no earlier step has classed the feature; a misspelt one always.
        moot = choice.notes.failed & (earlier.grades != NOT_RUN) & ~_misspelt(survey)
        texts["screen"], failed["screen"] = np.where(moot, "", choice.notes.texts()), choice.notes.failed
    return summary.join_notes(texts, failed, earlier.notes)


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
