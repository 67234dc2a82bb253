"""A block over a basal cavity."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....i18n import N_, tr
from ....kernels import rockfall as kernel
from ....kernels.retreat import DAMAGE, FALL
from ...catalogue import inputs as i
from ...catalogue.classes import HIGH, LOW, MODERATE, UNKNOWN, class_names
from ...catalogue.columns import FormSection, Input
from ...catalogue.forecast import FORECAST
from ...catalogue.probability import BASE_DAMAGE, probability_column
from ...catalogue.results import Failure, Ground
from ...engine import terrain_inputs
from ...engine.case import Case, DoubtfulValue
from ...engine.study import Study
from ...engine.survey import Survey
from ...inputs.errors import InputError
from ..base import Mechanism
from ..samples import Factors, Samples, Values
from ..working.terms import Working
from .columns import (
    BLOCK_LEN,
    BLOCK_WID,
    CAV_BACK,
    CAV_FRONT,
    CAV_LEFT,
    CAV_RIGHT,
    CAVITIES,
    FREE_SIDES,
    QUALIFIERS,
    RESULTS,
    SIGMA_C,
    SIGMA_T,
    WATER_FILL,
    WEIGHT_MODEL,
)
from .outline import block_geometry
from .remedies import BlockRemedies
from .working import block_working

TENSILE_SHARE = 1 / 9  # of the bearing capacity, as in the method's source
STEEPEST_BASE = 30.0  # degrees: the method is for gently dipping beds
# A block on a face this many times higher than the block is wide is rarely one piece standing on one weak bed.
SLENDER = 15.0

_MODE_NAMES = {"te": "tension", "co": "crushing", "sl": "sliding", "to": "toppling"}
_FAILURES = {
    "te": Failure(N_("Its base cracks"), N_("cracking of its base")),
    "co": Failure(N_("Its base is crushed"), N_("crushing of its base")),
    "sl": Failure(N_("Slides off its base"), N_("sliding off its base")),
    "to": Failure(N_("Topples"), N_("toppling")),
}
# What `rf_loose` says for each of the kernel's loose factors, and its words.
_LOOSE = {
    f"{loose}_{scenario}": (f"{_MODE_NAMES[mode]} {scenario}", replace(_FAILURES[mode], scenario=qualifier))
    for scenario, qualifier in QUALIFIERS.items()
    for loose, mode in zip(kernel.LOOSE_MODES, ("sl", "to"))
}
_GRADES = np.array([LOW, MODERATE, HIGH, UNKNOWN])  # by the kernel's grade, whose "ungraded" is -1


def grades_of(fos: dict[str, np.ndarray], scenario: str) -> np.ndarray:
    """The grades in one scenario, from the kernel's factors."""
    return _GRADES[kernel.grade(fos, scenario)]


