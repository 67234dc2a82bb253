"""The job of screening a few features again from their records, and keeping how each factor came about."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ....i18n import tr
from ....terrain.geometry.frames import to_compass
from ...catalogue.classes import CLASSES, MODERATE, NOT_RUN, UNKNOWN, factor_text, read_grades
from ...catalogue.columns import Column
from ...catalogue.record import VERSION
from ...catalogue.remedies import ANCH_DIP
from ...catalogue.results import FOS_FAIL, FOS_MIN, SUSC, UNCHECKED, WHY, read_unchecked
from ...engine.case import Case
from ...engine.job import Sheet
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.errors import InputError
from ...inputs.values import name_text, read_numbers
from ...mechanisms import MECHANISM_NAMES, Mechanism
from ...mechanisms.working.drawing import Drawing
from ..remedies.finding import find_remedies
from ..screen import applicability
from ..screen.applicability import Choice
from ..screen.job import RUN, Screening
from ..screen.kept_results import SAME_FACTOR
from ..screen.note_column import parts_of
from ..screen.why import Verdict
from .roads import road_columns, road_sheet
from .sheet import FeatureSheet, Outcome, RoadSheet
from .used_inputs import used_inputs

MOST_SHEETS = 200  # pages: more would not be read, and a browser is slow to print them
PROFILE_POINTS, PROFILE_REACH = 1200, 3.0  # the DEM is sampled this many sizes of the drawing to either side of it

_NAMES = ("name", "id", "fid")  # of a column that names a feature


class Explanation(Screening):
    """`worked` is the mechanism to work out where a feature has it, by name or from 1; by default the governing one."""

    follows_up = True

    def __init__(self, worked: str | int = 0, remedies_later: bool = False, **options: Any) -> None:
        super().__init__(None, False, False, **options)
        choices: dict[Any, str] = {key: name for at, name in enumerate(("", *MECHANISM_NAMES)) for key in (at, name)}
        if not isinstance(worked, (str, int)) or worked not in choices:
            raise InputError(tr("WORKED must be one of {names}.").format(names=", ".join(MECHANISM_NAMES)))
        self.inputs, self.worked = (*self.inputs, ANCH_DIP), choices[worked]
        self.sheets: list[FeatureSheet | RoadSheet] = []
        self._unremedied: list[tuple[Sheet, list[FeatureSheet]]] = []
        self._of_road: Sequence[Column] = ()
        self._screened, self._remedies_later = False, remedies_later

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        self.chunk_size = MOST_SHEETS + 1
        first = next(iter(surveys()), None)
        if first is None or first.size > MOST_SHEETS:
            text = tr("INPUT must have from 1 to {most} features, one for each sheet. Select those to explain.")
            raise InputError(text.format(most=MOST_SHEETS))
        self._of_road, self._screened = road_columns(study.layer_columns), study.layer_columns.issuperset(self.marks)
        if self._of_road:
            self.reads = tuple(column.name for column in self._of_road)
        else:
            super().plan(study, surveys)
            stored = (name for mechanism in self.mechanisms for name in mechanism.modes)
            self.reads = (*self.reads, *stored, *_NAMES, SUSC.name, WHY.name, FOS_MIN.name)
        return ()

    def run(self, survey: Survey) -> Sheet:
        if self._of_road:
            rows = ({name: cells[row] for name, cells in survey.earlier.items()} for row in range(survey.size))
            self.sheets += map(road_sheet, rows)
        else:
            results = super().run(survey)
            sheets = [self._sheet(survey, results, row) for row in range(survey.size)]
            self.sheets += sheets
            self._unremedied.append((results, sheets))
            if not self._remedies_later:
                self.add_remedies()
        return Sheet({})

    def add_remedies(self) -> None:
        """They take ten times as long as the factors, which a panel wants to show first."""
        for results, sheets in self._unremedied:
            if results.cases:
                shown = read_grades([sheet.susc for sheet in sheets])
                grades = np.maximum(read_grades(results.columns[SUSC.name]), shown)
                found = find_remedies(self.mechanisms, results.cases, None, grades)
                for row, sheet in enumerate(sheets):
                    sheet.remedies = found.sentences(row)
        self._unremedied = []

    def summary(self) -> list[str]:
        return [tr("Sheets written: {count}.").format(count=len(self.sheets))]

    def warnings(self) -> list[str]:
        return []

    def _offered(self, study: Study) -> list[Mechanism]:
        if not self._screened:
            return super()._offered(study)
        return [mechanism for mechanism in self._every if mechanism.class_column in study.layer_columns]

    def _fitting(self, surveys: Iterable[Survey]) -> list[Mechanism]:
        return self._replaced if self._screened else super()._fitting(surveys)

    def _choose(self, survey: Survey) -> Choice | None:
        """A screened feature gets the mechanisms that it had, and no others."""
        choice = applicability.choose(self._every, survey)
        if not self._screened:
            return choice
        had = {each.name: self._stored_grades(survey, each) != NOT_RUN for each in self.mechanisms}
        screened = np.any([np.zeros(survey.size, bool), *had.values()], axis=0)
        choice.notes.drop(screened & np.any([rows != choice.rows[name] for name, rows in had.items()], axis=0))
        return replace(choice, rows={name: np.where(screened, rows, choice.rows[name]) for name, rows in had.items()})

    def _blocks(self, survey: Survey) -> np.ndarray:
        alone = np.array([run in MECHANISM_NAMES for run in survey.memory.fact(RUN)], bool)
        return np.where(alone, applicability.blocks(survey, chosen=False), super()._blocks(survey))

    def _stored_grades(self, survey: Survey, mechanism: Mechanism) -> np.ndarray:
        return read_grades(survey.earlier.get(mechanism.class_column, [None] * survey.size))

    def _sheet(self, survey: Survey, results: Sheet, row: int) -> FeatureSheet:
        survey.study.check()
        cases = [(each, results.cases[each.name]) for each in self.mechanisms if results.cases[each.name].active[row]]
        ranked = sorted(cases, key=lambda own: (own[0].name != self.worked, *_danger(own[0], own[1], row)))
        cells = {name: values[row] for name, values in results.columns.items()}
        sheet = FeatureSheet(
            name=_name(survey, row),
            susc=cells[SUSC.name],
            why=cells[WHY.name] or "",
            factor=cells[FOS_FAIL.name],
            unchecked=read_unchecked(cells[UNCHECKED.name]),
            notes=parts_of(cells["fos_note"]),
            outcomes=[_outcome(mechanism, case, row) for mechanism, case in cases],
            inputs=[],
            cautions=[],
            settings=_settings(survey, cases, row),
        )
        if ranked:
            _work_out(sheet, *ranked[0], row)
        sheet.inputs = used_inputs(ranked, row, sheet.working.symbols)
        if self._screened:
            self._hold_against_layer(sheet, survey, cases, row)
        return sheet

    def _hold_against_layer(
        self, sheet: FeatureSheet, survey: Survey, cases: Sequence[tuple[Mechanism, Case]], row: int
    ) -> None:
        """Say so where the sheet is not the calculation that the layer shows."""
        stored = {name: cells[row] for name, cells in survey.earlier.items()}
        if not survey.memory.versions[row] and not survey.study.forgets:
            text = tr(
                "This feature has no record of its inputs, as outputs of version 0.1 have none. What was typed then "
                "is not known: the sheet uses its columns, and defaults."
            )
            sheet.cautions.append(text)
        susc = str(stored.get(SUSC.name) or "").strip().lower()
        same = all(_as_stored(mechanism, case, stored, row) for mechanism, case in cases)
        # The layer's class may rest on more than these cases, but is never better than one of them.
        if same and cases and susc in CLASSES and all(case.grades[row] <= CLASSES.index(susc) for _, case in cases):
            sheet.susc, sheet.why = susc, stored[WHY.name] if isinstance(stored.get(WHY.name), str) else sheet.why
        elif susc in CLASSES and (cases or susc != sheet.susc):
            factor = factor_text(read_numbers([stored.get(FOS_FAIL.name, stored.get(FOS_MIN.name))])[0]) or "–"
            text = tr(
                "This is not the calculation that the layer shows ({susc}, factor {factor}): an input, the geometry, "
                "the DEM or the version differs."
            )
            sheet.cautions.append(text.format(susc=susc, factor=factor))
            if not survey.study.typed:
                survey.study.cautions.add(tr("Some sheets differ from the layer's results, and say so at their top."))


def _name(survey: Survey, row: int) -> str:
    cells = (survey.earlier[name][row] for name in _NAMES if name in survey.earlier)
    name = next((name_text(cell) for cell in cells if cell is not None and cell == cell), "") or str(survey.ids[row])
    return tr("Feature {id}").format(id=name) if name.lstrip("-").isdigit() else name


def _governing_mode(mechanism: Mechanism, case: Case, row: int) -> tuple[float, str | None]:
    """The factor that `why` speaks of, and its column."""
    verdict = Verdict(mechanism, case.grades, case.results, np.empty(0))
    failure, damage = ((factors[row], modes[row]) for factors, modes in map(verdict.lowest, (False, True)))
    return damage if failure[1] is None or (case.grades[row] == MODERATE and damage[0] < 1) else failure


def _danger(mechanism: Mechanism, case: Case, row: int) -> tuple[float, float]:
    """It sorts the mechanism that speaks in `why` first."""
    factor = Verdict(mechanism, case.grades, case.results, np.empty(0)).lowest()[0][row]
    return -case.grades[row], np.inf if case.grades[row] == UNKNOWN else np.nan_to_num(factor, nan=np.inf)


def _outcome(mechanism: Mechanism, case: Case, row: int) -> Outcome:
    columns = [column for column in mechanism.results if column.name in mechanism.modes]
    return Outcome(mechanism, CLASSES[case.grades[row]], [(own, case.results[own.name][row]) for own in columns])


def _work_out(sheet: FeatureSheet, mechanism: Mechanism, case: Case, row: int) -> None:
    factor, mode = _governing_mode(mechanism, case, row)
    sheet.mechanism = mechanism
    if mode is None or not case.ready[row]:
        sheet.working = mechanism.unworked(case, row)
    else:
        sheet.mode, sheet.exact = next(own for own in mechanism.results if own.name == mode), factor
        sheet.working = mechanism.working(case, row, mode)
    if sheet.working.drawing is not None:
        sheet.profile = _profile(case.survey, row, sheet.working.drawing)


def _profile(survey: Survey, row: int, drawing: Drawing) -> tuple[np.ndarray, np.ndarray] | None:
    if drawing.place is None or survey.sites is None:
        return None
    east, north, level, azimuth = drawing.place
    (near, far), (low, high) = drawing.bounds()
    reach = PROFILE_REACH * max(far - near, high - low)
    x = np.linspace(near - reach, far + reach, PROFILE_POINTS)[:, None]
    step_east, step_north = to_compass(np.array([azimuth]), 0 * x, -x)
    return x[:, 0], survey.sites.heights(np.array([row]), east + step_east, north + step_north)[:, 0] - level


def _settings(survey: Survey, cases: Sequence[tuple[Mechanism, Case]], row: int) -> list[str]:
    texts = [f"RockScreen {VERSION}"]
    if survey.memory.versions[row] not in ("", VERSION):
        texts.append(tr("screened with version {version}").format(version=survey.memory.versions[row]))
    options = ((option, mechanism.chosen[option.name]) for mechanism, _ in cases for option in mechanism.options)
    return [*texts, *(f"{tr(option.label)}: {tr(option.choices[place])}" for option, place in options)]


def _as_stored(mechanism: Mechanism, case: Case, stored: dict[str, Any], row: int) -> bool:
    modes = [name for name in mechanism.modes if name in stored]
    before, now = read_numbers([stored[name] for name in modes]), [case.results[name][row] for name in modes]
    same_class = read_grades([stored.get(mechanism.class_column)])[0] == case.grades[row]
    return bool(same_class and np.allclose(now, before, rtol=SAME_FACTOR, equal_nan=True))
