"""The job of running one mechanism on every feature, or every mechanism on the features that it fits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ....i18n import N_, tr
from ...catalogue.classes import CLASSES, HIGH, LOW, MODERATE, NOT_RUN, UNKNOWN, class_names, read_grades
from ...catalogue.columns import Column
from ...catalogue.inputs import CREST_ANG, FACE_ANGLE
from ...catalogue.probability import PROBABILITY
from ...catalogue.record import RECORD, USUAL_PIECES
from ...catalogue.remedies import REMEDIES
from ...catalogue.results import LINES, SUMMARY, USED
from ...catalogue.sections import HEIGHT_MIN
from ...engine.case import Case, Lines
from ...engine.causes import Causes
from ...engine.job import QUICK_CHUNK, SEARCHED_CHUNK, Job, Sheet
from ...engine.study import Study
from ...engine.survey import Survey
from ...mechanisms import MECHANISMS, Mechanism, all_mechanisms
from . import applicability, note_column, summary, unchecked, why
from .applicability import Choice
from .earlier import EarlierResults
from .kept_results import KeptResults
from .recording import Recording
from .remembering import Records, has_record, warn_of_another_dem, warn_of_no_record
from .why import Verdict

NOTHING_SCREENED = N_("There are no features to screen.")
ALL_UNKNOWN = N_(
    "Stability is unknown for every feature, which does not mean safe. {causes} Give what is missing as a "
    "column, as a parameter or through geological units; a DEM gives heights and angles."
)
RUN = "run"  # in the record: screen, or the one mechanism that ran last


class Screening(Job):
    """`only` names the one mechanism to run. `all_columns` keeps the columns of mechanisms that fit no feature.

    `options` are those of the mechanisms.
    """

    marks = ("susc", "fos_mode")
    later_marks = ("why", "fos_fail", "unchecked")
    whole_sets = (tuple(column.name for column in REMEDIES),)
    record_pieces = USUAL_PIECES
    follows_up = False  # see `Study.follows_up`
    own_results: Sequence[Column] = ()  # of a follow-up that writes a layer, and keeps those of the others

    def __init__(
        self, only: str | None = None, with_lines: bool = False, all_columns: bool = False, **options: int
    ) -> None:
        self.only, self.with_lines, self.all_columns = only, with_lines, all_columns
        self._options, self._every = options, all_mechanisms(**options)
        self._record: Sequence[Column] = ()
        self.mechanisms = [mechanism for mechanism in self._every if only in (None, mechanism.name)]
        specs = [spec for mechanism in self.mechanisms for spec in mechanism.inputs]
        self.inputs = tuple(dict.fromkeys(specs if only else [MECHANISMS, *specs]))
        self.tables = tuple(table.name for mechanism in self.mechanisms for table in mechanism.tables)
        self.line_columns = (*LINES, *(column for mechanism in self.mechanisms for column in mechanism.line_columns))
        self.counts = dict.fromkeys(CLASSES, 0)
        self._causes = Causes()
        self._replaced: list[Mechanism] = []  # whose earlier results no longer count
        self._earlier: list[Mechanism] = []
        self._kept = KeptResults()

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        remembering = self._remember(study, surveys)
        if self.only:
            self.mechanisms[0].check(study)
            self._replaced = self.mechanisms
        else:
            self._replaced = self._offered(study)
            self.mechanisms = self._replaced if self.all_columns else self._fitting(surveys())
        self._earlier = [mechanism for mechanism in self._every if mechanism not in self._replaced]
        if self.own_results and study.layer_columns.issuperset(self.marks):
            self._kept = KeptResults.of(study, self._replaced, self.own_results)
        self.reads = (
            *self._kept.reads,
            *EarlierResults.columns(self._earlier),
            *(mechanism.class_column for mechanism in self._replaced),
            *(spec.name for spec in applicability.BLOCK_INPUTS if spec not in self.inputs),
            *(name for mechanism in self.mechanisms for name in mechanism.reads),
            HEIGHT_MIN.name,
            *remembering,
        )
        self.chunk_size = SEARCHED_CHUNK if any(mechanism.searched for mechanism in self.mechanisms) else QUICK_CHUNK
        has_crest = CREST_ANG in self.inputs
        used = [column for column in USED if has_crest or column.name != CREST_ANG.recorded_in]
        pieces = self.record_pieces + sum(mechanism.record_pieces for mechanism in self.mechanisms)
        self._record = [own for at, own in enumerate(RECORD) if at < pieces or own.name in study.layer_columns]
        results = [column for mechanism in self.mechanisms for column in mechanism.results]
        return [*SUMMARY, *results, *used, *self._kept.columns, *self._record]

    def _offered(self, study: Study) -> list[Mechanism]:
        return applicability.offered(self._every, study)

    def _fitting(self, surveys: Iterable[Survey]) -> list[Mechanism]:
        return _fitting(self._replaced, surveys)

    def _choose(self, survey: Survey) -> Choice | None:
        return None if self.only else applicability.choose(self._every, survey)

    def _blocks(self, survey: Survey) -> np.ndarray:
        return applicability.blocks(survey, chosen=not self.only)

    def settings(self) -> dict[str, str]:
        """Those of the whole run, for the record."""
        chosen = {name: str(place) for each in self.mechanisms for name, place in each.chosen.items()}
        return {RUN: self.only or "screen", **chosen}

    def _remember(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> tuple[str, ...]:
        """Take up what the layer records of earlier steps. Returns the columns that this needs."""
        warn_of_no_record(study, self.marks)
        self.reads, study.follows_up = Records.reads(study), self.follows_up
        if has_record(study):
            records = Records.scan(study, surveys())
            self.reads = (*self.reads, *records.columns)
            chosen = records.chosen(study, self._options)
            for mechanism in self._every:
                mechanism.chosen.update({name: chosen[name] for name in mechanism.chosen.keys() & chosen.keys()})
        return self.reads

    def retired(self) -> Sequence[str]:
        replaced = [column for mechanism in self._replaced for column in mechanism.results]
        return [column.name for column in (*replaced, *self._outdated())]

    def _outdated(self) -> list[Column]:
        """Forecasts, probabilities and remedies rest on the inputs of their own run; stale ones would mislead."""
        own = [column for mechanism in self._replaced for column in (mechanism.probability, *mechanism.outdates)]
        return [*own, *PROBABILITY, *REMEDIES] if own else []

    def run(self, survey: Survey) -> Sheet:
        crossing = self._take_weakest_units(survey)
        sheet, grades, verdicts = self._screen(survey, crossing)
        recording = Recording(survey, self.inputs, sheet.cases, verdicts)
        sheet.columns.update(recording.columns(self._record, self.settings(), sheet.columns))
        sheet.columns.update(self._kept.cells(survey, sheet.columns))
        for name, case in sheet.cases.items():
            warn_of_another_dem(name, case)
        for name, count in zip(CLASSES, np.bincount(grades, minlength=len(CLASSES)).tolist()):
            self.counts[name] += count
        self._causes.add(sheet.columns["why"], bool((grades != UNKNOWN).any()))
        return sheet

    def _take_weakest_units(self, survey: Survey) -> np.ndarray:
        """Try a line that crosses several geological units in each, and keep the worst. Returns those rows."""

        def danger(trial: Survey) -> np.ndarray:
            sheet, grades, _ = self._screen(trial, np.zeros(trial.size, bool))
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

    def _screen(self, survey: Survey, crossing: np.ndarray) -> tuple[Sheet, np.ndarray, list[Verdict]]:
        """A chunk's results, grades and verdicts. `crossing` are the lines that cross several geological units."""
        choice = self._choose(survey)
        earlier = EarlierResults.read(survey, self._earlier)
        cases = self._run_mechanisms(survey, choice, earlier)
        for case in cases.values():
            case.notes.remark(crossing, tr("the weakest of the geological units that it crosses was used"))
        if choice is not None:
            self._note_lost_classes(survey, choice)

        columns = {name: values for case in cases.values() for name, values in case.results.items()}
        columns.update(earlier.with_used(summary.used_values(cases.values(), survey.size)))
        verdicts = self._verdicts(cases, earlier)
        columns.update(_lowest_factors(verdicts, survey.size))
        grades, overruled = _worst_grades(survey, verdicts, columns["fos_min"], choice)
        columns["susc"], columns["why"] = class_names(grades), why.sentences(verdicts, grades, overruled)
        soil = np.zeros(survey.size, bool) if choice is None else choice.soil
        face_angle, left_out = columns[FACE_ANGLE.recorded_in], _left_out(cases, earlier)
        columns["unchecked"] = unchecked.listed(survey, verdicts, face_angle, soil, left_out)
        columns["fos_note"] = _joined_notes(survey, cases, earlier, choice)
        lines = [lines for name, case in cases.items() for lines in _labelled(name, case)]
        return Sheet(columns, lines, cases), grades, verdicts

    def _run_mechanisms(self, survey: Survey, choice: Choice | None, earlier: EarlierResults) -> dict[str, Case]:
        everywhere = np.ones(survey.size, bool)
        rows = {each.name: everywhere if choice is None else choice.rows[each.name] for each in self.mechanisms}
        survey.checked_for = {**{each.mechanism.name: each.grades != NOT_RUN for each in earlier.verdicts}, **rows}
        survey.is_block = self._blocks(survey)
        return {
            each.name: each.run(survey.as_seen_by(each.name), rows[each.name], self.with_lines)
            for each in self.mechanisms
        }

    def _note_lost_classes(self, survey: Survey, choice: Choice) -> None:
        """Say so where a mechanism that gave cause for concern in an earlier run no longer applies."""
        text = tr("{name} no longer applies: its earlier class, {was}, was removed")
        for mechanism in self._replaced:
            if mechanism.class_column in survey.earlier:
                before = read_grades(survey.earlier[mechanism.class_column], NOT_RUN)
                lost = np.isin(before, (MODERATE, HIGH)) & ~choice.rows[mechanism.name]
                choice.notes.remark(lost, text, name=np.full(survey.size, mechanism.name), was=class_names(before))

    def _verdicts(self, cases: dict[str, Case], earlier: EarlierResults) -> list[Verdict]:
        """Of this run and of earlier steps, in the order of the mechanisms."""
        verdicts = list(earlier.verdicts)
        for mechanism in self.mechanisms:
            case = cases[mechanism.name]
            verdicts.append(Verdict(mechanism, case.grades, case.results, case.notes.causes(case.grades)))
        return sorted(verdicts, key=lambda verdict: self._every.index(verdict.mechanism))

    def summary(self) -> list[str]:
        if not any(self.counts.values()):
            return [tr(NOTHING_SCREENED)]
        counts = ", ".join(
            f"{CLASSES[grade]} {self.counts[CLASSES[grade]]}" for grade in (HIGH, MODERATE, LOW, UNKNOWN)
        )
        lines = [tr("{total} features: {counts}.").format(total=sum(self.counts.values()), counts=counts)]
        if self.counts["unknown"]:
            lines.append(tr("Unknown does not mean safe. The columns why and fos_note say what each lacks."))
        return lines

    def warnings(self) -> list[str]:
        return [tr(ALL_UNKNOWN).format(causes=causes)] if (causes := self._causes.commonest()) else []


