"""Rotational failure through a fractured rock mass."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...kernels import hoekbrown_search as kernel
from ...kernels.hoekbrown import trace
from ...kernels.hoekbrown_envelope import rock_mass
from ..catalogue import inputs as i
from ..catalogue.results import HOEKBROWN
from ..engine import section_lines, terrain_inputs
from ..engine.case import Case
from .base import Mechanism, both_scenarios

STRONG_ROCK = 250.0  # MPa: few rocks are stronger, but many soils are this strong in kPa

_SLICE = 512
# What the kernel takes.
ARGUMENTS = (i.UCS, i.GSI, i.MI, i.DISTURB, i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.UNIT_WT, i.KH)


class HoekBrown(Mechanism):
    name = "hoekbrown"
    inputs = (*ARGUMENTS, i.FACE_AZ, i.REQ_FOS)
    results = HOEKBROWN
    class_column = "susc_hb"
    modes = {"fos_hb": "hoekbrown static", "fos_hb_eq": "hoekbrown eq"}  # noqa: RUF012
    telling = (i.UCS, i.GSI, i.MI)
    plane_slope = searched = True

    def gather(self, case: Case) -> None:
        terrain_inputs.slope_geometry(case)
        case.defaults(i.DISTURB, i.UNIT_WT, i.KH, i.REQ_FOS)
        case.require(*ARGUMENTS)
        case.notes.fail(case[i.CREST_ANG] > case[i.FACE_ANGLE], tr("crest_ang is steeper than the face"))
        text = tr("ucs {ucs:g} MPa is exceptionally strong rock: check that it is not in kPa")
        case.notes.remark(case[i.UCS] > STRONG_ROCK, text, ucs=case[i.UCS])

    def solve(self, case: Case, lines: bool) -> None:
        rows, notes = np.flatnonzero(case.ready), case.notes
        arguments = case.arguments(rows, *ARGUMENTS)
        static, shaken = both_scenarios(kernel.search, arguments, _SLICE, case.survey.study.check)
        case.solution = rows, static, shaken
        constants = rock_mass(*(arguments[spec.name] for spec in (i.GSI, i.MI, i.DISTURB)))
        for name, values in zip(("fos_hb", "fos_hb_eq", "hb_mb", "hb_s", "hb_a"), (static.fos, shaken.fos, *constants)):
            case.results[name] = case.spread(rows, values)

        invalid = case.spread(rows, static.status == kernel.INVALID_INPUT)
        notes.fail(invalid, tr("the slope or its strength is outside the method's range"))
        notes.remark(case.spread(rows, static.bishop_share > 0), tr("near-vertical face: Bishop's method blended in"))
        limited = (static.end_limited | shaken.end_limited) & (static.bishop_share < 1)
        notes.remark(case.spread(rows, limited), tr("steep face: the stress at an end of the circle was limited"))
        text = tr("the circle is as long as the search allows; a longer one is weaker")
        notes.remark(case.spread(rows, static.at_reach_limit | shaken.at_reach_limit), text)
        notes.remark(case.results["fos_hb_eq"] == 0, tr("the earthquake pulls a slab off the face"))
        self.grade_searches(case)
        if lines:
            x, z = trace(static.surface, case[i.HEIGHT][rows], case[i.FACE_ANGLE][rows], case[i.CREST_ANG][rows])
            case.lines = [
                section_lines.on_map(case, rows, section_lines.toes(case, rows), (x.T, z.T), {"fos": static.fos})
            ]
