"""The job of fitting a plane to each trace or polygon."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ...i18n import N_, tr
from ...terrain.geometry.outcome import Outcome
from ...terrain.geometry.shapes import POLYGON
from ...terrain.measure.beds import Beds, Fit, angle_to_ground, dem_points, fit_beds, own_points
from ..catalogue.bedding import BEDDING, FIT_NOTE
from ..catalogue.columns import Column
from ..engine.causes import Causes
from ..engine.job import Job, Sheet
from ..engine.notes import Notes, reason
from ..engine.study import Study
from ..engine.survey import Survey
from ..inputs.dem_rules import Declared, height_unit
from ..inputs.errors import InputError

LOOSE_FIT = 10.0  # degrees of possible tilt that are noted
LIKE_GROUND = 3.0  # degrees between a trace's plane and the hillside within which it says nothing of the bed
MANY_TRIMMED = 0.1  # share of a polygon's cells

_FAILURES = {
    Fit.STRAIGHT: N_("too nearly straight to fix a plane: map it round a spur or a valley"),
    Fit.SCATTERED: N_("the points scatter too much about a plane: split the feature at folds, faults and steps"),
    Fit.ALL_ZERO: N_("every Z is 0, which stands for no heights: give a DEM"),
}


class Bedding(Job):
    """`z_unit` is that of the features' own heights, which are used without a DEM."""

    marks = ("fit_err", FIT_NOTE.name)
    chunk_size = 500

    def __init__(self, z_unit: str = "auto") -> None:
        self.z_unit = z_unit
        self.fitted = self.total = 0
        self._causes = Causes()
        self._metres_per_z: float | None = None

    def plan(self, study: Study, surveys: Callable[[], Iterable[Survey]]) -> Sequence[Column]:
        if study.terrain is None:
            map_unit = None if study.crs.geographic else study.crs.metres_per_unit
            self._metres_per_z = height_unit(self.z_unit, Declared(), map_unit).metres
            drawn = False
            for survey in surveys():
                if not np.isnan(survey.shapes.z).all():
                    return BEDDING
                drawn |= len(survey.shapes.z) > 0
            if drawn:
                raise InputError(tr("INPUT has no Z values. Give a DEM to take its heights from."))
        return BEDDING

    def run(self, survey: Survey) -> Sheet:
        terrain, is_polygon = survey.study.terrain, survey.kind == POLYGON
        notes, outcome = Notes(np.ones(survey.size, bool)), survey.shape_outcome.copy()
        if terrain is None:
            points = own_points(survey.shapes, self._metres_per_z or 1.0)
            beds = fit_beds(points, is_polygon, None, survey.study.check)
            notes.fail(
                (outcome == Outcome.MEASURED) & (beds.status == Fit.NO_HEIGHTS), tr("the feature has no Z values")
            )
            notes.remark(beds.dip == 0, tr("every Z is the same: check that this is not a contour"))
        else:
            outcome, cell = survey.on_dem(outcome), survey.dem_sites().cell
            points = dem_points(terrain, survey.frames, survey.shapes, cell)
            beds = fit_beds(points, is_polygon, cell, survey.study.check)
            measured = outcome == Outcome.MEASURED
            outcome[measured & (beds.status == Fit.NO_HEIGHTS)] = Outcome.NODATA
            outcome[measured & (beds.status == Fit.FEW_POINTS) & is_polygon] = Outcome.TOO_COARSE
            if not is_polygon.all():
                along = angle_to_ground(terrain, survey.frames, points, beds, cell) < LIKE_GROUND
                notes.remark(
                    along & ~is_polygon, tr("the plane is that of the hillside, which any line on it would give")
                )
        _explain(notes, outcome, beds)

        self.total += survey.size
        self.fitted += int((~notes.failed).sum())
        values = beds.dip, beds.dip_dir, beds.tilt, beds.misfit, beds.spread, beds.count, notes.texts()
        self._causes.add(values[-1], not notes.failed.all())
        return Sheet({column.name: own for column, own in zip(BEDDING, values)})

    def warnings(self) -> list[str]:
        causes = self._causes.commonest()
        return [tr("No feature fixes a plane: {causes}").format(causes=causes)] if causes else []

    def summary(self) -> list[str]:
        lines = [tr("{fitted} of {total} features fix a plane.").format(fitted=self.fitted, total=self.total)]
        if self.fitted < self.total:
            lines.append(tr("The column fit_note says why the others do not."))
        if self._metres_per_z == 1:
            lines.append(tr("The features' own Z values were taken as metres. Z_UNIT sets their unit."))
        elif self._metres_per_z is not None:
            lines.append(tr("The features' own Z values were taken as feet. Z_UNIT sets their unit."))
        return lines


def _explain(notes: Notes, outcome: np.ndarray, beds: Beds) -> None:
    for code in set(outcome.tolist()) - {Outcome.MEASURED}:
        notes.fail(outcome == code, reason(code))
    few = ~notes.failed & (beds.status == Fit.FEW_POINTS)
    notes.fail(few & (beds.count == 2), tr("a straight line between two points does not fix a plane"))
    notes.fail(few & (beds.count < 2), tr("one point does not fix a plane: join the points of a contact into a line"))
    for status, text in _FAILURES.items():
        notes.fail(beds.status == status, tr(text))
    notes.remark(beds.count == 3, tr("three points fit any plane exactly, so the fit is not checked"))
    notes.remark(beds.tilt > LOOSE_FIT, tr("loose fit: the plane could tilt by {tilt:.0f}°"), tilt=beds.tilt)
    notes.remark(beds.missing > 0, tr("points without a height were left out ({count})"), count=beds.missing)
    share = beds.trimmed / np.maximum(beds.trimmed + beds.count, 1)
    notes.remark(share > MANY_TRIMMED, tr("{share:.0%} of the cells are off the plane and were left out"), share=share)
