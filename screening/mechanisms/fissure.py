"""Sliding on bedding in front of a vertical fissure."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...kernels import fissure as kernel
from ...kernels.orientation import apparent_dip
from ...terrain.geometry.frames import turn
from ...terrain.geometry.shapes import POLYGON
from ..catalogue import inputs as i
from ..catalogue.results import FISSURE
from ..engine import section_lines, terrain_inputs
from ..engine.case import Case
from ..engine.study import Study
from ..engine.survey import Survey
from .base import Mechanism

NEAREST, FARTHEST = 0.5, 10.0  # the default range of the fissure, in slope heights
OBLIQUE = 30.0  # degrees between dip direction and face beyond which sliding needs a side release
LEVEL = 1.5  # degrees: a fitted dip into the slope that is smaller may be noise, and water can push a level block
SAME_PLANE = 5.0  # degrees: a fitted top this close to the face's own angle is the face


class Fissure(Mechanism):
    name = "fissure"
    inputs = (
        *(i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.FACE_AZ, i.DIP, i.DIP_DIR, i.UNIT_WT, i.COHESION, i.FRICTION),
        *(i.WATER, i.CRACK_FILL, i.CRACK_X, i.CRACK_MIN, i.CRACK_MAX, i.WATER_WT, i.KH, i.REQ_FOS),
    )
    results = FISSURE
    line_columns = tuple(column for column in FISSURE if column.name in ("fis_x", "fis_force"))
    class_column = "susc_fiss"
    modes = {"fos_fi_dry": "fissure dry", "fos_fiss": "fissure wet", "fos_fi_eq": "fissure eq"}  # noqa: RUF012
    telling = (i.DIP, i.DIP_DIR, i.CRACK_X)
    plane_slope = True

    def offered(self, study: Study) -> bool:
        return super().offered(study) or study.attitudes is not None or study.terrain is not None

    def applies(self, survey: Survey) -> np.ndarray:
        rows = super().applies(survey)
        if survey.study.terrain is not None:
            rows = rows | (survey.kind == POLYGON)
        return rows if survey.attitudes is None else rows | (survey.attitudes.count > 0)

    def gather(self, case: Case) -> None:
        terrain_inputs.base_attitude(case, fit_top=True)
        terrain_inputs.slope_geometry(case, azimuth=case[i.DIP] != 0)
        case.defaults(i.UNIT_WT, i.COHESION, i.FRICTION, i.WATER, i.CRACK_FILL, i.WATER_WT, i.KH, i.REQ_FOS)
        # A default end of the range gives way to a given other end.
        case.default(i.CRACK_MIN, np.fmin(NEAREST * case[i.HEIGHT], case[i.CRACK_MAX]))
        case.default(i.CRACK_MAX, np.fmax(FARTHEST * case[i.HEIGHT], case[i.CRACK_MIN]))
        case.waive(i.FACE_AZ, case[i.DIP] == 0)
        case.require(*(spec for spec in self.inputs if spec not in (i.CRACK_X, i.CRACK_MIN, i.CRACK_MAX)))

        bedding = apparent_dip(case[i.DIP], case[i.DIP_DIR], case[i.FACE_AZ])
        on_face = case.measured[i.DIP.name] & (bedding > case[i.FACE_ANGLE] - SAME_PLANE)
        case.notes.fail(on_face, tr("the plane fitted to the outline is the face itself, not bedding: give dip"))

    def arguments(self, values: dict[str, np.ndarray], fitted: np.ndarray | bool = False) -> dict[str, np.ndarray]:
        """The kernel's arguments from this mechanism's inputs. `fitted` are the rows whose dip is the DEM's."""
        arguments = dict(values)
        dip, dip_dir, azimuth = (np.nan_to_num(arguments.pop(spec.name)) for spec in (i.DIP, i.DIP_DIR, i.FACE_AZ))
        arguments["water_weight"] = arguments.pop(i.WATER_WT.name)
        bedding = apparent_dip(dip, dip_dir, azimuth)
        return {**arguments, "bedding_dip": np.where(fitted & (bedding < 0) & (bedding > -LEVEL), 0, bedding)}

    def solve(self, case: Case, lines: bool) -> None:
        rows, notes = np.flatnonzero(case.ready), case.notes
        found = kernel.analyse(**self.arguments(case.arguments(rows, *self.inputs), case.measured[i.DIP.name][rows]))
        status = case.spread(rows, found.status)
        for name, values in (
            ("fos_fiss", found.fos),
            ("fos_fi_dry", found.fos_dry),
            ("fos_fi_eq", found.fos_eq),
            ("fis_x", found.x),
            ("fis_force", found.force),
            ("fis_fos", found.fos_at_force),
            ("fis_press", found.pressure),
        ):
            case.results[name] = case.spread(rows, values)

        notes.fail(status == kernel.BAD_INPUT, tr("these values describe no slope"))
        notes.fail(status == kernel.EMPTY_RANGE, tr("crack_min is greater than crack_max"))
        notes.fail(status == kernel.STEEP_CREST, tr("crest_ang is as steep as the face"))
        notes.fail(status == kernel.BEYOND_OUTCROP, tr("crack_x lies behind the line where the bedding comes out"))
        text = tr("the bedding is steeper than the face as the DEM shows it, but the true face may be steeper still")
        notes.fail((status == kernel.NO_DAYLIGHT) & case.unresolved, text)
        notes.remark(status == kernel.INTO_SLOPE, tr("cannot slide: the bedding dips into the slope"))
        notes.remark(status == kernel.NO_DAYLIGHT, tr("cannot slide: the bedding is steeper than the face"))
        slides = status == kernel.OK
        notes.remark(slides & np.isnan(case.results["fos_fiss"]), tr("nothing drives a static slide on level bedding"))
        notes.remark(case.spread(rows, found.lift_off), tr("lift-off: water leaves the base no friction"))
        text = tr("the bedding comes out in front of crack_min, so no fissure was tried: lower crack_min")
        notes.remark(case.spread(rows, found.shortened), text)
        obliquity = np.abs(turn(case[i.FACE_AZ], case[i.DIP_DIR]))
        text = tr("bedding oblique to the face by {angle:.0f}°: apparent dip used")
        notes.remark(slides & (obliquity > OBLIQUE) & (case[i.DIP] > 0), text, angle=obliquity)
        self.grade_slopes(case)
        if lines:
            self._draw(case, np.flatnonzero(slides))

    def _draw(self, case: Case, rows: np.ndarray) -> None:
        """The top of the critical fissure: as long as a polygon is wide, or else as the slope is high."""
        height, behind = case[i.HEIGHT][rows], case.results["fis_x"][rows]
        x = height / np.tan(np.radians(case[i.FACE_ANGLE][rows])) + behind
        z = height + behind * np.tan(np.radians(case[i.CREST_ANG][rows]))
        length = terrain_inputs.face_width(case)[rows]
        ends = np.array([[-0.5], [0.5]]) * np.where(np.isnan(length), height, length)
        columns = {"fos": case.results["fis_fos"][rows], "fis_x": behind, "fis_force": case.results["fis_force"][rows]}
        section = np.array([x, x]), np.array([z, z])
        case.lines = [section_lines.on_map(case, rows, section_lines.toes(case, rows), section, columns, ends)]
