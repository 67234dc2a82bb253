"""The samples of a dump, as the kernel takes them."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ....kernels import wedge, wedge_search
from ....kernels.orientation import apparent_slope
from ...catalogue import inputs as i
from ...engine.case import Case
from ...engine.parallel import in_slices, rows_of
from ..sampled_search import EVALUATIONS, SEARCHES, Sections, Trial, pairs_of
from ..samples import CANNOT_FAIL, Values
from .columns import BASE, MATERIALS
from .parts import runs_of
from .sections import SolvedSections, plane_section


class SampledWedges(Sections):
    """Plane slopes of fill. A heel is kept as a share of the face's run plus its height."""

    # A base and a fill can change places as the weaker one, so a fixed wedge may be out by any amount.
    DOUBTFUL_BELOW = CANNOT_FAIL

    def __init__(self, case: Case, rows: np.ndarray, group: SolvedSections, values: Values) -> None:
        """`group` has the sections of the chunk's `rows`, and no others."""
        super().__init__(np.searchsorted(rows, group.rows), values[i.HEIGHT.name].shape[1])
        self._values, self._group, self._check = values, group, case.survey.study.check
        self._shortest = np.zeros(len(group.rows))
        self.enlarged = np.ones(values[i.HEIGHT.name].shape)  # how many times larger a sample is than its section

    def surfaces(self, found: wedge.WedgeResult, section: wedge.Section) -> wedge.Mechanism:
        """Critical wedges in the form that fits other samples."""
        return replace(found.mechanism, heel_x=found.heel_x / self._size(section))

    def evaluate(self, surfaces: Any, section: np.ndarray, sample: np.ndarray) -> Trial:
        def run(part: slice) -> Trial:
            shape, materials = self.arguments(section[part], sample[part])
            own = rows_of(surfaces, part)
            heel_x = np.minimum(own.heel_x * self._size(shape), shape.x[:, -1])
            return _trial(wedge.evaluate(shape, replace(own, heel_x=heel_x), **materials))

        return in_slices(run, len(section), EVALUATIONS, self._check)

    def search(self, section: np.ndarray, sample: np.ndarray) -> tuple[Trial, Any]:
        def run(part: slice) -> wedge.WedgeResult:
            shape, materials = self.arguments(section[part], sample[part])
            found = wedge_search.search(shape, **materials, min_length=self._shortest[section[part]])
            return replace(found, heel_x=self.surfaces(found, shape).heel_x)

        found = in_slices(run, len(section), SEARCHES, self._check)
        return _trial(found), found.mechanism

    def _size(self, section: wedge.Section) -> np.ndarray | float:
        return section.x[:, 1] + section.ground[:, 1]

    def arguments(self, section: np.ndarray, sample: np.ndarray) -> tuple[wedge.Section, Values]:
        """The shape and the materials of pairs of a section and a sample."""
        values = pairs_of(self._values, self.feature[section], sample)
        materials = {spec.name: values[spec.name] for spec in MATERIALS}
        return self._section(section, sample, values, materials), materials

    def _section(self, section: np.ndarray, sample: np.ndarray, values: Values, materials: Values) -> wedge.Section:
        return plane_section(values)


class SampledStrips(SampledWedges):
    """Fill on a DEM. The ground keeps its shape: a sample enlarges the section, and tilts its base about the toe."""

    def __init__(self, case: Case, rows: np.ndarray, group: SolvedSections, values: Values) -> None:
        super().__init__(case, rows, group, values)
        self._shortest, self._runs = group.shortest, runs_of(group, self.feature)
        self.enlarged = np.nan_to_num(values[i.HEIGHT.name] / case[i.HEIGHT][rows, None], nan=1.0)
        self._tilt = np.zeros(self.enlarged.shape)
        self._stretch = np.repeat(group.stretch[:, None], self.samples, axis=1)
        if BASE.name not in case.survey.study.rasters:
            specs = (i.DIP, i.DIP_DIR, i.FACE_AZ)
            dip, dip_dir, azimuth = (np.nan_to_num(values[spec.name]) for spec in specs)
            mean = apparent_slope(*(np.nan_to_num(case[spec][rows, None]) for spec in specs))
            self._tilt = apparent_slope(dip, dip_dir, azimuth) - mean
            across = np.hypot(1, apparent_slope(dip, dip_dir, azimuth + 90))[self.feature]
            self._stretch = np.where(np.isnan(group.width)[:, None], 1.0, across)

    def combine(self, trial: Trial) -> np.ndarray:
        count = self.enlarged.size
        own = (self.feature[:, None] * self.samples + np.arange(self.samples)).ravel()
        width = np.repeat(np.nan_to_num(self._group.width, nan=1.0), self.samples)
        bare = trial.fos.ravel() == CANNOT_FAIL
        fos = np.where(bare, np.nan, trial.fos.ravel())
        factors = wedge.quasi_3d(fos, trial.force.ravel(), width, self._stretch.ravel(), own, count)
        part = self._runs.lowest(trial.fos, trial.force, self._stretch, len(self.enlarged)).ravel()
        factors = np.where(part < factors, part, factors)
        return np.where(np.bincount(own[~bare], minlength=count), factors, CANNOT_FAIL).reshape(-1, self.samples)

    def _size(self, section: wedge.Section) -> np.ndarray | float:
        return 1.0

    def _section(self, section: np.ndarray, sample: np.ndarray, values: Values, materials: Values) -> wedge.Section:
        pair, shape = (self.feature[section], sample), rows_of(self._group.section, section)
        # A section k times as large has the factor of the same one k times as heavy.
        materials[i.UNIT_WT.name] = materials[i.UNIT_WT.name] * self.enlarged[pair]
        rise = shape.x * self._tilt[pair][:, None]
        # Where there is no fill, none appears.
        return wedge.Section(shape.x, shape.ground + rise * (shape.ground <= shape.base), shape.base + rise)


def sampled_dumps(case: Case, rows: np.ndarray, group: SolvedSections, values: Values) -> SampledWedges:
    return (SampledWedges if group.strips is None else SampledStrips)(case, rows, group, values)


def _trial(found: wedge.WedgeResult) -> Trial:
    return Trial(np.where(found.status == wedge.Status.NO_BODY, CANNOT_FAIL, found.fos), found.sliding_force)
