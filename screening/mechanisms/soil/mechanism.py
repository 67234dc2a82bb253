"""Drained failure of a cut or an embankment: on a circle, or as a shallow slip."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ....i18n import N_, tr
from ....kernels import soil as kernel
from ....kernels.circle_search import MODES, Critical
from ...catalogue import inputs as i
from ...catalogue.columns import FormSection, Input
from ...catalogue.probability import probability_column
from ...catalogue.results import WATER_UNCHECKED, Failure, Ground
from ...engine import section_lines, terrain_inputs
from ...engine.case import Case
from ...engine.parallel import in_slices, rows_of
from ..base import Mechanism, Results
from ..sampled_search import Sections
from ..samples import Factors, Samples, Values
from ..searched import SampledCircles, both_scenarios, searched_factors, weaker_of
from ..working.terms import Working
from . import columns as c
from . import road_load
from .ground import GroundShape, ground_shape, slope_under
from .remedies import SoilRemedies
from .working import circle_working, shallow_working

STEEP_CUT = 60.0  # degrees: a steeper face stands by cohesion, some of which a tension crack would take away
CLEARLY_WEAKER = 0.98  # a profile with a smaller share of its plane face's factor is worth a note

_SLICE = 256
_MODES = np.array([*MODES, None], object)
_SHALLOW = ("fos_skin", "fos_sk_eq")
_DRY = {i.RU.name: 0.0, c.WT_DEPTH.name: np.nan, c.SKIN_WET.name: 0.0}
_SHALLOW_SLIP = Failure(N_("The surface slips"), N_("a shallow slip"))


@dataclass(frozen=True)
class SolvedFaces:
    """The critical circles of some rows, with their faces as planes or else as the DEM's profiles."""

    rows: np.ndarray
    corners: np.ndarray
    static: Critical
    shaken: Critical


@dataclass(frozen=True)
class Solution:
    planes: SolvedFaces
    profiles: SolvedFaces
    ground: GroundShape