class Rockfall(Mechanism):
    name = "rockfall"
    label = N_("rockfall: block over a cavity")
    title = N_("Rockfall: blocks over a cavity")
    reference = N_("Shi et al. (2023), Natural Hazards and Earth System Sciences 23, 3425")
    help = (
        N_("Factors of safety of hard blocks whose weak, gently dipping base has been worn back into a cavity."),
        N_(
            "Give the outlines of the blocks' tops, a DEM and the depth of the front cavity. Size, height, face and "
            "free sides are measured, and the top is taken as bedding."
        ),
        N_(
            "A block is high if it slides or topples when dry, wet or shaken, and moderate if its base is crushed or "
            "pulled apart (Shi et al. 2023)."
        ),
    )

    inputs = (
        *(CAV_FRONT, CAV_LEFT, CAV_RIGHT, CAV_BACK),
        *(i.HEIGHT, BLOCK_LEN, BLOCK_WID, i.FACE_AZ, FREE_SIDES, i.DIP, i.DIP_DIR),
        *(i.UNIT_WT, i.COHESION, i.FRICTION, SIGMA_C, SIGMA_T, WATER_FILL, i.KH, i.REQ_FOS),
    )
    main_inputs = (CAV_FRONT, i.COHESION, i.FRICTION, SIGMA_C)
    options = (WEIGHT_MODEL,)
    form = (
        FormSection(N_("Cavities (left and right as seen from the block, looking out)"), CAVITIES, leads=True),
        FormSection(N_("Block"), (SIGMA_C, BLOCK_LEN, BLOCK_WID, FREE_SIDES, WATER_FILL)),
    )
    results = RESULTS
    class_column = "susc_rock"
    modes = {
        f"fos_{mode}_{scenario}": f"rockfall {word} {scenario}"
        for scenario in kernel.SCENARIOS
        for mode, word in _MODE_NAMES.items()
    } | {"fos_loose": "rockfall loose"}
    mode_details = ("rf_loose",)
    damage_modes = tuple(f"fos_{mode}_{scenario}" for scenario in kernel.SCENARIOS for mode in DAMAGE)
    failure = Failure(N_("Falls"), N_("a block fall"))
    mode_failures = {  # noqa: RUF012
        f"fos_{mode}_{scenario}": way for scenario in kernel.SCENARIOS for mode, way in _FAILURES.items()
    }
    plausible_on = Ground.CLIFF_EDGE
    volume_column = "rf_volume"
    outdates = (*BASE_DAMAGE, *FORECAST)
    is_block = True
    telling = CAVITIES
    needs = "cav_front"
    applies_when = N_("A cavity column means rockfall.")
    sampled = (
        *(i.COHESION, SIGMA_C, SIGMA_T, i.FRICTION, CAV_FRONT, CAV_RIGHT, CAV_BACK, CAV_LEFT, i.HEIGHT),
        *(BLOCK_LEN, BLOCK_WID, i.UNIT_WT, i.DIP, i.DIP_DIR, i.FACE_AZ, WATER_FILL, i.KH),
    )
    probability = probability_column("pf_rock", N_("Probability, block fall"))
    remedies = BlockRemedies

    @property
    def published(self) -> bool:
        return self.chosen[WEIGHT_MODEL.name] == 1

    def applies(self, survey: Survey) -> np.ndarray:
        # An empty cavity cell is a block that nobody has looked under, not a feature of another kind.
        return np.full(survey.size, self.offered(survey.study))

    def must_be_surveyed(self, spec: Input, geometry: str) -> bool:
        if spec in (i.HEIGHT, i.FACE_AZ, BLOCK_LEN, BLOCK_WID):
            return geometry != "polygon"
        return spec is CAV_FRONT or super().must_be_surveyed(spec, geometry)

    def check(self, study: Study) -> None:
        if not self.offered(study):
            raise InputError(
                tr(
                    "No cavity depth is given. Add a column cav_front, or set CAV_FRONT to a number, a field or a "
                    "formula; 0 means no cavity."
                )
            )

    def gather(self, case: Case) -> None:
        notes = case.notes
        block_geometry(case)
        terrain_inputs.base_attitude(case, fit_top=True)
        case.defaults(*CAVITIES[1:], i.UNIT_WT, i.COHESION, i.FRICTION, SIGMA_C, WATER_FILL, i.KH)
        case.default(SIGMA_T, case[SIGMA_C] * TENSILE_SHARE)
        case.waive(SIGMA_T, np.isnan(case[SIGMA_C]))
        case.waive(i.FACE_AZ, (case[i.DIP] == 0) & ~case.needs_azimuth)
        case.waive(i.REQ_FOS, case.active)  # every mechanism takes it, but blocks are classed by their own rule
        case.require(*self.inputs)

        cavities = sum((case[spec] > 0) * 2**bit for bit, spec in enumerate(CAVITIES))
        free = case[FREE_SIDES]
        free[:] = np.where(np.isnan(free), np.nan, np.nan_to_num(free).astype(int) | cavities)
        for size, near, far in ((BLOCK_WID, CAV_FRONT, CAV_BACK), (BLOCK_LEN, CAV_LEFT, CAV_RIGHT)):
            depth = case[near] + case[far]
            text = tr(
                "the cavity ({depth:.2f} m) is as deep as the block ({size:.2f} m): check both, or inspect it now"
            )
            notes.fail(depth >= case[size], text, depth=depth, size=case[size])

        text = tr("dip {dip:.0f}° is over the 30° that the method is meant for")
        notes.remark(case[i.DIP] > STEEPEST_BASE, text, dip=case[i.DIP])
        tall = case.measured[i.HEIGHT.name] & (case[i.HEIGHT] > SLENDER * case[BLOCK_WID])
        notes.remark(tall, tr("the whole wall was taken as the block: give height if it is lower"))
        text = tr("the class rests on taking the whole wall as one block: give height")
        case.doubtful_values.append(DoubtfulValue(tall, i.HEIGHT, case[BLOCK_WID], text))
        notes.remark(np.full(case.size, self.published), tr("weight as published, without the overhang"))

    def arguments(self, values: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """The kernel's arguments from this mechanism's inputs."""
        arguments = {name: own for name, own in values.items() if name != i.REQ_FOS.name}
        arguments["free"] = arguments.pop(FREE_SIDES.name)
        for spec in (i.FACE_AZ, i.DIP_DIR):  # a level base needs neither
            arguments[spec.name] = np.nan_to_num(arguments[spec.name])
        return arguments

    def solve(self, case: Case, lines: bool) -> None:
        rows = np.flatnonzero(case.ready)
        arguments = self.arguments(case.arguments(rows, *self.inputs))
        found = kernel.factors(**arguments, published=self.published, scenarios=kernel.SCENARIOS)
        case.notes.fail(case.spread(rows, ~found.valid), tr("these values describe no block that can stand"))
        case.results.update({f"fos_{key}": case.spread(rows, values) for key, values in found.fos.items()})
        case.results.update(rf_retreat=case.spread(rows, found.retreat), rf_volume=case.spread(rows, found.volume))
        scenarios = np.tile(case.grades, (len(kernel.SCENARIOS), 1))
        for grades, scenario in zip(scenarios, kernel.SCENARIOS):
            grades[rows] = grades_of(found.by_scenario, scenario)
            case.results[f"susc_{scenario}"] = class_names(grades)
        case.grades, every = scenarios.max(axis=0), found.every
        pushed_off = (grades_of(every, "wet") == HIGH) & (case.grades[rows] != HIGH)
        case.grades[rows[pushed_off]] = HIGH
        text = tr("it falls only with water over its whole width, which susc_wet leaves out")
        case.notes.remark(case.spread(rows, pushed_off), text)

        loose = np.array([np.where(pushed_off, every[key], found.loose[key]) for key in _LOOSE])
        lowest, names = np.fmin.reduce(loose), np.array([name for name, _ in _LOOSE.values()], object)
        which = np.where(np.isnan(lowest), np.array(None), names[(loose == lowest).argmax(axis=0)])
        case.results.update(fos_loose=case.spread(rows, lowest), rf_loose=case.spread(rows, which))
        text = tr("slender column, which topples if its joints lean with the base")
        case.at_least(case.spread(rows, self.leans_out(arguments)) & (case.grades != HIGH), MODERATE, text)

    def leans_out(self, arguments: dict[str, np.ndarray]) -> np.ndarray:
        """From the kernel's arguments, the blocks that stand only because their joints are taken as vertical."""
        names = ("height", "block_len", "block_wid", "free", "face_az", "dip", "dip_dir")
        return kernel.leans_out(**{name: arguments[name] for name in names}) & (not self.published)

    def ways_of_failing(
        self, mode: str, results: Mapping[str, np.ndarray], rows: np.ndarray
    ) -> Iterator[tuple[Failure, np.ndarray]]:
        yield from super().ways_of_failing(mode, results, rows)
        if mode == "fos_loose" and "rf_loose" in results:
            yield from ((way, rows & (results["rf_loose"] == name)) for name, way in _LOOSE.values())

    def working(self, case: Case, row: int, mode: str) -> Working:
        return block_working(case, row, mode, self.published)

    def sample_factors(self, case: Case, samples: Samples, scenarios: Sequence[str]) -> Factors:
        found = kernel.factors(**self.arguments(samples.flat()), published=self.published, scenarios=scenarios)
        collapse, damage = (
            samples.lowest([found.every[f"{mode}_{scenario}"] for mode in modes for scenario in scenarios], found.valid)
            for modes in (FALL, DAMAGE)
        )
        return Factors(collapse, damage)

    def derived_defaults(self, case: Case, rows: np.ndarray, values: Values) -> Iterator[tuple[Input, np.ndarray]]:
        yield SIGMA_T, values[SIGMA_T.name] * (values[SIGMA_C.name] / case[SIGMA_C][rows, None])

    def lacks(self, case: Case, spec: Input) -> np.ndarray:
        lacking = super().lacks(case, spec)
        if spec in CAVITIES:  # a cavity there would turn a confined side into a free one
            lacking |= np.nan_to_num(case[FREE_SIDES]).astype(int) >> CAVITIES.index(spec) & 1 == 0
        return lacking
