"""Sliding on bedding in front of a vertical fissure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...i18n import N_, tr
from ...kernels import fissure as kernel
from ...kernels.kinematics import can_topple
from ...kernels.orientation import apparent_dip
from ...kernels.slab_support import SlidingBodies
from ...terrain.geometry.frames import turn
from ...terrain.geometry.shapes import POLYGON
from ..catalogue import inputs as i
from ..catalogue import spreads
from ..catalogue.classes import LOW, MODERATE
from ..catalogue.columns import Column, FormSection, Input
from ..catalogue.inputs import WATER_WT
from ..catalogue.kinematics import TOPPLING_LIMIT
from ..catalogue.probability import probability_column
from ..catalogue.remedies import BK_C, BK_PHI
from ..catalogue.results import CLASS_HELP, DRY, QUAKE, WET, Failure, Ground
from ..engine import section_lines, terrain_inputs
from ..engine.case import Case
from ..engine.parallel import rows_of
from ..engine.record.entries import Source, key_of
from ..engine.record.memory import ON_DEM
from ..engine.study import Study
from ..engine.survey import Survey
from .base import Mechanism, Results
from .fissure_working import fissure_working
from .remedies import Remedies
from .samples import Factors, Samples, Values
from .support import SlabSupport
from .working.terms import Working

# fmt: off
WATER = Input(
    "water", N_("Water model"), "",
    N_("blocked: no outflow at the toe. drained: uplift falls to zero at the toe. crack: water in the fissure only. "
       "dry: no water."),
    str, choices=kernel.WATER_MODELS, default="drained", everyday=True,
    choice_labels=(
        N_("blocked: no outflow at the toe"),
        N_("drained: water leaves at the toe"),
        N_("crack: water in the fissure only"),
        N_("dry: no water"),
    ),
)
CRACK_FILL = Input(
    "crack_fill", N_("Water in the fissure"), "", N_("As a share of the fissure's depth."), high=1, default=1,
    distribution=spreads.SHARE,
)
CRACK_X = Input(
    "crack_x", N_("Mapped fissure"), "m", N_("Its horizontal distance behind the crest edge."),
    high=30_000, otherwise=N_("searched"), everyday=True,
    distribution=spreads.POSITIVE,
    synonyms=("crack distance", "fissure distance", "tension crack distance", "裂隙距离", "裂缝距离"),
    lookalikes=("crack", "fissure", "tension crack"),
)
CRACK_MIN = Input(
    "crack_min", N_("Nearest fissure searched"), "m",
    N_("Behind the crest edge. Close to the edge a full fissure would push over any sliver of rock."),
    high=30_000, otherwise=N_("half the height, or less on steep bedding"),
)
CRACK_MAX = Input(
    "crack_max", N_("Farthest fissure searched"), "m", N_("Behind the crest edge."),
    high=30_000, above_low=True, otherwise=N_("ten times the height"),
)

RESULTS = (
    Column("fos_fiss", N_("Bedding slide factor"), "", N_("The lowest over the fissure's range, with its water.")),
    Column("fos_fi_dry", N_("Bedding slide factor"), "", N_("The same without water."), qualifier=DRY),
    Column("fos_fi_eq", N_("Bedding slide factor"), "", N_("Without water, with kh."), qualifier=QUAKE),
    Column("susc_fiss", N_("Bedding slide class"), "", CLASS_HELP, str),
    Column("fis_x", N_("Critical fissure"), "m", N_("Behind the crest edge, where the residual force is largest.")),
    Column("fis_force", N_("Largest residual force"), "kN/m", N_("What support must add for the required factor.")),
    Column("fis_fos", N_("Factor at the critical fissure"), "", N_("Never below the lowest factor.")),
    Column("fis_press", N_("Active rock pressure"), "kN/m", N_("The horizontal thrust at the critical fissure.")),
)
# fmt: on

FARTHEST = 10.0  # slope heights behind the crest: where the search for the fissure ends by default
OBLIQUE = 30.0  # degrees between dip direction and face beyond which sliding needs a side release
SAME_PLANE = 5.0  # degrees: neither a face nor a dip is known more closely, so they may be one plane

_TOPPLING_LIMIT = float(TOPPLING_LIMIT.default or 0)


class FissureRemedies(Remedies):
    water, also_drained, on_the_ground = (CRACK_FILL,), (WATER,), (CRACK_X,)
    strengths = {BK_C: i.COHESION, BK_PHI: i.FRICTION}  # noqa: RUF012
    doubts_fail = False  # they are of other failures, or of the inputs

    def support(self, rows: np.ndarray) -> SlabSupport:
        some = np.flatnonzero(rows)
        bodies = _sliding_bodies(self.case.arguments(some, *Fissure.inputs))
        return SlabSupport(bodies._replace(slope=some[bodies.slope]), len(rows))

    def is_wet(self) -> np.ndarray:
        return (self.case[WATER] == kernel.BLOCKED) | (super().is_wet() & (self.case[WATER] != kernel.DRY))

    def drain(self, trial: Case, share: np.ndarray) -> None:
        """An outlet is the first thing that drains provide. Without one, an empty fissure still leaves uplift."""
        super().drain(trial, share)
        trial[WATER][trial[WATER] == kernel.BLOCKED] = kernel.DRAINED

    def dry_out(self, trial: Case, rows: np.ndarray) -> None:
        trial[WATER][rows] = kernel.DRY


class Fissure(Mechanism):
    name = "fissure"
    label = N_("fissure: sliding on bedding")
    title = N_("Fissure: sliding on bedding")
    reference = N_("Ren et al. (2026), PLoS One 21(2): e0342903, extended to an inclined face and an earthquake")
    help = (
        N_("Sliding on bedding that dips out of a face, in front of a vertical fissure that may hold water."),
        N_(
            "The fissure is searched for unless you have mapped it. The class follows the lowest factor: wet, dry or "
            "dry with an earthquake. The largest residual force says how much support is needed (Ren et al. 2026)."
        ),
    )
    lines_label = N_("Critical fissures")
    lines_help = N_("A line on the ground behind each crest, where the residual force is largest: look there first.")

    inputs = (
        *(i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.FACE_AZ, i.DIP, i.DIP_DIR, i.UNIT_WT, i.COHESION, i.FRICTION),
        *(WATER, CRACK_FILL, CRACK_X, CRACK_MIN, CRACK_MAX, WATER_WT, i.KH, i.REQ_FOS),
    )
    form = (FormSection(N_("Fissure"), (WATER, CRACK_FILL, CRACK_X, CRACK_MIN, CRACK_MAX)),)
    results = RESULTS
    line_columns = tuple(column for column in RESULTS if column.name in ("fis_x", "fis_force"))
    class_column = "susc_fiss"
    modes = {"fos_fi_dry": "fissure dry", "fos_fiss": "fissure wet", "fos_fi_eq": "fissure eq"}  # noqa: RUF012
    failure = Failure(N_("Slides on bedding"), N_("sliding on bedding"))
    mode_failures = {"fos_fiss": replace(failure, scenario=WET)}  # noqa: RUF012
    plausible_on = Ground.ROCK_FACE
    telling = (i.DIP, i.DIP_DIR, CRACK_X)
    needs = "dip, dip_dir"
    applies_when = N_("A dip, or a polygon on a DEM, means sliding on bedding.")
    sampled = (
        *(i.COHESION, i.FRICTION, i.HEIGHT, WATER_WT, CRACK_X, i.UNIT_WT, i.DIP, i.FACE_ANGLE, i.CREST_ANG),
        *(i.DIP_DIR, i.FACE_AZ, CRACK_FILL, i.KH),
    )
    probability = probability_column("pf_fiss", N_("Probability, bedding slide"))
    remedies = FissureRemedies
    plane_slope = True

    def offered(self, study: Study) -> bool:
        on_dem = study.terrain is not None or key_of(self.name, ON_DEM) in study.remembered
        return super().offered(study) or study.has_attitudes or on_dem

    def applies(self, survey: Survey) -> np.ndarray:
        rows = super().applies(survey)
        if survey.study.terrain is not None:
            rows = rows | (survey.kind == POLYGON)
        if survey.memory.keys:
            rows = rows | (survey.lacks(Source.DEM) & survey.memory.has(key_of(self.name, ON_DEM)))
        return rows if survey.attitudes is None else rows | (survey.attitudes.count > 0)

    def why_skipped(self, survey: Survey) -> str:
        return "" if survey.attitudes is None else tr("fissure not run: no attitude within the search distance")

    def gather(self, case: Case) -> None:
        terrain_inputs.base_attitude(case, fit_top=True)
        terrain_inputs.slope_geometry(case, azimuth=case[i.DIP] != 0)
        case.defaults(i.UNIT_WT, i.COHESION, i.FRICTION, WATER, CRACK_FILL, WATER_WT, i.KH, i.REQ_FOS)
        for spec in (CRACK_MIN, CRACK_MAX):  # left empty, since their defaults differ by section and by sample
            case.survey.count(spec, tr("default: {value}").format(value=spec.fallback), case.empty(spec))
        case.waive(i.FACE_AZ, case[i.DIP] == 0)
        case.require(*(spec for spec in self.inputs if spec not in (CRACK_X, CRACK_MIN, CRACK_MAX)))

        bedding = apparent_dip(case[i.DIP], case[i.DIP_DIR], case[i.FACE_AZ])
        on_face = case.measured[i.DIP.name] & (bedding > case[i.FACE_ANGLE] - SAME_PLANE)
        case.notes.fail(on_face, tr("the plane fitted to the outline is the face itself, not bedding: give dip"))

    def solve(self, case: Case, lines: bool) -> None:
        rows, notes = np.flatnonzero(case.ready), case.notes
        found = _analyse(case.arguments(rows, *self.inputs))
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

        _note_failures(case, status)
        slides = status == kernel.OK
        notes.remark(case.spread(rows, found.lift_off), tr("lift-off: water leaves the base no friction"))
        text = tr("the bedding comes out in front of crack_min, so no fissure was tried: lower crack_min")
        notes.remark(case.spread(rows, found.shortened), text)
        obliquity = 90 - np.abs(90 - np.abs(turn(case[i.FACE_AZ], case[i.DIP_DIR])))
        text = tr("bedding oblique to the face by {angle:.0f}°: apparent dip used")
        notes.remark(slides & (obliquity > OBLIQUE) & (case[i.DIP] > 0), text, angle=np.rint(obliquity))
        notes.remark(slides & ((case[WATER] == kernel.DRY) | (case[CRACK_FILL] == 0)), tr("taken as dry"))

        _doubt_other_failures(case)
        self._doubt_default_cohesion(case, slides)
        self.grade_slopes(case)
        notes.cause(status == kernel.INTO_SLOPE, LOW, tr("cannot slide: the bedding dips into the slope"))
        text = tr("cannot slide: the bedding is steeper than the face")
        notes.cause((status == kernel.NO_DAYLIGHT) & (case.grades == LOW), LOW, text)
        if lines:
            self._draw(case, np.flatnonzero(slides & ~np.isnan(self.lowest(case))))

    def _doubt_default_cohesion(self, case: Case, slides: np.ndarray) -> None:
        """The default is that of one site's blocks, and alone holds up nearly every low cut."""
        assumed = slides & ~case.survey.given(i.COHESION) & ~case.survey.is_block
        rows = np.flatnonzero(assumed & ~(self.lowest(case) < 1))
        found = _analyse({**case.arguments(rows, *self.inputs), i.COHESION.name: np.zeros(len(rows))})
        fails = case.spread(rows, np.fmin(found.fos, found.fos_eq) < 1)
        case.doubt(fails, tr("it stands only by another site's cohesion: give cohesion"))

    def working(self, case: Case, row: int, mode: str) -> Working:
        values = case.arguments(np.array([row]), *self.inputs)
        square = _square_section(values)
        oblique, along, _ = _oblique_sections(values, square, kernel.analyse(**_with_range(square)).status)
        return fissure_working(case, row, mode, [_with_range(own) for own in (square, along)[: 1 + len(oblique)]])

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        found = _analyse(samples.flat())
        factors = {"dry": found.fos_dry, "wet": found.fos, "eq": found.fos_eq}
        computed = ~np.isin(found.status, kernel.NOT_COMPUTED)
        return Factors(samples.lowest([factors[scenario] for scenario in scenarios], computed))

    def ground_behind(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """Failing beds take all the ground up to the fissure."""
        behind = results.numbers("fis_x")
        return np.where((results.grades(self.class_column) >= MODERATE) & (behind <= CRACK_X.high), behind, np.nan)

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


def _analyse(values: Values) -> kernel.FissureResult:
    """From the mechanism's inputs: the section square to the face, or that along the dip wherever it is worse."""
    square = _square_section(values)
    found = kernel.analyse(**_with_range(square))
    rows, section, foreshortening = _oblique_sections(values, square, found.status)
    if rows.size:
        along = kernel.analyse(**_with_range(section))
        _keep_worse(found, rows, replace(along, x=along.x * foreshortening))
    return found


def _sliding_bodies(values: Values) -> SlidingBodies:
    """Of the same sections, in each scenario, the block that lacks most."""
    square, bodies = _square_section(values), []
    oblique, along, _ = _oblique_sections(values, square, kernel.analyse(**_with_range(square)).status)
    for rows, section, direction in (
        (np.arange(len(square[i.KH.name])), _with_range(square), values[i.FACE_AZ.name]),
        (oblique, _with_range(along), values[i.DIP_DIR.name][oblique]),
    ):
        found, target = kernel.analyse(**section), section[i.REQ_FOS.name]
        shared = rows, section["bedding_dip"], direction, np.tan(np.radians(section[i.FRICTION.name])), target
        at_rest, dry = {i.KH.name: 0.0}, {WATER.name: kernel.DRY}
        for fos, scenario in ((found.fos, at_rest), (found.fos_dry, at_rest | dry), (found.fos_eq, dry)):
            deficit = kernel.largest_deficit(**{**section, **scenario})
            bodies.append([column[~np.isnan(deficit)] for column in (*shared, deficit, fos < target)])
    return SlidingBodies(*map(np.concatenate, zip(*bodies)))


def _square_section(values: Values) -> Values:
    """The kernel's arguments for the section square to the face."""
    square = dict(values)
    dip, dip_dir, azimuth = (np.nan_to_num(square.pop(spec.name)) for spec in (i.DIP, i.DIP_DIR, i.FACE_AZ))
    square.update(water_weight=square.pop(WATER_WT.name), bedding_dip=apparent_dip(dip, dip_dir, azimuth))
    return square


def _oblique_sections(values: Values, square: Values, status: np.ndarray) -> tuple[np.ndarray, Values, np.ndarray]:
    """The rows that can also slide along their dip, those sections, and the cosine of their turn."""
    dip, dip_dir, azimuth = (np.nan_to_num(values[spec.name]) for spec in (i.DIP, i.DIP_DIR, i.FACE_AZ))
    obliquity = np.abs(turn(azimuth, dip_dir))
    rows = np.flatnonzero((status == kernel.OK) & (dip > 0) & (obliquity > 0) & (obliquity <= OBLIQUE))
    foreshortening = np.cos(np.radians(obliquity[rows]))
    return rows, _along_dip(rows_of(square, rows), dip[rows], foreshortening), foreshortening


def _with_range(section: Values) -> Values:
    """With the default range of the fissure, where none is given. A default end gives way to a given other end."""
    shape = {name: section[name] for name in ("height", "face_angle", "crest_ang", "bedding_dip")}
    nearest, farthest = section[CRACK_MIN.name], section[CRACK_MAX.name]
    nearest = np.where(np.isnan(nearest), np.fmin(kernel.nearest_fissure(**shape), farthest), nearest)
    farthest = np.where(np.isnan(farthest), np.fmax(FARTHEST * shape["height"], nearest), farthest)
    return {**section, CRACK_MIN.name: nearest, CRACK_MAX.name: farthest}


def _along_dip(square: Values, dip: np.ndarray, foreshortening: np.ndarray) -> Values:
    """The section turned into the dip direction, in which the ground is gentler and a fissure farther back."""
    section = {**square, "bedding_dip": dip, CRACK_X.name: np.full(len(dip), np.nan)}
    for name in (i.FACE_ANGLE.name, i.CREST_ANG.name):
        section[name] = np.degrees(np.arctan(np.tan(np.radians(square[name])) * foreshortening))
    mapped = square[CRACK_X.name]
    for name in (CRACK_MIN.name, CRACK_MAX.name):  # as a range, a mapped fissure stops at this section's outcrop
        section[name] = np.where(np.isnan(mapped), square[name], mapped) / foreshortening
    return section


def _keep_worse(found: kernel.FissureResult, rows: np.ndarray, other: kernel.FissureResult) -> None:
    """Put into some rows of `found` the lower factors of another section, and its fissure if that needs more force."""
    found.lift_off[rows] |= other.lift_off & (other.fos < found.fos[rows])
    for name in ("fos", "fos_dry", "fos_eq"):
        getattr(found, name)[rows] = np.fmin(getattr(found, name)[rows], getattr(other, name))
    heavier = other.force > np.maximum(found.force[rows], 0)
    for name in ("x", "force", "fos_at_force", "pressure"):
        getattr(found, name)[rows[heavier]] = getattr(other, name)[heavier]


def _note_failures(case: Case, status: np.ndarray) -> None:
    notes = case.notes
    notes.fail(status == kernel.BAD_INPUT, tr("these values describe no slope"))
    notes.fail(status == kernel.EMPTY_RANGE, tr("crack_min is greater than crack_max"))
    notes.fail(status == kernel.STEEP_CREST, tr("crest_ang is as steep as the face"))
    notes.fail(status == kernel.BEYOND_OUTCROP, tr("crack_x lies behind the line where the bedding comes out"))
    text = tr("the bedding is steeper than the face as the DEM shows it, but the true face may be steeper still")
    notes.fail((status == kernel.NO_DAYLIGHT) & case.unresolved, text)


def _doubt_other_failures(case: Case) -> None:
    """Beds that cannot slide as this mechanism has them slide may still come down."""
    dip, dip_dir, azimuth, face = (case[spec] for spec in (i.DIP, i.DIP_DIR, i.FACE_AZ, i.FACE_ANGLE))
    bedding = apparent_dip(dip, dip_dir, azimuth)
    steeper = np.round(np.where(dip == 90, np.abs(bedding), bedding) - face, 6)  # a vertical bed dips both ways
    text = tr("the bedding is about as steep as the face, so a slab can slide or buckle: inspect it")
    case.doubt((dip > 0) & (steeper > -SAME_PLANE) & (steeper <= SAME_PLANE), text)
    topples = can_topple(
        dip=dip, dip_dir=dip_dir, friction=case[i.FRICTION], slope=face, aspect=azimuth, limit=_TOPPLING_LIMIT
    )
    text = tr("the beds dip steeply into the slope and can topple: give friction, and run joints too")
    # That mechanism takes the bedding as a set only with values that were given.
    checked = case.survey.checked_for.get("joints", False) & case.survey.given(i.FRICTION) & ~case.measured[i.DIP.name]
    case.doubt(topples & ~checked, text)
