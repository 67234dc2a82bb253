"""The parts of a long fill that can slide on their own."""

from __future__ import annotations

import numpy as np

from ....i18n import tr
from ....kernels.wedge import Status, WedgeResult
from ....kernels.wedge_runs import Runs
from ...catalogue.classes import grade_factor
from ...catalogue.inputs import REQ_FOS
from ...engine.case import Case
from .sections import SolvedSections

# A part is reported where it has another class than the whole, or is weaker by more than the error of the search.
CLEARLY_WEAKER = 0.99


def runs_of(group: SolvedSections, feature: np.ndarray) -> Runs:
    """`feature` numbers each section's feature. Plane slopes and single sections have no runs."""
    number = np.zeros(len(feature), int) if group.strips is None else group.strips.number
    height = np.zeros(len(feature)) if group.strips is None else group.strips.faces()[0]
    return Runs.of(feature, number, np.nan_to_num(group.width), height)


def weakest_parts(case: Case, group: SolvedSections, found: WedgeResult, whole: np.ndarray) -> np.ndarray:
    """In one scenario, the factor of each feature's weakest part; NaN where that of the `whole` says the same."""
    fos = np.where(found.status == Status.OK, found.fos, np.nan)
    runs = runs_of(group, group.rows)
    part = runs.lowest(fos[:, None], found.sliding_force[:, None], group.stretch[:, None], case.size)[:, 0]
    other_class = grade_factor(part, case[REQ_FOS]) > grade_factor(whole, case[REQ_FOS])
    return np.where((part < CLEARLY_WEAKER * whole) | other_class, part, np.nan)


def doubt_wide_strips(case: Case, group: SolvedSections) -> None:
    """Between strips that are wider than the fill is high, a failing part can go unseen."""
    if group.strips is not None:
        highest, widest = np.zeros((2, case.size))
        np.fmax.at(highest, group.rows, group.strips.faces()[0])
        np.fmax.at(
            widest, group.rows, np.where(group.width > 2 * case.survey.dem_sites().cell[group.rows], group.width, 0)
        )
        case.doubt(widest > highest, tr("the outline is too long for a weak part to be found: split it"))
