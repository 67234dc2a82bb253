"""A block over a basal cavity."""

from __future__ import annotations

import numpy as np

from ...i18n import tr
from ...kernels import rockfall as kernel
from ..catalogue import inputs as i
from ..catalogue.classes import HIGH, LOW, MODERATE, UNKNOWN, class_names
from ..catalogue.results import ROCKFALL
from ..engine import terrain_inputs
from ..engine.case import Case
from ..engine.study import Study
from ..engine.survey import Survey
from ..inputs.errors import InputError
from .base import Mechanism

TENSILE_SHARE = 1 / 9  # of the bearing capacity, as in the method's source
STEEPEST_BASE = 30.0  # degrees: the method is for gently dipping beds
# A block on a face this many times higher than the block is wide is rarely one piece standing on one weak bed.
SLENDER = 15.0

_MODE_NAMES = {"te": "tension", "co": "crushing", "sl": "sliding", "to": "toppling"}
_GRADES = np.array([LOW, MODERATE, HIGH, UNKNOWN])  # by the kernel's grade, whose "ungraded" is -1


def grades_of(fos: dict[str, np.ndarray], scenario: str) -> np.ndarray:
    """The grades in one scenario, from the kernel's factors."""
    return _GRADES[kernel.grade(fos, scenario)]


class Rockfall(Mechanism):
    name = "rockfall"
    inputs = (
        *(i.CAV_FRONT, i.CAV_LEFT, i.CAV_RIGHT, i.CAV_BACK),
        *(i.HEIGHT, i.BLOCK_LEN, i.BLOCK_WID, i.FACE_AZ, i.FREE_SIDES, i.DIP, i.DIP_DIR),
        *(i.UNIT_WT, i.COHESION, i.FRICTION, i.SIGMA_C, i.SIGMA_T, i.WATER_FILL, i.KH, i.REQ_FOS),
    )
    results = ROCKFALL
    class_column = "susc_rock"
    modes = {  # noqa: RUF012
        f"fos_{mode}_{scenario}": f"rockfall {word} {scenario}"
        for scenario in kernel.SCENARIOS
        for mode, word in _MODE_NAMES.items()
    }
    telling = i.CAVITIES

    def __init__(self, weight_model: int = 0) -> None:
        if weight_model not in (0, 1):
            raise InputError(tr("WEIGHT_MODEL must be 0 (whole block) or 1 (as published)."))
        self.published = weight_model == 1

    def applies(self, survey: Survey) -> np.ndarray:
        # An empty cavity cell is a block that nobody has looked under, not a feature of another kind.
        return np.full(survey.size, self.offered(survey.study))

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
        terrain_inputs.block_geometry(case)
        terrain_inputs.base_attitude(case, fit_top=True)
        case.defaults(*i.CAVITIES[1:], i.UNIT_WT, i.COHESION, i.FRICTION, i.SIGMA_C, i.WATER_FILL, i.KH)
        case.default(i.SIGMA_T, case[i.SIGMA_C] * TENSILE_SHARE)
        case.waive(i.SIGMA_T, np.isnan(case[i.SIGMA_C]))
        case.waive(i.FACE_AZ, (case[i.DIP] == 0) & ~case.needs_azimuth)
        case.waive(i.REQ_FOS, case.active)  # every mechanism takes it, but blocks are classed by their own rule
        case.require(*self.inputs)

        cavities = sum((case[spec] > 0) * 2**bit for bit, spec in enumerate(i.CAVITIES))
        free = case[i.FREE_SIDES]
        free[:] = np.where(np.isnan(free), np.nan, np.nan_to_num(free).astype(int) | cavities)
        for size, near, far in ((i.BLOCK_WID, i.CAV_FRONT, i.CAV_BACK), (i.BLOCK_LEN, i.CAV_LEFT, i.CAV_RIGHT)):
            depth = case[near] + case[far]
            text = tr(
                "the cavity ({depth:.2f} m) is as deep as the block ({size:.2f} m): check both, or inspect it now"
            )
            notes.fail(depth >= case[size], text, depth=depth, size=case[size])

        text = tr("dip {dip:.0f}° is over the 30° that the method is meant for")
        notes.remark(case[i.DIP] > STEEPEST_BASE, text, dip=case[i.DIP])
        tall = case.measured[i.HEIGHT.name] & (case[i.HEIGHT] > SLENDER * case[i.BLOCK_WID])
        notes.remark(tall, tr("the whole wall was taken as the block: give height if it is lower"))
        notes.remark(np.full(case.size, self.published), tr("weight as published, without the overhang"))

    def arguments(self, values: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """The kernel's arguments from this mechanism's inputs."""
        arguments = {name: own for name, own in values.items() if name != i.REQ_FOS.name}
        arguments["free"] = arguments.pop(i.FREE_SIDES.name)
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
            grades[rows] = grades_of(found.fos, scenario)
            case.results[f"susc_{scenario}"] = class_names(grades)
        case.grades = scenarios.max(axis=0)
