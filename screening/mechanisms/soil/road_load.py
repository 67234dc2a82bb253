"""Puts the road's load on the sections that fall away from it."""

from __future__ import annotations

import numpy as np

from ....i18n import tr
from ....kernels.soil import REACH
from ...catalogue.inputs import HEIGHT
from ...catalogue.sections import OFFSET, POSITION
from ...engine.case import Case
from ...inputs.values import read_numbers
from .columns import LOAD_FROM, LOAD_WID, SURCHARGE

TRAFFIC = 12.0  # kPa: the usual allowance for highway traffic, about the weight of 0.6 m of fill
ROAD_WIDTH = 7.0  # m: two lanes

READS = (POSITION.name, OFFSET.name)


def place_road_load(case: Case) -> None:
    """Fill in what was not given of the load on road sections. Other features are left as they are."""
    survey = case.survey
    if not all(name in survey.earlier for name in READS):
        return
    position, offset = np.array(list(survey.earlier[POSITION.name]), object), read_numbers(survey.earlier[OFFSET.name])
    below, above = ((position == side) & (offset >= 0) for side in ("below", "above"))

    # A load that is given for the whole run, and has no place of its own, is the road's.
    elsewhere = above & (case[SURCHARGE] > 0) & ~survey.own(SURCHARGE) & case.empty(LOAD_FROM)
    case[SURCHARGE][elsewhere] = 0
    case.notes.remark(elsewhere, tr("above the road, so surcharge was not applied"))

    assumed = case.fill(SURCHARGE, np.where(below, TRAFFIC, np.nan), tr("road"))
    case.fill(LOAD_WID, np.where(below, ROAD_WIDTH, np.nan), tr("road"))
    case.fill(LOAD_FROM, np.where(below, np.maximum(offset - case[LOAD_WID] / 2, 0), np.nan), tr("road"))
    text = tr("traffic taken as {load:g} kPa").format(load=TRAFFIC)
    case.notes.remark(assumed & (case[LOAD_FROM] < REACH * case[HEIGHT]), text)
