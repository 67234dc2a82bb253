"""Rotational failure of a clay slope, in three dimensions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...i18n import N_, tr
from ...kernels import undrained as kernel
from ...terrain.geometry.shapes import POLYGON
from ..catalogue import inputs as i
from ..catalogue import spreads
from ..catalogue.classes import grade_factor
from ..catalogue.columns import Column, FormSection, Input
from ..catalogue.inputs import DEFAULT_FIRM_DEPTH, FIRM_DEPTH
from ..catalogue.probability import probability_column
from ..catalogue.remedies import BK_C
from ..catalogue.results import CLASS_HELP, QUAKE, Failure
from ..engine import section_lines, terrain_inputs
from ..engine.case import Case
from ..engine.notes import Notes
from .base import Results
from .remedies import Remedies
from .samples import Values
from .searched import Rotational
from .soil import road_load
from .undrained_working import clay_working
from .working.terms import Working

# fmt: off
CU = Input(
    "cu", N_("Undrained strength"), "kPa", N_("Of the clay, at the level of the crest."),
    high=5000, strength=True, everyday=True,
    distribution=spreads.STRENGTH,
    synonyms=("su", "undrained shear strength", "undrained cohesion", "不排水抗剪强度", "不排水强度"),
    lookalikes=("shear strength",),
)
CU_GRAD = Input(
    "cu_grad", N_("Strength gradient"), "kPa/m", N_("The rise in undrained strength per metre below the crest."),
    high=200, default=0, everyday=True,
    distribution=spreads.STRENGTH,
    synonyms=("cu gradient", "su gradient", "强度梯度"),
)
SLIDE_WID = Input(
    "slide_wid", N_("Greatest slide width"), "m",
    N_("How wide a slide can be, along the face. Narrow slides are safer."),
    high=100_000, above_low=True, everyday=True,
    otherwise=N_("a polygon's width if the DEM shows that the slope ends there, else plane strain"),
    distribution=spreads.SIZE, recorded_in="used_len",
    synonyms=("slide width", "滑体宽度"),
)

RESULTS = (
    Column("fos_undr", N_("Undrained factor"), "", N_("The lowest over toe, face and below-toe failure.")),
    Column("fos_ud_eq", N_("Undrained factor"), "", N_("The same with kh."), qualifier=QUAKE),
    Column("ud_mode", N_("Undrained failure type"), "", N_("toe, face or below-toe, in the static case."), str),
    Column(
        "ud_ns", N_("Stability number"), "",
        N_("Factor × unit_wt / cu_grad; for uniform clay, factor × unit_wt × height / cu."),
    ),
    Column("susc_undr", N_("Undrained class"), "", CLASS_HELP, str),
)
# fmt: on

LEVEL_CREST = 5.0  # degrees: ground that rises more steeply behind the crest is a load that the method leaves out
LONGEST_LINE = 200.0  # slope heights

_SLICE = 64
_MODES = np.array([*kernel.MODES, None], object)
# What the kernel takes.
ARGUMENTS = (CU, CU_GRAD, i.HEIGHT, i.FACE_ANGLE, SLIDE_WID, FIRM_DEPTH, i.UNIT_WT, i.KH)


class ClayRemedies(Remedies):
    strengths = {BK_C: CU}  # noqa: RUF012

    def back_analysed(
        self, column: Column, rows: np.ndarray, dry: np.ndarray, notes: Notes
    ) -> tuple[np.ndarray, np.ndarray]:
        """The factor is in proportion to the strength, if its gradient is scaled alike."""
        factor = self.case.results["fos_undr"]
        factor = np.where(rows & (factor > 0), factor, np.nan)
        gradient = self.case[CU_GRAD] / factor
        notes.remark(gradient > 0, tr("bk_c goes with a cu_grad of {gradient:.3g} kPa/m"), gradient=gradient)
        return self.case[CU] / factor, np.zeros(len(rows), bool)


class Undrained(Rotational):
    name = "undrained"
    label = N_("undrained: clay slope")
    title = N_("Undrained: clay slopes in 3D")
    reference = N_("Shi, Luo and Wang (2025), an upper bound for a rotating torus with a cylindrical insert")
    help = (
        N_("Short-term rotational failure of a clay slope of limited width, whose strength may rise with depth."),
        N_(
            "Toe, face and below-toe failures are searched, under a level crest (Shi et al. 2025). Without a width "
            "the slope is in plane strain. Long-term, drained stability is not checked."
        ),
    )
    lines_label = N_("Slip surfaces")
    lines_help = N_("The critical static slip surface of each slope, as a 3D line through its middle.")

    inputs = (*ARGUMENTS, i.CREST_ANG, i.FACE_AZ, i.REQ_FOS)
    form = (FormSection(N_("Clay"), (CU, CU_GRAD, SLIDE_WID)),)
    reads = road_load.READS
    results = RESULTS
    class_column = "susc_undr"
    modes = {"fos_undr": "undrained static", "fos_ud_eq": "undrained eq"}  # noqa: RUF012
    failure = Failure(N_("Slides through the clay"), N_("a slide through the clay"))
    telling = (CU,)
    needs = "cu"
    applies_when = N_("cu means a clay slope.")
    sampled = (CU, CU_GRAD, i.HEIGHT, SLIDE_WID, FIRM_DEPTH, i.UNIT_WT, i.FACE_ANGLE, i.KH)
    probability = probability_column("pf_undr", N_("Probability, undrained slide"))
    remedies = ClayRemedies
    for_rock = False
    arguments, search, evaluate = ARGUMENTS, staticmethod(kernel.search), staticmethod(kernel.evaluate)

    def gather(self, case: Case) -> None:
        notes = case.notes
        terrain_inputs.slope_geometry(case, azimuth=case.empty(SLIDE_WID) & (case.survey.kind == POLYGON))
        if case.empty(SLIDE_WID).any():
            outlined = case.fill(SLIDE_WID, terrain_inputs.confined_width(case, case.empty(SLIDE_WID)), tr("outline"))
            notes.remark(outlined, tr("the slope ends at the outline's sides, so the slide is no wider"))
        notes.remark(case.empty(SLIDE_WID), tr("taken as a long slope (plane strain)"))
        case.survey.count(SLIDE_WID, tr("plane strain"), case.empty(SLIDE_WID))
        case.waive(SLIDE_WID, case.active)
        case.defaults(CU_GRAD, i.UNIT_WT, i.KH, i.REQ_FOS)
        case.default(FIRM_DEPTH, DEFAULT_FIRM_DEPTH * case[i.HEIGHT])
        case.require(*(spec for spec in ARGUMENTS if spec is not FIRM_DEPTH))
        notes.fail((case[CU] == 0) & (case[CU_GRAD] == 0), tr("cu and cu_grad are both 0"))

    def solve(self, case: Case, lines: bool) -> None:
        (rows, static, shaken), notes = self.search_ready(case, _SLICE, together=False), case.notes
        found = (static.fos, shaken.fos, _MODES[static.mode], static.stability_number)
        for name, values in zip(("fos_undr", "fos_ud_eq", "ud_mode", "ud_ns"), found):
            case.results[name] = case.spread(rows, values)

        invalid = case.spread(rows, np.isin(static.status, (kernel.BAD_INPUT, kernel.OUT_OF_RANGE)))
        notes.fail(invalid, tr("the slope is too flat or too narrow for the method"))
        notes.remark(case.spread(rows, static.on_firm | shaken.on_firm), tr("firm_depth bounds the slip surface"))
        text = tr("a slide beyond the limit of the search may be weaker still")
        notes.remark(case.spread(rows, static.at_bound | shaken.at_bound), text)
        rise = np.tan(np.radians(np.where(case[i.CREST_ANG] > LEVEL_CREST, case[i.CREST_ANG], 0)))
        # That ground, spread over the top of the slide, makes the slope higher. It tells whether the class holds.
        higher = 1 + rise * case.spread(rows, static.surface.setback) / 2
        lowest, required = self.lowest(case), case[i.REQ_FOS]
        decides = grade_factor(lowest / higher, required) > grade_factor(lowest, required)
        text = tr("the crest is taken as level, but rises at {angle:.0f}°: the true factor is lower")
        case.doubt(decides, text, angle=case[i.CREST_ANG])
        notes.remark((rise > 0) & ~decides, text, angle=case[i.CREST_ANG])
        road_load.doubt_unused_load(case, lowest / higher)
        self.grade_searches(case)
        if lines:
            x, z = kernel.trace(static.surface, case[i.HEIGHT][rows], case[i.FACE_ANGLE][rows])
            # With a bound of the search in play a surface can be kilometres long: its line would only hide the map.
            x[np.ptp(x, axis=1) > LONGEST_LINE * case[i.HEIGHT][rows]] = np.nan
            case.lines = [
                section_lines.on_map(case, rows, section_lines.toes(case, rows), (x.T, z.T), {"fos": static.fos})
            ]

    def working(self, case: Case, row: int, mode: str) -> Working:
        arguments, surface = self.critical(case, row, shaken=mode == "fos_ud_eq")
        return clay_working(case, row, arguments, surface)

    def derived_defaults(self, case: Case, rows: np.ndarray, values: Values) -> Iterator[tuple[Input, np.ndarray]]:
        yield FIRM_DEPTH, DEFAULT_FIRM_DEPTH * values[i.HEIGHT.name]

    def ground_ahead(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """A slide in clay can come up beyond its toe."""
        return np.where(np.isnan(results.numbers("fos_undr")), np.nan, usual)
