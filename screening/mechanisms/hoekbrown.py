"""Rotational failure through a fractured rock mass."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...i18n import N_, tr
from ...kernels import hoekbrown_search as kernel
from ...kernels.hoekbrown import evaluate, trace
from ...kernels.hoekbrown_envelope import rock_mass
from ..catalogue import inputs as i
from ..catalogue import spreads
from ..catalogue.classes import MODERATE
from ..catalogue.columns import Column, FormSection, Input
from ..catalogue.probability import probability_column
from ..catalogue.remedies import BK_GSI
from ..catalogue.results import CLASS_HELP, QUAKE, WET, Failure, Ground
from ..engine import section_lines, terrain_inputs
from ..engine.case import Case
from ..engine.parallel import in_slices, rows_of
from .base import Results
from .hoekbrown_working import rock_mass_working
from .remedies import Remedies
from .sampled_search import Lowest
from .samples import Factors, Samples
from .searched import Rotational, SampledCircles, weaker_of
from .working.terms import Working

# fmt: off
UCS = Input(
    "ucs", N_("Intact rock strength"), "MPa",
    N_("Uniaxial compressive strength of the intact rock. In MPa, unlike the other strengths."),
    high=500, above_low=True, strength=True, everyday=True,
    distribution=spreads.STRENGTH,
    synonyms=(
        "uniaxial compressive strength", "unconfined compressive strength", "sigma ci", "sigci", "σci", "单轴抗压强度",
        "饱和单轴抗压强度",
    ),
    lookalikes=("compressive strength", "strength", "qu", "rc", "抗压强度"),
)
GSI = Input(
    "gsi", N_("Geological strength index"), "", N_("From about 10 for crushed rock to 100 for intact rock."),
    low=1, high=100, strength=True, everyday=True,
    distribution=spreads.Distribution(0, 100, spreads.LESS_IS_WORSE),
    synonyms=("地质强度指标", "地质强度指数"), lookalikes=("rmr",),
)
MI = Input(
    "mi", N_("Hoek–Brown constant mi"), "", N_("Of the intact rock: about 4 for claystone, up to 32 for granite."),
    high=50, above_low=True, strength=True, everyday=True,
    distribution=spreads.STRENGTH,
    synonyms=("hb mi", "hoek brown mi"),
)
DISTURB = Input(
    "disturb", N_("Disturbance factor"), "", N_("0 for undisturbed rock, 0.7 for careful and 1 for poor blasting."),
    high=1, default=0, everyday=True,
    distribution=spreads.SHARE,
    synonyms=("disturbance", "d factor", "blast damage factor", "扰动系数", "扰动因子"),
    lookalikes=("d", "damage", "blast damage"),
)

RESULTS = (
    Column("fos_hb", N_("Rock mass factor"), "", N_("Of the critical circle through the toe or the face.")),
    Column("fos_hb_eq", N_("Rock mass factor"), "", N_("The same with kh."), qualifier=QUAKE),
    Column("fos_hb_wet", N_("Rock mass factor"), "", N_("With ru, without kh. Empty if ru is 0."), qualifier=WET),
    Column("hb_mb", N_("Hoek–Brown mb"), "", N_("Of the rock mass, from gsi, mi and disturb.")),
    Column("hb_s", N_("Hoek–Brown s"), "", N_("Of the rock mass, from gsi and disturb.")),
    Column("hb_a", N_("Hoek–Brown a"), "", N_("Of the rock mass, from gsi.")),
    Column("susc_hb", N_("Rock mass class"), "", CLASS_HELP, str),
)
# fmt: on

STRONG_ROCK = 250.0  # MPa: few rocks are stronger, but many soils are this strong in kPa

_SLICE = 512
# What the kernel takes.
ARGUMENTS = (UCS, GSI, MI, DISTURB, i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.UNIT_WT, i.KH)


class RockMassRemedies(Remedies):
    water = (i.RU,)
    strengths = {BK_GSI: GSI}  # noqa: RUF012


class HoekBrown(Rotational):
    name = "hoekbrown"
    label = N_("hoekbrown: fractured rock mass")
    title = N_("Hoek–Brown: fractured rock slopes")
    reference = N_("generalized Hoek–Brown strength on a toe circle, by a stress function or Bishop (1955)")
    help = (
        N_("Rotational failure through a closely fractured rock mass with generalized Hoek–Brown strength."),
        N_(
            "Use it where no single joint or bed controls the slope. The intact strength is in MPa. Give ru for a "
            "wet case besides the dry one and the earthquake."
        ),
    )
    lines_label = N_("Slip surfaces")
    lines_help = N_("The critical static slip surface of each slope, as a 3D line through its middle.")

    inputs = (*ARGUMENTS, i.RU, i.FACE_AZ, i.REQ_FOS)
    form = (FormSection(N_("Rock mass"), (UCS, GSI, MI, DISTURB)),)
    results = RESULTS
    class_column = "susc_hb"
    modes = {"fos_hb": "hoekbrown static", "fos_hb_eq": "hoekbrown eq", "fos_hb_wet": "hoekbrown wet"}  # noqa: RUF012
    failure = Failure(N_("Slides through the rock mass"), N_("a slide through the rock mass"))
    plausible_on = Ground.ROCK_FACE
    telling = (UCS, GSI, MI)
    needs = "ucs, gsi, mi"
    applies_when = N_("ucs, gsi and mi mean a fractured rock mass.")
    sampled = (UCS, MI, GSI, i.HEIGHT, i.UNIT_WT, i.FACE_ANGLE, i.CREST_ANG, DISTURB, i.KH, i.RU)
    probability = probability_column("pf_hb", N_("Probability, rock mass slide"))
    remedies = RockMassRemedies
    arguments, search, evaluate = ARGUMENTS, staticmethod(kernel.search), staticmethod(evaluate)
    estimate_margin = kernel.ESTIMATE_MARGIN

    def gather(self, case: Case) -> None:
        terrain_inputs.slope_geometry(case)
        text = tr("taken as undisturbed: give disturb if it was blasted")
        case.notes.remark(case.default(DISTURB), text)
        case.notes.remark(case.default(i.RU), tr("taken as dry"))
        case.defaults(i.UNIT_WT, i.KH, i.REQ_FOS)
        case.require(*ARGUMENTS)
        case.notes.fail(case[i.CREST_ANG] > case[i.FACE_ANGLE], tr("crest_ang is steeper than the face"))
        text = tr("ucs {ucs:g} MPa is exceptionally strong rock: check that it is not in kPa")
        case.notes.remark(case[UCS] > STRONG_ROCK, text, ucs=case[UCS])

    def estimate(self, case: Case) -> np.ndarray:
        rows = np.flatnonzero(case.ready)
        dry = case.spread(rows, kernel.estimate(**case.arguments(rows, *ARGUMENTS)))
        rows, arguments = _wet_slopes(case)
        return np.fmin(dry, case.spread(rows, kernel.estimate(**arguments)))

    def solve(self, case: Case, lines: bool) -> None:
        (rows, static, shaken), notes = self.search_ready(case, _SLICE), case.notes
        constants = rock_mass(*(case[spec][rows] for spec in (GSI, MI, DISTURB)))
        for name, values in zip(("fos_hb", "fos_hb_eq", "hb_mb", "hb_s", "hb_a"), (static.fos, shaken.fos, *constants)):
            case.results[name] = case.spread(rows, values)
        weakest = self._solve_wet(case, rows, static)

        invalid = case.spread(rows, static.status == kernel.INVALID_INPUT)
        notes.fail(invalid, tr("the slope or its strength is outside the method's range"))
        strained = (static.bishop_share > 0) | static.end_limited | shaken.end_limited
        notes.remark(case.spread(rows, strained), tr("steep face, on which this factor is less certain"))
        text = tr("a slide that reaches farther back may be weaker still")
        notes.remark(case.spread(rows, static.at_reach_limit | shaken.at_reach_limit | weakest.at_reach_limit), text)
        notes.remark(case.results["fos_hb_eq"] == 0, tr("the earthquake pulls a slab off the face"))
        self.grade_searches(case)
        if lines:
            x, z = trace(weakest.surface, case[i.HEIGHT][rows], case[i.FACE_ANGLE][rows], case[i.CREST_ANG][rows])
            case.lines = [
                section_lines.on_map(case, rows, section_lines.toes(case, rows), (x.T, z.T), {"fos": weakest.fos})
            ]

    def _solve_wet(self, case: Case, rows: np.ndarray, dry: kernel.HoekBrownResult) -> kernel.HoekBrownResult:
        """Set the wet factor. Returns the weaker of the dry and the wet circle of each of the `rows`."""
        own, arguments = _wet_slopes(case)
        wet = in_slices(
            lambda part: kernel.search(**rows_of(arguments, part)), len(own), _SLICE, case.survey.study.check
        )
        # Bishop's method can give more than the stress function, and water never helps.
        case.results["fos_hb_wet"] = case.spread(own, np.minimum(wet.fos, case.results["fos_hb"][own]))
        case.doubt(case.spread(own, np.isnan(wet.fos)), tr("the search did not converge in one scenario"))
        return weaker_of(rows, dry, own, wet)

    def working(self, case: Case, row: int, mode: str) -> Working:
        arguments, surface = self.critical(case, row, shaken=mode == "fos_hb_eq")
        if mode == "fos_hb_wet":
            arguments = {**arguments, i.RU.name: case[i.RU][[row]]}
            surface = kernel.search(**arguments).surface
        return rock_mass_working(case, row, arguments, surface)

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        factors = super().sample_factors(case, samples, scenarios).failure
        has_water = (samples.values[i.RU.name] > 0).any(axis=1)
        if "wet" in scenarios and has_water.any():
            wet = samples.take(has_water).held_at(kh=0.0)
            arguments = {spec.name: wet.values[spec.name] for spec in (*ARGUMENTS, i.RU)}
            sections = SampledCircles(case, arguments, kernel.search, evaluate)
            _, surfaces = sections.search(sections.feature, arguments[i.RU.name].argmax(axis=1))
            factors[has_water] = np.minimum(
                factors[has_water], Lowest(sections, surfaces).refine(wet.scores, wet.varied)
            )
        return Factors(factors)

    def ground_behind(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """A failing rock mass takes the ground behind a block too."""
        return np.where(results.grades(self.class_column) >= MODERATE, usual, np.nan)


def _wet_slopes(case: Case) -> tuple[np.ndarray, dict[str, Any]]:
    """The ready rows that have pore pressure, and what the kernel takes for them. A storm is not also an earthquake."""
    rows = np.flatnonzero(case.ready & (case[i.RU] > 0))
    return rows, {**case.arguments(rows, *ARGUMENTS, i.RU), i.KH.name: np.zeros(len(rows))}
