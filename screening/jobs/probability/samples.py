"""The samples of one mechanism's inputs on one chunk."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....i18n import tr
from ....kernels import sampling
from ....packages import special
from ...catalogue import inputs as i
from ...catalogue.columns import Input
from ...catalogue.spreads import distribution_of, spread_of
from ...engine.case import Case
from ...engine.notes import Notes
from ...mechanisms import Mechanism
from ...mechanisms.samples import Samples


@dataclass(frozen=True)
class Scores:
    """Normal scores, (inputs, samples). An input has the same ones on every feature, whatever else has a spread."""

    specs: list[Input]
    table: np.ndarray

    @classmethod
    def of(cls, mechanism: Mechanism, samples: int, seed: int, correlation: float) -> Scores:
        specs = list(mechanism.sampled)
        table = sampling.normal_scores(len(specs), samples, seed)
        for own, spec in enumerate(specs):
            if spec.correlated_with is not None:
                table[own] = sampling.correlated(table[own], table[specs.index(spec.correlated_with)], correlation)
        return cls(specs, table)


class Sampler:
    """Reads the spreads for a case that has been solved. `spreads.ready` are the rows that can be sampled."""

    def __init__(self, mechanism: Mechanism, case: Case, scores: Scores, active: np.ndarray) -> None:
        self._mechanism = mechanism
        self.case, self.scores, self.samples = case, scores, scores.table.shape[1]
        self.spreads = Case(case.survey, active, (spread_of(spec) for spec in scores.specs))
        self.notes: Notes = self.spreads.notes
        self.given = np.any([~np.isnan(self.spreads[spread_of(spec)]) for spec in scores.specs], axis=0) & active
        own_spread = mechanism.has_own_spread(case) & active
        self.given |= own_spread
        # A level base has no dip direction, and needs no azimuth, until its dip is given a spread.
        self._unoriented = np.zeros(case.size, bool)
        if i.DIP in scores.specs:
            self._unoriented = (case[i.DIP] == 0) & np.isnan(case[i.DIP_DIR] + case[i.FACE_AZ])
        self.sd = {spec: self._usable(spec) for spec in scores.specs}
        if i.DIP in scores.specs:
            self._unoriented &= self.sd[i.DIP] > 0
            self.notes.remark(self._unoriented, tr("the level base was tilted in every direction"))
        self.varied = np.column_stack([sd > 0 for sd in self.sd.values()])
        self.varies = self.varied.any(axis=1) | own_spread

    def draw(self, rows: np.ndarray) -> Samples:
        """The samples of some rows. An input with no spread is a view that repeats its value."""
        case = self.case
        values = {name: np.broadcast_to(v[rows, None], (len(rows), self.samples)) for name, v in case.values.items()}
        for (spec, sd), scores in zip(self.sd.items(), self.scores.table):
            if sd[rows].any():
                values[spec.name] = distribution_of(spec).sample(case[spec][rows], sd[rows], scores)
            if spec is i.DIP_DIR and self._unoriented[rows].any():
                values[spec.name] = np.where(
                    self._unoriented[rows, None], 360 * special.ndtr(scores), values[spec.name]
                )

        for spec, derived in self._mechanism.derived_defaults(case, rows, values):
            # A default that comes from another input follows that one's samples, unless it has its own spread.
            own = case.survey.given(spec) | (self.sd.get(spec, 0) > 0)
            values[spec.name] = np.where(own[rows, None], values[spec.name], derived)
        return Samples(rows, values, self.scores.table, self.varied[rows])

    def _usable(self, spec: Input) -> np.ndarray:
        """An input's spread, or 0 where it has none that can act. What is not taken as given is noted."""
        case, mean = self.case, self.case[spec]
        sd = np.where(self.spreads.ready, np.nan_to_num(self.spreads[spread_of(spec)]), 0)
        idle = self._mechanism.lacks(case, spec) | (self._unoriented & (spec in (i.DIP_DIR, i.FACE_AZ)))
        from_rasters = self._mechanism.takes_from_rasters(case, spec)
        text = tr("{name}_sd not used: the section comes from the rasters").format(name=spec.name)
        self.notes.remark(from_rasters & (sd > 0), text)
        sd[from_rasters] = 0
        self.notes.remark(idle & (sd > 0), tr("{name}_sd not used: there is no {name}").format(name=spec.name))
        sd[idle] = 0

        fit, widest = distribution_of(spec).fit(mean, sd), distribution_of(spec).widest(mean)
        names = np.full(case.size, spec.name, object)
        text = tr("{name} is too near its limit for its spread: normal samples were cut off at the limit")
        self.notes.remark(fit == sampling.CLIPPED, text, name=names)
        text = tr("{name} is too near its limit for its spread, which was narrowed to {sd:.3g}")
        self.notes.remark(fit == sampling.NARROWED, text, name=names, sd=widest)
        return np.where(fit == sampling.NARROWED, widest, sd)
