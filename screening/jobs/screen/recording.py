"""Writes the record of a chunk: what this run used, and what still holds of earlier steps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...catalogue.classes import NOT_RUN, UNKNOWN
from ...catalogue.columns import Column, Input
from ...catalogue.forecast import RETREAT_MM
from ...catalogue.inputs import DIP
from ...catalogue.remedies import ANCH_DIP, OBSERVED
from ...engine.case import Case
from ...engine.record.entries import GIVEN, LOST, MEASURED, OF_THE_PLACE, Entry, Source, alike, key_of
from ...engine.record.memory import ON_DEM, READINGS, SCATTER, Findings
from ...engine.record.text import SHAPE, written
from ...engine.survey import Survey
from ...inputs.values import read_cells
from ...mechanisms import INPUTS, MECHANISM_NAMES, MECHANISMS, SPREADS, Mechanism
from .why import Verdict

_OF_JOBS = (RETREAT_MM, ANCH_DIP, OBSERVED)  # inputs that no mechanism has
RECORDED = {**INPUTS, **{spec.name: spec for spec in (*SPREADS, *_OF_JOBS)}}


@dataclass(frozen=True)
class Recording:
    survey: Survey
    inputs: Sequence[Input]  # of the job
    cases: Mapping[str, Case]
    verdicts: Sequence[Verdict]  # of those cases, and of the earlier steps that still count

    def columns(
        self, columns: Sequence[Column], settings: Mapping[str, str], results: Mapping[str, np.ndarray]
    ) -> dict[str, np.ndarray]:
        """`results` has the `used_` columns, whose values need no second place."""
        entries = {
            key: (spec, _without_used(spec, entry, results))
            for spec in self._specs()
            for key, entry in self._entries(spec).items()
            if entry.present.any()
        }
        facts = self._facts(settings)
        placed = np.logical_or.reduce(
            [self._has_own_ground(facts), *(own.is_from(*OF_THE_PLACE) for _, own in entries.values())]
        )
        if placed.any():
            facts[SHAPE] = np.where(placed, self.survey.memory.stamps, np.array(None))
        table = written(entries, facts, self.survey.size, len(columns))
        damaged = self.survey.memory.damaged
        table[:, damaged] = None
        table[0, damaged] = "damaged"  # it stays so until the user has chosen to forget it
        return {column.name: texts for column, texts in zip(columns, table)}

    def _specs(self) -> list[Input]:
        study, remembered = self.survey.study, {key.rpartition(".")[2] for key in self.survey.memory.keys}
        used = {name for case in self.cases.values() for name in case.values} | {spec.name for spec in _OF_JOBS}
        return [spec for name, spec in RECORDED.items() if name in used or name in remembered or study.offers(spec)]

    def _entries(self, spec: Input) -> dict[str, Entry]:
        """The input's entry for all mechanisms, and one for each that had another value."""
        given = self._given(self.survey, spec)
        users = [verdict for verdict in self.verdicts if spec in verdict.mechanism.inputs]
        own = [self._used_by(verdict.mechanism, spec, given).where(verdict.grades != NOT_RUN) for verdict in users]
        shared = given.where((given.source != Source.COLUMN) | (given.detail is not None) | (not users))
        if spec in _OF_JOBS and spec in self.inputs and spec.default is not None:
            own = [Entry.of(np.full(self.survey.size, Source.DEFAULT, np.int8), np.full(self.survey.size, spec.number))]
        for entry in own:
            shared = shared.otherwise(entry)
        entries = {spec.name: self._with_results(shared) if spec is MECHANISMS else shared}
        unused = Entry.of(np.full(self.survey.size, Source.UNUSED, np.int8))
        for verdict, entry in zip(users, own):
            # A mechanism that could not be computed is to take up what another is given later.
            apart = shared.is_from(*MEASURED) | (shared.is_from(*GIVEN) & (verdict.grades != UNKNOWN))
            lacked = apart & ~entry.present & (verdict.grades != NOT_RUN)
            entries[key_of(verdict.mechanism.name, spec.name)] = unused.where(
                lacked, entry.where(~entry.same_as(shared))
            )
        return entries

    def _given(self, survey: Survey, spec: Input) -> Entry:
        if spec in self.inputs:
            return survey.entry(spec)
        remembered = survey.memory.entry(spec)
        return remembered.where(remembered.is_from(*GIVEN))

    def _used_by(self, mechanism: Mechanism, spec: Input, given: Entry) -> Entry:
        if mechanism.name not in self.cases:
            return self.survey.memory.entry(spec, mechanism.name)
        case = self.cases[mechanism.name]
        given = given if case.survey is self.survey else self._given(case.survey, spec)
        if spec.name not in case.filled:
            return given
        source, values = case.filled[spec.name], case[spec]
        filled = Entry.of(source, values)
        if (lost := filled.is_from(*MEASURED) & np.isnan(values)).any():
            filled = Entry.of(source, np.where(lost, LOST, values))
        if spec.default is None and not spec.choices:  # a rule: its values would only make every record different
            filled = Entry.of(source, np.where(source == Source.DEFAULT, np.nan, filled.value))
        # A parameter that gave nothing, and so hid a cell or left the gap to be filled, must do so again.
        hides = given.is_from(Source.FORMULA, Source.COLUMN) & ~np.isnan(given.hidden)
        return filled.where(filled.present & ~hides, given)

    def _with_results(self, chosen: Entry) -> Entry:
        """The mechanisms that were chosen, and those of other steps, which a later one must not drop."""
        known = np.isfinite(chosen.value)
        bits = np.where(known, chosen.value, 0).astype(int)
        for verdict in self.verdicts:
            bits |= (verdict.grades != NOT_RUN) << MECHANISM_NAMES.index(verdict.mechanism.name)
        return replace(chosen, value=np.where(known, bits, chosen.value))

    def _facts(self, settings: Mapping[str, str]) -> dict[str, np.ndarray]:
        survey, nothing = self.survey, np.array(None)
        facts = {key: np.broadcast_to(np.array(text, object), survey.size) for key, text in settings.items()}
        facts.update({key: own for key, own in survey.memory.facts.items() if _owner(key) is None and key not in facts})
        facts.pop(SHAPE, None)
        for verdict in self.verdicts:
            name, ran = verdict.mechanism.name, verdict.grades != NOT_RUN
            if name in self.cases:
                own = {**self.cases[name].facts, ON_DEM: _findings(verdict.mechanism, self.cases[name])}
            else:
                own = {
                    key.partition(".")[2]: texts for key, texts in survey.memory.facts.items() if _owner(key) == name
                }
            facts.update(
                {key_of(name, key): np.where(ran, texts, nothing) for key, texts in own.items() if texts is not None}
            )
        if survey.study.attitudes is not None and DIP in self.inputs:
            near = survey.attitudes
            facts[READINGS] = near.count.astype(str).astype(object)
            facts[SCATTER] = np.where(near.count > 0, np.char.mod("%.6g", near.spread).astype(object), nothing)
        return facts

    def _has_own_ground(self, facts: Mapping[str, np.ndarray]) -> np.ndarray:
        """The rows with a fact that holds only where they are."""
        placed = [
            np.not_equal(own, np.array(None)) for key, own in facts.items() if key == READINGS or key.endswith(ON_DEM)
        ]
        return np.logical_or.reduce([np.zeros(self.survey.size, bool), *placed])


def _owner(key: str) -> str | None:
    """The mechanism that a fact belongs to."""
    name = key.partition(".")[0]
    return name if name in MECHANISM_NAMES else None


def _findings(mechanism: Mechanism, case: Case) -> np.ndarray | None:
    """A mechanism's fact about the DEM, on the rows that have one or remember one."""
    memory = case.survey.memory
    if case.survey.study.terrain is None and not memory.measurers():
        return None
    had = ~case.survey.lacks(Source.DEM) | memory.has(key_of(mechanism.name, ON_DEM)) | (case.findings > 0)
    texts = {bits: Findings.written(bits) for bits in np.unique(case.findings).tolist()}
    return np.where(had, np.array([texts[bits] for bits in case.findings.tolist()], object), np.array(None))


def _without_used(spec: Input, entry: Entry, results: Mapping[str, np.ndarray]) -> Entry:
    measured = entry.is_from(*MEASURED)
    if spec.recorded_in not in results or not measured.any():
        return entry
    used = read_cells(spec, results[spec.recorded_in]).values if spec.choices else results[spec.recorded_in]
    return replace(entry, value=np.where(measured & alike(entry.value, used), np.nan, entry.value))