def _misspelt(survey: Survey) -> np.ndarray:
    """The features whose column `mechanisms` cannot be read."""
    return np.isin(np.arange(survey.size), list(survey.read(MECHANISMS).problems))


def _lowest_factors(verdicts: Sequence[Verdict], size: int) -> dict[str, np.ndarray]:
    factors = {
        mode: verdict.columns[name]
        for verdict in verdicts
        for name, mode in verdict.mechanism.modes.items()
        if name in verdict.columns
    }
    lowest, mode = summary.lowest_factor(factors, size)
    failure = np.fmin.reduce([np.full(size, np.nan), *(verdict.lowest()[0] for verdict in verdicts)])
    return {"fos_min": lowest, "fos_mode": mode, "fos_fail": failure}


def _worst_grades(
    survey: Survey, verdicts: Sequence[Verdict], lowest: np.ndarray, choice: Choice | None
) -> tuple[np.ndarray, np.ndarray]:
    """Each feature's grade, and the cause of those that are unknown although no mechanism says so."""
    grades = np.max([np.full(survey.size, NOT_RUN), *(verdict.grades for verdict in verdicts)], axis=0)
    if choice is None:
        return grades, np.full(survey.size, "", object)
    # That one way of failing cannot occur says nothing of the others.
    unproven = (grades == LOW) & np.isnan(lowest)
    doubtful = unproven | (grades == NOT_RUN) | _misspelt(survey)
    grades = np.where(doubtful, np.maximum(grades, UNKNOWN), grades)
    text = tr("no factor was computed: what was checked cannot occur here, so give the inputs of another mechanism")
    choice.notes.cause(unproven, UNKNOWN, text)
    return grades, choice.notes.causes(grades)


def _left_out(cases: dict[str, Case], earlier: EarlierResults) -> dict[str, np.ndarray]:
    """The rows of each id that a mechanism or an earlier step has named as unchecked."""
    named = dict(earlier.unchecked)
    for case in cases.values():
        for word, rows in case.left_out.items():
            named[word] = named.get(word, False) | (rows & case.active)
    return named


def _joined_notes(survey: Survey, cases: dict[str, Case], earlier: EarlierResults, choice: Choice | None) -> np.ndarray:
    texts = {name: case.notes.texts(case.grades) for name, case in cases.items()}
    failed = {name: case.grades == UNKNOWN for name, case in cases.items()}
    if choice is not None:
        # That no mechanism fits matters only where no earlier step has classed the feature; a misspelt one always.
        moot = choice.notes.failed & (earlier.grades != NOT_RUN) & ~_misspelt(survey)
        texts["screen"], failed["screen"] = np.where(moot, "", choice.notes.texts()), choice.notes.failed
    return note_column.join_notes(texts, failed, earlier.notes)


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
