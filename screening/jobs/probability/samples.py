"""The samples of one mechanism's inputs on one chunk."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from ....i18n import tr
from ....kernels import sampling
from ...catalogue import inputs as i
from ...catalogue.columns import Input
from ...catalogue.probability import DISTRIBUTIONS, SPREAD_OF
from ...engine.case import Case
from ...engine.notes import Notes
from ...mechanisms import Mechanism, fissure, undrained

# Each cohesion, and the friction angle that it may be correlated with.
_PAIRS = {i.COHESION: i.FRICTION, i.FILL_C: i.FILL_PHI}
# Inputs that a mechanism reads only for its notes and lines.
_UNUSED = {"undrained": (i.CREST_ANG, i.FACE_AZ), "hoekbrown": (i.FACE_AZ,)}

Values = dict[str, np.ndarray]


def uncertain_inputs(mechanism: Mechanism) -> list[Input]:
    """In the order of DISTRIBUTIONS, which gives the strengths the most even part of the Sobol sequence."""
    return [spec for spec in DISTRIBUTIONS if spec in mechanism.inputs and spec not in _UNUSED.get(mechanism.name, ())]


@dataclass(frozen=True)
class Scores:
    """Normal scores, (inputs, samples). An input has the same ones on every feature, whatever else has a spread."""

    specs: list[Input]
    table: np.ndarray

    @classmethod
    def of(cls, mechanism: Mechanism, samples: int, seed: int, correlation: float) -> Scores:
        specs = uncertain_inputs(mechanism)
        table = sampling.normal_scores(len(specs), samples, seed)
        for cohesion in (spec for spec in specs if spec in _PAIRS):
            own, leader = specs.index(cohesion), specs.index(_PAIRS[cohesion])
            table[own] = sampling.correlated(table[own], table[leader], correlation)
        return cls(specs, table)


class Sampler:
    """Reads the spreads for a case that has been solved. `spreads.ready` are the rows that can be sampled."""

    def __init__(self, case: Case, scores: Scores, active: np.ndarray) -> None:
        self.case, self.scores, self.samples = case, scores, scores.table.shape[1]
        self.spreads = Case(case.survey, active, (SPREAD_OF[spec] for spec in scores.specs))
        self.notes: Notes = self.spreads.notes
        self.given = np.any([~np.isnan(self.spreads[SPREAD_OF[spec]]) for spec in scores.specs], axis=0) & active
        # A level base has no dip direction, and needs no azimuth, until its dip is given a spread.
        self._unoriented = np.zeros(case.size, bool)
        if i.DIP in scores.specs:
            self._unoriented = (case[i.DIP] == 0) & np.isnan(case[i.DIP_DIR] + case[i.FACE_AZ])
        self.sd = {spec: self._usable(spec) for spec in scores.specs}
        if i.DIP in scores.specs:
            self._unoriented &= self.sd[i.DIP] > 0
            self.notes.remark(self._unoriented, tr("the level base was tilted in every direction"))
        self.varied = np.column_stack([sd > 0 for sd in self.sd.values()])

    def values(self, rows: np.ndarray) -> Values:
        """Every input of the mechanism as (rows, samples). One with no spread is a view that repeats its value."""
        case = self.case
        values = {name: np.broadcast_to(v[rows, None], (len(rows), self.samples)) for name, v in case.values.items()}
        for (spec, sd), scores in zip(self.sd.items(), self.scores.table):
            if sd[rows].any():
                values[spec.name] = DISTRIBUTIONS[spec].sample(case[spec][rows], sd[rows], scores)
            if spec is i.DIP_DIR and self._unoriented[rows].any():
                values[spec.name] = np.where(self._unoriented[rows, None], 360 * ndtr(scores), values[spec.name])

        def follow(spec: Input, derived: np.ndarray) -> None:
            """A default that comes from another input follows that one's samples, unless it has its own spread."""
            own = case.survey.given(spec) | (self.sd.get(spec, 0) > 0)
            values[spec.name] = np.where(own[rows, None], values[spec.name], derived)

        height = values[i.HEIGHT.name]
        if i.SIGMA_T.name in values:
            follow(i.SIGMA_T, values[i.SIGMA_T.name] * (values[i.SIGMA_C.name] / case[i.SIGMA_C][rows, None]))
        if i.FIRM_DEPTH.name in values:
            follow(i.FIRM_DEPTH, undrained.FIRM_DEPTH * height)
        if i.CRACK_MIN.name in values:
            follow(i.CRACK_MIN, np.fmin(fissure.NEAREST * height, case.survey.read(i.CRACK_MAX).values[rows, None]))
            follow(i.CRACK_MAX, np.fmax(fissure.FARTHEST * height, values[i.CRACK_MIN.name]))
        return values

    def _usable(self, spec: Input) -> np.ndarray:
        """An input's spread, or 0 where it has none that can act. What is not taken as given is noted."""
        case, mean = self.case, self.case[spec]
        sd = np.where(self.spreads.ready, np.nan_to_num(self.spreads[SPREAD_OF[spec]]), 0)
        idle = np.isnan(mean)
        if spec in i.CAVITIES:  # a cavity there would turn a confined side into a free one
            idle |= np.nan_to_num(case[i.FREE_SIDES]).astype(int) >> i.CAVITIES.index(spec) & 1 == 0
        elif spec in (i.DIP_DIR, i.FACE_AZ):
            idle |= self._unoriented
        has_base = case.survey.study.base is not None
        if spec in (i.FACE_ANGLE, i.CREST_ANG) or (has_base and spec in (i.DIP, i.DIP_DIR, i.FACE_AZ)):
            text = tr("{name}_sd not used: the section comes from the rasters").format(name=spec.name)
            self.notes.remark(case.on_dem & (sd > 0), text)
            sd[case.on_dem] = 0
        self.notes.remark(idle & (sd > 0), tr("{name}_sd not used: there is no {name}").format(name=spec.name))
        sd[idle] = 0

        fit, widest = DISTRIBUTIONS[spec].fit(mean, sd), DISTRIBUTIONS[spec].widest(mean)
        names = np.full(case.size, spec.name, object)
        text = tr("{name} is too near its limit for its spread: normal samples were cut off at the limit")
        self.notes.remark(fit == sampling.CLIPPED, text, name=names)
        text = tr("{name} is too near its limit for its spread, which was narrowed to {sd:.3g}")
        self.notes.remark(fit == sampling.NARROWED, text, name=names, sd=widest)
        return np.where(fit == sampling.NARROWED, widest, sd)