class Soil(Mechanism):
    name = "soil"
    label = N_("soil: cut or embankment")
    title = N_("Soil: cuts and embankments")
    reference = N_("Bishop (1955), simplified, for circles; the infinite slope for the shallow slip")
    help = (
        N_("Long-term, drained failure of a slope in one soil: on a circle (Bishop 1955), or as a shallow slip."),
        N_(
            "Give effective strengths and the soil's unit weight. Water decides most failures: give ru or wt_depth, "
            "and set skin_wet to 1 for prolonged rain. The earthquake acts together with the water and the road's load."
        ),
        N_("Where the DEM shows benches or a steeper part, each lift is searched as well as the whole face."),
    )
    lines_label = N_("Slip surfaces")
    lines_help = N_("The critical static slip surface of each slope, as a 3D line through its middle.")

    inputs = tuple(dict.fromkeys((*c.OF_CIRCLES, *c.OF_SHALLOW_SLIP, i.FACE_AZ, i.REQ_FOS)))
    reads = road_load.READS
    form = (
        FormSection(N_("Soil"), (c.SOIL_C, c.SOIL_PHI, c.WT_DEPTH, c.SKIN_DEPTH, c.SKIN_WET)),
        FormSection(N_("Load behind the crest"), (c.SURCHARGE, c.LOAD_FROM, c.LOAD_WID)),
    )
    results = c.RESULTS
    class_column = "susc_soil"
    modes = {  # noqa: RUF012
        "fos_soil": "soil static",
        "fos_so_eq": "soil eq",
        "fos_skin": "soil shallow static",
        "fos_sk_eq": "soil shallow eq",
    }
    failure = Failure(N_("The soil slides"), N_("a slide in the soil"))
    mode_failures = dict.fromkeys(_SHALLOW, _SHALLOW_SLIP)
    telling = (c.SOIL_C, c.SOIL_PHI)
    needs = "soil_c, soil_phi"
    applies_when = N_("soil_c and soil_phi mean a cut or an embankment in soil.")
    for_rock = False
    plausible_on = Ground.SOIL
    may_leave_out = (WATER_UNCHECKED,)
    plane_slope = True
    any_direction = True
    fails_on_hillsides = True
    searched = True
    sampled = (
        *(c.SOIL_C, c.SOIL_PHI, i.RU, c.WT_DEPTH, c.SKIN_WET, c.SKIN_DEPTH, i.HEIGHT, i.FACE_ANGLE, i.UNIT_WT),
        *(c.SURCHARGE, i.CREST_ANG, i.FIRM_DEPTH, i.WATER_WT, i.KH, c.LOAD_FROM, c.LOAD_WID),
    )
    probability = probability_column("pf_soil", N_("Probability, soil slide"))
    remedies = SoilRemedies

    def gather(self, case: Case) -> None:
        notes, faceless = case.notes, _faceless(case)
        terrain_inputs.slope_geometry(case, plane=~faceless)
        case.waive(i.HEIGHT, faceless)
        case.doubt(faceless, tr("the DEM shows no face, so only a shallow slip was tried: give height and face_angle"))
        road_load.place_road_load(case)

        case.left_out[WATER_UNCHECKED] = case.empty(i.RU) & case.empty(c.WT_DEPTH)
        notes.remark(case.left_out[WATER_UNCHECKED], tr("taken as dry"))
        as_rock = case.default(i.UNIT_WT)
        notes.remark(as_rock, tr("unit_wt is the default, which is a rock's"))
        if as_rock.any():
            text = tr("Soil has the default unit_wt of {weight}, which is a rock's. Most soils weigh 17 to 21 kN/m³.")
            case.survey.study.cautions.add(text.format(weight=i.UNIT_WT.fallback))
        case.defaults(i.RU, i.WATER_WT, c.SURCHARGE, c.LOAD_FROM, c.SKIN_DEPTH, c.SKIN_WET, i.KH, i.REQ_FOS)
        case.default(i.FIRM_DEPTH, i.DEFAULT_FIRM_DEPTH * case[i.HEIGHT])
        case.require(c.SOIL_C, c.SOIL_PHI, i.HEIGHT)
        notes.fail((case[c.SOIL_C] == 0) & (case[c.SOIL_PHI] == 0), tr("soil_c and soil_phi are both 0"))
        notes.fail(case[i.CREST_ANG] > case[i.FACE_ANGLE], tr("crest_ang is steeper than the face"))
        text = tr("steep face: a tension crack would lower the factor")
        notes.remark(case[i.FACE_ANGLE] > STEEP_CUT, text)

    def solve(self, case: Case, lines: bool) -> None:
        ground, has_face = ground_shape(case), case.ready & ~np.isnan(case[i.HEIGHT])
        planes, profiles = (_search(case, *each) for each in _planes_and_profiles(has_face, ground.corners))
        case.solution = Solution(planes, profiles, ground)

        static = weaker_of(planes.rows, planes.static, profiles.rows, profiles.static)
        shaken = weaker_of(planes.rows, planes.shaken, profiles.rows, profiles.shaken)
        rows, results = planes.rows, case.results
        results.update(fos_soil=case.spread(rows, static.fos), fos_so_eq=case.spread(rows, shaken.fos))
        ready = np.flatnonzero(case.ready)
        layer = {"slope": ground.slope[ready], **case.arguments(ready, *c.OF_SHALLOW_SLIP)}
        for name, kh in zip(_SHALLOW, (0.0, layer[i.KH.name])):
            results[name] = case.spread(ready, kernel.shallow_slip(**{**layer, i.KH.name: kh}).fos)
        shallow = results["fos_skin"] < np.nan_to_num(results["fos_soil"], nan=np.inf)
        results["so_mode"] = np.where(shallow, "shallow", case.spread(rows, _MODES[static.mode]))

        self._remark(case, static, shaken)
        case.doubt(has_face & np.isnan(results["fos_soil"] + results["fos_so_eq"]), tr("no circle fits this slope"))
        self.grade_slopes(case)
        if lines:
            toes = section_lines.toes(case, rows)
            case.lines = [section_lines.on_map(case, rows, toes, static.circle.trace(), {"fos": static.fos})]

    def estimate(self, case: Case) -> np.ndarray:
        """Of the circles with the earthquake. The shallow slip is the feature's own, whichever face is chosen."""
        has_face, corners = case.ready & ~np.isnan(case[i.HEIGHT]), ground_shape(case).corners
        lowest = np.full(case.size, np.nan)
        for rows, own in _planes_and_profiles(has_face, corners):
            arguments = {"corners": own, **case.arguments(rows, *c.OF_CIRCLES)}

            def factors(part: slice, arguments: Values = arguments) -> np.ndarray:
                return kernel.search(**rows_of(arguments, part)).fos

            lowest[rows] = np.fmin(lowest[rows], in_slices(factors, len(rows), _SLICE, case.survey.study.check, False))
        return lowest

    def _remark(self, case: Case, static: Critical, shaken: Critical) -> None:
        """Say what bounds or shapes the factors."""
        notes, results, planes = case.notes, case.results, case.solution.planes
        on_firm = static.circle.on_firm | shaken.circle.on_firm
        notes.remark(case.spread(planes.rows, on_firm), tr("firm_depth bounds the slip surface"))
        text = tr("a slide that reaches farther back may be weaker still")
        notes.remark(case.spread(planes.rows, static.at_limit | shaken.at_limit), text)
        as_plane = case.spread(planes.rows, planes.static.fos)
        text = tr("a lift or a steeper part is weaker than the face as a plane ({plane:.2f})")
        notes.remark(results["fos_soil"] < CLEARLY_WEAKER * as_plane, text, plane=as_plane)
        slope = case.solution.ground.slope
        differs = (
            (results["so_mode"] == "shallow") & ~(abs(slope - case[i.FACE_ANGLE]) < 1) & (slope < kernel.STEEPEST_SKIN)
        )
        notes.remark(differs, tr("the shallow slip is on the steepest ground here, at {slope:.0f}°"), slope=slope)

    def working(self, case: Case, row: int, mode: str) -> Working:
        return (shallow_working if mode in _SHALLOW else circle_working)(case, row, mode)

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        solution, lowest = case.solution, np.full(samples.values[i.KH.name].shape, np.inf)
        for faces in (solution.planes, solution.profiles):
            own = np.isin(samples.rows, faces.rows)
            if own.any():
                found = searched_factors(case, samples.take(own), scenarios, partial(_sampled_faces, faces), **_DRY)
                lowest[own] = np.minimum(lowest[own], found)

        samples = samples if "eq" in scenarios else samples.held_at(kh=0.0)
        values = (samples.held_at(**_DRY) if tuple(scenarios) == ("dry",) else samples).values
        # The ground under a feature steepens with its face.
        steeper = np.nan_to_num(values[i.FACE_ANGLE.name] - case[i.FACE_ANGLE][samples.rows, None])
        slope = np.maximum(solution.ground.slope[samples.rows, None] + steeper, 0)
        layer = kernel.shallow_slip(slope=slope, **{spec.name: values[spec.name] for spec in c.OF_SHALLOW_SLIP})
        return Factors(np.minimum(lowest, np.fmin(layer.fos, np.inf)))

    def derived_defaults(self, case: Case, rows: np.ndarray, values: Values) -> Iterator[tuple[Input, np.ndarray]]:
        yield i.FIRM_DEPTH, i.DEFAULT_FIRM_DEPTH * values[i.HEIGHT.name]

    def ground_ahead(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """A slide in soil can come up beyond its toe, and spreads from there."""
        return np.where(np.isnan(results.numbers("fos_soil")), np.nan, usual)


def _faceless(case: Case) -> np.ndarray:
    """The features that lie on the DEM, but on no face. An even hillside has none, and can still slip."""
    rows = case.empty(i.HEIGHT) & case.empty(i.FACE_ANGLE)
    if case.survey.sites is None or not rows.any():
        return np.zeros(case.size, bool)
    return slope_under(case, rows & np.isnan(case.faces(rows).height)) > 0


def _planes_and_profiles(wanted: np.ndarray, corners: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The rows and corners of what is searched: every face as a plane, and then those that are not one as they are."""
    count = np.where(wanted, (corners[:, :, 0] < 1).sum(axis=1), 0)
    yield np.flatnonzero(wanted), corners[wanted, :0]
    yield np.flatnonzero(count), corners[count > 0, : count.max(initial=0)]


def _search(case: Case, rows: np.ndarray, corners: np.ndarray) -> SolvedFaces:
    arguments = {"corners": corners, **case.arguments(rows, *c.OF_CIRCLES)}
    found = both_scenarios(kernel.search, arguments, _SLICE, case.survey.study.check, together=False)
    return SolvedFaces(rows, corners, *found)


def _sampled_faces(
    faces: SolvedFaces, case: Case, rows: np.ndarray, values: Values, shaken: bool
) -> tuple[Sections, Any]:
    own = np.searchsorted(faces.rows, rows)
    tables = {spec.name: values[spec.name] for spec in c.OF_CIRCLES}
    corners = faces.corners[own, None]
    tables["corners"] = np.broadcast_to(corners, (*tables[i.KH.name].shape, *corners.shape[2:]))
    sections = SampledCircles(case, tables, kernel.search, lambda *given, **more: kernel.evaluate(*given, **more).fos)
    return sections, rows_of((faces.shaken if shaken else faces.static).surface, own)
