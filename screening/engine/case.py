"""One mechanism on one chunk: its inputs as they are gathered, then its results."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...i18n import tr
from ...terrain.measure.faces import Faces, crest_angles
from ..catalogue.classes import NOT_RUN, UNKNOWN
from ..catalogue.columns import Input
from .notes import Notes, reason
from .record.entries import LOST, MEASURED, Source
from .record.measures import Measures
from .survey import Survey


@dataclass(frozen=True)
class Lines:
    """3D lines in the layer's CRS. Coordinates are (points, lines); `rows` are their features' places in the chunk."""

    rows: np.ndarray
    x: np.ndarray
    y: np.ndarray
    z: np.ndarray
    columns: dict[str, np.ndarray]


@dataclass(frozen=True)
class DoubtfulValue:
    """A measured value that may be far out. The class stands only if another likely value gives the same."""

    rows: np.ndarray
    spec: Input
    instead: np.ndarray | float
    text: str  # for the rows on which it decides the class; it names the column to fill in


class Case:
    """All arrays cover the whole chunk. Only the `active` rows mean anything."""

    def __init__(
        self,
        survey: Survey,
        active: np.ndarray,
        specs: Iterable[Input],
        faces: Faces | None = None,
        measures: Measures | None = None,
    ) -> None:
        """Where `faces` has one, that is taken instead of the feature's own face."""
        self._faces = faces
        self.measures = measures or Measures(survey.memory, "", False, survey.lacks)
        self.survey, self.active, self.size = survey, active, survey.size
        self.notes = Notes(active)
        self.values: dict[str, np.ndarray] = {}  # by input name
        self.measured: dict[str, np.ndarray] = {}  # by input name: the rows where it came from the terrain
        self.results: dict[str, np.ndarray] = {}  # by column name
        self.grades = np.where(active, UNKNOWN, NOT_RUN)
        self.lines: list[Lines] = []
        self.solution: Any = None  # the critical surfaces of a searched mechanism, in that mechanism's own form
        self.on_dem = np.zeros(self.size, bool)  # rows whose ground is the DEM's profile, not a plane slope
        self.needs_azimuth = np.zeros(self.size, bool)  # rows whose outline cannot be read without one
        self.incomplete = np.zeros(self.size, bool)  # rows whose true factor may be lower, so that only high is sure
        self.unresolved = np.zeros(self.size, bool)  # rows whose face is too narrow for the DEM to show its angle
        self.left_out: dict[str, np.ndarray] = {}  # the rows of each id in its mechanism's `may_leave_out`
        self.doubtful_values: list[DoubtfulValue] = []
        self.filled: dict[str, np.ndarray] = {}  # by input name: the `Source` that filled each gap
        self.recalled: dict[Source, np.ndarray] = {}  # the rows that took a value of that source from their record
        self.findings = np.zeros(self.size, int)  # `Findings`, for the record
        self.facts: dict[str, np.ndarray] = {}  # texts that the mechanism wants to find again in a later step
        self._empty: dict[str, np.ndarray] = {}
        self._why: dict[str, np.ndarray] = {}
        for spec in specs:
            reading = survey.read(spec)
            self.values[spec.name] = reading.values.copy()
            self.measured[spec.name] = np.zeros(self.size, bool)
            self._empty[spec.name] = reading.empty & active
            self.notes.fail_each(reading.problems)
            survey.count_given(spec, active)

    def __getitem__(self, spec: Input) -> np.ndarray:
        return self.values[spec.name]

    @property
    def ready(self) -> np.ndarray:
        """The rows with nothing wrong so far."""
        return self.active & ~self.notes.failed

    def again(self, rows: np.ndarray) -> Case:
        """Some of the ready rows as they were gathered, to be changed and solved once more. This case is untouched."""
        trial = copy(self)
        trial.active, trial.notes, trial.grades = rows, Notes(rows), np.where(rows, UNKNOWN, NOT_RUN)
        for name in ("values", "measured", "left_out", "filled", "facts", "_empty"):
            setattr(trial, name, {key: values.copy() for key, values in getattr(self, name).items()})
        trial.results, trial.lines = {}, []
        trial.incomplete, trial.unresolved = np.zeros(self.size, bool), self.unresolved.copy()
        return trial

    def faces(self, rows: np.ndarray) -> Faces:
        """The measured slopes, filled in on `rows` at least."""
        faces = self.survey.slopes(rows)
        if self._faces is not None:
            faces, others = faces.take(np.arange(self.size)), np.flatnonzero(self._faces.seen)
            faces.put(others, self._faces.take(others))
        return faces

    def crest_angles(self, rows: np.ndarray) -> np.ndarray:
        angles = self.survey.crest_angles(rows).copy()
        if self._faces is not None:
            others = np.flatnonzero(self._faces.seen & rows)
            angles[others] = crest_angles(self.survey.dem_sites(), others, self._faces.take(others))
        return angles

    def empty(self, *specs: Input) -> np.ndarray:
        """The rows on which any of these inputs still has no value."""
        return np.logical_or.reduce([self._empty[spec.name] for spec in specs])

    def fill(self, spec: Input, values: np.ndarray | float, source: str) -> np.ndarray:
        """Put values, other than NaN, into the empty rows. Returns the rows that were filled."""
        filled = self._empty[spec.name] & ~np.isnan(values)
        np.copyto(self.values[spec.name], values, where=filled)
        self._empty[spec.name] &= ~filled
        self.survey.count(spec, source, filled)
        kind = Source.labelled(source)
        if kind in MEASURED and self.survey.memory.keys:
            filled = filled | self._recall(spec, kind)
        self.filled.setdefault(spec.name, np.zeros(self.size, np.int8))[filled] = kind
        return filled

    def _recall(self, spec: Input, source: Source) -> np.ndarray:
        """`fill` with what an earlier step measured, where this one cannot."""
        values = self.measures.values(spec, source)
        rows = self._empty[spec.name] & ~np.isnan(values)
        np.copyto(self.values[spec.name], values, where=rows & (values != LOST))
        self._empty[spec.name] &= ~rows
        self.survey.count(spec, source.remembered, rows & (values != LOST))
        layer = Source.ATTITUDES if source is Source.ATTITUDES else Source.DEM
        self.recalled[layer] = self.recalled.get(layer, False) | rows
        text = tr("the geometry, its CRS or a used_ column has changed since it was measured: give {layer} again")
        self.notes.fail(rows & (values == LOST) & ~self.notes.failed, text.format(layer=layer.word))
        return rows

    def measure(self, spec: Input, values: np.ndarray, outcome: np.ndarray, source: str) -> np.ndarray:
        """`fill` from the terrain, remembering why a value is lacking."""
        self._why[spec.name] = outcome
        self.measured[spec.name] |= self.fill(spec, values, source)
        return self.measured[spec.name]

    def waive(self, spec: Input, rows: np.ndarray) -> None:
        """These rows do not need the input."""
        self._empty[spec.name] &= ~rows

    def default(self, spec: Input, values: np.ndarray | None = None) -> np.ndarray:
        """Fill in the default, or values worked out by the input's rule. An empty strength cell is left empty."""
        if spec.strength and self.survey.study.offers_now(spec):
            return np.zeros(self.size, bool)
        barred = np.zeros(self.size, bool)
        if spec.strength and self.survey.study.offers(spec):
            barred = ~self.measures.was_default(spec)
        if values is not None:
            return self.fill(spec, np.where(barred, np.nan, values), tr("default: {value}").format(value=spec.fallback))
        if isinstance(spec.default, str):
            value, text = float(spec.choices.index(spec.default)), spec.default
        else:
            value = np.nan if spec.default is None else spec.default
            text = spec.with_unit(value)
        return self.fill(spec, np.where(barred, np.nan, value), tr("default: {value}").format(value=text))

    def defaults(self, *specs: Input) -> None:
        """Fill in plain defaults, and note the site-specific ones."""
        site = [spec for spec in specs if self.default(spec).any() and spec.site_specific]
        self.survey.study.site_defaults.update(site)
        if site:
            names = ", ".join(spec.name for spec in site)
            self.notes.remark(self.active, tr("default {names}").format(names=names))

    def require(self, *specs: Input) -> None:
        """Fail the rows that still lack any of these inputs, with one note for each cause."""
        causes = np.array([np.where(self._empty[spec.name], self._why.get(spec.name, 0), -1) for spec in specs])
        lacking = np.flatnonzero((causes >= 0).any(axis=0))
        patterns, pattern = np.unique(causes[:, lacking], axis=1, return_inverse=True)
        for index, own in enumerate(patterns.T):
            rows = np.zeros(self.size, bool)
            rows[lacking[pattern.ravel() == index]] = True
            for cause in np.unique(own[own >= 0]):
                names = ", ".join(spec.name for spec, each in zip(specs, own) if each == cause)
                if cause:
                    text = tr("{names} not given, and {reason}").format(names=names, reason=reason(cause))
                else:
                    text = tr("{names} missing or empty").format(names=names)
                self.notes.fail(rows, text)

    def doubt(self, rows: np.ndarray, text: str, **fields: np.ndarray) -> None:
        """Before grading: the true factor of these rows may be lower, so they are unknown unless they are high."""
        self.incomplete |= rows
        self.notes.cause(rows, UNKNOWN, text, **fields)

    def at_least(self, rows: np.ndarray, grade: int, text: str, **fields: np.ndarray) -> None:
        """After grading: raise these rows to a grade whatever their factors, and say why."""
        raised = rows & self.ready & (self.grades < grade)
        self.grades = np.where(raised, grade, self.grades)
        self.notes.cause(raised, grade, text, **fields)
        self.notes.remark(rows & ~raised, text, **fields)

    def arguments(self, rows: np.ndarray, *specs: Input) -> dict[str, np.ndarray]:
        """Some inputs on some rows, as a kernel takes them."""
        return {spec.name: self.values[spec.name][rows] for spec in specs}

    def spread(self, rows: np.ndarray, values: np.ndarray) -> np.ndarray:
        """A kernel's answer for some rows as an array over the chunk: NaN, None, False or -1 elsewhere."""
        blank = {"f": np.nan, "O": None, "b": False}.get(values.dtype.kind, -1)
        whole = np.full(self.size, blank, values.dtype if values.dtype.kind in "fOb" else int)
        whole[rows] = values
        return whole
