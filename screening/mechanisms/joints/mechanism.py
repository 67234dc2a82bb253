"""The declaration of the joints, and their way from inputs to a class."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from ....i18n import N_, tr
from ....kernels import joints as kernel
from ....kernels.joint_bodies import Sets, take
from ....kernels.orientation import apparent_dip
from ....terrain.geometry.frames import turn
from ...catalogue import inputs as i
from ...catalogue.classes import HIGH, LOW, MODERATE, grade_factor
from ...catalogue.columns import FormSection, Input
from ...catalogue.probability import probability_column
from ...catalogue.results import QUAKE, WET, Failure, Ground
from ...catalogue.spreads import distribution_of, spread_of
from ...engine import terrain_inputs
from ...engine.case import Case
from ...engine.record.entries import key_of
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.errors import InputError
from ..base import Mechanism, Results, SupportingTable
from ..fissure import CRACK_X, SAME_PLANE, WATER_WT
from ..samples import Factors, Samples
from ..undrained import SLIDE_WID
from ..working.terms import Working
from . import columns as c
from . import outlines, remembered
from .feature_sets import FIELDS, gather_sets, kernel_arguments, slopes_of, with_bedding
from .remedies import JointRemedies
from .table import NO_SETS, JointSets, read_joint_sets
from .working import joints_net, joints_working

JOINT_SETS = SupportingTable(
    "joint_sets",
    N_("Joint sets or readings"),
    N_(
        "A table with dip and either dip_dir or strike. Up to eight rows are one set each; more are compass readings, "
        "and are grouped into sets. Optional columns: jt_set to name the sets yourself, jt_domain, and each set's "
        "jt_phi, jt_c, jt_tens, jt_space, jt_persist and jt_scatter."
    ),
    read_joint_sets,
)

_REMEMBERED = key_of("joints", remembered.SETS)
_BEDDING = (i.DIP, i.DIP_DIR, i.FRICTION, i.COHESION)
_LIMITS = (c.LATERAL_LIMIT, c.TOPPLING_LIMIT)
_SHAPE = (i.HEIGHT, i.FACE_ANGLE, i.CREST_ANG, i.FACE_AZ)
_SAMPLED_BY_SET = (c.JT_PHI, c.JT_C, c.JT_SPACE, c.JT_PERSIST, c.JT_TENS)
_SCENARIOS = {"wet": kernel.WET, "dry": kernel.DRY, "eq": kernel.QUAKE}
_MODES = np.array([*kernel.MODES, None], object)
_WEDGE_SLIDES = Failure(N_("A wedge slides out"), N_("sliding of a wedge"))
_FAILURES = {
    "wedge": _WEDGE_SLIDES,
    "wedge-one": _WEDGE_SLIDES,
    "lift-off": Failure(N_("A wedge lifts off its joints"), N_("a wedge lifting off")),
    "plane": Failure(N_("A slab slides on a joint"), N_("sliding of a slab")),
    "block": Failure(N_("Columns topple"), N_("toppling of columns")),
    "flexural": Failure(N_("Layers bend and topple"), N_("toppling of layers")),
}


class Joints(Mechanism):
    name = "joints"
    label = N_("joints: wedges, slabs and toppling")
    title = N_("Joints: wedges, slabs and toppling")
    reference = N_("Hoek and Bray (1981) and Wyllie and Mah (2004); Goodman and Bray (1976) for toppling")
    help = (
        N_("Wedges between two joints, slabs on one, and toppling layers, from joint sets or compass readings."),
        N_(
            "Every set is taken to pass through the toe. Give the joints' friction angle in the table or here. The "
            "log lists the sets that were found: check them. The class follows the lowest factor: wet, dry or dry "
            "with an earthquake."
        ),
        N_(
            "A feature's own bedding is one more set if it has dip, dip_dir and friction; its defaults are not used. "
            "A wedge ends at crack_x, else twice the height behind the crest, and is no wider than slide_wid, else "
            "ten times the height."
        ),
    )
    lines_label = N_("Wedges, slabs and toppling layers")
    lines_help = N_("The body with the lowest factor on each slope, as a 3D line: a wedge's edges, or else its base.")

    own_fallbacks: ClassVar[dict[Input, str]] = {
        **dict.fromkeys((i.DIP, i.DIP_DIR), N_("from attitudes, else the bedding is not a set")),
        i.FRICTION: N_("the bedding is not a set"),
        i.COHESION: N_("no cohesion"),
    }
    off_form = (*_BEDDING, CRACK_X, SLIDE_WID, WATER_WT, *_LIMITS)
    inputs = (*c.OF_A_SET, c.JT_DOMAIN, c.JT_FILL, *_SHAPE, i.UNIT_WT, i.KH, i.REQ_FOS, *off_form)
    tables = (JOINT_SETS,)
    form = (FormSection(N_("Joints"), (c.JT_DOMAIN, c.JT_FILL, *c.OF_A_SET)),)
    results = c.RESULTS
    line_columns = (c.JT_MODE, c.JT_SETS)
    class_column = "susc_joint"
    modes = {  # noqa: RUF012
        "fos_jplane": "joints plane",
        "fos_jwedge": "joints wedge",
        "fos_jtopp": "joints toppling",
        "fos_jt_dry": "joints dry",
        "fos_jt_eq": "joints eq",
    }
    failure = Failure(N_("Fails along joints"), N_("failure along joints"))
    mode_details = (c.JT_MODE.name,)
    # No `volume_column`: neighbouring sections share one wedge, and those that hold best are the largest.
    telling = c.OF_A_SET
    needs = "JOINT_SETS, jt_phi"
    applies_when = N_("A table of joint sets means wedges, slabs and toppling in every rock slope.")
    plausible_on = Ground.ROCK_FACE
    plane_slope = True
    record_pieces = 2  # for eight sets
    sampled = (
        *(*_SAMPLED_BY_SET, c.JT_FILL, *_SHAPE, i.UNIT_WT, i.KH),
        *(*_BEDDING, CRACK_X, SLIDE_WID, WATER_WT),
    )
    probability = probability_column("pf_joint", N_("Probability, failure along joints"))
    remedies = JointRemedies

    def offered(self, study: Study) -> bool:
        return super().offered(study) or JOINT_SETS.name in study.tables or _REMEMBERED in study.remembered

    def applies(self, survey: Survey) -> np.ndarray:
        return super().applies(survey) | (JOINT_SETS.name in survey.study.tables) | survey.memory.has(_REMEMBERED)

    def check(self, study: Study) -> None:
        has_sets = JOINT_SETS.name in study.tables or _REMEMBERED in study.remembered
        if not (has_sets or study.offers(i.DIP) or study.has_attitudes):
            raise InputError(tr("Give JOINT_SETS: a table of joint sets or of compass readings."))

    def gather(self, case: Case) -> None:
        terrain_inputs.slope_geometry(case, azimuth=True)
        case.defaults(i.UNIT_WT, c.JT_FILL, WATER_WT, i.KH, i.REQ_FOS, *_LIMITS)
        case.require(*_SHAPE)
        case.notes.fail(case[i.CREST_ANG] >= case[i.FACE_ANGLE], tr("crest_ang is as steep as the face"))
        case.solution = gather_sets(case, _table(case.survey.study))

    def solve(self, case: Case, lines: bool) -> None:
        rows, check = np.flatnonzero(case.ready), case.survey.study.check
        slopes, sets = kernel_arguments(case, rows)
        weakest = kernel.analyse(slopes, sets, check)
        for name, values in (
            ("fos_jwedge", weakest.wedge),
            ("fos_jplane", weakest.plane),
            ("fos_jtopp", weakest.toppling),
            ("fos_jt_dry", weakest.lowest[kernel.DRY]),
            ("fos_jt_eq", weakest.lowest[kernel.QUAKE]),
            ("jt_mode", _MODES[weakest.mode]),
            ("jt_sets", _set_names(case.solution.names[:, rows], weakest.sets)),
            ("jt_volume", weakest.volume),
        ):
            case.results[name] = case.spread(rows, values)
        self._doubt_narrow_faces(case)
        _doubt_sets_along_the_face(case)
        self.grade_slopes(case)
        self._add_scatter(case)
        self._note_assumptions(case, case.spread(rows, sets.spacing[weakest.sets[0], np.arange(len(rows))]))
        if lines:
            case.lines = outlines.draw(case, rows, slopes, sets, weakest)

    def solved_factor(self, case: Case) -> np.ndarray:
        """Without the scatter, which takes most of the time and changes no factor."""
        rows = np.flatnonzero(case.ready)
        weakest = kernel.analyse(*kernel_arguments(case, rows), case.survey.study.check)
        return case.spread(rows, np.fmin.reduce(weakest.lowest))

    def _doubt_narrow_faces(self, case: Case) -> None:
        """Joints come out of a face only if it is steep enough. Try a vertical one where the DEM cannot tell."""
        now = grade_factor(self.lowest(case), case[i.REQ_FOS])
        rows = np.flatnonzero(case.ready & case.unresolved & (now != HIGH))
        slopes, sets = kernel_arguments(case, rows)
        lowest = np.fmin.reduce(kernel.analyse(slopes._replace(face_angle=np.full(len(rows), 90.0)), sets).lowest)
        worse = case.spread(rows, grade_factor(lowest, case[i.REQ_FOS][rows]) > now[rows])
        case.doubt(worse, tr("a steeper face than the DEM can show would be weaker: give face_angle"))

    def _add_scatter(self, case: Case) -> None:
        rows = np.flatnonzero(case.ready & self.has_own_spread(case))
        slopes, sets = kernel_arguments(case, rows)
        formed, fails, leaning = (
            case.spread(rows, own) for own in kernel.shares(slopes, sets, case.survey.study.check)
        )
        case.results.update(jt_formed=formed, jt_fails=fails)
        text = tr("{share:.0%} of the scattered joints form a wedge or slab that slides")
        case.at_least((fails >= c.OFTEN) & (case.grades != HIGH), MODERATE, text, share=fails)
        text = tr("{share:.0%} of the scattered joints lean enough to topple, which the class does not count")
        case.notes.remark((leaning >= c.OFTEN) & np.isnan(case.results["fos_jtopp"]), text, share=leaning)

    def _note_assumptions(self, case: Case, spacing: np.ndarray) -> None:
        """`spacing` is that of the governing set."""
        notes, results, sets = case.notes, case.results, case.solution.sets
        text = tr("the mean planes free no wedge, slab or toppling layer")
        notes.cause(np.isnan(self.lowest(case)), LOW, text)
        notes.remark(~np.isnan(results["fos_jtopp"]), tr("toppling is taken as dry and without cohesion"))
        thin = (
            ((results["jt_mode"] == "block") | (results["jt_mode"] == "flexural"))
            & (case.grades != LOW)
            & (spacing == 0)
        )
        notes.remark(
            thin, tr("the layers are taken as very thin, and such topple even on gentle slopes: give jt_space")
        )
        slides = ~np.isnan(np.fmin(results["fos_jwedge"], results["fos_jplane"]))
        bare = ~((sets.cohesion > 0) & ~np.isnan(sets.dip)).any(axis=0)
        notes.remark(slides & bare & case.empty(c.JT_C), tr("joints without cohesion"))
        notes.remark(results["fos_jplane"] == 0, tr("lift-off: water leaves the base no friction"))

    def ways_of_failing(
        self, mode: str, results: Mapping[str, np.ndarray], rows: np.ndarray
    ) -> Iterator[tuple[Failure, np.ndarray]]:
        types = results.get(c.JT_MODE.name, np.full(len(rows), None, object))
        wet = results[mode] < np.nan_to_num(results.get("fos_jt_dry", results[mode]), nan=np.inf)
        scenarios = {QUAKE: rows} if mode == "fos_jt_eq" else {WET: rows & wet, "": rows & ~wet}
        for kind in set(types[rows]):
            for scenario, own in scenarios.items():
                yield (
                    replace(_FAILURES.get(kind, self.failure), scenario=scenario),
                    own & (types == kind),
                )

    def may_have_own_spread(self, study: Study) -> bool:
        table = _table(study)
        if table is NO_SETS and _REMEMBERED in study.remembered:
            return True
        sets = [own for domain in (table.everywhere, *table.domains.values()) for own in domain.sets]
        return study.offers(c.JT_SCATTER) or any(own.scatter > 0 or own.own[c.JT_SCATTER.name] > 0 for own in sets)

    def has_own_spread(self, case: Case) -> np.ndarray:
        sets = case.solution.sets
        return ((sets.scatter > 0) & ~np.isnan(sets.dip)).any(axis=0)

    def lacks(self, case: Case, spec: Input) -> np.ndarray:
        if spec not in _SAMPLED_BY_SET:
            return super().lacks(case, spec)
        sets = case.solution.sets
        means = getattr(sets, FIELDS[spec][0])
        return ~((means > 0) & np.isfinite(means + sets.dip)).any(axis=0)

    def working(self, case: Case, row: int, mode: str) -> Working:
        return joints_working(case, row, *kernel_arguments(case, np.array([row])))

    def unworked(self, case: Case, row: int) -> Working:
        return replace(super().unworked(case, row), net=joints_net(case, row))

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        """A spread moves all the sets together, each about its own mean. Their planes scatter as well."""
        values, count = samples.flat(), samples.scores.shape[1]
        means = Sets(*(field[:-1, samples.rows] for field in case.solution.sets))
        joints = Sets(*(np.repeat(field, count, axis=1) for field in means))
        for spec in _SAMPLED_BY_SET:
            place, field = self.sampled.index(spec), FIELDS[spec][0]
            sd = np.where(samples.varied[:, place], case.survey.read(spread_of(spec)).values[samples.rows], 0)
            for own, mean in zip(getattr(joints, field), getattr(means, field)):
                own[:] = distribution_of(spec).sample(mean, sd, samples.scores[place]).ravel()
        sets = kernel.draw(with_bedding(joints, values), kernel.plane_samples(count, after=len(self.sampled)))

        slopes = slopes_of(values)
        possible = (slopes.crest_ang < slopes.face_angle) & (slopes.face_angle > 0) & (slopes.height > 0)
        lowest = np.full((len(_SCENARIOS), len(possible)), np.nan)
        lowest[:, possible] = kernel.analyse(
            take(slopes, possible), take(sets, possible), case.survey.study.check
        ).lowest
        return Factors(samples.lowest([lowest[_SCENARIOS[scenario]] for scenario in scenarios], possible))

    def ground_behind(self, results: Results, usual: np.ndarray) -> np.ndarray:
        """What fails along joints takes the ground behind a block too."""
        return np.where(results.grades(self.class_column) >= MODERATE, usual, np.nan)


def _doubt_sets_along_the_face(case: Case) -> None:
    """A set that is just steeper than the face frees no slab, but would on a face that is a little steeper."""
    sets, azimuth = case.solution.sets, case[i.FACE_AZ]
    steeper = apparent_dip(sets.dip, sets.dip_dir, azimuth) - case[i.FACE_ANGLE]
    along = np.abs(turn(azimuth, sets.dip_dir)) <= case[c.LATERAL_LIMIT]
    close = (along & (np.round(steeper, 6) >= 0) & (steeper <= SAME_PLANE)).any(axis=0)
    measured = case.measured[i.FACE_ANGLE.name]
    case.doubt(close & measured, tr("a set is about as steep as the measured face, and may slide: give face_angle"))
    case.notes.remark(close & ~measured, tr("a set is about as steep as the face, so a slab can slide or buckle"))


def _table(study: Study) -> JointSets:
    return study.tables.get(JOINT_SETS.name, NO_SETS)


def _set_names(names: np.ndarray, governing: np.ndarray) -> np.ndarray:
    first, second = np.take_along_axis(names, governing, axis=0)
    joined = np.where(governing[1] == kernel.NONE, first, first + "," + second)
    return np.where(governing[0] == kernel.NONE, np.array(None), joined)
