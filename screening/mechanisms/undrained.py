"""Rotational failure of a clay slope, in three dimensions."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...kernels import undrained as kernel
from ...terrain.geometry.shapes import POLYGON
from ..catalogue import inputs as i
from ..catalogue.classes import grade_factor
from ..catalogue.results import UNDRAINED
from ..engine import section_lines, terrain_inputs
from ..engine.case import Case
from .base import Mechanism, both_scenarios

FIRM_DEPTH = 2.0  # slope heights below the toe
LEVEL_CREST = 5.0  # degrees: ground that rises more steeply behind the crest is a load that the method leaves out
LONGEST_LINE = 200.0  # slope heights

_SLICE = 64
_MODES = np.array([*kernel.MODES, None], object)
# What the kernel takes.
ARGUMENTS = (i.CU, i.CU_GRAD, i.HEIGHT, i.FACE_ANGLE, i.SLIDE_WID, i.FIRM_DEPTH, i.UNIT_WT, i.KH)


class Undrained(Mechanism):
    name = "undrained"
    inputs = (*ARGUMENTS, i.CREST_ANG, i.FACE_AZ, i.REQ_FOS)
    results = UNDRAINED
    class_column = "susc_undr"
    modes = {"fos_undr": "undrained static", "fos_ud_eq": "undrained eq"}  # noqa: RUF012
    telling = (i.CU,)
    for_rock = False
    plane_slope = searched = True

    def gather(self, case: Case) -> None:
        notes = case.notes
        terrain_inputs.slope_geometry(case, azimuth=case.empty(i.SLIDE_WID) & (case.survey.kind == POLYGON))
        if case.empty(i.SLIDE_WID).any():
            outlined = case.fill(i.SLIDE_WID, terrain_inputs.face_width(case), tr("outline"))
            notes.remark(outlined, tr("the slide is taken as no wider than the outline"))
        notes.remark(case.empty(i.SLIDE_WID), tr("plane strain"))
        case.survey.count(i.SLIDE_WID, tr("plane strain"), case.empty(i.SLIDE_WID))
        case.waive(i.SLIDE_WID, case.active)
        case.defaults(i.CU_GRAD, i.UNIT_WT, i.KH, i.REQ_FOS)
        case.default(i.FIRM_DEPTH, FIRM_DEPTH * case[i.HEIGHT])
        case.require(*(spec for spec in ARGUMENTS if spec is not i.FIRM_DEPTH))
        notes.fail((case[i.CU] == 0) & (case[i.CU_GRAD] == 0), tr("cu and cu_grad are both 0"))
        text = tr("the crest is taken as level, but rises at {angle:.0f}°: the true factor is lower")
        notes.remark(case[i.CREST_ANG] > LEVEL_CREST, text, angle=case[i.CREST_ANG])

    def solve(self, case: Case, lines: bool) -> None:
        rows, notes = np.flatnonzero(case.ready), case.notes
        arguments = case.arguments(rows, *ARGUMENTS)
        static, shaken = both_scenarios(kernel.search, arguments, _SLICE, case.survey.study.check, together=False)
        case.solution = rows, static, shaken
        found = (static.fos, shaken.fos, _MODES[static.mode], static.stability_number)
        for name, values in zip(("fos_undr", "fos_ud_eq", "ud_mode", "ud_ns"), found):
            case.results[name] = case.spread(rows, values)

        invalid = case.spread(rows, np.isin(static.status, (kernel.BAD_INPUT, kernel.OUT_OF_RANGE)))
        notes.fail(invalid, tr("the slope is too flat or too narrow for the method"))
        notes.remark(case.spread(rows, static.on_firm | shaken.on_firm), tr("firm_depth bounds the slip surface"))
        text = tr("the slip surface is on a limit of the search; a weaker one may lie beyond")
        notes.remark(case.spread(rows, static.at_bound | shaken.at_bound), text)
        rise = np.tan(np.radians(np.where(case[i.CREST_ANG] > LEVEL_CREST, case[i.CREST_ANG], 0)))
        # That ground, spread over the top of the slide, makes the slope higher. It tells whether the class holds.
        higher = 1 + rise * case.spread(rows, static.surface.setback) / 2
        lowest, required = self.lowest(case), case[i.REQ_FOS]
        case.incomplete |= grade_factor(lowest / higher, required) > grade_factor(lowest, required)
        self.grade_searches(case)
        if lines:
            x, z = kernel.trace(static.surface, arguments[i.HEIGHT.name], arguments[i.FACE_ANGLE.name])
            # With a bound of the search in play a surface can be kilometres long: its line would only hide the map.
            x[np.ptp(x, axis=1) > LONGEST_LINE * arguments[i.HEIGHT.name]] = np.nan
            case.lines = [
                section_lines.on_map(case, rows, section_lines.toes(case, rows), (x.T, z.T), {"fos": static.fos})
            ]
